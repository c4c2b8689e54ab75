"""Compiled reading of the plain rows and statements that large files are made of.

It stops at anything else, and leaves that to the readers, which alone define the formats.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import cython

from mecsize.graphs.memory import Memory
from mecsize.reading.draft import ARROW, BACK_ARROW, UNDIRECTED, Draft

if TYPE_CHECKING:
    from mecsize.formats.braces import Parser

_MOST_RECENT = cython.declare(cython.Py_ssize_t, 1 << 16)
_KEYWORDS = frozenset(("node", "edge", "graph", "subgraph"))


class Scanner(Memory):
    """A place `at` in a text. What was last passed lies from `begin` to `end`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.at = self.begin = self.end = 0
        self.defaults = ""
        self.recent: list[str] = [""] * min(1 << (len(text) // 16).bit_length(), _MOST_RECENT)

    def columns(
        self, first_line: cython.int, separator: str, width: cython.int, wanted: Sequence[int]
    ) -> tuple[dict[int, list[str]], Sequence[int]] | None:
        """The `wanted` columns from a line on, and the line of each row, if all rows are plain."""
        j: cython.int
        line: cython.int
        delimiter: cython.Py_UCS4 = separator[0]
        found: dict[int, list[str]] = {column: [] for column in wanted}
        columns: list[Any] = [found.get(j) for j in range(width)]
        lines = array("i")
        add_line = lines.append
        for line in range(1, len(self.text) + 1):
            self.skip_spaces(delimiter)
            first = self.peek()
            if first == "\0":
                break
            if (
                line < first_line
                or first == "\n"
                or (first == "#" and self.text.startswith("# ", self.at))
            ):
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
                if columns[j] is not None:
                    cython.cast(list, columns[j]).append(self.taken())
            # networkx ends each pair with a dictionary of its data.
            data = self.peek() != "\n" and self.peek() != "\0"
            if data and not self.text.startswith(
                ("{}\n", "{'"), self.at + (self.peek() == delimiter)
            ):
                return None
            self.skip_line()
            if data and not self.text.endswith("}\n", 0, self.at):
                return None
            add_line(line)
            self.spend(16 * width)
        return found, lines

    def statements(self, start: cython.Py_ssize_t, parser: Parser) -> cython.Py_ssize_t:
        """Give `parser` the lone vertices and single edges from `start` on. Returns their end."""
        draft: Draft = parser.draft
        marks: dict[object, str | None] = {}
        edges = parser.plain_edges
        self.at = start
        while True:
            self.skip_gap()
            start = self.at
            if not self.name():
                break
            u = self.taken()
            keyword = self.end == self.at and _is_keyword(u)
            v = edge = None
            self.skip_gap()
            if self.peek() == "-" or self.peek() == "<":
                self.begin, self.end = self.at, min(self.at + 2, len(self.text))
                self.at = self.end
                edge = self.taken()
                self.skip_gap()
                if keyword or edge not in edges or not self.name():
                    break
                v = self.taken()
                if self.end == self.at and _is_keyword(v):
                    break
                self.skip_gap()
            opening: cython.Py_ssize_t = self.at
            if self.peek() == "[" and not self.attributes():
                break
            attributes = self.text[opening : self.at]
            self.skip_gap()
            if not (_is_letter(self.peek()) or self.peek() == '"' or self.peek() == "}"):
                break
            if keyword:
                # bnlearn repeats the defaults before every edge.
                if not attributes or u + attributes != self.defaults:
                    self.defaults = u + attributes
                    return start
            elif edge is None:
                draft.add(u)
                if attributes and _mentions(attributes, parser.of_vertices):
                    parser.describe(u, parser.attributes_at(opening))
            else:
                telling = bool(attributes) and _mentions(attributes, parser.of_edges)
                key = edge + attributes if telling else edge
                mark = marks.get(key)
                if mark is None:
                    mark = marks[key] = parser.mark(
                        edge, parser.attributes_at(opening) if telling else {}
                    )
                    if mark not in (ARROW, BACK_ARROW, UNDIRECTED):
                        break
                tail: cython.int = draft.add(u)
                draft.link(tail, mark, draft.add(v), None)
            self.spend(32)
        self.defaults = ""
        return start

    @cython.boundscheck(False)
    @cython.wraparound(False)
    def peek(self) -> cython.Py_UCS4:
        """The next character, or at the end NUL, which no text holds."""
        if self.at < len(self.text):
            return self.text[self.at]
        return "\0"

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
        """Pass a string in double quotes, which has no escape or line break."""
        self.at += 1
        self.begin = self.at
        while self.peek() not in '"\\\n\0':
            self.at += 1
        self.end = self.at
        if self.peek() != '"':
            return False
        self.at += 1
        return True

    @cython.boundscheck(False)
    @cython.wraparound(False)
    def cell(self, delimiter: cython.Py_UCS4) -> cython.bint:
        """Pass a cell and the spaces around it."""
        self.skip_spaces(delimiter)
        if self.peek() == '"':
            if not self.quoted() or self.peek() == '"':
                return False
        else:
            self.begin = self.end = self.at
            while (c := self.peek()) != delimiter and c != "\n" and c != "\0":
                if c == "\t" and delimiter == " ":
                    break
                if c in '"#{' or (c != " " and c.isspace()):
                    return False
                self.at += 1
                if c != " ":
                    self.end = self.at
        self.skip_spaces(delimiter)
        if self.begin == self.end:
            return delimiter != " "
        return not (self.text[self.begin].isspace() or self.text[self.end - 1].isspace())

    def name(self) -> cython.bint:
        if self.peek() == '"':
            return self.quoted()
        self.begin = self.at
        while _is_letter(self.peek()) or self.peek() == ".":
            self.at += 1
        self.end = self.at
        return self.begin < self.end

    def attributes(self) -> cython.bint:
        """Pass ``[key, key=value ...]``."""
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

    @cython.boundscheck(False)
    @cython.wraparound(False)
    def taken(self) -> str:
        """What was last passed. The many mentions of a name mostly share one string."""
        i: cython.Py_ssize_t
        code: cython.size_t = 0
        length: cython.Py_ssize_t = self.end - self.begin
        for i in range(self.begin, self.end):
            code = code * 31 + ord(self.text[i])
        slot: cython.Py_ssize_t = code & (len(self.recent) - 1)
        known: str = self.recent[slot]
        if len(known) == length:
            i = 0
            while i < length and known[i] == self.text[self.begin + i]:
                i += 1
            if i == length:
                return known
        known = self.recent[slot] = self.text[self.begin : self.end]
        return known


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
def _is_keyword(word: str) -> cython.bint:
    return (
        len(word) >= 4
        and word[0] in "negsNEGS"
        and word[-1] in "ehEH"
        and word.lower() in _KEYWORDS
    )


@cython.cfunc
def _mentions(attributes: str, words: tuple[str, ...]) -> cython.bint:
    for word in words:  # noqa: SIM110, as a generator would be slower
        if word in attributes:
            return True
    return False
