"""Where to draw a core's vertices, so that the core and its complement share one layout.

Between them the two graphs join every pair of vertices, so no three may lie on a line: they go on a
circle. The order around it is chosen for few crossings, and the circle is then turned so that a
symmetric drawing stands upright. Every choice is made in integers, so all machines agree.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

Edge = tuple[int, int]
Point = tuple[int, int]

RADIUS = 1000
_LARGEST_DOT = 100
EXTENT = RADIUS + _LARGEST_DOT  # from the centre to the edge of a drawing


class Layout(NamedTuple):
    """Lengths are in units of which the circle's radius has `RADIUS`. The y axis points down."""

    points: list[Point]  # by vertex
    dot: int  # a vertex's radius
    line: int  # an edge's width


def lay_out(n: int, missing: Sequence[Edge]) -> Layout:
    """The layout of the core on 0..n-1 that lacks these edges."""
    order = _circular_order(n, missing)
    positions = [order.index(v) for v in range(n)]
    top = _upright_axis(positions, missing)
    ring = _ring(2 * n)
    # An edge comes closest to a third vertex when it joins that vertex's two neighbours.
    clearance = RADIUS + ring[2][1] if n > 2 else RADIUS
    dot = min(_LARGEST_DOT, clearance * 11 // 20)
    return Layout(
        [ring[(2 * position - top) % (2 * n)] for position in positions], dot, 6 + dot // 5
    )


@cache
def _ring(count: int) -> list[Point]:
    """Evenly spaced points, clockwise from the top.

    No coordinate is near a half before rounding, so every machine's sine gives the same integers.
    """
    angles = (math.tau * i / count for i in range(count))
    return [(round(RADIUS * math.sin(a)), round(-RADIUS * math.cos(a))) for a in angles]


def _circular_order(n: int, missing: Sequence[Edge]) -> list[int]:
    """Insert the vertices one by one where edges cross least, then move them while that helps."""
    complement: list[set[int]] = [set() for _ in range(n)]
    for a, b in missing:
        complement[a].add(b)
        complement[b].add(a)
    core = [set(range(n)) - others for others in complement]
    # The eye reads the sparser of the two graphs, so a crossing there costs more.
    core_weight = len(missing) ** 2
    complement_weight = (math.comb(n, 2) - len(missing)) ** 2

    def best_position(v: int, others: list[int]) -> int:
        """How many of `others`, which follow `v` around the circle, it should move past."""
        costs = [0]
        for i, u in enumerate(others[:-1]):
            rest = others[i + 1 :] + others[:i]
            costs.append(
                costs[-1]
                + _crossings_gained(core[v], core[u], rest) * core_weight
                + _crossings_gained(complement[v], complement[u], rest) * complement_weight
            )
        return costs.index(min(costs))

    by_degree = sorted(range(n), key=lambda v: -len(complement[v]))
    order: list[int] = []
    for v in by_degree:
        order.insert(best_position(v, order), v)
    moved = True
    while moved:
        moved = False
        for v in by_degree:
            here = order.index(v)
            order = order[here + 1 :] + order[:here]
            steps = best_position(v, order)
            order.insert(steps, v)
            moved = moved or steps > 0
    return order


def _crossings_gained(first: set[int], second: set[int], rest: list[int]) -> int:
    """The change in crossings when two vertices, side by side before `rest`, change places.

    `first` and `second` are their neighbours. An edge of each cross when their far ends come in the
    same order as the two vertices do, so the swap reverses the state of every such pair.
    """
    gained = firsts = seconds = 0
    for w in rest:
        if w in first:
            gained += seconds
        if w in second:
            gained -= firsts
            seconds += 1
        if w in first:
            firsts += 1
    return gained


def _upright_axis(positions: list[int], missing: Sequence[Edge]) -> int:
    """The point of the circle to put at the top, in half steps between vertices.

    It lies on an axis of symmetry if there is one, and near the vertices that lack most edges.
    """
    n = len(positions)
    chords = {(positions[a], positions[b]) for edge in missing for a, b in (edge, edge[::-1])}
    ring = _ring(2 * n)

    def score(top: int) -> tuple[bool, int]:
        mirrored = all(((top - a) % n, (top - b) % n) in chords for a, b in chords)
        return mirrored, -sum(ring[(2 * a - top) % (2 * n)][1] for a, _ in chords)

    return max(range(2 * n), key=score, default=0)
