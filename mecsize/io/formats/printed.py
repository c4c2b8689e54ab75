"""Lists of pairs and matrices, as Python, NumPy, PyTorch, MATLAB and JSON print them.

    [('a', 'b'), ('c', 'b')]        array([[0, 1],
                                           [0, 0]])

They mean what the objects themselves mean: tuples are pairs, and a square of numbers is a matrix.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from mecsize.errors import MecSizeError, ReadError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.io.ambiguity import Reading, attempt
from mecsize.io.column_roles import is_number, number
from mecsize.io.edges.endpoints import row_ends
from mecsize.io.edges.marks import MARK
from mecsize.io.edges.table import SAMPLE, EdgeTable, PairDefault
from mecsize.io.matrices.codings import Cell, Matrix, or_pairs
from mecsize.io.text.syntax import WIDTH, Document, Tokens, expected, statements, truncated_error

_DIRECTED_CALLS = "DiGraph|P?DAG|OutEdge(?:Data)?View|(?:Discrete)?Bayesian(?:Network|Model)"
_UNDIRECTED_CALLS = "Graph|Edge(?:Data)?View"
_OTHER_CALLS = "array|asarray|[mM]atrix|[tT]ensor|list|set|add_edges_from"
_OPENING = re.compile(
    rf"""(?: \s++ | \#[^\n]*+ )*+
    (?: [\w.]++ \ *+ (?:=|<-(?!\s*+\()) \s*+ | (?i:edges|arcs): \s*+ )?
    (?P<call> (?:\w++\.)*+ (?: (?P<arcs>{_DIRECTED_CALLS}) | (?P<edges>{_UNDIRECTED_CALLS})
        | {_OTHER_CALLS} ) \(\s*+ )?
    (?= [\[({{] )""",
    re.VERBOSE,
)
_QUOTED = r"""'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+\""""
_TOKEN = re.compile(
    rf"""(?: \s++ | \#[^\n]*+ )*+
    (?: (?P<scalar> (?:np|numpy)\.\w++\( (?:{_QUOTED} | [^()\n]++) \) )
      | (?P<data> \{{\}} | \{{ (?:{_QUOTED}) : [^{{}}]*+ \}} )
      | (?P<quoted> {_QUOTED} )
      | (?P<word> [^\s,;()\[\]{{}}'"|<>] [^\s,;()\[\]{{}}"|<>]*+ )
      | (?P<symbol> . )
      | (?P<end> \Z ) )""",
    re.VERBOSE,
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_ROW = r"[\[({][^\[\](){}|]*?[^\s\[\](){}|,][,\s][^\[\](){}|]++(?:\{[^{}]*+\})?[\])}]"
_KEYWORDS = re.compile(r"(?:\s*+,\s*+(?:dtype|device|requires_grad|grad_fn)=[^,()\n]++)*+\s*+\)")


class _Row(NamedTuple):
    line: int
    bracket: str
    cells: list[str]


def recognises(document: Document) -> bool:
    opening = _OPENING.match(document.text)
    if not opening:
        return False
    quoted = document.text[opening.end() : opening.end() + WIDTH]
    if re.match(r"[?-~]{64}", quoted):  # graph6, whose characters include brackets
        return False
    start = re.sub(_QUOTED, "x", quoted)
    nested = re.match(r"[\[({]\s*+(?:[\[({]|frozenset)", start)
    # A list of edges with marks, or a model string.
    if re.search(MARK, start if nested else quoted, re.VERBOSE) or re.match(
        r"\[[^\[\]]*+\]\[", start
    ):
        return False
    rows = re.match(rf"{_ROW}(?:[ \t]*+(?:,|\n|\Z)| \[)|\[[-0-9.,\s]++;", start)
    # Pairs of names that are tuples themselves are a table.
    tabled = re.match(rf"{_ROW},{_ROW}\n{_ROW},{_ROW}\n", start + "\n")
    return bool(nested or (rows and not tabled) or start.strip() == "[]")


def read(document: Document) -> Iterator[Reading]:
    text, directed = document.text, document.directed
    opening = _OPENING.match(text)
    if not opening:
        raise expected("a list in brackets", document.head[0], next(statements(text))[0])
    format = None if document.format == "printed" else document.format
    tokens = Tokens(text, _TOKEN)
    tokens.seek(opening.end())
    rows = _rows(tokens)
    if opening["call"]:
        closing = _KEYWORDS.match(text, tokens.start)
        if not closing:
            raise tokens.error("')'")
        tokens.seek(closing.end())
    tokens.skip(";")
    if tokens.kind != "end":
        raise tokens.error("the end of the list", "give one graph, with nothing after it")
    for row in rows:
        if len(row.cells) != len(rows[0].cells):
            raise expected(
                f"{len(rows[0].cells)} items, as in the first row", _shown(row), row.line
            )
    if directed is None and (opening["edges"] or any(row.bracket == "{" for row in rows)):
        directed = False
    yield _reading(rows, format, directed, "directed" if opening["arcs"] else "likely directed")


def _reading(
    rows: list[_Row], format: str | None, directed: bool | None, default: PairDefault
) -> Reading:
    width = len(rows[0].cells) if rows else 2
    if format in CODINGS:
        return _matrix(rows).reading(format)._replace(format=format)
    numeric = all(number(cell) is not None for row in rows[:SAMPLE] for cell in row.cells)
    if (
        format
        or not rows
        or not numeric
        or (width == 2 and (len(rows), rows[0].bracket) != (2, "["))
    ):
        return _pairs(rows, width, format, directed, default)
    if width == 3 and rows[0].bracket == "(" and len(rows) != 3:  # with weights
        return _pairs(rows, width, format, directed, default)
    matrix = _matrix(rows)
    if width == 2 or (width == 3 and rows[0].bracket == "("):
        if not all(number(row.cells[i]) == 0 for i, row in enumerate(rows)):
            return _pairs(rows, width, format, directed, default)
        pairs = attempt(lambda: _pairs(rows, width, format, directed, default).graph)
        if not isinstance(pairs, MecSizeError) and all(map(str.isdigit, map(str, pairs.nodes))):
            return or_pairs(matrix.reading(None), lambda: pairs)._replace(format="matrix")
    return matrix.reading(None)._replace(format="matrix")


def _matrix(rows: list[_Row]) -> Matrix:
    def cells() -> Iterator[Cell]:
        for i, row in enumerate(rows):
            for j, cell in enumerate(row.cells):
                if (value := number(cell)) is None:
                    raise expected("a number, True or False", cell, row.line)
                yield i, j, value

    if rows and len(rows) != len(rows[0].cells):
        raise ReadError(
            "expected a square matrix, or pairs, but the list has "
            f"{len(rows):,} rows of {len(rows[0].cells):,} items",
            line=rows[0].line,
        )
    return Matrix(range(1, len(rows) + 1), cells())


def _pairs(
    rows: list[_Row], width: int, format: str | None, directed: bool | None, default: PairDefault
) -> Reading:
    def row_error(row: int, what: str, advice: str) -> MecSizeError:
        return expected(what, _shown(rows[row]), rows[row].line, advice)

    headed = len(rows) > 1 and EdgeTable(rows[0].cells, [], width).ends is not None
    headings, rows = (rows[0].cells, rows[1:]) if headed else ([], rows)
    table = EdgeTable(headings, [row.cells for row in rows[:SAMPLE]], width)
    if not table.has_clear_ends() or table.labels:
        raise row_error(0, "a pair of vertices", "")
    if not format and table.holds_measurements():
        raise row_error(0, "a pair of vertices", "a table of data is not a graph")
    columns = {j: [row.cells[j] for row in rows] for j in table.wanted}
    ends = row_ends((row.cells[table.tail], row.cells[table.head]) for row in rows)
    reading = table.reading(ends, columns, directed, default, row_error, [row.line for row in rows])
    return reading._replace(format="edges")


def _rows(tokens: Tokens) -> list[_Row]:
    """The rows of a list, whose own brackets may be left out."""
    outer = tokens.value
    if not re.compile(r"\s*+(?:[\[({\]]|frozenset)").match(tokens.text, tokens.end):
        outer = ""
    else:
        tokens.take()
    rows: list[_Row] = []
    while tokens.value in _CLOSING or tokens.value == "frozenset":
        frozen = tokens.value == "frozenset"
        if frozen:
            tokens.take()
            tokens.expect("(")
        rows += _row(tokens)
        if frozen:
            tokens.expect(")")
        tokens.skip(",")
    _check_is_whole(tokens)
    if outer:
        tokens.expect(_CLOSING.get(outer, "]"))
    elif len(rows) == 1 and rows[0].bracket != "(":  # more likely a list of names than one pair
        raise expected("a list of pairs, or of rows", _shown(rows[0]), rows[0].line)
    return rows


def _row(tokens: Tokens) -> Iterator[_Row]:
    """One row in brackets, or several where semicolons separate them."""
    if tokens.value not in _CLOSING:
        raise tokens.error("a row in brackets")
    row = _Row(tokens.line, tokens.take(), [])
    while not tokens.skip(_CLOSING[row.bracket]):
        _check_is_whole(tokens)
        if tokens.skip(";"):
            yield row
            row = _Row(tokens.line, row.bracket, [])
        elif tokens.kind == "data" and len(row.cells) > 1:  # networkx's, on an edge
            tokens.take()
        elif tokens.kind == "scalar":
            row.cells.append(_unquoted(tokens.take().partition("(")[2][:-1]))
        elif tokens.kind in ("word", "quoted"):
            row.cells.append(_unquoted(tokens.take()))
        else:
            raise tokens.error(f"a name, a number or {_CLOSING[row.bracket]!r}")
        # Only in square brackets may spaces separate the items, as NumPy has them.
        if not (tokens.skip(",") or row.bracket == "[" or tokens.at(_CLOSING[row.bracket])):
            raise tokens.error(f"',' or {_CLOSING[row.bracket]!r}")
    yield row


def _check_is_whole(tokens: Tokens) -> None:
    if tokens.kind == "word" and tokens.value in ("...", "…"):
        raise truncated_error(tokens.text, tokens.start)


def _unquoted(cell: str) -> str:
    return re.sub(r"""\\(['"\\])""", r"\1", cell[1:-1]) if cell[0] in "'\"" else cell


def _shown(row: _Row) -> str:
    cells = (cell if is_number(cell) else repr(cell) for cell in row.cells[:20])
    return row.bracket + ", ".join(cells) + _CLOSING[row.bracket]
