"""The DAGs of a class themselves: all of them, a uniform sample, and how they direct each edge."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, Any

from mecsize.api.dag_sets import DagSet, open_edges
from mecsize.api.inputs import ask
from mecsize.api.violations import answer_if_any, answer_or_raise
from mecsize.graphs.graph import Graph, Pair
from mecsize.graphs.split import Split, open_components, split_class, split_extensions
from mecsize.integers import natural

if TYPE_CHECKING:
    from fractions import Fraction
    from random import Random

Dags = Iterator[list[Pair]]


def dags(graph: Any, extensions: bool = False) -> Dags:
    """Each DAG of the class once, as a list of arcs: lazily, with linear delay and in flat memory.

    With `extensions`, the DAGs are those that `count_extensions` counts, perhaps none.

    >>> for arcs in sorted(dags([("a", "b"), ("b", "c")])):
    ...     print(arcs)
    [('a', 'b'), ('b', 'c')]
    [('b', 'a'), ('b', 'c')]
    [('b', 'a'), ('c', 'b')]

    Otherwise it refuses the same graphs as `size`, when it is called.
    Wienöbst, Luttermann, Bannach and Liśkiewicz (2023), arXiv:2301.12212.
    """
    from mecsize.counting.dags.listing import list_dags

    def listed(graph: Graph) -> Dags:
        if extensions:
            return answer_if_any(split_extensions(graph), list_dags) or iter(())
        return answer_or_raise(graph, split_class(graph), list_dags)

    return ask(graph, listed, by=lambda graph: DagSet(graph, extensions))


def sample(
    graph: Any, count: int, seed: int | Random | None = None, extensions: bool = False
) -> Dags:
    """`count` independent, exactly uniform DAGs of the class, each a list of arcs.

    The same graph and `seed` (a whole number, or a `random.Random` to draw from) give the same
    DAGs. With `extensions`, they are drawn from those that `count_extensions` counts.

    >>> list(sample([("a", "c"), ("b", "c")], 2, seed=1))
    [[('a', 'c'), ('b', 'c')], [('a', 'c'), ('b', 'c')]]

    Raises `NotEssentialError` as `size` does; with `extensions`, only if there is no DAG to draw.
    """
    from random import Random

    from mecsize.counting.dags.sampling import sample_dags

    count = natural(count, "count")
    if not isinstance(seed, Random):
        seed = Random(None if seed is None else natural(seed, "seed"))

    def drawn(graph: Graph) -> Dags:
        split = split_extensions(graph) if extensions else split_class(graph)
        return answer_or_raise(graph, split, lambda split: sample_dags(split, count, seed))

    return ask(graph, drawn, by=lambda graph: DagSet(graph, extensions))


def edge_probabilities(graph: Any) -> dict[tuple[Hashable, Hashable], Fraction]:
    """For each undirected edge of the essential graph, the share of DAGs with each direction.

    >>> shares = edge_probabilities([("a", "b"), ("b", "c")])
    >>> shares["a", "b"], shares["b", "a"]
    (Fraction(1, 3), Fraction(2, 3))

    Takes and refuses the same graphs as `size`. After `restrict`, the shares are of the DAGs that
    are left. Raises `LimitError` if the fractions would not fit in memory.
    """
    from mecsize.counting.cliques.mixture import Mixture
    from mecsize.counting.dags.edge_fractions import edge_fractions

    def shares(split: Split) -> dict[Pair, Fraction]:
        nodes, result = split.graph.nodes, {}
        for component in open_components(split):
            for a, b, forward, backward in edge_fractions(Mixture(split, component)):
                result[nodes[a], nodes[b]], result[nodes[b], nodes[a]] = forward, backward
        return result

    return ask(graph, lambda g: answer_or_raise(g, split_class(g), shares), by=open_edges)
