"""Seeded graphs on the vertices 0..n-1, as lists of edges. The tests use them too."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations
from random import Random

Edges = list[tuple[int, int]]


def both_ways(edges: Iterable[tuple[int, int]]) -> Edges:
    return [arc for a, b in edges for arc in ((a, b), (b, a))]


def shuffled(arcs: Edges, seed: int = 0) -> Edges:
    Random(seed).shuffle(arcs)
    return arcs


def complete_less(n: int, missing: Edges) -> Edges:
    absent = {frozenset(edge) for edge in missing}
    return [edge for edge in combinations(range(n), 2) if frozenset(edge) not in absent]


def windmill(triangles: int) -> Edges:
    """Triangles that share the vertex 0."""
    return [edge for v in range(1, 2 * triangles, 2) for edge in combinations((0, v, v + 1), 2)]


def nested(n: int) -> Edges:
    """Each odd vertex is joined to all before it."""
    return [(u, v) for v in range(1, n, 2) for u in range(v)]


def with_pendants(counts: Iterable[int]) -> Edges:
    """A clique whose vertices have these numbers of pendants."""
    counts = list(counts)
    hosts = [v for v, count in enumerate(counts) for _ in range(count)]
    pendants = [(v, len(counts) + i) for i, v in enumerate(hosts)]
    return [*combinations(range(len(counts)), 2), *pendants]


def constrained_cliques(count: int, size: int, fraction: float, seed: int = 0) -> Edges:
    """Arcs, not edges: copies of a clique in which a random fraction of the edges is directed."""
    random, edges = Random(seed), list(combinations(range(size), 2))
    arcs = [*edges, *((b, a) for a, b in edges if random.random() >= fraction)]
    return [(a + c * size, b + c * size) for c in range(count) for a, b in arcs]


def strip(n: int) -> Edges:
    """A strip of triangles."""
    return [(v - step, v) for v in range(n) for step in (1, 2) if v >= step]


def two_tree(n: int, seed: int = 0) -> Edges:
    """Each new vertex makes a triangle with a random edge."""
    random, edges = Random(seed), [(0, 1)]
    for v in range(2, n):
        a, b = random.choice(edges)
        edges += (a, v), (b, v)
    return edges


def clique_chain(n: int) -> Edges:
    """4-cliques, each sharing one vertex with the next."""
    return [edge for v in range(0, n - 3, 3) for edge in combinations(range(v, v + 4), 2)]


def diamond_chain(n: int) -> Edges:
    """The same with one edge less in each, so that the weights grow along the chain."""
    return [(a, b) for a, b in clique_chain(n) if (a % 3, b - a) != (1, 2)]


def parts_of_a_clique(n: int, size: int = 20, seed: int = 0) -> Edges:
    """A clique, and n vertices that are each joined to a random part of it."""
    random = Random(seed)
    joins = [(u, size + v) for v in range(n) for u in range(size) if random.random() < 0.5]
    return [*combinations(range(size), 2), *joins]


def two_parent_dag(n: int, seed: int = 0) -> Edges:
    """Arcs, not edges: each vertex has two random earlier parents."""
    random = Random(seed)
    return [(u, v) for v in range(1, n) for u in random.sample(range(v), min(v, 2))]


def chordal(n: int, keep: float, seed: int = 0) -> Edges:
    """Each new vertex joins a random vertex, and a fraction `keep` of the clique that it joined."""
    random = Random(seed)
    cliques, edges = [[0]], []
    for v in range(1, n):
        *others, last = random.choice(cliques[-8:] if random.random() < keep else cliques)
        joined = [*(u for u in others if random.random() < keep), last]
        edges += [(u, v) for u in joined]
        cliques.append([*joined, v])
    return edges


def interval(n: int, seed: int = 0) -> Edges:
    """Random intervals, joined when they overlap."""
    random = Random(seed)
    spans = [sorted((random.random(), random.random())) for _ in range(n)]
    return [
        (a, b)
        for a, b in combinations(range(n), 2)
        if spans[a][0] < spans[b][1] and spans[b][0] < spans[a][1]
    ]


def thickened_tree(n: int, count: int, seed: int = 0) -> Edges:
    """He and Yu's graphs: a random tree, then random edges that keep it chordal, `count` in all."""
    random = Random(seed)
    edges = [(random.randrange(v), v) for v in range(1, n)]
    adjacent: list[set[int]] = [set() for _ in range(n)]
    for a, b in edges:
        adjacent[a].add(b)
        adjacent[b].add(a)
    while len(edges) < count:
        a, b = random.sample(range(n), 2)
        if b not in adjacent[a] and _separated(adjacent, a, b):
            edges.append((a, b))
            adjacent[a].add(b)
            adjacent[b].add(a)
    return edges


def _separated(adjacent: list[set[int]], a: int, b: int) -> bool:
    """The edge a-b keeps a graph chordal exactly when their common neighbours separate them."""
    seen = adjacent[a] & adjacent[b]
    if not seen:
        return False
    stack = [a]
    while stack and b not in seen:
        new = adjacent[stack.pop()] - seen
        seen |= new
        stack += new
    return b not in seen
