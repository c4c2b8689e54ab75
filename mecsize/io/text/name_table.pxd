cimport cython
from mecsize.graphs.memory cimport Memory

@cython.final
cdef class NameTable(Memory):
    cdef str text
    cdef list labels
    cdef int mask
    cdef int* slots
    cdef int* vertices
    cdef int* by_value
    cdef int hashed(self, Py_ssize_t begin, Py_ssize_t end) except -1
    cdef int place(self, Py_ssize_t begin, Py_ssize_t end) except -1
    cdef bint is_at(self, int* slot, Py_ssize_t begin, Py_ssize_t end) except -1
    cdef int* slot(self, int low, int high) noexcept
    cdef int* next(self, int* slot) noexcept
    cdef int grow(self) except -1
