cimport cython
from mecsize.counting.cliques.tree cimport CliqueTree
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Flowers(Memory):
    cdef CliqueTree tree
    cdef Adjacency holders
    cdef int* widest
    cdef int* top
    cdef int* edges
    cdef int* row
    cdef unsigned long long* bits
    cdef unsigned long long* signature
    cdef int count, width
    cdef int prepare(self) except -1
    cdef bint single(self, int edge) noexcept
    cdef int find(self, int edge) except -1
    cdef int sift(self, int edge, int rarest) except -1
    cdef int intersect(self, int edge) except -1
    cdef bint holds(self, int edge, int other, int known) noexcept
