cimport cython
from mecsize.counting.cliques.flowers cimport Flowers
from mecsize.counting.cliques.ratio cimport Ratio
from mecsize.counting.cliques.tree cimport CliqueTree
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Weights(Memory):
    cdef readonly CliqueTree tree
    cdef readonly Flowers flowers
    cdef object known
    cdef list down, up, sums, factorials
    cdef long long held, asked
    cdef Ratio orders(self, int clique, bint whole, int edge)
    cdef int sum_flowers(self, int edge) except -1
    cdef int find_ratios(self, int edge) except -1
    cdef int keep(self, Ratio ratio) except -1
    cdef Ratio at_root(self)
    cdef object size_from(self, Ratio root)
