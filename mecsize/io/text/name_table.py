"""A hash table of the names in a text, which finds a repeated name without making a string."""

from __future__ import annotations

import cython
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ

from mecsize.graphs.memory import Memory
from mecsize.limits import MAX_VERTICES, check_limit

_SCRAMBLE = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)
_MANY = cython.declare(cython.int, 1 << 13)  # slots
_DIGITS = cython.declare(cython.int, 6)


class NameTable(Memory):
    """Maps each slice of `text` to an index in `labels`, the list of distinct names.

    A slot holds the two halves of a name's hash, and its index plus one. The hash of a name of up
    to seven bytes is unique, so such names need no comparison.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.labels: list[str] = []
        self.mask = 15
        self.slots = self.ints(3 * 16)
        self.vertices = self.filled(16, -1)  # for each label, its vertex in a builder

    def place(self, begin: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        """The index of a name. In a large table, a number is found faster by its value."""
        i: cython.Py_ssize_t
        if self.mask < _MANY or not 0 < end - begin <= _DIGITS:
            return self.hashed(begin, end)
        kind: cython.int = PyUnicode_KIND(self.text)
        data: cython.p_void = PyUnicode_DATA(self.text)
        value: cython.uint = 0
        for i in range(begin, end):
            digit: cython.uint = PyUnicode_READ(kind, data, i)
            digit -= 48
            if digit > 9 or (i > begin and value == 0):
                return self.hashed(begin, end)
            value = 10 * value + digit
        if self.by_value == cython.NULL:
            self.by_value: cython.p_int = self.ints(1_000_000)
        if not self.by_value[value]:
            self.by_value[value] = self.hashed(begin, end) + 1
        return self.by_value[value] - 1

    def hashed(self, begin: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        i: cython.Py_ssize_t
        code: cython.ulonglong = 0
        exact: cython.bint = end - begin < 8
        text = self.text
        for i in range(begin, end):
            c: cython.uint = _character(text, i)
            exact &= c < 256
            code = code * 257 + c
        low: cython.int = cython.cast(cython.int, code & 0x7FFFFFFF)
        high: cython.int = cython.cast(cython.int, code >> 31 & 0x3FFFFFFF) * 2 + exact
        slot = self.slot(low, high)
        while slot[2]:
            if slot[0] == low and slot[1] == high and (exact or self.is_at(slot, begin, end)):
                return slot[2] - 1
            slot = self.next(slot)
        self.labels.append(self.text[begin:end])
        slot[0], slot[1], slot[2] = low, high, len(self.labels)
        if 2 * len(self.labels) > self.mask:
            self.grow()
        return len(self.labels) - 1

    def is_at(
        self, slot: cython.p_int, begin: cython.Py_ssize_t, end: cython.Py_ssize_t
    ) -> cython.bint:
        i: cython.Py_ssize_t = 0
        text = self.text
        label: str = self.labels[slot[2] - 1]
        if len(label) != end - begin:
            return False
        while i < end - begin and _character(label, i) == _character(text, begin + i):
            i += 1
        return i == end - begin

    def slot(self, low: cython.int, high: cython.int) -> cython.p_int:
        mixed: cython.ulonglong = cython.cast(cython.ulonglong, high) << 31 | low
        return self.slots + 3 * cython.cast(cython.int, mixed * _SCRAMBLE >> 36 & self.mask)

    def next(self, slot: cython.p_int) -> cython.p_int:
        return self.slots if slot == self.slots + 3 * self.mask else slot + 3

    def grow(self) -> cython.int:
        i: cython.int
        check_limit("vertices", len(self.labels), MAX_VERTICES)
        slots, vertices = self.slots, self.vertices
        count: cython.int = self.mask + 1
        self.mask = 2 * count - 1
        self.slots, self.vertices = self.ints(6 * count), self.filled(count + 1, -1)
        for i in range(len(self.labels)):
            self.vertices[i] = vertices[i]
        for i in range(count):
            old = slots + 3 * i
            if old[2]:
                slot = self.slot(old[0], old[1])
                while slot[2]:
                    slot = self.next(slot)
                slot[0], slot[1], slot[2] = old[0], old[1], old[2]
        return 0


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _character(text: str, i: cython.Py_ssize_t) -> cython.uint:
    c: cython.uint = PyUnicode_READ(PyUnicode_KIND(text), PyUnicode_DATA(text), i)
    return c
