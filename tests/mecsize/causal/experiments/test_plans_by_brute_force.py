"""Plans and outcomes on classes of up to 7 vertices, against lists of all DAGs and of all plans.

Nothing here relies on the theorem that a plan must cut every edge: a plan is as good as the groups
into which it sorts the DAGs.
"""

import math
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, count
from random import Random
from statistics import mean

import networkx
import pytest
from support import classes, oracle

import mecsize
from benchmarks import families

SEEDS = range(48)
TOGETHER = [1, 2, None]


class Lab:
    """The DAGs as masks of their edges' directions. An experiment shows a mask of edges."""

    def __init__(self, dags, n, known):
        self.graph, self.dags = classes.case(dags, n, known)
        self.n, self.edges = n, sorted(next(iter(dags)))
        self.masks = [sum((e in dag) << i for i, e in enumerate(self.edges)) for dag in dags]

    def shown(self, experiments):
        return sum(
            any((a in each) != (b in each) for each in experiments) << i
            for i, (a, b) in enumerate(self.edges)
        )

    def sizes(self, shown):
        return Counter(mask & shown for mask in self.masks).values()

    def bits(self, shown):
        total = len(self.masks)
        return sum(size / total * math.log2(total / size) for size in self.sizes(shown))

    def reach(self, together, never=()):
        """What the plans of 0, 1, 2, ... experiments can show."""
        free = [v for v in range(self.n) if v not in never]
        sets = [each for k in range((together or self.n) + 1) for each in combinations(free, k)]
        single, reached = {self.shown([each]) for each in sets}, {0}
        while True:
            yield reached
            reached = {a | b for a in reached for b in single}

    def finest(self, never=()):
        return len(self.sizes(self.shown([[v] for v in range(self.n) if v not in never])))

    def fewest(self, together, never=()):
        finest = self.finest(never)
        for number, reached in zip(count(), self.reach(together, never)):
            if any(len(self.sizes(shown)) == finest for shown in reached):
                return number

    def check(self, plan, together, never=()):
        """Returns the number of outcomes."""
        assert all(0 < len(each) <= (together or self.n) for each in plan.experiments)
        assert all(each.isdisjoint(never) for each in plan.experiments)
        shown = self.shown(plan.experiments)
        sizes = self.sizes(shown)
        assert plan.exact
        assert plan.bits == pytest.approx(self.bits(shown), abs=1e-12)
        assert plan.left == Fraction(sum(size**2 for size in sizes), len(self.masks))
        assert type(plan.left) is Fraction
        open_ = {
            frozenset(edge)
            for i, edge in enumerate(self.edges)
            if len({m & (shown | 1 << i) for m in self.masks}) > len(sizes)
        }
        assert set(map(frozenset, plan.uncut)) == open_
        return len(sizes)


@cache
def lab(seed):
    """Of four seeds, one gives a class, and three know one, two or three edges of a member."""
    random = Random(seed)
    n = random.choice([5, 6, 6, 7, 7])
    if seed % 5 == 0:
        edges = [edge for edge in combinations(range(n), 2) if random.random() < 0.6]
    else:
        edges = families.chordal(n, random.uniform(0.5 + seed % 4 / 8, 1), seed)
    names = random.sample(range(n), n)
    dags = frozenset(oracle.markov_class(frozenset((names[a], names[b]) for a, b in edges)))
    member = random.choice(sorted(map(sorted, dags)))
    directed = []
    for arc in random.sample(member, len(member)):  # apart, they leave cycles without chords
        if len(directed) < seed % 4 and set().union(*directed).isdisjoint(arc):
            directed.append(arc)
    return Lab(classes.knowing(dags, directed), n, bool(directed))


def ruled_out(seed):
    """No vertices that cannot be intervened on, and then some."""
    random = Random(seed)
    return [], random.sample(range(lab(seed).n), random.randint(1, 3))


def test_known_edges_leave_some_of_these_without_chords():
    graphs = [networkx.Graph(lab(seed).graph.undirected_edges) for seed in SEEDS]
    assert sum(not networkx.is_chordal(graph) for graph in graphs) >= 3


@pytest.mark.parametrize("together", [*TOGETHER, 3])
def test_the_fewest_experiments(together):
    for seed in SEEDS:
        for never in ruled_out(seed):
            costs = dict.fromkeys(never, math.inf)
            plan = mecsize.plan(lab(seed).graph, together=together, costs=costs)
            assert lab(seed).check(plan, together, never) == lab(seed).finest(never)
            assert len(plan.experiments) == plan.bound == lab(seed).fewest(together, never)
            assert plan.optimal
            assert plan.cost == sum(map(len, plan.experiments))


def test_the_least_cost():
    for seed in SEEDS:
        each, random = lab(seed), Random(seed)
        for never in ruled_out(seed):
            tenths = {v: random.choice([0, 1, 2, 3, 10, 25, 70]) for v in range(each.n)}
            costs = {v: math.inf if v in never else cost / 10 for v, cost in tenths.items()}
            plan = mecsize.plan(each.graph, costs=costs)
            finest = each.check(plan, 1, never)
            assert finest == each.finest(never)
            cost, number = min(
                (sum(tenths[v] for v in chosen), k)
                for k in range(each.n + 1)
                for chosen in combinations(set(range(each.n)).difference(never), k)
                if len(each.sizes(each.shown([[v] for v in chosen]))) == finest
            )
            assert (plan.cost, len(plan.experiments), plan.optimal) == (cost / 10, number, True)
            assert plan.bound == each.fewest(1, never)
            for together in TOGETHER:
                fewest = each.fewest(together, never)
                plan = mecsize.plan(each.graph, costs=costs, together=together, budget=fewest)
                assert each.check(plan, together, never) == finest
                assert len(plan.experiments) == fewest


@pytest.mark.parametrize("together", TOGETHER)
@pytest.mark.parametrize("budget", [1, 2])
def test_a_budget_gains_nearly_the_most(budget, together):
    fractions = []
    for seed in SEEDS:
        for never in ruled_out(seed):
            each, costs = lab(seed), dict.fromkeys(never, math.inf)
            plan = mecsize.plan(each.graph, budget=budget, together=together, costs=costs)
            each.check(plan, together, never)
            assert len(plan.experiments) <= budget
            assert plan.bound <= each.fewest(together, never)
            *_, (_, reached) = zip(range(budget + 1), each.reach(together, never), strict=False)
            best = max(map(each.bits, reached))
            assert not plan.optimal or plan.bits == pytest.approx(best)
            fractions += [plan.bits / best] if best else []
    assert mean(fractions) >= 0.99
    assert min(fractions) >= 0.9


def test_outcomes():
    for seed in SEEDS:
        each, random = lab(seed), Random(seed)
        targets = [random.sample(range(each.n), random.randint(1, 3)) for _ in range(seed % 3)]
        shown, groups = each.shown(targets), {}
        for mask, dag in zip(each.masks, each.dags, strict=True):
            groups.setdefault(mask & shown, set()).add(dag)
        expected = Counter((frozenset().union(*group), len(group)) for group in groups.values())
        found = list(mecsize.outcomes(each.graph, targets))
        assert expected == Counter(
            (
                frozenset(
                    [
                        *graph.directed_edges,
                        *graph.undirected_edges,
                        *(e[::-1] for e in graph.undirected_edges),
                    ]
                ),
                size,
            )
            for graph, size in found
        )
        graph, _ = random.choice(found)
        assert set(map(frozenset, mecsize.dags(graph))) in groups.values()
