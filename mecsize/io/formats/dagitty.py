"""dagitty's model syntax, ``dag { a -> b <- c }``, and the older form that lists children."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import DIRECTED, GraphBuilder, latent_warnings
from mecsize.io.text.dot_grammar import Attributes, Parser, graph_type, in_braces, quoted
from mecsize.io.text.name_quoting import CONTROL, WORD, Arcs, Nodes, Spelling
from mecsize.io.text.scanner import Scanner
from mecsize.io.text.syntax import Document, Tokens, expected, last_line, lines

_TOKEN = re.compile(
    r"""(?: [\s;]++ | (?://|\#)[^\n]*+ )*+
    (?: (?P<edge> <-[>@]? | @-[>@-] | --@ | -[->] )
      | (?P<word> -?[\w.]++ )
      | (?P<quoted> "(?:[^"\\]++|\\"|\\)*+" )
      | (?P<symbol> . )
      | (?P<end> \Z ) )""",
    re.VERBOSE | re.DOTALL,
)
_TYPES = ("dag", "pdag", "mag", "pag", "graph", "digraph")
_MARKS = {"->": "-->", "<-": "<--", "--": "---"}
_LATENT = {"latent", "unobserved", "l", "u", "selected"}

_WORDS = r"[\w.]++(?: [\w.]++)*+"
_PGMPY = re.compile(rf"\s*+dag \{{\n((?:{_WORDS}(?: -> {_WORDS})?+\n)*+)\}}\s*+")
_SPACED_END = re.compile(r"^[\w.]++ [\w. ]++->|-> [\w.]++ ", re.MULTILINE)
_PLACED_NODE = r"\S++\s++[EOAU01]++\s++@[-0-9.]++,[-0-9.]++"
_OLD_NODE = re.compile(r"(\S++)\s++([EOAU01]++)(?:\s++@\S++)?")


def recognises(document: Document) -> bool:
    return bool(graph_type(document.text) or re.fullmatch(_PLACED_NODE, document.head[0]))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    if (pgmpy := _PGMPY.fullmatch(text)) and _SPACED_END.search(pgmpy[1]):
        yield _unquoted(pgmpy[1])
    elif not re.search("[{]|->|<-|--", text):
        yield _older_form(text)
    else:
        tokens, scanner = Tokens(text, _TOKEN), Scanner(text)
        wrapped = "{" in text and tokens.value.lower() in (*_TYPES, "strict")
        while True:
            line = tokens.line
            yield _Dagitty(tokens, scanner).graph(wrapped).reading(line)
            if tokens.kind == "end":
                return


class _Dagitty(Parser):
    plain_edges = ("->", "<-", "--")
    vertex_keywords = ("l", "u")  # each of the words for a latent vertex has one
    edge_keywords = ()

    def __init__(self, tokens: Tokens, scanner: Scanner) -> None:
        super().__init__(tokens, scanner)
        self._latents: dict[str, None] = {}

    def graph(self, wrapped: bool) -> GraphBuilder:
        tokens = self.tokens
        if wrapped:
            if tokens.value.lower() == "strict":
                tokens.take()
            if tokens.value.lower() not in _TYPES:
                raise tokens.error("'dag {' or 'pdag {'")
            tokens.take()
            if not tokens.at("{"):
                self.name("'{'")
            self.block(operand=False)
            self.check_is_last()
        else:
            while tokens.kind != "end":
                self.statement()
        self.builder.warnings += latent_warnings(list(self._latents))
        return self.builder

    def operand(self, joined: bool) -> list[str]:
        if self.tokens.at("{"):
            return self.block()
        name = self.name()
        if not joined and self.is_option():
            return []
        if not joined and name in _TYPES and self.tokens.at("{"):
            raise self.tokens.error("an edge", f"'{name} {{' can only begin a graph")
        if not joined and name == "graph" and self.tokens.at("["):  # the graph's own attributes
            return []
        self.builder.add(name)
        return [name]

    def name(self, what: str = "a name") -> str:
        tokens = self.tokens
        if tokens.kind == "quoted":
            return tokens.take()[1:-1].replace("\\\n", "").replace('\\"', '"')
        if tokens.kind != "word":
            raise tokens.error("a closing quote" if tokens.at('"') else what)
        # dagitty itself reads a-b as two vertices, and a---b as an edge from a to -b.
        if tokens.value[0] == "-" and tokens.text[tokens.start - 1] not in " \t\n=>{;":
            raise tokens.error("'->', '<-' or '--'", "put a name with a hyphen in double quotes")
        return tokens.take()

    def mark(self, edge: str, attributes: Attributes) -> str:
        return _MARKS.get(edge) or edge.replace("@", "o")

    def describe(self, node: str, attributes: Attributes) -> None:
        if not _LATENT.isdisjoint(attributes):
            self._latents[node] = None


def _unquoted(body: str) -> Reading:
    """Read what pgmpy writes for names with spaces: one edge or vertex a line, with no quotes."""
    builder = GraphBuilder()
    builder.warn(
        "unquoted words are read as one name, as pgmpy means them; dagitty would split them"
    )
    for _, line in lines(body):
        tail, arrow, head = line.partition(" -> ")
        builder.add(tail)
        if arrow:
            builder.join(tail, DIRECTED, head)
    return builder.reading(1)


def _older_form(text: str) -> Reading:
    """Lines ``name status @x,y``, a blank line, then ``parent child ...`` or a 0/1 matrix."""
    from urllib.parse import unquote

    builder, latents = GraphBuilder(), []
    children: dict[str, dict[str, int]] = {}  # each with the line that names it
    names: list[str] = []
    previous = row = 0
    for number, line in lines(text):
        if not children and (not previous or number == previous + 1):
            node = _OLD_NODE.fullmatch(line.strip())
            if not node:
                raise expected("'dag {', or a vertex such as 'A 1 @0,0'", line, number)
            names.append(unquote(node[1]))
            builder.add(names[-1])
            latents += names[-1:] if "U" in node[2] else []
            previous = number
            continue
        words = [unquote(word) for word in line.split() if word[0] != "@"]  # skip control points
        if not words:
            raise expected("a listed vertex and its children", line, number)
        if (
            words[0] not in builder.nodes
            and len(words) == len(names) > row
            and {*words} <= {"0", "1"}
        ):
            words = [
                names[row],
                *(name for name, bit in zip(names, words, strict=True) if bit == "1"),
            ]
            row += 1
        if not all(word in builder.nodes for word in words):
            raise expected("a listed vertex and its children", line, number)
        children.setdefault(words[0], {}).update(dict.fromkeys(words[1:], number))
    if 0 < row < len(names):
        raise expected(f"{len(names)} rows of the matrix", None, last_line(text))
    for parent, found in children.items():
        for child, number in found.items():
            mutual = not row and child != parent and parent in children.get(child, ())
            builder.join(parent, "<->" if mutual else DIRECTED, child, number)
    builder.warnings += latent_warnings(latents)
    return builder.reading(1)


def _spell(name: str) -> str:
    return name if re.fullmatch(WORD, name, re.ASCII) else quoted(name)


_SPELLING = Spelling("dagitty", rf"[{CONTROL}]|\\\Z|^(?:graph|node)\Z", _spell)


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = ()) -> str:
    return in_braces("pdag" if edges else "dag", _SPELLING.of(nodes), arcs, edges, "{} -- {}")
