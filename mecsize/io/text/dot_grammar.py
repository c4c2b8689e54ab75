"""The grammar that DOT and dagitty share.

    block     = "{" statement* "}"
    statement = name "=" name  |  operand (edge operand)* attributes
    operand   = name | block

An edge between two operands joins every vertex of one to every vertex of the other.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable

from mecsize.io.graph_builder import GraphBuilder
from mecsize.io.text.name_quoting import Arcs
from mecsize.io.text.scanner import Scanner
from mecsize.io.text.syntax import Tokens
from mecsize.limits import MAX_NESTING, check_limit

Attributes = dict[str, str]

_GAP = r"(?:\s++|(?://|#)[^\n]*+|/\*.*?\*/)*+"
_OPENING = re.compile(
    rf"""{_GAP}(?:strict\b{_GAP})?(digraph|graph|p?dag|mag|pag)\b{_GAP}"""
    rf"""(?:(?:[\w.]++|"(?:[^"\\]++|\\.)*+"){_GAP})?\{{""",
    re.IGNORECASE | re.DOTALL,
)


def graph_type(text: str) -> str:
    """The keyword, such as digraph or dag, if `text` opens with one and its brace."""
    opening = _OPENING.match(text)
    return opening[1].lower() if opening else ""


def quoted(name: str) -> str:
    return '"' + name.replace('"', '\\"') + '"'


def in_braces(
    keyword: str, name: dict[Hashable, str], arcs: Arcs, edges: Arcs, undirected: str
) -> str:
    statements = [*name.values(), *[f"{name[u]} -> {name[v]}" for u, v in arcs]]
    statements += [undirected.format(name[u], name[v]) for u, v in edges]
    return "\n  ".join([f"{keyword} {{", *statements]) + "\n}\n"


class Parser(ABC):
    """Reads one graph into `builder`, from tokens of the kinds word, quoted, edge and symbol."""

    plain_edges: tuple[str, ...]
    """The edge tokens that the compiled scanner may read by itself."""
    vertex_keywords: tuple[str, ...]
    """The scanner skips the attributes of a vertex unless they contain one of these strings."""
    edge_keywords: tuple[str, ...]
    """The same for the attributes of an edge."""

    def __init__(self, tokens: Tokens, scanner: Scanner | None) -> None:
        self.tokens, self._scanner = tokens, scanner
        self.builder = GraphBuilder()
        self._depth = 0

    @abstractmethod
    def name(self, what: str = "a name") -> str:
        """Take a name, or raise the error that `what` was expected."""

    @abstractmethod
    def operand(self, joined: bool) -> list[str]:
        """Take an operand, `joined` if it follows an edge, and return its vertices.

        A graph option, such as ``rankdir=LR``, has none.
        """

    @abstractmethod
    def mark(self, edge: str, attributes: Attributes) -> str | None:
        """The mark of the token `edge`, or None if it draws nothing."""

    @abstractmethod
    def describe(self, node: str, attributes: Attributes) -> None:
        """Record those attributes of a vertex that matter, such as that it is latent."""

    def block(self, operand: bool = True) -> list[str]:
        """Take a block, and if it is an `operand`, return the vertices named in it."""
        self._depth += 1
        check_limit("levels of nesting", self._depth, MAX_NESTING)
        if operand and self.tokens.text.endswith("_", 0, self.tokens.start):
            self.builder.warn(
                "braces after an underscore are read as a group of vertices: "
                "put a name such as X_{1} in double quotes"
            )
        self.tokens.expect("{")
        members: dict[str, None] = {}
        while not self.tokens.skip("}"):
            if self.tokens.kind == "end":
                raise self.tokens.error("'}'")
            if self._scanner and not operand:
                self.tokens.seek(self._scanner.statements(self.tokens.start, self))
                if self.tokens.at("}"):
                    continue
            for group in self.statement():
                members.update(dict.fromkeys(group if operand else ()))
        self._depth -= 1
        if "" in self.builder.nodes:
            self.builder.warn("a vertex has no name, so some quotes may be doubled")
        return list(members)

    def statement(self) -> list[list[str]]:
        line = self.tokens.line
        operands, edges = [self.operand(joined=False)], []
        while self.tokens.kind == "edge":
            edges.append(self.tokens.take())
            operands.append(self.operand(joined=True))
        attributes = self.attributes()
        for left, edge, right in zip(operands, edges, operands[1:], strict=False):
            if mark := self.mark(edge, attributes):
                self.builder.join_all(left, mark, right, line)
        if attributes and not edges:
            for node in operands[0]:
                self.describe(node, attributes)
        return operands

    def is_option(self) -> bool:
        """Whether the name just taken is that of an option. If so, take its value."""
        if found := self.tokens.skip("="):
            self.name("a value")
            if self.tokens.kind == "edge":
                raise self.tokens.error("a new statement after the option")
        return found

    def attributes_at(self, position: int) -> Attributes:
        self.tokens.seek(position)
        return self.attributes()

    def check_is_last(self) -> None:
        """Raise if anything but another graph follows the closing brace: part may be lost."""
        tokens = self.tokens
        if tokens.kind != "end" and not _OPENING.match(tokens.text, tokens.start):
            raise tokens.error("the end of the file, or another graph")

    def attributes(self) -> Attributes:
        attributes = {}
        while self.tokens.skip("["):
            while not self.tokens.skip("]"):
                key = self.name("an attribute or ']'")
                attributes[key] = self.name("a value") if self.tokens.skip("=") else "true"
                self.tokens.skip(",")
        return attributes
