"""Matrix Market (https://math.nist.gov/MatrixMarket/formats.html). The vertices are 1..n.

After the banner comes the shape. Then a ``coordinate`` file has a line ``row column [value]`` for
each entry, and an ``array`` file has every value, by columns. One that is not ``general`` holds
only the lower triangle.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.errors import ReadError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Alternative, Reading
from mecsize.io.matrices.codings import Matrix
from mecsize.io.text.syntax import Document, expected, last_line, statements
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.wording import format_option

_OPENING = re.compile(
    r"(?:\s++|(?!%+MatrixMarket)%++[^\n]*+)*+(%+MatrixMarket\b[^\n]*+)", re.IGNORECASE
)
_BANNER = re.compile(
    r"""%+matrixmarket \s+ matrix \s+ (coordinate|array)
    \s+ (pattern|real|double|integer|unsigned-integer)
    \s+ (general|symmetric|skew-symmetric) \s*""",
    re.VERBOSE,
)
_MIRROR = {"general": 0, "symmetric": 1, "skew-symmetric": -1}  # M[j,i] is this times M[i,j]

Cells = dict[tuple[int, int], float]
Lines = Iterator[tuple[int, str]]


def recognises(document: Document) -> bool:
    return bool(_OPENING.match(document.text))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    opening = _OPENING.match(text)
    banner = opening and _BANNER.fullmatch(opening[1].lower())
    if not banner:
        what = "a banner such as '%%MatrixMarket matrix coordinate real general'"
        start = opening.start(1) if opening else 0
        first = text[start : start + 100].partition("\n")[0].removeprefix("%%MatrixMarket ")
        raise expected(what, first, text.count("\n", 0, start) + 1)
    layout, field, symmetry = banner.groups()
    lines, mirror = statements(text), _MIRROR[symmetry]
    n, count = _shape(*next(lines), layout, mirror)
    entries = _counted(lines, count, last_line(text))
    cells: Cells = {}
    found = _array(entries, n, mirror) if layout == "array" else _listed(entries, n, field)
    for line, i, j, value in found:
        if value:
            _put(cells, i, j, value, line)
            if mirror and i != j:
                _put(cells, j, i, mirror * value, line)
    yield _reading(n, cells, document.format if document.format in CODINGS else None)


def _shape(line: int, text: str, layout: str, mirror: int) -> tuple[int, int]:
    """The number of rows, and of the entries that follow."""
    words = text.split(maxsplit=3)
    wanted = ["rows", "columns"] + ["entries"] * (layout == "coordinate")
    if len(words) != len(wanted) or not all(re.fullmatch("[0-9]{1,20}", word) for word in words):
        raise expected(f"the numbers of {', '.join(wanted[:-1])} and {wanted[-1]}", text, line)
    n, columns, *count = map(int, words)
    if n != columns:
        raise ReadError(f"expected a square matrix, but this is {n} by {columns}", line=line)
    check_limit("vertices", n, MAX_VERTICES)
    return n, count[0] if count else n * (n + mirror) // 2 if mirror else n * n


def _counted(lines: Lines, count: int, last: int) -> Lines:
    found = 0
    for found, (line, text) in enumerate(lines, 1):
        if found > count:
            raise expected(f"only the {count:,} entries that the shape announces", text, line)
        yield line, text
    if found < count:
        raise expected(f"{count:,} entries, not {found:,}", None, last)


def _listed(entries: Lines, n: int, field: str) -> Iterator[tuple[int, int, int, float]]:
    what = "a row and a column" if field == "pattern" else "a row, a column and a value"
    for line, text in entries:
        try:
            row, column, value = text.split(maxsplit=3) + ["1"] * (field == "pattern")
            entry = line, int(row) - 1, int(column) - 1, float(value)
        except ValueError:
            raise expected(what, text, line) from None
        if not (0 <= entry[1] < n and 0 <= entry[2] < n):
            raise expected(f"a row and a column from 1 to {n}", text, line)
        yield entry


def _array(entries: Lines, n: int, mirror: int) -> Iterator[tuple[int, int, int, float]]:
    places = ((i, j) for j in range(n) for i in range(j + (mirror < 0) if mirror else 0, n))
    for line, text in entries:
        try:
            value = float(text)
        except ValueError:
            raise expected("one number", text, line) from None
        yield line, *next(places), value


def _put(cells: Cells, i: int, j: int, value: float, line: int) -> None:
    known = cells.setdefault((i, j), value)
    if known is not value and known != value:
        raise ReadError(f"row {i + 1}, column {j + 1} is given two values", line=line)
    if len(cells) > MAX_ARCS:
        check_limit("arcs", len(cells), MAX_ARCS)


def _reading(n: int, cells: Cells, coding: str | None) -> Reading:
    def matrix(cells: Cells) -> Matrix:
        return Matrix(range(1, n + 1), ((i, j, value) for (i, j), value in cells.items()))

    if coding or not _is_gadjid(cells):
        return matrix(cells).reading(coding)
    mirrored = [(j, i) for (i, j), value in cells.items() if value == 2]
    reading = matrix(dict.fromkeys([*cells, *mirrored], 1.0)).reading(None)
    message = with_keyword_hint(
        "a 2 is read as an undirected edge, as in gadjid, and as a weight it gives another answer: "
        f"use {format_option('matrix')} for that"
    )
    weights = Alternative(lambda: matrix(cells).reading("matrix").graph, message)
    return reading._replace(alternatives=(weights, *reading.alternatives))


def _is_gadjid(cells: Cells) -> bool:
    """Whether 1 may be a directed edge and 2 an undirected one, with some 2 in only one cell."""
    if not all(v == 2 or (v == 1 and (j, i) not in cells) for (i, j), v in cells.items()):
        return False
    return any(value == 2 and (j, i) not in cells for (i, j), value in cells.items())
