from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.reading.entries cimport Entries
