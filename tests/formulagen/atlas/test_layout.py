import math
import random
from itertools import combinations, permutations

import networkx as nx
import pytest

from formulagen.atlas.layout import EXTENT, RADIUS, lay_out


def star(n):
    return [(0, v) for v in range(1, n)]


def crossings(points, edges):
    def side(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = points[a], points[b], points[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in combinations(edges, 2)
    )


@pytest.mark.parametrize("n", range(2, 32))
@pytest.mark.parametrize("shape", [star, lambda n: list(nx.path_graph(n).edges)])
def test_no_edge_comes_near_a_third_vertex(n, shape):
    points, dot, line = lay_out(n, shape(n))
    assert all(abs(x) + dot <= EXTENT and abs(y) + dot <= EXTENT for x, y in points)
    assert all(math.dist(a, b) > 2 * dot for a, b in combinations(points, 2))
    for (ax, ay), (bx, by), (x, y) in permutations(points, 3):
        distance = abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / math.hypot(bx - ax, by - ay)
        assert distance > dot + line  # the Markdown's lines are twice `line` wide


def test_rounding_cannot_differ_between_machines():
    for count in range(2, 130, 2):
        for i in range(count):
            for function in (math.sin, math.cos):
                assert abs(RADIUS * function(math.tau * i / count) % 1 - 0.5) > 1e-6


def test_no_vertex_has_a_better_position(entries):
    for entry in random.Random(1).sample(entries[1:], 25):
        core, missing = list(entry.graph.edges), list(nx.complement(entry.graph).edges)

        def cost(points, core=core, missing=missing):
            return (
                crossings(points, core) * len(missing) ** 2
                + crossings(points, missing) * len(core) ** 2
            )

        points = lay_out(len(entry.graph), missing).points
        order = sorted(entry.graph, key=lambda v: math.atan2(*points[v]))
        for source, target in permutations(range(len(order)), 2):
            moved = order.copy()
            moved.insert(target, moved.pop(source))
            assert cost({v: points[u] for v, u in zip(moved, order, strict=True)}) >= cost(points)


@pytest.mark.parametrize("n", range(3, 9))
def test_a_star_hangs_from_its_hub(n):
    assert lay_out(n, star(n)).points[0] == (0, -RADIUS)


def test_the_null_core_has_no_points():
    assert lay_out(0, []).points == []
