"""From the count to decisions: what causes a vertex, and which experiment next."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from mecsize.api.dag_sets import open_edges
from mecsize.api.inputs import ask
from mecsize.api.violations import answer_or_raise
from mecsize.counting.class_size import count_dags
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.split import split_class
from mecsize.graphs.vertices import find_vertex

if TYPE_CHECKING:
    from mecsize.causal.effects.parent_sets import ParentSets

CRITERIA = ("expected", "worst", "entropy")
_TELLING = 100  # parent sets: these, with their counts, are enough to tell two meanings apart


class Effect(NamedTuple):  # released pickles look for it in this module
    """The effect is `value` in the `count` DAGs in which the cause has these `parents`.

    For a direct effect, they are the parents of the effect.
    """

    parents: frozenset[Hashable]
    count: int  # type: ignore[assignment]  # it hides the method of tuples
    value: float


def parent_sets(graph: Any, vertex: Hashable) -> Iterator[tuple[frozenset[Hashable], int]]:
    """Each set that can be all the parents of `vertex`, lazily, with its number of DAGs.

    >>> for parents, count in parent_sets([("a", "b"), ("b", "c")], "a"):
    ...     print(sorted(parents), count)
    [] 1
    ['b'] 2

    Refuses the same graphs as `size`, and a vertex that the graph lacks, when it is called.
    """

    def counted(graph: Graph) -> Iterator[tuple[frozenset[Hashable], int]]:
        label = graph.nodes.__getitem__
        sets = indexed_parent_sets(graph, find_vertex(graph, vertex))
        return ((frozenset(map(label, parents)), count) for parents, count in sets.counted())

    return ask(graph, counted, by=lambda graph: dict(islice(counted(graph), _TELLING)))


def interventions(graph: Any, criterion: str = "expected") -> dict[Hashable, Any]:
    """The score of intervening on each vertex that has an undirected edge, best first.

    The `criterion` is "expected", the mean number of DAGs left (a `Fraction`); "worst", the most
    that can be left (an `int`); or "entropy", the bits gained (a `float`). Ties keep the graph's
    order.

    >>> interventions([("a", "b"), ("b", "c")])
    {'b': Fraction(1, 1), 'a': Fraction(5, 3), 'c': Fraction(5, 3)}

    Refuses the same graphs as `size`. "expected" takes polynomial time; the other two raise
    `LimitError` before they start if there may be too many kinds of outcome.
    He and Geng (2008), JMLR 9, 2523-2547.
    """
    return ask(graph, lambda graph: rank_targets(graph, criterion, None), by=open_edges)


def rank_targets(
    graph: Graph, criterion: str, progress: Callable[[float], None] | None
) -> dict[Hashable, Any]:
    """The same, telling `progress` now and then what share of the work is done."""
    from mecsize.causal.experiments.ranking import RANKINGS

    if not isinstance(criterion, str) or criterion not in CRITERIA:
        raise MecSizeError(f"criterion must be one of {', '.join(CRITERIA)}; not {criterion!r}")
    rank, nodes = RANKINGS[criterion], graph.nodes
    ranked = answer_or_raise(graph, split_class(graph), lambda split: rank(split, progress))
    return {nodes[v]: score for v, score in ranked}


def indexed_parent_sets(graph: Graph, v: int) -> ParentSets:
    from mecsize.causal.effects.parent_sets import ParentSets

    return answer_or_raise(
        graph, split_class(graph), lambda split: ParentSets(split, v, count_dags(split, None))
    )
