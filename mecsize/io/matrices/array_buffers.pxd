from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.io.matrices.entries cimport Entries

cpdef Entries stacked_entries(object buffer, Py_ssize_t k, Entries entries)
