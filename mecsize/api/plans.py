"""`plan` and `outcomes`: choosing a round of experiments, and listing its possible results."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from heapq import nsmallest
from typing import TYPE_CHECKING, NamedTuple

from mecsize.api.support.dag_sets import DagSet, reversible_edges
from mecsize.api.support.field_docs import with_field_docs
from mecsize.api.support.readings import answer_for
from mecsize.api.support.reports import MOST_ROWS, Report, rounded, short_name
from mecsize.api.support.restrictions import gather
from mecsize.api.support.violations import answer_for_class
from mecsize.api.type_aliases import CostsLike, GraphLike, VerticesLike
from mecsize.counting.class_size import class_size
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, Pair, is_ordered, origin_of, set_ordered, with_origin
from mecsize.graphs.split import Split
from mecsize.graphs.vertices import Vertices
from mecsize.integers import natural
from mecsize.io.ambiguity import warn
from mecsize.io.measurements.sources import as_costs
from mecsize.wording import counted, label_order

if TYPE_CHECKING:
    from fractions import Fraction

    from mecsize.causal.experiments.costs import Costs

NOTHING_TO_LEARN = "1 DAG: every edge is directed, so no experiment is needed"
_MOST_NAMES = 10  # in one cell or sentence of a printed plan


@with_field_docs
class Plan(NamedTuple):
    """A round of experiments and what it will achieve, as `plan` returns it.

    It is a named tuple. ``print`` and a notebook show a summary with the first 40 experiments.
    An experiment *cuts* each undirected edge with exactly one end among its vertices, and reveals
    that edge's direction. Means are taken over equally likely DAGs.

    Attributes
    ----------
    experiments : list of frozenset
        For each experiment, the vertices to intervene on.
    cost : int or float
        The total cost, in which a vertex counts once for each experiment on it.

        It is an `int` if it is whole or too large for a float.
    bits : float
        The mean information gained, in bits.
    left : fractions.Fraction or float
        The mean number of DAGs left, which is 1 if the plan identifies the DAG.

        It is a `~fractions.Fraction` if it is `exact`. An estimate is rough and tends to be low.
        It is a float, or an `int` if it is too large for one.
    exact : bool
        Whether `bits` and `left` are exact, and not estimated from 200 or more seeded DAGs.
    error : float
        The standard error of `bits`, or 0 if that is exact.
    optimal : bool
        Whether the plan is proved best.

        With a budget, that means the most bits. Otherwise it means the least cost and then the
        fewest experiments if ``together`` is 1, and the fewest experiments if it is not.
    bound : int
        A lower bound on the number of experiments that cut every edge which can be cut.
    uncut : list of tuple
        The undirected edges that no experiment cuts. Each stays undirected in some outcome.

    See Also
    --------
    plan : Make one.
    outcomes : List the possible results of its experiments.

    Examples
    --------
    >>> import mecsize
    >>> plan = mecsize.plan([("a", "b"), ("b", "c"), ("c", "d")], budget=1)
    >>> plan.experiments, plan.left, plan.uncut
    ([frozenset({'b'})], Fraction(3, 2), [('c', 'd')])
    >>> print(plan)
    1 experiment, at a cost of 1, will leave 1.50 DAGs on average.
    experiment  intervene on
             1  b
    The plan gains 1.50 bits and is proved optimal.
    These edges may stay undirected: c -- d
    """

    experiments: list[frozenset[Hashable]]
    cost: float
    bits: float
    left: Fraction | float
    exact: bool
    error: float
    optimal: bool
    bound: int
    uncut: list[Pair]

    def __str__(self) -> str:
        return _report(self).text()

    def _repr_html_(self) -> str:
        return _report(self).html()


def plan(
    graph: GraphLike,
    *,
    budget: int | None = None,
    together: int | None = 1,
    costs: CostsLike | None = None,
) -> Plan:
    """Choose a round of experiments that identifies the DAG, whichever one of the class it is.

    An experiment intervenes on some vertices, and reveals the direction of each undirected edge
    with exactly one end among them. The whole round is chosen before any result is in. The
    interventions are taken to be perfect, with enough data to read each direction.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
    budget : int, optional
        The most experiments that can be run. If they are too few to identify the DAG, the plan
        gains as much information as it can, and costs only break ties. If only the cheapest plan
        exceeds the budget, the shortest is returned.
    together : int or None, default 1
        The most vertices that one experiment intervenes on, or None for any number. With 1, the
        plan has the least cost, and then the fewest experiments. Otherwise it aims at the fewest
        experiments.
    costs : CostsLike, optional
        The cost of intervening on each vertex, as a mapping, a pandas Series, or the path of a
        table of vertices and costs. Any other vertex costs 1. Give `math.inf` for a vertex that
        cannot be intervened on. Costs are added and compared exactly, and a float counts as the
        decimal that it prints as.

    Returns
    -------
    Plan
        The experiments, their cost, what they gain, and whether they are proved optimal.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If `budget` is negative or `together` is below 1, or if a cost is negative, is not a
        number, or belongs to a vertex that the graph lacks.
    LimitError
        If the exact numbers would not fit in memory, or background knowledge puts too many
        constraints inside one clique.

    Warns
    -----
    MecSizeWarning
        If the HiGHS solver is missing and might have shortened the plan or proved it optimal
        (``pip install 'mecsize[solver]'``), or if an alternative reading of the input gives
        another answer.

    See Also
    --------
    interventions : Choose one experiment at a time, which needs fewer if you can wait for each.
    outcomes : List the possible results of the experiments.

    Notes
    -----
    The solver is never needed when `together` is 1. Otherwise it gets 20 seconds in all, and
    unless those run out, the same call gives the same plan.

    References
    ----------
    Hauser and Bühlmann (2012), Two optimal strategies for active learning of causal models from
    interventional data, arXiv:1205.4174.

    Lindgren and others (2018), Experimental design for cost-aware learning of causal graphs,
    arXiv:1810.11867.

    Examples
    --------
    >>> import mecsize
    >>> path = [("a", "b"), ("b", "c")]
    >>> mecsize.plan(path).experiments
    [frozenset({'b'})]
    >>> print(mecsize.plan(path, costs={"b": 5}))
    2 experiments, at a cost of 2, will identify the DAG, whichever it is.
    experiment  intervene on
             1  a
             2  c
    The plan gains 1.58 bits and is proved optimal.
    """
    if budget is not None:
        budget = natural(budget, "budget")
    if together is not None and (together := natural(together, "together")) == 0:
        raise MecSizeError("together must be at least 1, or None for any number of vertices")

    def answer(graph: Graph) -> Plan:
        priced = None if costs is None else as_costs(costs, Vertices(graph))
        return make_plan(graph, budget, together, priced, warn, lambda _: None)

    return answer_for(graph, answer, by=reversible_edges)


def make_plan(
    graph: Graph,
    budget: int | None,
    together: int | None,
    costs: Costs | None,
    on_warning: Callable[[str], None],
    progress: Callable[[str], None],
) -> Plan:
    """Plan for one reading of the input, reporting each stage to `progress`."""
    from mecsize.causal.experiments.costs import approximate
    from mecsize.causal.experiments.planner import plan_round

    (experiments, bound, optimal), (bits, left, exact, error), uncut = answer_for_class(
        graph, plan_round, budget, together, costs, on_warning, progress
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


def outcomes(graph: GraphLike, targets: Iterable[VerticesLike]) -> Iterator[tuple[Graph, int]]:
    """Iterate over the possible results of some experiments, each with its number of DAGs.

    An experiment reveals the direction of each edge with exactly one end among its vertices. An
    outcome is a set of DAGs that agree on all those edges: an interventional Markov equivalence
    class. The arguments are checked at the call, and not at the first outcome.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
    targets : iterable of VerticesLike
        For each experiment, the vertices that it intervenes on, as in ``Plan.experiments``.

    Returns
    -------
    iterator of (Graph, int)
        Each outcome once, lazily: an MPDAG that every function takes, and its number of DAGs.
        The numbers add up to the size of the class.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If the graph lacks one of the vertices.

    Warns
    -----
    MecSizeWarning
        If `targets` is a flat list of vertices, which is read as one experiment on each, or if an
        alternative reading of the input gives another answer.

    See Also
    --------
    plan : Choose the experiments.
    restrict : Apply the result of experiments that have been run.

    References
    ----------
    Hauser and Bühlmann (2012), Characterization and greedy learning of interventional Markov
    equivalence classes of directed acyclic graphs, arXiv:1104.2808.

    Examples
    --------
    >>> import mecsize
    >>> results = mecsize.outcomes([("a", "b"), ("b", "c")], [["a"]])
    >>> sorted((count, mpdag.directed_edges) for mpdag, count in results)
    [(1, [('a', 'b'), ('b', 'c')]), (2, [('b', 'a')])]
    """
    from mecsize.causal.experiments.cuts import Cut, sides_of

    def answer(graph: Graph) -> Iterator[tuple[Graph, int]]:
        vertices, ordered = Vertices(graph), is_ordered(graph)
        stated = gather([], (), (), (), targets, vertices.is_label)
        sides = sides_of(map(vertices.require, target.names) for target in stated.statements)
        for message in stated.warnings:
            warn(message)

        def results(split: Split) -> Iterator[Graph]:
            cut = Cut(split, range(split.skeleton.n), sides)
            origin = origin_of(graph) or split.graph
            found = cut.outcomes(CliqueTree(split.skeleton))
            return (set_ordered(with_origin(result, origin), ordered) for result in found)

        found = answer_for_class(graph, results)
        return ((result, class_size(result, None)) for result in found)

    return answer_for(graph, answer, by=DagSet)


def _report(plan: Plan) -> Report:
    rows = [["experiment", "intervene on"]]
    if not plan.experiments and not plan.uncut:
        return Report(f"{NOTHING_TO_LEARN}.", rows, "><", [])
    for number, targets in enumerate(plan.experiments[:MOST_ROWS], 1):
        first = nsmallest(_MOST_NAMES, targets, key=label_order)
        rows.append([str(number), _first_of([*map(short_name, first)], len(targets))])
    remarks = []
    if (omitted := len(plan.experiments) - MOST_ROWS) > 0:
        remarks.append(f"... and {counted(omitted, 'more experiment')}, in .experiments")
    gain = f"gains {plan.bits:,.2f} bits and " if plan.exact else ""
    remarks.append(f"The plan {gain}is {'' if plan.optimal else 'not '}proved optimal.")
    if plan.uncut:
        edges = [f"{short_name(a)} -- {short_name(b)}" for a, b in plan.uncut[:_MOST_NAMES]]
        remarks.append(f"These edges may stay undirected: {_first_of(edges, len(plan.uncut))}")
    return Report(outlook(plan, with_cost=True), rows, "><", remarks)


def outlook(plan: Plan, with_cost: bool) -> str:
    """Say in one sentence what the experiments will achieve."""
    subject = counted(len(plan.experiments), "experiment")
    if with_cost:
        subject += f", at a cost of {format_cost(plan.cost)},"
    if not plan.uncut:
        return f"{subject} will identify the DAG, whichever it is."
    left = rounded(*plan.left.as_integer_ratio(), 2 if plan.exact else 1)
    if plan.exact:
        return f"{subject} will leave {left} DAGs on average."
    return (
        f"{subject} will gain {plan.bits:,.2f} ± {plan.error:.2f} bits and leave roughly {left} "
        "DAGs on average, as estimated from samples."
    )


def format_cost(cost: float) -> str:
    """Format a cost, rounded if it has more than 30 digits."""
    return f"{cost:,}" if cost < 10**30 else rounded(*cost.as_integer_ratio())


def _first_of(shown: list[str], total: int) -> str:
    return ", ".join(shown) + (f" and {total - len(shown):,} more" if total > len(shown) else "")
