"""Every query compares its own answer under the alternative readings of ambiguous input."""

import copy
from contextlib import nullcontext
from fractions import Fraction
from random import Random

import numpy as np
import pandas as pd
import pytest
from support import oracle

import mecsize
from mecsize import AmbiguousInputError, LimitError, MecSizeWarning, as_graph
from mecsize.api.effects import ancestor_probabilities
from mecsize.api.repair import repair
from mecsize.api.support.readings import answer_for

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")


def matrix(arcs, n):
    cells = np.zeros((n, n), int)
    for arc in arcs:
        cells[arc] = 1
    return cells


# 0 -> 2 <- 1, 2 -> 3, 2 -> 4 as pcalg writes it. Either way round its class has one DAG.
AMAT = matrix([(0, 2), (1, 2), (2, 3), (2, 4)], 5).T
COVARIANCE = np.eye(5) + 0.3
QUERIES = {
    "ancestor_probability": lambda graph: mecsize.ancestor_probability(graph, 0, 2),
    "parent_sets": lambda graph: list(mecsize.parent_sets(graph, 2)),
    "effects": lambda graph: mecsize.effects(graph, 2, 3, covariance=COVARIANCE),
    "ancestor_probabilities": ancestor_probabilities,
    "outcomes": lambda graph: [each.directed_edges for each, _ in mecsize.outcomes(graph, [[0]])],
    "repair": lambda graph: repair(graph).graph.directed_edges,
    "dags": lambda graph: list(mecsize.dags(graph)),
    "extensions": lambda graph: list(mecsize.dags(graph, extensions=True)),
    "sample": lambda graph: list(mecsize.sample(graph, 2, seed=1)),
    "essential_graph": lambda graph: sorted(mecsize.essential_graph(graph).edges),
    "restrict": lambda graph: mecsize.restrict(graph).directed_edges,
    "draw": lambda graph: mecsize.draw(graph).dot,
    "equivalent": lambda graph: mecsize.equivalent(graph, as_graph(AMAT, "pcalg")),
}


@pytest.fixture(params=["array", "list", "as_graph", "added to", "read"])
def held(request, tmp_path):
    if request.param == "read":
        path = tmp_path / "amat.csv"
        pd.DataFrame(AMAT).to_csv(path)
        return mecsize.read(path)
    return {
        "array": AMAT,
        "list": AMAT.tolist(),
        "as_graph": as_graph(AMAT),
        "added to": as_graph(as_graph(AMAT), nodes=range(5)),
    }[request.param]


@pytest.mark.parametrize("query", QUERIES.values(), ids=QUERIES)
def test_a_transpose_of_the_same_size_gets_one_warning(held, query):
    with pytest.warns(MecSizeWarning, match="transpose") as issued:
        query(held)
    assert [warning.filename for warning in issued if warning.category is MecSizeWarning] == [
        __file__
    ]


@pytest.mark.parametrize("query", QUERIES.values(), ids=QUERIES)
def test_the_answer_is_that_from_row_to_column(query):
    with pytest.warns(MecSizeWarning):
        answer = query(AMAT)
    assert answer == query(as_graph(AMAT, "matrix")) != query(as_graph(AMAT, "pcalg"))


def test_every_query_takes_a_repair():
    fixed = repair(as_graph(AMAT, "pcalg"))
    for name, query in QUERIES.items():
        assert (query(fixed) == query(fixed.graph)) is (name != "draw")  # which shows more
    assert (mecsize.size(fixed), as_graph(fixed).directed_edges) == (1, fixed.graph.directed_edges)


def test_no_warning_where_the_answers_agree(held):
    assert mecsize.size(held) == mecsize.count_extensions(held) == 1
    assert mecsize.interventions(held) == mecsize.edge_probabilities(held) == {}
    assert mecsize.ancestor_probability(held, 0, 1) == 0


def test_a_warning_exactly_where_brute_force_has_two_answers():
    def parents(dag):
        sets = [frozenset(a for a, b in each if b == 0) for each in oracle.markov_class(dag)]
        return {each: sets.count(each) for each in sets}

    for dag in filter(oracle.is_acyclic, oracle.all_graphs(4, undirected_edges=False)):
        differs = parents(dag) != parents(frozenset(arc[::-1] for arc in dag))
        with pytest.warns(MecSizeWarning) if differs else nullcontext():
            assert dict(mecsize.parent_sets(matrix(dag, 4), 0)) == parents(dag)


def test_a_transpose_that_is_not_a_cpdag_is_ignored():
    cpdag = matrix([(0, 2), (1, 2), (3, 4), (4, 3)], 5)
    assert mecsize.ancestor_probability(cpdag, 0, 2) == 1
    assert len(list(mecsize.dags(cpdag))) == 2


def test_a_warning_from_as_graph_is_not_repeated():
    with pytest.warns(MecSizeWarning, match="transpose"):
        graph = as_graph(matrix([(0, 2), (1, 2)], 3))
    assert mecsize.ancestor_probability(graph, 0, 2) == 1


def test_a_graph_that_was_read_only_warns_in_later_queries(tmp_path):
    path = tmp_path / "pairs.txt"
    path.write_text("a b\nb c\n")
    graph = mecsize.read(path)
    assert mecsize.ancestor_probability(graph, "b", "c") == Fraction(2, 3)
    with pytest.warns(MecSizeWarning, match="directed or undirected.*that of directed=True"):
        assert mecsize.count_extensions(graph) == 1
    assert mecsize.count_extensions(mecsize.read(path, directed=False)) == 3
    assert copy.copy(graph).directed_edges == graph.directed_edges


def test_only_a_difference_in_size_is_rejected():
    with pytest.warns(MecSizeWarning, match="weights"), pytest.raises(AmbiguousInputError):
        mecsize.dags([[0, 1], [4, 0]])
    with pytest.warns(MecSizeWarning, match="a matrix or a list of pairs"):
        assert sorted(mecsize.dags([[0, 5], [5, 0]])) == [[(0, 1)], [(1, 0)]]


def test_comparing_readings_draws_no_random_number():
    chain = matrix([(0, 1), (1, 2), (2, 3)], 4)
    expected = list(mecsize.sample(as_graph(chain, "matrix"), 20, Random(1)))
    assert list(mecsize.sample(chain, 20, Random(1))) == expected


@pytest.mark.parametrize("graph", [[(0, 1)], as_graph([(0, 1)]), as_graph(AMAT, "pcalg")])
def test_unambiguous_input_is_queried_once(graph):
    asked = []
    answer_for(graph, asked.append, by=asked.append)
    assert len(asked) == 1


def test_a_limit_that_only_the_other_reading_meets_only_warns():
    def answer(graph):
        if (0, 2) in graph.directed_edges:
            raise LimitError("too hard")
        return graph.directed_edges

    with pytest.warns(MecSizeWarning, match="transpose"):
        assert (2, 0) in answer_for(AMAT, answer)
