"""Objects that iterate as pairs that are not their edges, and graphs with marks in attributes."""

import io
from contextlib import nullcontext

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyagrum
import pytest
import pywhy_graphs
import rustworkx
from support.texts import spelled

from mecsize import MecSizeError, MecSizeWarning, NoExtensionError, OtherMarksError, as_graph, size

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

COLLIDER_CODES = np.array([[0, -1, 0], [1, 0, 1], [0, -1, 0]])
GRID = nx.grid_2d_graph(2, 2)


class Network:
    def __init__(self):
        self.edges = [("a", "b")]

    def __iter__(self):
        return iter([(0, "a"), (1, "b")])


class Table(list):
    column_names = ("x", "y")


class Pairs:
    def __iter__(self):
        return iter([(0, 1), (1, 2)])


class Scalar:
    """Hashes by identity, as a torch tensor does."""

    def __init__(self, value):
        self.value = value

    def item(self):
        return self.value

    def __dlpack__(self):
        raise NotImplementedError


def test_pyagrum():
    network = pyagrum.fastBN("p->q->r")
    cpdag = pyagrum.EssentialGraph(network)
    assert spelled(as_graph(network)) == "p>q q>r"
    assert spelled(as_graph(cpdag)) == "p-q q-r"
    assert {size(each) for each in (network, network.dag(), cpdag, cpdag.pdag())} == {3}
    assert size(pyagrum.EssentialGraph(pyagrum.fastBN("p->q<-r"))) == 1


def test_pywhy_graphs():
    series = pywhy_graphs.StationaryTimeSeriesCPDAG(max_lag=1)
    series.add_edge(("x", 0), ("y", 0), "undirected")
    with pytest.warns(MecSizeWarning, match="each lag"):
        assert size(series) == 4
    pag = pywhy_graphs.PAG(nx.DiGraph([("a", "b")]), incoming_circle_edges=nx.DiGraph([("b", "a")]))
    with pytest.raises(OtherMarksError, match="a o-> b"):
        size(pag)
    with pytest.raises(OtherMarksError, match="a <-> b"):
        size(pywhy_graphs.ADMG(incoming_bidirected_edges=nx.Graph([("a", "b")])))
    cycle = pywhy_graphs.CPDAG(nx.DiGraph([("a", "b")]))
    cycle.get_graphs("directed").add_edge("b", "a")
    with pytest.raises(NoExtensionError, match="directed cycle"):
        size(cycle)


def test_igraph_and_rustworkx_are_named_only_by_distinct_names():
    graph = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": list("abc")})
    assert spelled(as_graph(graph)) == "a-b b-c"
    graph.vs["name"] = list("aba")
    assert spelled(as_graph(graph)) == "0-1 1-2"
    for payloads, drawn in [("axbc", "a-b b-c"), ([{}] * 4, "0-2 2-3"), ([None] * 4, "0-2 2-3")]:
        other = rustworkx.PyGraph()
        other.add_nodes_from(payloads)
        other.remove_node(1)
        other.add_edges_from_no_data([(0, 2), (2, 3)])
        assert spelled(as_graph(other)) == drawn


@pytest.mark.parametrize(
    ("obj", "words"),
    [
        (GRID.nodes, "graph itself"),
        (GRID.nodes(data="x"), "graph itself"),
        (GRID.degree, "graph itself"),
        (nx.DiGraph(GRID).in_degree, "graph itself"),
        (GRID.adj, "graph itself"),
        (igraph.Graph([(0, 1)]).es, "graph itself"),
        (pyagrum.PAG(), "graph itself"),
        (pyagrum.fastMRF("a--b"), "graph itself"),
        (Network(), "list of its (directed )?edges"),
        (Table([(1, 2)]), "table"),
        (pl.DataFrame({"from": ["a"], "to": ["b"]}).lazy(), "collect"),
        (np.random.default_rng(0).normal(size=(10, 2)), "measurements"),
        (np.array([[0.5, 1.5], [2.5, 3.5]]), "measurements"),
        (np.array([[1, 2], [2, np.inf], [2, 3]]), "measurements, such as inf"),
        (pd.DataFrame(np.random.default_rng(0).normal(size=(10, 2))), "measurements"),
        (pd.crosstab(pd.Series(list("aabb")), pd.Series(list("xyzz"))), 'format="matrix"'),
        (pd.DataFrame([[0, 1], [1, 0], [1, 0]], list("abc"), list("xy")), 'format="matrix"'),
        (np.array([[0, 1, 2], [1, 2, 3]]), "transpose"),
        (np.ma.masked_equal([[0, 1], [1, 2], [2, 9]], 9), "missing value"),
    ],
)
def test_rejected_with_advice(obj, words):
    with pytest.raises(MecSizeError, match=words):
        size(obj)


def test_the_user_may_declare_an_object_to_be_pairs():
    assert size(Pairs()) == size(as_graph(nx.Graph([((0, 1), (1, 2))]).nodes, "edges")) == 3
    assert size(as_graph(np.array([[0.5, 1.5], [1.5, 2.5], [2.5, 3.5]]), "edges")) == 4


def test_whole_measurements_get_a_warning():
    with pytest.warns(MecSizeWarning, match="measurements"):
        size(np.array([[170, 65], [182, 80], [165, 58], [176, 80], [190, 95]]))
    assert size(np.arange(10).reshape(5, 2)) == 32


@pytest.mark.parametrize("form", [np.array, np.float16, pd.DataFrame, list])
def test_a_matrix_of_distances_gets_a_warning(form):
    with pytest.warns(MecSizeWarning, match="infinite cell"):
        assert size(form([[0, 1, np.inf], [1, 0, 1], [np.inf, 1, 0]])) == 6


def test_scalars_that_hash_by_identity_stand_for_their_numbers():
    assert size([(Scalar(v), Scalar(v + 1)) for v in range(3)]) == 4


@pytest.mark.parametrize(
    ("attributes", "drawn"),
    [
        ("dir=none", "a-c b-c"),
        ('dir="none"', "a-c b-c"),
        ("dir=back", "c>a c>b"),
        ("arrowhead=none", "a-c b-c"),
        ("dir=both, arrowtail=none, arrowhead=normal", "a>c b>c"),
        ("arrowhead=vee, color=red, style=dashed", "a>c b>c"),
    ],
)
def test_dot_that_networkx_read(attributes, drawn):
    text = f"digraph {{ a -> c [{attributes}]; b -> c [{attributes}] }}"
    with nullcontext() if drawn == "a>c b>c" else pytest.warns(MecSizeWarning, match="attributes"):
        assert spelled(as_graph(nx.nx_pydot.read_dot(io.StringIO(text)))) == drawn


def test_dot_whose_marks_networkx_loses_or_that_has_others():
    with pytest.raises(MecSizeError, match=r"mecsize\.read"):
        size(nx.nx_pydot.read_dot(io.StringIO("digraph { edge [dir=none]; a -> c; b -> c }")))
    with pytest.raises(OtherMarksError, match="a <-> c"):
        size(nx.nx_pydot.read_dot(io.StringIO("digraph { a -> c [dir=both] }")))


def test_a_graph_made_from_a_matrix_of_marks():
    with pytest.warns(MecSizeWarning, match="attributes"):
        assert spelled(as_graph(nx.DiGraph(COLLIDER_CODES))) == "0>1 2>1"
    with pytest.warns(MecSizeWarning, match="causal-learn"):
        size(nx.Graph(COLLIDER_CODES))
    with pytest.warns(MecSizeWarning, match=r"amat\.pag"):
        size(nx.DiGraph(np.array([[0, 2, 0], [3, 0, 3], [0, 2, 0]])))
    assert size(nx.DiGraph(np.array([[0, -1, 0], [0, 0, 1], [0, 0, 0]]))) == 3


def test_an_edge_list_of_networkx_gets_the_warning_that_its_file_gets():
    with pytest.warns(MecSizeWarning, match="directed=False"):
        size(nx.to_pandas_edgelist(nx.Graph({"a": ["c"], "b": ["c"]})))


@pytest.mark.parametrize(
    ("arcs", "drawn"),
    [("ac bc cd", "a>c b>c c>d"), ("ad bc", "a>d b>c"), ("ab bc", "a>b b>c")],
)
def test_a_cross_table_is_read_by_its_labels(arcs, drawn):
    table = pd.DataFrame(map(tuple, arcs.split()), columns=["from", "to"])
    assert spelled(as_graph(pd.crosstab(table["from"], table["to"]))) == drawn
    assert spelled(as_graph(pd.crosstab(table["to"], table["from"]))) == drawn


def test_a_library_s_list_of_arcs_takes_the_options_of_a_list():
    digraph = nx.DiGraph([(0, 1), (2, 1)])
    for arcs in (digraph.edges, digraph.edges(), rustworkx.networkx_converter(digraph).edge_list()):
        assert spelled(as_graph(arcs, "edges")) == "0>1 2>1"
        assert spelled(as_graph(arcs, directed=False)) == "0-1 1-2"
    assert size(igraph.Graph([(0, 1), (1, 2)]).get_adjacency()) == 3
    assert size(as_graph(pd.DataFrame([[0.5, 1.5], [1.5, 2.5], [2.5, 3.5]]), "edges")) == 4
