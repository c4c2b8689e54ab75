cimport cython
from mecsize.graphs.graph cimport Arcs
from mecsize.graphs.memory cimport Memory
from mecsize.reading.draft cimport Draft

@cython.final
cdef class Names(Memory):
    cdef str text
    cdef list labels
    cdef int mask
    cdef int* slots
    cdef int* vertices
    cdef int place(self, Py_ssize_t begin, Py_ssize_t end) except -1
    cdef bint is_at(self, int* slot, Py_ssize_t begin, Py_ssize_t end) except -1
    cdef int* slot(self, int low, int high) noexcept
    cdef int* next(self, int* slot) noexcept
    cdef int grow(self) except -1

@cython.final
cdef class Scanner(Memory):
    cdef str text, defaults
    cdef Py_ssize_t at, begin, end
    cdef unsigned int kind
    cdef void* data
    cdef Names names
    cdef Draft draft
    cdef Py_UCS4 peek(self) noexcept
    cdef void skip_spaces(self, Py_UCS4 delimiter) noexcept
    cdef void skip_line(self) noexcept
    cdef void skip_gap(self) noexcept
    cdef bint quoted(self) noexcept
    cdef bint cell(self, Py_UCS4 delimiter) noexcept
    cdef bint name(self) noexcept
    cdef bint attributes(self) noexcept
    cdef str edge(self)
    cdef bint row_end(self, Py_UCS4 delimiter) except -1
    cdef int vertex(self, Draft draft, int place) except -1
    cdef bint is_keyword(self) except -1
