"""The graph classes of networkx, pgmpy, causal-learn and causaldag."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Set
from itertools import chain
from typing import Any

from mecsize.graphs.graph import Graph, Pair
from mecsize.graphs.indexing import index_arcs
from mecsize.reading.arrays import dense_cells
from mecsize.reading.codings import Matrix
from mecsize.reading.draft import ARROW, UNDIRECTED, Draft, latent_notes, mark_of, triple_notes
from mecsize.reading.meanings import Reading

_UNDIRECTED_VIEWS = ("EdgeView", "EdgeDataView", "MultiEdgeView", "MultiEdgeDataView")


def is_a(obj: object, module: str, name: str) -> bool:
    """Whether `obj` is an instance of a class of `module`, which is not imported to find out."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(obj, getattr(loaded, name))


def read(obj: Any, nodes: list[Hashable] | None) -> Reading | None:
    """The graph, with `nodes` added, or None if `obj` is of none of these classes."""
    reading = _read(obj) or _read(_unwrapped(obj))
    if reading is None or nodes is None:
        return reading
    graph = reading.graph
    return reading._replace(outcome=_mixed([*nodes, *graph.nodes], graph.arrows, graph.edges))


def _unwrapped(obj: Any) -> Any:
    """The graph inside the result of a search."""
    if isinstance(obj, dict) and _is_causal_learn(obj.get("G")):  # causal-learn's ges
        return obj["G"]
    if isinstance(obj, tuple) and obj and _is_causal_learn(obj[0]):  # its fci
        return obj[0]
    if is_a(obj, "causallearn.graph.GraphClass", "CausalGraph"):  # its pc
        return obj.G
    if type(obj).__module__.startswith("pgmpy."):  # a fitted estimator
        return getattr(obj, "causal_graph_", obj)
    return obj


def _read(obj: Any) -> Reading | None:
    if isinstance(obj, Graph):
        return Reading(obj)
    if is_a(obj, "networkx", "Graph"):
        return _networkx(obj)
    if any(is_a(obj, "networkx.classes.reportviews", view) for view in _UNDIRECTED_VIEWS):
        return Reading(index_arcs((edge[:2] for edge in obj), None, True))
    if _is_causal_learn(obj):
        return _causal_learn(obj)
    if all(isinstance(getattr(obj, name, None), Set) for name in ("nodes", "arcs")):
        return _causaldag(obj)
    return None


def _mixed(nodes: Iterable[Hashable], arrows: Iterable[Pair], edges: list[Pair]) -> Graph:
    return index_arcs(chain(arrows, edges, ((v, u) for u, v in edges)), list(nodes))


def _networkx(graph: Any) -> Reading:
    if type(graph) is sys.modules["networkx"].Graph:  # as cores are, so worth the shortest way
        return Reading(_adjacent(graph))
    notes = latent_notes(sorted(getattr(graph, "latents", ()), key=str))
    if is_a(graph, "pgmpy.base.AncestralBase", "AncestralBase"):
        draft = Draft(graph)
        for u, v, marks in graph.edges(data="marks"):
            draft.join(u, mark_of(marks[u], marks[v]), v)
    elif is_a(graph, "pgmpy.base.ADMG", "ADMG"):
        draft = Draft(graph)
        for u, v, kind in graph.edges(data="type"):
            draft.join(u, "<->" if kind == "bidirected" else ARROW, v)
    else:
        return Reading(_adjacent(graph), None, (*notes, *_colour_notes(graph)))
    return draft.reading()._replace(notes=tuple(notes))


def _adjacent(graph: Any) -> Graph:
    """An undirected graph lists each edge from both ends, which is both of its arcs."""
    return index_arcs(((u, v) for u, heads in graph.adjacency() for v in heads), graph)


def _colour_notes(graph: Any) -> list[str]:
    """causal-learn's `nx_graph` tells a bidirected edge from an undirected one only by colour."""
    red = None
    for u, v, colour in graph.edges(data="color") if graph.is_directed() else ():
        if not isinstance(colour, str) or colour not in ("b", "g", "r"):
            return []
        if colour == "r" and graph.has_edge(v, u):
            red = red or f"{u} and {v}"
    if red is None:
        return []
    return [
        f"the red arcs between {red} are read as an undirected edge; in causal-learn's nx_graph "
        "they are a bidirected one, so pass the result of the search itself"
    ]


def _is_causal_learn(obj: object) -> bool:
    return is_a(obj, "causallearn.graph.GeneralGraph", "GeneralGraph")


def _causal_learn(graph: Any) -> Reading:
    nodes = graph.get_nodes()
    matrix = Matrix([node.get_name() for node in nodes], dense_cells(graph.graph))
    latents = [node.get_name() for node in nodes if node.get_node_type().name == "LATENT"]
    triples = [f"<{', '.join(map(str, triple))}>" for triple in graph.get_ambiguous_triples()]
    notes = (*latent_notes(latents), *triple_notes(triples))
    return matrix.reading("causal-learn")._replace(notes=notes)


def _causaldag(graph: Any) -> Reading:
    """A PDAG's `edges` are only its undirected part. A DAG has only `arcs`."""
    draft = Draft(sorted(graph.nodes, key=str))  # a set's order would change from run to run
    for u, v in graph.arcs:
        draft.join(u, ARROW, v)
    for edge in getattr(graph, "edges", ()):
        ends = list(edge)
        draft.join(ends[0], UNDIRECTED, ends[-1])
    return draft.reading()
