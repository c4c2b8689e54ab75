"""What counts as a missing value depends on whether a name or a number is expected."""

import pytest
from support.texts import counted, drawn, read_error

from mecsize import OtherMarksError


def matrix_with(cell):
    return f",a,b,c\na,0,1,{cell}\nb,0,0,0\nc,0,1,0\n"


@pytest.mark.parametrize("word", ["NA", "NaN", "n/a", "<NA>", "None", "NULL"])
def test_the_usual_spellings_are_missing_as_names_and_as_cells(word):
    assert "not as a missing value" in counted(f"from,to\na,b\n{word},b\n")[1]
    assert read_error(matrix_with(word), OtherMarksError).witness["edge"] == ("a", "c")


@pytest.mark.parametrize("name", ["Na", "NAT", "Nil"])
def test_real_names_differ_from_them_in_case(name):
    assert counted(f"from,to\na,b\n{name},b\n") == (1, "")


def test_a_dot_in_a_matrix_is_zero_and_minus_one_is_a_weight():
    assert drawn(matrix_with("."), format="matrix") == "a>b c>b"
    assert drawn(matrix_with("-1"), format="matrix") == "a>b a>c c>b"
