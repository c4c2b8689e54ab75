from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.io.matrices.entries cimport Entries
