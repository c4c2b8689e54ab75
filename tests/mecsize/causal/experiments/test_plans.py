"""Plans on graphs too large for brute force, and what `plan` and `outcomes` accept and reject."""

import math
import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, combinations, islice
from random import Random
from unittest.mock import Mock

import networkx
import numpy
import pandas
import pytest
from support.signals import ctrl_c_after

import mecsize
from benchmarks import families
from mecsize.causal.experiments import integer_programs, scores
from mecsize.graphs.split import split_class

PATH = [("a", "b"), ("b", "c")]
KITE = families.both_ways([(1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (4, 5)])


def clique(n):
    return families.both_ways(combinations(range(n), 2))


def uncut(edges, experiments):
    return [(a, b) for a, b in edges if all((a in e) == (b in e) for e in experiments)]


def thirteen():
    """An MPDAG, and costs that rule out four of its leaves."""
    children = {
        2: [8, 10, 5, 0, 6, 3, 11, 12],
        8: [10, 5, 6, 11, 9],
        10: [5, 0, 6, 4],
        5: [0, 6],
        6: [3, 7],
    }
    dag = mecsize.as_graph([(u, v) for u in children for v in children[u]], nodes=range(13))
    return mecsize.restrict(dag, required=[(2, 5)]), dict.fromkeys([4, 7, 9, 12], math.inf)


def graphs(count):
    """Interval and other chordal graphs, of 20 to 60 vertices."""
    for seed in range(count):
        n = 20 + 10 * (seed % 5)
        yield families.interval(n, seed) if seed % 2 else families.chordal(n, 0.9, seed)


def test_the_network_of_sachs_and_others():
    """Science 308 (2005), 523-529, as bnlearn's repository has it."""
    parents = {
        "Akt": "Erk PKA",
        "Erk": "Mek PKA",
        "Jnk": "PKA PKC",
        "Mek": "PKA PKC Raf",
        "P38": "PKA PKC",
        "PIP2": "PIP3 Plcg",
        "PIP3": "Plcg",
        "PKA": "PKC",
        "Raf": "PKA PKC",
    }
    dag = [(u, v) for v, names in parents.items() for u in names.split()]
    plans = [mecsize.plan(dag, together=k) for k in (1, None)]
    assert [(len(p.experiments), p.optimal) for p in plans] == [(6, True), (2, True)]


def test_the_cheapest_cover_is_the_rest_of_the_heaviest_clique_of_the_complement():
    for seed, edges in enumerate(graphs(6)):
        random, complement = Random(seed), networkx.complement(networkx.Graph(edges))
        costs = {v: random.randrange(100) for v in complement}
        networkx.set_node_attributes(complement, costs, "weight")
        plan = mecsize.plan(families.both_ways(edges), costs=costs)
        assert plan.cost == sum(costs.values()) - networkx.max_weight_clique(complement)[1]
        assert not uncut(edges, plan.experiments)


def test_any_number_together_takes_the_logarithm_of_the_largest_clique():
    for edges in graphs(20):
        largest = max(map(len, networkx.find_cliques(networkx.Graph(edges))))
        plan = mecsize.plan(families.both_ways(edges), together=None)
        assert len(plan.experiments) == math.ceil(math.log2(largest))
        assert not uncut(edges, plan.experiments)


def test_the_costliest_vertices_are_in_the_fewest_experiments():
    plan = mecsize.plan(clique(8), together=None, costs={v: 10**v for v in range(8)})
    assert plan.cost == 1_112_223


@pytest.mark.parametrize(("n", "together", "fewest"), [(8, 2, 5), (40, 3, 20), (200, 2, 133)])
def test_a_clique_needs_a_separating_system(n, together, fewest):
    """For n above k(k + 1)/2, the fewest sets of k are ⌈2(n − 1)/(k + 1)⌉."""
    plan = mecsize.plan(clique(n), together=together)
    assert (len(plan.experiments), plan.bound, plan.optimal) == (fewest, fewest, True)
    assert not uncut(combinations(range(n), 2), plan.experiments)


def test_limited_experiments_come_near_the_bound(monkeypatch):
    monkeypatch.setattr(integer_programs, "MAX_SECONDS", 0)
    for seed, edges in enumerate(graphs(4)):
        together, never = 2 + seed % 3, set(range(seed % 4))
        costs = dict.fromkeys(never, math.inf)
        plan = mecsize.plan(families.both_ways(edges), together=together, costs=costs)
        assert max(map(len, plan.experiments)) <= together
        assert set(uncut(edges, plan.experiments)) == {e for e in edges if never.issuperset(e)}
        assert plan.bound <= len(plan.experiments) <= plan.bound + 2
        assert plan.optimal == (plan.bound == len(plan.experiments))


def test_a_vertex_that_cannot_be_intervened_on_can_cost_an_experiment():
    path = families.both_ways([(0, 1), (1, 2), (2, 3)])
    for never, count in ((0, 2), 1), ((0, 3), 2):
        plan = mecsize.plan(path, together=None, costs=dict.fromkeys(never, math.inf))
        assert (len(plan.experiments), plan.optimal, plan.left) == (count, True, 1)


def test_without_the_solver_only_the_proof_is_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    for together in 1, 2, None:
        assert mecsize.plan(clique(9), together=together).optimal
    square = mecsize.restrict(clique(4), required=[(0, 1), (2, 3)])
    assert mecsize.plan(square, costs={0: 2}).optimal
    graph, costs = thirteen()
    with pytest.warns(mecsize.MecSizeWarning, match=r"mecsize\[solver\]") as warned:
        plan = mecsize.plan(graph, together=4, costs=costs)
    assert (len(warned), plan.optimal, plan.bound) == (1, False, 2)
    assert not uncut(graph.edges, plan.experiments)


def test_a_clique_in_which_only_some_vertices_must_be_intervened_on():
    graph, costs = thirteen()
    plan = mecsize.plan(graph, together=4, costs=costs)
    assert (len(plan.experiments), plan.optimal) == (3, True)
    assert not uncut(graph.edges, plan.experiments)


def test_a_budget_of_one_agrees_with_the_ranking():
    for seed in range(4):
        arcs = families.both_ways(families.chordal(50, 0.97 if seed % 2 else 0.6, seed))
        plan, bits = mecsize.plan(arcs, budget=1), mecsize.interventions(arcs, "entropy")
        [[v]] = plan.experiments
        assert (bits[v], plan.optimal) == (pytest.approx(max(bits.values())), True)
        assert plan.bits == pytest.approx(bits[v], abs=4 * plan.error + 1e-9)
        left = mecsize.interventions(arcs)[v]
        assert plan.left == (left if plan.exact else pytest.approx(left, rel=0.3))


@pytest.mark.parametrize("together", [1, 3, None])
def test_estimates_are_seeded_and_say_what_they_are(together):
    arcs = clique(24)
    plan = mecsize.plan(arcs, budget=2, together=together)
    assert (plan.exact, type(plan.left), len(plan.experiments)) == (False, float, 2)
    assert 0 < plan.error < 0.02 * plan.bits
    if together is None:
        assert all(10 <= len(members) <= 14 for members in plan.experiments)
    if together == 1:
        assert plan == mecsize.plan(arcs, budget=2)
        # The two fall anywhere in the order, which is then known but for the runs around them.
        runs = [(i, j - i - 1, 23 - j) for i, j in combinations(range(24), 2)]
        bits_left = sum(math.log2(math.factorial(n)) for run in runs for n in run) / len(runs)
        assert plan.bits == pytest.approx(
            math.log2(math.factorial(24)) - bits_left, abs=4 * plan.error
        )


def test_an_estimate_too_large_for_a_float_is_an_integer():
    triangles = [(a + v, b + v) for v in range(20, 1220, 3) for a, b in clique(3)]
    costs = dict.fromkeys(range(1, 1220), math.inf)
    plan = mecsize.plan(clique(20) + triangles, costs=costs)
    assert (plan.exact, type(plan.left), plan.left > 10**308) == (False, int, True)


def test_the_bits_so_far_are_those_of_the_outcomes(monkeypatch):
    edges, experiments = families.chordal(14, 0.8), [[3, 9], [1], [3, 5, 6], [0, 12]]
    graph = mecsize.as_graph(families.both_ways(edges), nodes=range(14))
    size, expected = mecsize.size(graph), []
    for targets in accumulate([each] for each in experiments):
        counts = [count for _, count in mecsize.outcomes(graph, targets)]
        expected.append(sum(count / size * math.log2(size / count) for count in counts))
    split = split_class(graph)
    places = [[graph.nodes.index(v) for v in members] for members in experiments]
    assert list(scores.running_bits(split, places)) == [(pytest.approx(b), True) for b in expected]
    monkeypatch.setattr(scores, "Expansion", Mock(side_effect=scores.TooMany))
    estimates = [(pytest.approx(bits, abs=0.6), False) for bits in expected]
    assert list(scores.running_bits(split, places)) == estimates


def test_an_edge_that_no_sample_leaves_undirected_is_cut_all_the_same():
    edges = [*combinations(range(16), 2), *((v, v + 1) for v in range(15, 23))]
    plan = mecsize.plan(families.both_ways(edges), budget=18)
    assert (len(plan.experiments), plan.bound) == (18, 19)


def test_nothing_to_learn_or_to_spend():
    for together in 1, 2, None:
        for graph in [], [("a", "c"), ("b", "c")]:
            assert mecsize.plan(graph, together=together) == ([], 0, 0, 1, True, 0, True, 0, [])
        plan = mecsize.plan(PATH, budget=0, together=together)
        assert plan == ([], 0, 0, 3, True, 0, True, 1, PATH)


def test_costs_of_every_kind_are_added_exactly(tmp_path):
    (tmp_path / "costs.csv").write_text("a,0.1\nb,0.4\nc,0.2\n")
    for costs in (
        {"a": 0.1, "b": math.inf, "c": 0.2},
        {"a": Fraction(1, 10), "b": 10**400, "c": Decimal("0.2")},
        {"a": numpy.float32(0.1), "b": numpy.int64(1), "c": numpy.float64(0.2)},
        pandas.Series({"a": 0.1, "c": 0.2}),
        tmp_path / "costs.csv",
    ):
        plan = mecsize.plan(PATH, costs=costs)
        assert (plan.experiments, plan.cost) == ([{"a"}, {"c"}], 0.3)
    assert mecsize.plan(PATH, costs={"a": 0.1, "b": 0.3, "c": 0.2}).experiments == [{"b"}]
    assert mecsize.plan(PATH, costs={"b": 5}, budget=1).experiments == [{"b"}]
    assert pickle.loads(pickle.dumps(plan)) == plan


def test_costs_beyond_floats():
    for huge in 10**400, Decimal("1e400"), Fraction(10**5000):
        plan = mecsize.plan(clique(3), costs={0: 2 * huge, 1: huge, 2: 0.25})
        assert (set().union(*plan.experiments), plan.cost) == ({1, 2}, int(huge))
    plan = mecsize.plan(clique(4), costs={0: 1.5e308, 1: 1e308, 2: 1e308, 3: 0.25})
    assert plan.cost == 2 * 10**308
    tiny = Decimal("1e-400")
    assert mecsize.plan(PATH, costs={"a": tiny, "b": 3 * tiny, "c": 0}).experiments != [{"b"}]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"costs": {"bb": 1}}, "no vertex 'bb'; the nearest name is 'b'"),
        ({"costs": {"b": -1}}, "the cost of 'b' must not be negative, but is -1"),
        ({"costs": {"b": math.nan}}, "the cost of 'b' must be a number, not nan"),
        ({"costs": {"b": Decimal("NaN")}}, "must be a number"),
        ({"costs": {"b": Decimal("sNaN")}}, "must be a number"),
        ({"costs": {"b": -(10**5000)}}, "must not be negative, but is -1000"),
        ({"costs": {"b": Decimal("1e999999999")}}, "must be 0, inf or between 1e-100000 and"),
        ({"costs": {"b": "2"}}, "must be a number, not '2'"),
        ({"costs": {"b": False}}, "must be a number, not False"),
        ({"costs": [1, 2, 3]}, "costs must map vertices to numbers"),
        ({"costs": pandas.DataFrame({"a": [1]})}, "not an object of type DataFrame"),
        ({"budget": -1}, "budget must not be negative"),
        ({"budget": 2.5}, "budget must be a whole number"),
        ({"together": 0}, "together must be at least 1, or None"),
        ({"together": "all"}, "together must be a whole number"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(mecsize.MecSizeError, match=message):
        mecsize.plan(PATH, **options)


def test_what_size_rejects_is_rejected_at_once():
    square = families.both_ways([(0, 1), (1, 2), (2, 3), (3, 0)])
    with pytest.raises(mecsize.NoExtensionError):
        mecsize.plan(square, costs={0: math.inf})
    with pytest.raises(mecsize.NoExtensionError):
        mecsize.outcomes(square, [[0]])
    with pytest.raises(mecsize.MecSizeError, match="no vertex 'd'"):
        mecsize.outcomes(PATH, [["a", "d"]])


def test_the_outcomes_of_one_vertex():
    expected = {1: [8, 2, 1, 1], 2: [3, 3, 2, 2, 1, 1], 4: [6, 2, 2, 1, 1], 5: [10, 2]}
    for v, counts in expected.items():
        assert sorted((n for _, n in mecsize.outcomes(KITE, [v])), reverse=True) == counts
    with pytest.warns(mecsize.MecSizeWarning, match="an experiment of its own"):
        assert len(list(mecsize.outcomes(KITE, iter([2, 3, 4])))) == 12


def test_outcomes_are_lazy_and_can_be_passed_to_other_functions():
    for result, count in islice(mecsize.outcomes(clique(60), [range(30)]), 3):
        assert count == mecsize.size(result)
        assert all((a < 30) == (b < 30) for a, b in result.edges)
        assert mecsize.plan(result).bits == pytest.approx(math.log2(count))


def test_ctrl_c_stops_planning():
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.1):
        mecsize.plan(families.both_ways(families.chordal(2000, 0.6)), budget=100)
