cimport cython
from mecsize.causal.effects.parent_set_terms cimport Trace, View
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Squares(Memory):
    cdef readonly list sums
    cdef dict kernels, sums_by_byte
    cdef list traces
    cdef object ties
    cdef int meet(self, int i, object weight, object others) except -1
    cdef int file(self, object mask, object amount) except -1
    cdef int settle(self, View view) except -1
    cdef object kernel(self, Trace first, Trace second, int sure, int spare)
