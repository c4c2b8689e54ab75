"""The figure of a graph that is no class: the graph as given, with the witness picked out."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

from mecsize.drawing.excerpt import excerpt
from mecsize.drawing.figure import Edge, Figure, Role, edges_of
from mecsize.drawing.labels import counted, full_name, name
from mecsize.errors import IncompleteGraphError, KnowledgeError, NoExtensionError, NotEssentialError
from mecsize.graphs.graph import Graph
from mecsize.graphs.marked import ARCS, MarkedGraph, graph_of
from mecsize.io.graph_builder import ARROW, UNDIRECTED

_MOST_NAMED = 12
_LONGEST_SENTENCE = 400
_NO_WAY = "makes a directed cycle or a new v-structure."


def violation_figure(error: NotEssentialError) -> Figure:
    witness: dict[str, Any] = error.witness
    at_fault = list(witness.get("vertices") or witness["edge"])
    nodes, edges = _as_given(graph_of(error))
    remark = ""
    if isinstance(error, NoExtensionError):
        title, caption = _no_extension(witness["shape"], [name(v) for v in at_fault])
    elif isinstance(error, IncompleteGraphError):
        remark = f"should be {witness['should_be']}"
        title, caption = f"an edge {remark}", _incomplete(witness["should_be"], *at_fault)
    else:
        title, caption = _other_marks(witness["mark"], at_fault, edges)
    if not nodes:
        nodes = list(dict.fromkeys(at_fault))
        caption.append("The rest of the graph could not be read.")
        if "mark" in witness:
            edges = [Edge(at_fault[0], witness["mark"], at_fault[1])]

    shown = excerpt(nodes, edges, [at_fault])
    # An undirected edge is laid out from u down to v. This hangs a cycle as a ring.
    depth = {v: min(i, len(at_fault) - i) for i, v in enumerate(at_fault)}

    def marked(edge: Edge) -> Edge:
        u, v = edge.u, edge.v
        if u not in depth or v not in depth or (u == v and len(depth) > 1):
            return edge
        if edge.mark == UNDIRECTED and depth[u] > depth[v]:
            u, v = v, u
        return Edge(u, edge.mark, v, Role.WITNESS, remark=remark)

    return Figure(
        f"Not a class: {title}",
        caption + shown.left_out,
        shown.vertices,
        [marked(edge) for edge in shown.edges],
        witness=set(depth),
    )


def contradiction_figure(error: KnowledgeError) -> Figure:
    """The graph before the knowledge, and beside its edges the arrows that no DAG has together."""
    witness: dict[str, Any] = error.witness
    demanded = [Edge(u, ARROW, v, Role.DEMANDED) for u, v in witness["arrows"]]
    at_fault = dict.fromkeys(v for arrow in witness["arrows"] for v in arrow)
    nodes, edges = _as_given(graph_of(error))
    shown = excerpt(nodes, edges + demanded, [list(at_fault)] if at_fault else [])
    message = full_name(error)
    if len(message) > _LONGEST_SENTENCE:
        message = message[:_LONGEST_SENTENCE] + "…"
    caption = [f"{message[0].upper()}{message[1:]}.", *shown.left_out]
    return Figure("No DAG is left", caption, shown.vertices, shown.edges, witness=at_fault)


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
                drawn = UNDIRECTED if u != v and (v, u) in pairs else ARROW
            lopsided = drawn[1:2] == "-" and drawn not in (UNDIRECTED, "<->", "o-o")
            if lopsided or Edge(v, drawn, u) not in edges:
                edges[Edge(u, drawn, v)] = None
    return graph.nodes, list(edges)


def _no_extension(shape: str, names: list[str]) -> tuple[str, list[str]]:
    around = [*names, names[0]]
    if shape == "loop":
        caption = [f"{names[0]} has an edge to itself, which no DAG has."]
    elif shape == "directed cycle":
        caption = [_joined(" → ", around)]
    elif shape == "chordless cycle":
        caption = [_joined(" — ", around), f"Every way to direct it {_NO_WAY}"]
    else:
        among = _joined(", ", names)
        caption = [f"Every way to direct the undirected edges among {among} {_NO_WAY}"]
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
    if mark == f"{ARROW} and {UNDIRECTED}":
        return "an edge with two marks", [f"{a} and {b} have an arrow and an undirected edge."]
    kind, fault = "an edge with another mark", f"is marked {name(mark)}"
    if mark == "<->" or re.fullmatch("o-.|.-o", mark):
        kind = "a bidirected edge" if mark == "<->" else "a circle mark"
        fault = "is neither an arrow nor undirected"
    caption = [f"The edge between {a} and {b} {fault}."]
    others = sum(
        edge.mark not in (ARROW, UNDIRECTED) and {edge.u, edge.v} != set(ends) for edge in edges
    )
    if others:
        caption.append(f"Such marks are on {counted(others, 'more edge')}.")
    return kind, caption


def _joined(between: str, names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 2], f"({len(names) - _MOST_NAMED + 1:,} more)", names[-1]]
    return between.join(names)
