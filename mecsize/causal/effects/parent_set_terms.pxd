cimport cython
from mecsize.counting.cliques.mixture cimport Mixture, Term
from mecsize.counting.cliques.tree cimport CliqueTree

@cython.final
cdef class Trace:
    cdef readonly object key, separator, held, weight, constrained
    cdef int before, size
    cdef list counts
    cpdef object count(self, int parents)

@cython.final
cdef class Kind:
    cdef readonly object mask, holding, needing
    cdef readonly int size

@cython.final
cdef class CliqueTerms:
    cdef readonly list vertices, bits, traces, sources
    cdef readonly object mask, shared
    cpdef list select(self, object mask)
    cpdef list kinds(self, object mask)

cdef int add_to(object sums, object key, object amount) except -1
