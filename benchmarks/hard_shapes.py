"""The shapes on which the limits bite, and what those limits mean in seconds."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import mecsize
from benchmarks import families
from benchmarks.families import both_ways
from benchmarks.timing import Row, best, duration, with_goal


def hard_shapes() -> list[Row]:
    def rank(edges: families.Edges, criterion: str) -> Callable[[], object]:
        return partial(mecsize.interventions, both_ways(edges), criterion)

    alike, unlike = families.with_pendants([1] * 20), families.with_pendants(range(1, 17))
    constrained = partial(mecsize.count_extensions, families.constrained_cliques(20, 32, 0.12))
    rows = []
    # The docs say what a limit means in seconds, so these targets are times, with room to double.
    for work, call, seconds in [
        ('"entropy", a 20-clique with a pendant at each vertex', rank(alike, "entropy"), 1),
        ('"entropy", a 16-clique with 1 to 16: 524,288 kinds', rank(unlike, "entropy"), 10),
        ('"expected", 300 nested neighbourhoods', rank(families.nested(300), "expected"), 10),
        ("`count_extensions`, 20 copies of a 32-clique with 12% directed", constrained, 8),
        ("Rejecting a 60-clique with 10% of its edges directed", partial(_reject, 60), 2),
    ]:
        time = best(call, seconds=0, rounds=1)
        rows.append((work, f"{seconds} s", duration(time), time <= seconds))
    return [*rows, _different_cliques()]


def _different_cliques() -> Row:
    """The copies above are each within the limit on counting orders. These cliques need not be."""
    cliques = [families.constrained_cliques(1, 32, 0.2, seed) for seed in range(20)]
    arcs = [(a + 32 * c, b + 32 * c) for c, clique in enumerate(cliques) for a, b in clique]
    try:
        seconds = best(partial(mecsize.count_extensions, arcs), seconds=0, rounds=1)
        measured, reached = duration(seconds), seconds <= 5
    except mecsize.LimitError:
        measured, reached = "`LimitError`", False
    work = "`count_extensions`, 20 different 32-cliques with 20% directed"
    return with_goal((work, "none", measured, True), "5 s", reached)


def _reject(size: int) -> None:
    with suppress(mecsize.LimitError):
        mecsize.count_extensions(families.constrained_cliques(1, size, 0.1))
        raise AssertionError("the clique is within the limit")
