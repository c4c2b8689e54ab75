"""The real output of causal-learn and pgmpy, as objects and as the files that they write."""

import io
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from causallearn.search.ConstraintBased.FCI import fci
from causallearn.search.ConstraintBased.PC import pc
from causallearn.search.ScoreBased.GES import ges
from causallearn.utils.GraphUtils import GraphUtils
from pgmpy.base import ADMG, DAG, MAG, PDAG
from pgmpy.causal_discovery import PC
from pgmpy.models import DiscreteBayesianNetwork, LinearGaussianBayesianNetwork
from pgmpy.readwrite import BIFWriter
from support.texts import counted, drawn, read_error, spelled

from mecsize import MecSizeWarning, OtherMarksError, as_graph, size

# The class of X1 -> X3 <- X2, X3 -> X4 and X5 -> X6 -> X7, which has three members.
TRUTH = "X1>X3 X2>X3 X3>X4 X5-X6 X6-X7"
ARCS = [("a", "c"), ("b", "c"), ("c", "d"), ("e", "f"), ("f", "g")]
DRAWN = "a>c b>c c>d e>f f>g"


@pytest.fixture(scope="module")
def data():
    x = np.random.default_rng(1).normal(size=(2000, 7))
    for parent, child in [(0, 2), (1, 2), (2, 3), (4, 5), (5, 6)]:
        x[:, child] += x[:, parent]
    return x


def test_causal_learns_algorithms(data):
    found = pc(data, 0.001, show_progress=False)
    for result in (found, found.G, ges(data)):
        assert spelled(as_graph(result)) == TRUTH
        assert size(result) == 3
    assert size(found.G.graph) == 3
    found.to_nx_graph()
    assert size(found.nx_graph) == 3


def test_causal_learns_files(data):
    graph = pc(data, 0.001, show_progress=False).G
    assert drawn(str(graph)) == TRUTH
    assert drawn(GraphUtils.to_pydot(graph).to_string()) == TRUTH
    file = io.StringIO()
    np.savetxt(file, graph.graph)
    assert drawn(file.getvalue()) == TRUTH.replace("X", "")


def test_causal_learns_pag_is_rejected_in_every_form(data):
    result = fci(data, alpha=0.001, show_progress=False)
    with pytest.raises(OtherMarksError, match="X1 o-> X3"):
        size(result)
    for text in (str(result[0]), GraphUtils.to_pydot(result[0]).to_string()):
        assert read_error(text, OtherMarksError).witness["edge"] == ("X1", "X3")


def test_causal_learns_bidirected_edges_and_ambiguous_triples(data):
    found = pc(data, 0.001, show_progress=False)
    found.G.add_ambiguous_triple(*found.G.nodes[4:])
    with pytest.warns(MecSizeWarning, match="<X5, X6, X7>"):
        assert size(found) == 3
    found = pc(data, 0.001, show_progress=False)
    found.G.graph[4, 5] = found.G.graph[5, 4] = 1
    with pytest.raises(OtherMarksError, match="X5 <-> X6"):
        size(found)
    found.to_nx_graph()
    with pytest.warns(MecSizeWarning, match="red edges between 4 and 5"):
        size(found.nx_graph)


@pytest.mark.parametrize("kind", [DAG, DiscreteBayesianNetwork, LinearGaussianBayesianNetwork])
def test_pgmpys_networks(kind):
    assert spelled(as_graph(kind(ARCS))) == DRAWN


def test_pgmpys_pdag_is_read_from_its_arcs_and_not_its_stale_sets():
    pdag = DAG(ARCS).to_pdag()
    assert spelled(as_graph(pdag)) == "a>c b>c c>d e-f f-g"
    pdag = PDAG(undirected_ebunch=[("a", "b")])
    pdag.add_edge("x", "y")
    assert spelled(as_graph(pdag)) == "a-b x>y"


def test_pgmpys_estimator(data):
    frame = pd.DataFrame(data, columns=[f"X{i}" for i in range(1, 8)])
    search = PC(ci_test="pearsonr", significance_level=0.001, show_progress=False).fit(frame)
    for result in (search, search.causal_graph_, search.adjacency_matrix_):
        assert spelled(as_graph(result)) == TRUTH


def test_pgmpys_latents_and_mixed_graphs():
    with pytest.warns(MecSizeWarning, match="observed: a"):
        assert size(DAG(ARCS, latents={"a"})) == 3
    assert spelled(as_graph(MAG([("a", "b", ">", "-")]))) == "b>a"
    assert spelled(as_graph(ADMG([("a", "b")]))) == "a>b"
    for mixed in (MAG([("a", "b", ">", ">")]), ADMG(bidirected_ebunch=[("a", "b")])):
        with pytest.raises(OtherMarksError, match="a <-> b"):
            size(mixed)
    with pytest.raises(OtherMarksError, match="weight of None"):
        size(nx.to_numpy_array(DAG(ARCS)))


def test_pgmpys_files():
    network = DiscreteBayesianNetwork(ARCS)
    network.get_random_cpds(inplace=True, seed=1)
    assert drawn(str(BIFWriter(network))) == DRAWN
    assert drawn(DAG(ARCS).to_dagitty()) == DRAWN
    spaced = DAG([("blood pressure", "heart rate"), ("age", "heart rate")]).to_dagitty()
    assert drawn(spaced) == "age>heart rate blood pressure>heart rate"
    assert "pgmpy" in counted(spaced)[1]


def test_causaldag_keeps_undirected_edges_apart_from_arcs():
    """A stand-in with the members of causaldag 0.1a163, which is too heavy to install."""
    pdag = SimpleNamespace(nodes={0, 1, 2, 3}, arcs={(0, 1)}, edges={frozenset({1, 2})})
    assert spelled(as_graph(pdag)) == "0>1 1-2 3"
    assert spelled(as_graph(SimpleNamespace(nodes={0, 1}, arcs={(1, 0)}))) == "1>0"
