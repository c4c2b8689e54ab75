cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.components cimport Components
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Subgraph:
    cdef readonly tuple vertices
    cdef readonly int p, edges
    cdef Adjacency neighbours

@cython.final
cdef class Subgraphs(Memory):
    cdef Adjacency neighbours
    cdef int* chosen
    cdef int* position
