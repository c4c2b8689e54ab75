cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.matrix cimport ArcMatrix
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Arcs(Memory):
    cdef int count, capacity
    cdef int* tails
    cdef int* heads
    cdef Memory store
    cdef int add(self, int tail, int head) except -1

@cython.final
cdef class Graph:
    cdef int n
    cdef object labels
    cdef Graph origin
    cdef Adjacency neighbours, children, parents
    cdef object alternatives, repair
    cdef bint ordered
    cdef frozenset label_set
