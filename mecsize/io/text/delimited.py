"""The one reader of delimited text: CSV and its relatives, as programs and people write them.

It only splits text into rows of cells. `io.text.grid` then finds a graph in them, and
`io.files.table_file` finds a table of data, covariances, costs or edges that goes with a graph.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

from mecsize.io.edges.table import SAMPLE
from mecsize.io.missing_values import SHEET_ERRORS
from mecsize.io.text.syntax import COMMENTS, expected, lines
from mecsize.limits import MAX_VERTICES, check_limit

SPACES = " "
"""As a delimiter, any run of white space."""

Style = Literal["literal", "trimmed", "commented"]
"""What is dropped from a line.

- literal: nothing, as in RFC 4180. The first row is a header, and shows the delimiter.
- trimmed: the spaces around a cell. A backslash may escape a quote, as in R's write.table.
- commented: those spaces, any comment, and the dictionary of data that networkx writes after a
  pair.
"""

_DELIMITERS = "\t;,|"  # the earlier wins a tie, since a comma may also be a decimal mark
_WIDEST = 100_000  # characters of a line, beyond which its cells are counted before it is split

_EXCEL_HINT = re.compile(r'("?)sep=([^"\n])\1[,;\t]*+(?=\n|\Z)', re.IGNORECASE)
_FIRST_DELIMITER = re.compile(r'(?:"[^"]*+"|[^",;\t])*+([,;\t])')
_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"')
_QUOTED_BY_R = re.compile(r'"((?:[^"\\]++|\\"|""|\\)*+)"')
_NETWORKX_DATA = re.compile(r"[\s,;]\{(?:'|\}$)")
_DECIMAL_COMMA = re.compile(r" *+[-+−]?[0-9.]++,[0-9]++(?:[eE][-+]?[0-9]++)? *+")


class Row(NamedTuple):
    """The `cells` of a row, with the number and the `text` of the line on which it begins."""

    line: int
    text: str
    cells: list[str]


class DelimitedText:
    """The rows of `text` that are not blank, which can be read many times without being stored.

    A cell that begins with a double quote runs to the closing quote, over delimiters and line
    ends. If there is none, iterating raises `ReadError`.
    """

    def __init__(self, text: str, style: Style) -> None:
        self.text, self._literal, self._commented = text, style == "literal", style == "commented"
        hint = _EXCEL_HINT.match(text)
        self._start = hint.end() if hint else 0
        if hint:
            self.delimiter = hint[2]
        elif self._literal:
            first = _FIRST_DELIMITER.match(text, 0, _WIDEST)
            self.delimiter = first[1] if first else ","
        else:
            self.delimiter = _find_delimiter(self._sample())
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
            if len(line) > _WIDEST:
                signs = " \t" if self.delimiter == SPACES else self.delimiter
                check_limit("cells in a row", sum(map(line.count, signs)), MAX_VERTICES)
            if not line.strip() or (self._commented and _is_comment(line)):
                cells = []
            elif '"' not in line:
                cells = self._split(line)
            elif found := self._quoted_row(start, end):
                cells, end = found
                spanned += text.count("\n", start, end)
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
            if text.endswith("}") and (data := _NETWORKX_DATA.search(text)):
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
        data = self.text[end - 1] == "}" and _NETWORKX_DATA.search(self.text, at - 1, stop + 1)
        return bool(data or self._comment.search(self.text, at, stop))

    def _sample(self) -> list[str]:
        """The first lines that are not comments, with each quoted cell replaced by one letter."""
        rows = (line for _, line in lines(self.text) if not _is_comment(line))
        sample = list(islice(rows, SAMPLE)) or [
            line for _, line in islice(lines(self.text), SAMPLE)
        ]
        if self._commented:
            sample = [
                line[: data.start()]
                if line[-1] == "}" and (data := _NETWORKX_DATA.search(line))
                else line
                for line in sample
            ]
        sample = [_QUOTED_BY_R.sub("x", line[:_WIDEST]) for line in sample]
        return [line.partition(" # ")[0] for line in sample] if self._commented else sample


def has_row_names_of_r(header: Row, rows: list[Row]) -> bool:
    """Whether the rows begin with distinct cells that have no heading, as R writes them.

    write.table quotes the headings and the row names, and print leaves a gap above the latter.
    """
    if any(len(row.cells) != len(header.cells) + 1 for row in rows):
        return False
    quoted = all(row.text.lstrip().startswith('"') for row in (header, *rows))
    printed = all(header.text[: row.text.find(" ") + 1].isspace() for row in rows)
    return (quoted or printed) and len({row.cells[0] for row in rows}) == len(rows)


def short_header_warning(header: Row) -> str:
    return (
        f"the header on line {header.line} is one cell shorter than the rows, so their first cells "
        "are taken for row names: give every column a heading to confirm or correct that"
    )


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    assert match is not None
    return match.end()


def _is_comment(line: str) -> bool:
    start = line.lstrip()
    return start.startswith(COMMENTS) and not start.startswith(SHEET_ERRORS)


def _find_delimiter(sample: list[str]) -> str:
    """Of the delimiters that most lines contain, choose the one that splits them most evenly."""
    if 2 * sum(line.strip()[:1] == line.strip()[-1:] == "|" for line in sample) > len(sample):
        return "|"
    evenness = {sign: _evenness(sample, sign) for sign in (*_DELIMITERS, SPACES)}
    signs = [
        sign
        for sign in _DELIMITERS
        if _is_usual(sample, sign) or evenness[sign] >= max(evenness[SPACES], 2)
    ]
    # R's header is one cell short and so spoils the evenness. It counts for spaces if it has no
    # comma.
    spaced = evenness[SPACES] + any("," not in line and " " in line for line in sample[:1])
    others = [*signs, SPACES] if spaced > evenness[","] else signs
    if "," in signs and any(_has_decimal_commas(sample, sign) for sign in others if sign != ","):
        signs.remove(",")
    best = max(signs, key=evenness.__getitem__, default=SPACES)
    # Tabs may only align the columns, one here and two there.
    return SPACES if best == "\t" and evenness[best] < evenness[SPACES] == len(sample) else best


def _pieces(line: str, sign: str) -> list[str]:
    return line.split() if sign == SPACES else line.split(sign)


def _evenness(sample: list[str], sign: str) -> int:
    """The most lines that `sign` splits into the same number of cells."""
    widths = Counter(
        len(_pieces(line, sign)) for line in sample if sign in line.strip() or sign == SPACES
    )
    return max([count for width, count in widths.items() if width > 1], default=0)


def _is_usual(sample: list[str], sign: str) -> bool:
    """Whether most lines hold `sign`. In a tie the last decides, since it is not a title."""
    found = [sign in line.strip() for line in sample]
    if 2 * sum(found) != len(found) or not found:
        return 2 * sum(found) > len(found)
    return found[-1] or len(sample[-1].split()) == 1


def _has_decimal_commas(sample: list[str], sign: str) -> bool:
    """Whether, in the lines that `sign` splits, there are commas and all stand inside numbers."""
    rows = [cells for line in sample if len(cells := _pieces(line, sign)) > 1]
    with_commas = [cell for cells in rows for cell in cells if "," in cell]
    return bool(with_commas) and all(map(_DECIMAL_COMMA.fullmatch, with_commas))
