"""Learned graphs as libraries return them: the order of their vertices, their names and marks."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from causallearn.graph.GraphNode import GraphNode
from causallearn.search.ConstraintBased.PC import pc
from causallearn.utils.PCUtils.BackgroundKnowledge import BackgroundKnowledge
from pgmpy.base import DAG, MAG, PDAG
from pgmpy.base._base import _CoreGraph
from pgmpy.causal_discovery import GES, PC, ExpertKnowledge, HillClimbSearch

import mecsize
from mecsize import MecSizeWarning, OtherMarksError, as_graph, size

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

COLLIDER = [("X1", "X3"), ("X2", "X3")]
NAMES = ["X1", "X2", "X3"]


def simulated(*arcs):
    x = np.random.default_rng(1).normal(size=(2000, 3))
    for parent, child, weight in arcs:
        x[:, child] += weight * x[:, parent]
    return x


COLLIDING, CHAINED = simulated((0, 2, 2), (1, 2, 1)), simulated((0, 1, 1), (1, 2, 1))
TWO = pytest.approx(2, abs=0.1)


def effect(graph, cause="X1", target="X3"):
    (found,) = mecsize.effects(graph, cause, target, data=COLLIDING)
    return found.value


def in_a_file(tmp_path, text):
    (tmp_path / "graph").write_text(text)
    return mecsize.read(tmp_path / "graph")


def pgmpy_pc(**options):
    return PC(
        ci_test="pearsonr", significance_level=0.001, n_jobs=1, show_progress=False, **options
    )


@pytest.mark.parametrize("columns", [NAMES, ["rain", "hose", "grass"]], ids=str)
def test_a_fitted_estimator_has_the_order_of_its_columns(columns):
    for search in pgmpy_pc(), GES("bic-g"), HillClimbSearch("bic-g", show_progress=False):
        search.fit(pd.DataFrame(COLLIDING, columns=columns))
        assert as_graph(search).nodes == tuple(columns)


def test_so_it_has_if_they_are_numbers():
    assert as_graph(pgmpy_pc().fit(pd.DataFrame(COLLIDING, columns=[7, 5, 6]))).nodes == (7, 5, 6)


def test_an_array_is_matched_by_the_order_that_the_source_has(tmp_path):
    listed = nx.DiGraph()
    listed.add_nodes_from(NAMES)
    listed.add_edges_from(COLLIDER)
    for graph in (
        pgmpy_pc().fit(pd.DataFrame(COLLIDING, columns=NAMES)),
        pc(COLLIDING, show_progress=False),
        listed,
        as_graph(nx.to_pandas_adjacency(listed), "matrix"),
        as_graph(COLLIDER, nodes=NAMES),
        in_a_file(tmp_path, str(pc(COLLIDING, show_progress=False).G)),
    ):
        assert effect(graph) == TWO
        assert effect(mecsize.restrict(graph)) == TWO
        assert effect(pickle.loads(pickle.dumps(as_graph(graph)))) == TWO


def test_an_order_that_came_from_mention_gets_a_warning(tmp_path):
    mentioned = nx.DiGraph(COLLIDER)
    edges = pd.DataFrame(COLLIDER, columns=["from", "to"])
    for graph in (
        COLLIDER,
        edges,
        pd.crosstab(edges["to"], edges["from"]),
        mentioned,
        mentioned.edges,
        DAG(COLLIDER),
        PDAG(COLLIDER),
        as_graph(nx.to_pandas_adjacency(mentioned), "matrix"),
        as_graph(COLLIDER, nodes=["X1"]),
        in_a_file(tmp_path, "X1 -> X3\nX2 -> X3"),
        in_a_file(tmp_path, "digraph { {X2 X1} -> X3 }"),
        in_a_file(tmp_path, "[X2][X1][X3|X1:X2]"),
        in_a_file(tmp_path, "\n".join(nx.generate_graphml(mentioned))),
    ):
        for held in graph, mecsize.restrict(graph):
            with pytest.warns(MecSizeWarning, match=", ".join(as_graph(graph).nodes[:2])):
                effect(held)


def test_names_given_as_nodes_get_a_warning_whose_advice_works():
    result, names = pc(COLLIDING, show_progress=False), ["rain", "hose", "grass"]
    for graph in result, result.G, nx.DiGraph(COLLIDER), COLLIDER, [(0, 2)]:
        with pytest.warns(MecSizeWarning, match="adds rain, hose.*node_names"):
            assert as_graph(graph, nodes=names).nodes[:3] == tuple(names)
    with pytest.warns(MecSizeWarning, match="adds x3 as isolated.*beside X3"):
        as_graph(result, nodes=["X1", "X2", "x3"])
    directed_edges = [("rain", "grass"), ("hose", "grass")]
    assert as_graph(result.G.graph, nodes=names).directed_edges == directed_edges
    assert (
        as_graph(pc(COLLIDING, show_progress=False, node_names=names)).directed_edges
        == directed_edges
    )


@pytest.mark.parametrize("nodes", [["Z"], ["X3", "X2"], [*NAMES, "a", "b", "c"], []], ids=str)
def test_nodes_that_add_or_order_vertices_get_none(nodes):
    assert set(as_graph(COLLIDER, nodes=nodes).nodes) == {*NAMES, *nodes}


def directed_by_knowledge():
    known = BackgroundKnowledge()
    for tier, name in enumerate(NAMES):
        known.add_node_to_tier(GraphNode(name), tier)
    yield pc(CHAINED, 0.001, background_knowledge=known, show_progress=False), known
    expert = ExpertKnowledge(forbidden_edges=[("X2", "X1")])
    search = pgmpy_pc(expert_knowledge=expert).fit(pd.DataFrame(CHAINED, columns=NAMES))
    yield search, expert
    yield search.causal_graph_, expert


def test_a_result_that_knowledge_directed_points_to_restrict():
    for result, knowledge in directed_by_knowledge():
        with pytest.warns(MecSizeWarning, match="restrict"):
            assert size(result) == 3
        with pytest.warns(MecSizeWarning, match="restrict"):
            assert len(list(mecsize.parent_sets(result, "X1"))) == 2
        assert size(mecsize.restrict(result, knowledge)) == mecsize.count_extensions(result) == 1
        assert size(mecsize.essential_graph(result)) == 3


def test_a_learned_cpdag_and_a_dag_that_was_asked_for_get_no_warning():
    assert size(pc(COLLIDING, show_progress=False)) == 1
    assert size(pgmpy_pc(return_type="dag").fit(pd.DataFrame(CHAINED, columns=NAMES))) == 3


def test_pgmpys_marks_in_the_data_of_edges():
    class PDAG(_CoreGraph):  # as it is after pgmpy 1.1.2
        pass

    marked = [("a", "c", "->"), ("c", "b", "<-"), ("d", "e", "--")]
    mag = MAG([("a", "c", "-", ">"), ("c", "b", ">", "-"), ("d", "e", "-", "-")])
    for graph in _CoreGraph(marked), PDAG(marked), mag:
        for held in graph, graph.edges, graph.edges(data=True):
            assert (size(held), sorted(as_graph(held).directed_edges)) == (
                2,
                [("a", "c"), ("b", "c")],
            )
    for mark in "<>", "o>", "oo", "-o":
        with pytest.raises(OtherMarksError):
            size(_CoreGraph([("a", "b", mark)]))
