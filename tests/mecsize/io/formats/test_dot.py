import shutil
import subprocess

import networkx as nx
import pytest
from support.texts import counted, drawn, read_error, readings, spelled

from mecsize import NoExtensionError, OtherMarksError

CASES = {
    "digraph { a -> b -> c; d }": "a>b b>c d",
    "strict Graph G { a -- b }": "a-b",
    "digraph { {a b} -> {c d} }": "a>c a>d b>c b>d",
    "digraph { a, b -> c }": "a>c b>c",
    "digraph { a -> subgraph s { b -> c } }": "a>b a>c b>c",
    "digraph { a:p:n -> b:s [dir=back] }": "b>a",
    'digraph { edge [dir=none] "a" -> "b" ; edge [dir=forward] "b" -> "c" ; }': "a-b b>c",
    "digraph { { edge [dir=none] a -> b } b -> c }": "a-b b>c",
    'digraph { a -> b [arrowtail=none, arrowhead=none; label="[a --> b]:0.7"] }': "a-b",
    "digraph { a -> b [arrowtail=normal] }": "a>b",
    "digraph { a -> b [dir=both, arrowhead=none] }": "b>a",
    "graph { a -- b [dir=forward] }": "a>b",
    "digraph { a -> b; b -> a; b -> c }": "a-b b>c",
    '/* a -> x */ digraph {\n# 1 "f"\nrankdir=LR // y\n node [shape=box] a -> b }': "a>b",
    'digraph { "a" + "b" -> "say \\"c\\"" [label=<<b>x</b>>] }': 'ab>say "c"',
    'digraph { "node" -> -1.5 -> größe }': "-1.5>größe node>-1.5",
    "digraph { 0 [label=x] 1 [label=y] 0 -> 1 }": "0>1",
}


@pytest.mark.parametrize(("text", "graph"), CASES.items())
def test_an_edge_means_what_graphviz_draws(text, graph):
    assert drawn(text) == graph


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
@pytest.mark.parametrize(("text", "graph"), CASES.items())
def test_graphviz_own_rewriting_reads_the_same(text, graph):
    assert drawn(subprocess.check_output(["dot", "-Tdot"], input=text.encode())) == graph


def test_what_networkx_writes():
    pytest.importorskip("pydot")
    graph = nx.DiGraph([("a b", "c"), ("c", "a b"), ("c", "d")])
    assert drawn(nx.nx_pydot.to_pydot(graph).to_string()) == "a b-c c>d"


def test_several_graphs():
    found = readings("digraph { a -> b }\n\ngraph { c }")
    assert [(spelled(r.graph), r.line) for r in found] == [("a>b", 1), ("c", 3)]


@pytest.mark.parametrize(
    ("attributes", "mark"),
    [("dir=both", "<->"), ("dir=both, arrowtail=odot", "o->"), ("arrowhead=odot", "--o")],
)
def test_other_marks(attributes, mark):
    error = read_error(f"digraph {{\na -> b [{attributes}] }}", OtherMarksError)
    assert (error.witness["mark"], error.witness["line"]) == (mark, 2)


def test_opposite_arcs_are_a_cycle_where_undirected_edges_are_marked():
    read_error("digraph { a -> b -> a; c -> d [dir=none] }", NoExtensionError)


def test_invisible_edges_are_left_out_with_a_warning():
    size, warned = counted("digraph { a -> b; c -> b [style=invis] }")
    assert size == 2
    assert "invis" in warned


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph {\na -> }", "a name"),
        ('digraph {\na -> "b }', "a closing quote"),
        ("digraph {\na <- b }", "'->' or '--'"),
        ("digraph {\nIL-6 -> b }", "an edge"),
        ("digraph {\na -> b [dir=up] }", "dir to be forward, back, both or none"),
        ("digraph {\n/* a -> b }", "a name"),
        ("digraph { a }\n}", "the end of the file, or another graph"),
        ("digraph { subgraph s {a}\nb -> subgraph s {} }", "a new subgraph at the end of an edge"),
    ],
)
def test_syntax_errors(text, expected):
    error = read_error(text)
    assert (error.witness["line"], error.witness["expected"]) == (2, expected)
