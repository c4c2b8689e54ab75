cimport cython
from mecsize.causal.effects.parent_set_terms cimport Kind, Trace, CliqueTerms
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Tally:
    cdef readonly list largest, entropy
    cdef object size, most
    cdef double mantissa, bits
    cdef int exponent
    cdef int record(self, object count, object outcomes) except -1
    cdef int credit(self, object vertices) except -1
