cimport cython
from mecsize.graphs.graph cimport Graph
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class ArcWriter(Memory):
    cdef list fixed, choices
    cdef int count
    cdef int* ends
    cdef list write(self, int* countdown)
