"""An order of experiments in which each splits what is left into parts of similar size.

The bits gained so far take time in proportion to the parts that an experiment meets. Along a path
that is quadratic, and in this order it is n log n.

In the order of a clique tree's search, a vertex and its earlier neighbours form a clique, and the
latest of those is its parent in a tree. Call a vertex critical at a scale s if a multiple of s lies
above the size of its largest child's subtree, and at most at the size of its own. The cliques of
the critical vertices leave parts of fewer than s vertices, so the largest scales go first.
"""

from __future__ import annotations

from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.adjacency import Adjacency


def in_halving_order(skeleton: Adjacency, experiments: list[list[int]]) -> list[list[int]]:
    order, neighbours = CliqueTree(skeleton).graph_vertices(), skeleton.lists()
    place = {v: i for i, v in enumerate(order)}
    size, largest_child, scale = [1] * len(order), [0] * len(order), [0] * len(order)
    for v in reversed(order):
        earlier = [u for u in neighbours[v] if place[u] < place[v]]
        for u in (v, *earlier):
            scale[u] = max(scale[u], (size[v] ^ largest_child[v]).bit_length())
        if earlier:
            parent = max(earlier, key=place.__getitem__)
            size[parent] += size[v]
            largest_child[parent] = max(largest_child[parent], size[v])
    return sorted(experiments, key=lambda members: -max(scale[v] for v in members))
