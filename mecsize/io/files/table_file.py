"""The file of a table that goes with a graph: data, covariances, costs or a list of edges."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from itertools import islice

from mecsize.errors import MecSizeError, ReadError
from mecsize.io.files.paths import with_location
from mecsize.io.formats.unsupported import reject_binary
from mecsize.io.text import decoding
from mecsize.io.text.delimited import DelimitedText, Row
from mecsize.io.text.delimiters import SPACES
from mecsize.wording import file_name

MessageHandler = Callable[[str], None]

_FIRST_ROWS = 100  # among which the header is, and which show the table's shape
_NAMING_ROWS = 10  # in which names are sought, to choose the delimiter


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
        self._rows = DelimitedText(decoding.visible(text), "trimmed")
        self.first_rows: list[Row] = []

    @property
    def delimiter(self) -> str:
        return self._rows.delimiter

    @property
    def characters(self) -> int:
        return len(self._rows.text)

    def split(self, is_name: Callable[[str], bool]) -> TableFile:
        """The same file with its `first_rows`, split so that they hold the most expected names.

        Spaces come last, since they also split a heading such as 'body weight' into names.
        """
        counts = {sign: self._count(sign, is_name) for sign in self._rows.delimiters}
        sign = max(counts, key=lambda sign: (sign != SPACES and counts[sign] > 0, counts[sign]))
        other = copy(self)
        other._rows = DelimitedText(self._rows.text, "trimmed", sign)
        other.first_rows = list(islice(other, _FIRST_ROWS))
        if not other.first_rows:
            raise self.error("the file is empty")
        return other

    def _count(self, sign: str, is_name: Callable[[str], bool]) -> int:
        cells: set[str] = set()
        with suppress(ReadError):
            for row in islice(DelimitedText(self._rows.text, "trimmed", sign), _NAMING_ROWS):
                cells.update(row.cells if len(row.cells) > 1 else ())
        return sum(is_name(cell) for cell in cells if any(map(str.isalpha, cell)))

    def __iter__(self) -> Iterator[Row]:
        try:
            yield from self._rows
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
        """The same file without its warnings and its report, to read it once more."""
        other = copy(self)
        other._warn, other.report = lambda message: None, None
        return other
