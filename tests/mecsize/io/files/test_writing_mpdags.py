"""What is written reads back as the same DAGs, or else comes with a warning that says how."""

import warnings
from itertools import chain

import pytest
from support.classes import all_small, seeded
from support.texts import read_error, readings

import mecsize
from mecsize import MecSizeError, MecSizeWarning, NoExtensionError, NotEssentialError
from mecsize.io.files.writing import graph_text
from mecsize.io.formats.registry import WRITERS

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

CHAIN = "nodes: a, b, c, alone\ntype: MPDAG\na -> b\nb -> c\n\n"


def cases():
    """Graphs, many with isolated vertices, and their DAGs by brute force."""
    return chain(all_small(3), all_small(4)[::23], *map(seeded, range(15)))


def as_text(dags):
    return {frozenset((str(u), str(v)) for u, v in dag) for dag in dags}


def dags_or_none(graph):
    try:
        return as_text(mecsize.dags(graph))
    except NotEssentialError:
        return None


def check(back, messages, graph, dags):
    """Returns what was lost: nothing, or else the DAGs became others or none."""
    found = dags_or_none(back)
    assert sorted(map(str, back.nodes)) == sorted(map(str, graph.nodes))
    assert len(messages) == (found != as_text(dags))
    if not messages:
        return "nothing"
    assert ("whole equivalence class" if found else "rejected") in messages[0]
    assert "mecsize.restrict with extensions=True" in messages[0]
    assert dags_or_none(mecsize.restrict(back, extensions=True)) == as_text(dags)
    return "others" if found else "none"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "graph").write_text(text, encoding="utf-8")
        return mecsize.read(tmp_path / "graph", **options)

    return read


@pytest.mark.parametrize("format", WRITERS)
def test_a_format_warns_exactly_when_it_loses_the_dags(format, read):
    lost = set()
    for graph, dags in cases():
        if format == "modelstring" and graph.undirected_edges:
            with pytest.raises(MecSizeError, match="cannot hold this graph"):
                graph_text(graph, format)
            continue
        messages = []
        lost.add(check(read(graph_text(graph, format, messages.append)), messages, graph, dags))
    expected = {"edges": {"nothing"}, "modelstring": {"nothing", "others"}}
    assert lost == expected.get(format, {"nothing", "others", "none"})


def test_so_does_to_networkx():
    lost = set()
    for graph, dags in cases():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            converted = graph.to_networkx()
        assert all((w.category, w.filename) == (MecSizeWarning, __file__) for w in caught)
        messages = [str(w.message) for w in caught]
        lost.add(check(mecsize.as_graph(converted), messages, graph, dags))
    assert lost == {"nothing", "others", "none"}


def test_every_function_that_makes_an_mpdag(read):
    path = mecsize.as_graph([("a", "b"), ("b", "c")], directed=False)
    made = [
        mecsize.restrict(path, tiers=[["a"], ["b"], ["c"]]),
        mecsize.restrict([("a", "b"), ("b", "c")], extensions=True),
        mecsize.repair(path, required=[("b", "a")]).graph,
        *(graph for graph, _ in mecsize.outcomes(path, [["a"]])),
    ]
    for graph in made:
        assert dags_or_none(read(graph_text(graph))) == dags_or_none(graph)
        with pytest.warns(MecSizeWarning, match="the format dot cannot record"):
            graph_text(graph, "dot")
    assert "MPDAG" not in graph_text(mecsize.restrict(path))


@pytest.mark.parametrize("options", [{}, {"format": "edges"}, {"directed": True}])
def test_the_graph_that_is_read_is_as_restrict_makes_it(read, options):
    graph = read(CHAIN, **options)
    assert graph_text(graph) == CHAIN
    assert mecsize.size(graph) == mecsize.size(mecsize.as_graph(graph, nodes="cz")) == 1
    assert mecsize.size(mecsize.repair(graph)) == 1
    assert mecsize.size(mecsize.essential_graph(graph)) == 3
    assert repr(mecsize.draw(graph)) == "<mecsize.Drawing: Background knowledge leaves 1 of 3 DAGs>"
    with pytest.raises(mecsize.KnowledgeError):
        mecsize.restrict(graph, required=[("b", "a")])


def test_an_edited_file_is_closed_under_meeks_rules(read):
    graph = read("nodes: a, b, c\nType: mpdag  # mine\na -> b\nb -- c\n")
    assert (graph.directed_edges, mecsize.size(graph)) == ([("a", "b"), ("b", "c")], 1)


@pytest.mark.parametrize("edges", ["a -> b -> c -> a", "a -- b -- c -- d -- a"])
def test_one_without_a_dag_is_diagnosed(edges):
    assert "cycle" in str(read_error(f"nodes: a\ntype: MPDAG\n{edges}\n", NoExtensionError))


def test_the_line_is_for_one_graph_of_a_file():
    plain = CHAIN.replace("type: MPDAG\n", "")
    assert [mecsize.size(r.graph) for r in readings(CHAIN + plain + CHAIN)] == [1, 3, 1]
    assert "put it below the line 'nodes:'" in str(read_error(plain + "type: MPDAG\n" + plain))


def test_a_vertex_with_the_name_of_the_line_is_a_vertex(read):
    graph = mecsize.as_graph([("type: MPDAG", "b"), ("b", "c")])
    assert mecsize.size(read(graph_text(graph))) == 3


def test_an_unknown_format():
    with pytest.raises(MecSizeError, match="format must be one of"):
        graph_text(mecsize.as_graph([("a", "b")]), "bif")
