import networkx as nx
import pytest
from support.texts import drawn, read_error


@pytest.mark.parametrize(("kind", "edge"), [(nx.DiGraph, ">"), (nx.Graph, "-")])
def test_what_networkx_writes(kind, edge):
    graph = kind([("a", "heart rate")])
    graph.add_node("z")
    assert drawn("\n".join(nx.generate_pajek(graph))) == f"a{edge}heart rate z"


def test_numbers_name_the_vertices_where_labels_are_missing_or_repeated():
    assert drawn("% why\n*Network mine\n*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n") == "1>2 2-3"
    assert drawn('*Vertices 2\n1 "a"\n2 "a"\n*Arcs\n1 2\n') == "1>2"


@pytest.mark.parametrize("rest", ["*Arcs\n1 3", "*Arcs\n1", "\n*Matrix\n0 1\n0 0", "\n3 c"])
def test_what_is_not_read_is_rejected(rest):
    assert read_error(f"*Vertices 2\n{rest}\n").witness["line"] == 3
