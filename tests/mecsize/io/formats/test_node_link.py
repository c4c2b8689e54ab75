import json

import networkx as nx
import pytest
from support.texts import counted, drawn, read_error, readings

from mecsize import LimitError, OtherMarksError


def dumped(nodes, edges, **more):
    return json.dumps({"directed": True, "nodes": nodes, "edges": edges} | more)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("key", ["links", "edges"])
@pytest.mark.parametrize(
    "names", [["a b", "größe", "x", 'q"'], [3, 0, 7, 1], [(0, 1), 2.5, "c", 0]]
)
@pytest.mark.parametrize("indent", [None, 2])
def test_what_networkx_writes(kind, key, names, indent):
    graph = kind(name="Graph Nodes: a {", sizes=[1, 2])
    graph.add_nodes_from(names, colour="red")
    graph.add_edges_from(nx.utils.pairwise(names[1:]), weight=float("nan"))
    data = nx.readwrite.json_graph.node_link_data(graph)
    data[key] = data.pop("edges" if "edges" in data else "links")  # its default has changed
    [reading] = readings(json.dumps(data, indent=indent))
    assert (reading.format, list(reading.graph.nodes), reading.warnings) == ("node-link", names, ())
    found = reading.graph.directed_edges if graph.is_directed() else reading.graph.edges
    assert found == list(graph.edges())


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        (dumped([{"id": "a"}, {"id": "b"}], [{"source": 1, "target": 0}]), "b>a"),
        (dumped([{"name": "a"}, {"name": "b"}], [{"from": "a", "to": "b"}]), "a>b"),
        (f"```json\n// mine\n{dumped(['a'], [])}\n```", "a"),
        (dumped([{}, {}], [{"source": 1, "target": 0}]), "1>0"),
        (dumped(["a", "b", "c"], [["a", "b"], ["b", "a"]]), "a-b c"),
        (dumped(["a", "b"], [{"source": "a", "target": "b", "type": "undirected"}]), "a-b"),
        (dumped(["a", "b"], [{"source": "a", "target": "b", "directed": False}]), "a-b"),
    ],
)
def test_forms(text, graph):
    assert drawn(text) == graph


def test_one_graph_a_line():
    found = readings(dumped(["a"], []) + "\n" + dumped(["b"], []))
    assert [(each.graph.nodes, each.line) for each in found] == [(("a",), 1), (("b",), 2)]


def test_a_file_that_does_not_say_whether_it_is_directed():
    text = json.dumps({"nodes": list("abc"), "links": [["a", "b"], ["c", "b"]]})
    size, warned = counted(text)
    assert (size, "use directed=True or directed=False" in warned) == (1, True)
    assert counted(text, directed=False) == (3, "")


def test_other_marks():
    read_error(dumped(["a", "b"], [{"source": "a", "target": "b", "mark": "<->"}]), OtherMarksError)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (dumped(["a"], [])[:-1], "cut short"),
        (dumped(["a"], []).replace("true", "True"), "well-formed JSON"),
        (dumped(["a", "a"], []), "two nodes have the id 'a'"),
        (dumped([{"id": None}], []), "a name or a number"),
        (dumped([0, 5], [[0, 1]]), "ends at 1"),
        (dumped(["a"], [{"source": "a"}]), "'target'"),
        (dumped(["a", "b"], [], bidirected=[["a", "b"]]), "'bidirected' too"),
        (dumped(["a", "b"], [["a", "b"]])[:-1] + ', "edges": []}', "one key twice"),
        (dumped([0], []).replace("0", "9" * 5000), "too many digits"),
    ],
)
def test_errors(text, cause):
    assert cause in str(read_error(text))


@pytest.mark.parametrize("depth", [200, 100_000])
def test_nesting_is_limited(depth):
    read_error(dumped([0], []).replace("0", "[" * depth + "]" * depth), LimitError)
