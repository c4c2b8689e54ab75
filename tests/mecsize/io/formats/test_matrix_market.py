import io

import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite
from support.texts import counted, drawn, read_error, readings

from mecsize import LimitError, OtherMarksError

BANNER = "%%MatrixMarket matrix coordinate integer general\n"
COLLIDER = np.array([[0, 1, 0, 0], [0, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0]])


def written(matrix, **options):
    mmwrite(file := io.BytesIO(), matrix, comment="two\nlines", **options)
    return file.getvalue()


@pytest.mark.parametrize("layout", [np.array, sparse.coo_matrix])
@pytest.mark.parametrize(
    ("matrix", "symmetry", "graph"),
    [
        (COLLIDER, "general", "1>2 3>2 4"),
        (COLLIDER * -0.25, "general", "1>2 3>2 4"),
        (COLLIDER.astype("uint64"), "general", "1>2 3>2 4"),
        (COLLIDER + COLLIDER.T, "symmetric", "1-2 2-3 4"),
        (COLLIDER.T - COLLIDER, "skew-symmetric", "1>2 3>2 4"),  # causal-learn's coding
        (COLLIDER * 0, "symmetric", "1 2 3 4"),
    ],
)
def test_what_scipy_writes(layout, matrix, symmetry, graph):
    assert drawn(written(layout(matrix), symmetry=symmetry)) == graph


def test_a_pattern_in_either_direction():
    text = written(sparse.coo_matrix(COLLIDER), field="pattern")
    assert readings(text)[0].format == "mtx"
    size, warned = counted(text)
    assert (size, "transpose" in warned) == (1, True)
    assert counted(text, format="matrix") == (1, "")
    assert counted(text, format="pcalg") == (3, "")


def test_remarks_may_stand_above_the_banner():
    assert drawn(f"% mine\n\n%%\n{BANNER}2 2 1\n1 2 1\n") == "1>2"


def test_a_lone_2_is_an_undirected_edge_as_in_gadjid():
    assert counted(BANNER + "3 3 2\n1 2 2\n2 3 2\n") == (3, "")
    text = BANNER + "3 3 2\n1 2 2\n3 2 2\n"
    size, warned = counted(text)
    assert (drawn(text), size, "as a weight" in warned) == ("1-2 2-3", 3, True)
    assert counted(text, format="matrix") == (1, "")
    assert drawn(BANNER + "3 3 2\n1 2 2\n3 2 3\n") == "1>2 3>2"


def test_a_2_both_ways_is_the_mark_that_it_is_in_any_matrix():
    read_error(BANNER + "2 2 2\n1 2 2\n2 1 2\n", OtherMarksError)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (BANNER + "3 3 2\n1 2 1\n", "cut short"),
        (BANNER + "3 3 1\n1 2 1\n2 3 1\n", "only the 1 entries"),
        (BANNER + f"3 3 {10**18}\n1 2 1\n", "cut short"),
        (BANNER + "3 4 0\n", "3 by 4"),
        (BANNER + "3 3\n", "rows, columns and entries"),
        (BANNER + "3 3 1\n0 1 1\n", "from 1 to 3"),
        (BANNER + "3 3 1\n1 2\n", "and a value"),
        (BANNER + "3 3 2\n1 2 1\n1 2 -1\n", "two values"),
        (BANNER.replace("integer", "complex") + "3 3 0\n", "complex"),
        (BANNER.replace("coordinate", "array") + "5000000 5000000\n0\n", "cut short"),
    ],
)
def test_errors(text, cause):
    assert cause in str(read_error(text))


def test_a_claim_of_too_many_rows():
    read_error(BANNER + f"{10**12} {10**12} 0\n", LimitError)
