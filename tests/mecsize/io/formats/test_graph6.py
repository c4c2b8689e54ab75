import gzip
import random
import shutil
import subprocess

import networkx as nx
import pytest
from support.texts import counted, drawn, read_error, readings, spelled

from mecsize import LimitError, NoExtensionError, ReadError
from mecsize.graphs.graph6 import encode
from mecsize.io.formats import graph6

GENG = shutil.which("geng") or shutil.which("nauty-geng")
COPYG = shutil.which("copyg") or shutil.which("nauty-copyg")


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("n", [1, 2, 4, 8, 16, 28, 60, 63, 64, 130])
@pytest.mark.parametrize("header", [False, True])
def test_sizes_at_which_the_coding_or_the_first_character_is_special(write, n, header):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    [reading] = readings(write(graph, header=header))
    assert reading.graph.nodes == tuple(range(n))
    assert sorted(reading.graph.undirected_edges) == sorted(graph.edges)


@pytest.mark.skipif(not (GENG and COPYG), reason="needs nauty")
@pytest.mark.parametrize("flag", ["-s", "-i", "-z"])
@pytest.mark.parametrize("n", [2, 4, 5])
def test_nauty_own_conversions(flag, n):
    plain = subprocess.check_output([GENG, "-q", str(n)])
    converted = subprocess.check_output([COPYG, "-q", flag], input=plain)
    expected = [sorted(nx.from_graph6_bytes(line).edges) for line in plain.split()]
    assert [sorted(reading.graph.undirected_edges) for reading in readings(converted)] == expected


def test_digraph6():
    assert drawn("&DI?AO?") == "0>2 0>4 3>1 3>4"


@pytest.mark.parametrize("bad", ["C", "Chh", "not a graph", "B~", "é"])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_bad_line_loses_no_other(bad, place):
    lines = ["A_", "Bw"]
    lines.insert(place, bad)
    found = readings("\n".join(lines))
    with pytest.raises(ReadError, match=f"line {place + 1}: expected"):
        _ = found.pop(place).graph
    assert [spelled(reading.graph) for reading in found] == ["0-1", "0-1 0-2 1-2"]


def test_a_loop_in_sparse6_is_rejected():
    read_error(nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (1, 1)])), NoExtensionError)


def test_words_that_happen_to_be_graph6_do_not_decide_the_format():
    assert drawn("Dog\nBw\nDog -> Bw") == "Dog>Bw"


@pytest.mark.parametrize("rest", [":~~??R@_?", ";"])
def test_lines_that_each_claim_millions_of_vertices_end_at_the_second(rest):
    found = graph6.read_lines(enumerate([":~~??R@_?"] + [rest] * 1000, 1))
    assert len(next(found).graph) == 4986880
    with pytest.raises(LimitError, match="the rest is not read") as raised:
        next(found)
    assert raised.value.witness["line"] == 2


def test_edges_that_are_repeated_for_one_character_count_too(monkeypatch):
    monkeypatch.setattr(graph6, "MAX_VERTICES", 1000)
    clique = nx.to_graph6_bytes(nx.complete_graph(90), header=False)
    with pytest.raises(LimitError):
        readings(clique + b";\n" * 1000)


def test_graphs_that_are_written_out_never_use_up_the_allowance(monkeypatch):
    monkeypatch.setattr(graph6, "MAX_VERTICES", 0)
    line = nx.to_sparse6_bytes(nx.gnm_random_graph(1000, 10, seed=1), header=False)
    assert [len(reading.graph.undirected_edges) for reading in readings(line * 50)] == [10] * 50


def test_any_line_of_sparse6_is_what_networkx_makes_of_it():
    rng = random.Random(6)
    for _ in range(500):
        body = [rng.randrange(2, 63), *rng.choices(range(64), k=rng.randrange(8))]
        line = b":" + bytes(63 + bits for bits in body)
        expected = nx.Graph(nx.from_sparse6_bytes(line))
        [reading] = graph6.read_lines([(1, line.decode())])
        if nx.number_of_selfloops(expected):
            assert isinstance(reading.outcome, NoExtensionError)
        else:
            assert sorted(reading.graph.undirected_edges) == sorted(
                map(tuple, map(sorted, expected.edges))
            )


def test_a_large_sparse_graph_is_read_however_well_it_compresses():
    line = encode(6000, [(v, v + 1) for v in range(5999)])
    assert counted(gzip.compress(f"{line}\n".encode())) == (6000, "")
