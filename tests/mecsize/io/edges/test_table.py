"""A table of edges means the same as a frame and as a file."""

import networkx as nx
import pandas as pd
import pytest
from support.texts import counted, spelled

import mecsize
from mecsize.io.ambiguity import resolve
from mecsize.io.edges.table import read_columns

ENDS = {"from": ["a", "b"], "to": ["c", "c"]}


def as_frame(table, directed=None):
    warned = []
    reading = read_columns(list(table), list(table.values()), directed, None)
    return resolve(reading, mecsize.size, warned.append), "\n".join(warned)


@pytest.mark.parametrize(
    ("table", "size", "words"),
    [
        (ENDS, 1, ""),
        ({"to": ["a", "b"], "from": ["c", "c"]}, 3, ""),
        (
            nx.to_pandas_edgelist(nx.Graph({"a": "c", "b": "c"}).to_directed()).to_dict("list"),
            3,
            "",
        ),
        ({"source": ["a", "b"], "target": ["c", "c"]}, 1, "directed=False"),
        (ENDS | {"directed": [False, False]}, 3, ""),
        (ENDS | {"type": ["---", "---"]}, 3, ""),
        (ENDS | {"at from": ["TAIL", "TAIL"], "at to": ["ARROW", "ARROW"]}, 1, ""),
        (ENDS | {"weight": [0.5, -2.0]}, 1, "ignored: weight"),
        ({"id": [5, 0]} | ENDS, 1, ""),
    ],
)
def test_frame_and_file_agree(table, size, words):
    found, warned = as_frame(table)
    assert (found, warned) == counted(pd.DataFrame(table).to_csv(index=False))
    assert (found, words in warned, bool(warned)) == (size, True, bool(words))


def test_the_labels_of_a_frame_are_never_warned_about():
    assert as_frame({"from": ["Age", "b"], "to": ["NA", "age"]}) == (4, "")


def test_a_frame_keeps_its_labels_and_without_headings_holds_arcs():
    reading = read_columns([0, 1], [[1, (2, 3)], ["**c**", "**c**"]], None, [0])
    assert reading.graph.nodes == (0, 1, "**c**", (2, 3))
    assert (spelled(reading.graph), reading.alternatives) == ("(2, 3)>**c** 0 1>**c**", ())


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"height": [1.62, 1.8, 1.75], "weight": [60.5, 80.0, 71.2]}, "measurements"),
        ({"x": [1, 2, 3, 4], "y": [5, 3, 1, 2], "z": [2, 2, 7, 1]}, "3 columns"),
        ({"x": ["a", "b"]}, "1 column"),
        (ENDS | {"weight": [1, 0]}, "other than 0"),
        (ENDS | {"directed": [True, None]}, "TRUE or FALSE"),
        ({"from": ["a", None], "to": ["b", "c"]}, "missing value"),
        ({"from": ["a", ["b"]], "to": ["b", "c"]}, "hashable"),
    ],
)
def test_frames_that_are_no_table_of_edges(table, words):
    with pytest.raises(mecsize.MecSizeError, match=words):
        as_frame(table)


def test_fractions_may_name_vertices_once_the_user_says_so():
    assert as_frame({0: [0.5, 1.5], 1: [2.5, 2.5]}, directed=False)[0] == 3


def test_whole_numbers_that_seldom_recur_may_be_data():
    data = {"height": list(range(160, 190, 3)), "weight": list(range(60, 90, 3))}
    assert "may be data" in as_frame(data)[1]
    assert as_frame({0: list(range(0, 20, 2)), 1: list(range(1, 20, 2))}) == (1024, "")
