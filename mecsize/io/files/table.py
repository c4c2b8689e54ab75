"""Which cell of a `TableFile` stands under which heading.

The reader of each kind of table decides only which row is the header. The rest follows one rule:
a table is read without a warning only if it has one reading.

- Every line is used, or it is blank, a title or a comment, or a warning or an error names it.
- Cells are counted as they are written, empty ones included, when a header is compared with rows.
- The file has one decimal mark, whichever of its columns a query needs.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from mecsize.io.files.table_file import TableFile
from mecsize.io.missing_values import SHEET_ERRORS, is_missing_value
from mecsize.io.text.delimited import Row, as_read, has_row_names_of_r, short_header_warning
from mecsize.io.text.delimiters import SPACES, pieces, without_quotes
from mecsize.io.text.numbers import find_decimal_mark, is_numeric
from mecsize.io.text.syntax import shown
from mecsize.wording import counted, file_name, listing

_QUOTED_THOUSANDS = re.compile(r'"-?[0-9]{1,3}[.,][0-9]{3}"')
_SPACES_ADVICE = "Spaces cannot show where a cell is empty, so save the table with commas or tabs"


def is_comment(row: Row) -> bool:
    """Whether the row begins as a comment does. `Table` looks closer at one that could be data."""
    return row.text.lstrip().startswith("#") and row.cells[0] not in SHEET_ERRORS


def count_cells(rows: list[Row]) -> int:
    """The most cells that a row has, up to its last that is not empty."""
    return max((j + 1 for row in rows for j, cell in enumerate(row.cells) if cell), default=0)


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
        self.sample = [self._padded(row) if ragged else self._fitted(row) for row in sample]
        self.filled = [j for j in range(len(self.names)) if any(r.cells[j] for r in self.sample)]
        if header and file.delimiter == SPACES and _has_empty_cells(header, sample):
            read = as_read(self.names, sample[0])
            file.warn(f"a run of spaces is read as one delimiter: {read}. {_SPACES_ADVICE}")
        above = [row for row in file.first_rows if row.line < (header.line if header else start)]
        self._warn("is skipped as a title", [row for row in above if self._may_be_row(row)])

    def __iter__(self) -> Iterator[Row]:
        width = len(self.names)
        comments, repeats, quotes = list[Row](), list[Row](), list[Row]()
        for row in self.file:
            line, text, cells = row
            if line < self._start:
                continue
            if self._is_comment(row):
                if len(cells) >= width and not self._is_prose(row):
                    comments.append(row)
            elif self.header and text == self.header.text and not all(map(str.isdigit, cells)):
                repeats.append(row)
            else:
                if "\n" in text and self._holds_rows(row):
                    quotes.append(row)
                yield row if len(cells) == width else self._fitted(row)
        self._warn("is skipped as a comment, though it has the cells of a row", comments)
        self._warn("is skipped, since it repeats the header", repeats)
        self._warn("opens a quote, and the lines up to its end are one cell", quotes)

    def label(self, column: int) -> str:
        """What a message calls a column: its heading, or else its number."""
        return self.names[column] or str(column + 1)

    def holds_numbers(self, column: int) -> bool:
        cells = [row.cells[column] for row in self.sample]
        return column in self.filled and all(is_numeric(c) or is_missing_value(c) for c in cells)

    def decimal_mark(self, columns: Sequence[int]) -> str:
        """The mark that these columns show, or else the other columns of numbers.

        So that the mark does not depend on the query, pass every column that any query may use.
        """

        def others() -> Iterator[str]:
            unused = sorted({j for j, name in enumerate(self.names) if name}.difference(columns))
            numeric = list(filter(self.holds_numbers, unused))
            yield from (row.cells[j] for row in (self if numeric else ()) for j in numeric)

        own = (row.cells[j] for row in self for j in columns)
        file = self.file
        return find_decimal_mark(own, file.delimiter, file.warn, others(), self._is_by_r())

    def report(self, rows: int, columns: Sequence[int]) -> None:
        """Say how many rows were read and which columns, and show the first row."""
        if self.file.report:
            message = f"{file_name(self.file.file)}: read {counted(rows, 'row')}"
            if columns and self.sample:
                noun = "column" if len(columns) == 1 else "columns"
                first = [self.sample[0].cells[j] or "nothing" for j in columns]
                message += f" of the {noun} {listing([self.label(j) for j in columns])}"
                message += f"; the first row has {listing(first, ' | ')}"
            self.file.report(message)

    def _is_by_r(self) -> bool:
        """Whether it has the quoted row names of R, and no number that R was given as text."""
        rows = [self.header, *self.sample] if self.header and not self.names[0] else []
        return bool(rows) and all(
            row.text.startswith('"') and not _QUOTED_THOUSANDS.search(row.text) for row in rows
        )

    def _name_columns(self, header: Row, sample: list[Row]) -> list[str]:
        """Under a header that is too short, rows begin with row names or end in a delimiter."""
        headings, filled = header.cells, count_cells([header, *sample])
        if not sample or any(len(row.cells) <= len(headings) for row in sample):
            return headings[:filled]
        has_row_names, ends_empty = has_row_names_of_r(header, sample), filled <= len(headings)
        names = (
            ["", *headings] if has_row_names or filled == len(headings) + 1 else headings[:filled]
        )
        if ends_empty:
            is_ambiguous = _have_names(sample)
        else:
            is_ambiguous = not has_row_names and filled == len(names)
        if is_ambiguous:
            self.file.warn(short_header_warning(header, names, sample[0]))
        return names

    def _may_be_row(self, row: Row) -> bool:
        """Only a header shows for certain that the narrower lines above it are titles."""
        is_wide = sum(map(bool, row.cells)) >= max(len(self.filled), 2) and not self._is_prose(row)
        return not is_comment(row) and (is_wide or not self.header)

    def _fitted(self, row: Row) -> Row:
        """Drop the empty cells beyond the table's width, or fill up a row that may be short."""
        width, cells = len(self.names), row.cells
        if any(cells[width:]) or (len(cells) < width and not self._ragged):
            above = "the header" if self.header else "the first row"
            count = count_cells([row]) if len(cells) > width else len(cells)
            message = f"{above} has {width} cells, but this row has {count}"
            advice = f". {_SPACES_ADVICE}" * (self.file.delimiter == SPACES)
            raise self.file.error(message + advice, row.line)
        return self._padded(row)

    def _padded(self, row: Row) -> Row:
        return row._replace(cells=(row.cells + [""] * len(self.names))[: len(self.names)])

    def _is_comment(self, row: Row) -> bool:
        return self._has_comments and is_comment(row) and not self._is_name(row.cells[0])

    def _is_prose(self, row: Row) -> bool:
        """Whether, in a table delimited by spaces, the line has too many words to be a row."""
        return self.file.delimiter == SPACES and len(row.cells) > len(self.names) + is_comment(row)

    def _holds_rows(self, row: Row) -> bool:
        """Whether each line of a row with quoted line breaks would be a row without the quotes."""
        lines = [line for line in row.text.split("\n") if line.strip() and line[0] != "#"]
        return all(len(pieces(line, self.file.delimiter)) == len(row.cells) for line in lines)

    def _warn(self, what: str, rows: list[Row]) -> None:
        """Give one warning for all these rows, however often the table is read."""
        if rows and what not in self._warned:
            self._warned.add(what)
            more = f". The same holds for {counted(len(rows) - 1, 'later line')}"
            text = shown(rows[0].text.strip())
            self.file.warn(f"line {rows[0].line} {what}: {text}{more * (len(rows) > 1)}")


def _have_names(rows: list[Row]) -> bool:
    """Whether the first cells could be row names, which are distinct."""
    return len({row.cells[0] for row in rows}) == len(rows)


def _has_empty_cells(header: Row, rows: list[Row]) -> bool:
    """Whether single spaces, as pandas and R write them, would split the rows in another way."""
    headings, *cells = (without_quotes(row.text).split(" ") for row in (header, *rows))
    if not all(headings[1:]) or not cells or not all(row[0] and "" in row for row in cells):
        return False
    widths = {len(row) - len(headings) for row in cells}
    return widths == {0} or (widths == {1} and _have_names(rows))
