import pytest

import mecsize
from benchmarks import families


@pytest.mark.parametrize("seed", range(8))
def test_cutting_the_tree_gives_what_walking_it_does(seed, monkeypatch):
    graphs = families.chordal(400, 0.5 + seed / 17, seed), families.diamond_chain(300 * seed + 4)
    walked = [mecsize.formula(graph, "cliques") for graph in graphs]
    sizes = [mecsize.size(families.both_ways(graph)) for graph in graphs]
    assert sizes == [f(0) for f in walked]
    monkeypatch.setattr("mecsize.counting.cliques.terms._MOST_BITS_TO_WALK", 0)
    assert [mecsize.formula(graph, "cliques") for graph in graphs] == walked
    assert [mecsize.size(families.both_ways(graph)) for graph in graphs] == sizes
