import math
import pickle
import re
from itertools import combinations, pairwise, permutations
from random import Random

import networkx as nx
import numpy as np
import pytest

import mecsize
from benchmarks import families
from benchmarks import knowledge as benchmark
from benchmarks.families import both_ways
from mecsize import KnowledgeError, MecSizeError, MecSizeWarning, restrict
from mecsize.graphs.vertices import find_vertex

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

CHAIN = [("a", "b"), ("b", "c")]
PATH = both_ways(CHAIN)
TRIANGLE = both_ways(combinations("abc", 2))


def contradiction(graph, **known):
    with pytest.raises(KnowledgeError) as raised:
        restrict(graph, **known)
    return raised.value


def test_tiers_that_would_make_a_collider_leave_no_dag():
    error = contradiction([*PATH, *both_ways([("c", "d")])], tiers=[[], ["a", "c"], ["b", "d"]])
    assert error.kind == "contradiction"
    assert error.witness["statements"] == [
        {"kind": "tier", "vertices": ["a", "c"], "tier": 2},
        {"kind": "tier", "vertices": ["b"], "tier": 3},
    ]
    assert sorted(error.witness["arrows"]) == [("a", "b"), ("c", "b")]
    assert pickle.loads(pickle.dumps(error)).witness == error.witness


@pytest.mark.parametrize(
    ("graph", "known", "words"),
    [
        (
            PATH,
            {"required": [("a", "c")]},
            "required a -> c. The graph has no edge between a and c",
        ),
        (PATH, {"required": [("a", "a")]}, "No DAG has a loop"),
        (PATH, {"required": [("a", "b"), ("b", "a")]}, "leaves the edge a -- b no direction"),
        ([("a", "b"), ("c", "b")], {"forbidden": [("a", "b")]}, "stands for has a -> b"),
        (TRIANGLE, {"required": [*CHAIN, ("c", "a")]}, "a -> b, b -> c, c -> a would force"),
        (CHAIN, {"targets": [["a"]], "required": [("c", "b")]}, "required c -> b; the target a"),
    ],
)
def test_a_contradiction_says_why(graph, known, words):
    assert words in str(contradiction(graph, **known))


def test_a_conflict_is_found_among_many_statements():
    n = 3000
    path = list(pairwise(range(n)))
    error = contradiction(both_ways(path), required=[*path[:1000], (n - 1, n - 2)])
    [first, second] = error.witness["statements"]
    assert (first["edge"] in path, second["edge"]) == (True, (n - 1, n - 2))


def test_one_dag_that_is_left_stays_one():
    known = restrict(CHAIN, required=[("a", "b")])
    for graph in known, pickle.loads(pickle.dumps(known)), restrict(known):
        assert (graph.directed_edges, graph.undirected_edges, mecsize.size(graph)) == (CHAIN, [], 1)
        assert list(mecsize.dags(graph)) == [CHAIN]
        assert mecsize.explain(graph) == []
    assert mecsize.size(mecsize.as_graph(known, nodes=["z"])) == 1
    assert sorted(mecsize.essential_graph(known).edges) == sorted(PATH)
    assert "stands for has b -> c" in str(contradiction(known, required=[("c", "b")]))
    with pytest.raises(MecSizeError, match=r"undirected graph is needed.* a -> b"):
        mecsize.formula(known)


def test_the_graph_must_stand_for_some_dags():
    with pytest.raises(mecsize.IncompleteGraphError):
        restrict(TRIANGLE[1:])
    assert mecsize.size(restrict(TRIANGLE[1:], extensions=True)) == 3
    for extensions in False, True:
        with pytest.raises(mecsize.NoExtensionError, match="chordless"):
            restrict(nx.cycle_graph(4), required=[(0, 1)], extensions=extensions)


def test_a_cut_edge_needs_a_direction():
    with pytest.raises(MecSizeError, match="the target c cuts the edge c -- b") as raised:
        restrict(PATH, targets=[["c"]])
    assert not isinstance(raised.value, KnowledgeError)
    assert restrict(PATH, targets=[["c"]], required=[("a", "b")]).directed_edges == CHAIN


def test_one_experiment_or_several():
    dag = list(combinations("abc", 2))
    assert restrict(dag, targets=[["a", "b"]]).undirected_edges == [("a", "b")]
    assert restrict(dag, targets=[[], ["a"], ["b"]]).undirected_edges == []
    assert restrict(dag, targets=["a"]).undirected_edges == [("b", "c")]
    with pytest.warns(MecSizeWarning, match="an experiment of its own"):
        assert restrict(dag, targets=["a", "b"]).undirected_edges == []


def test_a_tier_does_not_reach_through_a_free_vertex():
    assert mecsize.size(restrict(PATH, tiers=[["c"], ["a"]])) == 3


def test_a_missing_name_warns_with_the_nearest():
    graph = [("rain", "wet"), ("wet", "slippery")]
    for known in (
        {"forbidden": [("Wet", "rain")]},
        {"tiers": [["rain"], ["Wet"]]},
        {"targets": [["Wet"]]},
    ):
        with pytest.warns(
            MecSizeWarning, match="no vertex 'Wet'; the nearest name is 'wet'"
        ) as seen:
            assert mecsize.size(restrict(graph, **known)) == 3
        assert [warning.filename for warning in seen] == [__file__]
    error = contradiction(graph, required=[("rain", "wet"), ("wet", "slipery")])
    assert "the nearest name is 'slippery'" in str(error)
    assert error.witness["statements"] == [{"kind": "required", "edge": ("wet", "slipery")}]


def test_many_missing_names_are_counted():
    with pytest.warns(MecSizeWarning) as seen:
        restrict(PATH, tiers=[range(500)])
    assert len(seen) == 21
    assert "lacks 480 more names" in str(seen[-1].message)


def test_a_vertex_is_found_by_its_spelling():
    graph = mecsize.as_graph([(10, 20), ("20", 30)])
    assert [graph.nodes[find_vertex(graph, name)] for name in ("10", 20, "20")] == [10, 20, "20"]
    large = mecsize.as_graph(list(pairwise(f"gene{v}_x" for v in range(2000))))
    for typed in "gene1234x", "ene1234_x", "GENE1234_X":
        with pytest.raises(MecSizeError, match="nearest name is 'gene1234_x'"):
            find_vertex(large, typed)


@pytest.mark.parametrize("name", [-1, 3, 10**30, 1.5])
def test_a_number_that_is_no_vertex(name):
    with pytest.raises(KnowledgeError, match="has no vertex"):
        restrict([(0, 1), (1, 2)], required=[(0, name)])


def test_collections_of_any_kind():
    for known in (
        {"required": np.array([[0, 1]])},
        {"required": {(0, 1)}, "forbidden": None},
        {"required": nx.DiGraph([(0, 1)]).edges},
        {"required": (pair for pair in [["0", "1"]])},
        {"tiers": np.array([[0], [1]])},
        {"tiers": (range(1), {1, 2})},
        {"tiers": [0, 1]},
    ):
        assert restrict([(1, 0), (1, 2)], **known).directed_edges == [(0, 1), (1, 2)]
    x, y = ("x", 0), ("x", 1)
    assert (
        restrict([(y, x)], tiers=[x, y]).directed_edges
        == restrict([(y, x)], tiers=[(x,), (y,)]).directed_edges
    )


@pytest.mark.parametrize(
    ("known", "cause"),
    [
        ({"required": ("ab", "bc")}, "as pairs"),
        ({"required": [{"a", "b", "c"}]}, "as pairs"),
        ({"forbidden": [("a", "b", "c")]}, "as pairs"),
        ({"required": {"a": "b"}}, "required must be a list"),
        ({"required": [(["a"], "b")]}, "must be hashable"),
        ({"tiers": "abc"}, "tiers must be a list"),
        ({"tiers": {"a": 1}}, "tiers must be a list"),
        ({"tiers": {"a", "b"}}, "a set has no order"),
        ({"tiers": [["a", "b"], ["b"]]}, "one tier only: b in tier 1; b in tier 2"),
        ({"knowledge": CHAIN}, "as required="),
        ({"knowledge": "no such file"}, "no such file: cannot be read"),
    ],
)
def test_bad_statements(known, cause):
    with pytest.raises(MecSizeError, match=re.escape(cause)):
        restrict(PATH, **known)


def test_large_tiers_are_not_expanded():
    n = 40_000  # 400 million pairs
    known = restrict(both_ways(pairwise(range(n))), tiers=[range(n // 2), range(n // 2, n)])
    assert mecsize.size(known) == n // 2


def test_a_long_chain_in_a_clique(monkeypatch):
    monkeypatch.setattr("mecsize.counting.cliques.linear_extensions.MAX_ORDER_STEPS", 0)
    n = 400
    chain = list(pairwise(range(1, n)))
    known = restrict(list(permutations(range(n), 2)), required=chain)
    assert (mecsize.size(known), len(known.directed_edges)) == (n, math.comb(n - 1, 2))
    assert set(chain) <= set(next(mecsize.sample(known, 1)))


@pytest.mark.parametrize("seed", range(10))
def test_larger_graphs_agree_with_their_edited_edges(seed):
    """`count_extensions` finds its first DAG without a clique tree."""
    random = Random(seed)
    arcs = both_ways(families.chordal(60, 0.85, seed))
    required = random.sample(next(mecsize.sample(arcs, 1, seed)), 12)
    edited = list(set(arcs) - {(b, a) for a, b in required})
    known = restrict(arcs, required=required)
    assert mecsize.size(known) == mecsize.count_extensions(edited)
    assert set(known.directed_edges) == set(restrict(edited, extensions=True).directed_edges)
    for a, b in random.sample(known.undirected_edges, min(5, len(known.undirected_edges))):
        halves = [mecsize.size(restrict(known, required=[arc])) for arc in ((a, b), (b, a))]
        assert sum(halves) == mecsize.size(known)


def test_explain_tells_the_parts_apart():
    graph = both_ways([*combinations("abcd", 2), *combinations("xyz", 2), ("p", "q")])
    once = restrict(graph, tiers=[["a"], ["b", "c", "d"]])
    split, tied, whole = mecsize.explain(restrict(once, required=[("x", "y")]))
    assert (split.vertices, split.split_from) == (tuple("bcd"), tuple("abcd"))
    assert (str(split.formula), split.m, split.size, split.arrows) == ("m!", 3, 6, ())
    assert (tied.formula, tied.source, tied.size) == (None, "known arrows", 3)
    assert (tied.arrows, tied.split_from) == ((("x", "y"),), tuple("xyz"))
    assert whole == mecsize.explain(graph)[2]
    assert pickle.loads(pickle.dumps(tied)) == tied


@pytest.mark.parametrize("seed", range(30))
def test_whole_tiers_and_targets_leave_every_part_free(seed):
    random = Random(seed)
    dag = next(mecsize.sample(both_ways(families.chordal(25, 0.9, seed)), 1, seed))
    order = list(nx.topological_sort(nx.DiGraph(dag)))
    cuts = [0, *sorted(random.sample(range(25), 3)), 25]
    tiers, targets = [order[i:j] for i, j in pairwise(cuts)], [random.sample(order, 4)]
    for known in {"tiers": tiers}, {"targets": targets}, {"tiers": tiers, "targets": targets}:
        assert not any(part.arrows for part in mecsize.explain(restrict(dag, **known)))


def test_the_benchmark_runs_and_checks_its_counts():
    assert len(benchmark.orders_in_a_clique(15)) == 4
