from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.io.matrix_entries cimport Entries
