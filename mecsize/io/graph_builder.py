"""A graph under construction, from edges that carry their own marks.

Marks are spelled as Tetrad spells them: the left end (``-``, ``<`` or ``o``), a dash, and the right
end (``-``, ``>`` or ``o``). Only ``-->``, ``<--`` and ``---`` can belong to a class of DAGs.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

import cython

from mecsize.errors import NoExtensionError, NotEssentialError, OtherMarksError
from mecsize.graphs.graph import Arcs, Graph, lists_own_order
from mecsize.graphs.marked import ARCS, AmbiguousTriples, MarkedGraph, found_in, repair_advice
from mecsize.io.ambiguity import Reading, attempt
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.resources import require_memory
from mecsize.wording import listing

DIRECTED, REVERSED, UNDIRECTED = "-->", "<--", "---"

_MAX_ARCS = cython.declare(cython.int, MAX_ARCS)
_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_KEPT_ARCS = cython.declare(cython.int, 100_000)  # the most that an error carries, for drawing

_BYTES_PER_ARC = 24  # here, and in the graph while it is built

_MARK_ADVICE = (
    "such edges come from algorithms that allow for latent confounders, such as FCI, or from "
    "conflicting orientations in PC; use an algorithm that returns a CPDAG, or orient or drop the "
    "edge"
)
_BIDIRECTED_CAUSES = (
    "such an edge stands for a latent confounder in the output of FCI, or for conflicting "
    "v-structures in that of PC"
)


def mark_of(left: str, right: str) -> str:
    """The mark with these ends, each ``-`` for a tail, ``>`` for an arrowhead, or another sign."""
    return f"{left.replace('>', '<')}-{right}"


def other_marks(
    u: Hashable, v: Hashable, mark: str, problem: str, advice: str = _MARK_ADVICE
) -> OtherMarksError:
    """Make the error for an edge that is neither directed nor undirected."""
    return OtherMarksError(
        f"{problem}, so this is not a single class of DAGs: {advice}", edge=(u, v), mark=mark
    )


def latent_warnings(latents: Sequence[Hashable]) -> list[str]:
    if not latents:
        return []
    names = listing(latents, most=8)
    return [f"latent and selection variables are counted as if observed: {names}"]


def triple_warnings(triples: Sequence[str]) -> list[str]:
    if not triples:
        return []
    message = (
        "the structure-learning algorithm did not decide whether these ambiguous triples are "
        f"colliders: {listing(triples, most=8)}; so the learned graph is not a single class of "
        "DAGs, and it is counted as drawn"
    )
    return [AmbiguousTriples.noting(message, triples)]


class GraphBuilder:
    """The vertices, edges and warnings collected so far. `nodes` maps each label to its index."""

    def __init__(self, nodes: Iterable[Hashable] = ()) -> None:
        self.nodes: dict[Hashable, int] = {}
        self.warnings: list[str] = []
        self.directed = Arcs(0)
        self.undirected = Arcs(0)  # each both ways
        self.others: dict[str, list[int]] = {}  # for each other mark: u, v, u, v, ...
        self.arcs = 0
        self.first_error: OtherMarksError | None = None
        self.declared = 0
        for node in nodes:
            self.declare(node)

    def declare(self, node: Hashable) -> None:
        """Add a vertex from the source's own list of them, which gives their order."""
        self.declared += self.add(node) == self.declared

    def add(self, node: Hashable) -> cython.int:
        v: cython.int = self.nodes.setdefault(node, len(self.nodes))
        if v >= _MAX_VERTICES:
            check_limit("vertices", v + 1, MAX_VERTICES)
        return v

    def join(self, u: Hashable, mark: str, v: Hashable, line: int | None = None) -> None:
        first: cython.int = self.add(u)
        self.link(first, mark, self.add(v), line)

    def join_all(self, us: Sequence[str], mark: str, vs: Sequence[str], line: int | None) -> None:
        """Join each of `us` to each of `vs`, after checking the limits: that can be many edges."""
        u: cython.int
        v: cython.int
        arcs = len(us) * len(vs) * (2 if mark == UNDIRECTED else 1)
        check_limit("arcs", self.arcs + arcs, MAX_ARCS)
        drawn = mark in (DIRECTED, REVERSED, UNDIRECTED)
        if drawn and arcs > _KEPT_ARCS:
            require_memory(_BYTES_PER_ARC * arcs, f"joining {len(us):,} vertices to {len(vs):,}")
        tails, heads = [self.add(name) for name in us], [self.add(name) for name in vs]
        for u in tails if drawn or arcs <= _KEPT_ARCS else tails[:1]:
            for v in heads:
                self.link(u, mark, v, line)

    def link(self, u: cython.int, mark: str, v: cython.int, line: object) -> cython.int:
        """Like `join`, for the indices of two vertices."""
        self.arcs += 1
        if mark == DIRECTED:
            self.directed.add(u, v)
        elif mark == REVERSED:
            self.directed.add(v, u)
        elif mark == UNDIRECTED:
            self.undirected.add(u, v)
            self.undirected.add(v, u)
            self.arcs += 1
        else:
            if self.arcs <= _KEPT_ARCS:
                self.others.setdefault(mark, []).extend((u, v))
            if self.first_error is None:
                labels = list(self.nodes)
                self.defer_error(_other_mark_error(labels[u], mark, labels[v]), line)
        if self.arcs > _MAX_ARCS:
            check_limit("arcs", self.arcs, MAX_ARCS)
        return self.directed.spend(8)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def defer_error(self, error: OtherMarksError, line: object = None) -> None:
        """Store the first error for `graph` to raise, so that the reader can go on to the end."""
        if self.first_error is None:
            self.first_error = error
            if line is not None:
                error.witness["line"] = line

    def graph(self, arcs: bool = False) -> Graph:
        """Build the graph, in which two opposite directed edges are a cycle.

        `arcs` is for formats in which programs write an undirected edge as two opposite arcs. They
        are then read so, unless this graph also has an edge that is marked as undirected.
        """
        as_arcs = arcs and not self.undirected.count
        try:
            if self.first_error:
                raise self.first_error
            graph = Graph(list(self.nodes), _concatenated(self.directed, self.undirected))
            graph.ordered = self.declared == graph.n and lists_own_order(graph)
            if not as_arcs:
                _check_directed_edges(self, graph)
        except NotEssentialError as error:
            if self.arcs <= _KEPT_ARCS:
                found_in(_marked_graph(self, ARCS if as_arcs else DIRECTED), error)
            raise
        return graph

    def reading(self, line: int | None = None, arcs: bool = False) -> Reading:
        return Reading(attempt(lambda: self.graph(arcs)), line, tuple(self.warnings))


def _other_mark_error(u: Hashable, mark: str, v: Hashable) -> OtherMarksError:
    kind = (
        "is bidirected" if mark == "<->"
        else "has a circle mark" if "o" in mark
        else "is neither directed nor undirected"
    )  # fmt: skip
    advice = _MARK_ADVICE
    if mark == "<->":
        advice = f"{_BIDIRECTED_CAUSES}. For a conflict, {repair_advice()}"
    return other_marks(u, v, mark, f"the edge {u} {mark} {v} {kind}", advice)


@cython.cfunc
def _concatenated(directed: Arcs, undirected: Arcs) -> Arcs:
    i: cython.int
    if not (directed.count and undirected.count):
        return directed if directed.count else undirected
    both = Arcs(directed.count + undirected.count)
    for i in range(directed.count):
        both.add(directed.tails[i], directed.heads[i])
    for i in range(undirected.count):
        both.add(undirected.tails[i], undirected.heads[i])
    return both


@cython.cfunc
def _check_directed_edges(builder: GraphBuilder, graph: Graph) -> cython.int:
    """Raise if a directed edge has become undirected because its ends are joined twice."""
    i: cython.int
    j: cython.int
    directed = builder.directed
    for i in range(directed.count if graph.neighbours.total() else 0):
        if not graph.neighbours.has(directed.tails[i], directed.heads[i]):
            continue
        u, v = graph.labels[directed.tails[i]], graph.labels[directed.heads[i]]
        for j in range(directed.count):
            if directed.tails[j] == directed.heads[i] and directed.heads[j] == directed.tails[i]:
                raise NoExtensionError(
                    f"{u} -> {v} -> {u} is a directed cycle, which no DAG has: "
                    f"if one undirected edge is meant, write it as one; or {repair_advice()}",
                    vertices=[u, v],
                    shape="directed cycle",
                )
        problem = f"{u} and {v} are joined by both a directed and an undirected edge"
        raise other_marks(u, v, f"{DIRECTED} and {UNDIRECTED}", problem, "keep one of the two")
    return 0


@cython.cfunc
def _marked_graph(builder: GraphBuilder, directed_mark: str) -> object:
    labels = list(builder.nodes)
    ends = {
        directed_mark: _ends(builder.directed, 1),
        UNDIRECTED: _ends(builder.undirected, 2),
        **builder.others,
    }
    return MarkedGraph(labels, {mark: [labels[v] for v in run] for mark, run in ends.items()})


@cython.cfunc
def _ends(arcs: Arcs, step: cython.int) -> list[int]:
    return [v for i in range(0, arcs.count, step) for v in (arcs.tails[i], arcs.heads[i])]
