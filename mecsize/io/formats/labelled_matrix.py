"""A matrix as CSV whose rows are named as its columns are. The names stand as they are written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import cast

from mecsize.errors import MecSizeError, ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.column_roles import number
from mecsize.io.formats.adjacency_matrix import ORIENTED, cells_of
from mecsize.io.matrices.codings import Matrix, coding_of_axes
from mecsize.io.text.delimited import Row
from mecsize.io.text.grid import Grid
from mecsize.io.text.name_quoting import CONTROL, Arcs, Nodes, Spelling
from mecsize.io.text.syntax import Document, expected

_CORNER = "from/to"
_START = 2**21  # characters, which hold the first rows of any matrix that fits in a file


def recognises(document: Document) -> bool:
    """Whether the first row and column begin with the same names, and the diagonal with zeros."""
    (corner, *names), *rows = (
        row.cells for row in Grid(document.text[:_START], literal=True).sample[:4]
    )
    # The pairs 'a,b' and 'b,0' look so too, but for the name in the corner.
    has_corner = corner in ("", _CORNER) or (len(names) > 1 and number(corner) is None)
    if set(names) <= {"-1", "0", "1"}:  # more likely a row of entries with an empty first cell
        return False
    starts = [(row[0], number("".join(row[i : i + 1]))) for i, row in enumerate(rows, 1)]
    return has_corner and starts[: len(names)] == [(name, 0) for name in names[:3]]


def read(document: Document) -> Iterator[Reading]:
    if not document.text.startswith(f"{_CORNER},"):
        yield _reading(document.text, document.format)
        return
    # As `write` leaves them, each matrix begins with its corner.
    line = 1
    for part in re.split(f"(?<=\n\n)(?={_CORNER},)", document.text):
        try:
            yield _reading(part, document.format)._replace(line=line)
        except ReadError as error:
            error.witness["line"] = line - 1 + cast(int, error.witness.get("line", 1))
            yield Reading(error, line)
        line += part.count("\n")


def _reading(text: str, coding: str | None) -> Reading:
    grid = Grid(text, literal=True)
    corner, *names = grid.sample[0].cells

    def rows() -> Iterator[Row]:
        count = 0
        for count, row in enumerate(islice(grid, 1, None), 1):
            if row.cells[:1] != names[count - 1 : count]:
                raise expected("the rows to be named as the columns are", row.text, row.line)
            yield row
        if count < len(names):
            raise expected(f"the {len(names):,} rows of a square matrix", None, grid.end)

    coding = coding or ("matrix" if ORIENTED.fullmatch(corner) else None)
    reading = Matrix(
        names, cells_of(rows(), 1, range(len(names))), coding_of_axes(corner, None)
    ).reading(coding)
    return reading._replace(format=coding or "matrix")


# A spreadsheet would run a cell that begins as a formula does.
_SPELLING = Spelling(
    "matrix",
    rf"[{CONTROL}]|^\s|\s\Z|^\Z|\\\Z|\\\"|^(?!-[0-9]++\Z)[-=+@]",
    lambda name: '"' + name.replace('"', '""') + '"',
)


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = ()) -> str:
    name = _SPELLING.of(nodes)
    if not name:
        raise MecSizeError("the format matrix cannot hold this graph: write the format edges")
    place = {node: j for j, node in enumerate(nodes)}
    rows = {node: bytearray(b",0" * len(nodes)) for node in nodes}
    for u, v in [*arcs, *edges, *[(v, u) for u, v in edges]]:
        rows[u][2 * place[v] + 1] = ord("1")
    body = "".join([f"{name[u]}{row.decode()}\n" for u, row in rows.items()])
    return f"{_CORNER},{','.join(name.values())}\n{body}\n"
