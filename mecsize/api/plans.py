"""A whole round of experiments: choosing it, and what it can show."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from mecsize.api.dag_sets import DagSet, open_edges
from mecsize.api.inputs import ask
from mecsize.api.knowledge import gather
from mecsize.api.violations import answer_or_raise
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, Pair, is_ordered, origin_of, set_ordered, with_origin
from mecsize.graphs.split import Split, split_class
from mecsize.graphs.vertices import Vertices
from mecsize.integers import natural
from mecsize.io.ambiguity import warn

if TYPE_CHECKING:
    from fractions import Fraction

    from mecsize.causal.experiments.costs import Costs


class Plan(NamedTuple):
    """What `plan` returns."""

    experiments: list[frozenset[Hashable]]
    """The vertices to set in each."""
    cost: float
    """Summed over every use of a vertex. An `int` if it is whole or too large for a float."""
    bits: float
    """The information gained on average."""
    left: Fraction | float
    """The mean number of DAGs left: a `Fraction` if it is `exact`."""
    exact: bool
    """Whether those two are exact, or estimates from seeded samples."""
    error: float
    """The standard error of `bits`."""
    optimal: bool
    """Whether the plan is proved best: it gains the most bits if there is a `budget`, and otherwise
    has the least cost if `together` is 1, or the fewest experiments if it is not."""
    bound: int
    """No fewer experiments can cut every edge that has an end which can be set."""
    uncut: list[Pair]
    """The edges that no experiment cuts. Each stays undirected in some outcome."""


def plan(
    graph: Any, *, budget: int | None = None, together: int | None = 1, costs: Any = None
) -> Plan:
    """Choose a round of experiments that identifies the DAG, whichever one of the class it is.

    Parameters
    ----------
    graph
        A DAG, CPDAG or MPDAG, in any form that `size` takes.
    budget : int, optional
        The most experiments that can be run. If they are too few to identify the DAG, the plan
        gains as much information as it can.
    together : int or None, default 1
        The most vertices that one experiment intervenes on, or None for any number. With 1, the
        plan has the least cost, and then the fewest experiments. Otherwise it aims at the fewest
        experiments.
    costs : mapping, pandas.Series or path, optional
        The cost of intervening on each vertex: 1 by default, and `math.inf` where that is
        impossible. Costs are compared exactly, and a float counts as the decimal that it prints as.

    Returns
    -------
    Plan
        The experiments, their cost, what they gain, and whether they are proved `optimal`.

    Raises
    ------
    MecSizeError
        For a graph that `size` rejects, a cost that is negative or not a number, or the cost of
        a vertex that the graph lacks.

    References
    ----------
    Hauser and Bühlmann (2012), arXiv:1205.4174; Lindgren and others (2018), arXiv:1810.11867.

    Examples
    --------
    >>> path = [("a", "b"), ("b", "c")]
    >>> plan(path).experiments
    [frozenset({'b'})]
    >>> plan(path, costs={"b": 5}).experiments
    [frozenset({'a'}), frozenset({'c'})]
    """
    if budget is not None:
        budget = natural(budget, "budget")
    if together is not None and (together := natural(together, "together")) == 0:
        raise MecSizeError("together must be at least 1, or None for any number of vertices")

    def answer(graph: Graph) -> Plan:
        priced = None if costs is None else _costs(costs, Vertices(graph))
        return make_plan(graph, budget, together, priced, warn, lambda _: None)

    return ask(graph, answer, by=open_edges)


def make_plan(
    graph: Graph,
    budget: int | None,
    together: int | None,
    costs: Costs | None,
    note: Callable[[str], None],
    progress: Callable[[str], None],
) -> Plan:
    """The same, telling `progress` now and then what it is doing."""
    from mecsize.causal.experiments.costs import approximate
    from mecsize.causal.experiments.planner import plan_round

    (experiments, bound, optimal), (bits, left, exact, error), uncut = answer_or_raise(
        graph,
        split_class(graph),
        lambda split: plan_round(split, budget, together, costs, note, progress),
    )
    label = graph.nodes.__getitem__
    return Plan(
        [frozenset(map(label, members)) for members in experiments],
        sum(map(len, experiments)) if costs is None else costs.total(experiments),
        bits,
        left if exact else approximate(left),
        exact,
        error,
        optimal,
        bound,
        [(label(a), label(b)) for a, b in uncut],
    )


def outcomes(graph: Any, targets: Iterable[Any]) -> Iterator[tuple[Graph, int]]:
    """Each possible result of some experiments, lazily: a graph of the DAGs left, and their number.

    Each of the `targets` is the vertices of one experiment, as for `restrict`.

    >>> results = outcomes([("a", "b"), ("b", "c")], [["a"]])
    >>> sorted((count, result.directed_edges) for result, count in results)
    [(1, [('a', 'b'), ('b', 'c')]), (2, [('b', 'a')])]

    Refuses the same graphs as `size`, and a vertex that the graph lacks, when it is called.
    Hauser and Bühlmann (2012), arXiv:1104.2808.
    """
    from mecsize.causal.experiments.cuts import Cut, sides_of
    from mecsize.counting.class_size import class_size
    from mecsize.counting.cliques.tree import CliqueTree

    def answer(graph: Graph) -> Iterator[tuple[Graph, int]]:
        vertices, ordered = Vertices(graph), is_ordered(graph)
        stated = gather([], (), (), (), targets, vertices.is_label)
        sides = sides_of(map(vertices.require, target.names) for target in stated.statements)
        for message in stated.notes:
            warn(message)

        def results(split: Split) -> Iterator[Graph]:
            cut = Cut(split, range(split.skeleton.n), sides)
            origin = origin_of(graph) or split.graph
            found = cut.outcomes(CliqueTree(split.skeleton))
            return (set_ordered(with_origin(result, origin), ordered) for result in found)

        found = answer_or_raise(graph, split_class(graph), results)
        return ((result, class_size(result, None)) for result in found)

    return ask(graph, answer, by=DagSet)


def _costs(costs: Any, vertices: Vertices) -> Costs:
    from mecsize.causal.experiments.costs import Costs

    found = Costs(vertices.labels)
    if isinstance(costs, str | os.PathLike):
        from mecsize.io.formats.cost_table import read_costs
        from mecsize.io.formats.table_file import TableFile

        read_costs(TableFile(costs, warn), vertices, found)
    elif hasattr(costs, "items") and not hasattr(costs, "columns"):
        for name, cost in costs.items():
            found.state(vertices.require(name), cost)
    else:
        raise MecSizeError(
            "costs must map vertices to numbers, as {'a': 2} or a pandas Series does, or be the "
            f"path of a table; not an object of type {type(costs).__name__}"
        )
    return found
