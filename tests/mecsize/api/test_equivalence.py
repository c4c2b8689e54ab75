"""`equivalent`, against the definition and against pgmpy."""

from itertools import combinations_with_replacement
from random import Random

import networkx as nx
import numpy as np
import pytest
from pgmpy.base import DAG
from support import classes, oracle

import mecsize
from mecsize import MecSizeWarning, as_graph, equivalent

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

CHAIN, COLLIDER = [("a", "b"), ("b", "c")], [("a", "b"), ("c", "b")]


def test_every_pair_of_classes_and_mpdags_on_three_vertices():
    for (a, ours), (b, theirs) in combinations_with_replacement(classes.all_small(3), 2):
        assert equivalent(a, b) is equivalent(b, a) is (ours == theirs)


def test_dags_on_four_vertices_with_one_skeleton():
    skeletons, random = {}, Random(1)
    for dag in filter(oracle.is_acyclic, oracle.all_graphs(4, undirected_edges=False)):
        skeletons.setdefault(frozenset(map(frozenset, dag)), []).append(dag)
    for dags in skeletons.values():
        for a in dags:
            b = random.choice(dags)
            same = b in oracle.markov_class(a)
            assert equivalent(sorted(a), sorted(b, reverse=True)) is same
            assert equivalent(mecsize.essential_graph(sorted(a)), iter(b)) is same


def test_as_pgmpy_has_it():
    fork = [("b", "a"), ("b", "c")]
    for a, b in combinations_with_replacement(map(DAG, [CHAIN, COLLIDER, fork]), 2):
        assert equivalent(a, b) is a.is_iequivalent(b)


def test_isolated_vertices_and_the_order_of_vertices_do_not_matter():
    assert equivalent(CHAIN, as_graph(CHAIN, nodes="zcba"))
    assert not equivalent(nx.DiGraph(CHAIN), CHAIN[:1])


def test_a_files_names_are_the_numbers_that_they_spell(tmp_path):
    path = tmp_path / "graph.txt"
    path.write_text("1 -> 0\n1 -> 2\n")
    assert equivalent(mecsize.read(path), [(0, 1), (1, 2)])
    assert equivalent([(0, 1), (1, 2)], [("1", "0"), ("1", "2")])
    assert not equivalent([(0, 1)], [(0, 1), (0, "1")])


def test_vertices_under_other_names_get_a_warning():
    path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    with pytest.warns(MecSizeWarning, match="only the first graph has 0, 1"):
        assert not equivalent(path, CHAIN)
    assert equivalent(as_graph(path, nodes="abc"), CHAIN)


def test_a_transpose_that_changes_the_result_gets_a_warning():
    a, b = np.zeros((2, 3, 3), int)
    a[0, 1] = a[2, 1] = 1  # transposed: a fork, whose class holds the chain
    b[0, 1] = b[1, 2] = 1
    with pytest.warns(MecSizeWarning, match="transpose"):
        assert not equivalent(b, a)


@pytest.mark.parametrize("invalid", [[*CHAIN, ("c", "a")], nx.cycle_graph(4), [*CHAIN, ("c", "b")]])
def test_an_invalid_graph_raises_as_in_size(invalid):
    with pytest.raises(mecsize.NotEssentialError) as expected:
        mecsize.size(invalid)
    for pair in (invalid, CHAIN), (CHAIN, invalid):
        with pytest.raises(type(expected.value)) as error:
            equivalent(*pair)
        assert str(error.value) == str(expected.value)
