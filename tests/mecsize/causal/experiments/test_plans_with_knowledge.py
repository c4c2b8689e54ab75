"""Plans for MPDAGs whose undirected edges are not chordal, against exhaustive searches."""

import math
from fractions import Fraction
from functools import cache
from itertools import count
from random import Random

import networkx
import pytest

import mecsize
from benchmarks import families
from mecsize.causal.experiments.integer_programs import Solver
from mecsize.causal.experiments.packing import Task, experiments_of

COSTS = {
    "thirds": [0, Fraction(1, 3), Fraction(2, 3)],
    "thirds as floats": [0, 1 / 3, 2 / 3],
    "floats": [math.sqrt(k) for k in range(30)],
    "a few of 1e20": [*range(1, 12), 1e20],
    "beyond floats": [10**400, 10**400 + 1, Fraction(1, 7), 1e-300, 3],
}


@cache
def mpdag(seed):
    random = Random(seed)
    n = random.randint(6, 18)
    while True:
        edges = families.chordal(n, random.uniform(0.7, 1), random.randrange(10**6))
        cpdag = mecsize.as_graph(families.both_ways(edges), nodes=range(n))
        [dag] = mecsize.sample(cpdag, 1, seed=seed)
        known = random.sample(sorted(dag), random.randint(2, n // 2))
        graph = mecsize.restrict(cpdag, required=known)
        if not networkx.is_chordal(networkx.Graph(graph.edges)):
            return graph


def cheapest_cover(edges, costs):
    """The least (cost, size): a vertex is in the cover, or else all its neighbours are."""
    if not edges:
        return 0, 0
    v, options = edges[0][0], []
    for taken in {v}, {u for edge in edges if v in edge for u in edge} - {v}:
        if taken <= costs.keys():
            rest = cheapest_cover([edge for edge in edges if taken.isdisjoint(edge)], costs)
            if rest is not None:
                options.append((rest[0] + sum(costs[u] for u in taken), rest[1] + len(taken)))
    return min(options, default=None)


@pytest.mark.parametrize("kind", COSTS)
def test_the_least_cost_and_then_the_fewest_experiments(kind):
    for seed in range(80):
        graph, random = mpdag(seed), Random(seed)
        never = set(random.sample(graph.nodes, seed % 3))
        costs = {v: random.choice(COSTS[kind]) for v in graph.nodes if v not in never}
        exact = {v: Fraction(str(cost)) for v, cost in costs.items()}
        edges = [edge for edge in graph.edges if not never.issuperset(edge)]
        plan = mecsize.plan(graph, costs=costs | dict.fromkeys(never, math.inf))
        chosen = [v for [v] in plan.experiments]
        assert all(a in chosen or b in chosen for a, b in edges)
        assert (sum(exact[v] for v in chosen), len(chosen)) == cheapest_cover(edges, exact)
        assert plan.bound == cheapest_cover(edges, dict.fromkeys(exact, 0))[1]
        assert plan.optimal


def fits(task, experiments, codes=()):
    """Whether the remaining vertices can get codes, which here are masks of experiments."""
    if any(sum(code >> i & 1 for code in codes) > task.together for i in range(experiments)):
        return False
    if (v := len(codes)) == len(task.order):
        return True
    taken = {codes[u] for u in task.neighbours[v] if u < v}
    free = set(range(v in task.forced, 2**experiments)) - taken
    return any(fits(task, experiments, (*codes, code)) for code in free)


def test_the_integer_program_finds_the_fewest_experiments_from_a_poor_start():
    for seed in range(60):
        random, graph = Random(seed), networkx.gnp_random_graph(6, 0.5, seed)
        forced = set(random.sample(range(6), random.randint(1, 5)))
        neighbours, cliques = [list(graph[v]) for v in graph], list(networkx.find_cliques(graph))
        task = Task(list(graph), neighbours, cliques, forced, random.randint(2, 4))
        codes, bound = Solver(pytest.fail).fewer(task, {v: (v,) for v in graph}, 1)
        assert all(codes[a] != codes[b] for a, b in graph.edges)
        assert all(codes[v] for v in forced)
        assert max(map(len, experiments_of(codes))) <= task.together
        assert len(experiments_of(codes)) == bound == next(k for k in count() if fits(task, k))
