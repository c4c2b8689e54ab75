"""CSV: a header row, then one edge a row, between commas, semicolons or tabs.

A cell is a name just as it stands. The headings say which columns hold the two ends; where they do
not, the first two do, after any row numbers.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.column_roles import end_columns
from mecsize.io.formats.pairs import Table
from mecsize.io.text.grid import Grid
from mecsize.io.text.syntax import WIDTH, Document


def recognises(document: Document) -> bool:
    """Whether the headings name the two ends, with no line of dashes or padded cells below."""
    if not end_columns(re.split("[,;\t]", document.text[:WIDTH].partition("\n")[0])):
        return False
    header, *rows = (row.cells for row in Grid(document.text, literal=True).sample)
    ends = end_columns(header)
    if not ends or not all(re.fullmatch(r"\w(?:[\w .]*\w)?", header[j]) for j in ends[:2]):
        return False
    ruled = rows and not "".join(rows[0]).strip("-") and len(set(rows[0])) == 1
    return not (ruled or (rows and all(cell[:1] == " " for row in rows for cell in row[1:])))


def read(document: Document) -> Iterator[Reading]:
    named = document.format == "csv"
    reading = Table(Grid(document.text, literal=True)).reading(
        document.directed, header_confirmed=named
    )
    yield reading._replace(format="csv") if named else reading
