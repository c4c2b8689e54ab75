cimport cython
from mecsize.causal.effects.parent_set_terms cimport Trace, CliqueTerms
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class SquaredCounts(Memory):
    cdef readonly list sums
    cdef dict kernels, sums_by_byte
    cdef list traces
    cdef object constraints
    cdef int pair_with(self, int i, object weight, object others) except -1
    cdef int add_to_mask(self, object mask, object amount) except -1
    cdef int flush(self, CliqueTerms clique) except -1
    cdef object kernel(self, Trace first, Trace second, int certain, int spare)
