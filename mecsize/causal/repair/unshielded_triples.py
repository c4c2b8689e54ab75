"""The unshielded triples a–b–c of a learned graph: colliders, non-colliders and ambiguous ones.

A triple is a collider if both of its edges have an arrowhead at b. A bidirected edge has two
arrowheads. A triple is *ambiguous* if the learning algorithm said so, if it is a collider only
through tigramite's ``x-x``, or if it is unshielded only because background knowledge added or
removed an edge. A repair may change an ambiguous triple at no cost.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from mecsize.causal.knowledge.skeleton import Arc, edge_of, indexed
from mecsize.graphs.graph import Graph

Triple = tuple[int, int, int]  # a, b, c with a < c


class LearnedGraph(NamedTuple):
    """The output of structure learning. Its `bidirected` edges are undirected in `graph`."""

    graph: Graph
    bidirected: Collection[Arc] = ()
    ambiguous: Collection[Triple] = ()

    def arrowheads(self) -> dict[Arc, bool]:
        """Map each adjacent pair (a, b), in both orders, to whether there is an arrowhead at b."""
        directed, edges = indexed(self.graph)
        heads = {(b, a): False for a, b in directed} | dict.fromkeys(directed, True)
        for a, b in edges:
            heads[a, b] = heads[b, a] = (a, b) in self.bidirected
        return heads

    def colliders_on(self, edges: Collection[Arc]) -> set[Triple]:
        """Return the unshielded colliders that contain one of these edges."""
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


class UnshieldedTriples:
    """The unshielded triples of a skeleton with these `edges`, on which `known` arcs are required.

    `drawn` holds the arrowheads of the learned graph. For each vertex, `around` holds its
    neighbours in the skeleton, and `tails` those of them whose edge has an arrowhead at it. Stored
    pickles name all the attributes.
    """

    def __init__(self, learned: LearnedGraph, edges: list[Arc], known: Collection[Arc]) -> None:
        self.labels, self.edges, self.known = learned.graph.nodes, edges, frozenset(known)
        self.drawn, self._ambiguous = learned.arrowheads(), frozenset(learned.ambiguous)
        self.around: list[set[int]] = [set() for _ in self.labels]
        self.tails: list[set[int]] = [set() for _ in self.labels]
        for edge in edges:
            for a, b in edge, edge[::-1]:
                self.around[b].add(a)
                if self.drawn.get((a, b)):
                    self.tails[b].add(a)

    def is_collider(self, triple: Triple) -> bool:
        """Whether the triple is a collider in the learned graph."""
        a, b, c = triple
        return a in self.tails[b] and c in self.tails[b]

    def is_ambiguous(self, triple: Triple) -> bool:
        a, b, c = triple
        unshielded = (a, b) in self.drawn and (c, b) in self.drawn and (a, c) not in self.drawn
        return not unshielded or triple in self._ambiguous

    def triples(self, edge: Arc) -> Iterator[Triple]:
        """Yield the unshielded triples that contain this edge."""
        for a, b in edge, edge[::-1]:
            for c in self.around[b] - self.around[a]:
                if c != a:
                    yield (a, b, c) if a < c else (c, b, a)

    def collider_arcs(self) -> Iterator[Arc]:
        """Yield the arcs of the learned graph's unshielded colliders."""
        for b, tails in enumerate(self.tails):
            for a in tails:
                if len(tails & self.around[a]) < len(tails) - 1:
                    yield a, b

    def ambiguous_edges(self) -> Iterator[Arc]:
        """Yield the edges of the ambiguous triples."""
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
