cimport cython
from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.memory cimport Memory

cdef class Order(Memory):
    cdef readonly bint complete
    cdef int* vertices
    cdef int* rank
    cdef int latest_parent(self, Graph graph, int v) noexcept
    cdef Graph orient(self, Graph graph)

cpdef Order topological_order(Graph graph)
