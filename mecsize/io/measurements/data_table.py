"""A file of data, with a row for each observation and a column for each variable."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy

from mecsize.errors import MecSizeError
from mecsize.graphs.vertices import Vertices
from mecsize.io.files.table import Table, count_cells, is_comment
from mecsize.io.files.table_file import TableFile
from mecsize.io.measurements.covariance_table import holds_covariance
from mecsize.io.measurements.variable_names import find_header, match_columns, split_by_vertices
from mecsize.io.missing_values import is_missing_value
from mecsize.io.text.delimited import Row
from mecsize.io.text.numbers import is_numeric, parse_number
from mecsize.wording import by_interface

_LOGICAL = {"true": 1.0, "false": 0.0}
_SUMMARY_ROWS = 6  # at the end of a sheet, as for its total, mean, deviation, least and most


def read_data(file: TableFile, vertices: Vertices, needed: Sequence[int]) -> dict[Hashable, Any]:
    """The column of each `needed` vertex, by its label. Raises `ReadError`."""
    file = split_by_vertices(file, vertices)
    if holds_covariance(file, vertices):
        option = by_interface(python="as covariance", command="with --covariance")
        raise file.error(f"this is a symmetric matrix, not observations: give it {option}")
    table = _locate(file, vertices)
    headed = [j for j, name in enumerate(table.names) if name]
    found = match_columns(table, vertices, needed, headed or table.filled)
    columns = [found[v] for v in needed]
    labels = [vertices.labels[v] for v in needed]
    mark = table.decimal_mark(sorted(found.values()))
    others = _OtherColumns({j for j in table.filled if _may_label(table, j)} - set(found.values()))
    lines, observations = [], []
    for row in table:
        lines.append(row.line)
        observations.append(numpy.fromiter(_values(file, row, columns, labels, mark), float))
        others.see(row)
    if len(lines) < 2:
        raise file.error(f"it needs at least 2 rows of data, and has {len(lines)}")
    values = numpy.array(observations)
    if summary := others.change(lines) or _summary_row(lines, values):
        file.warn(f"line {summary} but is read as data. If it is not an observation, delete it")
    table.report(len(lines), sorted(columns))
    return dict(zip(labels, values.T, strict=True))


def _locate(file: TableFile, vertices: Vertices) -> Table:
    if header := find_header(file, file.first_rows, vertices):
        return Table(file, header)
    rows = [row for row in file.first_rows if not is_comment(row)]
    wide = (row for row in rows if count_cells([row]) >= count_cells(rows[-1:]))
    return Table(file, None, next(wide, file.first_rows[-1]).line)


def _values(
    file: TableFile, row: Row, columns: list[int], labels: list[Hashable], mark: str
) -> Iterator[float]:
    for j, label in zip(columns, labels, strict=True):
        cell = row.cells[j]
        try:
            value = parse_number(cell, mark)
        except ValueError:
            value = _LOGICAL.get(cell.lower(), numpy.nan)
        if value - value != 0:
            if is_missing_value(cell) or numpy.isinf(value):
                message = f"the value of {label!r} is missing or infinite: drop or fill the row"
            else:
                message = f"{cell!r} is not a number, in the column {label!r}"
            raise file.error(MecSizeError(message, vertices=[label]), row.line)
        yield value


def _may_label(table: Table, column: int) -> bool:
    """Whether a word in this column would stand out. It would not in a headed column of remarks."""
    return not table.names[column] or is_numeric(table.sample[0].cells[column])


class _OtherColumns:
    """Watches the unused columns, such as an id, for a word like Total below a run of numbers."""

    def __init__(self, columns: set[int]) -> None:
        self._numeric = columns
        self._first_words: list[tuple[int, str]] = []

    def see(self, row: Row) -> None:
        for j in [j for j in self._numeric if not is_numeric(row.cells[j])]:
            if not is_missing_value(row.cells[j]):
                self._numeric.remove(j)
                self._first_words.append((row.line, row.cells[j]))

    def change(self, lines: list[int]) -> str | None:
        """Describe the first such word in the last few rows, in words that follow "line"."""
        last = lines[max(len(lines) - _SUMMARY_ROWS, 2) :]
        for line, word in self._first_words:
            if line in last:
                return f"{line} has {word!r} where the rows above have numbers,"
        return None


def _summary_row(lines: list[int], values: Any) -> str | None:
    """Describe likewise the first of the last few rows that is the total or mean of those above."""
    with numpy.errstate(all="ignore"):
        for i in range(max(len(lines) - _SUMMARY_ROWS, 2), len(lines)):
            above, row = values[:i], values[i]
            spread = above.std(axis=0)
            for name, summary in ("total", above.sum(axis=0)), ("mean", above.mean(axis=0)):
                tolerance = spread / 100 + (abs(summary) / 1000 if name == "total" else 0)
                if row.any() and len(row) > 1 and (abs(row - summary) <= tolerance).all():
                    return f"{lines[i]} is the {name} of the rows above,"
    return None
