"""A table of costs: in each row a vertex, and what it costs to intervene on it, or ``inf``.

With a header it may have other columns too, and the costs are then those headed cost or price.
"""

from __future__ import annotations

import re
from decimal import Decimal

from mecsize.causal.experiments.costs import Costs
from mecsize.errors import MecSizeError
from mecsize.graphs.vertices import Vertices
from mecsize.io.files.table import Table, count_cells, is_comment
from mecsize.io.files.table_file import TableFile
from mecsize.io.measurements.variable_names import split_by_vertices
from mecsize.io.names import bare_name
from mecsize.io.text.delimited import Row, has_row_names_of_r
from mecsize.io.text.numbers import is_numeric, plain_number
from mecsize.wording import listing

_SHAPE = "a vertex and its cost"
_COST = re.compile(r"(?i)(?:cost|price)s?\b(?: *[(\[].*[)\]])?")  # perhaps with a unit


def read_costs(file: TableFile, vertices: Vertices, costs: Costs) -> None:
    """Record the cost in each row in `costs`. Raises `ReadError`."""
    table = _locate(split_by_vertices(file, vertices), vertices)
    name, cost = _columns(table, vertices)
    rows = list(table)
    mark = table.decimal_mark([cost])
    for line, _, cells in rows:
        try:
            costs.state(vertices.require(cells[name]), _exact(cells[cost], mark))
        except MecSizeError as error:
            raise file.error(error, line) from None
    table.report(len(rows), [name, cost])


def _locate(file: TableFile, vertices: Vertices) -> Table:
    """Find the first row of costs. The row above it is the header, if it is as wide."""

    def is_vertex(cell: str) -> bool:
        return vertices.find(cell) is not None

    rows = [row for row in file.first_rows if not is_comment(row) or is_vertex(row.cells[0])]
    margin = next((j for row in rows[-1:] for j, cell in enumerate(row.cells) if cell), 0)
    known = set(map(bare_name, vertices.texts))
    first = next((i for i, row in enumerate(rows) if _is_cost(row, margin, known)), None)
    if first is None:
        raise file.error(f"no row has {_SHAPE}")
    body, above = rows[first:], rows[first - 1] if first else None
    spans = above and count_cells([above]) > margin + 1
    header = above if spans or (above and has_row_names_of_r(above, body)) else None
    return Table(file, header, body[0].line, ragged=True, is_name=is_vertex)


def _is_cost(row: Row, margin: int, known: set[str]) -> bool:
    """Whether the row gives a cost, even a malformed one, and so is not a title or header."""
    name, *others = row.cells[0 if any(row.cells[:margin]) else margin :]
    if not name:  # pandas heads its index with nothing, and unnamed columns with 0, 1, ...
        return any(map(is_numeric, others)) and not "".join(others).isdigit()
    unsplit = re.fullmatch(r"(.+?)[\s,;:=]+[\d.]+", name)  # a row with another delimiter
    named = any(bare_name(each) in known for each in (name, unsplit[1] if unsplit else name))
    return named or (any(others) and any(map(is_numeric, [name, *others[:2]])))


def _columns(table: Table, vertices: Vertices) -> tuple[int, int]:
    """Find the column of the vertices and the column of the costs."""
    columns, first = table.filled, table.sample[0]
    if not table.header:
        if len(columns) != 2:
            more = "more cells" if len(columns) > 2 else "one cell"
            raise table.file.error(f"expected {_SHAPE}, but this row has {more}", first.line)
        return columns[0], columns[1]
    columns = [j for j, heading in enumerate(table.names) if heading or j in columns]
    if len(columns) > 2 and not table.names[columns[0]]:  # the row names of R or of pandas
        first_counts, second_counts = (_names(table, j, vertices) for j in columns[:2])
        columns = columns if first_counts > second_counts else columns[1:]
    exact = [j for j in columns if _COST.fullmatch(table.names[j])]
    headed = exact or [j for j in columns if _COST.match(table.names[j])]
    if len(columns) == 2:
        return (columns[1], columns[0]) if headed == columns[:1] else (columns[0], columns[1])
    if len(headed) != 1 or len(columns) < 2:
        message = f"expected {_SHAPE}: among more columns, exactly one must be headed cost"
        raise table.file.error(message, table.header.line)
    numeric = [j for j in columns if j not in headed and table.holds_numbers(j)]
    counts = {j: _names(table, j, vertices) for j in columns if j not in headed}
    best, *tied = (j for j, count in counts.items() if count == max(counts.values()))
    if tied and counts[best]:
        table.file.warn(
            f"the vertices are read from the column {table.label(best)}, though "
            f"{table.label(tied[0])} has as many. If that is meant, delete the other"
        )
    if not exact and (others := [table.label(j) for j in numeric if j != best]):
        table.file.warn(
            f"the costs are read from the column {table.label(headed[0])}, and not from "
            f"{listing(others)}. To choose, head one of them just cost"
        )
    return best, headed[0]


def _names(table: Table, column: int, vertices: Vertices) -> int:
    """How many cells of a column, row numbers apart, name vertices."""
    cells = [row.cells[column] for row in table.sample]
    if not table.names[column] and all(map(str.isdigit, cells)):
        return 0
    return sum(vertices.find(cell) is not None for cell in cells)


def _exact(cell: str, decimal_mark: str) -> Decimal | str:
    """The number in a cell, or else the cell, for `Costs` to reject."""
    try:
        return Decimal(plain_number(cell, decimal_mark))
    except (ValueError, ArithmeticError):
        return cell
