cimport cython
from mecsize.counting.cliques.tree cimport CliqueTree
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.orders cimport Order
from mecsize.graphs.split cimport Split

@cython.final
cdef class Cut:
    cdef readonly int count
    cdef readonly bint whole
    cdef Split split
    cdef Arcs arcs
    cdef object following(self, CliqueTree tree, object tried)
    cdef void reverse(self, int i) noexcept
    cdef Adjacency known(self, int count)
