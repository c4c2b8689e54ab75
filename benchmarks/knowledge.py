"""What background knowledge costs: tiers in a large sparse graph, and orders in a large clique."""

from __future__ import annotations

import math
from functools import partial
from itertools import combinations, pairwise
from random import Random

import mecsize
from benchmarks import families
from benchmarks.timing import Row, against, duration, race

SPARSE = 100_000
CLIQUE = 2_001


def knowledge() -> list[Row]:
    return [*ten_tiers(SPARSE), *orders_in_a_clique(CLIQUE)]


def ten_tiers(n: int) -> list[Row]:
    """Each family adds its vertices in an order that one DAG of its class obeys."""
    rows = []
    for kind, pairs, directed in [
        ("Random DAG, two parents a vertex", families.two_parent_dag(n), True),
        ("Random 2-tree", families.two_tree(n), False),
        ("Strip of triangles", families.strip(n), False),
    ]:
        name = Random(0).sample(range(n), n)
        arcs = [(name[a], name[b]) for a, b in (pairs if directed else families.both_ways(pairs))]
        arcs = families.shuffled(arcs)
        tiers = [name[i * n // 10 : (i + 1) * n // 10] for i in range(10)]
        ours, plain = race(partial(_count, arcs, tiers=tiers), partial(mecsize.size, arcs))
        work = f"{kind}, {n:,} vertices: `restrict` by ten tiers, and `size`"
        # It makes a few linear passes. Going through the pairs that tiers cover is quadratic.
        rows.append((work, "5× its plain `size`", against(ours, plain), ours <= 5 * plain))
    return rows


def orders_in_a_clique(n: int) -> list[Row]:
    arcs = families.both_ways(combinations(range(n), 2))
    tree = [((v - 1) // 2, v) for v in range(1, n)]
    rows = []
    for kind, directed, size in [
        ("A chain", list(pairwise(range(n))), 1),
        ("A chain beside one free vertex", list(pairwise(range(1, n))), n),
        ("Two chains", [(v, v + 2) for v in range(n - 2)], math.comb(n, n // 2)),
        ("A binary tree", tree, _orders_of_tree(n, tree)),
    ]:
        assert _count(arcs, required=directed) == size, f"{kind}: the count is wrong"
        times = race(
            partial(_count, arcs, required=directed),
            partial(_draw, arcs, required=directed),
            rounds=1,
        )
        work = f"{kind}, in a clique of {n:,}: `restrict`, then `size` or `sample`"
        # These take about a second, and a method that is cubic in the clique takes minutes.
        rows.append((work, "5 s", " or ".join(map(duration, times)), max(times) <= 5))
    return rows


def _count(arcs: families.Edges, **known: object) -> int:
    return mecsize.size(mecsize.restrict(arcs, **known))


def _draw(arcs: families.Edges, **known: object) -> object:
    return next(mecsize.sample(mecsize.restrict(arcs, **known), 1, seed=0))


def _orders_of_tree(n: int, tree: families.Edges) -> int:
    """n! over the product of the sizes of the subtrees."""
    below = [1] * n
    for parent, child in reversed(tree):
        below[parent] += below[child]
    return math.factorial(n) // math.prod(below)
