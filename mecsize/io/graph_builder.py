"""A graph under construction, from edges that carry their own marks.

Marks are spelled as Tetrad spells them: the left end (``-``, ``<`` or ``o``), a dash, and the right
end (``-``, ``>`` or ``o``). Only ``-->``, ``<--`` and ``---`` can belong to a class of DAGs.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

import cython

from mecsize.errors import NoExtensionError, NotEssentialError, OtherMarksError
from mecsize.graphs.graph import Arcs, Graph, lists_own_order
from mecsize.graphs.marked import ARCS, AmbiguousTriples, MarkedGraph, found_in
from mecsize.io.advice import repair_advice
from mecsize.io.ambiguity import Reading, attempt
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.resources import require_memory
from mecsize.wording import listing

ARROW, BACK_ARROW, UNDIRECTED = "-->", "<--", "---"

_MAX_ARCS = cython.declare(cython.int, MAX_ARCS)
_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_KEPT_ARCS = cython.declare(cython.int, 100_000)  # with a fault, for a picture of it

_BYTES_PER_ARC = 24  # here, and in the graph while it is built

_MARK_ADVICE = (
    "such edges come from searches that allow for latent confounders, such as FCI, or from "
    "conflicting orientations in PC; use a search that returns a CPDAG, or orient or drop the edge"
)
_BIDIRECTED_CAUSES = (
    "such an edge stands for a latent confounder in the output of FCI, or for conflicting "
    "v-structures in that of PC"
)


def mark_of(left: str, right: str) -> str:
    """The mark with these ends, each ``-`` for a tail, ``>`` for an arrowhead, or another sign."""
    return f"{left.replace('>', '<')}-{right}"


def other_marks(
    u: Hashable, v: Hashable, mark: str, fault: str, advice: str = _MARK_ADVICE
) -> OtherMarksError:
    return OtherMarksError(
        f"{fault}, so this is no single class of DAGs: {advice}", edge=(u, v), mark=mark
    )


def latent_notes(latents: Sequence[Hashable]) -> list[str]:
    if not latents:
        return []
    names = listing(latents, most=8)
    return [f"latent and selection variables are counted as if observed: {names}"]


def triple_notes(triples: Sequence[str]) -> list[str]:
    if not triples:
        return []
    message = (
        "the search left open whether these ambiguous triples are colliders: "
        f"{listing(triples, most=8)}; so its result is no single class of DAGs, and the graph is "
        "counted as drawn"
    )
    return [AmbiguousTriples.noting(message, triples)]


class GraphBuilder:
    """The vertices, edges and notes met so far. `nodes` gives each label its index."""

    def __init__(self, nodes: Iterable[Hashable] = ()) -> None:
        self.nodes: dict[Hashable, int] = {}
        self.notes: list[str] = []
        self.arrows = Arcs(0)
        self.edges = Arcs(0)  # each both ways
        self.others: dict[str, list[int]] = {}  # for each other mark: u, v, u, v, ...
        self.arcs = 0
        self.fault: OtherMarksError | None = None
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
        """Join each of one group to each of another: a short text can name very many edges."""
        u: cython.int
        v: cython.int
        arcs = len(us) * len(vs) * (2 if mark == UNDIRECTED else 1)
        check_limit("arcs", self.arcs + arcs, MAX_ARCS)
        drawn = mark in (ARROW, BACK_ARROW, UNDIRECTED)
        if drawn and arcs > _KEPT_ARCS:
            require_memory(_BYTES_PER_ARC * arcs, f"joining {len(us):,} vertices to {len(vs):,}")
        tails, heads = [self.add(name) for name in us], [self.add(name) for name in vs]
        for u in tails if drawn or arcs <= _KEPT_ARCS else tails[:1]:
            for v in heads:
                self.link(u, mark, v, line)

    def link(self, u: cython.int, mark: str, v: cython.int, line: object) -> cython.int:
        """`join`, for indices."""
        self.arcs += 1
        if mark == ARROW:
            self.arrows.add(u, v)
        elif mark == BACK_ARROW:
            self.arrows.add(v, u)
        elif mark == UNDIRECTED:
            self.edges.add(u, v)
            self.edges.add(v, u)
            self.arcs += 1
        else:
            if self.arcs <= _KEPT_ARCS:
                self.others.setdefault(mark, []).extend((u, v))
            if self.fault is None:
                labels = list(self.nodes)
                self.refuse(_other_mark(labels[u], mark, labels[v]), line)
        if self.arcs > _MAX_ARCS:
            check_limit("arcs", self.arcs, MAX_ARCS)
        return self.arrows.spend(8)

    def note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)

    def refuse(self, fault: OtherMarksError, line: object = None) -> None:
        """Keep the first fault for `graph` to raise, and let the reader find the graph's end."""
        if self.fault is None:
            self.fault = fault
            if line is not None:
                fault.witness["line"] = line

    def graph(self, arcs: bool = False) -> Graph:
        """The graph, in which two opposite arrows are a cycle.

        In a format whose writers may give `arcs`, they are an undirected edge instead, unless
        this graph shows that its writer has a mark for that.
        """
        bare = arcs and not self.edges.count
        try:
            if self.fault:
                raise self.fault
            graph = Graph(list(self.nodes), _together(self.arrows, self.edges))
            graph.ordered = self.declared == graph.n and lists_own_order(graph)
            if not bare:
                _check_arrows(self, graph)
        except NotEssentialError as error:
            if self.arcs <= _KEPT_ARCS:
                found_in(_marked(self, ARCS if bare else ARROW), error)
            raise
        return graph

    def reading(self, line: int | None = None, arcs: bool = False) -> Reading:
        return Reading(attempt(lambda: self.graph(arcs)), line, tuple(self.notes))


def _other_mark(u: Hashable, mark: str, v: Hashable) -> OtherMarksError:
    kind = (
        "is bidirected" if mark == "<->"
        else "has a circle mark" if "o" in mark
        else "is neither an arrow nor undirected"
    )  # fmt: skip
    advice = _MARK_ADVICE
    if mark == "<->":
        advice = f"{_BIDIRECTED_CAUSES}. For a conflict, {repair_advice()}"
    return other_marks(u, v, mark, f"the edge {u} {mark} {v} {kind}", advice)


@cython.cfunc
def _together(arrows: Arcs, edges: Arcs) -> Arcs:
    i: cython.int
    if not (arrows.count and edges.count):
        return arrows if arrows.count else edges
    both = Arcs(arrows.count + edges.count)
    for i in range(arrows.count):
        both.add(arrows.tails[i], arrows.heads[i])
    for i in range(edges.count):
        both.add(edges.tails[i], edges.heads[i])
    return both


@cython.cfunc
def _check_arrows(draft: GraphBuilder, graph: Graph) -> cython.int:
    """Refuse an arrow that another edge between its ends has made undirected."""
    i: cython.int
    j: cython.int
    arrows = draft.arrows
    for i in range(arrows.count if graph.neighbours.total() else 0):
        if not graph.neighbours.has(arrows.tails[i], arrows.heads[i]):
            continue
        u, v = graph.labels[arrows.tails[i]], graph.labels[arrows.heads[i]]
        for j in range(arrows.count):
            if arrows.tails[j] == arrows.heads[i] and arrows.heads[j] == arrows.tails[i]:
                raise NoExtensionError(
                    f"{u} -> {v} -> {u} is a directed cycle, which no DAG has: "
                    f"if one undirected edge is meant, write it as one; or {repair_advice()}",
                    vertices=[u, v],
                    shape="directed cycle",
                )
        fault = f"{u} and {v} are joined both by an arrow and by an undirected edge"
        raise other_marks(u, v, f"{ARROW} and {UNDIRECTED}", fault, "keep one of the two")
    return 0


@cython.cfunc
def _marked(draft: GraphBuilder, arrow: str) -> object:
    labels = list(draft.nodes)
    ends = {arrow: _ends(draft.arrows, 1), UNDIRECTED: _ends(draft.edges, 2), **draft.others}
    return MarkedGraph(labels, {mark: [labels[v] for v in run] for mark, run in ends.items()})


@cython.cfunc
def _ends(arcs: Arcs, step: cython.int) -> list[int]:
    return [v for i in range(0, arcs.count, step) for v in (arcs.tails[i], arcs.heads[i])]
