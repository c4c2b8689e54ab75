"""Pickles that a release wrote go on loading. The fixtures are never regenerated."""

import pickle
from pathlib import Path

from texts import spelled

import mecsize

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


def stored(name):
    return pickle.loads((Path(__file__).parent / "pickles/b1652c8" / f"{name}.pickle").read_bytes())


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
