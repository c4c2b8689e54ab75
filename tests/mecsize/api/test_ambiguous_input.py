"""Every question weighs what the input leaves open by its own answer."""

import copy
from contextlib import nullcontext
from fractions import Fraction
from random import Random

import numpy as np
import oracle
import pandas as pd
import pytest

import mecsize
from mecsize import AmbiguousInputError, LimitError, MecSizeWarning, as_graph
from mecsize.api.effects import ancestor_probabilities
from mecsize.api.inputs import ask
from mecsize.api.repair import repair

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")


def matrix(arcs, n):
    cells = np.zeros((n, n), int)
    for arc in arcs:
        cells[arc] = 1
    return cells


# 0 -> 2 <- 1, 2 -> 3, 2 -> 4 as pcalg writes it. Either way round its class has one DAG.
AMAT = matrix([(0, 2), (1, 2), (2, 3), (2, 4)], 5).T
COVARIANCE = np.eye(5) + 0.3
SUBCOMMANDS = {
    "ancestor_probability": lambda graph: mecsize.ancestor_probability(graph, 0, 2),
    "parent_sets": lambda graph: list(mecsize.parent_sets(graph, 2)),
    "effects": lambda graph: mecsize.effects(graph, 2, 3, covariance=COVARIANCE),
    "ancestor_probabilities": ancestor_probabilities,
    "outcomes": lambda graph: [each.arrows for each, _ in mecsize.outcomes(graph, [[0]])],
    "repair": lambda graph: repair(graph).graph.arrows,
    "dags": lambda graph: list(mecsize.dags(graph)),
    "extensions": lambda graph: list(mecsize.dags(graph, extensions=True)),
    "sample": lambda graph: list(mecsize.sample(graph, 2, seed=1)),
    "essential_graph": lambda graph: sorted(mecsize.essential_graph(graph).edges),
    "restrict": lambda graph: mecsize.restrict(graph).arrows,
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


@pytest.mark.parametrize("question", SUBCOMMANDS.values(), ids=SUBCOMMANDS)
def test_a_transpose_of_the_same_size_gets_one_note(held, question):
    with pytest.warns(MecSizeWarning, match="transpose") as notes:
        question(held)
    assert [note.filename for note in notes if note.category is MecSizeWarning] == [__file__]


@pytest.mark.parametrize("question", SUBCOMMANDS.values(), ids=SUBCOMMANDS)
def test_the_answer_is_that_from_row_to_column(question):
    with pytest.warns(MecSizeWarning):
        answer = question(AMAT)
    assert answer == question(as_graph(AMAT, "matrix")) != question(as_graph(AMAT, "pcalg"))


def test_every_question_takes_a_repair():
    fixed = repair(as_graph(AMAT, "pcalg"))
    for name, question in SUBCOMMANDS.items():
        assert (question(fixed) == question(fixed.graph)) is (name != "draw")  # which shows more
    assert (mecsize.size(fixed), as_graph(fixed).arrows) == (1, fixed.graph.arrows)


def test_no_note_where_the_answers_agree(held):
    assert mecsize.size(held) == mecsize.count_extensions(held) == 1
    assert mecsize.interventions(held) == mecsize.edge_probabilities(held) == {}
    assert mecsize.ancestor_probability(held, 0, 1) == 0


def test_a_note_exactly_where_brute_force_has_two_answers():
    def parents(dag):
        sets = [frozenset(a for a, b in each if b == 0) for each in oracle.markov_class(dag)]
        return {each: sets.count(each) for each in sets}

    for dag in filter(oracle.is_acyclic, oracle.all_graphs(4, undirected_edges=False)):
        differs = parents(dag) != parents(frozenset(arc[::-1] for arc in dag))
        with pytest.warns(MecSizeWarning) if differs else nullcontext():
            assert dict(mecsize.parent_sets(matrix(dag, 4), 0)) == parents(dag)


def test_a_transpose_that_is_no_class_casts_no_doubt():
    essential = matrix([(0, 2), (1, 2), (3, 4), (4, 3)], 5)
    assert mecsize.ancestor_probability(essential, 0, 2) == 1
    assert len(list(mecsize.dags(essential))) == 2


def test_what_as_graph_has_noted_is_not_noted_again():
    with pytest.warns(MecSizeWarning, match="transpose"):
        graph = as_graph(matrix([(0, 2), (1, 2)], 3))
    assert mecsize.ancestor_probability(graph, 0, 2) == 1


def test_a_graph_that_was_read_is_refused_no_question(tmp_path):
    path = tmp_path / "pairs.txt"
    path.write_text("a b\nb c\n")
    graph = mecsize.read(path)
    assert mecsize.ancestor_probability(graph, "b", "c") == Fraction(2, 3)
    with pytest.warns(MecSizeWarning, match="directed or undirected.*that of directed=True"):
        assert mecsize.count_extensions(graph) == 1
    assert mecsize.count_extensions(mecsize.read(path, directed=False)) == 3
    assert copy.copy(graph).arrows == graph.arrows


def test_only_a_difference_in_size_is_refused():
    with pytest.warns(MecSizeWarning, match="weights"), pytest.raises(AmbiguousInputError):
        mecsize.dags([[0, 1], [4, 0]])
    with pytest.warns(MecSizeWarning, match="a matrix or a list of pairs"):
        assert sorted(mecsize.dags([[0, 5], [5, 0]])) == [[(0, 1)], [(1, 0)]]


def test_weighing_draws_no_random_number():
    chain = matrix([(0, 1), (1, 2), (2, 3)], 4)
    expected = list(mecsize.sample(as_graph(chain, "matrix"), 20, Random(1)))
    assert list(mecsize.sample(chain, 20, Random(1))) == expected


@pytest.mark.parametrize("graph", [[(0, 1)], as_graph([(0, 1)]), as_graph(AMAT, "pcalg")])
def test_one_meaning_is_asked_once(graph):
    asked = []
    ask(graph, asked.append, by=asked.append)
    assert len(asked) == 1


def test_a_limit_that_only_the_other_meaning_meets_is_a_note():
    def answer(graph):
        if (0, 2) in graph.arrows:
            raise LimitError("too hard")
        return graph.arrows

    with pytest.warns(MecSizeWarning, match="transpose"):
        assert (2, 0) in ask(AMAT, answer)
