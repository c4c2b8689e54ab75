"""GML, as networkx, igraph, DoWhy, Gephi and yEd write it.

    list  = (key value)*
    value = word | "quoted" | "[" list "]"

Each key ``graph`` of the outermost list is a graph. Its ``edge``s join the ``id``s of its
``node``s. Characters may be written as in HTML, such as ``&quot;`` and ``&#246;``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html.entities import name2codepoint

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.attributes import AttributedGraphBuilder, from_text
from mecsize.io.edges.marks import parse_bool
from mecsize.io.formats.graphml import YED_ENDS
from mecsize.io.graph_builder import latent_warnings, mark_of
from mecsize.io.text.name_quoting import Arcs, Nodes, Spelling
from mecsize.io.text.syntax import Document, Tokens, expected
from mecsize.limits import MAX_ARCS, MAX_NESTING, MAX_VERTICES, check_limit

_GAP = r"(?: \s++ | \#[^\n]*+ )*+"
_WORD = r"""[^\s\[\]"\#]++"""
# No value comes before a bracket, so in DoWhy's `directed 1node[` the number ends at the key.
_TOKEN = re.compile(
    rf"""{_GAP} (?: (?P<word> [0-9]++ (?= \w++ \s*+ \[ ) | {_WORD} ) | (?P<quoted> "[^"]*+" )
    | (?P<symbol> . ) | (?P<end> \Z ) )""",
    re.VERBOSE,
)
_OPENING = re.compile(
    rf"""{_GAP} (?: \w++ {_GAP} (?: "[^"]*+" | [0-9.]++ ) {_GAP} ){{0,20}}+
    graph {_GAP} \[ {_GAP} (?: Creator \s++ {_WORD} {_GAP} )?
    (?: \] {_GAP} (?: \Z | graph ) | \w++ {_GAP} (?: [\["] | [-+0-9] ) )""",
    re.VERBOSE,
)
# Gephi gives each value a line, and leaves ids unquoted whatever they hold.
_GEPHI = re.compile(r'\s*+graph\n\[\n *+Creator "?Gephi')
_GEPHI_ID = re.compile(r'(?m)^( *+(?:id|source|target) )(?!.* target )([^"\n]++)$')
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,8}));")
_YED_ARROWS = {"last": ("-", ">"), "first": (">", "-"), "both": (">", ">"), "none": ("-", "-")}

Record = dict[str, str]
"""The values of a node or an edge. Those of a list inside it have keys such as graphics.arrow."""


def recognises(document: Document) -> bool:
    return bool(_OPENING.match(document.text))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    tokens = Tokens(_GEPHI_ID.sub(r'\1"\2"', text) if _GEPHI.match(text) else text, _TOKEN)
    yed = False
    while tokens.kind != "end":
        line, key = tokens.line, _key(tokens, "'graph ['")
        if key == "graph":
            yield _Graph(tokens).reading(line, document.directed, yed)
        elif key in ("node", "edge"):
            raise expected("each node and edge inside 'graph [ ... ]'", key, line)
        elif tokens.at("["):
            _record(tokens, 1)
        else:
            yed |= (key, _scalar(tokens)) == ("Creator", "yFiles")


class _Graph:
    def __init__(self, tokens: Tokens) -> None:
        self._nodes: dict[str, Record] = {}
        self._edges: list[tuple[Record, int]] = []
        self._directed: bool | None = None
        tokens.expect("[")
        while not tokens.skip("]"):
            line, key = tokens.line, _key(tokens)
            if key == "node":
                self._add_node(_record(tokens, 2), line)
            elif key == "edge":
                self._edges.append((_record(tokens, 2), line))
                check_limit("arcs", len(self._edges), MAX_ARCS)
            elif key == "directed":
                self._directed = parse_bool(value := _scalar(tokens))
                if self._directed is None:
                    raise expected("'directed 1' or 'directed 0'", value, line)
            elif tokens.at("["):
                _record(tokens, 2)
            else:
                _scalar(tokens)

    def _add_node(self, node: Record, line: int) -> None:
        if "id" not in node:
            raise ReadError("this node has no id", line=line)
        if self._nodes.setdefault(node["id"], node) is not node:
            raise expected("each node to have its own id", node["id"], line)
        check_limit("vertices", len(self._nodes), MAX_VERTICES)

    def _names(self) -> dict[str, str]:
        """For each id its label, or else igraph's name, if those tell all the vertices apart."""
        for key in ("label", "name"):
            names = {id: node.get(key, id) for id, node in self._nodes.items()}
            given = any(key in node for node in self._nodes.values())
            if given and len(set(names.values())) == len(names):
                return names
        return {id: id for id in self._nodes}

    def reading(self, first_line: int, directed: bool | None, yed: bool) -> Reading:
        names = self._names()
        graph, stated = AttributedGraphBuilder(names.values(), records=True), self._directed
        # GML is undirected by default. Programs know that, and they number their nodes. A person
        # who names them may have forgotten the line.
        if stated is None and directed is None and all(map(str.isdigit, names)):
            stated = False
        plain = graph.plain_mark(stated, directed, guess=False)
        for edge, line in self._edges:
            for end in ("source", "target"):
                if end not in edge:
                    raise ReadError(f"this edge has no {end}", line=line)
                if edge[end] not in names:
                    raise expected(f"the id of a node as the {end}", edge[end], line)
            mark = (yed and _drawn_mark(edge)) or plain
            graph.join(names[edge["source"]], mark, names[edge["target"]], from_text(edge), line)
        unobserved = [names[id] for id, node in self._nodes.items() if node.get("observed") == "no"]
        graph.builder.warnings += latent_warnings(unobserved)
        return graph.reading(first_line)


def _drawn_mark(edge: Record) -> str | None:
    """The mark that yEd draws for an edge. yEd declares every graph directed."""
    if "graphics" not in edge:
        return None
    drawn = (edge.get(f"graphics.{end}Arrow", "none") for end in ("source", "target"))
    ends = _YED_ARROWS.get(edge.get("graphics.arrow", ""))
    return mark_of(*(ends or (YED_ENDS.get(arrow, ">") for arrow in drawn)))


def _record(tokens: Tokens, depth: int) -> Record:
    check_limit("levels of nesting", depth, MAX_NESTING)
    record: Record = {}
    tokens.expect("[")
    while not tokens.skip("]"):
        line, key = tokens.line, _key(tokens)
        if depth == 2 and key in record and key in ("id", "source", "target"):
            raise expected(f"one {key} in a node or an edge", key, line)
        if not tokens.at("["):
            record.setdefault(key, _scalar(tokens))
        elif depth == 2 and key in ("node", "edge", "graph"):
            raise expected("']' before another node, edge or graph", key, line)
        elif (inner := _record(tokens, depth + 1)) and key == "graphics" and depth == 2:
            record |= {key: ""} | {f"{key}.{name}": value for name, value in inner.items()}
    return record


def _key(tokens: Tokens, what: str = "a key or ']'") -> str:
    if tokens.kind != "word" or tokens.value[0] in "+-.0123456789":
        raise tokens.error(what)
    return tokens.take()


def _scalar(tokens: Tokens) -> str:
    if tokens.kind == "quoted":
        return _ENTITY.sub(_character, tokens.take()[1:-1])
    if tokens.kind != "word":
        raise tokens.error("a value")
    return tokens.take()


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    if name:
        code = name2codepoint.get(name, -1)
    else:
        code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 <= code < 0xD800 or 0xE000 <= code < 0x110000 else entity[0]


def _quoted(name: str) -> str:
    return '"' + re.sub(r'[^ -~]|["&]', lambda found: f"&#{ord(found[0])};", name) + '"'


_SPELLING = Spelling("gml", spell=_quoted)


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = ()) -> str:
    """Each of the undirected `edges` is two opposite arcs, which other programs keep too."""
    label = _SPELLING.of(nodes)
    id = {node: i for i, node in enumerate(label)}
    lines = [f"  node [ id {id[node]} label {label[node]} ]\n" for node in label]
    arcs = [*arcs, *(arc for u, v in edges for arc in ((u, v), (v, u)))]
    lines += [f"  edge [ source {id[u]} target {id[v]} ]\n" for u, v in arcs]
    return f"graph [\n  directed 1\n{''.join(lines)}]\n"
