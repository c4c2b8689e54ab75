"""A `Plan` in words, for ``print``, for a notebook and for ``mecsize plan``."""

from __future__ import annotations

from collections.abc import Hashable
from heapq import nsmallest
from typing import TYPE_CHECKING

from mecsize.api.reports import MOST_ROWS, Report, rounded
from mecsize.drawing.labels import name
from mecsize.wording import counted

if TYPE_CHECKING:
    from mecsize.api.plans import Plan

NOTHING_TO_LEARN = "1 DAG: every edge is directed, so no experiment is needed"
_MOST_NAMES = 10  # in one cell or sentence


def plan_report(plan: Plan) -> Report:
    rows = [["experiment", "intervene on"]]
    if not plan.experiments and not plan.uncut:
        return Report(f"{NOTHING_TO_LEARN}.", rows, "><", [])
    for number, targets in enumerate(plan.experiments[:MOST_ROWS], 1):
        first = nsmallest(_MOST_NAMES, targets, key=_reading_order)
        rows.append([str(number), _first_of([*map(name, first)], len(targets))])
    remarks = []
    if (omitted := len(plan.experiments) - MOST_ROWS) > 0:
        remarks.append(f"... and {counted(omitted, 'more experiment')}, in .experiments")
    gain = f"gains {plan.bits:,.2f} bits and " if plan.exact else ""
    remarks.append(f"The plan {gain}is {'' if plan.optimal else 'not '}proved optimal.")
    if plan.uncut:
        edges = [f"{name(a)} -- {name(b)}" for a, b in plan.uncut[:_MOST_NAMES]]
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


def _reading_order(vertex: Hashable) -> tuple[bool, float, str]:
    """A set has no order, so integers are shown by value and other labels by their text."""
    return (False, vertex, "") if isinstance(vertex, int) else (True, 0, str(vertex))


def _first_of(shown: list[str], total: int) -> str:
    return ", ".join(shown) + (f" and {total - len(shown):,} more" if total > len(shown) else "")
