cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class ArcMatrix(Memory):
    cdef int n, width, count
    cdef unsigned long long* outgoing
    cdef unsigned long long* incoming
    cdef int fill(self, int n, int count, int* tails, int* heads) except -1
    cdef bint is_symmetric(self) noexcept
    cdef Adjacency lists(self, unsigned long long* own, unsigned long long* other, bint shared)
