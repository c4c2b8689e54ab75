import csv
import io
import random

import pytest

import mecsize
from mecsize.io.text.delimited import DelimitedText
from mecsize.io.text.numbers import find_decimal_mark, parse_number


def cells(text, style="trimmed"):
    return [row.cells for row in DelimitedText(text, style)]


@pytest.mark.parametrize("seed", range(200))
def test_what_pythons_csv_writes_reads_back(seed):
    rng = random.Random(seed)
    words = ["a", "b c", "d,e", "f;g", 'h"i', '"', "j\nk", "#l", "1,5", "m\tn", "\\"]
    rows = [["from", "to", "why"], *[rng.choices(words, k=3) for _ in range(5)]]
    text = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=rng.choice(",;\t"), quoting=quoting, lineterminator="\n").writerows(
        rows
    )
    assert cells(text.getvalue(), "literal") == rows


def test_a_delimiter_inside_the_cells_does_not_split_them():
    assert cells("a,b\n1,x; y\n2,x; z\n")[1] == ["1", "x; y"]


def test_rows_know_their_lines():
    rows = DelimitedText('Costs, in euros\n\nwhat;cost\n"a\nb";1,5\nc;2', "trimmed")
    assert [(row.line, row.cells) for row in rows] == [
        (1, ["Costs, in euros"]),
        (3, ["what", "cost"]),
        (4, ["a\nb", "1,5"]),
        (6, ["c", "2"]),
    ]


@pytest.mark.parametrize("style", ["literal", "trimmed", "commented"])
def test_a_quote_that_never_closes_is_an_error(style):
    with pytest.raises(mecsize.ReadError, match="closing quote") as caught:
        cells('a,b\n1,2\n"3,4\n' + "5,6\n" * 50_000, style)
    assert caught.value.witness["line"] == 3


@pytest.mark.parametrize(
    ("content", "numbers", "warns"),
    [
        ("1.234,2", [1.234, 2], False),
        ("1,234;−0,5;1e-3;inf", [1.234, -0.5, 0.001, float("inf")], False),
        ("1.234;1.234,5;1 000", [1234, 1234.5, 1000], False),
        ("1,234\t1,234.5", [1234, 1234.5], False),
        ("1,234;2", [1.234, 2], True),
        ("1.234;2", [1.234, 2], True),
        ('"1,234",2', [1234, 2], True),
    ],
)
def test_one_decimal_mark_serves_the_table(content, numbers, warns):
    warnings, text = [], DelimitedText(content, "trimmed")
    [row] = text
    mark = find_decimal_mark(row.cells, text.delimiter, warnings.append)
    assert [parse_number(cell, mark) for cell in row.cells] == numbers
    assert len(warnings) == warns


@pytest.mark.parametrize(
    ("cell", "mark"),
    [("1.5", ","), ("1,5", "."), ("1_0", "."), ("1 2", "."), ("", "."), ("-", ",")],
)
def test_what_is_no_number(cell, mark):
    with pytest.raises(ValueError):  # noqa: PT011
        parse_number(cell, mark)
