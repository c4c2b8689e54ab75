# Looking into a list of tuples or a dict without touching reference counts, which would double the cost of
# reading it. Nothing is checked: the caller tests types and lengths first, and runs no Python code
# while it holds a pointer.
cdef extern from "Python.h":
    """
    #define is_pair(object) (PyTuple_CheckExact(object) && PyTuple_GET_SIZE(object) == 2)
    #define next_value(mapping, place, value) PyDict_Next(mapping, place, NULL, (PyObject**)(value))
    """
    void* list_item "PyList_GET_ITEM" (object items, Py_ssize_t i) noexcept
    void* tuple_item "PyTuple_GET_ITEM" (void* items, Py_ssize_t i) noexcept
    bint is_pair(void* item) noexcept
    bint is_int "PyLong_CheckExact" (void* item) noexcept
    bint next_value(object mapping, Py_ssize_t* place, void** value) noexcept
