import pytest
from support.texts import counted, drawn, read_error, readings, spelled

from mecsize import NoExtensionError, OtherMarksError


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("a -> b\nb -- c\nc --- d\nd <- e", "a>b b-c c-d e>d"),
        ("a->b<-c", "a>b c>b"),
        ("a --> b; c <-- b;", "a>b b>c"),
        ("1. a --> b\n2. b --- c", "a>b b-c"),
        ("a\t->\tb\nb - c", "a>b b-c"),
        ("a → b\nb — c", "a>b b-c"),
        ("# edges\na -> b  # first\n\n// next\nc\n", "a>b c"),
        ("heart rate -> IL-6\nIL-6 -> age>65", "IL-6>age>65 heart rate>IL-6"),
        ('"a -> b" -> "c, \\"d\\"\\u00e9"', 'a -> b>c, "d"é'),
        ("'a' -> b\n“a” -> c", "a>b a>c"),
        ('"\\ud83d\\ude00" -> "\\ud83d"', "\U0001f600>\\ud83d"),
        ("age=>65 -> risk\nrisk => death", "age=>65>risk risk>death"),
        ("a -> o\no -> b\no -- x", "a>o o-x o>b"),
        ("nodes: a, b c, d\na -> b c", "a>b c d"),
        ("a -> b\nNodes: c", "a>b c"),
    ],
)
def test_syntax(text, graph):
    assert drawn(text) == graph


def test_only_a_nodes_line_starts_another_graph():
    found = readings("nodes: a\na -> b\n\n----\nb -> c\nnodes: a, b\n")
    assert [(spelled(r.graph), r.line) for r in found] == [("a>b b>c", 1), ("a b", 6)]


@pytest.mark.parametrize("mark", ["<->", "o->", "<-o", "o-o", "o--", "--o", "*->"])
def test_other_marks(mark):
    error = read_error(f"a -> b\nb {mark} c", OtherMarksError)
    assert error.witness | {"file": ""} == {"edge": ("b", "c"), "mark": mark, "line": 2, "file": ""}


def test_opposite_directed_edges_are_a_cycle():
    assert "undirected edge" in str(read_error("a -> b\nb -> a", NoExtensionError))


@pytest.mark.parametrize(
    "line",
    [
        "b ->",
        "-> b",
        "b -",
        "b c",
        "b-c",
        "b ->> c",
        "b -> c, d",
        "b -> c d -> e",
        "b - c -> d",
        'b -> "c',
        "b -> -> c",
        "b -> heart rate [weight=2]",
    ],
)
def test_a_line_with_no_single_reading_is_rejected(line):
    assert read_error(f"a -> b\n{line}\nx -> y\n").witness["line"] == 2


def test_a_title_warns_but_a_mistyped_first_edge_is_rejected():
    assert counted("My first graph\na -> b") == (
        2,
        "line 1 is skipped as a title: 'My first graph'",
    )
    assert read_error("a b\nb -> c").witness["line"] == 1


def test_a_word_above_the_edges_warns_where_it_may_be_a_title():
    assert "'Network' is read as a vertex" in counted("Network\na -> b")[1]
    assert counted("a\nb\na -> b") == (2, "")


def test_weights_that_have_become_part_of_names_warn():
    assert "'b' and 'b 5'" in counted("a -> b 5\nb -> c 3")[1]
