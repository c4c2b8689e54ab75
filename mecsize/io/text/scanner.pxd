cimport cython
from mecsize.io.text.name_table cimport NameTable
from mecsize.graphs.graph cimport Arcs
from mecsize.graphs.memory cimport Memory
from mecsize.io.graph_builder cimport GraphBuilder

@cython.final
cdef class Scanner(Memory):
    cdef str text, defaults
    cdef Py_ssize_t at, begin, end
    cdef unsigned int kind
    cdef void* data
    cdef NameTable names
    cdef GraphBuilder builder
    cdef Py_UCS4 peek(self) noexcept
    cdef Py_UCS4 character(self, Py_ssize_t i) noexcept
    cdef void skip_spaces(self, Py_UCS4 delimiter) noexcept
    cdef void skip_line(self) noexcept
    cdef void skip_gap(self) noexcept
    cdef bint quoted(self) noexcept
    cdef bint cell(self, Py_UCS4 delimiter) noexcept
    cdef bint name(self) noexcept
    cdef bint attributes(self) noexcept
    cdef str edge(self)
    cdef bint row_end(self, Py_UCS4 delimiter) except -1
    cdef int vertex(self, GraphBuilder builder, int place) except -1
    cdef bint is_keyword(self) except -1
    cdef Py_ssize_t past_word(self) noexcept
