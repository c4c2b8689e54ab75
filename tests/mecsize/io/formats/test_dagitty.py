import pytest
from support.texts import counted, drawn, read_error

from mecsize import NoExtensionError, OtherMarksError


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("dag { a -> b <- c }", "a>b c>b"),
        ("pdag {\na\nb\nc\nd\na -- b\nb -> c\n}", "a-b b>c d"),
        ("dag G {a->b;c->d e->f}", "a>b c>d e>f"),
        ("dag { {a b} -> {c d} }", "a>c a>d b>c b>d"),
        ("dag { a -> {b -> c} }", "a>b a>c b>c"),
        ("a -> {b c}", "a>b a>c"),
        ("x [exposure]\nx -> y", "x>y"),
        ('dag { bb="0,0,1,1" x [exposure,pos="1,2"] x -> y [beta=-.5] }', "x>y"),
        ('dag { "a \\"b\\"" -> "c\\d" -> -e.1 }', 'a "b">c\\d c\\d>-e.1'),
        ("a 1 @0,0\nb%20c E @1,-1.5\nd O @2,2\n\na b%20c d\n", "a>b c a>d"),
        ("a 1 @0,0\nb 1 @1,1\n\n0 1\n0 0\n", "a>b"),
    ],
)
def test_syntax(text, graph):
    assert drawn(text) == graph


def test_without_its_braces_the_format_can_be_named():
    assert drawn("a -> b c -> d", format="dagitty") == "a>b c>d"


@pytest.mark.parametrize("edge", ["<->", "@->", "<-@", "@-@", "@--", "--@"])
def test_other_marks(edge):
    error = read_error(f"pag {{ a {edge} b }}", OtherMarksError)
    assert error.witness["mark"] == edge.replace("@", "o")


def test_opposite_directed_edges_are_no_undirected_edge():
    read_error("dag { a -> b b -> a }", NoExtensionError)
    read_error("a 1 @0,0\nb 1 @1,1\n\na b\nb a\n", OtherMarksError)


def test_latent_variables_warn():
    assert "observed: u" in counted("dag { u [latent] u -> a }")[1]


@pytest.mark.parametrize("text", ["dag { a-b }", "dag { a---b }", "dag { a, b }", "dag { a -> }"])
def test_text_that_dagitty_would_misread_or_reject_is_rejected(text):
    assert read_error(text).witness["line"] == 1
