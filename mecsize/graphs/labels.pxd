cimport cython
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class Labels(Memory):
    cdef list listed
    cdef Memory store
    cdef int* slots
    cdef Py_ssize_t* hashes
    cdef int bits
    cdef int number(self, object label) except -1
    cdef int admit(self, object label, Py_ssize_t code, int* slot) except -1
    cdef int grow(self, Py_ssize_t count) except -1
