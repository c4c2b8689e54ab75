cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Store:
    cdef readonly object folder, levels
    cdef readonly int max_missing
    cdef readonly dict recent, earlier
    cdef dict indexes
    cpdef tuple find(self, Adjacency lists, bint complement)
    cdef bytes encode(self, Adjacency lists, bint complement)
