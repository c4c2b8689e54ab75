"""Reading numeric arrays without a copy, whatever their type, byte order, alignment and strides.

Each function returns None for an array of anything else, such as objects or text.
"""

from __future__ import annotations

import sys
from typing import Any

import cython
from cython.cimports.cpython.buffer import PyBUF_RECORDS_RO, PyBuffer_Release, PyObject_GetBuffer
from cython.cimports.libc.math import INFINITY, NAN, ldexp
from cython.cimports.libc.string import memcpy, strchr

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Arcs, Graph
from mecsize.io.matrices.entries import Entries
from mecsize.limits import MAX_ARCS, MAX_VERTICES

_MAX_ARCS = cython.declare(cython.int, MAX_ARCS)
_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_SHORT_LINE = cython.declare(cython.int, 64)
_LITTLE_ENDIAN = cython.declare(cython.bint, sys.byteorder == "little")


@cython.final
@cython.cclass
class _Numbers:
    """The buffer of an array, which is released when this object is."""

    view: cython.Py_buffer
    start: cython.p_char
    size: cython.int  # of one number, in bytes
    is_float: cython.bint
    is_signed: cython.bint
    swapped: cython.bint

    def __dealloc__(self) -> None:
        PyBuffer_Release(cython.address(self.view))

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def at(self, place: cython.p_char) -> cython.double:
        bits: cython.ulonglong = _load(place, self.size)
        if bits == 0:
            return 0
        if self.swapped:
            bits = _reversed(bits, self.size)
        if self.is_float:
            return _float(bits, self.size)
        if self.is_signed:
            spare: cython.int = 64 - 8 * self.size
            return cython.cast(cython.longlong, bits << spare) >> spare
        return bits

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def item(self, k: cython.Py_ssize_t) -> cython.double:
        return self.at(self.start + k * self.view.strides[0])


@cython.cfunc
def _open(array: Any, dimensions: cython.int) -> _Numbers | None:
    numbers: _Numbers = _Numbers.__new__(_Numbers)
    try:
        PyObject_GetBuffer(array, cython.address(numbers.view), PyBUF_RECORDS_RO)
    except (TypeError, ValueError, BufferError):
        return None
    format: cython.p_char = numbers.view.format
    if format[0] and strchr(b"@=^<>!", format[0]):
        numbers.swapped = strchr(b">!" if _LITTLE_ENDIAN else b"<", format[0]) != cython.NULL
        format += 1
    numbers.start = cython.cast(cython.p_char, numbers.view.buf)
    numbers.size = numbers.view.itemsize
    if not format[0] or format[1] or not strchr(b"?bhilqnBHILQNefd", format[0]):
        return None
    numbers.is_float = strchr(b"efd", format[0]) != cython.NULL
    numbers.is_signed = strchr(b"bhilqn", format[0]) != cython.NULL
    return numbers if numbers.view.ndim == dimensions else None


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _load(place: cython.p_char, size: cython.int) -> cython.ulonglong:
    """Load `size` bytes. Unlike a cast, memcpy is safe at any alignment, and it is as fast."""
    long: cython.ulonglong = 0
    medium: cython.uint = 0
    short: cython.ushort = 0
    if size == 8:
        memcpy(cython.address(long), place, 8)
        return long
    if size == 4:
        memcpy(cython.address(medium), place, 4)
        return medium
    if size == 2:
        memcpy(cython.address(short), place, 2)
        return short
    return place[0] & 255


@cython.cfunc
@cython.exceptval(check=False)
def _reversed(bits: cython.ulonglong, size: cython.int) -> cython.ulonglong:
    i: cython.int
    result: cython.ulonglong = 0
    for i in range(size):
        result = result << 8 | bits >> 8 * i & 255
    return result


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _float(bits: cython.ulonglong, size: cython.int) -> cython.double:
    wide: cython.double = 0
    narrow: cython.float = 0
    low: cython.uint = bits
    if size == 8:
        memcpy(cython.address(wide), cython.address(bits), 8)
        return wide
    if size == 4:
        memcpy(cython.address(narrow), cython.address(low), 4)
        return narrow
    # C has no half precision: a sign, five bits of exponent and ten of fraction.
    exponent: cython.int = low >> 10 & 31
    fraction: cython.int = low & 1023
    if exponent == 31:
        wide = NAN if fraction else INFINITY
    else:
        wide = ldexp(fraction + 1024, exponent - 25) if exponent else ldexp(fraction, -24)
    return -wide if low >> 15 else wide


def dense_entries(array: Any) -> Entries | None:
    """The entries of an array with two dimensions. One that is not square is padded with zeros."""
    numbers = _open(array, 2)
    if numbers is None:
        return None
    return _fill(Entries(max(numbers.view.shape[0], numbers.view.shape[1])), numbers, numbers.start)


def stacked_numbers(array: Any) -> Any:
    """The buffer of an array with three dimensions, for `stacked_entries`."""
    return _open(array, 3)


def stacked_entries(buffer: Any, k: cython.Py_ssize_t, entries: Entries) -> Entries:
    """Put matrix k of a stack into `entries`, which must be empty and as large."""
    numbers: _Numbers = buffer
    shape = numbers.view.shape
    if not 0 <= k < shape[0] or max(shape[1], shape[2]) > entries.n:
        raise IndexError("no such matrix")
    return _fill(entries, numbers, numbers.start + k * numbers.view.strides[0])


@cython.cfunc
def _fill(entries: Entries, numbers: _Numbers, start: cython.p_char) -> Entries:
    """Add the matrix in the last two dimensions that begins at `start`."""
    i: cython.int
    shape = numbers.view.shape + (numbers.view.ndim - 2)
    strides = numbers.view.strides + (numbers.view.ndim - 2)
    # Follow the order in memory: frames and transposes are stored by columns.
    outer: cython.int = abs(strides[0]) < abs(strides[1])
    for i in range(shape[outer]):
        line = start + i * strides[outer]
        _add_line(entries, numbers, line, shape[1 - outer], strides[1 - outer], i, outer)
        if i % 64 == 63:
            entries.spend(8 * shape[1 - outer])
    return entries


@cython.cfunc
@cython.inline
def _add_line(
    entries: Entries,
    numbers: _Numbers,
    line: cython.p_char,
    count: cython.int,
    stride: cython.Py_ssize_t,
    i: cython.int,
    outer: cython.int,
) -> cython.int:
    """Add the `count` numbers of a `line`: row i, or column i if that is the `outer` dimension."""
    j: cython.int
    # Zeros are skipped in blocks, but not in a short line, where that test is too hard to predict.
    size: cython.int = numbers.size
    block: cython.int = _SHORT_LINE if count <= _SHORT_LINE else 32 // size
    last_whole: cython.int = count - block if stride == size and count > _SHORT_LINE else -1
    places = cython.declare(cython.int[64])  # type: ignore[misc, valid-type]
    begin: cython.int = 0
    while begin < count:
        while begin <= last_whole and _are_zeros(line + begin * stride):
            begin += block
        found: cython.int = 0
        for j in range(begin, min(begin + block, count)):
            places[found] = j
            found += _load(line + j * stride, size) != 0
        for j in places[:found]:
            value: cython.double = numbers.at(line + j * stride)
            if value:
                entries.add(j if outer else i, i if outer else j, value)
        begin += block
    return 0


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _are_zeros(place: cython.p_char) -> cython.bint:
    """Whether the 32 bytes at `place` are all zero."""
    return not (_load(place, 8) | _load(place + 8, 8) | _load(place + 16, 8) | _load(place + 24, 8))


def compressed_entries(
    n: int, starts: Any, indices: Any, data: Any, by_rows: cython.bint
) -> Entries | None:
    """The entries of a CSR or CSC matrix, or None unless its indices are sorted and distinct."""
    i: cython.int
    k: cython.Py_ssize_t
    start, index, value = _open(starts, 1), _open(indices, 1), _open(data, 1)
    if start is None or index is None or value is None:
        return None
    entries = Entries(n)
    stored: cython.Py_ssize_t = min(index.view.shape[0], value.view.shape[0])
    if start.view.shape[0] <= entries.n:
        raise _damaged()
    for i in range(entries.n):
        begin, end = start.item(i), start.item(i + 1)
        if not 0 <= begin <= end <= stored:
            raise _damaged()
        previous: cython.int = -1
        for k in range(cython.cast(cython.Py_ssize_t, begin), cython.cast(cython.Py_ssize_t, end)):
            place: cython.double = index.item(k)
            if not 0 <= place < entries.n:
                raise _damaged()
            j: cython.int = cython.cast(cython.int, place)
            if j <= previous:
                return None
            previous = j
            if number := value.item(k):
                entries.add(i if by_rows else j, j if by_rows else i, number)
        entries.spend(1 + cython.cast(cython.Py_ssize_t, end - begin))
    return entries


def _damaged() -> MecSizeError:
    return MecSizeError("the sparse matrix is damaged: its indices lead outside it")


def numbered_pairs(array: Any, undirected: cython.bint) -> Graph | None:
    """The graph whose edges are the rows of two columns, if those hold small natural numbers.

    The vertices are in order of first appearance, and are floats if the array's numbers are.
    """
    k: cython.int
    numbers = _open(array, 2)
    if numbers is None or numbers.view.shape[1] != 2 or numbers.view.format[0] == ord("?"):
        return None
    if numbers.view.shape[0] * (1 + undirected) > _MAX_ARCS:
        return None
    count: cython.int = numbers.view.shape[0]
    arcs = Arcs(count * (1 + undirected))
    bound: cython.int = min(4 * count + 1024, _MAX_VERTICES)
    top: cython.int = -1
    for k in range(count):
        row = numbers.start + k * numbers.view.strides[0]
        tail, head = numbers.at(row), numbers.at(row + numbers.view.strides[1])
        if not (0 <= tail < bound and 0 <= head < bound):
            return None
        u: cython.int = cython.cast(cython.int, tail)
        v: cython.int = cython.cast(cython.int, head)
        if u != tail or v != head:
            return None
        arcs.tails[k], arcs.heads[k], top = u, v, max(top, u, v)
    arcs.spend(count)

    labels: list[float] = []
    index = arcs.filled(top + 1, -1)
    for k in range(2 * count):
        end = (arcs.heads if k & 1 else arcs.tails) + (k >> 1)
        if index[end[0]] < 0:
            index[end[0]] = len(labels)
            label: Any = end[0]
            labels.append(float(label) if numbers.is_float else label)
        end[0] = index[end[0]]
    arcs.count = count
    for k in range(count if undirected else 0):
        arcs.add(arcs.heads[k], arcs.tails[k])
    return Graph(labels, arcs)
