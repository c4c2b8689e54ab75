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
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache, partial
from typing import Any

import cython

from mecsize.errors import AmbiguousInputError, LimitError, MecSizeError
from mecsize.graphs.graph import Graph, lists_own_order, transposed
from mecsize.graphs.indexing import distinct_labels
from mecsize.graphs.marked import ARCS, MarkedGraph, found_in, repair_advice
from mecsize.io.advice import format_confirms, with_keyword_hint
from mecsize.io.ambiguity import Alternative, Format, Reading, attempt
from mecsize.io.column_roles import end_columns
from mecsize.io.graph_builder import GraphBuilder, mark_of, other_marks
from mecsize.io.matrices.entries import Cell, Entries, Mirrored
from mecsize.io.names import match_names, numbering
from mecsize.wording import format_option

__all__ = ["Cell", "Matrix", "coding_of_axes", "column_places", "is_counting", "or_pairs"]

_CAUSAL_LEARN_ENDS = {-1.0: "-", 1.0: ">", 2.0: "o", 3.0: "*", 4.0: "+", 5.0: "+"}
_PAG_ENDS = {1.0: "o", 2.0: ">", 3.0: "-"}

_INFINITE_WARNING = (
    "an infinite cell is read as an edge: if it stands for none, as in a matrix of distances, "
    "put 0 there"
)
_ANY = math.nan
_new_tuple = tuple.__new__  # skips a named tuple's constructor, which is slow beside a small matrix
_AXES = "from", "to", "source", "target", "parent", "child", "cause", "effect"


def _transpose_message() -> str:
    return with_keyword_hint(
        "the matrix is read from row to column, and its transpose gives another answer: use "
        f"{format_option('pcalg')} if it comes from pcalg or lingam, or {format_option('matrix')} "
        "to confirm this reading"
    )


def _minus_one_message() -> str:
    return (
        "-1 is read as a weight: if it marks an undirected edge, as in gCastle's metrics, "
        f"put 1 in both cells instead; {format_confirms('matrix')}"
    )


def _matrix_or_pairs_message() -> str:
    return with_keyword_hint(
        "this may be a matrix or a list of pairs, and the answers differ: "
        f"use {format_option('matrix')} or {format_option('edges')}"
    )


def _weights_advice() -> str:
    return with_keyword_hint(f"if the cells are weights, use {format_option('matrix')}")


@cython.final
@cython.cclass
class Matrix:
    """A square matrix whose rows and columns are `names`, from its cells (row, column, value).

    `axes` is "matrix" or "pcalg" if the names of the axes give the direction of the edges. It is
    ignored if the cells are endpoint codes.
    """

    _entries: Entries
    _names: Sequence[Hashable]
    _axes: Format

    def __init__(
        self, names: Sequence[Hashable], cells: Entries | Iterable[Cell], axes: Format = None
    ) -> None:
        self._axes = axes
        self._entries = cells if isinstance(cells, Entries) else Entries(len(names))
        self._names = names if type(names) is range else _distinct(names)
        if not isinstance(cells, Entries):
            self._entries.add_cells(cells)

    def reading(self, coding: Format) -> Reading:
        """The graph in `coding`, or if that is None, in the coding that the values suggest."""
        try:
            reading = self._reading(coding)
        except LimitError:
            raise
        except MecSizeError as error:
            reading = Reading(error)
        if type(reading.outcome) is Graph:
            graph: Graph = reading.outcome
            graph.ordered = type(self._names) is range or lists_own_order(graph)
        if self._entries.has_infinity:
            return reading._replace(warnings=(_INFINITE_WARNING, *reading.warnings))
        return reading

    def has_zero_diagonal(self) -> bool:
        return self._entries.has_zero_diagonal()

    def could_be_vertices(self) -> bool:
        """Whether the cells are all 0, 1, 2, ..., as in a list of pairs."""
        entries = self._entries
        return not entries.missing and all(value > 0 and value % 1 == 0 for value in entries.values)

    @cython.cfunc
    def _reading(self, coding: Format) -> Reading:
        if self._entries.missing:
            raise self._missing_cell_error(self._entries.missing, coding)
        if coding == "matrix":
            return Reading(self._forward())
        if coding == "causal-learn":
            return Reading(self._causal_learn())
        values = self._entries.values
        if (2 in values or 3 in values) and (pcalg := self._pcalg_marks(coding)):
            return pcalg
        if coding == "pcalg":
            return Reading(self._entries.select(self._names, 0, _ANY))
        kinds = self.endpoint_kinds() if -1 in values else []
        if kinds:
            if unpaired := [(i, j) for i, j, _, mirror in kinds if not mirror]:
                raise self._unpaired_code_error(*unpaired[0])
            return Reading(self._causal_learn())
        return self._weighted(values)

    def endpoint_kinds(self) -> list[Mirrored]:
        """The kinds of entry of a matrix with a -1, if they are endpoints and not weights."""
        if not _CAUSAL_LEARN_ENDS.keys() >= set(self._entries.values):
            return []
        kinds = self._entries.kinds()
        pairs = [kind[2:] for kind in kinds]
        return kinds if (-1, 1) in pairs or all(mirror for _, mirror in pairs) else []

    def _forward(self) -> Graph:
        return self._entries.graph(self._names)

    @cython.cfunc
    def _weighted(self, values: list[float]) -> Reading:
        graph: Graph = self._entries.graph(self._names)
        has_undirected_edges: cython.bint = graph.neighbours.total() > 0
        warnings: tuple[str, ...] = ()
        others: tuple[Alternative, ...] = ()
        backward: cython.bint = self._axes is not None and self._axes == "pcalg"
        if backward:
            graph = transposed(graph)
        elif self._axes is None and graph.children.total():
            # If a graph and its transpose are both CPDAGs, they have the same chain components.
            fields = partial(transposed, graph), _transpose_message, (), has_undirected_edges
            others = (_new_tuple(Alternative, fields),)
        if -1 in values and set(values) <= {-1, 1}:
            kept = (-1, _ANY) if backward else (_ANY, -1)
            build = partial(self._entries.select, self._names, *kept)
            others += (Alternative(build, _minus_one_message),)
        for i, j, value, mirror in (
            self._entries.kinds() if len(values) > 1 and has_undirected_edges else []
        ):
            if mirror not in (0, value):
                warnings = (
                    f"{self._names[i]} and {self._names[j]} have different weights each way, which "
                    f"is read as an undirected edge; {format_confirms('matrix')}",
                )
                break
        return _new_tuple(Reading, (graph, None, warnings, others, None))

    def _causal_learn(self) -> Graph:
        if self._joins_only(tail=-1, head=1):
            return self._entries.select(self._names, -1, 0)
        return self._decode_edges(_CAUSAL_LEARN_ENDS, "causal-learn", at_row=True)

    def _amat_pag(self) -> Graph:
        if self._joins_only(tail=3, head=2):
            return self._entries.select(self._names, 0, 3)
        return self._decode_edges(_PAG_ENDS, "pcalg", at_row=False)

    def _joins_only(self, tail: int, head: int) -> bool:
        """Whether every edge is directed or undirected, given these codes for its endpoints."""
        valid = (tail, tail), (tail, head), (head, tail)
        return all(kind[2:] in valid for kind in self._entries.kinds())

    def _pcalg_marks(self, coding: Format) -> Reading | None:
        """The reading of a matrix whose 2s and 3s are pcalg's marks, if they seem to be."""
        values = self._entries.values
        if not (_PAG_ENDS.keys() >= set(values) and self.has_zero_diagonal()):
            return None
        kinds = self._entries.kinds()
        if 3 in values and all(mirror for *_, mirror in kinds):
            message = f"the cells are read as the marks of pcalg's amat.pag: {_weights_advice()}"
            return Reading(
                attempt(self._amat_pag), None, (), (Alternative(self._forward, message),)
            )
        twos = [kind for kind in kinds if kind[2] == 2]
        if 3 in values or not all(mirror for *_, mirror in twos):
            return None
        u, v = (self._names[i] for i in twos[0][:2])
        problem = f"the 2 in row {u}, column {v} is a circle mark or an orientation conflict"
        advice, mark = f"orient or drop the edge, or {_weights_advice()}", "2"
        is_cpdag = coding == "pcalg" or not all(mirror for *_, mirror in kinds)
        if is_cpdag and all(mirror == 2 for *_, mirror in twos):  # as solve.confl=TRUE leaves it
            advice, mark = f"{advice}. For a conflict, {repair_advice()}", "<->"
        error = other_marks(u, v, "2", problem, advice)
        raise found_in(self._marked_graph(mark, lambda value: value == 2, backward=True), error)

    def _decode_edges(self, ends: dict[float, str], tool: str, at_row: bool) -> Graph:
        """Decode edge by edge, which is slow but lets an error name the edge.

        A cell is the code of the endpoint at its row's vertex if `at_row`, or else at its column's.
        """
        builder = GraphBuilder(self._names)
        for i, j, value, mirror in self._entries.mirrored():
            u, v = self._names[i], self._names[j]
            near, far = (value, mirror) if at_row else (mirror, value)
            if near not in ends or far not in ends:
                raise MecSizeError(
                    f"the cells of {u} and {v} are {near:g} and {far:g}, which is not an edge in "
                    f"the coding of {tool}",
                    edge=(u, v),
                )
            if i <= j:
                builder.join(u, mark_of(ends[near], ends[far]), v)
        return builder.graph()

    def _unpaired_code_error(self, i: int, j: int) -> AmbiguousInputError:
        return AmbiguousInputError(
            "the matrix has causal-learn's pairs of -1 and 1, but the cell in row "
            f"{self._names[i]}, column {self._names[j]} has no partner: {_weights_advice()}",
            options=["--format matrix", "--format causal-learn"],
        )

    def _missing_cell_error(self, place: tuple[int, int], coding: Format) -> MecSizeError:
        u, v = (self._names[i] for i in place)
        advice = (
            "algorithms such as RCD leave NaN where a pair is confounded or unordered, and "
            "networkx writes it for a weight of None; put 0 or 1 there"
        )
        error = other_marks(u, v, "NaN", f"the cell in row {u}, column {v} is NaN or empty", advice)
        if -1 in self._entries.values:  # the other cells may be endpoint codes
            return error
        return found_in(self._marked_graph("NaN", math.isnan, backward=coding == "pcalg"), error)

    def _marked_graph(self, mark: str, odd: Callable[[float], bool], backward: bool) -> MarkedGraph:
        """The edges for an error to carry. A pair with an `odd` cell gets `mark`."""
        ends: dict[str, list[Hashable]] = {ARCS: [], mark: []}
        for i, j, value, mirror in self._entries.mirrored():
            pair = self._names[i], self._names[j]
            ends[mark if odd(value) or odd(mirror) else ARCS] += pair[::-1] if backward else pair
        return MarkedGraph(self._names, ends)


@lru_cache(maxsize=32)
def coding_of_axes(rows: Hashable, columns: Hashable) -> str | None:
    """The coding that the names of the axes imply, if any. A CSV file keeps only the rows' name."""
    if rows is None and columns is None:
        return None
    for other in _AXES if rows is None or columns is None else [None]:
        if ends := end_columns([other if name is None else name for name in (rows, columns)]):
            return "pcalg" if ends.tail else "matrix"
    return None


def or_pairs(matrix: Reading, pairs: Callable[[], Graph]) -> Reading:
    """Add the alternative reading as `pairs` to a small matrix for which that is as plausible."""
    other = Alternative(pairs, _matrix_or_pairs_message, ("--format matrix", "--format edges"))
    return Reading(
        matrix.outcome, matrix.line, matrix.warnings, (other, *matrix.alternatives), matrix.format
    )


def _distinct(names: Sequence[Hashable]) -> list[Hashable]:
    labels = distinct_labels(names)
    if len(labels) < len(names):
        twice = next(
            name for name, kept in zip(names, [*labels, _ANY], strict=False) if name != kept
        )
        raise MecSizeError(f"two rows or columns of the matrix are named {twice}", vertices=[twice])
    return labels


def column_places(
    rows: Sequence[Hashable], columns: Sequence[Hashable], warn: Callable[[str], None]
) -> tuple[Sequence[Hashable], Sequence[Any]]:
    """Match the columns to the rows by label. Returns the vertices, and each column's index.

    Labels that only count, such as R's 1, 2, 3 beside V1, V2, V3, are replaced by the other axis's.
    """
    place = {name: i for i, name in enumerate(_distinct(rows))}
    _distinct(columns)
    if all(name in place for name in columns):
        return rows, [place[name] for name in columns]
    if is_counting(rows):
        return columns, range(len(rows))
    places = match_names(columns, rows, place.get, warn)
    if None not in places and len(set(places)) == len(places):
        return rows, places
    if any(found is not None and found != j for j, found in enumerate(places)):
        unmatched = next(name for name in columns if name not in place)
        raise MecSizeError(
            f"the matrix has a column {unmatched} but no such row", vertices=[unmatched]
        )
    if numbering(columns) != list(map(str, columns)):
        j = places.index(None)
        warn(
            f"the matrix has no row {columns[j]!r}, so its columns are matched with its rows by "
            f"position, and that one is taken for {rows[j]!r}. Give both the same names to confirm"
        )
    return rows, range(len(rows))


def is_counting(labels: Sequence[Hashable]) -> bool:
    """Whether the labels are 0, 1, 2, ... or 1, 2, 3, ..., as numbers or as text."""
    return any(all(str(x) == str(i) for i, x in enumerate(labels, first)) for first in (0, 1))
