"""The nonzero entries of a square matrix, with the queries that decoding it needs.

The *mirror* of the entry [i, j] is the value at [j, i]. Two entries are of the same *kind* if they
hold the same endpoint code, their mirrors do, and both or neither equal their mirrors. Here all
numbers outside the codes -1 to 5 count as one code. A few kinds so summarise any matrix.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence, Sized
from typing import Any

import cython
from cython.cimports.libc.math import isinf

from mecsize.errors import MecSizeError
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit

Cell = tuple[int, int, float]
Mirrored = tuple[int, int, float, float]

_MAX_ARCS = cython.declare(cython.int, MAX_ARCS)
_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_CODES = cython.declare(cython.int, 8)  # -1 to 5, and any other number


class Entries(Memory):
    """A sparse n by n matrix, at first all zeros. Each position may be added at most once.

    `values` has the first few distinct values, enough to tell endpoint codes from weights.
    `missing` is the position of the first NaN, or None. `has_infinity` is whether some entry is
    infinite.
    """

    def __init__(self, n: cython.longlong) -> None:
        if n > _MAX_VERTICES:
            check_limit("vertices", n, MAX_VERTICES)
        self.n = n
        self.values: list[float] = []
        self.missing: tuple[int, int] | None = None
        self.has_infinity: cython.bint = False
        self.capacity = min(4 * self.n, 1 << 16)
        self.places = Arcs(self.capacity)
        self.store = Memory()
        self.numbers = _doubles(self.store, self.capacity)
        self.mirrors: cython.p_double = cython.NULL
        self.latest: cython.double = 0

    def add(self, i: cython.int, j: cython.int, value: cython.double) -> cython.int:
        if self.places.count == self.capacity:
            self.grow()
        if value != self.latest:
            self.record_value(i, j, value)
        self.numbers[self.places.count] = value
        return self.places.add(i, j)

    def emptied(self) -> Entries:
        """The same matrix, with all zeros again. On a small one that is quicker than a new one."""
        self.places.count, self.latest, self.mirrors = 0, 0, cython.NULL
        self.values, self.missing, self.has_infinity = [], None, False
        return self

    def grow(self) -> cython.int:
        k: cython.int
        check_limit("arcs", self.capacity + 1, MAX_ARCS)
        capacity: cython.int = min(2 * self.capacity + 64, _MAX_ARCS)
        store = Memory()
        numbers = _doubles(store, capacity)
        for k in range(self.capacity):
            numbers[k] = self.numbers[k]
        self.store, self.numbers, self.capacity = store, numbers, capacity
        return 0

    def record_value(self, i: cython.int, j: cython.int, value: cython.double) -> cython.int:
        known: cython.double
        self.latest = value
        self.has_infinity |= isinf(value)
        if value != value:
            if self.missing is None or (i, j) < self.missing:
                self.missing = i, j
        elif len(self.values) < _CODES:
            for known in self.values:
                if known == value:
                    return 0
            self.values.append(value)
        return 0

    def add_cells(self, cells: Iterable[Cell]) -> None:
        i: cython.int
        j: cython.int
        value: cython.double
        for i, j, value in cells:
            if not (0 <= i < self.n and 0 <= j < self.n):
                raise IndexError("a cell lies outside the matrix")
            if value:
                self.add(i, j, value)
            self.spend(8)

    def add_rows(self, rows: Iterable[Any]) -> None:
        """Add rows of Python's objects, among which None is a missing value."""
        i: cython.int
        j: cython.int
        for i, row in enumerate(rows):
            if not isinstance(row, Sized) or len(row) != self.n or i >= self.n:
                raise MecSizeError(f"row {i} of the matrix does not have {self.n} cells")
            cells: Any = row
            for j, cell in enumerate(cells):
                value: cython.double = _number(cell, i, j)
                if value and j < self.n:
                    self.add(i, j, value)
            self.spend(self.n)

    def move(self, rows: Sequence[int], columns: Sequence[int], n: cython.int) -> None:
        """Make this a matrix of n rows, in which row i is rows[i] and column j is columns[j]."""
        k: cython.int
        if not all(0 <= place < n for places in (rows, columns) for place in places):
            raise IndexError("a cell lies outside the matrix")
        for k in range(self.places.count):
            self.places.tails[k] = rows[self.places.tails[k]]
            self.places.heads[k] = columns[self.places.heads[k]]
        if self.missing is not None:
            self.missing = rows[self.missing[0]], columns[self.missing[1]]
        self.n, self.mirrors = n, cython.NULL

    def find_mirrors(self) -> cython.int:
        """Find the mirror of each entry."""
        v: cython.int
        k: cython.int
        if self.mirrors != cython.NULL:
            return 0
        rows, columns, count = self.places.tails, self.places.heads, self.places.count
        in_row, in_column = Adjacency.empty(self.n, count), Adjacency.empty(self.n, count)
        in_row.group(count, rows, cython.NULL)
        in_column.group(count, columns, cython.NULL)
        column, mirrors = _doubles(in_column, self.n), _doubles(self, count)
        for v in range(self.n):
            for k in in_column.items[in_column.start[v] : in_column.start[v + 1]]:
                column[rows[k]] = self.numbers[k]
            for k in in_row.items[in_row.start[v] : in_row.start[v + 1]]:
                mirrors[k] = column[columns[k]]
            for k in in_column.items[in_column.start[v] : in_column.start[v + 1]]:
                column[rows[k]] = 0
        self.mirrors = mirrors
        return 0

    def kinds(self) -> list[Mirrored]:
        """The first entry of each kind, row by row, with its mirror."""
        k: cython.int
        self.find_mirrors()
        rows, columns = self.places.tails, self.places.heads
        first = self.filled(2 * _CODES * _CODES, -1)
        for k in range(self.places.count):
            value, mirror = self.numbers[k], self.mirrors[k]
            kind: cython.int = 2 * (_CODES * _code(value) + _code(mirror)) + (value == mirror)
            other: cython.int = first[kind]
            if other < 0 or rows[k] - (columns[k] < columns[other]) < rows[other]:
                first[kind] = k
        return sorted(
            [
                (rows[k], columns[k], self.numbers[k], self.mirrors[k])
                for k in first[: 2 * _CODES * _CODES]
                if k >= 0
            ]
        )

    def mirrored(self) -> list[Mirrored]:
        """Every entry, row by row, with its mirror. Slow: it is for describing an error."""
        self.find_mirrors()
        rows, columns, count = self.places.tails, self.places.heads, self.places.count
        return sorted(
            [(rows[k], columns[k], self.numbers[k], self.mirrors[k]) for k in range(count)]
        )

    def is_binary(self) -> cython.bint:
        """Whether there are entries, and all are 1."""
        return self.missing is None and len(self.values) == 1 and self.latest == 1

    def has_zero_diagonal(self) -> bool:
        k: cython.int
        loop: cython.bint = False
        for k in range(self.places.count):
            loop |= self.places.tails[k] == self.places.heads[k]
        return not loop

    def graph(self, names: Any) -> Graph:
        """The graph with an arc from the row to the column of each entry."""
        return Graph(names, self.places)

    def select(
        self, names: Sequence[Hashable], forward: cython.double, backward: cython.double
    ) -> Graph:
        """Build a graph with an arc for each entry equal to `forward`.

        Each entry equal to `backward` gives the reversed arc. Pass 0 to match none, and NaN to
        match all.
        """
        k: cython.int
        places = self.places
        arcs = Arcs(places.count)
        for k in range(places.count):
            if self.numbers[k] == forward or forward != forward:
                arcs.add(places.tails[k], places.heads[k])
            if self.numbers[k] == backward or backward != backward:
                arcs.add(places.heads[k], places.tails[k])
        return Graph(names, arcs)


@cython.cfunc
def _doubles(owner: Memory, count: cython.Py_ssize_t) -> cython.p_double:
    return cython.cast(cython.p_double, owner.ints(2 * count))


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _code(value: cython.double) -> cython.int:
    if -1 <= value < _CODES - 2 and value == cython.cast(cython.int, value):
        return cython.cast(cython.int, value) + 1
    return _CODES - 1


@cython.cfunc
def _number(cell: Any, i: cython.int, j: cython.int) -> cython.double:
    if cell is None:
        return math.nan
    try:
        if not isinstance(cell, (str, bytes)):
            return float(cell)
    except (TypeError, ValueError, OverflowError):
        pass
    raise MecSizeError(f"the cell [{i}, {j}] of the matrix is {cell!r}, not a number")
