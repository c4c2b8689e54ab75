"""The picture of each kind of invalid graph, read back from its SVG."""

import math
import pickle

import pytest
from support.pictures import Picture

import mecsize

pytest.importorskip("pygraphviz")


def drawn(tmp_path, text):
    (tmp_path / "graph.txt").write_text(text.replace("; ", "\n"), encoding="utf-8")
    with pytest.raises(mecsize.NotEssentialError) as caught:
        mecsize.size(mecsize.read(tmp_path / "graph.txt"))
    return Picture(mecsize.draw(caught.value).svg)


@pytest.mark.parametrize(
    ("text", "title", "witness"),
    [
        ("a -> b; b -> c; c -> a", "a directed cycle", "a --> b; b --> c; c --> a"),
        ("a -- b; b -- c; c -- d; d -- a", "a chordless cycle",
         "a --- b; a --- d; b --- c; c --- d"),
        ("a -> b; b -- c; d -> c", "a conflict", "a --> b; b --- c; d --> c"),
        ("a -> b; c -> b; b -- d", "an edge should be directed", "b --- d"),
        ("a -> b; b -- c; a -- c", "an edge should be undirected", "a --> b"),
        ("a -> a", "a loop", "a --> a"),
        ("a -> b; b -> a; c -- d", "a directed cycle", "a --> b; b --> a"),
        ("a -> b; a -- b", "an edge with two marks", "a --- b; a --> b"),
        ("a <-> b", "a bidirected edge", "a <-> b"),
        ("a o-> b", "a circle mark", "a o-> b"),
    ],
)  # fmt: skip
def test_the_witness_is_highlighted_in_the_whole_graph(tmp_path, text, title, witness):
    shown = drawn(tmp_path, f"{text}; x -> z; y -> z")
    assert shown.heading[0] == f"Not a DAG or a CPDAG: {title}"
    assert shown.with_role("witness") == witness.split("; ")
    assert shown.marked == {"witness": set(witness) & set("abcd")}
    assert {"x --> z", "y --> z"} <= set(shown.with_role("given"))
    assert shown.edges.total() == text.count(";") + 3


def test_every_mark_of_a_pag_is_drawn(tmp_path):
    shown = drawn(tmp_path, "a o-o b; c <-o b; c <-> d; d --> e")
    assert shown.with_role("given") == ["b o-> c", "c <-> d", "d --> e"]
    assert "2 more edges" in " ".join(shown.heading)


def test_invalid_matrices_are_drawn_from_python():
    loop = Picture(mecsize.draw([[1, 1, 0], [0, 0, 1], [0, 1, 0]]).svg)
    assert loop.with_role("witness") == ["0 --> 0"]
    assert loop.with_role("given") == ["0 --> 1", "1 --- 2"]
    missing = Picture(mecsize.draw([[0, 1, 0], [0, 0, math.nan], [0, math.nan, 0]]).svg)
    assert missing.words == {frozenset("12"): "marked NaN"}
    assert missing.with_role("given") == ["0 --> 1"]


def test_the_caption_keeps_names_as_text_and_in_order():
    a, b, c = '<i>"\\N', "שלום", "עולם"
    caption = Picture(mecsize.draw([(a, b), (b, c), (c, a)]).svg).heading[1]
    assert caption == f"{a} → \u200e{b}\u200e → \u200e{c}\u200e → {a}"


def test_a_large_graph_is_drawn_as_its_witness_and_the_neighbours():
    shown = Picture(mecsize.draw([(i, i + 1) for i in range(500)] + [(252, 250)]).svg)
    assert set(shown.names) == {"249", "250", "251", "252", "253"}
    assert shown.marked == {"witness": {"250", "251", "252"}}
    assert "496 of 501 vertices" in " ".join(shown.heading)


def test_a_witness_that_is_itself_too_large_is_cut_down():
    shown = Picture(mecsize.draw([(i, (i + 1) % 500) for i in range(500)]).svg)
    assert len(shown.with_role("witness")) == 15
    assert "(489 more)" in " ".join(shown.heading)


def test_a_contradiction_shows_the_edges_that_it_requires():
    with pytest.raises(mecsize.KnowledgeError) as caught:
        mecsize.restrict([("a", "b"), ("b", "c"), ("c", "d")], tiers=[["a", "c"], ["b"]])
    shown = Picture(mecsize.draw(caught.value).svg)
    assert shown.with_role("demanded") == ["a --> b", "c --> b"]
    assert shown.with_role("given") == ["a --- b", "b --- c", "c --- d"]
    assert "b in tier 2" in " ".join(shown.heading)


@pytest.mark.parametrize("n", [3, 300])
def test_a_required_name_that_is_missing_shows_the_graph(n):
    with pytest.raises(mecsize.KnowledgeError) as caught:
        mecsize.restrict([(f"x{i}", f"x{i + 1}") for i in range(n)], required=[("x1", "y")])
    assert "x1" in Picture(mecsize.draw(caught.value).svg).names


def test_an_error_keeps_its_graph_out_of_its_witness_and_in_its_pickle():
    error = mecsize.draw([("a", "a"), ("a", "b"), ("b", "c")]).fault
    assert error.witness == {"vertices": ["a"], "shape": "loop"}
    assert mecsize.draw(pickle.loads(pickle.dumps(error))).dot == mecsize.draw(error).dot
