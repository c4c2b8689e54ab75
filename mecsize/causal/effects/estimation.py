"""IDA: the effects in every DAG of a class, listed for one pair or summarized for many.

The parent sets come first, and then the targets on which each set can have an effect. That tells
which vertices the regressions use, so `covariance` is asked for those alone.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice
from typing import Any

import numpy

from mecsize.causal.effects.estimand import Estimand
from mecsize.causal.effects.fitting import fitted
from mecsize.causal.effects.nonzero_effects import NonzeroEffects, nonzero_effects
from mecsize.causal.effects.parent_sets import ParentSets, parent_sets_of
from mecsize.causal.effects.regression import CovarianceOf, Regressions
from mecsize.counting.class_size import count_dags
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.errors import LimitError
from mecsize.graphs.split import Split
from mecsize.limits import MAX_EFFECTS
from mecsize.wording import by_interface, pair_options

MAX_TABLE_SETS = 20_000_000  # parent sets of all the vertices together: minutes of regressions


def list_effects(
    split: Split, cause: list[int], effect: list[int], estimand: Estimand, covariance: CovarianceOf
) -> list[tuple[Vertices, int, float]]:
    """For one cause and one effect: each parent set, its number of DAGs, and their effect."""
    [vertex], targets = estimand.ends(cause, effect)
    sets = ParentSets(split, vertex, count_dags(split, None))
    nonzeros = list(nonzero_effects(split, [sets], targets, estimand))
    sets.require_room(_count_sets(split, sets), "listing the effects")
    regressions = _regressions(split, nonzeros, targets, estimand, covariance)
    return [
        (case.parents, case.dags, value)
        for batch, values in regressions.batches()
        for case, value in zip(batch, values[:, 0].tolist(), strict=True)
    ]


def summarize_effects(
    split: Split,
    causes: list[int],
    effects: list[int],
    estimand: Estimand,
    covariance: CovarianceOf,
    progress: Callable[[float], None],
) -> Any:
    """Return the least absolute effect, its range and its mean, each as causes by effects."""
    vertices, targets = estimand.ends(causes, effects)
    nonzeros, work = [], 0
    for nonzero in nonzero_effects(split, parent_sets_of(split, vertices), targets, estimand):
        if nonzero.possible:  # or all its effects are 0
            nonzeros.append(nonzero)
            _check_work(work := work + _count_sets(split, nonzero.sets))
    regressions = _regressions(split, nonzeros, targets, estimand, covariance)
    summaries = numpy.zeros((4, len(vertices), len(targets)))
    rows = dict(zip(vertices, summaries.swapaxes(0, 1), strict=True))
    regressions.summarize(rows, lambda done: progress(done / work))
    _, least, most, mean = summaries
    mean.clip(least, most, out=mean)  # rounding may have put it outside the range
    for j, v in enumerate(targets):
        if v in rows:
            rows[v][:, j] = numpy.nan
    return summaries.swapaxes(1, 2) if estimand.direct else summaries


def _regressions(
    split: Split,
    nonzeros: list[NonzeroEffects],
    targets: list[int],
    estimand: Estimand,
    covariance: CovarianceOf,
) -> Regressions:
    source = fitted(split, covariance) if estimand.needs_fit else covariance
    return Regressions(source, nonzeros, targets, split.graph.nodes, estimand)


def _count_sets(split: Split, sets: ParentSets) -> int:
    """Count the parent sets, or raise `LimitError` if there are too many to regress on each."""
    count = sum(1 for _ in islice(sets.masks(), MAX_EFFECTS + 1))
    if count > MAX_EFFECTS:
        sample = by_interface(python="mecsize.sample", command="mecsize sample")
        raise LimitError(
            f"{split.graph.nodes[sets.vertex]!r} has over {MAX_EFFECTS:,} possible parent sets, "
            f"each with a regression. {_narrowing_advice()}, or take the parents from some DAGs "
            f"that {sample} draws",
            limit="parent sets",
            maximum=MAX_EFFECTS,
        )
    return count


def _check_work(sets: int) -> None:
    if sets > MAX_TABLE_SETS:
        raise LimitError(
            f"the table has over {MAX_TABLE_SETS:,} possible parent sets in all, each with a "
            f"regression. {_narrowing_advice()}, or ask for fewer pairs with {pair_options()}",
            limit="parent sets in a table",
            maximum=MAX_TABLE_SETS,
        )


def _narrowing_advice() -> str:
    how = by_interface(python="mecsize.restrict", command="--tier, --require or --knowledge")
    return f"Add background knowledge with {how}"
