import pytest
from support.texts import counted, drawn, read_error

from mecsize import AmbiguousInputError


@pytest.mark.parametrize(
    "text",
    [
        "4 2\n\n1 2\n3 2\n",
        "# a path\n4\t2\n\n1\t2 # first\n\n2\t3",
        "c a path\np tw 4 2\n1 2\nc more\n2 3\n",
        "p edge 4 2\ne 1 2\ne 2 3\n",
        "A path, and a vertex\n4 2\n\n1 2\n2 3\n",
        "4;2\n;\n1;2\n2;3\n",
        "4 3\n\n1 2\n2 1\n2 3\n",
    ],
)
def test_spellings(text):
    assert drawn(text) == "1-2 2-3 4"


def test_no_edges():
    assert drawn("3 0\n\n") == "1 2 3"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("4 3\n\n1 2\n2 3\n", 4, "cut short"),
        ("4 3\n\n", 2, "cut short"),
        ("4 5\n1 2\n2 3\n", 3, "cut short"),
        ("4 2\n\n1 2\n2", 4, "two vertex numbers"),
        ("4 1\n\n1 2\n2 3\n", 4, "only the 1 edges"),
        ("4 2\n\n0 1\n1 2\n", 3, "from 1 to 4"),
        ("4 2\n\n1 5\n1 2\n", 3, "from 1 to 4"),
    ],
)
def test_edges_must_fit_the_header(text, line, words):
    error = read_error(text)
    assert error.witness["line"] == line
    assert words in str(error)


def test_without_the_blank_line_the_header_may_be_a_pair():
    text = "4 3\n1 2\n2 3\n2 4\n"
    assert read_error(text, AmbiguousInputError).witness["options"] == [
        "--format gr",
        "--format edges",
    ]
    assert counted(text, format="gr") == counted(text, name="star.gr") == (4, "")
    assert drawn(text, format="edges", directed=False) == "1-2 2-3 2-4 3-4"


def test_a_header_that_could_hardly_be_a_pair_needs_no_blank_line():
    assert counted("3 3\n1 2\n2 3\n1 3\n") == (6, "")
    assert counted("30 29\n" + "".join(f"1 {v}\n" for v in range(2, 31)))[0] == 30


def test_pairs_that_may_be_a_file_cut_short_warn():
    assert "cut short after 2 of 3" in counted("4 3\n3 2\n2 1\n")[1]


def test_pairs_that_only_look_like_a_header_and_comments():
    assert drawn("from to\n3 1\n\n1 2\n") == "1>2 3>1"
    assert drawn("2 1\n0 2\n") == "0>2 2>1"
    assert drawn("c 1\n2 1\n1 0\nc 0\n", directed=False) == "0-1 0-c 1-2 1-c"


def test_a_blank_row_among_pairs_makes_no_header():
    assert drawn("1 2\n\n2 3\n3 4\n") == "1>2 2>3 3>4"
    assert drawn("4 1\n\n1 2\n\n2 3\n") == "1>2 2>3 4>1"
