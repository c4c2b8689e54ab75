"""A table with one pair of vertices a row.

It may have a title, a header, a column of row numbers, a column of marks, and columns such as
weights that play no part. Unless the header or the marks say so, the pairs may be arcs or edges.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, takewhile

from mecsize.formats.cells import SHEET_ERRORS, Grid, Row, is_number, number
from mecsize.formats.edges import parse_mark
from mecsize.formats.syntax import expected, shown
from mecsize.formats.titles import check_titles
from mecsize.graphs.graph import Graph, graph_is_undirected
from mecsize.graphs.indexing import index_arcs
from mecsize.reading.codings import is_counting
from mecsize.reading.columns import Ends, end_columns
from mecsize.reading.draft import ARROW, UNDIRECTED, Draft
from mecsize.reading.meanings import Alternative, Reading, attempt
from mecsize.reading.names import lookalike_notes

_PAIR = "two names, or an edge such as 'a -> b'"
_ZERO_WEIGHT = "delete the rows of pairs that are not joined; a matrix must be square"
_KINDS = {"directed": ARROW, "undirected": UNDIRECTED, "bidirected": "<->"}
_NUMBERED_HEADINGS = re.compile(
    r"(node|vertex|variable|var|name|column|col|v)[ ._]?[1a]\n\1[ ._]?[2b]", re.IGNORECASE
)
_BRACKET = re.compile(r"[()\[\]{}]")


class Table:
    """Which rows and columns of `grid` hold the pairs."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._notes: list[str] = []
        self._start, self.ends = self._find_header()
        self._header = grid.sample[self._start - 1] if self._start else None
        if self._header:  # a title above a header needs a remark only if it could be a pair
            self._titles = list(filter(self._is_full, grid.sample[: self._start - 1]))
        else:
            self._titles = list(takewhile(lambda row: not self._is_full(row), grid.sample))
            self._start = len(self._titles)
            if self._start == len(grid.sample):
                raise expected(_PAIR, grid.sample[0].text, grid.sample[0].line)
        body = [row.cells for row in grid.sample[self._start :] if len(row.cells) == grid.width]
        self._mark_column = _mark_column(body)
        self._tail, self._head, self._weight_column = self._find_columns(body)

    def reading(self, directed: bool | None) -> Reading:
        arcs = directed is not False
        doubt = self._weigh_first_row()
        draft = self._draft(arcs, self._start)
        titles = [(row.line, row.text, row.cells) for row in self._titles]
        notes = [*self._notes, *check_titles(titles, draft.nodes, _PAIR)]
        notes += lookalike_notes(map(str, draft.nodes), draft.nodes)
        if not draft.nodes:
            notes.append("the table has no rows, so the graph has no edges")
        elif self._header and self.ends and any(cell in draft.nodes for cell in self._header.cells):
            notes.append(f"line {self._header.line} is read as a header, though it names a vertex")
        marked = self._mark_column is not None
        outcome = attempt(lambda: draft.graph(arcs=not marked))
        settled = marked or directed is not None or (self.ends and self.ends.directed)
        others = []
        if not settled and isinstance(outcome, Graph) and not graph_is_undirected(outcome):
            others.append(_as_edges(outcome, self.ends is not None))
        if doubt:
            rest = self._start + 1
            others.append(Alternative(lambda: self._draft(arcs, rest).graph(arcs=True), doubt))
        return Reading(outcome, None, tuple(notes), tuple(others), "edges")

    def holds_measurements(self) -> bool:
        """Whether the would-be vertices are numbers with fractions, as in a table of data."""
        values = list(map(number, self._names_below_first_row()))
        return not self.ends and None not in values and any(x and x % 1 > 0 for x in values)

    def _names_below_first_row(self) -> list[str]:
        rows = filter(self._is_full, self._grid.sample[self._start + 1 :])
        return [row.cells[j] for row in rows for j in (self._tail, self._head)]

    def _is_full(self, row: Row) -> bool:
        return len(row.cells) == self._grid.width > 1 and all(row.cells[:2])

    def _find_header(self) -> tuple[int, Ends | None]:
        """The place of the row after a header that shows itself, and the ends that it names."""
        sample, width = self._grid.sample, self._grid.width
        for i, row in enumerate(sample):
            missing = width - len(row.cells)  # R gives its row numbers no heading
            ends = end_columns(row.cells) if missing in (0, 1) else None
            if ends and (row.cells[ends.tail].lower() == "from" or self._may_head(i)):
                return i + 1, ends._replace(tail=ends.tail + missing, head=ends.head + missing)
        for i, row in enumerate(sample[:-1]):
            cornered = len(row.cells) == width - 1 or (len(row.cells) == width and not row.cells[0])
            if width > 2 and cornered and is_counting([row.cells[0] for row in sample[i + 1 :]]):
                return i + 1, None
        return 0, None

    def _may_head(self, place: int) -> bool:
        """Whether a row such as cause, effect is placed as a header is, and not among pairs."""
        sample = self._grid.sample
        return place + 1 < len(sample) and sum(map(self._is_full, sample[:place])) < 2

    def _find_columns(self, body: list[list[str]]) -> tuple[int, int, int | None]:
        """The columns of the tails, of the heads, and of the weights if there are any."""
        free = [j for j in range(self._grid.width) if j != self._mark_column]
        row_numbers = len(free) > 2 and is_counting([cells[0] for cells in body])
        if self.ends:
            tail, head = self.ends.tail, self.ends.head
            free = [j for j in free[row_numbers and min(tail, head) > 0 :] if j not in (tail, head)]
        else:
            weighted = len(free) == 3 and _are_numbers(body[len(body) > 1 :], free[2])
            if row_numbers and (self._header or not weighted):
                del free[0]
            if len(free) != 2 and not (len(free) == 3 and weighted):
                row = self._grid.sample[min(self._start, len(self._grid.sample) - 1)]
                raise expected(_PAIR, row.text, row.line, "head the two columns 'from' and 'to'")
            tail, head, *free = free
        if free and body:
            self._notes.append(
                f"columns {tail + 1} and {head + 1} are read as the ends of an edge, in every row, "
                "and the other columns are ignored"
            )
        return tail, head, free[0] if len(free) == 1 and _are_numbers(body[1:], free[0]) else None

    def _weigh_first_row(self) -> str | None:
        """Pass over a first row that is plainly a header; if it only may be one, say so."""
        if self._header or len(self._grid.sample) < self._start + 2:
            return None
        first = self._grid.sample[self._start]
        ends = {first.cells[self._tail], first.cells[self._head]}
        later = self._rows(self._start + 1)
        if len(ends) < 2 or not all(ends.isdisjoint(row.cells) for row in later):
            return None
        if self._is_heading(first.cells):
            self._notes.append(f"line {first.line} is read as a header: {shown(first.text)}")
            self._start += 1
        elif not all(map(is_number, ends)) and self._mark_column is None:
            return (
                f"line {first.line} is read as an edge, {shown(first.text)}: "
                "if it is a header, delete it or name the columns 'from' and 'to'"
            )
        return None

    def _is_heading(self, cells: list[str]) -> bool:
        """Whether the `cells` of the first row are of another kind than those below them."""
        if self._weight_column is not None and not is_number(cells[self._weight_column]):
            return True
        if self._mark_column is not None:
            return _mark(cells[self._mark_column]) is None
        ends = [cells[self._tail], cells[self._head]]
        names = self._names_below_first_row()
        if all(map(is_number, names)):
            return not any(map(is_number, ends))
        if ends == ["0", "1"]:  # pandas' own column names
            return not any(map(is_number, names))
        numbered = _NUMBERED_HEADINGS.fullmatch("\n".join(ends))
        return bool(numbered and not any(name.startswith(numbered[1]) for name in names))

    def _rows(self, start: int) -> Iterator[Row]:
        return islice(self._grid, start, None)

    def _draft(self, arcs: bool, start: int) -> Draft:
        draft, width, tail, head = Draft(), self._grid.width, self._tail, self._head
        mark: str | None = ARROW if arcs else UNDIRECTED
        for line, text, cells in self._rows(start):
            if len(cells) != width or not (cells[tail] and cells[head]):
                raise expected(_PAIR if width == 2 else f"{width} cells", text, line)
            if "#" in text and (cells[tail] in SHEET_ERRORS or cells[head] in SHEET_ERRORS):
                raise expected("two names, not a spreadsheet's error", text, line)
            if self._header and self.ends and text == self._header.text:
                raise expected("one table, with one header", text, line)
            if self._weight_column is not None and not number(cells[self._weight_column]):
                raise expected("a weight other than 0", text, line, _ZERO_WEIGHT)
            if self._mark_column is not None:
                mark = _mark(cells[self._mark_column])
            if mark is None:
                raise expected("a mark such as '->' or '--'", text, line)
            if _BRACKET.search(text):
                _check_brackets(cells[tail], line)
                _check_brackets(cells[head], line)
            draft.join(cells[tail], mark, cells[head], line)
        return draft


def _as_edges(graph: Graph, headed: bool) -> Alternative:
    """The other meaning of pairs that were read as the arcs of `graph`."""

    def build() -> Graph:
        return index_arcs(graph.arrows + graph.edges, graph.nodes, True)

    # Headings, or a pair given both ways, make arcs much the likelier meaning.
    if headed or graph.edges:
        message = (
            "the pairs are read as arcs, and as undirected edges they give another answer: "
            "use --undirected for that, or --directed to confirm this reading"
        )
        return Alternative(build, message)
    message = (
        "the pairs may be arcs or undirected edges, and the answers differ: "
        "use --directed or --undirected"
    )
    return Alternative(build, message, ("--directed", "--undirected"))


def _mark(cell: str) -> str | None:
    # In a table, a lone dash is an empty cell or the start of a number.
    return None if cell == "-" else _KINDS.get(cell.lower()) or parse_mark(cell)


def _mark_column(body: list[list[str]]) -> int | None:
    """The column that mostly holds marks, or the words directed and undirected as Gephi's does."""
    columns = zip(*body, strict=True) if body and len(body[0]) > 2 else ()
    for j, column in enumerate(islice(columns, 10)):
        if 2 * sum(_mark(cell) is not None for cell in column) >= len(column):
            return j
    return None


def _are_numbers(body: list[list[str]], column: int) -> bool:
    return all(is_number(cells[column]) for cells in body)


def _check_brackets(name: str, line: int) -> None:
    """Refuse a piece of a printed list, such as the ``(0`` of ``(0, 1)``."""
    if sum(map(name.count, "([{")) != sum(map(name.count, ")]}")):
        raise expected("a name", name, line, "write each pair on its own line, with no brackets")
