"""From the count to decisions: which experiment next, what causes what, and how strongly."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from mecsize.api.checked import answer_or_refuse
from mecsize.api.inputs import as_graph
from mecsize.api.vertices import Vertices, find_vertex
from mecsize.counting.parts import count_dags
from mecsize.errors import LimitError, MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.split import split_class
from mecsize.limits import MAX_EFFECTS

if TYPE_CHECKING:
    from fractions import Fraction

    from mecsize.decisions.parents import ParentSets

CRITERIA = ("expected", "worst", "entropy")


class Effect(NamedTuple):
    """The total effect is `value` in the `count` DAGs in which the cause has these `parents`."""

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
    indexed = as_graph(graph)
    label = indexed.nodes.__getitem__
    sets = _parent_sets(indexed, find_vertex(indexed, vertex))
    return ((frozenset(map(label, parents)), count) for parents, count in sets.counted())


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
    return rank_targets(as_graph(graph), criterion, None)


def rank_targets(
    graph: Graph, criterion: str, progress: Callable[[float], None] | None
) -> dict[Hashable, Any]:
    """The same, telling `progress` now and then what share of the work is done."""
    from mecsize.decisions.ranking import RANKINGS

    if not isinstance(criterion, str) or criterion not in CRITERIA:
        raise MecSizeError(f"criterion must be one of {', '.join(CRITERIA)}; not {criterion!r}")
    rank, nodes = RANKINGS[criterion], graph.nodes
    ranked = answer_or_refuse(graph, split_class(graph), lambda split: rank(split, progress))
    return {nodes[v]: score for v, score in ranked}


def ancestor_probability(graph: Any, cause: Hashable, effect: Hashable) -> Fraction:
    """The share of the DAGs that have a directed path from `cause` to `effect`.

    >>> ancestor_probability([("a", "b"), ("b", "c")], "b", "c")
    Fraction(2, 3)

    Refuses the same graphs as `size`, a vertex that the graph lacks, and one vertex given twice.
    """
    from mecsize.decisions.ancestors import ancestor_share

    indexed = as_graph(graph)
    x, y = _two_vertices(indexed, cause, effect)
    return answer_or_refuse(indexed, split_class(indexed), lambda s: ancestor_share(s, x, y))


def effects(
    graph: Any, cause: Hashable, effect: Hashable, *, data: Any = None, covariance: Any = None
) -> list[Effect]:
    """The total effect of `cause` on `effect` for each parent set of `cause`, by rising value.

    Give either `data`, with a row for each observation, or a `covariance` matrix. A frame is
    matched with the graph by its labels, and an array by the order of the graph's `nodes`. The
    model must be linear, without hidden confounders.

    >>> effects([("a", "b")], "a", "b", covariance=[[1, 0.5], [0.5, 1]])[-1]
    Effect(parents=frozenset(), count=1, value=0.5)

    Raises `MecSizeError` for missing columns, missing values or a singular covariance, and
    `LimitError` for too many parent sets. Needs NumPy.
    IDA: Maathuis, Kalisch and Bühlmann (2009), arXiv:0810.4214.
    """
    if (data is None) == (covariance is None):
        raise MecSizeError("effects needs either data or covariance, and not both")
    try:
        from mecsize.api.measurements import covariance_of_data, given_covariance
        from mecsize.decisions.regression import Regressions, Singular
    except ModuleNotFoundError as error:
        error.msg = f"{error.msg}. effects needs NumPy: pip install 'mecsize[effects]'"
        raise

    indexed = as_graph(graph)
    vertices, nodes = Vertices(indexed), indexed.nodes
    x, y = _two_vertices(indexed, cause, effect)
    sets = _parent_sets(indexed, x)
    wanted = sorted({x, y, *sets.candidates()})
    if data is None:
        matrix = given_covariance(covariance, vertices, wanted)
    else:
        matrix = covariance_of_data(data, vertices, wanted)
    _check_few(sets, nodes[x])

    row, found = {v: i for i, v in enumerate(wanted)}, []
    try:
        regressions = Regressions(matrix, row[x], row[y])
        for parents, count in sets.counted():
            value = regressions.total_effect(sorted(row[v] for v in parents))
            found.append(Effect(frozenset(nodes[v] for v in parents), count, value))
    except Singular as singular:
        raise _singular([nodes[wanted[i]] for i in singular.args]) from None
    return sorted(found, key=lambda effect: effect.value)


def _parent_sets(graph: Graph, v: int) -> ParentSets:
    from mecsize.decisions.parents import ParentSets

    return answer_or_refuse(
        graph, split_class(graph), lambda split: ParentSets(split, v, count_dags(split, None))
    )


def _two_vertices(graph: Graph, cause: Hashable, effect: Hashable) -> tuple[int, int]:
    x, y = find_vertex(graph, cause), find_vertex(graph, effect)
    if x == y:
        label = graph.nodes[x]
        raise MecSizeError(f"the cause and the effect are both {label!r}", vertices=[label])
    return x, y


def _check_few(sets: ParentSets, cause: Hashable) -> None:
    count = sum(1 for _ in islice(sets.bare(), MAX_EFFECTS + 1))
    if count > MAX_EFFECTS:
        raise LimitError(
            f"{cause!r} has over {MAX_EFFECTS:,} possible parent sets, each with a regression. "
            "Narrow the class with restrict, or take the parents from some DAGs of sample",
            limit="parent sets",
            maximum=MAX_EFFECTS,
        )
    sets.require_room(count, "listing the effects")


def _singular(labels: list[Hashable]) -> MecSizeError:
    from mecsize.api.wording import listing

    names = listing(labels)
    if len(labels) == 1:
        fault = f"the variance of {names} is not positive"
    else:
        fault = (
            f"that of {names} is not positive definite. One of them may be a linear function of "
            "the others, or there may be too few observations"
        )
    return MecSizeError(f"the covariance is singular: {fault}", vertices=labels)
