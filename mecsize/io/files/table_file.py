"""A table in a file that goes with a graph: data, a covariance matrix, costs or a list of edges.

The reader of each kind decides only which row is the header. The rest follows three rules.

1. Every line is accounted for. It is used, or it is blank, a title or a comment, or a warning or
   an error names it.
2. Cells never shift to another column without a warning. A header that is one cell short means R's
   row names only where R would have written it so. Otherwise there is a warning.
3. The command says what it read: how many rows, and which columns.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from itertools import islice

from mecsize.errors import MecSizeError, ReadError
from mecsize.io.files.paths import with_location
from mecsize.io.formats.unsupported import reject_binary
from mecsize.io.missing_values import SHEET_ERRORS
from mecsize.io.text import decoding
from mecsize.io.text.delimited import (
    SPACES,
    DelimitedText,
    Row,
    has_row_names_of_r,
    short_header_warning,
)
from mecsize.io.text.numbers import find_decimal_mark
from mecsize.io.text.syntax import shown
from mecsize.wording import counted, file_name, listing

MessageHandler = Callable[[str], None]

_FIRST_ROWS = 100  # among which the header is, and which show the table's shape


class TableFile:
    """The rows of the file at `path`. Raises `ReadError`.

    Warnings go to `warn`, and the account of what was read to `report`.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        warn: MessageHandler,
        report: MessageHandler | None = None,
    ):
        self.file, self._warn, self.report = os.fspath(path), warn, report
        try:
            start, chunks = decoding.peek(decoding.chunks(path))
            reject_binary(start, is_table=True)
            text, warnings = decoding.decode(chunks)
        except ReadError as error:
            raise self.error(error) from None
        for message in warnings:
            self.warn(message)
        self._text = DelimitedText(decoding.visible(text), "trimmed")
        self.delimiter = self._text.delimiter
        self.first_rows = list(islice(self, _FIRST_ROWS))
        if not self.first_rows:
            raise self.error("the file is empty")

    def __iter__(self) -> Iterator[Row]:
        try:
            yield from self._text
        except ReadError as error:
            raise self.error(error) from None

    def error(self, cause: str | MecSizeError, line: int | None = None) -> ReadError:
        """An error that says where in the file it is."""
        error = ReadError(str(cause))
        error.witness |= cause.witness if isinstance(cause, MecSizeError) else {}
        error.witness |= {"line": line} if line else {}
        with_location(error, self.file)
        return error

    def warn(self, message: str) -> None:
        self._warn(f"{file_name(self.file)}: {message}")

    def silenced(self) -> TableFile:
        """The same file without its warnings, to try another reading of it."""
        other = copy(self)
        other._warn = lambda message: None
        return other

    def decimal_mark(self, cells: Iterable[str]) -> str:
        return find_decimal_mark(cells, self.delimiter, self.warn)


def is_comment(row: Row) -> bool:
    """Whether the row begins as a comment does. `Table` looks closer at one that could be data."""
    return row.text.lstrip().startswith("#") and row.cells[0] not in SHEET_ERRORS


class Table:
    """The rows of `file` below its `header`, or else from the line `start` on, `width` wide.

    `sample` is the first of them, and `filled` the columns in which those have anything.
    Iterating gives each of them with a cell for each of the `names` of the columns, which are ""
    where there is no heading. A row of another length is an error, unless the table is `ragged`
    and the row is short. A first cell that `is_name` does not begin a comment.
    """

    def __init__(
        self,
        file: TableFile,
        header: Row | None,
        start: int = 1,
        *,
        width: int = 0,
        ragged: bool = False,
        is_name: Callable[[str], bool] = lambda cell: False,
    ) -> None:
        self.file, self.header, self._ragged, self._is_name = file, header, ragged, is_name
        self._start = header.line + 1 if header else start
        self._warned: set[str] = set()
        below = [row for row in file.first_rows if row.line >= self._start]
        # If every row begins with #, that is part of a name or an id, as in #1.
        self._has_comments = any(not is_comment(row) for row in below) or len(below) < 2
        sample = [row for row in below if not self._is_comment(row)]
        width = width or count_cells(sample[:1])
        self.names = self._name_columns(header, sample) if header else [""] * width
        self.sample = [self._padded(row) for row in sample]
        self.filled = [j for j in range(len(self.names)) if any(r.cells[j] for r in self.sample)]
        for row in file.first_rows:
            if row.line < (header.line if header else start) and not is_comment(row):
                self._check_title(row)

    def __iter__(self) -> Iterator[Row]:
        width = len(self.names)
        for row in self.file:
            line, text, cells = row
            if line < self._start:
                continue
            if self._is_comment(row):
                if len(cells) >= width and not self._is_prose(row):
                    self._warn_once(
                        row, "is skipped as a comment, though it has the cells of a row"
                    )
                continue
            if self.header and text == self.header.text and not all(map(str.isdigit, cells)):
                self._warn_once(row, "is skipped, since it repeats the header")
                continue
            if '"' in text and any(map(self._holds_a_row, cells)):
                self._warn_once(row, "opens a quote, and the lines up to its end are one cell")
            if any(cells[width:]) or (len(cells) < width and not self._ragged):
                above = "the header" if self.header else "the first row"
                count = count_cells([row]) if len(cells) > width else len(cells)
                raise self.file.error(f"{above} has {width} cells, but this row has {count}", line)
            yield row if len(cells) == width else self._padded(row)

    def label(self, column: int) -> str:
        """What a message calls a column: its heading, or else its number."""
        return self.names[column] or str(column + 1)

    def report(self, rows: int, columns: Sequence[int]) -> None:
        """Say how many rows were read, and which columns."""
        if self.file.report:
            message = f"{file_name(self.file.file)}: read {counted(rows, 'row')}"
            if columns:
                noun = "column" if len(columns) == 1 else "columns"
                message += f" of the {noun} {listing([self.label(j) for j in columns])}"
            self.file.report(message)

    def _name_columns(self, header: Row, sample: list[Row]) -> list[str]:
        names = header.cells
        if not (sample and has_row_names_of_r(header, sample)):
            width = count_cells([header, *sample])  # less any delimiters at the ends of the lines
            if width != len(names) + 1 or any(len(row.cells) < width for row in sample):
                return names[:width]
            self.file.warn(short_header_warning(header))
        return ["", *names]

    def _check_title(self, row: Row) -> None:
        """Only a header shows for certain that the narrower lines above it are not rows."""
        is_wide = sum(map(bool, row.cells)) >= max(len(self.filled), 2) and not self._is_prose(row)
        if is_wide or not self.header:
            self._warn_once(row, "is skipped as a title")

    def _padded(self, row: Row) -> Row:
        return row._replace(cells=(row.cells + [""] * len(self.names))[: len(self.names)])

    def _is_comment(self, row: Row) -> bool:
        return self._has_comments and is_comment(row) and not self._is_name(row.cells[0])

    def _is_prose(self, row: Row) -> bool:
        """Whether, in a table delimited by spaces, the line has too many words to be a row."""
        return self.file.delimiter == SPACES and len(row.cells) > len(self.names) + is_comment(row)

    def _holds_a_row(self, cell: str) -> bool:
        """Whether a quoted cell has swallowed a line with as many cells as a row has."""
        sign = None if self.file.delimiter == SPACES else self.file.delimiter
        return any(len(line.split(sign)) >= len(self.names) for line in cell.split("\n")[1:])

    def _warn_once(self, row: Row, what: str) -> None:
        """Name each such line once, however often the rows are read."""
        message = f"line {row.line} {what}: {shown(row.text.strip())}"
        if message not in self._warned:
            self._warned.add(message)
            self.file.warn(message)


def count_cells(rows: list[Row]) -> int:
    """The most cells that a row has, up to its last that is not empty."""
    return max((j + 1 for row in rows for j, cell in enumerate(row.cells) if cell), default=0)
