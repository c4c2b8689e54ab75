from mecsize.graphs.graph cimport Graph
from mecsize.reading.entries cimport Entries
