import pytest
from support.texts import drawn, read_error, readings, spelled


@pytest.mark.parametrize(
    "text",
    [
        "[A][B][C|A:B]",
        "[C|A:B][A][B]\n",
        '[1] "[A][B][C|A:B]"',
        "  model:\n   [A][B]\n   [C|A:B]\n",
        "[A] [B] [C | A : B]",
    ],
)
def test_spellings(text):
    assert drawn(text) == "A>C B>C"


def test_a_string_of_the_length_of_a_graph6_line_is_still_a_model():
    text = f"[{'A' * 28}][BBB|{'A' * 28}]"
    assert len(text) == 64
    assert drawn(text) == f"{'A' * 28}>BBB"


def test_each_line_is_a_dag_and_survives_a_bad_one():
    first, bad, last = readings("[A][B|A]\n[A][B|\n[B][A|B]\n")
    assert (spelled(first.graph), spelled(last.graph)) == ("A>B", "B>A")
    assert bad.outcome.witness["line"] == 2


@pytest.mark.parametrize("text", ["[A][B|C]", "[A][A|B][B]", "[A][B|A"])
def test_errors(text):
    assert read_error(text).witness["line"] == 1
