"""Text that no format recognises: whether it is a table, and if not, what it seems to be."""

from __future__ import annotations

import re

from mecsize.errors import ReadError
from mecsize.io.advice import with_keyword_hint
from mecsize.io.column_roles import end_columns, is_number, mostly_numbers
from mecsize.io.edges.marks import cell_mark
from mecsize.io.text.grid import Grid
from mecsize.io.text.syntax import WIDTH, Document, shown, statements
from mecsize.wording import by_interface

_WIDTH = 500
_TITLES = 6  # lines that may stand above a header
_EDGE_LIST_ADVICE = "write one 'a -> b' a line"
_ADJACENCY_LIST = (
    "an adjacency list, which does not say whether it lists children, parents or neighbours",
    f"{_EDGE_LIST_ADVICE}, or pass networkx.DiGraph(children) or networkx.read_adjlist(FILE, "
    "create_using=networkx.DiGraph) to mecsize.size",
)
_SPARSE = "a sparse matrix as SciPy prints it, perhaps in part", "save it with scipy.io.mmwrite"

# A pattern that most lines match, what the text then is, and advice. These could be mistaken for
# tables, so they are checked first.
_TABLE_LIKE = (
    (r"""(?:\w++ *+= *+)?\{? *+["']?[\w. -]++["']? *+:(?: .*|\[.*|)|[{}]""", *_ADJACENCY_LIST),
    (r"\([0-9]++, [0-9]++\)\s++[-0-9.eTrue]++", *_SPARSE),
    (r"[\w.]++ *+~ *+[\w.].*", "a list of model formulas",
     f"{_EDGE_LIST_ADVICE}, from cause to effect"),
    (r"import (?:os|sys|re|json|\S++ as \w++)|from \S++ import .*|[\w.]++ *+= *+[^\s,;]++",
     "source code or settings", "give the graph itself"),
    (r"(?:\w++-\w++[,;]? ++){2,}\w++-\w++|\w++-\w++,?", "a list of names with hyphens, or of edges",
     "if they are edges, write each as 'a -- b'"),
)  # fmt: skip
_OTHERS = (
    (r"[^\s,;]++,?", "a list of names with no edges", _EDGE_LIST_ADVICE),
    (r"\S++ [<>] \S++", "a list of comparisons", _EDGE_LIST_ADVICE),
    (
        r"(?:\S++\s++){5}.*|.*\w [a-z]++ \w.*[.!?:]|.* (?:causes|affects) .*",
        "prose",
        _EDGE_LIST_ADVICE,
    ),
    (r"[\w.]++(?:[ \t,]++[\w.]*+)*+", *_ADJACENCY_LIST),
)


def is_table(document: Document, cells: Document) -> bool:
    """Whether a header names the ends, or the rows of its `cells` are numbers, or are alike."""
    if any(end_columns(re.findall(r"[\w.]++", line[:WIDTH])) for line in document.head[:_TITLES]):
        return True
    if _table_like_kind(document):
        return False
    grid = Grid(cells.text)
    rows = [row.cells for row in grid.sample]
    empty_corner = len(rows[0]) > 1 and not rows[0][0]
    if empty_corner or cells.header_line or 2 * sum(map(mostly_numbers, rows)) >= len(rows):
        return True
    alike = [row for row in rows if len(row) == grid.width]
    # Three words or more, with only spaces between them, are more likely a sentence.
    words_only = not any(is_number(cell) or cell_mark(cell) for row in alike for cell in row)
    sentences = grid.is_spaced and grid.width > 2 and words_only
    return grid.width > 1 and 2 * len(alike) >= len(rows) and not sentences


def _table_like_kind(document: Document) -> tuple[str, str] | None:
    if re.match(
        r"#.*\n# GMT .*\n#", document.text[:_WIDTH]
    ):  # the header of networkx's write_adjlist
        return _ADJACENCY_LIST
    if document.head[0].startswith("<Compressed Sparse") or "Coords\tValues" in document.head[:3]:
        return _SPARSE
    alone = len(document.head) == 1 and "{" not in document.head[0]  # too little to show a pattern
    return None if alone else _first_match(document, _TABLE_LIKE)


def unrecognised_error(document: Document) -> ReadError:
    """The error for a text that no format recognises."""
    number, line = next(statements(document.text))
    if found := _table_like_kind(document) or _first_match(document, _TABLE_LIKE + _OTHERS):
        message = f"this seems to be {found[0]}: {found[1]}"
    else:
        option = by_interface(python="format=...", command="--format")
        message = with_keyword_hint(
            f"this is in no format that mecsize knows, and begins {shown(line)}: "
            f"{_EDGE_LIST_ADVICE}, or name the format with {option}"
        )
    return ReadError(message, line=number)


def _first_match(
    document: Document, kinds: tuple[tuple[str, str, str], ...]
) -> tuple[str, str] | None:
    head = [line[:_WIDTH] for line in document.head]
    for pattern, what, advice in kinds:
        if 2 * sum(bool(re.fullmatch(pattern, line)) for line in head) > len(head):
            return what, advice
    return None
