import igraph
import networkx as nx
import pytest
from support.texts import counted, drawn, read_error, readings

from mecsize import LimitError, OtherMarksError
from mecsize.io.formats.registry import WRITERS

NAMES = ["a b", 'say "hi"', "größe", "变量", "a&amp;b", "[x]", "# no", "graph", "7"]
NODES = 'node [ id 0 label "a" ] node [ id 1 label "b" ]'


def with_edge(attributes, before=""):
    return f"{before} graph [ directed 1 {NODES} edge [ source 0 target 1 {attributes} ] ]"


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes(kind):
    graph = kind(name="a ] b", sizes=[1, 2], more={"deep": {"weight": float("-inf")}})
    graph.add_nodes_from(NAMES, pos=(0.5, 1e-9))
    graph.add_edges_from(nx.utils.pairwise(NAMES[1:]), weight=float("nan"))
    [reading] = readings("\n".join(nx.generate_gml(graph)))
    assert (reading.format, list(reading.graph.nodes), reading.warnings) == ("gml", NAMES, ())
    found = reading.graph.directed_edges if graph.is_directed() else reading.graph.undirected_edges
    assert found == list(graph.edges())


def test_what_igraph_writes(tmp_path):
    graph = igraph.Graph([(0, 1), (2, 1)], directed=True, vertex_attrs={"name": ["p", "q", 'r"']})
    graph.write_gml(str(tmp_path / "graph.gml"))
    assert drawn((tmp_path / "graph.gml").read_text()) == 'p>q r">q'


def test_networkx_and_igraph_read_what_we_write(tmp_path):
    arcs = list(nx.utils.pairwise(NAMES[1:]))
    (path := tmp_path / "graph.gml").write_text(WRITERS["gml"](NAMES, arcs))
    graph = nx.read_gml(path)
    assert (list(graph), list(graph.edges), graph.is_directed()) == (NAMES, arcs, True)
    plain = WRITERS["gml"]("abc", [("c", "a")])
    path.write_text(plain)
    assert igraph.Graph.Read_GML(str(path)).get_edgelist() == [(2, 0)]


def test_undirected_edges_are_written_too():
    text = WRITERS["gml"]("abcd", [("a", "b")], [("b", "c")])
    assert (drawn(text), readings(text)[0].warnings) == ("a>b b-c d", ())
    assert set(nx.parse_gml(text).edges) == {("a", "b"), ("b", "c"), ("c", "b")}


def as_gephi_writes(creator, nodes, edges):
    """The layout of Gephi's ExporterGML, which quotes no id."""
    records = [("node", f"id {v}", f'label "{v}"', 'p-value "0.1"') for v in nodes]
    records += [
        ("edge", "id 0", f"source {u}", f"target {v}", "value 1.0", f"directed {directed}")
        for u, v, directed in edges
    ]
    lists = ["  {}\n  [\n    {}\n  ]\n".format(key, "\n    ".join(rest)) for key, *rest in records]
    return f"graph\n[\n  Creator {creator}\n  directed 1\n{''.join(lists)}]\n"


@pytest.mark.parametrize("creator", ["Gephi", '"Gephi"'])
@pytest.mark.parametrize("names", [["0", "1", "2a"], ["heart rate", "Q1[2]", "# of visits"]])
def test_what_gephi_writes(creator, names):
    a, b, c = names
    [reading] = readings(as_gephi_writes(creator, names, [(a, b, 1), (b, c, 0)]))
    assert (reading.graph.directed_edges, reading.graph.undirected_edges, reading.warnings) == (
        [(a, b)],
        [(b, c)],
        (),
    )


def test_dowhy_s_unobserved_variables_get_a_warning():
    assert "as if observed: a" in counted(with_edge("").replace('"a"', '"a" observed "no"'))[1]


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ('graph[directed 1node[ id "y" label "y"]node[ id "v"]edge[source "v" target "y"]]', "v>y"),
        (
            "graph [ Creator Gephi directed 1edge [source 1a target 0] node[id 0] node[id 1a] ]",
            "1a>0",
        ),
        (with_edge('dir "none"'), "a-b"),
        (with_edge('relation "<--"').replace("directed 1", "directed 0"), "b>a"),
        ('graph[directed 1 node[id "Z"]node[id "X"]edge[source "Z" target "X"]]', "Z>X"),
        (f"# a remark\ngraph\n[ edge [ source 1 target 0 ] {NODES} directed 1 ]", "b>a"),
        (with_edge("] edge [ source 1 target 0"), "a-b"),
        (with_edge("").replace('"b"', '"a"'), "0>1"),
        (with_edge("").replace('"b"', '"&ouml;&#x41;&#55296;&no;"'), "a>öA&#55296;&no;"),
        (with_edge("directed 0"), "a-b"),
        (with_edge('label "-" sign "+"'), "a>b"),
        (with_edge('graphics [ fill "#000000" ]'), "a>b"),
        (with_edge('graphics [ fill "#000000" ]', 'Creator "yFiles"'), "a-b"),
        (with_edge('graphics [ sourceArrow "standard" ]', 'Creator "yFiles" Version 2.2'), "b>a"),
        (with_edge('graphics [ arrow "last" ]', 'Creator "yFiles"'), "a>b"),
    ],
)
def test_forms(text, graph):
    assert drawn(text) == graph


def test_a_mark_among_the_attributes_is_not_lost():
    size, warned = counted(with_edge('kind "---"'))
    assert (drawn(with_edge('kind "---"')), size, "attributes" in warned) == ("a-b", 2, True)
    read_error(with_edge('type "o->"'), OtherMarksError)
    read_error(with_edge('edge_type "Bidirected"'), OtherMarksError)


def test_a_person_who_leaves_out_directed_is_told():
    nodes = " ".join(f'node [ id "{name}" ]' for name in "abc")
    text = f'graph [ {nodes} edge [ source "a" target "b" ] edge [ source "c" target "b" ] ]'
    size, warned = counted(text)
    assert (size, "use directed=True or directed=False" in warned) == (3, True)
    assert counted(text, directed=True) == (1, "")
    assert counted(text, directed=False) == (3, "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (with_edge("")[:-1], "cut short"),
        (with_edge("").replace("target 1", "target 2"), "id of a node as the target"),
        (with_edge("").replace("target 1", ""), "no target"),
        (with_edge("target 0"), "one target"),
        (with_edge("").replace("id 1", "id 0"), "its own id"),
        (with_edge("").replace("id 1", ""), "no id"),
        (with_edge("").replace("directed 1", "directed 2"), "'directed 1'"),
        (with_edge("edge [ source 1 target 0 ]"), "before another"),
        (with_edge("") + " edge [ source 1 target 0 ]", "inside 'graph"),
        (with_edge("weight"), "a value"),
    ],
)
def test_errors(text, cause):
    assert cause in str(read_error(text))


def test_nesting_is_limited():
    read_error(with_edge("a [ " * 5000), LimitError)
