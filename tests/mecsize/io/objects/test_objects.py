import subprocess
import sys
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from support.texts import spelled

from mecsize import (
    AmbiguousInputError,
    LimitError,
    MecSizeError,
    MecSizeWarning,
    OtherMarksError,
    as_graph,
    size,
)
from mecsize.api.support.readings import as_undirected

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

ARCS = [(0, 1), (1, 2), (2, 3)]
PATH = [[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [0, 0, 0, 0]]
COLLIDER = np.array([[0, 1, 0], [0, 0, 0], [0, 1, 0]])


@pytest.mark.parametrize(
    "make",
    [
        list,
        tuple,
        set,
        iter,
        np.array,
        pd.DataFrame,
        nx.DiGraph,
        nx.MultiDiGraph,
        lambda arcs: nx.DiGraph(arcs).edges,
        lambda arcs: [list(arc) for arc in arcs],
        lambda arcs: list(np.array(arcs)),
        lambda arcs: dict(arcs).items(),
        lambda arcs: pd.Series(arcs),
        lambda arcs: pd.DataFrame(np.fliplr(arcs), columns=["To", "From"]),
    ],
)
def test_pairs_are_arcs(make):
    assert spelled(as_graph(make(ARCS))) == "0>1 1>2 2>3"


@pytest.mark.parametrize(
    "make",
    [
        nx.Graph,
        lambda arcs: nx.MultiGraph(arcs * 2),
        lambda arcs: nx.Graph(arcs).edges,
        lambda arcs: nx.Graph(arcs).edges(data=True),
        lambda arcs: nx.Graph(arcs).edges([1, 2]),
        lambda arcs: nx.MultiGraph(arcs).edges,
        lambda arcs: nx.MultiGraph(arcs).edges(),
        lambda arcs: [set(arc) for arc in arcs],
        lambda arcs: set(map(frozenset, arcs)),
    ],
)
@pytest.mark.parametrize("directed", [None, True, False])
def test_what_has_no_direction_is_always_undirected(make, directed):
    assert spelled(as_graph(make(ARCS), directed=directed)) == "0-1 1-2 2-3"


def test_directed_resolves_pairs_and_leaves_directed_edges_alone():
    assert spelled(as_graph(ARCS, directed=False)) == "0-1 1-2 2-3"
    with pytest.warns(MecSizeWarning, match="which stay"):
        assert as_graph(nx.DiGraph(ARCS), directed=False).directed_edges == ARCS


def test_where_only_an_undirected_graph_makes_sense():
    for pairs in (ARCS, iter(ARCS), np.array(ARCS), nx.Graph(ARCS).to_directed()):
        assert spelled(as_undirected(pairs)) == "0-1 1-2 2-3"
    for directed in (nx.DiGraph(ARCS), as_graph(ARCS), PATH):
        with pytest.raises(MecSizeError, match="edge 0 -> 1"):
            as_undirected(directed)


@pytest.mark.parametrize("graph", [[(0, 1)], nx.DiGraph([(0, 1)]), as_graph([(0, 1)])])
def test_nodes_add_vertices(graph):
    assert spelled(as_graph(graph, nodes=iter([5]))) == "0>1 5"


@pytest.mark.parametrize(
    "make",
    [
        list,
        np.array,
        pd.DataFrame,
        scipy.sparse.csr_matrix,
        scipy.sparse.lil_array,
        lambda rows: np.array(rows, dtype=bool),
        lambda rows: np.array(rows, dtype=object),
        lambda rows: np.array(rows) * -0.5,
        lambda rows: scipy.sparse.csr_matrix(rows).todense(),
        lambda rows: pd.DataFrame(rows, dtype="boolean"),
    ],
)
def test_a_square_is_a_matrix(make):
    assert spelled(as_graph(make(PATH))) == "0>1 1>2 2>3"
    assert spelled(as_graph(make(PATH), format="pcalg", nodes="abcd")) == "b>a c>b d>c"


def test_rows_given_as_tuples_need_the_format():
    rows = [tuple(row) for row in PATH]
    assert spelled(as_graph(rows, format="matrix")) == "0>1 1>2 2>3"
    with pytest.raises(MecSizeError, match="pair"):
        as_graph(rows)


def test_stored_zeros_of_a_sparse_matrix_are_no_edges():
    matrix = scipy.sparse.coo_array(([1, 0, 2, -2], ([0, 1, 2, 2], [1, 2, 0, 0])), shape=(3, 3))
    assert spelled(as_graph(matrix)) == "0>1 2"
    assert matrix.nnz == 4
    with pytest.raises(LimitError):
        as_graph(scipy.sparse.coo_array((10**12, 10**12)))


def test_frames_are_matched_by_label():
    frame = pd.DataFrame(PATH, index=list("abcd"), columns=list("abcd"))
    for variant in (frame[list("dbca")], frame.reset_index(), frame.reset_index(drop=True)):
        assert spelled(as_graph(variant)) == "a>b b>c c>d"
    names = ["cause", "effect"]
    assert spelled(as_graph(pd.DataFrame([[0, 1], [0, 0]], names, names))) == "cause>effect"
    assert spelled(as_graph(pd.DataFrame([[0, 1], [0, 0]], [7, 3], ["7", "3"]))) == "7>3"


def test_an_array_that_carries_its_names_as_gcastles_do():
    tensor = np.array(PATH).view(type("Tensor", (np.ndarray,), {"columns": pd.Index(list("abcd"))}))
    assert spelled(as_graph(tensor)) == "a>b b>c c>d"


@pytest.mark.parametrize("make", [list, np.array, pd.DataFrame])
def test_two_by_two(make):
    assert spelled(as_graph(make([[0, 1], [0, 0]]))) == "0>1"
    assert spelled(as_graph(make([[0, -1], [1, 0]]))) == "0>1"
    assert spelled(as_graph(make([[0, 1], [1, 2]]))) == "0>1 1>2"
    assert spelled(as_graph(make([["0", "a"], ["b", "0"]]))) == "0>a b>0"
    with pytest.raises(AmbiguousInputError, match='format="matrix" or format="edges"'):
        as_graph(make([[0, 1], [2, 0]]))
    assert size(as_graph(make([[0, 1], [2, 0]]), format="edges")) == 3


def test_the_warning_on_the_transpose_points_at_the_caller():
    with pytest.warns(MecSizeWarning, match='format="pcalg"') as caught:
        assert size(COLLIDER) == 1
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert size(as_graph(COLLIDER, format="matrix")) == 1


@pytest.mark.parametrize(
    "matrix",
    [
        np.array([[0, np.nan], [0, 0]]),
        [[0, None, 0], [0, 0, 0], [0, 0, 0]],
        pd.DataFrame([[0, pd.NA, 0], [0, 0, 0], [0, 0, 0]], dtype="Int64"),
        scipy.sparse.csr_array([[0, np.nan], [0, 0]]),
    ],
)
def test_missing_cells(matrix):
    with pytest.raises(OtherMarksError) as raised:
        as_graph(matrix)
    assert raised.value.witness["edge"] == (0, 1)


@pytest.mark.parametrize(
    ("obj", "options", "words"),
    [
        ("graph.txt", {}, "mecsize.read"),
        ({(0, 1): 0.5}, {}, "networkx.DiGraph"),
        (None, {}, "NoneType"),
        (["ab", "bc"], {}, "pair"),
        ([{1}], {}, "pair"),
        (np.zeros((2, 5)), {}, "(2, 5)"),
        (np.zeros((2, 2, 2)), {}, "(2, 2, 2)"),
        (np.array(1), {}, "()"),
        ((COLLIDER, -12.5), {}, "matrix alone"),
        ([[0, 1, 0], [0, 0], [0, 0, 0]], {}, "row 1"),
        (np.array([["0"] * 3] * 3), {}, "not a number"),
        (pd.DataFrame({"from": ["a"], "to": [None]}), {}, "missing value"),
        (PATH, {"nodes": "abc"}, "3 nodes"),
        (PATH, {"nodes": "abca"}, "named a"),
        (PATH, {"nodes": [[1], [2], [3], [4]]}, "hashable"),
        (ARCS, {"nodes": 4}, "iterable"),
        (ARCS, {"format": "dot"}, "one of"),
        (ARCS, {"directed": "no"}, "True, False or None"),
        (nx.DiGraph(ARCS), {"format": "pcalg"}, "DiGraph"),
    ],
)
def test_what_is_no_graph_is_rejected_with_advice(obj, options, words):
    with pytest.raises(MecSizeError) as raised:
        as_graph(obj, **options)
    assert words in str(raised.value)


def test_no_library_is_imported_to_recognise_its_objects():
    code = (
        "import sys, mecsize; mecsize.as_graph([[0, 1], [1, 2]]); mecsize.as_graph({(0, 1)});"
        "print({'networkx', 'numpy', 'scipy', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
