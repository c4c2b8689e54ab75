import pickle
import sys
import warnings
from itertools import count, islice
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from causallearn.search.ConstraintBased.FCI import fci
from causallearn.search.ConstraintBased.PC import pc
from support import classes
from support.pictures import Picture

import mecsize
from benchmarks import learned_graphs, repairs
from mecsize import KnowledgeError, LimitError, MecSizeWarning, OtherMarksError, repair
from mecsize.causal.repair import regions

LEARNED = Path(__file__).parents[4] / "examples" / "searched.txt"
COLLIDER = [("a", "b"), ("c", "b")]

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "graph.txt").write_text(text)
        return tmp_path / "graph.txt"

    return write


def conflicts(how_many):
    """Each is resolved by giving up either of two colliders. All have one effect in common."""
    one = learned_graphs.LearnedGraph(4, [(0, 1), (1, 2), (2, 3)], {(0, 1), (2, 1), (1, 2), (3, 2)})
    return learned_graphs.copies(one, how_many).text()


def drawing(repaired):
    return frozenset(repaired.graph.directed_edges), frozenset(repaired.graph.undirected_edges)


@pytest.mark.parametrize("seed", range(5))
def test_a_valid_graph_comes_back_as_restrict_gives_it_and_needs_no_solver(seed, monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    for graph, dags in classes.seeded(seed)[:2]:
        for required in [], sorted(min(dags, key=sorted))[:2]:
            repaired, known = (
                repair(graph, required=required),
                mecsize.restrict(graph, required=required),
            )
            assert (repaired.distance, repaired.unique) == (0, True)
            assert (repaired.graph.directed_edges, repaired.graph.undirected_edges) == (
                known.directed_edges,
                known.undirected_edges,
            )
            assert mecsize.size(repaired) == sum(dag.issuperset(required) for dag in dags)


def test_without_the_solver_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(ImportError, match=r"pip install 'mecsize\[solver\]'"):
        repair(LEARNED)


def test_every_function_takes_a_repair():
    repaired = repair(LEARNED, required=[("weight", "pressure")])
    assert mecsize.size(repaired) == len(list(mecsize.dags(repaired))) == 4
    assert mecsize.ancestor_probability(repaired, "weight", "stroke") == 1
    assert mecsize.size(mecsize.restrict(repaired, required=[("diet", "weight")])) == 2
    assert len(mecsize.plan(repaired).experiments) == 2


def test_independent_ties_are_found_lazily_and_each_once(file):
    repaired = repair(file(conflicts(3)))
    every = [repaired, *repaired.others()]
    assert len(every) == len(set(map(drawing, every))) == 8
    assert list(map(drawing, repaired.others())) == list(map(drawing, every[1:]))
    assert set(map(drawing, every[5].others())) == set(map(drawing, every)) - {drawing(every[5])}
    many = repair(file(conflicts(100)))
    assert [other.distance for other in islice(many.others(), 3)] == [100] * 3


def test_only_the_conflicting_edges_reach_the_solver(file, monkeypatch):
    solve, solved = regions._solve, []
    monkeypatch.setattr(
        regions, "_solve", lambda batch, clock: solved.extend(batch) or solve(batch, clock)
    )
    sound = "".join(f"t{i} -- t{i + 1}\nt{i} -- t{i + 2}\n" for i in range(200)) + "t200 -- t201\n"
    assert repair(file(f"{conflicts(5)}{sound}t0 -> v20\n")).distance > 0
    assert [len(region.edges) for region in solved] == [1] * 5


@pytest.mark.parametrize("seed", range(3))
def test_a_larger_result_agrees_with_one_undivided_program(seed, file):
    found = learned_graphs.learn(learned_graphs.simulate(50, 4, 500, seed)[1])
    assert repair(file(found.text())).distance == repairs.undivided(found, presolve=False) > 10


def test_a_grid_needs_a_collider_in_each_square():
    assert repair(nx.grid_2d_graph(4, 4)).distance == 9


def test_it_pickles_with_its_others():
    repaired = repair(LEARNED)
    copy = pickle.loads(pickle.dumps(repaired))
    assert (copy.changes, copy.unique) == (repaired.changes, False)
    assert list(map(drawing, copy.others())) == list(map(drawing, repaired.others()))


def test_past_the_time_there_is_no_answer(monkeypatch):
    repaired = repair(LEARNED)
    monkeypatch.setattr(regions, "MAX_SECONDS", 0)
    for function in lambda: repair(LEARNED), lambda: repaired.unique, lambda: repaired.unique:
        with pytest.raises(LimitError, match="no class was proved nearest"):
            function()
    assert "too long to find whether another" in str(repaired)
    monkeypatch.undo()
    assert not repaired.unique


def test_a_solver_that_is_cut_short_gives_no_answer(file, monkeypatch):
    monkeypatch.setattr(regions.Clock, "left", lambda self: 0)
    with pytest.raises(LimitError):
        repair(file(learned_graphs.learn(learned_graphs.simulate(50, 4, 500, 0)[1]).text()))


def test_ctrl_c_while_looking_for_a_tie_is_not_taken_for_none(monkeypatch):
    repaired, calls, solve = repair(LEARNED), count(), regions._solve

    def interrupted_once(*arguments):
        if not next(calls):
            raise KeyboardInterrupt
        return solve(*arguments)

    monkeypatch.setattr(regions, "_solve", interrupted_once)
    with pytest.raises(KeyboardInterrupt):
        _ = repaired.unique
    assert not repaired.unique


def test_each_error_that_a_repair_resolves_suggests_it(file):
    for graph, known in [
        (LEARNED, {}),
        (file("Graph Nodes:\na;b\n\nGraph Edges:\n1. a --> b\n2. b --> a\n"), {}),
        (nx.cycle_graph(4), {}),
        ([("a", "b"), ("b", "c"), ("c", "b")], {}),
        (nx.cycle_graph(3, nx.DiGraph), {}),
        (COLLIDER, {"required": [("b", "a")]}),
        (COLLIDER, {"required": [("a", "c")]}),
        (COLLIDER, {"forbidden": [{"a", "b"}]}),
    ]:
        with pytest.raises(mecsize.MecSizeError, match=r"mecsize\.repair") as raised:
            mecsize.restrict(mecsize.read(graph) if isinstance(graph, Path) else graph, **known)
        repaired = repair(graph, **known)
        assert repaired.changes
        assert known or repair(raised.value).changes == repaired.changes


@pytest.mark.parametrize(
    ("known", "kinds"),
    [
        ({"required": [("a", "b"), ("b", "a"), ("c", "b")]}, ["required", "required"]),
        ({"required": [("a", "c")], "tiers": ["c", "b", "a"]}, ["required", "tier", "tier"]),
        ({"required": [{"a", "c"}], "forbidden": [{"a", "c"}]}, ["adjacent", *["forbidden"] * 2]),
        (
            {"required": [("c", "a")], "forbidden": [("b", "a"), ("c", "b")]},
            ["required", *["forbidden"] * 2],
        ),
        ({"required": [("a", "a")]}, ["required"]),
    ],
)
def test_knowledge_that_contradicts_itself_stays_rejected(known, kinds):
    for function in mecsize.restrict, repair:
        with pytest.raises(KnowledgeError) as raised:
            function(COLLIDER, **known)
        assert "repair" not in str(raised.value)
    assert [statement["kind"] for statement in raised.value.witness["statements"]] == kinds
    assert repr(mecsize.draw(raised.value)) == "<mecsize.Drawing: No DAG is left>"


def test_what_an_mpdag_directs_is_never_given_up():
    known = mecsize.restrict([("a", "b"), ("b", "c")], required=[("b", "a")])
    assert mecsize.size(repair(known)) == 2
    with pytest.raises(KnowledgeError, match="repair the learned graph itself"):
        repair(known, required=[("a", "b")])


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("a o-> b\nb <-> c\n", "o->"),
        ("a <-> b\nb o-o c\n", "o-o"),
        ("a <-> b\na -> b\n", "--> and <->"),
        ("a -- b\na -> b\n", "--> and ---"),
        ("Graph Nodes:\na;b\n\nGraph Edges:\n1. a --> b dd nl\n", "--> dd nl"),
    ],
)
def test_other_marks_stay_rejected(text, mark, file):
    with pytest.raises(OtherMarksError) as raised:
        repair(file(text))
    assert raised.value.witness["mark"] == mark
    assert "--repair" not in str(raised.value)


def test_a_loop_stays_rejected(file):
    for graph in file("a <-> b\nc -> c\n"), [("a", "b"), ("c", "c")]:
        with pytest.raises(mecsize.NoExtensionError, match="c has a loop"):
            repair(graph)


def test_too_large_a_graph_with_a_bidirected_edge(file):
    text = "a <-> b\n" + "".join(f"v{i} -- v{i + 1}\n" for i in range(50_001))
    with pytest.raises(LimitError, match="100,000"):
        repair(file(text))


def test_limits_keep_their_released_names(file, monkeypatch):
    monkeypatch.setattr("mecsize.causal.repair.nearest_classes.MAX_TRIPLES", 0)
    with pytest.raises(LimitError, match="triples at conflicting edges") as raised:
        repair(LEARNED)
    assert raised.value.witness == {"limit": "triples in doubt", "maximum": 0}
    monkeypatch.setattr("mecsize.causal.knowledge.skeleton.MAX_GROUP", 1)
    with pytest.raises(LimitError, match="edges in a required group") as raised:
        repair(COLLIDER, file("requiredgroup\na c\nb\n"))
    assert raised.value.witness == {"limit": "arrows in a required group", "maximum": 1}


def confounded():
    """x0 -> x1 <- hidden -> x2 <- x3."""
    a, b, c, d, hidden = np.random.RandomState(0).normal(size=(5, 2000))
    return np.column_stack([a, a + hidden + b, d + hidden + c, d])


def test_the_conflicts_of_causal_learn_and_of_pcalg():
    learned = pc(confounded(), 0.001, uc_priority=1, show_progress=False)
    pcalg = np.array([[0, 0, 0, 0], [1, 0, 2, 0], [0, 2, 0, 1], [0, 0, 0, 0]])
    for graph, ends in (learned, {"X2", "X3"}), (pcalg, {1, 2}):
        repaired = repair(graph)
        assert (repaired.distance, len(list(repaired.others()))) == (1, 1)
        assert [{u, v} for u, v, before, _ in repaired.changes if before == "<->"] == [ends]


def test_hidden_confounders_are_rejected_or_warned_about(file):
    with pytest.raises(OtherMarksError, match="o-"):
        repair(fci(confounded(), alpha=0.001, show_progress=False))
    with pytest.warns(MecSizeWarning, match="hidden confounder"):
        repair(file("dag { a -> b\n b <-> c\n d -> c }"))


def test_a_transpose_warns_unless_only_it_needs_repair():
    def warned(arcs):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            repair(nx.to_numpy_array(nx.DiGraph(arcs)))
        return ["transpose" in str(warning.message) for warning in caught]

    needs_repair = [(0, 1), (2, 1), (1, 3), (3, 1), (4, 3), (5, 3)]
    assert warned(needs_repair) == warned([(0, 1), (2, 1)]) == [True]
    fork = [(0, 2), (0, 3), (1, 2), (1, 3), (0, 1), (1, 0)]
    assert warned([*fork, (4, 2), (4, 3), (0, 5), (5, 0)]) == []


def test_the_picture_picks_out_the_changes(file):
    pytest.importorskip("pygraphviz")
    path = file("a -> b\nb <-> c\nd -> c\nc -- e\ne -- f\ng -> h\n")
    known = {"required": [("b", "c"), ("h", "g"), ("f", "g")], "forbidden": [{"e", "f"}]}
    shown = Picture(mecsize.draw(repair(path, **known)).svg)
    assert shown.heading[0] == "A nearest class"
    assert "Distance 1, 6 edges changed; no other class is as near." in shown.heading
    assert shown.with_role("removed") == ["e --- f"]
    assert shown.with_role("changed") == ["a --- b", "b --> c", "c --> e", "f --> g", "h --> g"]
    assert {"".join(sorted(ends)): words for ends, words in shown.words.items()} == {
        "ab": "50%, was → b",
        "bc": "was ↔",
        "ce": "was undirected",
        "ef": "removed",
        "fg": "added",
        "gh": "reversed",
    }


def test_a_large_picture_shows_the_changes_first(file):
    chain = "".join(f"t{i} -- t{i + 1}\n" for i in range(300))
    dot = mecsize.draw(repair(file(chain + conflicts(1)))).dot
    assert "was ↔" in dot
    assert "Not shown, for lack of space" in dot
