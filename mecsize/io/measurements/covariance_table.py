"""A covariance or correlation matrix in a file: the whole square, or one triangle.

The rows may have names too, in any order. Tetrad writes the sample size, the names, and the square
or its lower triangle, without row names.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import islice
from typing import Any

import numpy

from mecsize.errors import MecSizeError, ReadError
from mecsize.graphs.vertices import Vertices
from mecsize.io.files.table import Table, count_cells, is_comment
from mecsize.io.files.table_file import TableFile
from mecsize.io.matrices.codings import column_places
from mecsize.io.measurements.variable_names import find_header, match_columns, split_by_vertices
from mecsize.io.missing_values import is_missing_value
from mecsize.io.text.delimited import Row
from mecsize.io.text.numbers import is_numeric, parse_number
from mecsize.wording import by_interface


def read_covariance(
    file: TableFile, vertices: Vertices, needed: Sequence[int]
) -> dict[Hashable, Any]:
    """The columns of the matrix of the `needed` vertices, by label. Raises `ReadError`."""
    table, columns, rows = _locate(split_by_vertices(file, vertices), vertices)
    found = match_columns(table, vertices, needed, columns)
    places = [columns.index(found[v]) for v in needed]
    matrix = _entries(table, columns, rows, places)
    table.report(len(rows), [columns[i] for i in sorted(places)])
    return {vertices.labels[v]: column for v, column in zip(needed, matrix.T, strict=True)}


def holds_covariance(file: TableFile, vertices: Vertices) -> bool:
    """Whether the file reads as a symmetric matrix with a positive diagonal, as data never does."""
    try:
        table, columns, rows = _locate(file.silenced(), vertices)
        matrix = _entries(table, columns, rows, range(min(len(columns), 40)))
    except ReadError:
        return False
    symmetric = numpy.allclose(matrix, matrix.T, atol=0)
    return len(matrix) > 1 and symmetric and bool((matrix.diagonal() > 0).all())


def _locate(file: TableFile, vertices: Vertices) -> tuple[Table, list[int], list[Row]]:
    """Find the table, its numeric columns, and the matching rows cut down to those columns."""
    rows = [row for row in file.first_rows if not is_comment(row)] or file.first_rows
    if header := find_header(file, file.first_rows, vertices):
        below = [row for row in rows if row.line > header.line]
        named = below and all(row.cells[0] in header.cells for row in below)
        if named and header.cells[0] in {row.cells[0] for row in below} and _has_labels(below):
            header = header._replace(cells=["", *header.cells])  # the names show R's missing corner
        table = Table(file, header, ragged=True)
        columns = [j for j, name in enumerate(table.names) if name]
        labels = [j for j in table.filled if _is_labelled(table, j)][:1]
        columns = [j for j in columns if j not in labels]
    else:
        start = next((row for row in rows if all(map(is_numeric, row.cells[:1]))), rows[0])
        is_triangle = count_cells([start]) == 1  # whose last row shows its width
        width = count_cells(
            [row for row in file if not is_comment(row)] if is_triangle else [start]
        )
        table = Table(file, None, start.line, ragged=True, width=width)
        columns, labels = list(range(width)), []
    body = list(islice(table, len(columns) + 1))
    if len(body) != len(columns):
        count = "more" if len(body) > len(columns) else len(body)
        raise file.error(
            f"a covariance matrix is square, but this has {len(columns)} columns and {count} "
            f"rows. Give observations {by_interface(python='as data', command='with --data')}"
        )
    if labels:
        body = _in_order(table, body, labels[0], [table.names[j] for j in columns])
    return table, columns, [row._replace(cells=[row.cells[j] for j in columns]) for row in body]


def _has_labels(rows: list[Row]) -> bool:
    """Whether first cells that are among the headings are names, and not entries such as 1."""
    return len({row.cells[0] for row in rows}) == len(rows) > 1


def _is_labelled(table: Table, column: int) -> bool:
    cells = [row.cells[column] for row in table.sample]
    return not table.names[column] or not any(is_numeric(c) or is_missing_value(c) for c in cells)


def _in_order(table: Table, rows: list[Row], label: int, names: list[str]) -> list[Row]:
    """The rows in the order of the columns' `names`. Rows that are only numbered stay."""
    try:
        places = column_places([row.cells[label] for row in rows], names, table.file.warn)[1]
    except MecSizeError as error:
        raise table.file.error(error, rows[0].line) from None
    return [rows[i] for i in places]


def _entries(table: Table, columns: list[int], rows: list[Row], places: Sequence[int]) -> Any:
    """The matrix of these rows and columns. A missing entry is its mirror image, or NaN."""
    mark = table.decimal_mark(columns)

    def entry(i: int, j: int) -> float:
        row, j = (rows[j], i) if is_missing_value(rows[i].cells[j]) else (rows[i], j)
        try:
            return parse_number(row.cells[j], mark)
        except ValueError:
            if is_missing_value(row.cells[j]):
                return numpy.nan
            raise table.file.error(f"{row.cells[j]!r} is not a number", row.line) from None

    return numpy.array([[entry(i, j) for j in places] for i in places])
