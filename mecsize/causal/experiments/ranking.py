"""Which vertex to intervene on next (He and Geng, 2008).

An intervention on v reveals the direction of each of its edges. So its outcomes are the possible
parent sets P, and each leaves the c(v, P) DAGs that have it. Other components are unaffected.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from mecsize.causal.effects.parent_set_constraints import Constraints
from mecsize.causal.effects.parent_set_terms import CliqueTerms, terms_by_clique
from mecsize.causal.experiments.expected_size import SquaredCounts, work
from mecsize.causal.experiments.outcomes import Outcomes, Tally
from mecsize.counting.cliques.mixture import Mixture
from mecsize.errors import LimitError
from mecsize.formulas.quotients import fraction
from mecsize.graphs.split import Split, open_components
from mecsize.integers import multiply, product
from mecsize.limits import MAX_OUTCOME_KINDS
from mecsize.resources import require_memory
from mecsize.wording import by_interface

Progress = Callable[[float], None]
Cliques = list[tuple[CliqueTerms, Constraints | None]]

_WORK = "ranking the interventions"
_BYTES_A_KIND = 400  # of outcome, beside the digits of its number
_ROUNDING = 1e-12  # entropies with a smaller relative difference are equal


def by_expected(split: Split, progress: Progress | None) -> list[tuple[int, Fraction]]:
    """Rank the vertices with an undirected edge by the mean number of DAGs left, least first."""
    parts = _parts(split, passing=True)
    meter = _Meter(sum(work(clique) for _, cliques in parts for clique, _ in cliques), progress)
    found: dict[int, tuple[int, int]] = {}
    for mixture, cliques in parts:
        squared = SquaredCounts(len(mixture.vertices))
        for clique, constraints in cliques:
            squared.add(clique, constraints, meter.advance)
        for v, total in zip(mixture.vertices, squared.sums, strict=True):
            found[v] = int(total), mixture.size
    others = _rest_size(parts, found)
    # Fractions compare slowly, so they only break the ties between floats.
    scores = {
        (total, size): (total / multiply(size, size), fraction(multiply(total, others[size]), size))
        for total, size in set(found.values())
    }
    return [(v, scores[found[v]][1]) for v in sorted(found, key=lambda v: (scores[found[v]], v))]


def by_worst(split: Split, progress: Progress | None) -> list[tuple[int, int]]:
    """Rank the vertices with an undirected edge by the most DAGs that can be left, least first."""
    parts = _parts(split)
    found = {
        v: (largest, mixture.size)
        for (mixture, _), tally in zip(parts, _tallies(parts, progress), strict=True)
        for v, largest in zip(mixture.vertices, tally.largest, strict=True)
    }
    others = _rest_size(parts, found)
    scores = {(most, size): multiply(most, others[size]) for most, size in set(found.values())}
    return [(v, scores[found[v]]) for v in sorted(found, key=lambda v: (scores[found[v]], v))]


def by_entropy(
    split: Split, progress: Progress | None, most: int | None = None
) -> list[tuple[int, float]]:
    """Rank the vertices with an undirected edge by the bits gained, most first.

    `most` replaces the limit on the number of kinds of outcome.
    """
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


def _parts(split: Split, passing: bool = False) -> list[tuple[Mixture, Cliques]]:
    mixtures = [Mixture(split, component) for component in open_components(split)]
    # A term's weight is kept, and summed with others. A vertex's squares are twice as long.
    require_memory(sum(m.room(2 * m.term_count + 4 * len(m.vertices)) for m in mixtures), _WORK)
    parts = []
    for mixture in mixtures:
        cliques = terms_by_clique(mixture, mixture.flowers(), passing)
        parts.append((mixture, [(clique, _constraints(clique, mixture)) for clique in cliques]))
    return parts


def _constraints(clique: CliqueTerms, mixture: Mixture) -> Constraints | None:
    constraints = Constraints(clique, mixture.probabilities) if mixture.probabilities else None
    return constraints if constraints and constraints.groups else None


def _rest_size(parts: list[tuple[Mixture, Cliques]], found: dict[int, Any]) -> dict[int, int]:
    """Map the size of a component to that of the rest of the class, which scales its scores."""
    sizes = [mixture.size for mixture, _ in parts]
    whole = product(sizes)
    require_memory(3 * len(set(found.values())) * whole.bit_length() // 7, _WORK)
    return {size: whole // size for size in set(sizes)}


def _tallies(
    parts: list[tuple[Mixture, Cliques]], progress: Progress | None, most: int | None = None
) -> list[Tally]:
    tallies, plan, total, room = [], [], 0, 0
    for mixture, cliques in parts:
        tallies.append(Tally(len(mixture.vertices), mixture.size))
        for clique, constraints in cliques:
            outcomes = Outcomes(clique, constraints)
            rounds, each = outcomes.estimate()
            total += rounds * each
            if total > (most or MAX_OUTCOME_KINDS):
                raise _too_many()
            room = max(room, _room_for(clique, each, mixture))
            plan.append((outcomes, tallies[-1], each))
    require_memory(room, _WORK)
    meter = _Meter(total, progress)
    for outcomes, tally, each in plan:
        outcomes.add_to(tally, partial(meter.advance, each))
    return tallies


def _room_for(clique: CliqueTerms, kinds: int, mixture: Mixture) -> int:
    """Estimate the bytes for some kinds of outcome, and for each trace's count at each set size."""
    counts = len(clique.traces) * mixture.size.bit_length()
    return kinds * _BYTES_A_KIND + (kinds + counts) * len(clique.vertices) // 7


class _Meter:
    """Tells `progress` what fraction of the `total` work is done."""

    def __init__(self, total: int, progress: Progress | None) -> None:
        self._done, self._total, self._progress = 0, total, progress

    def advance(self, amount: int) -> None:
        if self._progress:
            self._done += amount
            self._progress(self._done / self._total)


def _too_many() -> LimitError:
    option = by_interface(python='criterion="expected"', command="--criterion expected")
    return LimitError(
        'the criteria "worst" and "entropy" enumerate the outcomes of each intervention, and this '
        f"graph may have over {MAX_OUTCOME_KINDS:,}, even up to symmetry. Use {option}, which does "
        "not enumerate them",
        limit="kinds of outcome",
        maximum=MAX_OUTCOME_KINDS,
    )
