"""What a search claims: of each unshielded triple a–b–c, that it is a collider or that it is none.

It is drawn as a collider if both edges have an arrowhead at b, and a bidirected edge has two. A
triple is *silent*, and claims nothing, if the search called it ambiguous, if it is a collider only
by tigramite's ``x-x``, or if it is unshielded only since knowledge added or removed an edge.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from mecsize.causal.knowledge.skeleton import Arc, edge_of, indexed
from mecsize.graphs.graph import Graph

Triple = tuple[int, int, int]  # a, b, c with a < c


class LearnedGraph(NamedTuple):
    """A search's result. Its `bidirected` edges are undirected in `graph`."""

    graph: Graph
    bidirected: Collection[Arc] = ()
    ambiguous: Collection[Triple] = ()

    def arrowheads(self) -> dict[Arc, bool]:
        """For each edge from a to b, and from b to a, whether it has an arrowhead at b."""
        arrows, edges = indexed(self.graph)
        heads = {(b, a): False for a, b in arrows} | dict.fromkeys(arrows, True)
        for a, b in edges:
            heads[a, b] = heads[b, a] = (a, b) in self.bidirected
        return heads

    def colliders_on(self, edges: Collection[Arc]) -> set[Triple]:
        """The unshielded triples that are drawn as colliders and have one of these edges."""
        heads = self.arrowheads() if edges else {}
        tails: dict[int, list[int]] = {}
        for (a, b), has_head in heads.items():
            if has_head:
                tails.setdefault(b, []).append(a)
        return {
            (min(a, c), b, max(a, c))
            for edge in edges
            for a, b in (edge, edge[::-1])
            if heads[a, b]
            for c in tails[b]
            if c != a and (a, c) not in heads
        }


class Claims:
    """The claims about a skeleton with these `edges`, on which the arrows `known` must hold."""

    def __init__(self, searched: LearnedGraph, edges: list[Arc], known: Collection[Arc]) -> None:
        self.labels, self.edges, self.known = searched.graph.nodes, edges, frozenset(known)
        self.drawn, self._ambiguous = searched.arrowheads(), frozenset(searched.ambiguous)
        self.around: list[set[int]] = [set() for _ in self.labels]
        self.tails: list[set[int]] = [set() for _ in self.labels]  # of the arrowheads at each
        for edge in edges:
            for a, b in edge, edge[::-1]:
                self.around[b].add(a)
                if self.drawn.get((a, b)):
                    self.tails[b].add(a)

    def is_collider(self, triple: Triple) -> bool:
        """Whether it is drawn as one."""
        a, b, c = triple
        return a in self.tails[b] and c in self.tails[b]

    def is_silent(self, triple: Triple) -> bool:
        a, b, c = triple
        unshielded = (a, b) in self.drawn and (c, b) in self.drawn and (a, c) not in self.drawn
        return not unshielded or triple in self._ambiguous

    def triples(self, edge: Arc) -> Iterator[Triple]:
        """The unshielded triples that have this edge."""
        for a, b in edge, edge[::-1]:
            for c in self.around[b] - self.around[a]:
                if c != a:
                    yield (a, b, c) if a < c else (c, b, a)

    def collider_arcs(self) -> Iterator[Arc]:
        """The arcs of the triples that are drawn as colliders."""
        for b, tails in enumerate(self.tails):
            for a in tails:
                if len(tails & self.around[a]) < len(tails) - 1:
                    yield a, b

    def silent_edges(self) -> Iterator[Arc]:
        """The edges of the silent triples."""
        around, triples = self.around, set(self._ambiguous)
        for edge in self.edges:
            if edge not in self.drawn:
                triples.update(self.triples(edge))
        for a, c in self.drawn:
            if a < c and c not in around[a]:
                triples.update((a, b, c) for b in around[a] & around[c])
        for a, b, c in triples:
            if a in around[b] and c in around[b] and c not in around[a]:
                yield from (edge_of((a, b)), edge_of((b, c)))
