cimport cython
from mecsize.counting.cliques.flowers cimport Flowers
from mecsize.counting.cliques.ratio cimport Ratio
from mecsize.counting.cliques.tree cimport CliqueTree
from mecsize.counting.cliques.weights cimport Weights
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.components cimport Components
from mecsize.graphs.memory cimport Memory
from mecsize.graphs.split cimport Split

@cython.final
cdef class Term:
    cdef readonly int clique
    cdef readonly bint whole
    cdef readonly object weight, mass

@cython.final
cdef class Mixture(Memory):
    cdef readonly CliqueTree tree
    cdef readonly Adjacency skeleton
    cdef readonly list vertices, order
    cdef readonly object size, probabilities
    cdef readonly long long term_count
    cdef Weights weights
    cdef list edges
    cdef int choose_edges(self) except -1
    cpdef list members(self, int clique, bint whole)
