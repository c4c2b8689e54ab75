"""Complete a graph to its CPDAG, or say in the user's labels why it is not a DAG or a CPDAG."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable
from itertools import combinations
from typing import Concatenate, ParamSpec, TypeVar

from mecsize.counting.cliques.tree import CliqueTree, NotChordal
from mecsize.errors import IncompleteGraphError, NoExtensionError, NotEssentialError
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import Graph, Pair, undirected_part
from mecsize.graphs.indexing import index_arcs
from mecsize.graphs.marked import found_in, repair_advice
from mecsize.graphs.split import Split, split_class
from mecsize.io.ambiguity import is_alternative_reading
from mecsize.wording import by_interface, listing

P = ParamSpec("P")
S = TypeVar("S")
T = TypeVar("T")


def answer_if_any(parts: S | None, answer: Callable[[S], T]) -> T | None:
    """Call `answer` on a graph's `parts`. None if there are none, or they are not chordal."""
    try:
        return None if parts is None else answer(parts)
    except NotChordal:
        return None


def answer_or_raise(graph: Graph, parts: S | None, answer: Callable[[S], T]) -> T:
    """Like `answer_if_any`, but raises an error that says what is wrong with `graph`."""
    found = answer_if_any(parts, answer)
    if found is None:
        raise violation_error(graph)
    return found


def answer_for_class(
    graph: Graph, answer: Callable[Concatenate[Split, P], T], *args: P.args, **keywords: P.kwargs
) -> T:
    """Call `answer` on the graph's class and the other arguments, or say why there is no class."""
    return answer_or_raise(graph, split_class(graph), lambda s: answer(s, *args, **keywords))


def violation_error(graph: Graph) -> NotEssentialError:
    """The error for a graph that stands for no class."""
    return NotEssentialError("no class") if is_alternative_reading() else diagnose(graph)


def complete(graph: Graph) -> Graph:
    """The CPDAG of the graph's consistent extensions. Raises `NoExtensionError`."""
    elimination = Elimination(graph)
    extension = elimination.extension()
    cpdag = None if extension is None else complete_dag(extension)
    if cpdag is None:
        nodes = graph.nodes
        error = _no_extension(graph, [nodes[v] for v in elimination.obstruction()])
        raise found_in(graph, error) from None
    return cpdag


def diagnose(graph: Graph, keeping: str = "mecsize.count_extensions") -> NotEssentialError:
    """The error for a graph that is known to be neither a DAG nor a CPDAG.

    `keeping` is how a caller in Python would keep every directed edge.
    """
    try:
        cpdag = complete(graph)
    except NoExtensionError as error:
        return error
    given, compelled = set(graph.directed_edges), set(cpdag.directed_edges)
    for a, b in cpdag.directed_edges:
        if (a, b) not in given:
            cause = f"{a} -- {b} is undirected, but every DAG that extends the graph has {a} -> {b}"
            return found_in(graph, _incomplete(cause, (a, b), "directed", keeping))
    a, b = next(edge for edge in graph.directed_edges if edge not in compelled)
    cause = f"{a} -> {b} is directed, but the class of its extensions also has DAGs with {b} -> {a}"
    return found_in(graph, _incomplete(cause, (a, b), "undirected", keeping))


def not_implied(graph: Graph, mpdag: Graph, has_knowledge: bool) -> NotEssentialError | None:
    """The error for a graph that is not a CPDAG, or None if knowledge explains its directed edges.

    `mpdag` is the CPDAG of its extensions with the background knowledge applied.
    """
    if not has_knowledge:
        return diagnose(graph, "extensions=True")
    implied = set(mpdag.directed_edges)
    for a, b in graph.directed_edges:
        if (a, b) not in implied:
            cause = f"{a} -> {b} is directed, but neither its class nor the knowledge implies it"
            return found_in(graph, _incomplete(cause, (a, b), "undirected", "extensions=True"))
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


def _incomplete(cause: str, edge: Pair, should_be: str, keeping: str) -> IncompleteGraphError:
    whole = by_interface(python="mecsize.essential_graph", command="--complete")
    kept = by_interface(python=keeping, command="--extensions")
    given = by_interface(python="to mecsize.restrict", command="with --knowledge or --tier")
    learned = f". If it was learned with tiers or other background knowledge, give that {given}"
    advice = repair_advice() + (learned if should_be == "undirected" else "")
    return IncompleteGraphError(
        f"not a CPDAG (essential graph): {cause}. To take that whole class, use {whole}; to take "
        f"only the DAGs that keep every directed edge, use {kept}. Or else {advice}",
        edge=edge,
        should_be=should_be,
    )


def _no_extension(graph: Graph, vertices: list[Hashable]) -> NoExtensionError:
    """The error for a minimal set of vertices whose subgraph has no consistent extension."""
    inside = set(vertices)
    directed = [pair for pair in graph.directed_edges if inside.issuperset(pair)]
    edges = [pair for pair in graph.undirected_edges if inside.issuperset(pair)]
    if len({tail for tail, _ in directed}) == len(vertices):
        shape, vertices = "directed cycle", _around(vertices[0], directed)
        cause = f"it has the directed cycle {listing([*vertices, vertices[0]], ' -> ')}"
        advice = "Reverse or remove one of these edges"
    elif not directed:
        shape, vertices = "chordless cycle", _around(vertices[0], edges + [e[::-1] for e in edges])
        cause = (
            f"it has the chordless cycle {listing([*vertices, vertices[0]], ' -- ')}, and every "
            "way to direct that makes a cycle or a new v-structure"
        )
        advice = "Add a chord, remove an edge, or direct a v-structure on the cycle"
    else:
        shape = "conflict"
        among = [f"{a} -> {b}" for a, b in directed] + [f"{a} -- {b}" for a, b in edges]
        cause = (
            f"among the vertices {listing(vertices, ', ')} ({listing(among, ', ')}), every way to "
            "direct the undirected edges makes a cycle or a new v-structure"
        )
        advice = (
            "Change one of these edges. If the graph was learned, its independence tests conflict "
            "here: try another significance level, or an algorithm that always returns a CPDAG, "
            "such as GES"
        )
    return NoExtensionError(
        f"no DAG extends this graph: {cause}. {advice}. Or else {repair_advice()}",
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
