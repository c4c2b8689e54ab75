cimport cython
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Entries(Memory):
    cdef readonly int n
    cdef readonly list values
    cdef readonly object missing
    cdef readonly bint has_infinity
    cdef Arcs places
    cdef Memory store
    cdef double* numbers
    cdef double* mirrors
    cdef double latest
    cdef int capacity
    cdef int add(self, int i, int j, double value) except -1
    cdef Entries emptied(self)
    cdef int grow(self) except -1
    cdef int record_value(self, int i, int j, double value) except -1
    cdef bint is_binary(self) except -1
    cpdef Graph graph(self, object names)
    cdef int find_mirrors(self) except -1
