"""The short cuts that ranking takes on symmetric and on nested graphs, against the outcomes."""

import math
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

import mecsize
from benchmarks import families
from benchmarks.families import both_ways
from mecsize import interventions, parent_sets
from mecsize.causal.experiments import expected_size


def relabelled(edges, seed):
    """The numbering decides the root and the shape of the clique tree."""
    n = max(map(max, edges)) + 1
    name = Random(seed).sample(range(n), n)
    return mecsize.as_graph([(name[a], name[b]) for a, b in edges], directed=False)


def outcomes(graph):
    return {v: [count for _, count in parent_sets(graph, v)] for v in graph.nodes}


def nearly_symmetric(seed):
    """A clique whose vertices have a few sorts of neighbour, some of which are shared."""
    random = Random(seed)
    edges = families.with_pendants([random.randrange(3) for _ in range(7)])
    n = 30
    for part in combinations(range(random.randint(2, 5)), random.randint(1, 3)):
        n += 1
        edges += [(v, n) for v in part]
    for v in random.sample(range(7), 2):  # as many DAGs as two pendants give, in another shape
        n += 2
        edges += [(v, n), (n, n - 1)]
    return edges


@pytest.mark.parametrize("seed", range(25))
def test_vertices_that_can_be_swapped(seed):
    graph = relabelled(nearly_symmetric(seed), seed)
    size, sizes = mecsize.size(graph), outcomes(graph)
    assert interventions(graph, "worst") == {v: max(cs) for v, cs in sizes.items()}
    bits = {v: math.fsum(c / size * math.log2(size / c) for c in cs) for v, cs in sizes.items()}
    assert interventions(graph, "entropy") == pytest.approx(bits, rel=1e-9)


def test_a_large_clique_with_a_pendant_at_each_vertex():
    """The source is in the clique, or is the pendant of its first vertex: v, or a parent of v."""
    n = 40
    graph = both_ways(families.with_pendants([1] * n))
    size = 2 * math.factorial(n)
    orders = [math.factorial(p) * math.factorial(n - 1 - p) for p in range(n)]
    kinds = [(2, orders[0]), *((math.comb(n - 1, p), 2 * orders[p]) for p in range(1, n))]
    bits = math.fsum(number * c / size * math.log2(size / c) for number, c in kinds)
    assert interventions(graph, "entropy")[5] == pytest.approx(bits, rel=1e-12)


@pytest.mark.parametrize("seed", range(30))
def test_nested_traces(seed, monkeypatch):
    monkeypatch.setattr(expected_size, "_FEW_TRACES", 0)
    monkeypatch.setattr(expected_size, "_STEPS_A_PAIR", math.inf)
    random = Random(seed)
    threshold = [(u, v) for v in range(12) if v == 11 or random.random() < 0.5 for u in range(v)]
    edges = [threshold, families.interval(10, seed), families.chordal(20, 0.8, seed)][seed % 3]
    graph = relabelled(edges, seed)
    size = mecsize.size(graph)
    wanted = {v: Fraction(sum(c * c for c in cs), size) for v, cs in outcomes(graph).items()}
    assert interventions(graph) == {v: x for v, x in wanted.items() if x < size}


def test_a_grid_gives_what_its_pairs_do(monkeypatch):
    graph = relabelled(families.nested(40), 1)
    by_grid = interventions(graph)
    monkeypatch.setattr(expected_size, "_STEPS_A_PAIR", 0)
    assert interventions(graph) == by_grid
