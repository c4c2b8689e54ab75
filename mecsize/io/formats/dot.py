"""Graphviz's DOT (https://graphviz.org/doc/info/lang.html). An edge means what Graphviz draws."""

from __future__ import annotations

import re
from collections.abc import Iterator
from copy import copy

from mecsize.errors import ReadError
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.graphviz_arrowheads import (
    DIRECTIONS,
    DRAWING,
    INVISIBLE_WARNING,
    drawn_mark,
    is_invisible,
)
from mecsize.io.graph_builder import latent_warnings
from mecsize.io.text.dot_grammar import Attributes, Parser, graph_type, in_braces, quoted
from mecsize.io.text.name_quoting import CONTROL, Arcs, Nodes, Spelling
from mecsize.io.text.scanner import Scanner
from mecsize.io.text.syntax import Document, Tokens, expected
from mecsize.limits import MAX_NESTING, check_limit
from mecsize.wording import format_option

_TOKEN = re.compile(
    r"""(?: [\s;]++ | (?://|\#)[^\n]*+ | /\*.*?\*/ )*+
    (?: (?P<edge> -> | -- )
      | (?P<word> -?[0-9.]++(?![^\W0-9]) |
          (?:[\w.]|[^\x00-\x7f\s\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff])++ )
      | (?P<quoted> "(?:[^"\\]++|\\.)*+" )
      | (?P<symbol> . )
      | (?P<end> \Z ) )""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_ESCAPES = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")


def recognises(document: Document) -> bool:
    return graph_type(document.text).endswith("graph")


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    tokens, scanner = Tokens(text, _TOKEN), Scanner(text)
    while True:
        start = copy(tokens)
        parser = _Dot(tokens, scanner, {})
        parser.graph()
        parser.check_is_last()
        if names := parser.causal_learn_names():
            parser = _Dot(copy(start), None, names)
            parser.graph()
        yield parser.builder.reading(start.line, arcs=True)
        if tokens.kind == "end":
            return


class _Dot(Parser):
    plain_edges = ("->", "--")
    vertex_keywords = ("label", "square", "observed")
    edge_keywords = DRAWING

    def __init__(self, tokens: Tokens, scanner: Scanner | None, names: dict[str, str]) -> None:
        super().__init__(tokens, scanner)
        self._names = names
        self._defaults: Attributes = {}  # of edges, until the end of the current block
        self._subgraphs: set[str] = set()
        self._labels: dict[str, str] = {}
        self._squares: list[str] = []
        self._unobserved: list[str] = []  # as DoWhy marks them
        self._always_both = True

    def graph(self) -> None:
        self._keyword("strict")
        if not self._keyword("digraph", "graph"):
            raise self.tokens.error("'digraph' or 'graph'")
        if not self.tokens.at("{") and self.name("'{'") == "mecsize drawing":
            raise ReadError(
                "this is a picture that mecsize drew, whose nodes are not all vertices: "
                "give the file that it was drawn from"
            )
        self.block(operand=False)
        self.builder.warnings += latent_warnings(self._squares if self._names else self._unobserved)

    def causal_learn_names(self) -> dict[str, str]:
        """The vertices' labels if causal-learn wrote this graph, and otherwise nothing.

        causal-learn numbers its vertices, names them in labels, and gives each edge dir=both.
        """
        if not (self._always_both and self._labels):
            return {}
        numbered = all(node == str(i) for i, node in enumerate(self.builder.nodes))
        named = len(set(self._labels.values())) == len(self.builder.nodes)
        return self._labels if numbered and named else {}

    def statement(self) -> list[list[str]]:
        keyword = self._keyword("edge", "node", "graph")
        if not keyword:
            return super().statement()
        if not self.tokens.at("["):
            raise self.tokens.error(f"'[' after the keyword '{keyword}'")
        attributes = self.attributes()
        if keyword == "edge":
            drawing = {key: attributes[key] for key in DRAWING if key in attributes}
            self._defaults = self._defaults | drawing
        return []

    def operand(self, joined: bool) -> list[str]:
        if self._keyword("subgraph") and not self.tokens.at("{"):
            name = self.name("'{'")
            members = self._subgraph()
            # Graphviz would join the members of every block of this name, not only these.
            if name in self._subgraphs and (joined or self.tokens.kind == "edge"):
                raise expected("a new subgraph at the end of an edge", name, self.tokens.line)
            self._subgraphs.add(name)
            return members
        if self.tokens.at("{"):
            return self._subgraph()
        nodes = []
        while True:
            name = self.name()
            if not joined and self.is_option():
                return []
            if name.isdigit() and self.tokens.text.startswith(": ", self.tokens.start):
                self.builder.warn(f"{name} is read as a vertex with a port, not as a line's number")
            while self.tokens.skip(":"):
                self.name("a port")
            nodes.append(self._names.get(name, name))
            self.builder.add(nodes[-1])
            if not self.tokens.skip(","):
                return nodes

    def name(self, what: str = "a name") -> str:
        tokens = self.tokens
        if tokens.kind == "word":
            if tokens.value[0] == "-" and tokens.text[tokens.start - 1] not in " \t\n=>{;,":
                raise tokens.error("an edge", "put a name with a hyphen in double quotes")
            return tokens.take()
        if tokens.at("<"):
            return self._html()
        parts = []
        while tokens.kind == "quoted":
            parts.append(
                _ESCAPE.sub(lambda pair: _ESCAPES.get(pair[0], pair[0]), tokens.take()[1:-1])
            )
            if not tokens.skip("+"):
                return "".join(parts)
        raise tokens.error("a closing quote" if tokens.at('"') else what)

    def mark(self, edge: str, attributes: Attributes) -> str | None:
        drawing = self._defaults | attributes
        if is_invisible(drawing):
            self.builder.warn(INVISIBLE_WARNING)
            return None
        direction = drawing.get("dir") or ("forward" if edge == "->" else "none")
        if direction not in DIRECTIONS:
            raise expected("dir to be forward, back, both or none", direction, self.tokens.line)
        self._always_both &= direction == "both"
        return drawn_mark(direction, drawing)

    def describe(self, node: str, attributes: Attributes) -> None:
        if "label" in attributes:
            self._labels[node] = attributes["label"]
        if attributes.get("shape") == "square":
            self._squares.append(node)
        if attributes.get("observed", "").lower() == "no":
            self._unobserved.append(node)

    def _keyword(self, *keywords: str) -> str:
        if self.tokens.kind == "word" and self.tokens.value.lower() in keywords:
            return self.tokens.take().lower()
        return ""

    def _subgraph(self) -> list[str]:
        outer = self._defaults
        members = self.block()
        self._defaults = outer
        return members

    def _html(self) -> str:
        """Take a string in balanced angle brackets."""
        tokens, depth = self.tokens, 0
        if tokens.text.startswith("<-", tokens.start):
            advice = with_keyword_hint(f"DOT has no other edges; try {format_option('dagitty')}")
            raise tokens.error("'->' or '--'", advice)
        for angle in _ANGLE.finditer(tokens.text, tokens.start):
            depth += 1 if angle[0] == "<" else -1
            check_limit("levels of nesting", depth, MAX_NESTING)
            if depth == 0:
                inside = tokens.text[tokens.start + 1 : angle.start()]
                tokens.end = angle.end()
                tokens.take()
                return inside
        raise tokens.error("a closing '>'")


_SPELLING = Spelling("dot", rf'(?![\t\n])[{CONTROL}]|(?<!\\)(?:\\\\)*+\\(?:["\n]|\Z)', quoted)


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = ()) -> str:
    return in_braces("digraph", _SPELLING.of(nodes), arcs, edges, "{} -> {} [dir=none]")
