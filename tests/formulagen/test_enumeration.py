import itertools
import shutil
import subprocess

import networkx as nx
import pytest
from support.published import LEVEL_COUNTS

from formulagen.enumeration import NULL_CORE, children, first_of_each, unpack
from mecsize.catalogs.levels import missing_edges
from mecsize.graphs.canonical import certificate, edge_lists

GENG = shutil.which("nauty-geng") or shutil.which("geng")


@pytest.fixture(scope="module")
def levels():
    found = [[NULL_CORE]]
    for _ in range(16):
        halves = found[-1][:100], found[-1][100:]
        found.append(first_of_each(map(children, halves)))
    return found


def test_levels_1_to_16_have_the_known_counts(levels):
    assert list(map(len, levels)) == LEVEL_COUNTS


def test_order_and_labels_are_those_of_a_search_without_nauty(levels):
    level = [nx.Graph([(0, 1)])]
    for k in range(2, 9):
        parents, level = level, []
        for parent in parents:
            pairs = sorted(itertools.combinations(range(len(parent) + 1), 2), key=lambda e: e[::-1])
            for child in (nx.Graph([*parent.edges, e]) for e in pairs if e not in parent.edges):
                is_core = nx.is_chordal(nx.complement(child))
                if is_core and not any(nx.is_isomorphic(child, kept) for kept in level):
                    level.append(child)
        expected = [sorted(tuple(sorted(edge)) for edge in graph.edges) for graph in level]
        assert [sorted(unpack(core)[1]) for core in levels[k]] == expected


@pytest.mark.skipif(GENG is None, reason="needs nauty's geng")
def test_level_13_is_the_set_that_geng_lists(levels):
    listed = []
    for n in range(6, 15):
        edges = n * (n - 1) // 2 - 13
        command = [GENG, "-q", "-T", f"-D{n - 2}", str(n), f"{edges}:{edges}"]
        listed += subprocess.run(command, capture_output=True, text=True).stdout.split()
    theirs = [certificate(edge_lists(*missing_edges(text))) for text in listed]
    assert sorted(theirs) == sorted(certificate(edge_lists(*unpack(core))) for core in levels[13])
