cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.components cimport Components
from mecsize.graphs.essential cimport complete_dag, directions_are_essential
from mecsize.graphs.graph cimport Arcs, Graph

@cython.final
cdef class Split:
    cdef readonly Graph graph
    cdef readonly Components components
    cdef readonly Adjacency skeleton, known
    cpdef Adjacency known_in(self, int c)

cpdef Split split_class(Graph graph)
