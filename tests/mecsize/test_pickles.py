"""Pickles that a release wrote go on loading. The fixtures are never regenerated."""

import pickle
from fractions import Fraction
from pathlib import Path

from support.texts import spelled

import mecsize

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


def stored(name, release="b1652c8"):
    return pickle.loads(
        (Path(__file__).parent / "pickles" / release / f"{name}.pickle").read_bytes()
    )


def test_graph():
    graph = stored("graph")
    assert type(graph) is mecsize.Graph
    assert (graph.nodes, spelled(graph)) == (tuple("zabcd"), "a-b b>c d>c z")
    assert mecsize.size(graph) == 2


def test_formula_and_entry():
    assert stored("formula") == mecsize.Formula({2: 3, 1: -2})
    assert stored("entry") == mecsize.Catalog.default()["k3-3"]


def test_component():
    component = stored("component")
    assert [component] == mecsize.explain(PATH[:2])
    assert (component.size, sorted(component.core)) == (3, ["a", "c"])


def test_catalog(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])  # the fixture's folder is the relative "catalog"
    catalog = stored("catalog")
    assert type(catalog) is mecsize.Catalog
    assert catalog.lookup(PATH) == mecsize.Formula({2: 3, 1: -2})
    assert pickle.loads(pickle.dumps(catalog)).lookup(PATH) == catalog.lookup(PATH)


def test_graphs_keep_the_dags_that_they_stand_for():
    graph, mpdag = stored("graph", "3e438c2"), stored("mpdag", "3e438c2")
    assert (graph.nodes, spelled(graph)) == (tuple("zabcd"), "a-b b>c d>c z")
    assert mpdag == mecsize.restrict(PATH, required=[("a", "b")])
    assert (mecsize.size(graph), mecsize.size(mpdag)) == (2, 1)


def test_a_repair_still_finds_the_other_classes():
    """It is of the cycle a-b-c-d with the edge d-x1, under tiers and a wildcard from a file."""
    fixed = stored("repair", "3e438c2")
    assert (fixed.distance, spelled(fixed.graph)) == (1, "a>b a>d c>b d>c d>x1")
    assert fixed.changes[0] == stored("change", "3e438c2") == ("a", "b", "---", "-->")
    others = {spelled(other.graph) for other in fixed.others()}
    assert others == {"a>b a>d b>c d>c d>x1", "a>b a>d b>c c>d d>x1"}
    assert not pickle.loads(pickle.dumps(fixed)).unique


def test_plan():
    plan = stored("plan", "3e438c2")
    assert type(plan) is mecsize.Plan
    assert (plan.experiments, plan.left, plan.uncut) == ([{"b"}], Fraction(3, 2), [("c", "d")])


def test_effects():
    table = stored("effect_table", "3e438c2")
    assert type(table) is mecsize.EffectTable
    assert (table.causes, table.most[0, 1], len(table.to_pandas())) == ([0, 1], 0.5, 2)
    assert [effect.value for effect in stored("effects", "3e438c2")] == [0, 0.5]


def test_core():
    core = stored("core", "3e438c2")
    assert (type(core), sorted(core.graph), core.dominating) == (mecsize.Core, ["a", "c"], ("b",))


def test_family():
    family = stored("family", "910dd8d")
    assert family == mecsize.family(PATH[:2], cliques={"b": "p"}, copies={"c": "j"})
    assert family(m=0, p=3, j=1000) == 18024


def test_an_mpdag_and_a_repair():
    mpdag, fixed = stored("mpdag", "910dd8d"), stored("repair", "910dd8d")
    assert (spelled(mpdag), mecsize.size(mpdag)) == ("a-b b>c c>d", 2)
    assert (fixed.distance, len(list(fixed.others()))) == (1, 2)


def test_probabilities_still_answer_for_the_pairs_that_they_omit():
    """They are of the class a → b ← c — d."""
    edges = stored("edge_probabilities", "910dd8d")
    assert edges == {("c", "d"): Fraction(1, 2), ("d", "c"): Fraction(1, 2)}
    assert (edges["a", "b"], edges["b", "a"]) == (1, 0)
    paths = stored("ancestor_probabilities", "910dd8d")
    assert (paths["d", "b"], paths["b", "d"]) == (Fraction(1, 2), 0)


def test_an_effect_table_still_prints():
    table = stored("effect_table", "910dd8d")
    assert str(table).splitlines()[2].split() == ["0", "1", "0", "0", "1", "0.5"]
