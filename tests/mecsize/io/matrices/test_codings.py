import numpy as np
import pytest
from support.texts import counted, drawn, read_error

from mecsize import AmbiguousInputError, MecSizeError, OtherMarksError


def text(*rows):
    return "\n".join(" ".join(map(str, row)) for row in rows)


@pytest.mark.parametrize(
    ("format", "rows"),
    [
        (None, [[0, 1, 0], [0, 0, 1], [0, 1, 0]]),
        (None, [[0, -0.3, 0], [0, 0, 2], [0, 2, 0]]),
        ("pcalg", [[0, 0, 0], [1, 0, 1], [0, 1, 0]]),
        ("pcalg", [[0, 0, 0], [-0.7, 0, 1], [0, 1, 0]]),
        (None, [[0, -1, 0], [1, 0, -1], [0, -1, 0]]),
        ("causal-learn", [[0, -1, 0], [1, 0, -1], [0, -1, 0]]),
        (None, [[0, 2, 0], [3, 0, 3], [0, 3, 0]]),
        ("pcalg", [[0, 2, 0], [3, 0, 3], [0, 3, 0]]),
    ],
)
def test_each_coding(format, rows):
    assert drawn(text(*rows), format=format) == "1>2 2-3"


@pytest.mark.parametrize(
    ("format", "rows", "mark"),
    [
        (None, [[0, -1, 0], [1, 0, 1], [0, 1, 0]], "<->"),
        ("causal-learn", [[0, 0, 0], [0, 0, 1], [0, 1, 0]], "<->"),
        (None, [[0, -1, 0], [1, 0, 2], [0, 1, 0]], "o->"),
        (None, [[0, -1, 0], [1, 0, 4], [0, 5, 0]], "+-+"),
        (None, [[0, 0, 0], [0, 0, 2], [0, 2, 0]], "2"),
        ("pcalg", [[0, 1, 0], [0, 0, 2], [0, 2, 0]], "2"),
        (None, [[0, 2, 0], [3, 0, 2], [0, 1, 0]], "o->"),
        (None, [[0, 1, 0], [0, 0, np.nan], [0, np.nan, 0]], "NaN"),
    ],
)
def test_other_marks_in_each_coding(format, rows, mark):
    error = read_error(text(*rows), OtherMarksError, format=format)
    assert (error.witness["edge"], error.witness["mark"]) == ((2, 3), mark)


def test_the_format_matrix_takes_every_value_as_a_weight():
    assert counted(text([0, 2, 0], [2, 0, -1], [0, 1, 0]), format="matrix") == (3, "")


def test_a_lone_minus_one_is_a_weight_with_a_warning_on_gcastle():
    size, warned = counted(text([0, -1, 0], [0, 0, 0], [0, -1, 0]))
    assert size == 1
    assert "gCastle" in warned


def test_a_matrix_only_partly_in_causal_learns_coding_is_rejected():
    rows = text([0, -1, 0], [1, 0, -1], [0, 0, 0])
    assert "row 2, column 3" in str(read_error(rows, AmbiguousInputError))
    assert read_error(rows, MecSizeError, format="causal-learn").witness["edge"] == (2, 3)


def test_unthresholded_weights_warn():
    assert "different weights" in counted(text([0, 0.9, 0], [0.001, 0, 0], [0, 0, 0]))[1]
