import json
import re
import sys
from pathlib import Path

import pytest

from mecsize.cli import main


@pytest.fixture
def draw(capsys, tmp_path, monkeypatch):
    """The status, the two streams, and the picture if there is one."""
    monkeypatch.chdir(tmp_path)

    def draw(text, flags="", output="out.dot", file="graph.txt"):
        Path(file).write_text(text.replace("; ", "\n"), encoding="utf-8")
        status = main(["draw", file, "-o", output, *flags.split()])
        picture = Path(output).read_text(encoding="utf-8") if Path(output).exists() else None
        return status, *capsys.readouterr(), picture

    return draw


@pytest.mark.parametrize(
    ("text", "flags", "title"),
    [
        ("a -> b; b -> c", "", "A class of 3 DAGs"),
        ("a b; b c", "", "A class of 3 DAGs"),  # both readings of the pairs are this class
        ("a -> b; b -> c", "--forbid a b", "Background knowledge leaves 2 of 3 DAGs"),
        ("a -> b; b -- c; a -- c", "--complete", "A class of 6 DAGs"),
        ("a -> b; b -- c; a -- c", "--extensions", "Background knowledge leaves 3 of 6 DAGs"),
    ],
)
def test_a_class_is_drawn_in_silence(draw, text, flags, title):
    *output, picture = draw(text, flags)
    assert output == [0, "", ""]
    assert title in picture


@pytest.mark.parametrize("flags", ["", "--repair"])
def test_plain_leaves_out_the_formula_and_the_filling(draw, flags):
    *_, usual = draw("a -- b; b -- c", flags)
    *_, plain = draw("a -- b; b -- c", f"{flags} --plain")
    fills = [set(re.findall(r'fillcolor="?(#?\w+)', picture)) for picture in (usual, plain)]
    assert fills[1] < fills[0]
    for words in "at m = 1", "dominating":
        assert words in usual
        assert words not in plain
    assert "3 DAGs" in plain


def test_json_names_the_picture(draw):
    assert json.loads(draw("a -> b", "--json")[1]) == {"file": "graph.txt", "output": "out.dot"}


@pytest.mark.parametrize(
    ("text", "flags", "kind", "title"),
    [
        ("a -> b; b -> c; c -> a", "", "no-extension", "a directed cycle"),
        ("a -> b; b -> c; c -> a", "--complete", "no-extension", "a directed cycle"),
        ("a -> b; b -> c; c -> a", "--extensions", "no-extension", "a directed cycle"),
        ("a -> b; a -- c", "--require a c", "not-completed", "an edge should be"),
        ("a <-> b", "", "other-marks", "a bidirected edge"),
        ("a -- b; b -- c", "--tier a c --tier b", "contradiction", "No DAG is left"),
    ],
)
def test_an_invalid_graph_is_drawn_and_still_rejected(draw, text, flags, kind, title):
    status, out, err, picture = draw(text, f"{flags} --json")
    assert (status, json.loads(out)["error"]["kind"]) == (1, kind)
    assert "note: the error is drawn in out.dot" in err
    assert title in picture


def test_pairs_that_mean_two_classes_are_not_drawn(draw):
    status, _, err, picture = draw("a b; c b")
    assert (status, picture) == (1, None)
    assert "--directed" in err


def test_a_second_graph_does_not_replace_the_first(draw):
    status, _, err, picture = draw("Bw; A_", "--format graph6")
    assert status == 1
    assert "line 2: a picture holds one graph" in err
    assert "A class of 6 DAGs" in picture


def test_the_picture_does_not_replace_the_graph(draw):
    status, _, err, kept = draw("digraph { a -> b }", output="./g.dot", file="g.dot")
    assert (status, kept) == (1, "digraph { a -> b }")
    assert "would replace the graph" in err


def test_what_cannot_be_written_says_why_and_hides_no_error(draw, monkeypatch):
    assert "cannot write no/out.dot" in draw("a -> b", output="no/out.dot")[2]
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    status, _, err, picture = draw("a <-> b", output="out.svg")
    assert (status, picture) == (1, None)
    assert "mecsize[draw]" in err
    assert "bidirected" in err


def test_an_unknown_ending_is_bad_usage(draw):
    with pytest.raises(SystemExit, match="2"):
        draw("a -> b", output="out.jpg")
