import copy
import math
import pickle
import warnings
from itertools import combinations

import cliquepicking
import networkx as nx
import pytest

import mecsize
from benchmarks import families
from benchmarks.families import both_ways
from mecsize.graphs.graph import with_alternatives
from mecsize.io.ambiguity import Alternative


def extended(graph, m):
    arcs = both_ways(graph.edges)
    return arcs + both_ways((u, v) for v in range(len(graph), len(graph) + m) for u in range(v))


@pytest.mark.parametrize("method", ["auto", "cliques", "sizegf"])
def test_a_formula_counts_the_extended_graphs(method):
    for graph in filter(nx.is_chordal, nx.graph_atlas_g()[1:209]):  # up to 6 vertices
        f = mecsize.formula(graph, method)
        assert [f(m) for m in (1, 2, 5)] == [
            cliquepicking.mec_size(extended(graph, m)) for m in (1, 2, 5)
        ]
    assert mecsize.formula([], method).terms == {0: 1}


@pytest.mark.parametrize(
    "function", [mecsize.core, mecsize.formula, lambda g: mecsize.formula(g, "sizegf")]
)
def test_a_chordless_cycle_has_no_core_or_formula(function):
    with pytest.raises(mecsize.NoExtensionError, match="chordless cycle"):
        function(nx.cycle_graph(5))


def test_an_unknown_method_is_named():
    with pytest.raises(mecsize.MecSizeError, match="'quick'"):
        mecsize.formula([], "quick")


def test_a_core_keeps_its_labels_and_isolated_vertices():
    found = mecsize.core([("hub", "a"), ("hub", "b"), ("hub", "c"), ("a", "b")])
    assert found.dominating == ("hub",)
    assert (list(found.graph), list(found.graph.edges)) == (["a", "b", "c"], [("a", "b")])
    assert len(mecsize.core(nx.complete_graph(4)).graph) == 0


def test_explain_says_how_each_component_was_counted():
    parts = [
        nx.path_graph(5),
        nx.star_graph(4),
        nx.complete_graph(4),
        nx.Graph(families.complete_less(9, [(0, 1), (1, 2), (2, 3)])),
        nx.Graph(families.strip(12)),
        nx.empty_graph(1),
    ]
    graph = nx.disjoint_union_all(parts)
    components = mecsize.explain(graph)
    assert [(c.source, c.entry, c.m, len(c.core)) for c in components] == [
        ("closed form", None, 0, 5),
        ("closed form", None, 1, 4),
        ("closed form", None, 4, 0),
        ("catalog", "k3-3", 5, 4),
        ("derived", None, 0, 12),
    ]
    assert [c.formula for c in components] == [
        mecsize.formula(c.core, "sizegf") for c in components
    ]
    assert math.prod(c.size for c in components) == cliquepicking.mec_size(both_ways(graph.edges))


def test_results_can_be_copied_and_sent_to_another_process():
    graph = mecsize.as_graph([("a", "b"), ("b", "a"), ("b", "c")], nodes="zabc")
    sent = pickle.loads(pickle.dumps(graph))
    assert (sent.nodes, sent) == (graph.nodes, graph)
    components = mecsize.explain(both_ways(families.strip(6)))
    for twin in pickle.loads(pickle.dumps(components)), copy.deepcopy(components):
        assert twin == components
        assert nx.utils.graphs_equal(twin[0].core, components[0].core)


def test_a_component_of_any_size_has_a_repr():
    [component] = mecsize.explain(both_ways(families.windmill(20_000)))
    assert len(repr(component)) > 6000
    assert "m=3" in repr(mecsize.explain(list(combinations(range(3), 2)))[0])


def test_a_formula_from_the_catalog_is_like_any_other():
    for graph in [(0, 1), (1, 2), (2, 3)], [(0, 1), (1, 2)], [(0, 1)]:
        found, derived = mecsize.formula(graph), mecsize.formula(graph, "cliques")
        assert (found, hash(found), repr(found)) == (derived, hash(derived), repr(derived))
        found.terms.clear()
        assert mecsize.formula(graph) == derived


@pytest.mark.parametrize("function", [mecsize.formula, mecsize.core, mecsize.explain])
def test_an_alternative_reading_is_compared_by_the_result(function):
    path = [(0, 1), (1, 2)]

    def ambiguous(edges, nodes=None):
        other = Alternative(lambda: mecsize.as_graph(edges, None, False, nodes), "it may differ")
        return with_alternatives(mecsize.as_graph(path, directed=False), (other,))

    with warnings.catch_warnings(action="error"):
        function(ambiguous(path[::-1]))
    # These leave as many DAGs. Only `explain` ignores an isolated vertex, and `formula` names.
    other = ambiguous([(0, 2), (1, 2)]) if function is mecsize.explain else ambiguous(path, [3])
    with pytest.warns(mecsize.MecSizeWarning, match="it may differ"):
        function(other)
