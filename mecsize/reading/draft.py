"""A graph under construction, from edges that carry their own marks.

Marks are spelled as Tetrad spells them: the left end (``-``, ``<`` or ``o``), a dash, and the right
end (``-``, ``>`` or ``o``). Only ``-->``, ``<--`` and ``---`` can belong to a class of DAGs.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain

from mecsize.errors import NoExtensionError, OtherMarksError
from mecsize.graphs.graph import Graph, Pair
from mecsize.graphs.indexing import index_arcs
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.reading.meanings import Reading, attempt

ARROW, BACK_ARROW, UNDIRECTED = "-->", "<--", "---"

_MARK_ADVICE = (
    "such edges come from searches that allow for latent confounders, such as FCI, or from "
    "conflicting orientations in PC; use a search that returns a CPDAG, or orient or drop the edge"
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


def listed(items: Sequence[object], most: int = 8) -> str:
    """Items for a message, cut off where they grow too many to read."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest


def latent_notes(latents: Sequence[Hashable]) -> list[str]:
    if not latents:
        return []
    return [f"latent and selection variables are counted as if observed: {listed(latents)}"]


def triple_notes(triples: Sequence[str]) -> list[str]:
    if not triples:
        return []
    return [
        f"the search left open whether these ambiguous triples are colliders: {listed(triples)}; "
        "so its result is no single class of DAGs, and the graph is counted as drawn"
    ]


def _pairs(ends: list[Hashable]) -> Iterator[Pair]:
    each = iter(ends)
    return zip(each, each, strict=True)


class Draft:
    """The vertices, edges and notes met so far."""

    def __init__(self, nodes: Iterable[Hashable] = ()) -> None:
        # Each label maps to itself, so that its many mentions share one object.
        self.nodes: dict[Hashable, Hashable] = {}
        self.notes: list[str] = []
        self._arrows: list[Hashable] = []  # tail, head, tail, head, ...
        self._edges: list[Hashable] = []
        self._arcs = 0
        self._fault: OtherMarksError | None = None
        for node in nodes:
            self.add(node)

    def add(self, node: Hashable) -> Hashable:
        node = self.nodes.setdefault(node, node)
        if len(self.nodes) > MAX_VERTICES:
            check_limit("vertices", len(self.nodes), MAX_VERTICES)
        return node

    def join(self, u: Hashable, mark: str, v: Hashable, line: int | None = None) -> None:
        u, v = self.add(u), self.add(v)
        self._arcs += 1
        if mark == ARROW:
            self._arrows += u, v
        elif mark == BACK_ARROW:
            self._arrows += v, u
        elif mark == UNDIRECTED:
            self._edges += u, v
            self._arcs += 1
        elif self._fault is None:
            kind = (
                "is bidirected" if mark == "<->"
                else "has a circle mark" if "o" in mark
                else "is neither an arrow nor undirected"
            )  # fmt: skip
            self.refuse(other_marks(u, v, mark, f"the edge {u} {mark} {v} {kind}"), line)
        if self._arcs > MAX_ARCS:
            check_limit("arcs", self._arcs, MAX_ARCS)

    def is_joined(self, node: Hashable) -> bool:
        return node in self._arrows or node in self._edges

    def note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)

    def join_all(self, us: Sequence[str], mark: str, vs: Sequence[str], line: int) -> None:
        """Join each of one group to each of another: a short text can name very many edges."""
        arcs = len(us) * len(vs) * (2 if mark == UNDIRECTED else 1)
        check_limit("arcs", self._arcs + arcs, MAX_ARCS)
        for u in us:
            for v in vs:
                self.join(u, mark, v, line)

    def refuse(self, fault: OtherMarksError, line: int | None = None) -> None:
        """Keep the first fault for `graph` to raise, and let the reader find the graph's end."""
        if self._fault is None:
            self._fault = fault
            if line is not None:
                fault.witness["line"] = line

    def graph(self, arcs: bool = False) -> Graph:
        """The graph, in which two opposite arrows are a cycle.

        In a format whose writers may give `arcs`, they are an undirected edge instead, unless
        this graph shows that its writer has a mark for that.
        """
        if self._fault:
            raise self._fault
        if not self._arrows:
            return index_arcs(_pairs(self._edges), self.nodes, True)
        pairs = chain(_pairs(self._arrows), _pairs(self._edges), _pairs(self._edges[::-1]))
        graph = index_arcs(pairs, self.nodes)
        if (self._edges or not arcs) and (undirected := set(graph.edges)):
            for u, v in _pairs(self._arrows):
                if (u, v) in undirected or (v, u) in undirected:
                    raise self._doubled(u, v)
        return graph

    def reading(self, line: int | None = None, arcs: bool = False) -> Reading:
        return Reading(attempt(lambda: self.graph(arcs)), line, tuple(self.notes))

    def _doubled(self, u: Hashable, v: Hashable) -> NoExtensionError | OtherMarksError:
        if (v, u) in _pairs(self._arrows):
            return NoExtensionError(
                f"{u} -> {v} -> {u} is a directed cycle, which no DAG has: "
                "if one undirected edge is meant, write it as one",
                vertices=[u, v],
                shape="directed cycle",
            )
        fault = f"{u} and {v} are joined both by an arrow and by an undirected edge"
        return other_marks(u, v, f"{ARROW} and {UNDIRECTED}", fault, "keep one of the two")
