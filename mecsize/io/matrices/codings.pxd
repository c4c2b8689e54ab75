from mecsize.graphs.graph cimport Graph
from mecsize.io.matrices.entries cimport Entries
