"""Which vertex to intervene on next (He and Geng, 2008).

An intervention on v shows the direction of each of its edges. So its outcomes are the possible
parent sets P, and each leaves the c(v, P) DAGs that have it. Other components stay as they were.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from mecsize.causal.effects.parent_set_constraints import Ties
from mecsize.causal.effects.parent_set_terms import View, find_views
from mecsize.causal.experiments.expected_size import Squares, work
from mecsize.causal.experiments.outcomes import Outcomes, Tally
from mecsize.counting.cliques.mixture import Mixture
from mecsize.errors import LimitError
from mecsize.formulas.quotients import fraction
from mecsize.graphs.split import Split, open_components
from mecsize.integers import multiply, product
from mecsize.limits import MAX_OUTCOME_KINDS
from mecsize.resources import require_memory

Progress = Callable[[float], None]
Views = list[tuple[View, Ties | None]]

_WORK = "ranking the interventions"
_BYTES_A_KIND = 400  # of outcome, beside the digits of its number
_ROUNDING = 1e-12  # entropies closer than this part of themselves are equal


def by_expected(split: Split, progress: Progress | None) -> list[tuple[int, Fraction]]:
    """Each vertex that has an edge, and the mean number of DAGs left, least first."""
    parts = _parts(split, passing=True)
    meter = _Meter(sum(work(view) for _, views in parts for view, _ in views), progress)
    found: dict[int, tuple[int, int]] = {}
    for mixture, views in parts:
        squares = Squares(len(mixture.vertices))
        for view, ties in views:
            squares.add(view, ties, meter.advance)
        for v, total in zip(mixture.vertices, squares.sums, strict=True):
            found[v] = int(total), mixture.size
    others = _others(parts, found)
    # Fractions compare slowly, so they only settle what floats leave equal.
    scores = {
        (total, size): (total / multiply(size, size), fraction(multiply(total, others[size]), size))
        for total, size in set(found.values())
    }
    return [(v, scores[found[v]][1]) for v in sorted(found, key=lambda v: (scores[found[v]], v))]


def by_worst(split: Split, progress: Progress | None) -> list[tuple[int, int]]:
    """Each vertex that has an edge, and the most DAGs that can be left, least first."""
    parts = _parts(split)
    found = {
        v: (largest, mixture.size)
        for (mixture, _), tally in zip(parts, _tallies(parts, progress), strict=True)
        for v, largest in zip(mixture.vertices, tally.largest, strict=True)
    }
    others = _others(parts, found)
    scores = {(most, size): multiply(most, others[size]) for most, size in set(found.values())}
    return [(v, scores[found[v]]) for v in sorted(found, key=lambda v: (scores[found[v]], v))]


def by_entropy(
    split: Split, progress: Progress | None, most: int | None = None
) -> list[tuple[int, float]]:
    """Each vertex that has an edge, and the bits gained, most first. `most` lowers the limit."""
    parts = _parts(split)
    found: list[tuple[float, int]] = []
    for (mixture, _), tally in zip(parts, _tallies(parts, progress, most), strict=True):
        found += zip(tally.entropy, mixture.vertices, strict=True)
    # Equal entropies may have been summed in different orders, and must still tie.
    ranked, level = [], float("inf")
    for bits, v in sorted(found, reverse=True):
        if bits < level * (1 - _ROUNDING):
            level = bits
        ranked.append((-level, v))
    return [(v, -bits) for bits, v in sorted(ranked)]


RANKINGS: dict[str, Callable[[Split, Progress | None], list[tuple[int, Any]]]] = {
    "expected": by_expected,
    "worst": by_worst,
    "entropy": by_entropy,
}


def _parts(split: Split, passing: bool = False) -> list[tuple[Mixture, Views]]:
    mixtures = [Mixture(split, component) for component in open_components(split)]
    # A term's weight is kept, and summed with others. A vertex's squares are twice as long.
    require_memory(sum(m.room(2 * m.term_count + 4 * len(m.vertices)) for m in mixtures), _WORK)
    parts = []
    for mixture in mixtures:
        views = find_views(mixture, mixture.flowers(), passing)
        parts.append((mixture, [(view, _ties(view, mixture)) for view in views]))
    return parts


def _ties(view: View, mixture: Mixture) -> Ties | None:
    ties = Ties(view, mixture.chances) if mixture.chances else None
    return ties if ties and ties.groups else None


def _others(parts: list[tuple[Mixture, Views]], found: dict[int, Any]) -> dict[int, int]:
    """For the size of a component, that of the rest of the class: a factor of its scores."""
    sizes = [mixture.size for mixture, _ in parts]
    whole = product(sizes)
    require_memory(3 * len(set(found.values())) * whole.bit_length() // 7, _WORK)
    return {size: whole // size for size in set(sizes)}


def _tallies(
    parts: list[tuple[Mixture, Views]], progress: Progress | None, most: int | None = None
) -> list[Tally]:
    tallies, plan, total, room = [], [], 0, 0
    for mixture, views in parts:
        tallies.append(Tally(len(mixture.vertices), mixture.size))
        for view, ties in views:
            outcomes = Outcomes(view, ties)
            rounds, each = outcomes.estimate()
            total += rounds * each
            if total > (most or MAX_OUTCOME_KINDS):
                raise _too_many()
            room = max(room, _room_for(view, each, mixture))
            plan.append((outcomes, tallies[-1], each))
    require_memory(room, _WORK)
    meter = _Meter(total, progress)
    for outcomes, tally, each in plan:
        outcomes.add_to(tally, partial(meter.advance, each))
    return tallies


def _room_for(view: View, kinds: int, mixture: Mixture) -> int:
    """The bytes for some kinds of outcome, and for what each trace counts at each size of set."""
    counts = len(view.traces) * mixture.size.bit_length()
    return kinds * _BYTES_A_KIND + (kinds + counts) * len(view.vertices) // 7


class _Meter:
    """Tells `progress` what share of the `total` work is done."""

    def __init__(self, total: int, progress: Progress | None) -> None:
        self._done, self._total, self._progress = 0, total, progress

    def advance(self, amount: int) -> None:
        if self._progress:
            self._done += amount
            self._progress(self._done / self._total)


def _too_many() -> LimitError:
    return LimitError(
        'the criteria "worst" and "entropy" go through each kind of outcome, and this graph may '
        f'have over {MAX_OUTCOME_KINDS:,}. Rank by "expected", which needs no list of outcomes',
        limit="kinds of outcome",
        maximum=MAX_OUTCOME_KINDS,
    )
