import math
import pickle
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations, islice, permutations, product
from pathlib import Path
from random import Random

import pytest
from support import classes

import mecsize
from benchmarks import families
from benchmarks.experiments import glued_cliques
from benchmarks.families import both_ways
from mecsize import ancestor_probability, interventions, parent_sets

# Two triangles on the edge 2-3, and a tail.
KITE = both_ways([(1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (4, 5)])


def clique(n):
    return list(combinations(range(n), 2))


def check_ranking(graph, outcomes):
    """`outcomes` has the sizes of those of each vertex."""
    size = mecsize.size(graph)
    useful = {v: sizes for v, sizes in outcomes.items() if len(sizes) > 1}
    for criterion, score in [
        ("expected", lambda sizes: Fraction(sum(c * c for c in sizes), size)),
        ("worst", max),
    ]:
        wanted = sorted(((v, score(sizes)) for v, sizes in useful.items()), key=lambda x: x[1])
        found = interventions(graph, criterion)
        assert list(found.items()) == wanted
        assert [type(x) for x in found.values()] == [type(x) for _, x in wanted]
    bits = {v: math.fsum(c / size * math.log2(size / c) for c in cs) for v, cs in useful.items()}
    found = interventions(graph, "entropy")
    assert found == pytest.approx(bits, rel=1e-9)
    assert list(found) == sorted(bits, key=lambda v: -round(math.log(bits[v]), 9))


def paths(dag):
    found = set(dag)
    for middle in {b for _, b in dag}:
        found |= {(a, d) for a, b in found if b == middle for c, d in found if c == middle}
    return found


@pytest.mark.parametrize("seed", [None, *range(45)])
def test_against_brute_force(seed, monkeypatch):
    if seed and seed % 2:  # small cliques too then go by kinds
        monkeypatch.setattr("mecsize.causal.experiments.outcomes._SMALL_CLIQUE", 0)
    for graph, dags in classes.all_small() if seed is None else classes.seeded(seed):
        outcomes = {}
        for v in graph.nodes:
            counts = Counter(frozenset(a for a, b in dag if b == v) for dag in dags)
            found = list(parent_sets(graph, v))
            assert (dict(found), len(found)) == (counts, len(counts))
            outcomes[v] = list(counts.values())
        check_ranking(graph, outcomes)
        joined = Counter(pair for dag in dags for pair in paths(dag))
        for pair in permutations(graph.nodes, 2):
            assert ancestor_probability(graph, *pair) == Fraction(joined[pair], len(dags))


def test_the_outcomes_of_a_kite():
    outcomes = {v: sorted((c for _, c in parent_sets(KITE, v)), reverse=True) for v in range(1, 6)}
    assert outcomes == {
        1: [8, 2, 1, 1],
        2: [3, 3, 2, 2, 1, 1],
        3: [3, 3, 2, 2, 1, 1],
        4: [6, 2, 2, 1, 1],
        5: [10, 2],
    }
    check_ranking(KITE, outcomes)


def with_late_edges(edges, count, seed):
    """Known edges among a DAG's last vertices force few others, and stay inside a component."""
    arcs = both_ways(edges)
    [dag] = mecsize.sample(arcs, 1, seed)
    parents = Counter(b for _, b in dag)
    late = sorted(dag, key=lambda arc: parents[arc[0]])[-len(dag) // 3 :]
    return mecsize.restrict(arcs, required=Random(seed).sample(late, count))


@pytest.mark.parametrize("seed", range(8))
def test_larger_classes_against_one_count_for_each_outcome(seed):
    edges = families.interval(11, seed) if seed % 2 else families.chordal(22, 0.8, seed)
    graph = with_late_edges(edges, [0, 0, 2, 2, 3, 3, 5, 5][seed], seed)
    arcs, outcomes = set(graph.to_networkx().edges), {}
    for v in graph.nodes:
        sets = list(parent_sets(graph, v))
        outcomes[v] = [count for _, count in sets]
        assert sum(outcomes[v]) == mecsize.size(graph)
        for parents, count in sets[:: 1 + len(sets) // 12]:
            kept = [
                (a, b) for a, b in arcs if (a in parents if b == v else a != v or b not in parents)
            ]
            assert count == mecsize.count_extensions(kept) > 0
    check_ranking(graph, outcomes)


def test_the_largest_outcome_need_not_be_at_a_separator_or_a_clique():
    edges = [*clique(7), *((v, v + 1) for v in range(7, 15)), *product(range(7), range(7, 16))]
    for i, five in enumerate(combinations(range(1, 7), 5)):
        edges += combinations([*five, *range(16 + 7 * i, 23 + 7 * i)], 2)
    arcs = both_ways(set(edges))
    parents, largest = max(parent_sets(arcs, 0), key=lambda outcome: outcome[1])
    assert parents == set(range(1, 7))
    assert interventions(arcs, "worst")[0] == largest


def test_a_clique_with_over_ten_to_the_twenty_outcomes():
    n, arcs = 70, both_ways(clique(70))
    size = math.factorial(n)
    sizes = [math.factorial(p) * math.factorial(n - 1 - p) for p in range(n)]
    assert interventions(arcs) == dict.fromkeys(range(n), Fraction(sum(sizes), n))
    assert set(interventions(arcs, "worst").values()) == {size // n}
    entropy = sum(math.log2(size / c) for c in sizes) / n
    assert interventions(arcs, "entropy")[3] == pytest.approx(entropy)
    assert ancestor_probability(arcs, 3, 4) == Fraction(1, 2)
    for parents, count in islice(parent_sets(arcs, 5), 200):
        assert count == sizes[len(parents)]


def test_outcomes_too_small_for_a_float_still_add_up():
    n = 1100  # an outcome is as little as 2^-1105 of the class
    graph = mecsize.as_graph(clique(n), directed=False)
    entropy = math.log2(n) + sum(math.log2(math.comb(n - 1, p)) for p in range(n)) / n
    assert interventions(graph, "entropy")[0] == pytest.approx(entropy, rel=1e-12)


def test_an_almost_certain_outcome_keeps_its_few_bits():
    graph = both_ways([*families.complete_less(70, [(v, 69) for v in range(35)]), (69, 70)])
    rare = min(count for _, count in parent_sets(graph, 70)) / mecsize.size(graph)
    assert rare < 1e-17
    entropy = rare * (1 / math.log(2) - math.log2(rare))
    assert interventions(graph, "entropy")[70] == pytest.approx(entropy, rel=1e-9, abs=0)


def test_many_groups_of_known_edges_in_a_large_clique():
    """With the edges 0→1, 2→3, ..., each pair has 0, 1 or 2 parents of a free vertex."""
    pairs, n = 15, 60
    known = mecsize.restrict(both_ways(clique(n)), required=[(v, v + 1) for v in range(0, 30, 2)])
    squares = 0
    for none in range(pairs + 1):
        for both in range(pairs + 1 - none):
            ways = math.comb(pairs, none) * math.comb(pairs - none, both)
            for free in range(n - 2 * pairs):
                p = free + pairs - none + both
                count = math.factorial(p) * math.factorial(n - 1 - p) // 2 ** (none + both)
                squares += ways * math.comb(n - 2 * pairs - 1, free) * count**2
    assert interventions(known)[59] == Fraction(squares, mecsize.size(known))
    assert ancestor_probability(known, 0, 59) == Fraction(2, 3)
    with pytest.raises(mecsize.LimitError, match='"expected"'):
        interventions(known, "worst")


def test_a_chain_of_known_edges_leaves_few_parent_sets_and_they_come_at_once():
    known = mecsize.restrict(both_ways(clique(50)), required=[(v, v + 1) for v in range(48)])
    assert dict(parent_sets(known, 49)) == {frozenset(range(p)): 1 for p in range(50)}
    assert next(iter(interventions(known, "worst").items())) == (49, 1)


def test_a_nearly_complete_component_is_easy_for_every_criterion():
    graph = mecsize.as_graph(families.complete_less(150, [(0, 1), (1, 2), (2, 3)]), directed=False)
    size = mecsize.size(graph)
    expected, worst, entropy = (interventions(graph, c) for c in ("expected", "worst", "entropy"))
    for v in graph.nodes:  # the entropies of orders 1, 2 and infinity fall in that order
        assert entropy[v] > math.log2(size / expected[v]) > math.log2(size / worst[v])


@pytest.mark.parametrize("criterion", ["worst", "entropy"])
def test_too_many_kinds_of_outcome_are_rejected(criterion):
    arcs = both_ways(families.with_pendants(range(40)))
    with pytest.raises(mecsize.LimitError, match='Use criterion="expected"') as caught:
        interventions(arcs, criterion)
    assert caught.value.witness["limit"] == "kinds of outcome"
    assert len(interventions(arcs)) == 820


def test_too_many_constraints_in_one_clique_are_rejected():
    zigzag = [(v, w) for v in range(0, 30, 2) for w in (v - 1, v + 1) if w > 0]
    known = mecsize.restrict(both_ways(clique(31)), required=zigzag)
    with pytest.raises(mecsize.LimitError, match="constrains 30 vertices"):
        interventions(known)


def test_the_benchmark_counts_its_outcomes_right():
    edges, outcomes = glued_cliques(20, 5, seed=1)
    assert outcomes == sum(1 for v in range(20) for _ in parent_sets(both_ways(edges), v))


def test_a_hub_in_thousands_of_cliques():
    arcs = both_ways((0, v) for v in range(1, 3000))
    assert interventions(arcs)[0] == interventions(arcs, "worst")[0] == 1
    assert interventions(arcs)[1] == Fraction(2999**2 + 1, 3000)


def test_labels_and_the_order_of_ties_are_the_graphs():
    graph = both_ways([("z", None), (None, (1, 2)), ("y", "x")])
    assert list(interventions(graph, "entropy")) == [None, "y", "x", "z", (1, 2)]
    assert dict(parent_sets(graph, "z")) == {frozenset(): 2, frozenset([None]): 4}
    assert interventions([("a", "c"), ("b", "c")]) == interventions([]) == {}


def test_long_results_are_plain_numbers():
    arcs = both_ways([*clique(120), (0, 120)])
    values = [interventions(arcs)[1], ancestor_probability(arcs, 120, 1)]
    values += [interventions(arcs, "worst")[1], next(parent_sets(arcs, 1))[1]]
    assert b"gmpy2" not in pickle.dumps(values)
    assert {type(part) for x in values for part in (x.numerator, x.denominator)} == {int}


@pytest.mark.parametrize(
    "function",
    [
        lambda graph: parent_sets(graph, 8),
        lambda graph: ancestor_probability(graph, 8, 9),
        interventions,
        lambda graph: interventions(graph, "entropy"),
    ],
)
def test_a_violation_anywhere_is_rejected_at_the_call(function):
    with pytest.raises(mecsize.NoExtensionError, match="cycle"):
        function(both_ways([(0, 1), (1, 2), (2, 3), (3, 0), (8, 9)]))
    with pytest.raises(mecsize.IncompleteGraphError):
        function([(7, 8), (8, 9), (9, 8)])


def test_bad_arguments():
    graph = [("rain", "wet")]
    with pytest.raises(mecsize.MecSizeError, match="nearest name is 'rain'"):
        parent_sets(graph, "rian")
    with pytest.raises(mecsize.MecSizeError, match="both 'wet'"):
        ancestor_probability(graph, "wet", "wet")
    with pytest.raises(mecsize.MecSizeError, match="expected, worst, entropy"):
        interventions(graph, "best")


HUB_UNDER_A_CAP = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
import mecsize
from benchmarks.families import diamond_chain
n = 3 * 37_500 + 1
graph = mecsize.as_graph([*diamond_chain(n), *((v, n) for v in range(n))], directed=False)
for ask, *more in [
    [mecsize.edge_probabilities],
    [mecsize.sample, 1],
    [mecsize.parent_sets, 5],
    [mecsize.interventions],
    [mecsize.ancestor_probability, 5, 900],
]:
    try:
        ask(graph, *more)
    except mecsize.LimitError as error:
        print(error.witness["limit"])
"""


@pytest.mark.capped
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux says what a process has mapped")
def test_numbers_that_would_not_fit_are_rejected_before_gmp_ends_the_process():
    root = Path(__file__).parents[3]
    output = subprocess.check_output([sys.executable, "-c", HUB_UNDER_A_CAP], cwd=root, text=True)
    assert output.split() == ["memory"] * 5
