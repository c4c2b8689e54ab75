import io

import numpy as np
import pandas as pd
import pytest
from support.texts import counted, drawn, read_error

from mecsize import AmbiguousInputError, MecSizeError, NoExtensionError, OtherMarksError

PATH = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]


@pytest.mark.parametrize(
    "text",
    [
        '"","A","B","C"\n"A",0,1,0\n"B",0,0,1\n"C",0,0,0',
        '"A" "B" "C"\n"A" 0 1 0\n"B" 0 0 1\n"C" 0 0 0',
        '"A","B","C"\n0,1,0\n0,0,1\n0,0,0',
        '"";"A";"B";"C"\n"A";0;0,5;0\n"B";0;0;-1,25\n"C";0;0;0',
        '"","A","B","C"\n"1",FALSE,TRUE,FALSE\n"2",FALSE,FALSE,TRUE\n"3",FALSE,FALSE,FALSE',
        "  A B C\nA . 1 .\nB . . 1\nC . . .",
        "A 0 1 0\nB 0 0 1\nC 0 0 0",
        "name,A,B,C\nC,0,0,0\nA,0,1,0\nB,0,0,1",
        "My model, run 2\n\n\tA\tB\tC\nA\t0\t1\t0\n\nB\t0\t0\t1\nC\t0\t0\t0\n\t\t\t",
        "Model,,,,,\n,,A,B,C,\n,A,0,1,0,\n,B,0,0,1,\n,C,0,0,0,\n,,,,,",
    ],
)
def test_named_matrices(text):
    assert drawn(text) == "A>B B>C"


@pytest.mark.parametrize("options", [{}, {"fmt": "%d", "delimiter": ","}, {"header": "run 1"}])
def test_savetxt_numbers_the_rows_from_one(options):
    file = io.StringIO()
    np.savetxt(file, PATH, **options)
    assert drawn(file.getvalue()) == "1>2 2>3"


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("names", [[0, 1, 2], [1, 2, 3], [7, 20, 300], ["source", "target", "x"]])
def test_names_that_look_like_data_or_headings(index, names):
    text = pd.DataFrame(PATH, index=names, columns=names).to_csv(index=index)
    assert drawn(text) == " ".join(sorted(["{}>{}".format(*names), "{1}>{2}".format(*names)]))


def test_two_vertices_with_numbers_for_names():
    assert drawn("1,2\n0,1\n0,0") == "1>2"
    assert drawn(",a,1\na,0,1\n1,0,0") == "a>1"


def test_columns_that_r_has_renamed_keep_the_names_of_the_rows():
    assert drawn('"","a.b","c"\n"a b",0,1\n"c",0,0') == "a b>c"


def test_labels_that_cannot_be_matched_are_rejected():
    assert "column x" in str(read_error(",b,x,c\na,0,1,0\nb,0,0,1\nc,0,0,0", MecSizeError))
    assert "named a" in str(read_error("a,b,a\n0,1,0\n0,0,1\n0,0,0", MecSizeError))


def test_the_transpose_warns_only_where_it_changes_the_answer():
    collider = "0 1 0\n0 0 0\n0 1 0"
    size, warned = counted(collider)
    assert size == 1
    assert 'format="pcalg"' in warned
    assert counted(collider, format="matrix") == (1, "")
    assert counted(collider, format="pcalg") == (3, "")
    assert counted("0 1 0\n0 0 1\n0 0 0") == (3, "")


def test_two_by_two_may_be_pairs():
    assert counted("0 1\n0 0") == counted("0 1\n1 0") == counted("0 -1\n1 0") == (2, "")
    assert drawn("1 2\n2 3") == "1>2 2>3"
    assert drawn("0 -1\n1 0", directed=True) == "1>2"
    error = read_error("0 1\n2 0", AmbiguousInputError)
    assert error.witness["options"] == ["--format matrix", "--format edges"]
    assert counted("0 1\n2 0", format="matrix")[0] == 2
    assert counted("0 1\n2 0", format="edges")[0] == 3


@pytest.mark.parametrize("cell", ["NA", "nan", "NaN", ""])
def test_a_missing_cell_names_its_place(cell):
    error = read_error(f",a,b,c\na,0,1,{cell}\nb,0,0,1\nc,0,0,0", OtherMarksError)
    assert error.witness["edge"] == ("a", "c")
    assert "not a single class" in str(error)


def test_the_diagonal_holds_loops():
    assert read_error("0 1 0\n0 1 1\n0 0 0", NoExtensionError).witness["vertices"] == [2]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("0 1 1\n1 0 1", 2),
        ("0 1 0\n0 0 1\n0 0", 3),
        ("0,1,2\n0,1,0\n0,0,1", 3),
        (",a,b,c\na,0,1,0", 2),
        ("0 1 0 0\n0 0 x 0\n0 0 0 1\n0 0 0 0", 2),
        (",a,b,c\na,0,about 1,0\nb,0,0,1\nc,0,0,0", 2),
        ("0 1 0 0\n0", 2),
        ("a,b,c\nFalse", 2),
        ("x,y\n0.1,0.2\n0.3,0.4\n0.5,0.6", 4),
        ("a,b,c,d\n" * 40 + "1,2,3,4", 1),
        ("a,b,c,d\n" + "1,2,3,4\n" * 50, 6),
    ],
)
def test_what_is_not_a_square_of_numbers_is_rejected(text, line):
    assert read_error(text).witness["line"] == line


@pytest.mark.parametrize("first", ["NaN", "n/a", "#DIV/0!", "", "about 0"])
@pytest.mark.parametrize("rest", [",-1,0\n-1,0,-1\n0,-1,0\n", ",1,0\n1,0,1\n0,1,0\n"])
def test_a_corrupt_first_cell_does_not_turn_a_row_and_a_column_into_labels(first, rest):
    with pytest.raises(MecSizeError, match=r"row 1, column 1|about 0"):
        counted(first + rest)


def test_the_labels_0_and_1_need_a_true_corner():
    assert drawn(",0,1\n0,0,1\n1,1,0\n") == "0-1"
    with pytest.raises(OtherMarksError, match="row 1, column 1"):
        counted("NaN,0,1\n0,0,1\n1,1,0\n")
