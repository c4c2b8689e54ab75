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
    cdef int room
    cdef int add(self, int i, int j, double value) except -1
    cdef int grow(self) except -1
    cdef int meet(self, int i, int j, double value) except -1
    cpdef Graph graph(self, object names)
    cdef int reflect(self) except -1
