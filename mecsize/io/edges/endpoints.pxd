cimport cython
from mecsize.graphs.graph cimport Arcs
from mecsize.graphs.memory cimport Memory
from mecsize.io.graph_builder cimport GraphBuilder

@cython.final
cdef class RowEnds:
    cdef readonly list labels
    cdef Arcs rows
    cdef int start
