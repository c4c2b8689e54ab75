"""From the cells of an adjacency matrix to a graph, in each coding that tools write.

============  =========================  ==============  =====================================
coding        i -> j                     i - j           other marks
============  =========================  ==============  =====================================
matrix        M[i,j] nonzero             both nonzero
pcalg         M[j,i] nonzero             both nonzero    both 2
amat.pag      M[i,j] = 2, M[j,i] = 3     both 3          1 is a circle, at the column's vertex
causal-learn  M[i,j] = -1, M[j,i] = 1    both -1         2 is a circle, at the row's vertex
============  =========================  ==============  =====================================
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain

from mecsize.errors import AmbiguousInputError, MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.reading.draft import Draft, mark_of, other_marks
from mecsize.reading.meanings import Alternative, Reading, attempt

_CAUSAL_LEARN_ENDS = {-1.0: "-", 1.0: ">", 2.0: "o", 3.0: "*", 4.0: "+", 5.0: "+"}
_PAG_ENDS = {1.0: "o", 2.0: ">", 3.0: "-"}

_AS_WEIGHTS = "if the cells are weights, use --format matrix"
_TRANSPOSED = (
    "the matrix is read from row to column, and its transpose gives another answer: use "
    "--format pcalg if it comes from pcalg or lingam, or --format matrix to confirm this reading"
)

Cell = tuple[int, int, float]


class Matrix:
    """A square matrix whose rows and columns are `names`, from its cells (row, column, value)."""

    def __init__(self, names: Sequence[Hashable], cells: Iterable[Cell]) -> None:
        check_limit("vertices", len(names), MAX_VERTICES)
        if not isinstance(names, range):
            _check_distinct(names)
        self._names = names
        self._rows: dict[int, dict[int, float]] = {}
        self._values: set[float] = set()  # enough of them to tell codes from weights
        self._missing: tuple[int, int] | None = None
        for count, (i, j, value) in enumerate((cell for cell in cells if cell[2]), 1):
            if count > MAX_ARCS:
                check_limit("arcs", count, MAX_ARCS)
            if math.isnan(value):
                self._missing = self._missing or (i, j)
            elif len(self._values) <= len(_CAUSAL_LEARN_ENDS):
                self._values.add(value)
            self._rows.setdefault(i, {})[j] = value

    def reading(self, coding: str | None) -> Reading:
        """The graph in `coding`, or if that is None, in the coding that the values suggest."""
        if self._missing:
            u, v = (self._names[i] for i in self._missing)
            fault = f"the cell in row {u}, column {v} is NaN or empty"
            advice = (
                "searches such as RCD leave NaN where a pair is confounded or unordered, and "
                "networkx writes it for a weight of None; put 0 or 1 there"
            )
            return Reading(other_marks(u, v, "NaN", fault, advice))
        if coding == "matrix":
            return Reading(attempt(self._forward))
        if coding == "causal-learn":
            return Reading(attempt(self._causal_learn))
        if pcalg := self._pcalg_marks():
            return pcalg
        if coding == "pcalg":
            return Reading(attempt(self._backward))
        if -1 in self._values and self._values.issubset(_CAUSAL_LEARN_ENDS):
            if not self._lone_cell():
                return Reading(attempt(self._causal_learn))
            if mixed := self._half_causal_learn():
                return Reading(mixed)
        return self._plain()

    def has_zero_diagonal(self) -> bool:
        return not any(i in row for i, row in self._rows.items())

    def could_be_vertices(self) -> bool:
        """Whether the cells are all 0, 1, 2, ..., as in a list of pairs."""
        return not self._missing and all(value > 0 and value % 1 == 0 for value in self._values)

    def _cells(self) -> Iterator[Cell]:
        return ((i, j, value) for i, row in self._rows.items() for j, value in row.items())

    def _at(self, i: int, j: int) -> float:
        row = self._rows.get(i)
        return row.get(j, 0) if row else 0

    def _lone_cell(self) -> Cell | None:
        """A nonzero cell whose mirror image is zero."""
        return next((cell for cell in self._cells() if not self._at(cell[1], cell[0])), None)

    def _graph(self, arcs: Iterable[tuple[int, int]]) -> Graph:
        names = self._names
        return index_arcs(((names[i], names[j]) for i, j in arcs), names)

    def _forward(self) -> Graph:
        return self._graph((i, j) for i, j, _ in self._cells())

    def _backward(self) -> Graph:
        return self._graph((j, i) for i, j, _ in self._cells())

    def _plain(self) -> Reading:
        notes, others = [], []
        if self._lone_cell():
            others.append(Alternative(self._backward, _TRANSPOSED))
        if -1 in self._values and self._values <= {-1, 1}:
            message = (
                "-1 is read as a weight: if it marks an undirected edge, as in gCastle's metrics, "
                "put 1 in both cells instead; --format matrix confirms this reading"
            )
            others.append(Alternative(self._lone_minus_undirected, message))
        for i, j, value in self._cells() if len(self._values) > 1 else ():
            if self._at(j, i) not in (0, value):
                notes.append(
                    f"{self._names[i]} and {self._names[j]} have different weights each way, which "
                    "is read as an undirected edge; --format matrix confirms this reading"
                )
                break
        return Reading(attempt(self._forward), None, tuple(notes), tuple(others))

    def _lone_minus_undirected(self) -> Graph:
        reverse = ((j, i) for i, j, value in self._cells() if value == -1)
        return self._graph(chain(((i, j) for i, j, _ in self._cells()), reverse))

    def _causal_learn(self) -> Graph:
        return self._marked(_CAUSAL_LEARN_ENDS, self._at, "causal-learn")

    def _half_causal_learn(self) -> AmbiguousInputError | None:
        lone = self._lone_cell()
        if not lone or not any(v == -1 and self._at(j, i) == 1 for i, j, v in self._cells()):
            return None
        return AmbiguousInputError(
            "the matrix has causal-learn's pairs of -1 and 1, but the cell in row "
            f"{self._names[lone[0]]}, column {self._names[lone[1]]} has no partner: {_AS_WEIGHTS}",
            options=["--format matrix", "--format causal-learn"],
        )

    def _pcalg_marks(self) -> Reading | None:
        """The reading of a matrix whose 2s and 3s are pcalg's marks, if they seem to be."""
        if not self._values.issubset(_PAG_ENDS) or self._values <= {1}:
            return None
        if 3 in self._values and not self._lone_cell():
            outcome = attempt(lambda: self._marked(_PAG_ENDS, lambda i, j: self._at(j, i), "pcalg"))
            message = f"the cells are read as the marks of pcalg's amat.pag: {_AS_WEIGHTS}"
            return Reading(outcome, None, (), (Alternative(self._forward, message),))
        twos = [(i, j) for i, j, value in self._cells() if value == 2]
        if 3 in self._values or not all(self._at(j, i) for i, j in twos):
            return None
        u, v = (self._names[i] for i in twos[0])
        fault = f"the 2 in row {u}, column {v} is a circle mark or an orientation conflict"
        return Reading(other_marks(u, v, "2", fault, f"orient or drop the edge, or {_AS_WEIGHTS}"))

    def _marked(self, ends: dict[float, str], at: Callable[[int, int], float], tool: str) -> Graph:
        """The graph in which `at(i, j)` codes the mark at i of the edge between i and j."""
        draft = Draft(self._names)
        for i, j, _ in self._cells():
            u, v, near, far = self._names[i], self._names[j], at(i, j), at(j, i)
            if near not in ends or far not in ends:
                raise MecSizeError(
                    f"the cells of {u} and {v} are {near:g} and {far:g}, which is no edge in the "
                    f"coding of {tool}",
                    edge=(u, v),
                )
            if i <= j:
                draft.join(u, mark_of(ends[near], ends[far]), v)
        return draft.graph()


def or_pairs(matrix: Reading, pairs: Callable[[], Graph]) -> Reading:
    """The reading of a small matrix whose rows make as much sense as `pairs`."""
    message = (
        "this may be a matrix or a list of pairs, and the answers differ: "
        "use --format matrix or --format edges"
    )
    other = Alternative(pairs, message, ("--format matrix", "--format edges"))
    return matrix._replace(others=(other, *matrix.others))


def _check_distinct(names: Iterable[Hashable]) -> None:
    seen = set()
    for name in names:
        if not isinstance(name, Hashable):
            raise MecSizeError(f"a vertex must be hashable, and {name!r} is not")
        if name in seen:
            raise MecSizeError(
                f"two rows or columns of the matrix are named {name}", vertices=[name]
            )
        seen.add(name)


def column_places(
    rows: Sequence[Hashable], columns: Sequence[Hashable]
) -> tuple[Sequence[Hashable], Sequence[int]]:
    """The vertices of a matrix with these row and column labels, and each column's place in them.

    Labels that merely count, such as R's 1, 2, 3 beside V1, V2, V3, give way to the others.
    """
    place = {name: i for i, name in enumerate(rows)}
    _check_distinct(rows)
    _check_distinct(columns)
    if all(name in place for name in columns):
        return rows, [place[name] for name in columns]
    if is_counting(rows):
        return columns, range(len(rows))
    for j, name in enumerate(columns):
        if place.get(name, j) != j:
            stray = next(name for name in columns if name not in place)
            raise MecSizeError(f"the matrix has a column {stray} but no such row", vertices=[stray])
    return rows, range(len(rows))


def is_counting(labels: Sequence[Hashable]) -> bool:
    """Whether the labels are 0, 1, 2, ... or 1, 2, 3, ..., as numbers or as text."""
    return any(all(str(x) == str(i) for i, x in enumerate(labels, first)) for first in (0, 1))
