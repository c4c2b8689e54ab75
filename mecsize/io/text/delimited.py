"""The one reader of delimited text: CSV and its relatives, as programs and people write them.

It only splits text into rows of cells. `io.text.grid` then finds a graph in them, and
`io.files.table_file` finds a table of data, covariances, costs or edges that goes with a graph.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from mecsize.io.text.delimiters import (
    NETWORKX_DATA,
    SPACES,
    WIDEST,
    is_comment_line,
    likely_delimiters,
)
from mecsize.io.text.syntax import expected, shown
from mecsize.limits import MAX_VERTICES, check_limit
from mecsize.wording import listing

Style = Literal["literal", "trimmed", "commented"]
"""What is dropped from a line.

- literal: nothing, as in RFC 4180. The first row is a header, and shows the delimiter.
- trimmed: the spaces around a cell. A backslash may escape a quote, as in R's write.table.
- commented: those spaces, any comment, and the dictionary of data that networkx writes after a
  pair.
"""

_EXCEL_HINT = re.compile(r'("?)sep=([^"\n])\1[,;\t]*+(?=\n|\Z)', re.IGNORECASE)
_FIRST_DELIMITER = re.compile(r'(?:"[^"]*+"|[^",;\t])*+([,;\t])')
_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"')
_QUOTED_BY_R = re.compile(r'"((?:[^"\\]++|\\"|""|\\)*+)"')


class Row(NamedTuple):
    """The `cells` of a row, with the number of its first `line` and the `text` of all its lines."""

    line: int
    text: str
    cells: list[str]


class DelimitedText:
    """The rows of `text` that are not blank, which can be read many times without being stored.

    A cell that begins with a double quote runs to the closing quote, over delimiters and line
    ends. If there is none, iterating raises `ReadError`. Unless a `delimiter` is given, it is the
    first of the `delimiters` that may fit.
    """

    def __init__(self, text: str, style: Style, delimiter: str | None = None) -> None:
        self.text, self._literal, self._commented = text, style == "literal", style == "commented"
        hint = _EXCEL_HINT.match(text)
        self._start = hint.end() if hint else 0
        if delimiter or hint:
            self.delimiters = [hint[2] if hint else str(delimiter)]
        elif self._literal:
            first = _FIRST_DELIMITER.match(text, 0, WIDEST)
            self.delimiters = [first[1] if first else ","]
        else:
            self.delimiters = likely_delimiters(text, self._commented)
        self.delimiter = self.delimiters[0]
        sign = r"\s" if self.delimiter == SPACES else re.escape(self.delimiter)
        padding = "" if self._literal else rf"[^\S\n{sign}]*+"
        self._before = re.compile(r"[^\S\n]*+" if self.delimiter == SPACES else padding)
        self._after = re.compile(rf"{padding}(?=[{sign}\n]|\Z{'|(?<= )# ' * self._commented})")
        self._unquoted = re.compile(rf"[^{sign}\n]*+")
        self._comment = re.compile(r"(?<!\S)#" if self.delimiter == SPACES else r"\s# ")

    def __iter__(self) -> Iterator[Row]:
        text, start, number = self.text, self._start, 1
        while start < len(text):
            end = self._line_end(start)
            line, spanned = text[start:end], 1
            if len(line) > WIDEST:
                signs = " \t" if self.delimiter == SPACES else self.delimiter
                check_limit("cells in a row", sum(map(line.count, signs)), MAX_VERTICES)
            if not line.strip() or (self._commented and is_comment_line(line)):
                cells = []
            elif '"' not in line:
                cells = self._split(line)
            elif found := self._quoted_row(start, end):
                cells, end = found
                line, spanned = text[start:end], 1 + text.count("\n", start, end)
            elif not self._literal and line.lstrip().startswith("#"):
                cells = [line.strip()]  # a comment need not close its quotes
            else:
                raise expected("a closing quote at the end of a cell", line.strip(), number)
            if any(cells):
                yield Row(number, line, cells)
            start, number = end + 1, number + spanned

    def _line_end(self, position: int) -> int:
        end = self.text.find("\n", position)
        return len(self.text) if end < 0 else end

    def _split(self, text: str) -> list[str]:
        """The cells of a line, or of the rest of one, that has no quoted cell."""
        if self._literal:
            return text.split(self.delimiter)
        if self._commented:
            if text.endswith("}") and (data := NETWORKX_DATA.search(text)):
                text = text[: data.start()]
            if "#" in text and (comment := self._comment.search(text)):
                text = text[: comment.start()]
        if self.delimiter == SPACES:
            return text.split()
        return list(map(str.strip, text.split(self.delimiter)))

    def _quoted_row(self, at: int, end: int) -> tuple[list[str], int] | None:
        """The cells of the row that begins `at`, and its end. None if a quote stays open."""
        text, cells = self.text, []
        while text.find('"', at, end) >= 0:
            begin = _end_of(self._before, text, at)
            if text[begin] == '"' and (quoted := self._quoted_cell(begin)):
                cell, at = quoted
                end = end if at <= end else self._line_end(at)
            elif text[begin] == '"' and (self._literal or text.find('"', begin + 1, end) < 0):
                return None
            else:
                stop = _end_of(self._unquoted, text, begin)
                if self._commented and self._ends_row(at, stop, end):
                    break
                cell, at = text[begin:stop], stop
                cell = cell if self._literal else cell.strip()
            cells.append(cell)
            if at == end or text[at] == "#":
                return cells, end
            at += 1
        rest = text[at:end]
        is_data = self._commented and rest.startswith(("{'", "{}")) and rest.endswith("}")
        return cells + ([] if is_data else self._split(rest)), end

    def _quoted_cell(self, begin: int) -> tuple[str, int] | None:
        """The content of the quotes at `begin` and the cell's end, if the cell ends with them."""
        readings = [_QUOTED] if self._literal else [_QUOTED, _QUOTED_BY_R]
        for pattern in readings[:: -1 if self.delimiter == SPACES else 1]:
            quoted = pattern.match(self.text, begin)
            if quoted and (after := self._after.match(self.text, quoted.end())):
                cell = quoted[1] if pattern is _QUOTED else quoted[1].replace('\\"', '"')
                cell = cell.replace('""', '"')
                return (
                    cell if self._literal or self.delimiter == SPACES else cell.strip(),
                    after.end(),
                )
        return None

    def _ends_row(self, at: int, stop: int, end: int) -> bool:
        """Whether a comment or networkx's data begins in this cell, so later quotes are text."""
        data = self.text[end - 1] == "}" and NETWORKX_DATA.search(self.text, at - 1, stop + 1)
        return bool(data or self._comment.search(self.text, at, stop))


def has_row_names_of_r(header: Row, rows: list[Row]) -> bool:
    """Whether the rows begin with distinct cells that have no heading, as R writes them.

    write.table quotes the headings and the row names, and print leaves a gap above the latter.
    """
    if any(len(row.cells) != len(header.cells) + 1 for row in rows):
        return False
    quoted = all(row.text.lstrip().startswith('"') for row in (header, *rows))
    printed = all(header.text[: row.text.find(" ") + 1].isspace() for row in rows)
    return (quoted or printed) and len({row.cells[0] for row in rows}) == len(rows)


def short_header_warning(header: Row, names: list[str], first: Row) -> str:
    """The warning for a header that may lack its first heading or its last, as `names` read it."""
    taken = "begin with row names" if len(names) > len(header.cells) else "end in a spare delimiter"
    return (
        f"the header on line {header.line} is one cell shorter than the rows, which are taken to "
        f"{taken}: {as_read(names, first)}. Give "
        "every column a heading to confirm or correct that"
    )


def as_read(names: list[str], row: Row) -> str:
    """Show which cell of a row stands under which heading."""
    pairs = [
        f"{name} = {shown(cell)}" for name, cell in zip(names, row.cells, strict=False) if name
    ]
    return f"line {row.line} has {listing(pairs, most=8)}"


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    assert match is not None
    return match.end()
