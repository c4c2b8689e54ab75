import cliquepicking
import pytest

from benchmarks import families
from mecsize import size
from mecsize.counting.cliques.flowers import Flowers
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.indexing import index_arcs

# Between them, separators of only common vertices and separators with a rare one.
GRAPHS = [
    families.parts_of_a_clique(300, 9),
    families.chordal(400, 0.7),
    families.interval(150),
    families.two_tree(300),
]


@pytest.mark.parametrize("edges", GRAPHS)
def test_the_flowers_of_a_separator_are_the_cliques_that_hold_it(edges):
    tree = CliqueTree(undirected_part(index_arcs(edges, None, True)))
    flowers, separators = Flowers(tree), tree.separator_lists()
    cliques = [{*s, *own} for s, own in zip(separators, tree.own_vertices(), strict=True)]
    for edge, separator in enumerate(separators):
        found = sorted(c for flower in flowers.of(edge).values() for c in flower)
        assert found == [c for c, clique in enumerate(cliques) if clique.issuperset(separator)]


def test_many_vertices_on_random_parts_of_a_clique():
    arcs = families.both_ways(families.parts_of_a_clique(1000))
    assert size(arcs) == cliquepicking.mec_size(arcs)
