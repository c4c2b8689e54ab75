"""bnlearn's whitelist or blacklist, as R or pandas saves it: a table with a row for each edge.

Its columns are headed from and to, or else there are just two, after any row numbers.
"""

from __future__ import annotations

import os

from mecsize.causal.knowledge.statements import Knowledge, Statement, whitelisted
from mecsize.io.column_roles import end_columns
from mecsize.io.files.table_file import MessageHandler, Table, TableFile, is_comment
from mecsize.io.text.delimited import has_row_names_of_r


def read(
    path: str | os.PathLike[str], kind: str, report: MessageHandler | None = None
) -> Knowledge:
    """The directed edges in a file, which are all "required" or all "forbidden"."""
    warnings: list[str] = []
    file = TableFile(path, warnings.append, report)
    table, tail, head = _locate(file)
    rows = list(table)
    edges = Statement(kind, [], [], None, file.file, [row.line for row in rows])
    for line, _, cells in rows:
        if not (cells[tail] and cells[head]):
            raise file.error("expected both ends of an edge, but a cell is empty", line)
        edges.names.append(cells[tail])
        edges.heads.append(cells[head])
    table.report(len(rows), [tail, head])
    return Knowledge(whitelisted(edges) if kind == "required" else [edges], warnings)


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
