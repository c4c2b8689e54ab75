"""The rows and columns of delimited text that hold a graph, as pairs or as a matrix."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from itertools import islice

from mecsize.io.column_roles import end_columns
from mecsize.io.edges.endpoints import RowEnds, row_ends
from mecsize.io.edges.table import SAMPLE
from mecsize.io.text.delimited import DelimitedText, Row
from mecsize.io.text.delimiters import SPACES
from mecsize.io.text.scanner import Scanner
from mecsize.io.text.syntax import expected, last_line, lines

PAIR = "two names, or an edge such as 'a -> b'"


class Grid:
    """The rows of `text`. `sample` is the first of them, and `width` their usual number of cells.

    Comments, empty cells around the table and spaces around a cell are dropped, unless the text is
    `literal` CSV, whose first row is then its header.
    """

    def __init__(self, text: str, header_line: int = 0, literal: bool = False) -> None:
        self.text, self.header_line, self._literal = text, header_line, literal
        self._rows = DelimitedText(text, "literal" if literal else "commented")
        self.is_spaced = self._rows.delimiter == SPACES
        self._revisions: tuple[Callable[[list[str]], list[str]], ...] = ()
        self.sample = list(islice(self._rows, SAMPLE))
        if not self.sample:
            raise expected("a header" if literal else "a graph", None, self.end)
        if literal:
            self.header_line, self.width = self.sample[0].line, len(self.sample[0].cells)
        else:
            self._revise(_without_margins([row.cells for row in self.sample]))

    def revised(self, revise: Callable[[list[str]], list[str]]) -> Grid:
        """Return a copy in which `revise` is applied to the cells of each row."""
        other = copy(self)
        other._revise(revise)
        return other

    def _revise(self, revise: Callable[[list[str]], list[str]]) -> None:
        self._revisions = (*self._revisions, revise)
        self.sample = [row._replace(cells=revise(row.cells)) for row in self.sample]
        widths = Counter(len(row.cells) for row in reversed(self.sample))
        self.width = widths.most_common(1)[0][0]

    def __iter__(self) -> Iterator[Row]:
        for line, text, cells in self._rows:
            for revise in self._revisions:
                cells = revise(cells)
            yield Row(line, text, cells)

    def columns(
        self, start: int, tail: int, head: int, others: list[int]
    ) -> tuple[RowEnds, dict[int, list[str]], Sequence[int]]:
        """Read the rows from `start` on: their ends, the `others` columns, and their lines."""
        if start < len(self.sample) and self._may_be_scanned():
            scanner, first = Scanner(self.text), self.sample[start].line
            if plain := scanner.columns(
                first, self._rows.delimiter, self.width, tail, head, others
            ):
                return plain
        columns: dict[int, list[str]] = {j: [] for j in others}
        numbers = array("i")

        def pairs() -> Iterator[tuple[str, str]]:
            for line, text, cells in islice(self, start, None):
                if len(cells) != self.width:
                    raise expected(PAIR if self.width == 2 else f"{self.width} cells", text, line)
                numbers.append(line)
                for j, column in columns.items():
                    column.append(cells[j])
                yield cells[tail], cells[head]

        return row_ends(pairs()), columns, numbers

    @property
    def end(self) -> int:
        return last_line(self.text)

    def text_of(self, line: int) -> str:
        return next(text for number, text in lines(self.text) if number == line)

    def _may_be_scanned(self) -> bool:
        """Whether the scanner, which drops spaces and comments, would find the same cells."""
        if not self._literal:
            return True
        text, sign = self.text, self._rows.delimiter
        padded = " " in text and any(s in text for s in (f" {sign}", f"{sign} ", " \n", "\n "))
        dropped = any(c in text for c in "#{\t" if c != sign)
        return not (padded or dropped or text.endswith(" "))


def _without_margins(sample: list[list[str]]) -> Callable[[list[str]], list[str]]:
    """Make a function that drops the empty columns left and right of a table within a sheet."""
    may_be_title = len(sample) > 2 and not end_columns(sample[0])
    filled = [i for cells in sample[may_be_title:] for i, cell in enumerate(cells) if cell]
    left, right = min(filled), max(filled) + 1

    def trimmed(cells: list[str]) -> list[str]:
        while len(cells) > right and not cells[-1]:
            cells.pop()
        return cells[left:] if left and not any(cells[:left]) else cells

    return trimmed
