"""The labels of vertices, numbered as they are met.

A dict from label to number would do the same, but would be most of the cost of reading a graph with
names: it grows in many steps, and makes an object of each number.
"""

from __future__ import annotations

import reprlib
from collections.abc import Hashable
from typing import Any

import cython
from cython.cimports.mecsize.graphs.borrowed import list_item

from mecsize.errors import MecSizeError
from mecsize.graphs.memory import Memory
from mecsize.limits import MAX_VERTICES, check_limit

_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # spreads even spaced integers


class Labels(Memory):
    """The labels `listed` so far, with room for an `expected` number.

    Each of the 2^bits `slots` has a number plus one, or zero. At most half are taken.
    """

    def __init__(self, expected: cython.Py_ssize_t) -> None:
        self.listed: list[Hashable] = []
        self.bits = 3
        self.grow(min(expected, _MAX_VERTICES))

    def number(self, label: Any) -> cython.int:
        """The number of a label, which is new if no equal one was met."""
        try:
            code: cython.Py_ssize_t = hash(label)
        except TypeError:
            message = f"a vertex must be hashable, and {reprlib.repr(label)} is not"
            raise MecSizeError(message) from None
        place: cython.int = _first_place(code, self.bits)
        while self.slots[place]:
            v: cython.int = self.slots[place] - 1
            if self.hashes[v] == code and (
                list_item(self.listed, v) == cython.cast(cython.p_void, label)
                or self.listed[v] == label
            ):
                return v
            place = (place + 1) & ((1 << self.bits) - 1)
        return self.admit(label, code, self.slots + place)

    def admit(self, label: Any, code: cython.Py_ssize_t, slot: cython.p_int) -> cython.int:
        if type(label) is not str and type(label) is not int and type(label) is not tuple:
            if _is_tensor(label):
                return self.number(_number_in(label))
            if isinstance(label, float) and label != label:
                raise MecSizeError("NaN cannot name a vertex: is a cell of the edge table empty?")
        v: cython.int = len(self.listed)
        if v >= _MAX_VERTICES:
            check_limit("vertices", v + 1, MAX_VERTICES)
        self.listed.append(label)
        slot[0], self.hashes[v] = v + 1, code
        if 2 * (v + 1) == 1 << self.bits:
            self.grow(v + 1)
        return v

    def grow(self, count: cython.Py_ssize_t) -> cython.int:
        """Make room for more than `count` labels."""
        v: cython.int
        while 1 << self.bits <= 2 * count:
            self.bits += 1
        store: Memory = Memory.__new__(Memory)
        self.slots = store.ints(1 << self.bits)
        hashes = cython.cast(cython.p_Py_ssize_t, store.ints(1 << self.bits))
        for v in range(len(self.listed)):
            hashes[v] = self.hashes[v]
            place: cython.int = _first_place(hashes[v], self.bits)
            while self.slots[place]:
                place = (place + 1) & ((1 << self.bits) - 1)
            self.slots[place] = v + 1
        self.hashes: cython.p_Py_ssize_t = hashes
        self.store = store
        return 0


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _first_place(code: cython.ulonglong, bits: cython.int) -> cython.int:
    return ((code ^ code >> 32) * _GOLDEN) >> (64 - bits)


@cython.cfunc
def _is_tensor(label: Any) -> cython.bint:
    """Tensors hash by identity, so that each mention of a number would be another vertex."""
    kind = type(label)
    return hasattr(kind, "__dlpack__") and hasattr(kind, "item")


@cython.cfunc
def _number_in(tensor: Any) -> Any:
    try:
        return tensor.item()
    except (RuntimeError, ValueError):
        raise MecSizeError(
            f"a tensor of shape {tuple(tensor.shape)} cannot name a vertex"
        ) from None
