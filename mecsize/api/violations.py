"""Completing a graph, and saying in the user's labels why one stands for no class."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable
from itertools import combinations
from typing import TypeVar

from mecsize.counting.cliques.tree import CliqueTree, NotChordal
from mecsize.errors import IncompleteGraphError, NoExtensionError, NotEssentialError
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import Graph, Pair, undirected_part
from mecsize.graphs.indexing import index_arcs
from mecsize.graphs.marked import TO_REPAIR, found_in
from mecsize.io.ambiguity import is_alternative_reading
from mecsize.wording import listing

S = TypeVar("S")
T = TypeVar("T")


def answer_if_any(parts: S | None, answer: Callable[[S], T]) -> T | None:
    """The answer for a graph's parts, or None if it has none or they are not chordal."""
    try:
        return None if parts is None else answer(parts)
    except NotChordal:
        return None


def answer_or_raise(graph: Graph, parts: S | None, answer: Callable[[S], T]) -> T:
    """The same, but where there is no answer, say why not."""
    found = answer_if_any(parts, answer)
    if found is None:
        raise violation_error(graph)
    return found


def violation_error(graph: Graph) -> NotEssentialError:
    """The error for a graph that stands for no class."""
    return NotEssentialError("no class") if is_alternative_reading() else diagnose(graph)


def complete(graph: Graph) -> Graph:
    """The essential graph of the graph's extensions. Raises `NoExtensionError`."""
    elimination = Elimination(graph)
    extension = elimination.extension()
    essential = None if extension is None else complete_dag(extension)
    if essential is None:
        nodes = graph.nodes
        error = _no_extension(graph, [nodes[v] for v in elimination.obstruction()])
        raise found_in(graph, error) from None
    return essential


def diagnose(graph: Graph, keeping: str = "mecsize.count_extensions") -> NotEssentialError:
    """The error for a graph that is known to be neither a DAG nor an essential graph.

    `keeping` is how the caller in Python would keep every given arrow.
    """
    try:
        essential = complete(graph)
    except NoExtensionError as error:
        return error
    given, compelled = set(graph.directed_edges), set(essential.directed_edges)
    for a, b in essential.directed_edges:
        if (a, b) not in given:
            fault = f"{a} -- {b} is undirected, but every DAG that extends the graph has {a} -> {b}"
            return found_in(graph, _incomplete(fault, (a, b), "directed", keeping))
    a, b = next(arrow for arrow in graph.directed_edges if arrow not in compelled)
    fault = f"{a} -> {b} is directed, but the class of its extensions also has DAGs with {b} -> {a}"
    return found_in(graph, _incomplete(fault, (a, b), "undirected", keeping))


def not_implied(graph: Graph, restricted: Graph, has_knowledge: bool) -> NotEssentialError | None:
    """The error for a graph that is no class, unless knowledge accounts for all of its arrows.

    `restricted` is what the knowledge leaves of the class of its extensions.
    """
    if not has_knowledge:
        return diagnose(graph, "extensions=True")
    implied = set(restricted.directed_edges)
    for a, b in graph.directed_edges:
        if (a, b) not in implied:
            fault = f"{a} -> {b} is directed, but neither its class nor the knowledge calls for it"
            return found_in(graph, _incomplete(fault, (a, b), "undirected", "extensions=True"))
    return None


def diagnose_complement(missing: Graph) -> NotEssentialError:
    """The error for a graph that is not chordal, given only the edges that it lacks."""
    edges = missing.undirected_edges

    def has_cycle(vertices: list[Hashable]) -> bool:
        inside = set(vertices)
        part = index_arcs([edge for edge in edges if inside.issuperset(edge)], undirected=True)
        try:
            CliqueTree(undirected_part(part), True)
        except NotChordal:
            return True
        return False

    # The shortest run of the other vertices that completes a cycle ends in a vertex of that cycle.
    cycle: list[Hashable] = []
    others = list(missing.nodes)
    while not has_cycle(cycle):
        last = bisect_left(
            range(len(others)), True, key=lambda i: has_cycle(cycle + others[: i + 1])
        )
        cycle.append(others[last])
        del others[last:]
    lacking = {frozenset(edge) for edge in edges}
    present = [pair for pair in combinations(cycle[::-1], 2) if frozenset(pair) not in lacking]
    return diagnose(index_arcs(present, undirected=True))


def _incomplete(fault: str, edge: Pair, should_be: str, keeping: str) -> IncompleteGraphError:
    return IncompleteGraphError(
        f"not an essential graph: {fault}. To count that class, use --complete (in Python, "
        "mecsize.essential_graph); to count only the DAGs that keep every given arrow, use "
        f"--extensions ({keeping}). Or else {TO_REPAIR}",
        edge=edge,
        should_be=should_be,
    )


def _no_extension(graph: Graph, vertices: list[Hashable]) -> NoExtensionError:
    """Describe a set of vertices without an extension, from which none can be dropped."""
    inside = set(vertices)
    arrows = [pair for pair in graph.directed_edges if inside.issuperset(pair)]
    edges = [pair for pair in graph.undirected_edges if inside.issuperset(pair)]
    if len({tail for tail, _ in arrows}) == len(vertices):
        shape, vertices = "directed cycle", _around(vertices[0], arrows)
        fault = f"it has the directed cycle {listing([*vertices, vertices[0]], ' -> ')}"
        advice = "Reverse or remove one of these arrows"
    elif not arrows:
        shape, vertices = "chordless cycle", _around(vertices[0], edges + [e[::-1] for e in edges])
        fault = (
            f"it has the chordless cycle {listing([*vertices, vertices[0]], ' -- ')}, and every "
            "way to direct that makes a cycle or a new v-structure"
        )
        advice = "Add a chord, remove an edge, or direct a v-structure on the cycle"
    else:
        shape = "conflict"
        among = [f"{a} -> {b}" for a, b in arrows] + [f"{a} -- {b}" for a, b in edges]
        fault = (
            f"among the vertices {listing(vertices, ', ')} ({listing(among, ', ')}), every way to "
            "direct the undirected edges makes a cycle or a new v-structure"
        )
        advice = (
            "Change one of these edges. If the graph was learned, its independence tests conflict "
            "here: try another significance level, or a search that always ends in a class, such "
            "as GES"
        )
    return NoExtensionError(
        f"no DAG extends this graph: {fault}. {advice}. Or else {TO_REPAIR}",
        vertices=vertices,
        shape=shape,
    )


def _around(start: Hashable, steps: list[Pair]) -> list[Hashable]:
    """The vertices of the one cycle that these steps form, in order."""
    following: dict[Hashable, list[Hashable]] = {}
    for a, b in steps:
        following.setdefault(a, []).append(b)
    cycle = [start, following[start][0]]
    while len(cycle) < len(following):
        cycle.append(next(v for v in following[cycle[-1]] if v != cycle[-2]))
    return cycle
