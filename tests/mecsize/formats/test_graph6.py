import shutil
import subprocess

import networkx as nx
import pytest
from texts import drawn, readings, refusal, spelled

from mecsize import NoExtensionError, ReadError

GENG = shutil.which("geng") or shutil.which("nauty-geng")
COPYG = shutil.which("copyg") or shutil.which("nauty-copyg")


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("n", [1, 2, 4, 8, 16, 28, 60, 63, 64, 130])
@pytest.mark.parametrize("header", [False, True])
def test_sizes_at_which_the_coding_or_the_first_character_is_special(write, n, header):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    [reading] = readings(write(graph, header=header))
    assert reading.graph.nodes == tuple(range(n))
    assert sorted(reading.graph.edges) == sorted(graph.edges)


@pytest.mark.skipif(not (GENG and COPYG), reason="needs nauty")
@pytest.mark.parametrize("flag", ["-s", "-i", "-z"])
@pytest.mark.parametrize("n", [2, 4, 5])
def test_nauty_own_conversions(flag, n):
    plain = subprocess.check_output([GENG, "-q", str(n)])
    converted = subprocess.check_output([COPYG, "-q", flag], input=plain)
    expected = [sorted(nx.from_graph6_bytes(line).edges) for line in plain.split()]
    assert [sorted(reading.graph.edges) for reading in readings(converted)] == expected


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


def test_a_loop_in_sparse6_is_refused():
    refusal(nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (1, 1)])), NoExtensionError)


def test_words_that_happen_to_be_graph6_do_not_decide_the_format():
    assert drawn("Dog\nBw\nDog -> Bw") == "Dog>Bw"
