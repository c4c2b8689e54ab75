import io
import json
import shutil
import subprocess

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.texts import drawn, readings

from mecsize import MecSizeError
from mecsize.io.formats.registry import WRITERS

AWKWARD = [
    *[
        "",
        " ",
        " a",
        "a b",
        "a\nb",
        "a\r",
        "\t",
        "\0",
        "\ufeff",
        "\x1a",
        "\x85",
        "a\xa0b",
        "\x1b[0m",
        "```",
        "a\u200b",
        "\u200d",
        "=1+1",
        "from/to",
        "a ... b",
        "- a",
        "größe",
        "变量",
    ],
    *['"', 'a"b', "\\", "a\\", "a\\\\", '\\"', "\\n", "\\u0041", "'a'", "a,b", "a;b", "a:b", "a|b"],
    *["->", "a -> b", "-->", "---", "o", "o-o", "-", "-1", "1.", "1", "1.5", "...", "a.", "<b>"],
    *["#", "# a", "%", "//", "/*", "[a]", "(a)", "{", "}", "a=b", "@", "Dog", "A_", "NA"],
    *["graph", "node", "dag", "strict", "nodes:", "Graph Nodes:", "variable a {", "dd", "nl"],
]
names = (
    st.sampled_from(AWKWARD)
    | st.text('ab1é "\\\n-<>[]|:;,#.o', max_size=4)
    | st.text("abc", min_size=1)
)


@st.composite
def classes(draw):
    """Some names, and a few DAGs on them."""
    nodes = draw(st.lists(names, max_size=4, unique=True))
    dags = []
    for _ in range(draw(st.integers(1, 3))):
        order = draw(st.permutations(nodes))
        dags.append([(u, v) for i, v in enumerate(order) for u in order[:i] if draw(st.booleans())])
    return nodes, dags


def check_round_trip(format, nodes, dags):
    try:
        text = "".join(WRITERS[format](nodes, arcs) for arcs in dags)
    except MecSizeError:
        assert format != "edges"
        assert not nodes or not all(
            name.isalnum() and name not in ("graph", "node") for name in nodes
        )
        return
    found = [
        (list(r.graph.nodes), set(r.graph.directed_edges), bool(r.warnings)) for r in readings(text)
    ]
    nameless = "" in nodes and format in ("dot", "dagitty")
    assert found == [(nodes, set(arcs), nameless) for arcs in dags]


@pytest.mark.parametrize("format", WRITERS)
@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(classes())
def test_many_dags_read_back_or_are_rejected(format, drawn):
    check_round_trip(format, *drawn)


@pytest.mark.parametrize("format", WRITERS)
def test_each_awkward_name_in_each_place(format):
    for name in AWKWARD:
        check_round_trip(format, [name], [[]])
        check_round_trip(format, [name, "x"], [[(name, "x")], [("x", name)], []])
        check_round_trip(format, ["x", name], [[], [("x", name)]])


@pytest.mark.parametrize("format", WRITERS)
def test_undirected_edges_read_back_or_are_rejected(format):
    graph = list("abcde"), [("a", "c"), ("b", "c")], [("d", "e")]
    if format == "modelstring":
        with pytest.raises(MecSizeError, match="cannot hold"):
            WRITERS[format](*graph)
    else:
        assert drawn(WRITERS[format](*graph)) == "a>c b>c d-e"


@pytest.mark.parametrize("format", WRITERS)
def test_labels_that_print_alike_or_cannot_be_encoded_are_rejected(format):
    with pytest.raises(MecSizeError, match="both be written '1'"):
        WRITERS[format]([1, "1"], [])
    with pytest.raises(MecSizeError, match="cannot hold"):
        WRITERS[format](["\udc80", "a"], [])


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_graphviz_reads_the_same_names():
    nodes = ["a b", 'a"b', "a\\b", "a -> b", "größe", "node", "<b>", "a\nb", "1x"]
    text = WRITERS["dot"](nodes, [(nodes[1], nodes[2])])
    graph = json.loads(subprocess.check_output(["dot", "-Tdot_json"], input=text.encode()))
    assert [node["name"] for node in graph["objects"]] == nodes
    assert [(edge["tail"], edge["head"]) for edge in graph["edges"]] == [(1, 2)]


@pytest.mark.parametrize(
    ("format", "name"),
    [("dagitty", "node"), ("dot", "a\x07"), ("dot", "\x9b"), ("dot", "a\u202e"), ("matrix", "=A1")],
)
def test_names_that_the_other_tool_would_reject_or_act_on_are_rejected(format, name):
    with pytest.raises(MecSizeError, match="cannot hold"):
        WRITERS[format]([name, "b"], [(name, "b")])


def test_pandas_reads_the_matrix_from_row_to_column():
    text = WRITERS["matrix"](['a "b", c', "d"], [('a "b", c', "d")])
    frame = pd.read_csv(io.StringIO(text), index_col=0)
    assert frame.to_dict("index") == {
        'a "b", c': {'a "b", c': 0, "d": 1},
        "d": {'a "b", c': 0, "d": 0},
    }
