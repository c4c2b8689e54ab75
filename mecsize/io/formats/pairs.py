"""A table with one pair of vertices a row.

It may have a title, a header, a column of row numbers, a column of marks, and columns such as
weights that are ignored. Unless the header or the marks say which, the pairs may be directed or
undirected.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from mecsize.errors import MecSizeError
from mecsize.io.advice import literal_csv_advice, with_keyword_hint
from mecsize.io.ambiguity import Alternative, Reading
from mecsize.io.column_roles import end_columns, is_number, mostly_numbers
from mecsize.io.edges.endpoints import RowEnds
from mecsize.io.edges.marks import cell_mark
from mecsize.io.edges.table import SAMPLE, EdgeTable
from mecsize.io.matrices.codings import is_counting
from mecsize.io.text.delimited import Row, has_row_names_of_r, short_header_warning
from mecsize.io.text.grid import PAIR, Grid
from mecsize.io.text.syntax import check_titles, expected, shown
from mecsize.wording import format_option

_NUMBERED_HEADINGS = re.compile(
    r"(node|vertex|variable|var|name|column|col|v)[ ._]?[1a]\n\1[ ._]?[2b]", re.IGNORECASE
)


class Table:
    """Which rows and columns of `grid` hold the pairs."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._warnings: list[str] = []
        self._short_header_warnings: list[str] = []
        self._start = self._find_header()
        self._header = grid.sample[self._start - 1] if self._start else None
        if self._header:  # a title above a header needs a warning only if it could be data
            above = grid.sample[: self._start - 1]
            self._titles = [row for row in above if self._is_full(row) or _is_wide(row, grid.width)]
        else:
            self._titles = list(takewhile(lambda row: not self._is_full(row), grid.sample))
            self._start = len(self._titles)
            if self._start == len(grid.sample):
                raise expected(PAIR, grid.sample[0].text, grid.sample[0].line)
        self._roles = self._columns()
        if not self._header and self._heads_other_columns(grid.sample[self._start].cells):
            self._header = self._take_header()
            self._roles = self._columns()
        self.ends = self._roles.ends
        if self._header and len(self._header.cells) == grid.width - 1:
            self._check_row_names(self._header, grid.sample[self._start :])
        if not self._roles.has_clear_ends():
            row = grid.sample[min(self._start, len(grid.sample) - 1)]
            advice = "if each row is an edge, head the columns of its two ends 'from' and 'to'"
            raise expected(PAIR, row.text, row.line, advice)

    def reading(self, directed: bool | None, header_confirmed: bool = False) -> Reading:
        """Build the graph, with any warnings about the header unless the user has confirmed it."""
        roles, grid = self._roles, self._grid
        ends, columns, lines = grid.columns(self._start, roles.tail, roles.head, roles.wanted)

        def read(skip: bool) -> Reading:
            def row_error(row: int, what: str, advice: str) -> MecSizeError:
                return expected(what, grid.text_of(lines[row + skip]), lines[row + skip], advice)

            rest = {j: column[skip:] for j, column in columns.items()}
            rows = ends.without_first() if skip else ends
            return roles.reading(rows, rest, directed, "either", row_error, lines[skip:])

        headed, if_header = self._classify_first_row(ends)
        reading = read(headed)
        count = len(ends) - headed
        warnings = [] if header_confirmed else [*self._warnings, *self._check_header(ends, lines)]
        if self._titles:
            titles = [(row.line, row.text, row.cells) for row in self._titles]
            warnings += check_titles(titles, set(ends.labels), PAIR)
        if count == 1 and not self._header and not "".join(ends.labels).replace("_", "").isalnum():
            warnings.append(f"line {lines[-1]} is read as a pair of vertices")
        warnings = [
            f"{warning}. {literal_csv_advice()}" for warning in warnings
        ] + self._short_header_warnings
        if not count:
            warnings.append("the table has no rows, so the graph has no edges")
        others = [Alternative(lambda: read(True).graph, if_header)] if if_header else []
        return Reading(
            reading.outcome,
            None,
            (*warnings, *reading.warnings),
            (*reading.alternatives, *others),
            "edges",
        )

    def holds_measurements(self) -> bool:
        return self._roles.holds_measurements()

    def _columns(self) -> EdgeTable:
        width = self._grid.width
        body = [row.cells for row in self._grid.sample[self._start :] if len(row.cells) == width]
        # R gives its row numbers no heading.
        headings = ["", *self._header.cells][-width:] if self._header else []
        return EdgeTable(headings, body, width)

    def _is_full(self, row: Row) -> bool:
        return len(row.cells) == self._grid.width > 1 and all(row.cells[:2])

    def _find_header(self) -> int:
        """The index of the first row after an evident header, or else 0."""
        sample, width = self._grid.sample, self._grid.width
        for i, row in enumerate(sample):
            missing = width - len(row.cells)
            ends = end_columns(row.cells) if missing in (0, 1) else None
            if ends and (row.cells[ends.tail].lower() == "from" or self._may_head(i)):
                return i + 1
            if row.line == self._grid.header_line and (missing == 0 or missing == 1 < width - 1):
                return i + 1
        for i, row in enumerate(sample[:-1]):
            empty_corner = len(row.cells) == width - 1 or (
                len(row.cells) == width and not row.cells[0]
            )
            if (
                width > 2
                and empty_corner
                and is_counting([row.cells[0] for row in sample[i + 1 :]])
            ):
                return i + 1
        return 0

    def _may_head(self, place: int) -> bool:
        """Whether a row such as cause, effect is placed as a header is, and not among pairs."""
        sample = self._grid.sample
        return place + 1 < len(sample) and sum(map(self._is_full, sample[:place])) < 2

    def _check_row_names(self, header: Row, rows: list[Row]) -> None:
        """Only R's row names, or row numbers, show that the missing heading is the first."""
        rows = [row for row in rows if len(row.cells) == self._grid.width]
        if not (has_row_names_of_r(header, rows) or is_counting([row.cells[0] for row in rows])):
            self._short_header_warnings = [
                short_header_warning(header, ["", *header.cells], rows[0])
            ]

    def _take_header(self) -> Row:
        first = self._grid.sample[self._start]
        self._warnings.append(f"line {first.line} is read as a header: {shown(first.text)}")
        self._start += 1
        return first

    def _heads_other_columns(self, cells: list[str]) -> bool:
        """Whether the first row has words where the others have numbers or marks."""
        roles, below = self._roles, self._grid.sample[self._start + 1 :]
        if not below or any(
            cells[j] in row.cells for row in below for j in (roles.tail, roles.head)
        ):
            return False
        numeric = [*roles.labels, *([] if roles.weight is None else [roles.weight])]
        return any(not is_number(cells[j]) for j in numeric) or any(
            cell_mark(cells[j]) is None and all(cells[j] not in row.cells for row in below)
            for j in roles.marks
        )

    def _classify_first_row(self, ends: RowEnds) -> tuple[bool, str | None]:
        """Return whether the first row is clearly a header, and a message if it only may be one."""
        if self._header or self._roles.marks or len(ends) < 2:
            return False, None
        first, names = self._grid.sample[self._start], ends.pair(0)
        if names[0] == names[1] or any(len(ends.rows_with(name)) > 1 for name in names):
            return False, None
        below = [name for row in range(1, min(len(ends), SAMPLE)) for name in ends.pair(row)]
        if _are_headings(list(names), below):
            self._take_header()
            return True, None
        if all(map(is_number, names)):
            return False, None
        return False, with_keyword_hint(
            f"line {first.line} is read as an edge, {shown(first.text)}: "
            f"if it is a header, name the columns 'from' and 'to', or use {format_option('csv')}"
        )

    def _check_header(self, ends: RowEnds, lines: Sequence[int]) -> list[str]:
        """Warn of a header that is repeated, or whose headings are vertices too."""
        header = self._header
        if not (header and (self.ends or header.line == self._grid.header_line)):
            return []
        cells = ["", *header.cells][-self._grid.width :]
        for name in ends.among(cells[self._roles.tail], cells[self._roles.head]):
            if rows := ends.rows_with(name):
                again = f"line {lines[rows[0]]} has {shown(name)} as a vertex"
                return [f"line {header.line} is read as a header, though {again}"]
        return []


def _is_wide(row: Row, width: int) -> bool:
    """Whether this may be a row of a wider table of numbers."""
    return len(row.cells) > width and mostly_numbers(row.cells)


def _are_headings(ends: list[str], names: list[str]) -> bool:
    """Whether the `ends` of the first row are of another kind than the `names` below them."""
    if all(map(is_number, names)):
        return not any(map(is_number, ends))
    if ends == ["0", "1"]:  # pandas' own column names
        return not any(map(is_number, names))
    numbered = _NUMBERED_HEADINGS.fullmatch("\n".join(ends))
    return bool(numbered and not any(name.startswith(numbered[1]) for name in names))
