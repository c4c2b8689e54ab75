"""Edge lists with marks, one edge or chain of edges a line.

    nodes: a, b, c, "d -> e"
    a -> b
    b -- c

The ``nodes:`` line is optional. It can name isolated vertices, and each further one starts another
graph. A name may hold spaces; in double quotes it may hold anything, with JSON's escapes.

A line ``type: MPDAG`` above a graph's edges says that it stands for only the DAGs that keep its
directed edges, and not for their whole class.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import groupby, islice

from mecsize.graphs.graph import Graph
from mecsize.graphs.mpdag import as_mpdag
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.marks import MARK, parse_mark
from mecsize.io.graph_builder import GraphBuilder, other_marks
from mecsize.io.text.decoding import INVISIBLE
from mecsize.io.text.name_quoting import CONTROL, WORD, Arcs, Nodes, Spelling
from mecsize.io.text.syntax import WIDTH, Document, expected, statements

QUOTED = r'"(?:[^"\\]++|\\.)*+"'
NODES = re.compile(r"(?:nodes|vertices):(?:\s|$)", re.IGNORECASE)
MPDAG = re.compile(r"type:\s*+MPDAG(?:\s++(?:#|//).*)?", re.IGNORECASE)
LONE_NAME = re.compile(rf"(?:[\w.]++|{QUOTED})[,;]?(?:\s++(?:#|//).*)?")
EDGE = "an edge such as 'a -> b' or 'a -- b'"

_TOKEN = re.compile(
    rf"""(?P<quoted> {QUOTED} ) | (?P<unclosed> ".* ) | (?P<mark> {MARK} )
    | (?P<stop> [,;，；] (?:\ and\b(?!\ *+(?:{MARK})))? ) | (?P<comment> (?<=\s)(?:\#|//).* )""",  # noqa: RUF001
    re.VERBOSE,
)
PLAIN_EDGE = re.compile(r"([\w.]*\w) (--?>|---?|<--?) ([\w.]*\w)")
# X_{t-1} is a name. A tab separates the columns of a table.
_NOT_A_NAME = re.compile(r'"|(?<!\S[_^])\{|\s\[|^[>=]|<$|^[-+]\s|\s[-+/]$|\t')
_LABELLED_MARK = r"\s(?:<?-++[^\s>-][^\s>]{0,40}?|x-*)->\s|--\s*+[-+]?[0-9]*+\.[0-9]++\s*+-->"
_PROPERTIES = re.compile(r"\s(?:(?:dd|pd)(?:\s(?:nl|pl))?|nl|pl)$")
_ESCAPE = re.compile(  # with a surrogate only as one of a pair
    r'\\["\\nrt]|\\u(?i:d[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(?!d[89a-f])[0-9a-f]{4})'
)
_QUOTING_ADVICE = "put an unusual name in double quotes"

Token = tuple[str, str]  # its kind and its text


def is_marked(line: str) -> bool:
    """Whether `line` has a mark between two names, and not as a cell of a table."""
    tokens = list(islice(_tokens(line), 2))
    marked = [kind for kind, _ in tokens] in (["name", "mark"], ["quoted", "mark"])
    return marked and tokens[0][1][-1] != "|" and tokens[0][1][0] not in "|+│"


def is_rule(line: str) -> bool:
    """Whether `line` is a horizontal rule, an empty spreadsheet row, or the bracket of a list."""
    return not line.strip("-=_*─—,; []{}()")


def recognises(document: Document) -> bool:
    """Whether the text is edges with marks, and not a table under a title."""
    head = [line[:WIDTH] for line in document.head]
    marked = [is_marked(line) for line in head if not (is_rule(line) or LONE_NAME.fullmatch(line))]
    mostly = any(marked) and (marked[-1] or 2 * sum(marked) >= len(marked))
    return mostly or any(map(NODES.match, head)) or any(map(MPDAG.fullmatch, head))


def read(document: Document) -> Iterator[Reading]:
    builder, first, has_nodes_line, mpdag = GraphBuilder(), 0, False, False
    joined = False
    for number, line in statements(document.text):
        if plain := PLAIN_EDGE.fullmatch(line):
            builder.join(plain[1], parse_mark(plain[2]) or "", plain[3], number)
            joined = True
        elif NODES.match(line):
            if has_nodes_line:
                yield _reading(builder, first, mpdag)
                builder, first, mpdag, joined = GraphBuilder(), 0, False, False
            has_nodes_line = True
            for name in _declared_names(line, number):
                builder.declare(name)
        elif MPDAG.fullmatch(line):
            if joined:  # it may be meant for the next graph
                advice = "put it below the line 'nodes:' of its graph, above the edges"
                raise expected(EDGE, line, number, advice)
            mpdag = True
        elif LONE_NAME.fullmatch(line):
            builder.add(_name(next(_tokens(line)), number))
        elif not is_rule(line):
            for chain in _statements(line):
                _add_chain(builder, chain, line, number)
                joined = True
        first = first or number
    yield _reading(builder, first or 1, mpdag)


def _reading(builder: GraphBuilder, line: int, mpdag: bool) -> Reading:
    reading = builder.reading(line)
    if mpdag and isinstance(reading.outcome, Graph):
        return reading._replace(outcome=as_mpdag(reading.outcome))
    return reading


def literal_names(text: str) -> set[str]:
    """The names that are in double quotes or on a line ``nodes:``, and so are read as written."""
    listing = {line for _, line in statements(text) if NODES.match(line)}
    quoted = {_name(("quoted", name), 0) for name in set(re.findall(QUOTED, text))}
    return quoted.union(name for line in listing for kind, name in _names(line) if kind == "name")


def _names(line: str) -> Iterator[Token]:
    names = line.partition(":")[2].strip()
    return _tokens(names[1:-1] if names[:1] + names[-1:] in ("[]", "{}") else names)


def _declared_names(line: str, number: int) -> Iterator[str]:
    separated = True
    for token in _names(line):
        if token[0] != "stop":
            if token[0] == "mark" or not separated:
                raise expected("names parted by commas", line, number, _QUOTING_ADVICE)
            yield _name(token, number)
        separated = token[0] == "stop"


def _add_chain(builder: GraphBuilder, tokens: list[Token], line: str, number: int) -> None:
    ends, marks = tokens[::2], [text for _, text in tokens[1::2]]
    alternates = all((kind == "mark") == i % 2 for i, (kind, _) in enumerate(tokens))
    if not (marks and alternates and len(ends) > len(marks)):
        raise expected(EDGE, line, number)
    # 'a -> b c -> d' may be two edges, and 'a - b -> c' one.
    spaced = any(kind == "name" and len(text.split()) > 1 for kind, text in ends[1:-1])
    if spaced or 0 < sum(mark in ("-", "–", "—", "−") for mark in marks) < len(marks):
        advice = "put the name in double quotes, or each edge on its own line"
        raise expected("a chain with one meaning", line, number, advice)
    if len(line) < WIDTH and '"' not in line and re.search(_LABELLED_MARK, line):
        raise expected(EDGE, line, number, "take the label out of the arrow")
    kind, last = ends[-1]
    if kind == "name" and marks[-1].endswith(">") and (properties := _PROPERTIES.search(last)):
        u, v, kinds = ends[-2][1], last[: properties.start()], properties[0].strip()
        problem = f"the edge {u} --> {v} has the properties '{kinds}' of a PAG"
        builder.defer_error(other_marks(u, v, f"--> {kinds}", problem), number)
    chain = [_name(end, number) for end in ends]
    for u, text, v in zip(chain, marks, chain[1:], strict=False):
        builder.join(u, parse_mark(text) or text, v, number)


def _name(token: Token, number: int) -> str:
    kind, text = token
    if kind == "quoted":
        return _ESCAPE.sub(lambda escape: str(json.loads(f'"{escape[0]}"')), text[1:-1])
    if not text.isalnum() and _NOT_A_NAME.search(text):
        raise expected("a name", text, number, _QUOTING_ADVICE)
    return text


def _tokens(line: str) -> Iterator[Token]:
    # If the line has a mark between spaces, then => or <= without spaces is part of a name.
    spaced = "=" in line and re.search(rf"\s(?:{MARK})\s", line, re.VERBOSE)
    position = 0
    for match in _TOKEN.finditer(line):
        tight = spaced and not line[match.start() - 1 : match.start()].isspace()
        if tight and match.lastgroup == "mark" and "=" in match[0]:
            continue
        if name := line[position : match.start()].strip():
            yield "name", name
        position = match.end()
        if match.lastgroup != "comment":
            yield match.lastgroup or "", match[0]
    if name := line[position:].strip():
        yield "name", name


def _statements(line: str) -> Iterator[list[Token]]:
    """The tokens of each statement, where commas or semicolons separate them."""
    for is_stop, tokens in groupby(_tokens(line), lambda token: token[0] == "stop"):
        if not is_stop:
            yield list(tokens)


def _spell(name: str) -> str:
    if re.fullmatch(WORD, name) and not name.endswith("."):
        return name
    return '"' + re.sub(rf'["\\{CONTROL}]|{INVISIBLE.pattern}', _escape, name) + '"'


def _escape(character: re.Match[str]) -> str:
    short = {'"': '"', "\\": "\\", "\n": "n", "\r": "r", "\t": "t"}
    return "\\" + short.get(character[0], f"u{ord(character[0]):04x}")


_SPELLING = Spelling("edges", spell=_spell)


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = (), *, mpdag: bool = False) -> str:
    name = _SPELLING.of(nodes)
    rows = ["type: MPDAG\n"] if mpdag else []
    rows += [f"{name[u]} -> {name[v]}\n" for u, v in arcs]
    rows += [f"{name[u]} -- {name[v]}\n" for u, v in edges]
    return f"nodes: {', '.join(name.values())}\n{''.join(rows)}\n"
