"""A table with one edge a row, whether it is a frame, a file or a printed list.

Besides the two ends, it may have columns of row numbers, marks and weights, and others to ignore.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, Literal

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, graph_is_undirected, undirected_part
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Alternative, Reading, attempt
from mecsize.io.column_roles import end_columns, heading_word, is_number, number
from mecsize.io.edges.endpoints import RowEnds, row_ends
from mecsize.io.edges.marks import cell_mark, is_whole_edge
from mecsize.io.graph_builder import DIRECTED, REVERSED, UNDIRECTED, mark_of
from mecsize.io.matrices.codings import is_counting
from mecsize.io.missing_values import SHEET_ERRORS
from mecsize.wording import directed_option, listing

SAMPLE = 40  # rows that decide what the columns are

Columns = Mapping[int, list[Any]]
RowError = Callable[[int, str, str], MecSizeError]
"""Makes the error for a row, from its index, what was expected there, and any advice."""
PairDefault = Literal["directed", "likely directed", "either"]
"""How to read the pairs if no heading, mark or option says whether they are directed."""

_ROW_LABELS = ("", "id", "index", "unnamed0", "no", "edgeid")
_WEIGHTS = ("weight", "weights", "strength", "value", "coef", "coefficient", "freq")
_NO_WEIGHTS = ("key", "p", "pvalue", "pval")  # which may well be 0
_ENDPOINTS = {"tail": "-", "arrow": ">", "arrowhead": ">", "circle": "o"}
_YES, _NO = ("true", "t", "yes", "y", "1", "1.0"), ("false", "f", "no", "n", "0", "0.0")
_DRAWN = {"forward": DIRECTED, "back": REVERSED, "none": UNDIRECTED, "both": "<->"}
_FLAGS = {
    "directed": dict.fromkeys(_YES, DIRECTED) | dict.fromkeys(_NO, UNDIRECTED),
    "undirected": dict.fromkeys(_YES, UNDIRECTED) | dict.fromkeys(_NO, DIRECTED),
    "bidirected": dict.fromkeys(_YES, "<->") | dict.fromkeys(_NO, DIRECTED),
    "dir": _DRAWN | dict.fromkeys(("", "nan"), DIRECTED),
}
_ZERO_WEIGHT = "delete the rows of pairs that are not joined; a matrix must be square"


def read_columns(
    headings: Sequence[Hashable],
    columns: Sequence[list[Any]],
    directed: bool | None,
    nodes: Iterable[Hashable] | None,
) -> Reading:
    """The graph in a frame's `columns`, where None is a missing value."""
    table = EdgeTable(headings, list(islice(zip(*columns, strict=True), SAMPLE)), len(columns))
    data = not table.ends and directed is None and table.holds_measurements()
    if data or not table.has_clear_ends():
        what = "holds measurements" if data else f"has {len(columns)} columns"
        raise MecSizeError(
            f"the frame {what}, and a table of data is not a graph: if every row is an edge, "
            "name the columns of its two ends 'from' and 'to'"
        )

    def row_error(row: int, what: str, advice: str) -> MecSizeError:
        found = [column[row] for column in columns]
        return MecSizeError(
            f"expected {what}, but row {row} of the table is {found}" + (advice and f": {advice}")
        )

    ends = row_ends(zip(columns[table.tail], columns[table.head], strict=True))
    return table.reading(
        ends, dict(enumerate(columns)), directed, "directed", row_error, nodes=nodes or ()
    )


class EdgeTable:
    """The role of each of `width` columns, inferred from any `headings` and a `sample` of rows."""

    def __init__(self, headings: Sequence[object], sample: Sequence[Sequence[Any]], width: int):
        self.ends = end_columns(headings)
        self._headings = headings
        self._words = list(map(heading_word, headings)) or ["?"] * width
        self._sample = [[row[j] for row in sample] for j in range(width)]
        ends = [self.ends.tail, self.ends.head] if self.ends else []
        free = [j for j in range(width) if j not in ends]
        self.marks = self._find_marks(free) if width > 2 else []
        free = [j for j in free if j not in self.marks]
        self.labels = self._find_row_labels(free, 2 - len(ends))
        free = [j for j in free if j not in self.labels]
        self.tail, self.head, *self._ignored = [*ends, *free] if width > 1 else [0, 0]
        self.weight = self._find_weight()

    @property
    def wanted(self) -> list[int]:
        """The columns that `reading` needs beside the ends."""
        return [*self.marks, *([] if self.weight is None else [self.weight])]

    def has_clear_ends(self) -> bool:
        """Whether it is clear which columns are the ends."""
        if self.ends or not self._ignored:
            return self.tail != self.head
        if len(self._ignored) > 1 or self.weight is None:
            return False
        numeric = all(map(is_number, self._sample[self.tail] + self._sample[self.head]))
        # Three columns of numbers, under headings of which none is a weight's, are data.
        return not (numeric and self._headings) or self._words[self.weight] in _WEIGHTS

    def holds_measurements(self) -> bool:
        """Whether the would-be vertices are numbers with fractions, as in a table of data."""
        rows = slice(not self._headings, None)
        return not self.ends and _are_measured(
            self._sample[self.tail][rows] + self._sample[self.head][rows]
        )

    def reading(
        self,
        ends: RowEnds,
        columns: Columns,
        directed: bool | None,
        default: PairDefault,
        row_error: RowError,
        lines: Sequence[int] | None = None,
        nodes: Iterable[Hashable] = (),
    ) -> Reading:
        """Build the graph from the `ends` and the `wanted` columns. `lines` is given for a file."""
        if self.weight is not None:
            _check_weights(columns[self.weight], row_error)
        marks = self.read_marks(columns, row_error) or (
            UNDIRECTED if directed is False else DIRECTED
        )
        for missing in ends.among("", *SHEET_ERRORS) if lines else ends.among(None):
            if rows := ends.rows_with(missing):
                what = "a spreadsheet's error" if missing else "a missing value"
                raise row_error(rows[0], f"two names, not {what}", "")
        outcome = attempt(lambda: ends.graph(marks, lines, nodes, not self.marks))
        warnings = self._column_warnings(directed) if len(ends) else []
        vertices = outcome.nodes if not self.ends and isinstance(outcome, Graph) else ()
        if directed is None and _are_scattered(vertices, len(ends)):
            warnings.append(
                "the rows are read as edges, but share so few numbers that they may be data"
            )
        if self.ends:
            default = "directed" if self.ends.directed else "likely directed"
        unambiguous = self.marks or directed is not None or default == "directed"
        if unambiguous or not isinstance(outcome, Graph) or graph_is_undirected(outcome):
            return Reading(outcome, None, tuple(warnings))
        # A pair that is given both ways also suggests that the pairs are directed.
        likely = default == "likely directed" or undirected_part(outcome).total() > 0
        other = _undirected_alternative(
            lambda: ends.builder(UNDIRECTED, None, outcome.nodes).graph(), likely
        )
        return Reading(outcome, None, tuple(warnings), (other,))

    def read_marks(self, columns: Columns, row_error: RowError) -> list[str] | None:
        """The mark of each row, if a column gives one."""
        if not self.marks:
            return None
        cells, found = columns[self.marks[0]], list[str | None]()
        if len(self.marks) == 2:
            pair = (cells, columns[self.marks[1]])[:: 1 if self.tail < self.head else -1]
            for near, far in zip(*(map(_endpoint, column) for column in pair), strict=True):
                found.append(near and far and mark_of(near, far))
            what = "the endpoints TAIL, ARROW or CIRCLE"
        elif flags := self._flags(self.marks[0]):
            found = [flags.get("" if cell is None else str(cell).lower()) for cell in cells]
            what = "forward, back or none" if "back" in flags else "TRUE or FALSE"
        else:
            found = [UNDIRECTED if cell == "-" else cell_mark(cell) for cell in cells]
            what = "a mark such as '->' or '--'"
        if None in found:
            raise row_error(found.index(None), what, "")
        return list(filter(None, found))

    def _find_marks(self, free: list[int]) -> list[int]:
        """Find one column of marks or of booleans such as ``directed``, or two of endpoints."""
        if len(free) > 2 or self.ends:
            for j in free:
                if self._flags(j):
                    return [j]
        endpoints = [j for j in free if _mostly(self._sample[j], _endpoint)]
        if len(endpoints) == 2 and (self.ends or len(free) > 3):
            return endpoints
        # If the headings name the ends, even one mark in another column makes that column count.
        found = (j for j in free[:10] if _mostly(self._sample[j], cell_mark, bool(self.ends)))
        return list(islice(found, 1))

    def _flags(self, column: int) -> dict[str, str] | None:
        word = self._words[column].removeprefix("is").replace("oriented", "directed")
        flags = _FLAGS.get(word)
        return (
            flags
            if flags and _mostly(self._sample[column], lambda cell: flags.get(str(cell).lower()))
            else None
        )

    def _find_row_labels(self, free: list[int], needed: int) -> list[int]:
        spare = free[: len(free) - needed]
        if labels := [j for j in spare if self._is_headed_as_labels(j)]:
            return labels
        if 0 not in spare:
            return []
        first = self._sample[0]
        if self.ends:
            return [0] if is_counting(first) else []
        headed = len(first) > 1 and not is_number(first[0])
        weighted = len(free) == 3 and self._are_numbers(free[2])
        return [0] if is_counting(first[headed:]) and not weighted else []

    def _is_headed_as_labels(self, column: int) -> bool:
        if self._words[column] == "edge":  # which may instead say whether a pair is one
            return len(set(map(str, self._sample[column]))) == len(self._sample[column])
        return self._words[column] in _ROW_LABELS

    def _find_weight(self) -> int | None:
        numeric = [j for j in self._ignored if self._are_numbers(j)]
        if len(self._ignored) == 1:
            return next((j for j in numeric if self._words[j] not in _NO_WEIGHTS), None)
        return next((j for j in numeric if self._words[j] in _WEIGHTS), None)

    def _are_numbers(self, column: int) -> bool:
        cells = self._sample[column]
        return all(map(is_number, cells[len(cells) > 1 and not self._headings :]))

    def _column_warnings(self, directed: bool | None) -> list[str]:
        warnings = []
        if self._ignored:
            ignored = [self._headings[j] if self._headings else j + 1 for j in self._ignored]
            warnings.append(
                f"columns {self.tail + 1} and {self.head + 1} are read as the ends of an edge, in "
                f"every row, and the other columns are ignored: {listing(ignored, most=8)}"
            )
        if not self.ends and directed is None and not self.holds_measurements():
            warnings += [
                f"column {j + 1} is read as the names of vertices, though it holds measurements"
                for j in (self.tail, self.head)
                if _are_measured(self._sample[j])
            ]
        if not self.ends:
            warnings += [
                f"column {j + 1} is read as the names of vertices, though it holds whole edges. If "
                "they are the graph, give only that column, with one edge a line"
                for j in (self.tail, self.head)
                if all(map(is_whole_edge, self._sample[j]))
            ]
        return warnings


def _mostly(cells: list[Any], parse: Callable[[Any], object], or_any: bool = False) -> bool:
    count = sum(parse(cell) is not None for cell in cells)
    return count > 0 and (or_any or 2 * count >= len(cells))


def _endpoint(cell: object) -> str | None:
    return _ENDPOINTS.get(str(cell).lower().removeprefix("endpoint."))


def _are_measured(cells: list[Any]) -> bool:
    values = list(map(number, cells))
    return None not in values and any(x and x % 1 > 0 for x in values)


def _are_scattered(nodes: Collection[Hashable], rows: int) -> bool:
    """Whether the vertices are whole numbers that seldom recur, and do not count from 0 or 1."""
    if rows < 8 or len(nodes) < 1.5 * rows or not all(map(is_number, nodes)):
        return False
    return any((number(node) or 0) > 2 * len(nodes) for node in nodes)


def _check_weights(weights: list[Any], row_error: RowError) -> None:
    with suppress(TypeError, ValueError, OverflowError):
        if all(map(float, weights)):
            return
    for row, weight in enumerate(weights):
        if not number(weight):
            raise row_error(row, "a weight other than 0", _ZERO_WEIGHT)


def _undirected_alternative(build: Callable[[], Graph], likely_directed: bool) -> Alternative:
    """The alternative reading, as undirected edges, of pairs that were read as directed."""
    if likely_directed:
        return Alternative(build, _read_as_directed_message)
    return Alternative(build, _directed_or_not_message, ("--directed", "--undirected"))


def _read_as_directed_message() -> str:
    return with_keyword_hint(
        "the pairs are read as directed edges, and as undirected edges they give another answer: "
        f"use {directed_option(False)} for that, or {directed_option(True)} to confirm this reading"
    )


def _directed_or_not_message() -> str:
    return with_keyword_hint(
        "the pairs may be directed or undirected edges, and the answers differ: "
        f"use {directed_option(True)} or {directed_option(False)}"
    )
