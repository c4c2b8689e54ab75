"""A compiled fast path for the plain rows and statements that make up most large files.

It stops at anything else and leaves that to the Python readers, which alone define the formats.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import Any

import cython
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ

from mecsize.graphs.graph import Arcs
from mecsize.graphs.memory import Memory
from mecsize.io.edges.endpoints import RowEnds
from mecsize.io.graph_builder import DIRECTED, REVERSED, UNDIRECTED, GraphBuilder
from mecsize.io.text.name_table import NameTable

_KEYWORDS = frozenset(("node", "edge", "graph", "subgraph"))
_FIRST_ROWS = 1 << 19  # generous: unused memory is never touched, while growing copies


class Scanner(Memory):
    """A cursor `at` a position in a text. The last name or cell read is ``text[begin:end]``."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.kind, self.data = PyUnicode_KIND(text), PyUnicode_DATA(text)
        self.at = self.begin = self.end = 0
        self.defaults = ""
        self.builder: GraphBuilder | None = None
        self.names = NameTable(text)

    def columns(
        self,
        first_line: cython.int,
        separator: str,
        width: cython.int,
        tail: cython.int,
        head: cython.int,
        others: list[int],
    ) -> tuple[RowEnds, dict[int, list[str]], Sequence[int]] | None:
        """What `Grid.columns` returns, if every row from `first_line` on is plain."""
        j: cython.int
        line: cython.int = 0
        u: cython.int = 0
        v: cython.int = 0
        delimiter: cython.Py_UCS4 = separator[0]
        found: dict[int, list[str]] = {column: [] for column in others}
        columns: list[Any] = [found.get(j) for j in range(width)]
        rows, lines = Arcs(min(len(self.text) // (4 * width), _FIRST_ROWS)), array("i")
        while self.peek() != "\0":
            line += 1
            self.skip_spaces(delimiter)
            first = self.peek()
            comment = first == "#" and self.text.startswith("# ", self.at)
            if line < first_line or first in "\n\0" or comment:
                self.skip_line()
                continue
            if not (_is_letter(first) or first == '"'):
                return None
            for j in range(width):
                if j and delimiter != " ":
                    if self.peek() != delimiter:
                        return None
                    self.at += 1
                if not self.cell(delimiter):
                    return None
                if j == tail:
                    u = self.names.place(self.begin, self.end)
                elif j == head:
                    v = self.names.place(self.begin, self.end)
                elif columns[j] is not None:
                    columns[j].append(self.text[self.begin : self.end])
            if not self.row_end(delimiter):
                return None
            if line != first_line + rows.count:  # until a line is skipped, they need no list
                lines.extend(range(first_line, first_line + rows.count) if not lines else ())
                lines.append(line)
            rows.add(u, v)
            self.spend(16 * width)
        numbers = lines or range(first_line, first_line + rows.count)
        return RowEnds(self.names.labels, rows, 0), found, numbers

    def statements(self, start: cython.Py_ssize_t, parser: Any) -> cython.Py_ssize_t:
        """Read vertices and single edges from `start` into a `dot_grammar.Parser`.

        Returns the position at which the parser must take over.
        """
        builder: GraphBuilder = parser.builder
        if builder is not self.builder:  # the next graph of the file
            self.builder, self.names, self.defaults = builder, NameTable(self.text), ""
        marks: dict[str, str | None] = {}
        edges = parser.plain_edges
        self.at = start
        while True:
            self.skip_gap()
            start = self.at
            if not self.name():
                break
            keyword = self.is_keyword()
            u: cython.int = self.names.place(self.begin, self.end)
            v: cython.int = 0
            self.skip_gap()
            edge = self.edge()
            if edge:
                if keyword or edge not in edges or not self.name() or self.is_keyword():
                    break
                v = self.names.place(self.begin, self.end)
                self.skip_gap()
            opening: cython.Py_ssize_t = self.at
            if self.peek() == "[" and not self.attributes():
                break
            attributes = self.text[opening : self.at] if opening < self.at else ""
            self.skip_gap()
            if not (_is_letter(self.peek()) or self.peek() in '"}'):
                break
            if keyword:
                # bnlearn repeats the defaults before every edge.
                defaults = self.names.labels[u] + attributes
                if not attributes or defaults != self.defaults:
                    self.defaults = defaults
                    return start
            elif not edge:
                self.vertex(builder, u)
                if attributes and _contains_any(attributes, parser.vertex_keywords):
                    parser.describe(self.names.labels[u], parser.attributes_at(opening))
            else:
                relevant = len(attributes) > 0 and _contains_any(attributes, parser.edge_keywords)
                key = edge + attributes if relevant else edge
                mark = marks.get(key)
                if mark is None:
                    drawing = parser.attributes_at(opening) if relevant else {}
                    mark = marks[key] = parser.mark(edge, drawing)
                    if mark not in (DIRECTED, REVERSED, UNDIRECTED):
                        break
                u = self.vertex(builder, u)
                builder.link(u, mark, self.vertex(builder, v), None)
            self.spend(32)
        self.defaults = ""
        return start

    def peek(self) -> cython.Py_UCS4:
        """The current character. At the end it is NUL, which no text holds, so every loop stops."""
        return self.character(self.at)

    def character(self, i: cython.Py_ssize_t) -> cython.Py_UCS4:
        c: cython.Py_UCS4 = PyUnicode_READ(self.kind, self.data, i)
        return c

    def skip_spaces(self, delimiter: cython.Py_UCS4) -> cython.void:
        while self.peek() == " " or (self.peek() == "\t" and delimiter != "\t"):
            self.at += 1

    def skip_line(self) -> cython.void:
        while self.peek() != "\n" and self.peek() != "\0":
            self.at += 1
        self.at += self.peek() == "\n"

    def skip_gap(self) -> cython.void:
        while self.peek() in " \t\n;":
            self.at += 1

    def quoted(self) -> cython.bint:
        """Move past a string in double quotes, which has no escape or line break."""
        self.at += 1
        self.begin = self.at
        while self.peek() not in '"\\\n\0':
            self.at += 1
        self.end = self.at
        if self.peek() != '"':
            return False
        self.at += 1
        return True

    def cell(self, delimiter: cython.Py_UCS4) -> cython.bint:
        """Move past a cell and the spaces around it."""
        word: cython.Py_ssize_t = self.past_word()
        after: cython.Py_UCS4 = self.character(word)
        if word > self.at and (after == "\n" or after == delimiter != " "):
            self.begin, self.end, self.at = self.at, word, word
            return True
        self.skip_spaces(delimiter)
        if self.peek() == '"':
            if not self.quoted() or self.peek() == '"':
                return False
        else:
            self.begin = self.end = self.at
            while (c := self.peek()) != delimiter and c != "\n" and c != "\0":
                if c == "\t" and delimiter == " ":
                    break
                if c in '"#{' or (c != " " and _is_space(c)):
                    return False
                self.at += 1
                if c != " ":
                    self.end = self.at
        self.skip_spaces(delimiter)
        if self.begin == self.end:
            return delimiter != " "
        return not (
            _is_space(self.character(self.begin)) or _is_space(self.character(self.end - 1))
        )

    def past_word(self) -> cython.Py_ssize_t:
        """Where the digits and ASCII letters from here on end. Most of a table is these."""
        at: cython.Py_ssize_t = self.at
        c: cython.Py_UCS4 = self.character(at)
        while "0" <= c <= "9" or "A" <= c <= "z":
            at += 1
            c = self.character(at)
        return at

    def name(self) -> cython.bint:
        if self.peek() == '"':
            return self.quoted()
        self.begin = self.at
        while _is_letter(self.peek()) or self.peek() == ".":
            self.at += 1
        self.end = self.at
        return self.begin < self.end

    def edge(self) -> str:
        """Move past what may be an edge of two characters, or else nothing."""
        first = self.peek()
        if first not in "-<":
            return ""
        self.at += 1
        second = self.peek()
        self.at += second != "\0"
        self.skip_gap()
        if first == "-":
            return "->" if second == ">" else "--" if second == "-" else "?"
        return "<-" if second == "-" else "?"

    def attributes(self) -> cython.bint:
        """Move past ``[key, key=value ...]``."""
        self.at += 1
        self.skip_gap()
        while self.peek() != "]":
            if not self.name():
                return False
            self.skip_gap()
            if self.peek() == "=":
                self.at += 1
                self.skip_gap()
                negative: cython.bint = self.peek() == "-"
                self.at += negative
                if (negative and not self.peek().isdigit()) or not self.name():
                    return False
                self.skip_gap()
            self.at += self.peek() == ","
            self.skip_gap()
        self.at += 1
        return True

    def row_end(self, delimiter: cython.Py_UCS4) -> cython.bint:
        """Move past the end of a row, where networkx puts a dictionary of the pair's data."""
        start: cython.Py_ssize_t = self.at + (self.peek() == delimiter)
        bare: cython.bint = self.peek() in "\n\0"
        self.skip_line()
        return bare or (
            self.text.startswith(("{}\n", "{'"), start) and self.text.endswith("}\n", 0, self.at)
        )

    def vertex(self, builder: GraphBuilder, place: cython.int) -> cython.int:
        if self.names.vertices[place] < 0:
            self.names.vertices[place] = builder.add(self.names.labels[place])
        return self.names.vertices[place]

    def is_keyword(self) -> cython.bint:
        """Whether the name just read is a keyword of DOT."""
        if self.end != self.at or not 4 <= self.end - self.begin <= 8:
            return False
        return (
            self.character(self.end - 1) in "ehEH"
            and self.text[self.begin : self.end].lower() in _KEYWORDS
        )


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _is_space(c: cython.Py_UCS4) -> cython.bint:
    return not " " < c <= "~" and c.isspace()


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _is_letter(c: cython.Py_UCS4) -> cython.bint:
    return (
        "0" <= c <= "9"
        or "a" <= c <= "z"
        or "A" <= c <= "Z"
        or c == "_"
        or (c > "~" and c.isalnum())
    )


@cython.cfunc
def _contains_any(attributes: str, words: tuple[str, ...]) -> cython.bint:
    for word in words:  # noqa: SIM110, as a generator would be slower
        if word in attributes:
            return True
    return False
