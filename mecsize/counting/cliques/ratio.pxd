cimport cython

@cython.final
cdef class Ratio:
    cdef long long num, den
    cdef object big
    cdef readonly int zeros
    cpdef Ratio times(self, Ratio other)
    cpdef Ratio over(self, Ratio other)
    cpdef Ratio rescaled(self, Ratio ratio, bint inverse)
    cpdef Ratio plus(self, Ratio other)
    cpdef Ratio minus(self, Ratio other)
    cpdef Ratio shortened(self)
    cpdef Ratio vanishing(self)
    cpdef Py_ssize_t bits(self) except -1
    cpdef bint whole(self) except -1
    cpdef object value(self)
    cpdef object integer(self)
