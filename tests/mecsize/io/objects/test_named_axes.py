"""Frames whose axes have names, and lists that mix arcs with edges."""

import io

import pandas as pd
import polars as pl
import pytest

import mecsize
from mecsize import MecSizeWarning, as_graph

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

ARCS = [("a", "c"), ("b", "c"), ("c", "d")]
TABLE = pd.DataFrame(ARCS, columns=["from", "to"])


def arcs_of(held):
    graph = as_graph(held)
    return {
        *graph.directed_edges,
        *graph.undirected_edges,
        *(edge[::-1] for edge in graph.undirected_edges),
    }


@pytest.mark.parametrize("names", [("from", "to"), ("Source", "Target"), ("parent", "child")])
@pytest.mark.parametrize(
    "arcs",
    [
        ARCS,
        [("a", "b"), ("b", "a"), ("a", "c"), ("c", "d"), ("d", "c")],  # the same labels
        [("a", "c"), ("b", "d")],  # square, with other labels
        [(0, "x"), (1, "y")],
        [(0, 1), (1, 2), (2, 0)],
    ],
)
def test_a_cross_tabulation_goes_by_its_axes(arcs, names):
    tails, heads = (column for _, column in pd.DataFrame(arcs, columns=names).items())
    assert arcs_of(pd.crosstab(tails, heads)) == arcs_of(pd.crosstab(heads, tails)) == set(arcs)


def test_a_square_one_that_was_saved_keeps_the_name_of_its_rows():
    square = pd.crosstab(TABLE["to"], TABLE["from"]).reindex(
        index=list("abcd"), columns=list("abcd"), fill_value=0
    )
    text = square.to_csv()
    saved = pd.read_csv(io.StringIO(text)), pd.read_csv(io.StringIO(text), index_col=0)
    for held in square, square.T, *saved, pl.read_csv(io.StringIO(text)):
        assert arcs_of(held) == set(ARCS)
        assert mecsize.ancestor_probability(held, "a", "d") == 1
    assert (
        as_graph(square, "matrix").directed_edges
        == as_graph(square.T, "pcalg").directed_edges
        != ARCS
    )
    with pytest.warns(MecSizeWarning, match="transpose"):
        mecsize.ancestor_probability(square.rename_axis(index="u", columns="v"), "a", "d")


def test_so_does_one_whose_rows_and_columns_differ():
    for arcs in [("a", "c"), ("b", "d")], [("a", "b"), ("b", "c")], ARCS[:2]:
        table = pd.DataFrame(arcs, columns=["from", "to"])
        text = pd.crosstab(table["to"], table["from"]).to_csv()
        assert arcs_of(pd.read_csv(io.StringIO(text), index_col=0)) == set(arcs)


def test_nodes_with_a_frames_own_names_order_it():
    frame = pd.DataFrame([[0, 1, 0], [0, 0, 1], [0, 0, 0]], index=[*"abc"], columns=[*"abc"])
    with pytest.warns(MecSizeWarning, match="orders the vertices and renames none"):
        graph = as_graph(frame[["b", "c", "a"]], "matrix", nodes="cab")
    assert (graph.nodes, sorted(graph.directed_edges)) == (
        ("c", "a", "b"),
        [("a", "b"), ("b", "c")],
    )
    assert as_graph(frame, "matrix", nodes="zyx").directed_edges == [("z", "y"), ("y", "x")]
    numbered = pd.DataFrame(frame.to_numpy())
    assert as_graph(numbered, "matrix", nodes=[2, 0, 1]).directed_edges == [(2, 0), (0, 1)]


PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame(PATH, index=[*"abc"], columns=[*"abc"]),
        pd.DataFrame(PATH, columns=[*"abc"]),
        pl.DataFrame(PATH, schema=[*"abc"], orient="row"),
    ],
)
def test_it_warns_only_if_renaming_differs_and_both_can_be_asked_for(frame):
    ordered = {("a", "b"), ("b", "a"), ("b", "c"), ("c", "b")}
    with pytest.warns(MecSizeWarning, match="would give another graph"):
        assert arcs_of(as_graph(frame, nodes="bac")) == ordered
    for nodes in "abc", "cba":
        assert arcs_of(as_graph(frame, nodes=nodes)) == ordered
    graph = as_graph(as_graph(frame), nodes="bac")
    assert (graph.nodes, arcs_of(graph)) == (("b", "a", "c"), ordered)
    assert as_graph(frame.to_numpy(), nodes="bac").undirected_edges == [("b", "a"), ("a", "c")]


def test_labels_that_count_are_renamed_with_a_warning_unless_they_are_the_default():
    numbered = pd.DataFrame(PATH)
    assert as_graph(numbered, nodes=[1, 0, 2]).undirected_edges == [(1, 0), (0, 2)]
    for frame, nodes in (
        (numbered.rename_axis(index="from", columns="to"), [1, 0, 2]),
        (pd.DataFrame(PATH, index=[1, 2, 3], columns=[1, 2, 3]), [2, 1, 3]),
    ):
        with pytest.warns(MecSizeWarning, match="so it renames the rows"):
            assert as_graph(frame, nodes=nodes).undirected_edges == [
                tuple(nodes[:2]),
                tuple(nodes[1:]),
            ]


@pytest.mark.parametrize("labels", [[0, 1, 2, 3], [1, 2, 3, 4], [*"abcd"]], ids=str)
@pytest.mark.parametrize("places", [[(0, 1), (1, 0)], [(0, 1), (1, 2), (2, 0)], [(0, 1)]], ids=str)
def test_nodes_adds_the_vertices_that_a_cross_tabulation_leaves_out(labels, places):
    arcs = [(labels[u], labels[v]) for u, v in places]
    table = pd.DataFrame(arcs, columns=["from", "to"])
    for frame in pd.crosstab(table["from"], table["to"]), pd.crosstab(table["to"], table["from"]):
        for nodes in labels, labels[::-1], labels[-1:]:
            graph = as_graph(frame, nodes=nodes)
            assert (list(graph.nodes[: len(nodes)]), arcs_of(graph)) == (nodes, set(arcs))


def test_and_to_a_labelled_matrix_if_it_has_all_the_labels():
    frame = pd.DataFrame(PATH, index=[*"abc"], columns=[*"abc"])
    assert as_graph(frame[[*"cab"]], nodes="zabc").undirected_edges == [("a", "b"), ("b", "c")]
    for held, nodes in (frame, "abyz"), (pd.DataFrame(PATH), range(4)):
        with pytest.raises(mecsize.MecSizeError, match="3 rows, but there are 4 nodes"):
            as_graph(held, nodes=nodes)


def test_named_axes_leave_causal_learns_codes_alone():
    codes = pd.DataFrame([[0, -1], [1, 0]], index=["a", "b"], columns=["a", "b"])
    assert as_graph(codes.rename_axis(index="from", columns="to")).directed_edges == [("a", "b")]


def test_a_table_of_edges_with_named_axes():
    named = TABLE.rename_axis(index="edge", columns="end")
    for held in (
        named,
        named[["to", "from"]],
        named.set_axis(["u", "v"], axis=1).rename_axis(columns="end"),
    ):
        assert arcs_of(held) == set(ARCS)
    numbered = pd.DataFrame([(0, 2), (1, 2), (2, 3)], columns=["from", "to"])
    assert arcs_of(numbered.rename_axis(index="edge", columns="end")) == {(0, 2), (1, 2), (2, 3)}


@pytest.mark.parametrize("ends", ["from", "to", ["to", "from"]], ids=str)
def test_a_table_of_edges_with_ends_in_its_index(ends):
    assert arcs_of(TABLE.set_index(ends)) == set(ARCS)


@pytest.mark.parametrize("kind", [list, tuple, iter])
@pytest.mark.parametrize("step", [1, -1])
def test_a_list_that_mixes_arcs_and_sets(kind, step):
    for items in [(0, 2), (1, 2), {3, 4}], [[0, 2], (1, 2), frozenset((3, 4))]:
        graph = as_graph(kind(items[::step]))
        assert (sorted(graph.directed_edges), graph.undirected_edges) == (
            [(0, 2), (1, 2)],
            [(3, 4)],
        )
        assert mecsize.size(kind(items[::step])) == 2
        assert len(list(mecsize.dags(kind(items[::step])))) == 2
