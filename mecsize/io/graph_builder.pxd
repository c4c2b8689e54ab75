cimport cython
from mecsize.graphs.graph cimport Arcs, Graph

@cython.final
cdef class GraphBuilder:
    cdef readonly dict nodes
    cdef public list warnings
    cdef Arcs directed, undirected
    cdef dict others
    cdef readonly Py_ssize_t arcs
    cdef Py_ssize_t declared
    cdef object first_error
    cpdef int add(self, node) except -1
    cdef int link(self, int u, str mark, int v, line) except -1
