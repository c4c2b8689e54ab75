"""Matrices out and back in, stacks of them, and the forms that `to` names."""

import warnings

import networkx as nx
import numpy
import pandas
import pytest
from support import classes, oracle

import mecsize
from mecsize import MecSizeError, MecSizeWarning, NotEssentialError
from mecsize.graphs.graph import origin_of

FORMATS = pytest.mark.parametrize("format", ["matrix", "pcalg", "causal-learn"])
CHAIN = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
COLLIDER = [[0, 1, 0], [0, 0, 0], [0, 1, 0]]
INVALID = [[0, 1, 0], [0, 0, 1], [0, 1, 0]]


def edges(graph):
    return set(graph.directed_edges), set(map(frozenset, graph.undirected_edges))


def whole_classes():
    return [(graph, dags) for graph, dags in classes.all_small() if origin_of(graph) is None]


@FORMATS
@pytest.mark.parametrize("n", range(4))
def test_every_small_graph_comes_back_with_its_edges_and_order(format, n):
    for arcs in oracle.all_graphs(n):
        graph = mecsize.as_graph(sorted(arcs), format="edges", directed=True, nodes=range(n))
        back = mecsize.as_graph(graph.to_numpy(format), format=format)
        assert (back.nodes, edges(back)) == (graph.nodes, edges(graph))


@FORMATS
@pytest.mark.parametrize(
    "nodes", [list("dbca"), [3, 1, 0, 2], [2.5, 1, "1", ("a", 0)], [(1, 0), (0, 0), (0, 1), (1, 1)]]
)
def test_a_frame_keeps_the_labels_too(format, nodes):
    a, b, c, _ = nodes
    graph = mecsize.as_graph([(c, a), (a, b), (b, a)], format="edges", nodes=nodes)
    back = mecsize.as_graph(graph.to_pandas(format), format=format)
    assert (repr(back.nodes), edges(back)) == (repr(graph.nodes), edges(graph))
    again = mecsize.as_graph(graph.to_numpy(format), format=format, nodes=nodes)
    assert edges(again) == edges(graph)


def test_the_codes_are_those_of_each_tool():
    from causallearn.graph.GeneralGraph import GeneralGraph
    from causallearn.graph.GraphNode import GraphNode

    theirs = GeneralGraph([GraphNode("a"), GraphNode("b")])
    theirs.add_directed_edge(*theirs.nodes)
    graph = mecsize.as_graph([("a", "b")])
    assert graph.to_numpy("causal-learn").tolist() == theirs.graph.tolist()
    assert graph.to_numpy().tolist() == nx.to_numpy_array(nx.DiGraph([("a", "b")])).tolist()
    assert graph.to_numpy("pcalg").tolist() == [[0, 0], [1, 0]]  # amat.cpdag's own example


def test_an_mpdag_warns_at_the_callers_line():
    mpdag = mecsize.restrict([(0, 1), (1, 2)], required=[(1, 0)])
    for convert in mpdag.to_numpy, mpdag.to_pandas:
        with pytest.warns(MecSizeWarning, match="MPDAG") as caught:
            convert()
        assert [each.filename for each in caught] == [__file__]


@pytest.mark.parametrize("seed", range(6))
def test_dags_and_samples_are_the_same_in_every_form(seed):
    for graph, _ in classes.seeded(seed):
        for call in (
            lambda g, to: mecsize.dags(g, to=to),
            lambda g, to: mecsize.sample(g, 9, 1, to=to),
        ):
            forms = [list(call(graph, to)) for to in ("pairs", "networkx", "numpy", "pandas")]
            for pairs, digraph, matrix, frame in zip(*forms, strict=True):
                assert (tuple(digraph), set(digraph.edges)) == (graph.nodes, set(pairs))
                assert matrix.tolist() == nx.to_numpy_array(digraph).tolist()
                assert frame.equals(nx.to_pandas_adjacency(digraph, dtype=numpy.int64))


def test_isolated_vertices_and_their_order_are_kept():
    graph = mecsize.as_graph([("b", "a")], nodes=["z", "b", "a"])
    assert [list(dag) for dag in mecsize.dags(graph, to="networkx")] == [["z", "b", "a"]] * 2
    wanted = [[0, 0, 0], [0, 0, 1], [0, 1, 0]]
    assert mecsize.essential_graph(graph, to="numpy").tolist() == wanted
    frame = mecsize.essential_graph(graph, to="pandas")
    assert frame.equals(pandas.DataFrame(wanted, list("zba"), list("zba")))
    triangle = mecsize.as_graph([[0, 1, 1], [0, 0, 1], [1, 1, 0]], format="matrix")
    assert len(list(mecsize.dags(triangle, extensions=True, to="numpy"))) == 3


@FORMATS
@pytest.mark.parametrize("layout", ["C", "F", "strided", "float32", "bool", "list", "generator"])
def test_sizes_equal_brute_force(format, layout):
    cases = whole_classes()
    cases += [
        (mecsize.as_graph(min(dags), format="edges", nodes=range(4)), dags) for _, dags in cases
    ]
    stack = numpy.array([graph.to_numpy(format) for graph, _ in cases])
    given = {
        "C": stack,
        "F": numpy.asfortranarray(stack),
        "strided": numpy.repeat(stack, 2, axis=0)[::2],
        "float32": stack.astype("float32"),
        "bool": stack.astype("int8" if format == "causal-learn" else bool),
        "list": stack.tolist(),
        "generator": (matrix for matrix in stack),
    }[layout]
    assert mecsize.sizes(given, format=format) == [len(dags) for _, dags in cases]


def test_sizes_take_any_graphs_and_give_exact_integers():
    assert mecsize.sizes([[(0, 1)], nx.path_graph(4), mecsize.as_graph([(0, 1), (2, 1)])]) == [
        2,
        4,
        1,
    ]
    complete = numpy.ones((2, 30, 30)) - numpy.eye(30)
    assert mecsize.sizes(complete) == [265252859812191058636308480000000] * 2
    assert mecsize.sizes(numpy.zeros((0, 5, 5))) == mecsize.sizes([]) == []
    assert mecsize.sizes(numpy.zeros((2, 0, 0))) == [1, 1]


@pytest.mark.parametrize("hold", [numpy.array, lambda stack: list(map(numpy.array, stack))])
def test_sizes_warn_once_of_the_direction(hold):
    with pytest.warns(MecSizeWarning, match="first at graph 1: ") as caught:
        assert mecsize.sizes(hold([CHAIN, COLLIDER, COLLIDER, CHAIN])) == [3, 1, 1, 3]
    assert [each.filename for each in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert mecsize.sizes(hold([CHAIN, CHAIN])) == [3, 3]
        assert mecsize.sizes(hold([CHAIN, COLLIDER]), format="pcalg") == [3, 3]


def test_a_stack_of_cpdags_warns_exactly_if_a_loop_would():
    for graph, _ in whole_classes():
        matrix = graph.to_numpy()
        with warnings.catch_warnings(record=True, action="always") as caught:
            size = mecsize.size(matrix)
            alone = len(caught)
            assert mecsize.sizes(matrix[None]) == [size]
        assert len(caught) == 2 * alone


def test_one_matrix_of_causal_learn_decides_for_the_whole_stack():
    bidirected, undirected = [[0, 1], [1, 0]], [[0, -1], [-1, 0]]
    assert mecsize.sizes(numpy.array([[[0, 0], [0, 0]], undirected])) == [1, 2]
    with pytest.raises(MecSizeError, match=r"^graph 0: .*bidirected"):
        mecsize.sizes(numpy.array([bidirected, undirected]))


@pytest.mark.parametrize("hold", [numpy.array, list])
def test_an_invalid_graph_is_named_by_its_position(hold):
    with pytest.raises(NotEssentialError, match=r"^graph 2: ") as caught:
        mecsize.sizes(hold([CHAIN, CHAIN, INVALID, CHAIN]), format="matrix")
    assert caught.value.witness["position"] == 2
    for cell in numpy.nan, 1:  # a missing value, and a loop
        damaged = numpy.array([CHAIN, CHAIN], float)
        damaged[1, 0, 0] = cell
        with pytest.raises(MecSizeError, match=r"^graph 1: "):
            mecsize.sizes(hold(damaged))


def test_one_graph_and_many_are_not_confused():
    for one in numpy.array(CHAIN), nx.path_graph(3), "graph.txt", mecsize.as_graph([(0, 1)]), 3:
        with pytest.raises(MecSizeError, match=r"use mecsize\.size$"):
            mecsize.sizes(one)
    with pytest.raises(MecSizeError, match=r"use mecsize\.sizes"):
        mecsize.size(numpy.array([CHAIN, CHAIN]))
