"""Seeded learned graphs: PC-stable on linear data, keeping every collider that it finds.

It stands in for causal-learn's PC with ``uc_priority=1`` on a thousand variables.
"""

from __future__ import annotations

from itertools import combinations, count
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

Pair = tuple[int, int]


class LearnedGraph(NamedTuple):
    """The `edges` rise, and `heads` has (a, b) for each arrowhead at b."""

    vertices: int
    edges: list[Pair]
    heads: set[Pair]

    @property
    def conflicts(self) -> int:
        return sum({(a, b), (b, a)} <= self.heads for a, b in self.edges)

    def text(self) -> str:
        def end(a: int, b: int, head: str) -> str:
            return head if (a, b) in self.heads else "-"

        return "".join(f"v{a} {end(b, a, '<')}-{end(a, b, '>')} v{b}\n" for a, b in self.edges)


def copies(one: LearnedGraph, count: int) -> LearnedGraph:
    """One connected result, in which each copy has a directed edge into one common effect."""
    effect = count * one.vertices
    shifts = range(0, effect, one.vertices)
    edges, heads = (
        [(a + shift, b + shift) for shift in shifts for a, b in pairs]
        + [(shift, effect) for shift in shifts]
        for pairs in (one.edges, one.heads)
    )
    return LearnedGraph(effect + 1, edges, set(heads))


def simulate(vertices: int, degree: float, rows: int, seed: int) -> tuple[list[Pair], np.ndarray]:
    """The rising arcs of a random DAG with this mean `degree`, and data from it.

    The model is linear, with standard normal noise and weights of 0.3 to 1 in size.
    """
    random = np.random.RandomState(seed)
    arcs = np.triu(random.rand(vertices, vertices) < degree / (vertices - 1), 1)
    weights = arcs * random.uniform(0.3, 1, arcs.shape) * random.choice([-1, 1], arcs.shape)
    data = random.normal(size=(vertices, rows))
    for v in range(vertices):
        data[v] += weights[arcs[:, v], v] @ data[arcs[:, v]]
    return [(a, b) for a, b in np.argwhere(arcs).tolist()], data.T


def learn(data: np.ndarray, alpha: float = 0.001) -> LearnedGraph:
    rows, vertices = data.shape
    around, separators = _skeleton(np.corrcoef(data.T), rows, alpha)
    heads = {
        (end, b)
        for b in range(vertices)
        for a, c in combinations(sorted(around[b]), 2)
        if c not in around[a] and b not in separators.get((a, c), ())
        for end in (a, c)
    }
    edges = [(a, b) for a in range(vertices) for b in sorted(around[a]) if a < b]
    return LearnedGraph(vertices, edges, heads)


def _skeleton(
    correlation: np.ndarray, rows: int, alpha: float
) -> tuple[list[set[int]], dict[Pair, tuple[int, ...]]]:
    """Each vertex's neighbours by Fisher's test, and the sets that separated the other pairs."""

    def least(given: int) -> float:
        return np.tanh(NormalDist().inv_cdf(1 - alpha / 2) / np.sqrt(rows - given - 3))

    around = [
        set(np.flatnonzero(abs(row) > least(0)).tolist()) - {v} for v, row in enumerate(correlation)
    ]
    separators = {}
    for size in count(1):
        before = [sorted(others) for others in around]
        if max(map(len, before)) <= size:
            break
        for a, others in enumerate(before):
            for b in others if len(others) > size else ():
                if b not in around[a]:
                    continue
                sets = list(combinations([v for v in others if v != b], size))
                tests = np.array([(a, b, *given) for given in sets])
                inverse = np.linalg.inv(correlation[tests[:, :, None], tests[:, None, :]])
                partial = abs(inverse[:, 0, 1]) / np.sqrt(inverse[:, 0, 0] * inverse[:, 1, 1])
                if len(passed := np.flatnonzero(partial <= least(size))):
                    around[a].remove(b)
                    around[b].remove(a)
                    separators[min(a, b), max(a, b)] = sets[passed[0]]
    return around, separators
