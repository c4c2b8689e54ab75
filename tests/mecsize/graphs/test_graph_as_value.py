"""A `Graph` compares and hashes as a value, and is a container of its vertices."""

import copy
import pickle
from itertools import combinations
from random import Random

import networkx as nx
import pytest
from support import classes, oracle

import mecsize
from mecsize import as_graph, restrict

CHAIN = [("a", "b"), ("b", "c")]


def test_graphs_are_equal_exactly_when_their_edges_are():
    random = Random(0)
    edges = list(oracle.all_graphs(3))
    ours = [as_graph(sorted(each), format="edges", nodes=range(3)) for each in edges]
    theirs = [
        as_graph([*random.sample(sorted(each), len(each))] * 2, nodes=random.sample(range(3), 3))
        for each in edges
    ]
    for i, a in enumerate(ours):
        assert [j for j, b in enumerate(theirs) if a == b] == [i]
        assert sum(a != b for b in theirs) == len(edges) - 1
        assert hash(a) == hash(theirs[i])
    assert len({*ours, *theirs}) == len(edges)


def test_classes_and_mpdags_are_equal_only_if_their_dags_are():
    for (a, ours), (b, theirs) in combinations(classes.all_small(3), 2):
        assert (a == b) == (ours == theirs)


def test_a_dag_differs_from_the_mpdag_that_stands_for_it_alone():
    dag, alone = as_graph(CHAIN), restrict(CHAIN, extensions=True)
    assert dag.directed_edges == alone.directed_edges
    assert (dag != alone, alone != dag, len({dag, alone})) == (True, True, 2)
    assert alone == restrict(CHAIN, required=[("a", "b")])


def test_knowledge_that_directs_nothing_changes_nothing():
    collider, path = [("a", "b"), ("c", "b")], as_graph(CHAIN, directed=False)
    for graph, same in (as_graph(collider), restrict(collider)), (path, restrict(CHAIN)):
        assert (graph, hash(graph)) == (same, hash(same))


def test_isolated_vertices_and_labels_matter():
    assert as_graph(CHAIN) != as_graph(CHAIN, nodes="abcz")
    assert as_graph([(0, 1)]) != as_graph([("0", "1")])
    assert as_graph(CHAIN) not in (CHAIN, nx.DiGraph(CHAIN), None, ("a", "b", "c"))


def test_a_copy_is_equal_and_keeps_the_order_of_vertices():
    for graph in as_graph(CHAIN, nodes="zcba"), restrict(CHAIN, required=[("b", "c")]):
        assert "a" in graph
        for twin in pickle.loads(pickle.dumps(graph)), copy.deepcopy(graph), copy.copy(graph):
            assert (twin, hash(twin), list(twin)) == (graph, hash(graph), list(graph))
            assert ("a" in twin, mecsize.size(twin)) == (True, mecsize.size(graph))


def test_it_holds_its_vertices_as_networkx_does():
    theirs = nx.DiGraph([("b", (1, 2)), (3, "b")])
    theirs.add_node("alone")
    ours = as_graph(theirs)
    assert (len(ours), list(ours), ours.nodes) == (len(theirs), list(theirs), tuple(theirs))
    for item in "b", (1, 2), 3, 3.0, "3", 0, (3, "b"), [], None:
        assert (item in ours) == (item in theirs)


def test_numbers_that_no_edge_uses_are_not_vertices():
    assert [v for v in range(9) if v in as_graph([(2, 7)])] == list(as_graph([(2, 7)])) == [2, 7]


def test_even_an_empty_graph_is_true():
    assert (len(as_graph([])), bool(as_graph([])), bool(as_graph(CHAIN))) == (0, True, True)


def test_directed_and_undirected_edges():
    for edges in oracle.all_graphs(3):
        graph, directed = as_graph(sorted(edges), format="edges"), oracle.arrows(edges)
        assert sorted(graph.directed_edges) == sorted(directed)
        both_ways = [*graph.undirected_edges, *(edge[::-1] for edge in graph.undirected_edges)]
        assert sorted(both_ways) == sorted(edges - directed)
        assert (graph.arrows, graph.edges) == (graph.directed_edges, graph.undirected_edges)


def test_a_graph_may_give_the_vertices_of_another():
    named = as_graph([[0, 1, 0], [1, 0, 0], [0, 0, 0]], nodes=as_graph(CHAIN))
    assert (named.nodes, named.undirected_edges) == (("a", "b", "c"), [("a", "b")])


def test_vertices_that_are_pairs_are_not_taken_for_edges():
    graph = as_graph([((0, 1), (1, 2))], directed=False)
    assert mecsize.size(graph) == 2
    with pytest.raises(mecsize.MecSizeError, match="whole number"):
        mecsize.size_from_missing_edges(5, graph)


@pytest.mark.parametrize(
    "call",
    [
        lambda g: mecsize.size([g]),
        lambda g: mecsize.restrict(g, tiers=g),
        lambda g: mecsize.restrict(g, targets=g),
        lambda g: mecsize.restrict(g, required=[g]),
        lambda g: mecsize.outcomes(g, g),
    ],
)
def test_a_graph_is_not_taken_for_a_pair_or_a_list_of_groups(call):
    with pytest.raises(mecsize.MecSizeError):
        call(mecsize.as_graph([("a", "b")]))
