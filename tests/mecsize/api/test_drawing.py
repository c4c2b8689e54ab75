"""Saving a picture, showing it in a notebook, and doing without Graphviz."""

import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

import mecsize
from mecsize.drawing import graphviz

PATH = [("a", "b"), ("b", "c")]
needs_graphviz = pytest.mark.skipif(not find_spec("pygraphviz"), reason="needs the extra draw")


@needs_graphviz
@pytest.mark.parametrize(
    ("name", "start"),
    [("x.svg", b"<svg"), ("x.PNG", b"\x89PNG"), ("x.pdf", b"%PDF"), ("x.dot", b"digraph")],
)
def test_the_ending_chooses_the_format(tmp_path, capfd, name, start):
    assert mecsize.draw(PATH, tmp_path / name).fault is None
    assert (tmp_path / name).read_bytes().startswith(start)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("path", ["x.jpg", "svg", 3, "a\0.dot"])
def test_other_paths_are_rejected(path):
    with pytest.raises(mecsize.MecSizeError, match=r"\.svg|the path of a file|NUL"):
        mecsize.draw(PATH, path)


def test_an_invalid_graph_that_is_saved_is_also_a_warning(tmp_path):
    with pytest.warns(mecsize.MecSizeWarning, match="directed cycle"):
        drawing = mecsize.draw([*PATH, ("c", "a")], tmp_path / "x.dot")
    assert drawing.fault.witness["shape"] == "directed cycle"
    assert (tmp_path / "x.dot").read_text(encoding="utf-8") == drawing.dot


@pytest.mark.skipif(not shutil.which("dot"), reason="dot is not on PATH")
def test_the_systems_graphviz_takes_the_dot():
    dot = mecsize.draw([*PATH, ('"<\\', "c")]).dot
    done = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True)
    assert b"A class of 2 DAGs" in done.stdout
    assert not done.stderr


def test_a_picture_is_never_read_as_a_graph(tmp_path):
    mecsize.draw(PATH, tmp_path / "x.dot")
    with pytest.raises(mecsize.ReadError, match="a picture that mecsize drew"):
        mecsize.read(tmp_path / "x.dot")


@needs_graphviz
def test_a_notebook_shows_drawings_and_small_graphs():
    drawing = mecsize.draw(PATH)
    assert drawing._repr_mimebundle_() == {"image/svg+xml": drawing.svg}
    assert mecsize.as_graph(PATH)._repr_mimebundle_() == {"image/svg+xml": drawing.svg}
    assert mecsize.as_graph([], nodes=range(41))._repr_mimebundle_() == {}
    dense = [(a, b) for a in range(12) for b in range(a)]
    assert mecsize.as_graph(dense)._repr_mimebundle_() == {}


def test_without_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    drawing = mecsize.draw(PATH, tmp_path / "x.dot")
    with pytest.raises(ImportError, match=r"mecsize\[draw\]"):
        drawing.save(tmp_path / "x.png")
    assert [path.name for path in tmp_path.iterdir()] == ["x.dot"]
    [(kind, text)] = drawing._repr_mimebundle_().items()
    assert (kind, "3 DAGs" in text, "mecsize[draw]" in text) == ("text/plain", True, True)
    assert mecsize.as_graph(PATH)._repr_mimebundle_() == {}


@needs_graphviz
@pytest.mark.parametrize(
    ("program", "seconds", "message"),
    [
        ("import time; time.sleep(60)", 0.05, "no layout in"),
        ("raise SystemExit(9)", 30, "status 9"),
    ],
)
def test_a_layout_that_hangs_or_dies_raises(monkeypatch, program, seconds, message):
    monkeypatch.setattr(graphviz, "_PROGRAM", program)
    monkeypatch.setattr("mecsize.api.drawing._SECONDS", seconds)
    drawing = mecsize.draw(PATH)
    with pytest.raises(mecsize.MecSizeError, match=message):
        _ = drawing.svg
    assert message in drawing._repr_mimebundle_()["text/plain"]


def test_importing_the_library_loads_nothing_that_draws():
    program = "import sys, mecsize.cli; print([m for m in sys.modules if 'mecsize.drawing' in m])"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"[]"
