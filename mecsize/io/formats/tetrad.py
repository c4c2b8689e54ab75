"""Tetrad's text, which causal-cmd and causal-learn write too.

    Graph Nodes:
    A;B;C

    Graph Edges:
    1. A --> B
    2. B --- C

A log may come before and after, further sections may follow the edges, and each ``Graph Nodes:``
starts another graph. Names are never quoted.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from mecsize.io.ambiguity import Reading, attempt
from mecsize.io.graph_builder import GraphBuilder, latent_warnings, other_marks, triple_warnings
from mecsize.io.text.name_quoting import CONTROL, Arcs, Nodes, Spelling
from mecsize.io.text.syntax import Document, expected, last_line, statements
from mecsize.wording import listing

_START = re.compile(r"graph nodes:[^\S\n]*+$|^[^\S\n]*+graph nodes:", re.IGNORECASE | re.MULTILINE)

_EDGES = re.compile(r"graph edges:", re.IGNORECASE)
_SECTION = re.compile(
    r"graph (?:node )?attributes:|(?:ambiguous|underline|dotted underline) triples\b", re.IGNORECASE
)
_NUMBER = re.compile(r"[0-9]++\.(?:\s++|$)")
_MARK = re.compile(r"\s([-<o]-[->o]|\.\.\.)\s")
_BOOTSTRAP = re.compile(r"\s(?:\[.|(?:nil|no edge|ta|at|tt):)")
_PROPERTIES = re.compile(r"(?:\s(?:dd|pd|nl|pl)){1,2}$")
_EDGE = "an edge such as '1. A --> B'"

Lines = Iterator[tuple[int, str]]


def recognises(document: Document) -> bool:
    text = document.text
    # The plain searches spare a long file of another format the much slower pattern.
    has_nodes = ("odes:" in text or "ODES:" in text) and _START.search(text)
    return bool(has_nodes) or _has_only_edges(document)


def _has_only_edges(document: Document) -> bool:
    """Whether the text lacks ``Graph Nodes:``, but has features that only Tetrad writes."""
    head = document.head
    return bool(_EDGES.match(head[0])) and any(
        _SECTION.match(line) or (_MARK.search(line) and _BOOTSTRAP.search(line)) for line in head
    )


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    starts = _START.finditer(text)
    start = next(starts, None)
    if start is None and _has_only_edges(document):
        yield _graph(text, 1)
        return
    if start is None:
        number, line = next(statements(text), (last_line(text), None))
        raise expected("'Graph Nodes:'", line, number)
    first = text.count("\n", 0, start.end()) + 1
    while start:
        following = next(starts, None)
        part = text[start.end() : following.start() if following else len(text)]
        reading = attempt(partial(_graph, part, first))
        yield reading if isinstance(reading, Reading) else Reading(reading, first)
        first += part.count("\n")
        start = following


def _graph(text: str, first: int) -> Reading:
    """One graph, from the `text` after its ``Graph Nodes:``, which is on the line `first`."""
    body = ((number + first - 1, line) for number, line in statements(text))
    end = first + last_line(text) - 1
    builder = _nodes(body, end)
    declared = len(builder.nodes)
    section = _edges(builder, body)
    if unlisted := list(builder.nodes)[declared:] if declared else []:
        last = str(unlisted[-1])
        if text.endswith(last) and sum(str(name).startswith(last) for name in builder.nodes) > 1:
            raise expected(f"the rest of the name {last}", None, end)
        builder.warnings.append(
            f"the edges name nodes that are not listed: {listing(unlisted, most=8)}"
        )
    builder.warnings += triple_warnings(_ambiguous_triples(section, body))
    return builder.reading(first)


def _nodes(body: Lines, end: int) -> GraphBuilder:
    rows = []
    for number, line in body:
        if _EDGES.match(line):
            break
        if _MARK.search(line):
            raise expected("'Graph Edges:'", line, number)
        rows.append(line)
    else:
        raise expected("'Graph Edges:'", None, end)
    text = "\n".join(rows)
    separator = next((mark for mark in ";,\t" if mark in text), " ")
    builder, latents = GraphBuilder(), []
    for match in re.finditer(f"[^{separator}\n]+", text):
        name = match[0].strip()
        if len(name) > 2 and name[0] + name[-1] in ("()", "[]"):
            name = name[1:-1]
            latents.append(name)
        if name:
            builder.declare(name)
    builder.warnings += latent_warnings(latents)
    return builder


def _edges(builder: GraphBuilder, body: Lines) -> str:
    """Read the edges, and return the heading of the section that ends them, if any."""
    pending_error = (
        None  # the first line that is not an edge: the log resuming, unless more edges follow
    )
    previous = 0
    for number, line in body:
        if _SECTION.match(line):
            return line
        numbered = _NUMBER.match(line)
        edge = line[numbered.end() :] if numbered else line
        if mark := _MARK.search(edge):
            if pending_error:
                raise pending_error
            _edge(
                builder, edge[: mark.start()].strip(), mark[1], edge[mark.end() :].strip(), number
            )
        elif not pending_error:
            pending_error = expected(_EDGE, line, number)
            broken = numbered or number == previous + 1 or line.split()[0] in builder.nodes
            if line.strip("-=") and (broken or line.isdigit()):
                raise pending_error
        previous = number
    return ""


def _edge(builder: GraphBuilder, u: str, mark: str, v: str, number: int) -> None:
    if v not in builder.nodes:
        if bootstrap := _BOOTSTRAP.search(v):
            v = v[: bootstrap.start()].rstrip()
            builder.warn(
                "this summary of bootstrap runs is counted as drawn, whatever its edge frequencies"
            )
        if v not in builder.nodes and (properties := _PROPERTIES.search(v)):
            v = v[: properties.start()].rstrip()
            kinds = properties[0].strip()
            problem = f"the edge {u} {mark} {v} has the properties '{kinds}' of a PAG"
            builder.defer_error(other_marks(u, v, f"{mark} {kinds}", problem), number)
        if v not in builder.nodes and len(words := v.split()) > 1 and words[0] in builder.nodes:
            raise expected("the end of the edge", v.removeprefix(words[0]).strip(), number)
    if mark != "...":  # Tetrad's mark for no edge
        builder.join(u, mark, v, number)


def _ambiguous_triples(section: str, body: Lines) -> list[str]:
    triples = []
    for number, line in body:
        if _SECTION.match(line):
            section = line
        elif section.lower().startswith("ambiguous") and line.startswith("<"):
            triples.append(line)
        elif _NUMBER.match(line) and _MARK.search(line):
            raise expected("the edges to come before other sections", line, number)
    return triples


_SPELLING = Spelling(
    "tetrad", rf"[\s;,{CONTROL}]|^(?:$|[#%]|//|```|[-<o]-[->o]$|\.\.\.$|\(.+\)$|\[.+\]$)"
)


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = ()) -> str:
    name = _SPELLING.of(nodes)
    rows = [f"{name[u]} --> {name[v]}" for u, v in arcs]
    rows += [f"{name[u]} --- {name[v]}" for u, v in edges]
    numbered = "".join([f"{i}. {row}\n" for i, row in enumerate(rows, 1)])
    return f"Graph Nodes:\n{';'.join(name.values())}\n\nGraph Edges:\n{numbered}\n"
