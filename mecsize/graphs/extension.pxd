cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.graph cimport Graph
from mecsize.graphs.memory cimport Memory
from mecsize.graphs.orders cimport Order

@cython.final
cdef class Elimination(Memory):
    cdef Graph graph
    cdef Adjacency skeleton
    cdef int gone, head, pending, sinks
    cdef int* removed
    cdef int* history
    cdef int* children
    cdef int* needed
    cdef int* queue
    cdef int* queued
    cdef int* around
    cdef int* marked
    cdef int* blockers
    cdef int* beside
    cdef int* covers
    cdef void enqueue(self, int v) noexcept
    cdef void remove(self, int v) noexcept
    cdef void restore(self, int gone) noexcept
    cdef bint drain(self) except -1
    cdef bint can_be_sink(self, int v) except -1
    cdef int common_sink(self, int count) noexcept
    cdef int stranger(self, int u, int count) except -2
