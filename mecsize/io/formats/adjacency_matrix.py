"""An adjacency matrix in a grid of cells, with or without labels for its rows and columns.

Without labels, the vertices are the row numbers 1..n.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import islice

from mecsize.errors import ReadError
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Reading
from mecsize.io.column_roles import is_number, number
from mecsize.io.matrices.codings import Cell, Matrix, column_places, is_counting
from mecsize.io.text.delimited import Row
from mecsize.io.text.grid import Grid
from mecsize.io.text.syntax import expected
from mecsize.wording import format_option

ORIENTED = re.compile(r"from ?[/\\] ?to", re.IGNORECASE)  # a corner that gives the direction
_PCALG = re.compile(r"Adjacency Matrix .?amat.? .* of type .?cpdag")  # the heading that R prints


class Layout:
    """Where the labels and the numbers lie, if `grid` is a matrix.

    It has `n` columns of numbers and `count` rows of them (counted no further than n + 3).
    """

    def __init__(self, grid: Grid) -> None:
        grid, self._warnings = _tidied(grid)
        self._grid = grid
        width = grid.width
        numeric = (i for i, row in enumerate(grid.sample) if _holds_numbers(row.cells, width))
        self._start = next(numeric, len(grid.sample))
        self._oriented = bool(ORIENTED.fullmatch(grid.sample[0].cells[0]))
        self._start = self._oriented or self._start
        stop = self._start + width + 3 if self._start < len(grid.sample) else 0
        firsts = [row.cells[0] for row in islice(grid, self._start, stop)]
        if firsts and not self._oriented and self._has_numeric_header(firsts):
            self._start += 1
            del firsts[0]
        above = grid.sample[self._start - 1].cells if self._start else []
        if len(above) == 1 < width - 1 and self._start > 1:  # pandas prints the name of the index
            above = grid.sample[self._start - 2].cells
        self._labelled = self._oriented or _are_labels(firsts, above, width)
        self._row_labels = firsts if self._labelled else []
        self.n, self.count = width - self._labelled, len(firsts)
        fits = len(above) in (self.n, width) and all(above[-self.n :])
        self._header = above[-self.n :] if fits else []

    @property
    def is_labelled_alike(self) -> bool:
        """Whether the rows have the names of the columns, as no list of pairs would."""
        above = self._grid.sample[: self._start]
        # The pairs 'a b' and 'b 0' look so too, but for the name in the corner.
        if (
            self.n == 1
            and not self._oriented
            and any(len(row.cells) > 1 and row.cells[0] for row in above)
        ):
            return False
        return bool(self._row_labels) and set(self._row_labels) <= set(self._header)

    def has_zero_diagonal(self) -> bool:
        """Whether the rows, even if some are missing, are numbers with zeros on the diagonal."""
        if not 0 < self.count <= self.n:
            return False
        first_rows = self._grid.sample[self._start : self._start + 3]
        if any(None in map(number, row.cells[self._labelled :]) for row in first_rows):
            return False
        diagonal = (row.cells[i + self._labelled :][:1] for i, row in enumerate(self._rows()))
        return all(number(cell) == 0 for cells in diagonal for cell in cells)

    def reading(self, coding: str | None) -> Reading:
        if not self.count or not self.n:
            row = self._grid.sample[-1]
            raise expected("a row of numbers", row.text, row.line)
        if self.count < self.n:
            what = f"the {self.n:,} rows of a square matrix, not {self.count:,}"
            if self.has_zero_diagonal():
                raise expected(what, None, self._grid.end)
            raise self._no_matrix_error(what, self._grid.end)
        if self.count > self.n:
            row = next(islice(self._rows(), self.n, None))
            what = f"only the {self.n:,} rows of a square matrix"
            if self._grid.width > 3 and (self._header or self._labelled):
                raise self._no_matrix_error(what, row.line)
            advice = (
                "a table of data is not a graph; if these rows are pairs, use "
                f"{format_option('edges')}"
            )
            raise expected(what, row.text, row.line, with_keyword_hint(advice))
        if len(self._grid.sample) == 1 and not (coding or self.has_zero_diagonal()):
            row = self._grid.sample[0]
            raise expected("a graph", row.text, row.line, "a single number is not one")
        for row in self._grid.sample[: self._start - bool(self._header)]:
            # Such a row is not a title, but the start of a wider matrix.
            if len(row.cells) > self._grid.width and (
                self.n == 1 or all(map(is_number, row.cells))
            ):
                raise expected(f"rows as long as line {row.line}", None, self._grid.end)
        names: Sequence[Hashable] = self._row_labels or self._header or range(1, self.n + 1)
        places: Sequence[int] = range(self.n)
        warnings = [*self._warnings]
        if self._row_labels and self._header:
            names, places = column_places(self._row_labels, self._header, warnings.append)
        if any(_PCALG.search(row.text) for row in self._grid.sample[: self._start]):
            coding = coding or "pcalg"
        coding = coding or ("matrix" if self._oriented else None)
        reading = Matrix(names, cells_of(self._rows(), self._labelled, places)).reading(coding)
        return reading._replace(warnings=(*warnings, *reading.warnings), format=coding or "matrix")

    def _no_matrix_error(self, what: str, line: int) -> ReadError:
        """The error for a table that may never have been a matrix."""
        return ReadError(
            f"this table of {self._grid.width:,} columns is not a graph as it stands. If each row "
            "is an edge, head the columns of its two ends 'from' and 'to'. For a matrix, expected "
            f"{what}; and a table of data is not a graph",
            line=line,
            expected=what,
        )

    def _rows(self) -> Iterator[Row]:
        return islice(self._grid, self._start, None)

    def _has_numeric_header(self, firsts: list[str]) -> bool:
        """Whether the first row that could be data holds the names of the columns instead."""
        top, *rest = (row.cells for row in self._grid.sample[self._start :])
        width = len(top)
        above = self._grid.sample[self._start - 1].cells if self._start else []
        if len(set(top)) < width or not rest or set(firsts) <= set(above):
            return False
        if len(firsts) == width + 1 and top[0]:
            return all(cell.isdigit() or not is_number(cell) for cell in top)
        if not is_number(top[0]):  # a corner, unless it is a corrupt cell among the usual entries
            missing = bool(top[0]) and number(top[0]) is not None
            usual = all(number(cell) in (-1, 0, 1) for cell in top[1:])
            if usual and (missing or not is_counting(top[1:])):
                return False
            return top[0] == "" or set(firsts[1:]) <= set(top[1:])
        # A header 0, 1, 2 would hide that the matrix has lost a row.
        binary = all(number(cell) in (0, 1) for cells in rest for cell in cells)
        return width > 2 and len(above) != width and binary and is_counting(top)


def cells_of(rows: Iterable[Row], labels: int, places: Sequence[int]) -> Iterator[Cell]:
    """Yield the cells of the rows, skipping `labels` columns. Column j moves to ``places[j]``."""
    for i, row in enumerate(rows):
        cells = row.cells[labels:]
        if len(cells) != len(places):
            raise expected(f"{len(places):,} numbers, not {len(cells):,}", row.text, row.line)
        for j, cell in zip(places, cells, strict=True):
            if cell != "0":
                value = number(cell)
                if value is None:
                    raise expected("a number, TRUE or FALSE", cell, row.line)
                yield i, j, value


def _tidied(grid: Grid) -> tuple[Grid, list[str]]:
    """Drop row numbers that saving the matrix again added, and write out blank zeros."""
    header, *rows = (row.cells for row in grid.sample)
    if len(rows) < 2 or len(header) < 3:
        return grid, []
    if is_counting([cells[0] for cells in rows]) and len(header) - grid.width in (0, -1):
        shift = len(header) - grid.width + 1
        named = all(cells[1:] and cells[1] in header and not is_number(cells[1]) for cells in rows)
        if named or header[shift].startswith("Unnamed: 0"):
            full = grid.width
            return _tidied(grid.revised(lambda cells: cells[len(cells) >= full :]))
    if not all(cells[0] in header[1:] for cells in rows):
        return grid, []
    place = {name: j for j, name in enumerate(header) if j}
    if not all("".join(cells[place[cells[0]] :][:1]) in ("", "-", "–", "—") for cells in rows):
        return grid, []
    zeros = any(number(cell) == 0 for cells in rows for cell in cells[1:])

    def filled(cells: list[str]) -> list[str]:
        if cells == header:
            return cells
        padded = cells + [""] * (len(header) - len(cells))
        own = place.get(cells[0])
        return [
            "0" if cell in ("", "-", "–", "—") and j and (j == own or not zeros) else cell
            for j, cell in enumerate(padded)
        ]

    return grid.revised(filled), [] if zeros else ["the empty cells are read as zeros"]


def _holds_numbers(cells: list[str], width: int) -> bool:
    """Whether these could be a row of the matrix: mostly numbers, after perhaps a label."""
    values = cells[width > 1 :]
    words = sum(number(cell) is None for cell in values)
    return len(cells) == width and sum(map(is_number, values)) > words


def _are_labels(firsts: list[str], above: list[str], width: int) -> bool:
    """Whether the cells of the first column name the rows, given the row `above` them."""
    if width == 1 or not firsts:
        return False
    if 2 * sum(number(cell) is None for cell in firsts) > len(firsts):
        return True
    if len(above) == width and not above[0]:
        return True
    if len(firsts) >= width or len(set(firsts)) < len(firsts):
        return False
    named = len(above) in (width - 1, width) and set(firsts) <= set(above[1 - width :])
    # 0, 1 is too likely to be the start of a column of numbers.
    return named or (is_counting(firsts) and (len(firsts) > 2 or len(above) == width - 1))
