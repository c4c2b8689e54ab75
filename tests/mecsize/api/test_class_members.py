import copy
import pickle
import subprocess
import sys
import warnings
from collections import Counter
from fractions import Fraction
from itertools import combinations, islice, product
from random import Random

import numpy as np
import pytest
from scipy.stats import chisquare
from support import classes, oracle

import mecsize
from benchmarks import families
from benchmarks.families import both_ways
from mecsize.api.support.seeds import as_random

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


def test_a_seed_gives_the_dags_that_it_gave_in_the_first_releases():
    clique = [(a, b) for a in range(5) for b in range(a)]
    for seed in 7, np.int64(7), Random(7):
        drawn = mecsize.sample(clique, 6, seed)
        codes = [sum(2**i for i, (a, b) in enumerate(dag) if a < b) for dag in drawn]
        assert codes == [18, 539, 1004, 603, 183, 840]


@pytest.mark.parametrize("make", [np.random.default_rng, np.random.RandomState])
def test_numpys_generators_draw_uniformly_and_advance(make):
    edges, generator = both_ways(LOPSIDED), make(3)
    members = oracle.extensions(set(edges))
    drawn = list(mecsize.sample(edges, 100 * len(members), generator))
    counts = Counter(map(frozenset, drawn))
    assert counts.keys() == members
    assert chisquare(list(counts.values())).pvalue > 0.001
    assert list(mecsize.sample(edges, 20, make(3))) == drawn[:20]
    assert list(mecsize.sample(edges, 20, generator)) != drawn[:20]


def test_each_of_numpys_bits_is_used_once():
    class Recording(np.random.RandomState):
        given = b""

        def bytes(self, length):
            self.given += (data := super().bytes(length))
            return data

    generator, joined, count = Recording(0), 0, 0
    random = as_random(generator)
    for k in [0, 1, 7, 64, 2047, 0, 3, 10_000, 5] * 3:
        joined |= random.getrandbits(k) << count
        count += k
    assert joined == int.from_bytes(generator.given, "little") % 2**count


def test_sampling_does_not_import_numpy():
    script = "import sys, mecsize; list(mecsize.sample([(0, 1)], 2, 1)); print(*sys.modules)"
    assert b"numpy" not in subprocess.check_output([sys.executable, "-c", script]).split()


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
def test_an_edges_probability_is_its_extensions_over_the_size(seed):
    arcs = both_ways(families.chordal(45, 0.6 + 0.07 * seed, seed))
    size = mecsize.size(arcs)
    assert mecsize.edge_probabilities(arcs) == {
        (a, b): Fraction(mecsize.count_extensions([x for x in arcs if x != (b, a)]), size)
        for a, b in arcs
    }


@pytest.mark.parametrize("seed", [None, *range(45)])
def test_probabilities_with_knowledge_match_brute_force(seed):
    for graph, dags in classes.all_small() if seed is None else classes.seeded(seed):
        counts = Counter(arc for dag in dags for arc in dag)
        found = mecsize.edge_probabilities(graph)
        for pair in product(graph, repeat=2):
            assert found[pair] == Fraction(counts[pair], len(dags))
        assert found == {
            arc: Fraction(count, len(dags)) for arc, count in counts.items() if count < len(dags)
        }


def test_only_indexing_sees_the_edges_that_all_dags_agree_on():
    found = mecsize.edge_probabilities([("a", "b"), ("c", "b"), ("x", "y")])
    for twin in found, pickle.loads(pickle.dumps(found)), copy.deepcopy(found):
        values = [twin[key] for key in [("a", "b"), ("b", "a"), ("a", "c"), ("x", "y")]]
        assert (values, set(map(type, values))) == ([1, 0, 0, 0.5], {Fraction})
        assert (list(twin), ("a", "b") in twin) == ([("x", "y"), ("y", "x")], False)
        for key in ("a", "z"), ("z", "a"), "ab", ("a", "b", "c"), None:
            with pytest.raises(KeyError):
                twin[key]


def test_a_transpose_that_changes_only_directed_edges_gets_a_warning():
    matrix = np.zeros((4, 4), int)
    matrix[:2, 2:] = 1  # either way, every edge is in a v-structure
    with warnings.catch_warnings(action="error"):
        probabilities = mecsize.edge_probabilities(matrix)  # whose stored keys do not change
    with pytest.warns(mecsize.MecSizeWarning, match="transpose"):
        assert probabilities[0, 2] == 1


def test_the_probabilities_within_a_constrained_clique_have_one_limit_in_total(monkeypatch):
    monkeypatch.setattr("mecsize.counting.cliques.linear_extensions.MAX_ORDER_STEPS", 5000)
    zigzag = [(v, v + 1) if v % 2 else (v + 1, v) for v in range(13)]
    known = mecsize.restrict(both_ways(combinations(range(14), 2)), required=zigzag)
    assert mecsize.size(known) == 199_360_981  # the 14th Euler zigzag number, OEIS A000111
    with pytest.raises(mecsize.LimitError, match="#P-hard"):
        mecsize.edge_probabilities(known)
