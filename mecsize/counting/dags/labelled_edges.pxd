cimport cython
from mecsize.graphs.graph cimport Graph
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class ArcWriter(Memory):
    cdef list fixed, choices
    cdef object zeros
    cdef Graph graph
    cdef int count
    cdef int* ends
    cdef object write(self, int* countdown)
    cdef object write_matrix(self, int* countdown)
