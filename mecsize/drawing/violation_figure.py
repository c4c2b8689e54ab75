"""The figure of an invalid graph: the graph as given, with the error's witness highlighted."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

from mecsize.drawing.excerpt import excerpt
from mecsize.drawing.figure import Edge, Figure, Role, edges_of
from mecsize.drawing.labels import full_name, name
from mecsize.errors import IncompleteGraphError, KnowledgeError, NoExtensionError, NotEssentialError
from mecsize.graphs.graph import Graph
from mecsize.graphs.marked import ARCS, MarkedGraph, graph_of
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED
from mecsize.wording import counted, listing

_MOST_NAMED = 12
_LONGEST_SENTENCE = 400
_CONSEQUENCE = "makes a directed cycle or a new v-structure."


def violation_figure(error: NotEssentialError) -> Figure:
    witness: dict[str, Any] = error.witness
    offending = list(witness.get("vertices") or witness["edge"])
    nodes, edges = _as_given(graph_of(error))
    remark = ""
    if isinstance(error, NoExtensionError):
        title, caption = _no_extension(witness["shape"], [name(v) for v in offending])
    elif isinstance(error, IncompleteGraphError):
        remark = f"should be {witness['should_be']}"
        title, caption = f"an edge {remark}", _incomplete(witness["should_be"], *offending)
    else:
        title, caption = _other_marks(witness["mark"], offending, edges)
    if not nodes:
        nodes = list(dict.fromkeys(offending))
        caption.append("The rest of the graph could not be read.")
        if "mark" in witness:
            edges = [Edge(offending[0], witness["mark"], offending[1])]

    shown = excerpt(nodes, edges, [offending])
    # An undirected edge is laid out from u down to v. This hangs a cycle as a ring.
    depth = {v: min(i, len(offending) - i) for i, v in enumerate(offending)}

    def marked(edge: Edge) -> Edge:
        u, v = edge.u, edge.v
        if u not in depth or v not in depth or (u == v and len(depth) > 1):
            return edge
        if edge.mark == UNDIRECTED and depth[u] > depth[v]:
            u, v = v, u
        return Edge(u, edge.mark, v, Role.WITNESS, remark=remark)

    return Figure(
        f"Not a DAG or a CPDAG: {title}",
        caption + shown.left_out,
        shown.vertices,
        [marked(edge) for edge in shown.edges],
        witness=set(depth),
    )


def contradiction_figure(error: KnowledgeError) -> Figure:
    """The graph, and beside its edges the required directed edges that no DAG has together."""
    witness: dict[str, Any] = error.witness
    required = [Edge(u, DIRECTED, v, Role.REQUIRED) for u, v in witness["arrows"]]
    offending = dict.fromkeys(v for edge in witness["arrows"] for v in edge)
    nodes, edges = _as_given(graph_of(error))
    shown = excerpt(nodes, edges + required, [list(offending)] if offending else [])
    message = full_name(error)
    if len(message) > _LONGEST_SENTENCE:
        message = message[:_LONGEST_SENTENCE] + "…"
    caption = [f"{message[0].upper()}{message[1:]}.", *shown.left_out]
    return Figure("No DAG is left", caption, shown.vertices, shown.edges, witness=offending)


def _as_given(graph: object) -> tuple[Collection[Hashable], list[Edge]]:
    """The vertices and edges of what an error carries. An edge given twice is drawn once."""
    if isinstance(graph, Graph):
        return graph.nodes, edges_of(graph)
    if not isinstance(graph, MarkedGraph):
        return (), []
    edges: dict[Edge, None] = {}
    for mark, ends in graph.ends.items():
        each = iter(ends)
        pairs = dict.fromkeys(zip(each, each, strict=True))
        for u, v in pairs:
            drawn = mark
            if mark == ARCS:
                drawn = UNDIRECTED if u != v and (v, u) in pairs else DIRECTED
            asymmetric = drawn[1:2] == "-" and drawn not in (UNDIRECTED, "<->", "o-o")
            if asymmetric or Edge(v, drawn, u) not in edges:
                edges[Edge(u, drawn, v)] = None
    return graph.nodes, list(edges)


def _no_extension(shape: str, names: list[str]) -> tuple[str, list[str]]:
    around = [*names, names[0]]
    if shape == "loop":
        caption = [f"{names[0]} has an edge to itself, which no DAG has."]
    elif shape == "directed cycle":
        caption = [listing(around, " → ", _MOST_NAMED)]
    elif shape == "chordless cycle":
        caption = [listing(around, " — ", _MOST_NAMED), f"Every way to direct it {_CONSEQUENCE}"]
    else:
        among = listing(names, ", ", _MOST_NAMED)
        caption = [f"Every way to direct the undirected edges among {among} {_CONSEQUENCE}"]
    return f"a {shape}", caption


def _incomplete(should_be: str, tail: Hashable, head: Hashable) -> list[str]:
    a, b = name(tail), name(head)
    if should_be == "directed":
        return [f"Every DAG that extends the graph has {a} → {b}."]
    return [f"The graph has {a} → {b}, but the class of its extensions also has {b} → {a}."]


def _other_marks(
    mark: str, ends: Sequence[Hashable], edges: Iterable[Edge]
) -> tuple[str, list[str]]:
    a, b = map(name, ends)
    if mark == f"{DIRECTED} and {UNDIRECTED}":
        return "an edge with two marks", [f"{a} and {b} have a directed and an undirected edge."]
    kind, problem = "an edge with another mark", f"is marked {name(mark)}"
    if mark == "<->" or re.fullmatch("o-.|.-o", mark):
        kind = "a bidirected edge" if mark == "<->" else "a circle mark"
        problem = "is neither directed nor undirected"
    caption = [f"The edge between {a} and {b} {problem}."]
    others = sum(
        edge.mark not in (DIRECTED, UNDIRECTED) and {edge.u, edge.v} != set(ends) for edge in edges
    )
    if others:
        caption.append(f"Such marks are on {counted(others, 'more edge')}.")
    return kind, caption
