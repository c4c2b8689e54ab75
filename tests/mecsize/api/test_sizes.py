import itertools
import math
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from random import Random

import cliquepicking
import networkx as nx
import numpy as np
import pytest
from support import oracle
from support.signals import ctrl_c_after

import mecsize
from benchmarks import families
from benchmarks.families import both_ways


def scrambled(edges, seed):
    random = Random(seed)
    n = max(map(max, edges)) + 1
    label = random.sample(range(n), n)
    return families.shuffled(both_ways((label[a], label[b]) for a, b in edges), seed)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(
    "make",
    [
        lambda seed: families.chordal(300, 0.5, seed),
        lambda seed: families.chordal(150, 0.95, seed),
        lambda seed: families.interval(70, seed),
        lambda seed: families.thickened_tree(40, 100 + 30 * seed, seed),
        lambda seed: [*families.nested(40 + seed), (39, 60), (60, 61)],
    ],
)
def test_agrees_with_cliquepicking(make, seed):
    arcs = scrambled(make(seed), seed)
    assert mecsize.size(arcs) == cliquepicking.mec_size(arcs)


@pytest.mark.parametrize("seed", range(10))
def test_a_dag_and_its_cpdag_agree_with_pgmpy(seed):
    from pgmpy.base import DAG

    dag = [(a, b) for a, b in families.chordal(40, 0.7, seed) if hash((a, b, seed)) % 9]
    cpdag = list(DAG(dag).to_pdag().edges)
    assert set(mecsize.essential_graph(dag).edges) == set(cpdag)
    assert mecsize.size(dag) == mecsize.size(cpdag) == cliquepicking.mec_size(cpdag)


N = 70_000  # past the size at which a component is renumbered


@pytest.mark.parametrize(
    ("make", "size"),
    [
        (families.strip, 4 * N - 6),
        (families.two_tree, 4 * N - 6),
        (lambda n: [(v, v + 1) for v in range(n - 1)], N),
        (families.clique_chain, N * 6 ** (N // 3)),
        (lambda n: families.windmill(n // 2), (N + 1) * 2 ** (N // 2)),
    ],
    ids=["strip", "2-tree", "path", "4-cliques", "windmill"],
)
def test_long_graphs(make, size):
    """A 2-tree has n − 2 triangles and n − 3 separators; in a block graph all roots are alike."""
    assert mecsize.size(scrambled(make(N), 0)) == size


def test_a_long_chain_whose_weights_grow():
    # Each diamond has 3 orientations from either end of its middle edge, and 2 from a tip. The
    # chain enters each at the middle edge and leaves at a tip.
    k = 15_000
    rooted = 3**k
    total = rooted
    for _ in range(k):
        rooted = rooted // 3
        total += rooted * (3 + 2 + 2)
        rooted *= 2
    assert mecsize.size(scrambled(families.diamond_chain(3 * k + 1), 0)) == total


@pytest.mark.parametrize("p", range(16, 26))
def test_sizes_around_the_largest_machine_integer(p):
    """Two p-cliques that share two vertices."""
    edges = [*combinations(range(p), 2), *combinations(range(p - 2, 2 * p - 2), 2)]
    rest = math.factorial(p - 2)
    assert mecsize.size(both_ways(edges)) == 2 * math.factorial(p) * rest - 2 * rest * rest


def test_many_trees_multiply_past_a_machine_integer():
    paths = [(7 * i + j, 7 * i + j + 1) for i in range(100) for j in range(6)]
    assert mecsize.size(both_ways(paths)) == 7**100


@pytest.mark.parametrize(
    "labels",
    [
        "abc",
        [0, 5, 900],
        [-1, 0, 1],
        [1, 2**31, 2**32 + 1],
        [2**63, 2**64, 10**30],
        [None, (1, 2), frozenset()],
        [0.5, "1", 1],
        list(np.arange(3)),
    ],
    ids=repr,
)
def test_any_hashable_labels(labels):
    a, b, c = labels
    assert mecsize.size([(a, b), (b, c)]) == 3
    assert mecsize.size([(a, b), (c, b)]) == 1
    assert set(mecsize.explain([(a, b), (b, c)])[0].vertices) == {a, b, c}


def test_equal_labels_are_one_vertex():
    assert mecsize.size([(0, 1), (np.int64(1), 2), (3, 2.0), (True, 0)]) == 2


@pytest.mark.parametrize("n", [5, 3000])  # sorted in a matrix, and by counting
def test_repeated_edges_change_nothing(n):
    arcs = [*both_ways(families.strip(n)), (n, n + 1), (n + 2, n + 1)]
    assert mecsize.size(families.shuffled(arcs * 3)) == 4 * n - 6


def test_the_empty_graph_has_one_dag():
    assert mecsize.size([]) == mecsize.size(nx.empty_graph(3)) == mecsize.count_extensions([]) == 1


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        ([(0, 1), (1, 2, 3)], "pair"),
        ([(0, 1), "ab"], "pair"),
        ([(0, 1), None], "pair"),
        ([(0, 1), (1, [2])], "hashable"),
        ([("a", "b"), ("b", math.nan)], "NaN"),
    ],
)
def test_an_item_that_is_not_a_pair_is_named(pairs, cause):
    with pytest.raises(mecsize.MecSizeError, match=cause):
        mecsize.size(pairs)


def test_a_label_may_change_the_list_that_is_being_read():
    class Meddler:
        def __hash__(self):
            del arcs[2:]
            return 0

    arcs = [(0, 1), (Meddler(), 1), *families.strip(50)]
    assert mecsize.size(arcs) == 1


@pytest.mark.parametrize(
    ("graph", "shape", "words"),
    [
        ([("a", "b"), ("b", "b")], "loop", "b has a loop"),
        ([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], "directed cycle", "a -> b -> c -> a"),
        (nx.cycle_graph("wxyz"), "chordless cycle", "w -- x -- y -- z -- w"),
        ([("a", "b"), ("b", "c"), ("c", "b"), ("d", "c")], "conflict", "a -> b, d -> c, b -- c"),
    ],
)
def test_errors_name_the_users_vertices(graph, shape, words):
    with pytest.raises(mecsize.NoExtensionError, match=words) as caught:
        mecsize.size(graph)
    assert pickle.loads(pickle.dumps(caught.value)).witness["shape"] == shape


def test_a_long_cycle_is_whole_in_the_witness_and_short_in_the_message():
    with pytest.raises(mecsize.NoExtensionError) as caught:
        mecsize.size(scrambled([(v, (v + 1) % 20_000) for v in range(20_000)], 0))
    assert len(caught.value.witness["vertices"]) == 20_000
    assert len(str(caught.value)) < 1000


def test_the_error_for_an_incomplete_graph_names_pythons_functions():
    advice = r"mecsize\.essential_graph.*mecsize\.count_extensions.*mecsize\.repair"
    with pytest.raises(mecsize.IncompleteGraphError, match=advice) as caught:
        mecsize.size([("a", "b"), ("c", "b"), ("b", "d"), ("d", "b")])
    assert caught.value.witness == {"edge": ("b", "d"), "should_be": "directed"}
    assert not re.search("--[a-z]", str(caught.value))


@pytest.mark.parametrize("seed", range(300))
def test_missing_edges_mean_the_same_as_the_dense_graph(seed):
    random = Random(seed)
    n = random.randrange(4, 14)
    present = set(map(frozenset, families.chordal(n, random.random(), seed)))
    if seed % 2:
        present ^= {frozenset(random.sample(range(n), 2)) for _ in range(3)}
    missing = [pair for pair in combinations(range(n), 2) if frozenset(pair) not in present]
    dense = nx.Graph(families.complete_less(n + 2, missing))
    if nx.is_chordal(dense):
        expected = cliquepicking.mec_size(both_ways(dense.edges))
        assert mecsize.size_from_missing_edges(n + 2, missing) == expected
    else:
        with pytest.raises(mecsize.NoExtensionError) as caught:
            mecsize.size_from_missing_edges(n + 2, missing)
        cycle = caught.value.witness["vertices"]
        assert len(cycle) > 3
        assert nx.utils.graphs_equal(dense.subgraph(cycle), nx.cycle_graph(cycle))


def test_a_hundred_thousand_vertices_need_no_dense_graph():
    n, factorial = 100_000, math.factorial(100_000 - 3)
    # He, Jia and Yu (2015), for none, one and two missing edges.
    assert mecsize.size_from_missing_edges(n, []) == n * (n - 1) * (n - 2) * factorial
    assert mecsize.size_from_missing_edges(n, [(7, 9)]) == (2 * n - 3) * (n - 2) * factorial
    assert mecsize.size_from_missing_edges(n, [(7, 9), (9, 0)]) == (n * n - n - 4) * factorial


def test_two_missing_edges_are_no_matrix():
    for missing in [[0, 1], [2, 0]], np.array([[0, 1], [2, 0]]):
        assert mecsize.size_from_missing_edges(5, missing) == 32


def test_a_core_too_dense_to_build():
    """Two adjacent vertices, each lacking 10,000 others: a path of three cliques."""
    k, f = 10_000, math.factorial
    missing = [(0, 1), *((v % 2, v) for v in range(2, 2 * k + 2))]
    assert mecsize.size_from_missing_edges(2 * k + 2, missing) == (
        f(2 * k) + 2 * f(k + 1) * f(k) - 2 * f(k) * f(k)
    )


@pytest.mark.parametrize(
    ("n", "missing", "cause"),
    [
        (-1, [], "negative"),
        (2.5, [], "whole number"),
        (10**12, [], "too many vertices"),
        (3, [(0, 3)], "ends at 3"),
        (3, [(0, -1)], "negative"),
        (3, [(0, "a")], "whole number"),
        (3, [(1, 1)], "two vertices"),
    ],
)
def test_bad_missing_edges(n, missing, cause):
    with pytest.raises(mecsize.MecSizeError, match=cause):
        mecsize.size_from_missing_edges(n, missing)


def test_a_path_is_no_catalog():
    with pytest.raises(mecsize.MecSizeError, match=r"Catalog\.load"):
        mecsize.size([], catalog="catalog")


def test_tiers_and_interventions_are_quick_at_any_size():
    clique = both_ways(combinations(range(200), 2))
    tiers = [(a, b) for a, b in clique if a // 20 <= b // 20]
    assert mecsize.count_extensions(tiers) == math.factorial(20) ** 10
    chain = [(a, b) for a, b in clique if not (a == b + 1 and a < 100)]
    assert mecsize.count_extensions(chain) == math.factorial(200) // math.factorial(100)


def test_too_many_constraints_within_a_clique_raise(monkeypatch):
    monkeypatch.setattr("mecsize.counting.cliques.linear_extensions.MAX_ORDER_STEPS", 20_000)
    random = Random(0)
    against = {(b, a) for a in range(25) for b in random.sample(range(25, 50), 3)}
    with pytest.raises(mecsize.LimitError, match="#P-hard"):
        mecsize.count_extensions(list(set(both_ways(combinations(range(50), 2))) - against))


@pytest.mark.parametrize("seed", range(20))
def test_knowing_an_edge_splits_the_extensions_in_two(seed):
    random = Random(seed)
    arcs = set(both_ways(families.chordal(60, 0.85, seed)))
    total = mecsize.size(list(arcs))

    def count_without(arc):
        # Directed edges that make a v-structure describe another class.
        graph = arcs - {arc}
        return 0 if oracle.v_structures(graph) else mecsize.count_extensions(list(graph))

    for a, b in random.sample(sorted(arc for arc in arcs if arc[0] < arc[1]), 25):
        halves = [(count_without(x), x) for x in ((a, b), (b, a))]
        assert halves[0][0] + halves[1][0] == total
        total, dropped = random.choice([half for half in halves if half[0]])
        arcs.remove(dropped)


def test_threads_share_the_library():
    graphs = [scrambled(families.chordal(10 + 40 * (i % 8), 0.9, i), i) for i in range(64)]
    shared = list(map(mecsize.as_graph, graphs))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            sizes = list(pool.map(mecsize.size, graphs + shared + shared))
    finally:
        sys.setswitchinterval(interval)
    assert sizes == list(map(cliquepicking.mec_size, graphs)) * 3


def test_a_signal_interrupts_compiled_code():
    # An endless iterator written in C runs no bytecode, and would end in a LimitError.
    with pytest.raises(KeyboardInterrupt) as caught, ctrl_c_after(0.02):
        mecsize.size(itertools.repeat((0, 1)))
    assert caught.value.__context__ is None


def test_counting_loads_nothing_heavy_and_changes_no_setting():
    script = """
import sys
before = sys.get_int_max_str_digits(), sys.getrecursionlimit()
import mecsize
assert mecsize.size([(0, 1), (1, 2), (0, 2), (2, 3)]) == 8
assert not {"networkx", "sympy", "yaml", "numpy", "gmpy2"} & set(sys.modules)
assert before == (sys.get_int_max_str_digits(), sys.getrecursionlimit())
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_without_pynauty_everything_is_derived():
    script = """
import sys
sys.modules["pynauty"] = None
import mecsize
[part] = mecsize.explain([(0, 1), (1, 2), (0, 2), (2, 3)])
assert (part.size, part.source) == (8, "derived")
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("seed", range(20))
def test_a_tree_with_one_more_edge_has_a_size_only_if_that_closes_a_triangle(seed):
    random = Random(seed)
    graph = nx.Graph([(random.randrange(v), v) for v in range(1, 7)])
    graph.add_edge(*random.choice(list(nx.non_edges(graph))))
    count = len(oracle.extensions(set(graph.to_directed().edges)))
    assert mecsize.count_extensions(graph) == count == (14 if nx.is_chordal(graph) else 0)


def test_a_set_among_the_arcs_is_an_undirected_edge():
    graph = mecsize.as_graph([(1, 2), {2, 3}, frozenset({3, 4})])
    assert (graph.directed_edges, graph.undirected_edges) == ([(1, 2)], [(2, 3), (3, 4)])
