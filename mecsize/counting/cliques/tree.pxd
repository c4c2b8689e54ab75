cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory
from mecsize.graphs.search cimport Search

@cython.final
cdef class CliqueTree(Memory):
    cdef readonly int count
    cdef int n, largest
    cdef int* order
    cdef int* first
    cdef int* home
    cdef int* parent
    cdef int* size
    cdef int* shared
    cdef Adjacency separators, children
    cdef int member(self, int c, int i) noexcept
