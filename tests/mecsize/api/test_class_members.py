from collections import Counter
from fractions import Fraction
from itertools import combinations, islice
from random import Random

import classes
import oracle
import pytest
from scipy.stats import chisquare

import mecsize
from benchmarks import families
from benchmarks.families import both_ways

# A 4-clique, a triangle and a path, hung unevenly from each other.
LOPSIDED = [*combinations(range(4), 2), (2, 4), (3, 4), (3, 5), (5, 6), (4, 7)]


@pytest.mark.parametrize(
    ("edges", "known"),
    [
        (LOPSIDED, []),
        (LOPSIDED, [(0, 1)]),
        (LOPSIDED, [(0, 3), (1, 3)]),
        ([*families.nested(6), (5, 6), (6, 7)], []),
        (families.diamond_chain(7), []),
        (list(combinations(range(6), 2)), [(0, 2), (1, 2), (1, 3), (4, 3)]),
        (list(combinations(range(6), 2)), [(0, 3), (1, 3), (2, 3), (3, 4)]),
    ],
)
def test_draws_are_uniform(edges, known):
    graph = set(both_ways(edges)) - {(b, a) for a, b in known}
    members = oracle.extensions(graph)
    drawn = mecsize.sample(sorted(graph), 100 * len(members), seed=2, extensions=bool(known))
    counts = Counter(map(frozenset, drawn))
    assert counts.keys() == members
    assert chisquare(list(counts.values())).pvalue > 0.001


def test_a_seed_repeats_and_another_does_not():
    arcs = both_ways(families.interval(30))
    first = list(mecsize.sample(arcs, 5, seed=7))
    assert first == list(mecsize.sample(arcs[::-1], 5, seed=Random(7)))
    assert first != list(mecsize.sample(arcs, 5, seed=8))
    assert list(mecsize.sample(arcs, 0)) == []


@pytest.mark.parametrize("arguments", [(-1,), (1.5,), (1, "x"), (1, -3)])
def test_bad_counts_and_seeds(arguments):
    with pytest.raises(mecsize.MecSizeError, match=r"count|seed"):
        mecsize.sample([], *arguments)


@pytest.mark.parametrize("seed", range(4))
def test_large_classes_give_their_own_dags(seed):
    arcs = both_ways(families.chordal(200, 0.9, seed))
    for dag in [*islice(mecsize.dags(arcs), 3), *mecsize.sample(arcs, 3, seed)]:
        assert set(mecsize.essential_graph(dag).edges) == set(arcs)


def test_a_huge_class_is_listed_lazily():
    dags = mecsize.dags(both_ways(combinations(range(80), 2)))  # 80! is over 10^118
    assert len({tuple(dag) for dag in islice(dags, 130)}) == 130


@pytest.mark.parametrize("seed", range(10))
def test_a_list_is_as_long_as_the_count(seed):
    random = Random(seed)
    arcs = both_ways(families.thickened_tree(13, 26, seed))
    [dag] = mecsize.sample(arcs, 1, seed)
    graph = sorted(set(arcs) - {(b, a) for a, b in random.sample(dag, seed % 4)})
    listed = list(map(frozenset, mecsize.dags(graph, extensions=True)))
    assert len(listed) == len(set(listed)) == mecsize.count_extensions(graph)


@pytest.mark.parametrize("seed", range(6))
def test_an_edges_share_is_its_extensions_over_the_size(seed):
    arcs = both_ways(families.chordal(45, 0.6 + 0.07 * seed, seed))
    size = mecsize.size(arcs)
    assert mecsize.edge_probabilities(arcs) == {
        (a, b): Fraction(mecsize.count_extensions([x for x in arcs if x != (b, a)]), size)
        for a, b in arcs
    }


@pytest.mark.parametrize("seed", [None, *range(45)])
def test_shares_with_knowledge_match_brute_force(seed):
    for graph, dags in classes.all_small() if seed is None else classes.seeded(seed):
        counts = Counter(arc for dag in dags for arc in dag)
        assert mecsize.edge_probabilities(graph) == {
            arc: Fraction(count, len(dags)) for arc, count in counts.items() if count < len(dags)
        }


def test_the_shares_of_a_tangle_have_one_limit_between_them(monkeypatch):
    monkeypatch.setattr("mecsize.counting.cliques.linear_extensions.MAX_ORDER_STEPS", 5000)
    zigzag = [(v, v + 1) if v % 2 else (v + 1, v) for v in range(13)]
    known = mecsize.restrict(both_ways(combinations(range(14), 2)), required=zigzag)
    assert mecsize.size(known) == 199_360_981  # the 14th Euler zigzag number, OEIS A000111
    with pytest.raises(mecsize.LimitError, match="tangled"):
        mecsize.edge_probabilities(known)
