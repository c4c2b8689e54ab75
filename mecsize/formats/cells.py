"""Text as a grid of cells, as spreadsheets, R, pandas and NumPy write it."""

from __future__ import annotations

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from mecsize.formats.syntax import COMMENTS, expected, last_line, lines
from mecsize.limits import MAX_VERTICES, check_limit

_SAMPLE = 40  # rows that decide the layout
_BREAKS = 5  # line breaks inside the quotes of one row
_WIDEST = 100_000  # cells: far more than the side of any matrix that fits in a file

_QUOTED = re.compile(r'"[^"]*+"')
_SPACED_CELL = re.compile(r'"((?:[^"\\]++|\\"|""|\\)*+)"|(#.*)|(\S++)')
_SEPARATOR_LINE = re.compile(r'"?sep=."?', re.IGNORECASE)  # a hint that Excel reads and writes
_DATA = re.compile(r"[\s,;]\{(?:'|\}$)")
_WORDS = {"true": 1.0, "false": 0.0, ".": 0.0}  # R prints pcalg's zeros as dots
SHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
_MISSING = ("", "na", "n/a", "<na>", "none", "null")


class Row(NamedTuple):
    line: int
    text: str
    cells: list[str]


@lru_cache(maxsize=1024)
def number(cell: str) -> float | None:
    """The value of a numeric or logical cell, NaN for a missing one, and None for any other."""
    word = cell.lower()
    if word in _MISSING or cell in SHEET_ERRORS:
        return math.nan
    try:
        return float(word.replace(",", ".").replace("−", "-").replace("_", "?"))
    except ValueError:
        return _WORDS.get(word)


def is_number(cell: str) -> bool:
    value = number(cell)
    return value is not None and not math.isnan(value)


class Grid:
    """The rows of `text`, which can be gone through again and again without being stored.

    `sample` is the first of them, and `width` their usual number of cells.
    """

    def __init__(self, text: str) -> None:
        if "[1,]" in text[:_WIDEST]:  # a matrix as R's console prints it
            text = re.sub(r"(?<!\S)\[(?:([0-9]++),|,([0-9]++))\](?!\S)", r"\1\2", text)
        self._text = text
        self.end = last_line(text)
        self._delimiter = _delimiter([line for _, line in islice(self._lines(), _SAMPLE)])
        # A table in the middle of a sheet has empty columns to its left and right.
        self._left = self._right = 0
        filled = [[i for i, cell in enumerate(row.cells) if cell] for row in islice(self, _SAMPLE)]
        if not filled:
            raise expected("a graph", None, self.end)
        self._left = min(places[0] for places in filled[len(filled) > 2 :])
        self._right = max(places[-1] for places in filled[len(filled) > 2 :]) + 1
        self.sample = list(islice(self, _SAMPLE))
        widths = Counter(len(row.cells) for row in reversed(self.sample))
        self.width = widths.most_common(1)[0][0]

    def __iter__(self) -> Iterator[Row]:
        left, right = self._left, self._right
        for line, text in self._lines():
            cells = self._split(text, line)
            while len(cells) > right and not cells[-1]:
                cells.pop()
            if any(cells):
                yield Row(line, text, cells[left:] if left and not any(cells[:left]) else cells)

    def _lines(self) -> Iterator[tuple[int, str]]:
        each = lines(self._text)
        for line, text in each:
            start = text.lstrip()
            if start.startswith(COMMENTS) and not start.startswith(SHEET_ERRORS):
                continue
            if line == 1 and _SEPARATOR_LINE.fullmatch(start):
                continue
            if '"' in text and _is_open(text):
                for _, more in islice(each, _BREAKS):
                    text += "\n" + more
                    if not _is_open(text):
                        break
                else:
                    raise expected("a closing quote", text.partition("\n")[0], line)
            # networkx ends each pair with a dictionary of its data.
            data = text.endswith("}") and _DATA.search(text)
            yield line, text[: data.start()] if data else text

    def _split(self, text: str, line: int) -> list[str]:
        if len(text) > _WIDEST:
            marks = self._delimiter or " \t"
            check_limit("cells in a row", sum(map(text.count, marks)), MAX_VERTICES)
        if self._delimiter is None:
            return _split_on_spaces(text, line)
        if '"' not in text:
            return list(map(str.strip, text.partition(" # ")[0].split(self._delimiter)))
        if text.count('"') % 2:
            raise expected("a closing quote", text, line)
        try:
            cells = next(
                csv.reader([text.strip(" ")], delimiter=self._delimiter, skipinitialspace=True)
            )
        except csv.Error:
            raise expected("a row of a table", text, line) from None
        return list(map(str.strip, cells))


def _is_open(text: str) -> bool:
    """Whether `text` ends inside quotes, both where a backslash escapes a quote and where not."""
    quotes = text.count('"')
    return quotes % 2 == 1 and (quotes - text.count('\\"')) % 2 == 1


def _split_on_spaces(text: str, line: int) -> list[str]:
    if '"' not in text and "#" not in text:
        return text.split()
    cells = []
    for cell in _SPACED_CELL.finditer(text):
        if cell[1] is not None:
            cells.append(cell[1].replace('\\"', '"').replace('""', '"'))
        elif cell[3] and cell[3].startswith('"'):
            raise expected("a closing quote", text, line)
        elif cell[3]:
            cells.append(cell[3])
    return cells


def _delimiter(sample: list[str]) -> str | None:
    """The sign that parts the cells of most lines, or None if white space does."""
    bare = [_QUOTED.sub("x", line[:_WIDEST]).partition(" # ")[0] for line in sample]
    for delimiter in "\t;,|":
        found = [delimiter in (line.strip() if delimiter == "\t" else line) for line in bare]
        # In a tie, the last line decides: it is no title, though it may be cut short.
        tie = 2 * sum(found) == len(found) > 0 and (found[-1] or len(bare[-1].split()) == 1)
        if 2 * sum(found) > len(found) or tie:
            spaced_alike = len({len(line.split()) for line in bare}) == 1
            tabbed_alike = len({line.count("\t") for line in bare}) == 1
            return None if delimiter == "\t" and spaced_alike and not tabbed_alike else delimiter
    return None
