cimport cython
from mecsize.graphs.graph cimport Graph
from mecsize.io.matrices.array_buffers cimport stacked_entries
from mecsize.io.matrices.entries cimport Entries

@cython.final
cdef class Stack:
    cdef object numbers, names
    cdef readonly Py_ssize_t count
    cdef Entries scratch
    cdef object coding
    cdef bint is_settled
    cdef Graph plain_graph(self, Py_ssize_t k)
    cdef Entries entries(self, Py_ssize_t k)
