from random import Random

import pytest

from mecsize import as_graph


class Clashing:
    def __init__(self, value):
        self.value = value

    def __hash__(self):
        return 7

    def __eq__(self, other):
        return isinstance(other, Clashing) and self.value == other.value


@pytest.mark.parametrize("make", [str, float, Clashing, lambda v: -v << 40, lambda v: (v, "x")])
def test_labels_are_told_apart_and_ordered_as_a_dict_does(make):
    random = Random(0)
    pairs = [tuple(map(make, random.sample(range(300), 2))) for _ in range(500)]
    graph = as_graph(iter(pairs))
    assert graph.nodes == tuple(dict.fromkeys(end for pair in pairs for end in pair))
    assert {*graph.arrows, *graph.edges, *[edge[::-1] for edge in graph.edges]} == set(pairs)


def test_equal_labels_of_different_types_are_one_vertex():
    assert as_graph([(1, "a"), (1.0, "b"), (True, "c")]).nodes == (1, "a", "b", "c")
