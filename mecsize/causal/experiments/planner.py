"""A plan that identifies the DAG if the budget allows one, and else one that gains the most."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import log2

from mecsize.causal.experiments.budget import BudgetSearch
from mecsize.causal.experiments.costs import Costs
from mecsize.causal.experiments.cuts import sides_of, uncut_edges
from mecsize.causal.experiments.identifying import Design, IdentifyingPlanner
from mecsize.causal.experiments.scores import Progress, Score, score
from mecsize.counting.class_size import count_dags
from mecsize.graphs.split import Split

_ONE = Fraction(1)


def plan_round(
    split: Split,
    budget: int | None,
    together: int | None,
    costs: Costs | None,
    warn: Callable[[str], None],
    progress: Progress,
) -> tuple[Design, Score, list[tuple[int, int]]]:
    """Return the plan, its score, and the edges that it does not cut. Raises `NotChordal`."""
    size = count_dags(split, None)  # first, since it rejects an invalid graph
    prices, never = (None, set()) if costs is None else (costs.whole(), costs.never)
    progress("choosing the experiments")
    design = IdentifyingPlanner(split, prices, never, warn).design(together, budget)
    experiments, bound, optimal = design
    if budget is None or len(experiments) <= budget:
        uncut = uncut_edges(split.graph, sides_of(experiments)) if never else []
        optimal |= budget is not None
    else:
        search = BudgetSearch(split, together or split.skeleton.n, prices, never, progress)
        experiments, optimal = search.best(budget, experiments) if budget else ([], True)
        uncut = uncut_edges(split.graph, sides_of(experiments))
        optimal |= all(map(never.issuperset, uncut))
    worth = score(split, experiments, progress) if uncut else Score(log2(size), _ONE)
    return Design(experiments, bound, optimal), worth, uncut
