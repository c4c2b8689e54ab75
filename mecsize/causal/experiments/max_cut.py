"""A starting plan for experiments on many vertices, from a weighted maximum cut.

Two DAGs of an outcome are connected by reversing *covered* edges that no experiment cuts, one at a
time (Hauser and Bühlmann, 2012). So this heuristic cuts the edges that are most often covered in
sampled DAGs.
"""

from __future__ import annotations

from collections import Counter
from heapq import heapify, heappop, heappush
from random import Random

from mecsize.causal.experiments.cuts import sides_of
from mecsize.causal.experiments.remaining_parts import Part

_DRAWS = 100
_PASSES = 3

Weights = dict[int, dict[int, int]]


def cut_most(parts: list[Part], budget: int, together: int, never: set[int]) -> list[list[int]]:
    """Let each experiment in turn cut as much weight as it can of what the others leave uncut."""
    random = Random(2)
    covered: Counter[tuple[int, int]] = Counter()
    for part in parts:
        for order in part.orders(_DRAWS, random):
            covered.update(part.covered(order))
    experiments: list[list[int]] = [[] for _ in range(budget)]
    for i in [*range(budget)] * _PASSES:
        side = sides_of(experiments[:i] + experiments[i + 1 :]).get
        weights: Weights = {}
        for (a, b), weight in covered.items():
            if side(a) == side(b):
                weights.setdefault(a, {})[b] = weights.setdefault(b, {})[a] = weight
        experiments[i] = _climb(weights, set(experiments[i]) & weights.keys(), together, never)
    return experiments


def _climb(weights: Weights, inside: set[int], together: int, never: set[int]) -> list[int]:
    """Add or remove the vertex that increases the cut the most, until none increases it."""
    losses = {
        v: sum(w if (u in inside) != (v in inside) else -w for u, w in edges.items())
        for v, edges in weights.items()
    }
    heap = [(loss, v) for v, loss in losses.items()]
    heapify(heap)
    while heap and heap[0][0] < 0:
        loss, v = heappop(heap)
        if loss == losses[v] and (v in inside or (len(inside) < together and v not in never)):
            inside ^= {v}
            losses[v] = -loss
            for u, weight in weights[v].items():
                losses[u] += 2 * weight if (u in inside) != (v in inside) else -2 * weight
                if losses[u] < 0:
                    heappush(heap, (losses[u], u))
    return sorted(inside)
