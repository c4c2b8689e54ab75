"""bnlearn's whitelist or blacklist, as R or pandas saves it: a table with a row for each edge.

Its columns are headed from and to, or else there are just two, after any row numbers. A column of
marks means what it means in a graph.
"""

from __future__ import annotations

import reprlib
from itertools import islice
from typing import Any

from mecsize.causal.knowledge.statements import Knowledge, Statement
from mecsize.errors import MecSizeError
from mecsize.io.column_roles import end_columns, is_end_heading
from mecsize.io.edges.table import SAMPLE, EdgeTable, RowError
from mecsize.io.files.table import Table, is_comment
from mecsize.io.files.table_file import MessageHandler, TableFile
from mecsize.io.graph_builder import DIRECTED, REVERSED, UNDIRECTED
from mecsize.io.text.delimited import has_row_names_of_r
from mecsize.io.text.syntax import expected
from mecsize.wording import listing


def read(whitelists: list[str], blacklists: list[str], report: MessageHandler) -> Knowledge:
    """The knowledge in the files at these paths."""
    warnings: list[str] = []
    required, forbidden = (
        [_from_file(kind, TableFile(path, warnings.append, report)) for path in paths]
        for kind, paths in (("required", whitelists), ("forbidden", blacklists))
    )
    return Knowledge([], warnings) + combined(required, forbidden)


def _from_file(kind: str, file: TableFile) -> Statement:
    file = file.split(is_end_heading)
    table, tail, head = _locate(file)
    rows = list(table)

    def row_error(row: int, what: str, advice: str) -> MecSizeError:
        return file.error(expected(what, rows[row].text, rows[row].line, advice))

    for line, _, cells in rows:
        if not (cells[tail] and cells[head]):
            raise file.error("expected both ends of an edge, but a cell is empty", line)
    columns = [[row.cells[j] for row in rows] for j in range(len(table.names))]
    edges = Statement(kind, columns[tail], columns[head], None, file.file, [r.line for r in rows])
    table.report(len(rows), [tail, head])
    return _with_marks(edges, table.names, columns, row_error)


def from_frame(kind: str, frame: Any) -> Statement:
    """The "required" or "forbidden" edges in a frame of pandas or polars."""
    headings = list(frame.columns)
    if not headings:
        return Statement(kind, [], [])
    if (ends := end_columns(headings)) is None:
        raise MecSizeError(
            f"a table of {kind} edges needs the columns from and to, but this one has "
            f"{reprlib.repr(headings)}"
        )

    def row_error(row: int, what: str, advice: str) -> MecSizeError:
        found = [column[row] for column in columns]
        return MecSizeError(f"expected {what}, but row {row} of the {kind} edges is {found}")

    columns = [frame[heading].to_list() for heading in headings]
    edges = Statement(kind, columns[ends.tail], columns[ends.head])
    return _with_marks(edges, headings, columns, row_error)


def combined(whitelists: list[Statement], blacklists: list[Statement]) -> Knowledge:
    """The lists as bnlearn applies them.

    Both directions of an edge in a whitelist mean that either will do, and an edge that is in both
    lists is only whitelisted.
    """
    present = {pair for edges in whitelists for pair in _pairs(edges)}
    statements, overridden = [], dict[str, None]()
    for edges in whitelists:
        either = [a != b and (b, a) in present for a, b in _pairs(edges)]
        statements.append(edges.only([i for i, both in enumerate(either) if not both]))
        adjacent = edges.only([i for i, both in enumerate(either) if both])
        statements.append(adjacent._replace(kind="adjacent"))
    for edges in blacklists:
        pairs = _pairs(edges) if present else []
        if listed := {i: f"{a} -> {b}" for i, (a, b) in enumerate(pairs) if (a, b) in present}:
            overridden |= dict.fromkeys(listed.values())
            edges = edges.only([i for i in range(len(pairs)) if i not in listed])
        statements.append(edges)
    warning = (
        f"both lists have {listing([*overridden])}. As in bnlearn, the whitelist overrides the "
        "blacklist; delete those rows of the blacklist to confirm that"
    )
    return Knowledge([s for s in statements if s.names], [warning] * bool(overridden))


def _pairs(edges: Statement) -> list[tuple[str, str]]:
    return list(zip(map(str, edges.names), map(str, edges.heads), strict=True))


def _with_marks(
    edges: Statement, headings: list[Any], columns: list[list[Any]], row_error: RowError
) -> Statement:
    """Turn the rows round where a column of marks says so. An undirected edge goes both ways."""
    if len(columns) < 3 or not end_columns(headings):
        return edges
    table = EdgeTable(headings, list(islice(zip(*columns, strict=True), SAMPLE)), len(columns))
    if not (marks := table.read_marks(dict(enumerate(columns)), row_error)):
        return edges
    for row, mark in enumerate(marks):
        if mark not in (DIRECTED, REVERSED, UNDIRECTED):
            raise row_error(row, "a directed or an undirected edge", "")
    forward = edges.only([i for i, mark in enumerate(marks) if mark != REVERSED])
    back = edges.only([i for i, mark in enumerate(marks) if mark != DIRECTED])
    lines = edges.lines and [*(forward.lines or ()), *(back.lines or ())]
    return edges._replace(
        names=forward.names + back.heads, heads=forward.heads + back.names, lines=lines
    )


def _locate(file: TableFile) -> tuple[Table, int, int]:
    """Find the table, and the columns of the tails and of the heads."""
    rows = [row for row in file.first_rows if not is_comment(row)]
    headers = [row for row in rows if end_columns(row.cells)]
    if headers:  # a title in words, such as 'from causes to effects', has more cells
        header = min(headers, key=lambda row: abs(len(row.cells) - len(rows[-1].cells)))
        table = Table(file, header)
        ends = end_columns(table.names)
        assert ends is not None
        return table, ends.tail, ends.head
    pairs = [row for row in rows if sum(map(bool, row.cells)) > 1]
    if pairs:
        first, *rest = pairs
        numbered = not first.cells[0] and all(row.cells[0].isdigit() for row in rest)
        if rest and (numbered or has_row_names_of_r(first, rest)):
            table = Table(file, first)
            columns = table.filled[1:]
        else:
            table = Table(file, None, first.line)
            columns = table.filled
        if len(columns) == 2:
            return table, columns[0], columns[1]
    line = (pairs or file.first_rows)[0].line
    raise file.error("expected a table with the columns from and to", line)
