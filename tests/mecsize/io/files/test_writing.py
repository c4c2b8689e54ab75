"""`write`: formats and suffixes, reading back, and what a failure leaves."""

import gzip
import os
import stat
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from support import classes

import mecsize
from mecsize import MecSizeError, MecSizeWarning, as_graph, read, write
from mecsize.io.formats.registry import WRITERS

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

DAG = as_graph([("a", "b"), ("c", "b"), ("b", "é")], nodes=["alone", "a", "b", "c", "é"])


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "format"),
    [
        *((f"g.{format}", format) for format in WRITERS),
        *[("g", "edges"), ("g.txt", "edges"), ("g.CSV", "matrix"), ("g.1.gv", "dot")],
    ],
)
def test_the_suffix_chooses_the_format(name, format):
    write(DAG, name)
    write(DAG, Path(f"{name}.gz"))
    write(DAG, "named.png", format)
    expected = WRITERS[format](DAG.nodes, DAG.directed_edges).encode()
    assert Path(name).read_bytes() == Path("named.png").read_bytes() == expected
    assert gzip.decompress(Path(f"{name}.gz").read_bytes()) == expected
    assert read(name) == read(f"{name}.gz") == DAG


def test_networkx_reads_the_gml():
    write(DAG, "g.gml")
    assert nx.utils.graphs_equal(nx.read_gml("g.gml"), DAG.to_networkx())


@pytest.mark.parametrize(
    ("path", "format", "cause"),
    [
        ("g.graphml", None, r"suffix '\.graphml'.*\.gml"),
        ("g.json.gz", None, r"suffix '\.json'"),
        ("g.txt", "bif", "format must be one of"),
        ("-", None, "needs the path of a file"),
        ("a\0.txt", None, "NUL"),
    ],
)
def test_a_bad_destination_writes_nothing(path, format, cause):
    with pytest.raises(MecSizeError, match=cause):
        write(DAG, path, format)
    assert os.listdir() == []


def named(graph):
    edges = [(f"v{u}", f"v{v}") for u, v in graph.directed_edges]
    edges += [{f"v{u}", f"v{v}"} for u, v in graph.undirected_edges]
    return as_graph(edges, "edges", nodes=[f"v{v}" for v in graph])


@pytest.mark.parametrize("format", WRITERS)
def test_it_warns_exactly_when_the_file_does_not_read_back_equal(format):
    seen = set()
    for numbered, _ in [*classes.all_small(3)[::2], *classes.seeded(2)]:
        if format == "modelstring" and numbered.undirected_edges:
            continue
        for graph in numbered, named(numbered), mecsize.restrict(named(numbered), extensions=True):
            with warnings.catch_warnings(record=True, action="always") as caught:
                write(graph, "g", format)
            assert (read("g") == graph) == (not caught)
            seen.add(bool(caught))
    assert seen == {True, False}


def test_the_warning_on_labels_says_how_to_restore_them():
    graph = mecsize.restrict([(0, (1, "t")), ((1, "t"), 2.5)], extensions=True)
    with pytest.warns(MecSizeWarning, match=r"vertex 0 will be read back as '0'.*graph\.nodes"):
        write(graph, "g.txt")
    assert as_graph(Path("g.txt"), nodes=graph.nodes) == graph


def test_a_file_that_is_too_large_to_read_gets_a_warning(monkeypatch):
    monkeypatch.setattr("mecsize.io.text.decoding.MAX_FILE_BYTES", 10)
    with pytest.warns(MecSizeWarning, match="will reject this file: too many bytes"):
        write(DAG, "g.txt")


def test_it_takes_what_as_graph_takes():
    write(DAG, "source.dot")
    repair = mecsize.repair([("a", "b"), ("b", "c")], tiers=[["a"], ["b"], ["c"]])
    for source in DAG.directed_edges, DAG.to_networkx(), Path("source.dot"), repair:
        write(source, "g.txt")
        assert read("g.txt") == as_graph(source)
    assert mecsize.size(Path("g.txt")) == 1


def test_a_matrix_that_may_be_transposed_gets_a_warning():
    chain = as_graph(np.eye(3, k=1), nodes="abc")  # its transpose is in the same class
    with pytest.warns(MecSizeWarning, match="transpose"):
        write(chain, "g.txt")
    assert read("g.txt").directed_edges == [("a", "b"), ("b", "c")]


def test_a_failure_leaves_the_old_file_and_nothing_else(monkeypatch):
    Path("g").write_text("old")
    with pytest.raises(MecSizeError, match="cannot hold"):
        write([("a b", "c")], "g", "tetrad")
    with pytest.raises(MecSizeWarning):  # which the filter of this module makes an error
        write([(0, 1)], "g")

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space left on device: 'g'"):
        write(DAG, "g")
    assert (os.listdir(), Path("g").read_text()) == (["g"], "old")


@pytest.mark.parametrize(
    ("path", "error"),
    [("no/g.txt", FileNotFoundError), (".", IsADirectoryError), ("new/", IsADirectoryError)],
)
def test_the_systems_error_names_the_users_path(path, error):
    with pytest.raises(error) as caught:
        write(DAG, path)
    assert (caught.value.filename, os.listdir()) == (path, [])


def test_links_permissions_and_long_names_work_as_with_open():
    target = Path("g" * 250)
    target.touch(0o600)
    Path("link").symlink_to(target)
    write(DAG, "link")
    assert (Path("link").is_symlink(), stat.S_IMODE(target.stat().st_mode)) == (True, 0o600)
    assert read(target) == DAG


def test_a_read_only_file_is_not_replaced(monkeypatch):
    Path("g").write_text("old")
    # Permissions do not stop root, who may be running the tests.
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    with pytest.raises(PermissionError):
        write(DAG, "g")
    assert Path("g").read_text() == "old"


def test_a_pipe_stays_a_pipe():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as end:
        write(DAG, "pipe")
        assert read(end) == DAG
    assert Path("pipe").is_fifo()
