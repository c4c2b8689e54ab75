cimport cython
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Adjacency(Memory):
    cdef readonly int n
    cdef bint large
    cdef int* start
    cdef int* items
    @staticmethod
    cdef Adjacency empty(int n, int capacity)
    cpdef int total(self) noexcept
    cdef int count(self, int v) noexcept
    cdef bint has(self, int v, int u) noexcept
    cdef int find(self, int v, int u) noexcept
    cdef void look_ahead(self, int* coming, int count, int* cells) noexcept
    cdef int group(self, int count, int* keys, int* values) except -1
    cdef Adjacency transposed(self, int n)
    cdef Adjacency restricted(self, int count, int* vertices, int* position)
    cdef Adjacency united(self, Adjacency other)
