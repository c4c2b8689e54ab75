cimport cython
from mecsize.graphs.memory cimport Memory
from mecsize.reading.draft cimport Draft

@cython.final
cdef class Scanner(Memory):
    cdef str text, defaults
    cdef Py_ssize_t at, begin, end
    cdef list recent
    cdef Py_UCS4 peek(self) noexcept
    cdef void skip_spaces(self, Py_UCS4 delimiter) noexcept
    cdef void skip_line(self) noexcept
    cdef void skip_gap(self) noexcept
    cdef bint quoted(self) noexcept
    cdef bint cell(self, Py_UCS4 delimiter) noexcept
    cdef bint name(self) noexcept
    cdef bint attributes(self) noexcept
    cdef str taken(self)
