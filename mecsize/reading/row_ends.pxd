cimport cython
from mecsize.graphs.graph cimport Arcs
from mecsize.graphs.memory cimport Memory
from mecsize.reading.draft cimport Draft

@cython.final
cdef class RowEnds:
    cdef readonly list labels
    cdef Arcs rows
    cdef int start
