"""An attribute means the same in a library's graph, in its views and in its files."""

import gc
import json
import pickle
import warnings

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
from support.texts import readings, spelled

from mecsize import MecSizeError, MecSizeWarning, OtherMarksError, as_graph, size
from mecsize.api.support.readings import read_object

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
CHANGED = "marks that their attributes give"


def of_rustworkx(graph):
    return rustworkx.networkx_converter(graph)


def of_igraph(graph):
    return igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")


def of_file(write):
    return lambda graph: readings("\n".join(write(graph)))[0]


def node_link(graph):
    with warnings.catch_warnings(action="ignore", category=FutureWarning):
        return [json.dumps(nx.node_link_data(graph))]


FORMS = {
    "networkx": read_object,
    "edges": lambda graph: read_object(graph.edges),
    "edges with data": lambda graph: read_object(graph.edges(data=True)),
    "edges with one attribute": lambda graph: read_object(graph.edges(data="other")),
    "igraph": lambda graph: read_object(of_igraph(graph)),
    "rustworkx": lambda graph: read_object(of_rustworkx(graph)),
    "gml": of_file(nx.generate_gml),
    "graphml": of_file(nx.generate_graphml),
    "json": of_file(node_link),
}


def collider(kind=nx.DiGraph, **attributes):
    return kind([("a", "c", attributes), ("b", "c", attributes)])


def coded(rows, kind=nx.DiGraph):
    return nx.relabel_nodes(kind(np.array(rows, dtype=float)), dict(enumerate("acb")))


CAUSAL_LEARN = [[0, -1, 0], [1, 0, 1], [0, -1, 0]]
RED = {"color": "r"}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("graph", "drawn", "warning"),
    [
        (collider(dir="none"), "a-c b-c", CHANGED),
        (collider(nx.MultiDiGraph, dir="back"), "c>a c>b", CHANGED),
        (collider(arrowhead="none"), "a-c b-c", CHANGED),
        (collider(type="undirected"), "a-c b-c", CHANGED),
        (collider(dir="both", arrowtail="none"), "a>c b>c", ""),
        (collider(type="directed", style="dashed", weight=-1, sign="-"), "a>c b>c", ""),
        (collider(style="invis"), "a b c", "left out"),
        (collider(nx.Graph, dir="forward"), "a-c b-c", "which way they point"),
        (coded(CAUSAL_LEARN), "a>c b>c", CHANGED),
        (coded([[0, -1, 0], [-1, 0, -1], [0, -1, 0]]), "a-c b-c", ""),
        (coded([[0, -1, 0], [-1, 0, 0.5], [0, -1, 0]]), "a-c b-c", ""),
        (coded(CAUSAL_LEARN, nx.Graph), "a-c b-c", "causal-learn"),
        (coded([[0, 2, 0], [3, 0, 3], [0, 2, 0]]), "a-c b-c", "amat.pag"),
        (nx.DiGraph([("a", "b", RED), ("b", "a", RED)]), "a-b", "red edges"),
    ],
)
def test_every_form_agrees(form, graph, drawn, warning):
    reading = FORMS[form](graph)
    assert spelled(reading.graph) == drawn
    assert [warning in each for each in reading.warnings] == [True] * bool(warning)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("attributes", [{"dir": "both"}, {"mark": "o->"}, {"bidirected": True}])
def test_every_form_rejects_other_marks(form, attributes):
    assert isinstance(FORMS[form](collider(**attributes)).outcome, OtherMarksError)


def test_the_default_of_a_dot_file_is_rejected_in_json_too():
    graph = collider()
    graph.graph["edge"] = {"dir": "none"}
    for form in "networkx", "json":
        with pytest.raises(MecSizeError, match="gave its edges the default"):
            FORMS[form](graph)


@pytest.mark.parametrize(
    "form", [nx.DiGraph, nx.MultiDiGraph, of_igraph, of_rustworkx, lambda g: g.edges(data=True)]
)
def test_the_arcs_may_be_taken_alone(form):
    graph = nx.path_graph(4, nx.DiGraph)
    graph.edges[2, 3]["dir"] = "back"
    with pytest.warns(MecSizeWarning, match=f'{CHANGED}: format="edges"'):
        assert size(form(graph)) == 2
    assert size(as_graph(form(graph), format="edges")) == 4


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "view",
    [
        lambda graph: graph.edges,
        lambda graph: graph.edges(),
        lambda graph: graph.edges(data=True),
        lambda graph: graph.edges(data="weight"),
        lambda graph: graph.edges(["b", "a"]),
        lambda graph: pickle.loads(pickle.dumps(graph.edges(data=True))),
        lambda graph: graph.in_edges if graph.is_directed() else graph.edges("c"),
        lambda graph: graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges,
    ],
)
def test_a_view_outlives_its_graph(kind, view):
    plain, marked = view(collider(kind)), view(collider(kind, dir="none"))
    gc.collect(0)
    assert size(plain) == (1 if kind().is_directed() else 3)
    assert spelled(read_object(marked).graph) == "a-c b-c"


def test_a_view_has_only_the_edges_that_it_shows():
    graph = nx.DiGraph([("a", "b"), ("b", "a", {"dir": "both"})])
    assert spelled(as_graph(graph.edges("a"))) == "a>b"


def test_pgmpy_gives_each_end_a_mark():
    from pgmpy.base import MAG
    from pgmpy.base._base import _CoreGraph

    mag = MAG([("a", "c", "-", ">"), ("c", "b", ">", "-")])
    core = _CoreGraph([("a", "c", "->"), ("c", "b", "<-")])
    for form in mag.edges, mag.edges(data=True), core, core.edges, core.edges(data=True):
        assert spelled(as_graph(form)) == "a>c b>c"
    with pytest.raises(OtherMarksError, match="a o-> b"):
        size(_CoreGraph([("a", "b", "o>")]).edges)
    with pytest.raises(MecSizeError, match="directed cycle"):
        size(_CoreGraph([("a", "b", "->"), ("b", "a", "->")]))


def test_a_view_that_leads_to_no_other_has_the_data_that_it_shows():
    class View(nx.classes.reportviews.OutEdgeDataView):
        def __getstate__(self):
            return {}

    edges = collider(dir="none").edges
    assert spelled(read_object(View(edges, data=True)).graph) == "a-c b-c"
    assert spelled(read_object(View(edges)).graph) == "a>c b>c"
