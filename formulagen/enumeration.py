"""Listing the cores of one level from those of the level before, by way of their complements.

A chordal graph that is not complete can take one more edge and stay chordal. So every core with k
missing edges is a child of one with k − 1: its complement has one more edge, between two old
vertices or to a new one. Of isomorphic children we keep the first, by parent and then by edge.
nauty only says which are isomorphic, so labellings, order and ids do not depend on it.

That order is part of the catalog format: changing it would change what an id means.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from mecsize.graphs.canonical import automorphisms, certificate, edge_lists

Edge = tuple[int, int]

Core = bytes
"""The edges of a core's complement, as u, v, u, v, ...: small enough to hold by the million."""

NULL_CORE = b""


def pack(missing: Iterable[Edge]) -> Core:
    return bytes(v for edge in missing for v in edge)


def unpack(core: Core) -> tuple[int, list[Edge]]:
    """The number of vertices, and the missing edges."""
    return max(core, default=-1) + 1, list(zip(core[::2], core[1::2], strict=True))


def children(parents: list[Core]) -> dict[bytes, Core]:
    """The first child of each isomorphism class, in order, keyed by its nauty certificate."""
    found: dict[bytes, Core] = {}
    for parent in parents:
        p, missing = unpack(parent)
        p = max(p, 1)  # the first missing edge needs two new vertices
        old, grown = edge_lists(p, missing), edge_lists(p + 1, missing)
        for u, v in _one_per_orbit(_chordal_additions(p, missing), automorphisms(old)):
            lists = grown if v == p else old
            lists[u].append(v)
            found.setdefault(certificate(lists), parent + bytes((u, v)))
            lists[u].pop()
    return found


def first_of_each(batches: Iterable[dict[bytes, Core]]) -> list[Core]:
    """The whole level, from the `children` of successive batches of parents."""
    level: dict[bytes, Core] = {}
    for batch in batches:
        for form, core in batch.items():
            level.setdefault(form, core)
    return list(level.values())


def _chordal_additions(p: int, missing: list[Edge]) -> list[Edge]:
    """The edges whose removal leaves the core chordal. Here p stands for a new vertex.

    A chordal graph stays so without the edge uv exactly when the common neighbours of u and v are
    a clique. In the complement: every edge has an end that is u or v or adjacent to one of them.
    """
    # As bit masks over `missing`: the edges at each vertex, and those at it or at a neighbour.
    at = [0] * (p + 1)
    for i, (u, v) in enumerate(missing):
        at[u] |= 1 << i
        at[v] |= 1 << i
    near = at.copy()
    for u, v in missing:
        near[u] |= at[v]
        near[v] |= at[u]
    every = (1 << len(missing)) - 1
    return [
        (u, v)
        for v in range(p + 1)
        for u in range(v)
        if near[u] | near[v] == every and not at[u] & at[v]
    ]


def _one_per_orbit(pairs: list[Edge], generators: list[list[int]]) -> Iterator[Edge]:
    """The first of `pairs` in each orbit of the parent's automorphisms. A new vertex is fixed."""
    permutations = [[*generator, len(generator)] for generator in generators]
    seen = set()
    for pair in pairs:
        if pair not in seen:
            yield pair
            orbit = [pair]
            seen.add(pair)
            for u, v in orbit:
                for image in permutations:
                    x, y = image[u], image[v]
                    if (moved := (x, y) if x < y else (y, x)) not in seen:
                        seen.add(moved)
                        orbit.append(moved)
