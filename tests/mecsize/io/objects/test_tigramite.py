"""tigramite's arrays of links, and the dictionaries that hold them."""

from contextlib import nullcontext

import numpy as np
import pandas as pd
import pytest

import mecsize
from mecsize import MecSizeError, MecSizeWarning, OtherMarksError, as_graph, size
from mecsize.api.support.learned_graph import as_learned_graph
from mecsize.api.support.readings import read_object
from mecsize.causal.knowledge.skeleton import edge_of
from mecsize.causal.repair.unshielded_triples import UnshieldedTriples

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")


def learn(x):
    pcmci = pytest.importorskip("tigramite.pcmci")
    from tigramite.data_processing import DataFrame
    from tigramite.independence_tests.parcorr import ParCorr

    return pcmci.PCMCI(DataFrame(x), ParCorr())


@pytest.fixture
def data():
    x = np.random.default_rng(1).normal(size=(1000, 5))
    x[:, 2] += x[:, 0] + x[:, 1]
    x[:, 4] += x[:, 3]
    return x


def test_its_algorithms_without_lagged_links(data):
    plus = learn(data).run_pcmciplus(tau_max=1, pc_alpha=0.001)
    plain = learn(data).run_pcalg_non_timeseries_data(pc_alpha=0.001)
    for held in plus, plus["graph"], plus["graph"][:, :, 0], plain, plain["graph"]:
        warns = pytest.warns(MecSizeWarning, match="o-o is read as an undirected edge.*run_pcmci,")
        with nullcontext() if isinstance(held, dict) else warns:  # its keys tell the method
            assert size(held) == 2
        graph = as_graph(held, "matrix", nodes="abcde")
        assert (graph.directed_edges, graph.undirected_edges) == (
            [("a", "c"), ("b", "c")],
            [("d", "e")],
        )


def test_lagged_links_are_rejected_with_advice_that_works(data):
    data[1:, 3:] += data[:-1, :1] * [1, 3]  # a cause of both, which leaves 3 - 4 open
    result = learn(data).run_pcmciplus(tau_max=1, pc_alpha=0.001)
    with pytest.raises(MecSizeError, match=r"lagged links.*graph\[:, :, 0\]"):
        size(result)
    assert mecsize.count_extensions(as_graph(result["graph"][:, :, 0], "matrix")) == 2


@pytest.mark.parametrize("dtype", [str, object])
def test_two_variables_are_no_pairs_of_strings(dtype):
    links = np.array([["", "<--"], ["-->", ""]], dtype)
    assert as_graph(links).directed_edges == [(1, 0)]
    for held in links.tolist(), pd.DataFrame(links):
        with pytest.raises(MecSizeError, match="tigramite"):
            size(held)
    assert size(np.array([["a", "b"], ["b", "c"]], dtype)) == 3


@pytest.mark.parametrize("links", [("x-x", "x-x"), ("<->", "<->"), ("o->", "<-o"), ("+->", "<-+")])
def test_other_marks_are_rejected(links):
    with pytest.raises(OtherMarksError):
        size(np.array([["", links[0]], [links[1], ""]]))


def test_cells_that_disagree_are_rejected():
    with pytest.raises(MecSizeError, match="disagree"):
        size(np.array([["", "-->"], ["-->", ""]]))


@pytest.mark.parametrize("triple", [((0, 0), 1, 2), (0, 1, 2)])
def test_ambiguous_triples_get_a_warning(triple):
    links = np.array([["", "o-o", ""], ["o-o", "", "o-o"], ["", "o-o", ""]])
    result = {"graph": links, "val_matrix": None, "ambiguous_triples": [triple]}
    with pytest.warns(MecSizeWarning, match="<a, b, c>"):
        as_graph(result, "matrix", nodes="abc")


def links_of(n, *edges):
    links = np.full((n, n), "", "U3")
    for i, link, j in edges:
        links[i, j], links[j, i] = link, link[::-1].translate(str.maketrans("<>", "><"))
    return links


def test_run_pcmci_does_not_orient_lag_0(data):
    result = learn(data).run_pcmci(tau_max=1, alpha_level=0.001)
    assert result["graph"][0, 2, 0] == result["graph"][1, 2, 0] == "o-o"  # in truth a collider
    with pytest.warns(MecSizeWarning, match="comes from run_pcmci.*does not orient lag 0"):
        size(result)
    assert size(as_graph(result, "matrix")) == 6


def test_a_conflict_claims_no_collider():
    # Meek's first rule directs 2 - 3 away from the collider at each end.
    links = links_of(6, (0, "-->", 2), (1, "-->", 2), (2, "x-x", 3), (4, "-->", 3), (5, "-->", 3))
    with pytest.raises(OtherMarksError, match=r"2 x-x 3 was directed both ways.*repair") as raised:
        size(links)
    for held in links, raised.value:
        fixed = mecsize.repair(held)
        every = [fixed, *fixed.others()]
        assert [each.distance for each in every] == [0, 0]
        assert {(2, 3) in each.graph.directed_edges for each in every} == {True, False}


def test_a_tail_beside_a_conflict_still_claims_that_there_is_none():
    links = links_of(3, (0, "<--", 1), (1, "x-x", 2))
    assert mecsize.repair(links, required=[(0, 1), (2, 1)]).distance == 1


@pytest.mark.parametrize("seed", [2, 21, 30, 65])
def test_no_claim_at_a_conflict_goes_against_tigramites_separating_sets(seed):
    random = np.random.default_rng(seed)
    x = random.normal(size=(150, 7))
    for j in range(7):
        for i in range(j):
            if random.random() < 0.35:
                x[:, j] += random.uniform(0.4, 1) * random.choice([-1, 1]) * x[:, i]
    result = learn(x).run_pcalg_non_timeseries_data(pc_alpha=0.05, contemp_collider_rule="none")
    searched, _ = as_learned_graph(read_object(result))
    claims = UnshieldedTriples(searched, [edge_of(arc) for arc in searched.arrowheads()], [])
    triples = {triple for edge in searched.bidirected for triple in claims.triples(edge)}
    untrue = [
        (a, b, c)
        for a, b, c in triples
        if claims.is_collider((a, b, c)) == (b in result["sepsets"][a, c])
    ]
    assert untrue
    assert all(map(claims.is_ambiguous, untrue))


def test_a_bidirected_link_is_a_confounder():
    links = links_of(4, (0, "-->", 1), (1, "<->", 2), (3, "-->", 2))
    with pytest.raises(OtherMarksError, match="1 <-> 2 is a hidden confounder") as raised:
        size(links)
    for held in links, {"graph": links, "val_matrix": None}, raised.value:
        with pytest.warns(MecSizeWarning, match="hidden confounder"):
            assert mecsize.repair(held).distance == 1
