"""The information that experiments give: exact if their outcomes are few, and else sampled.

The bits gained are log₂ of the size of the class, minus the mean over all DAGs of log₂ of the size
of the DAG's outcome. The mean of that size itself is the number of DAGs left. Samples are seeded.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import ceil, fsum, hypot, log2, sqrt
from random import Random
from typing import NamedTuple

from mecsize.causal.experiments.cut_outcomes import Expansion, TooMany
from mecsize.causal.experiments.cuts import Sides, sides_of
from mecsize.causal.experiments.remaining_parts import Dag, Part, Parts, split_of
from mecsize.counting.class_size import count_dags
from mecsize.errors import LimitError
from mecsize.formulas.quotients import fraction
from mecsize.graphs.split import Split
from mecsize.integers import product

Progress = Callable[[str], None]

_FEWEST_DRAWS = 200
_SAMPLING_WORK = 1_000_000  # a small graph gets more samples, up to this much work
_RUNNING_DRAWS = 50  # for the bits so far, of which a long plan needs many
_EXACT_WORK = 1_000_000  # allowed beyond what sampling would take, to keep a score exact


class Score(NamedTuple):
    """The `bits` gained and the DAGs `left`. `error` is the standard error of the bits."""

    bits: float
    left: Fraction
    exact: bool = True
    error: float = 0.0


def score(split: Split, experiments: list[list[int]], progress: Progress) -> Score:
    parts, sides, spare = Parts(), sides_of(experiments), _EXACT_WORK
    scores, sampled = [], []
    progress("scoring the plan")
    for part in sorted(parts.of(split, range(split.skeleton.n)), key=lambda part: part.work):
        try:
            found = Expansion(parts, part, sides, _FEWEST_DRAWS // 2 * part.work + spare)
            bits_left = sum(p * left.bits() for left, p in found.probabilities().items())
            scores.append(
                Score(part.bits() - bits_left, fraction(found.sum_of_squares(), part.counted()))
            )
            spare = max(spare - found.work, 0)
        except (TooMany, LimitError):  # a partly directed cut can be hard to count
            sampled.append(part)
            spare = 0
    random = Random(1)  # not the DAGs that a plan was chosen on, which would bias its score
    draws = (
        max(_SAMPLING_WORK // sum(part.work for part in sampled), _FEWEST_DRAWS) if sampled else 0
    )
    scores += [_estimate(part, sides, draws, random, progress) for part in sampled]
    tops, bottoms = [s.left.numerator for s in scores], [s.left.denominator for s in scores]
    left = fraction(product(tops), product(bottoms))
    return Score(fsum(s.bits for s in scores), left, not sampled, hypot(*(s.error for s in scores)))


def _estimate(part: Part, sides: Sides, draws: int, random: Random, progress: Progress) -> Score:
    cut, sizes = part.cut(sides), []
    for order in part.orders(draws, random):
        sizes.append(count_dags(split_of(cut.outcome(order)), None))
        progress(f"scoring the plan: {len(sizes) / draws:.0%}")
    bits_left = [*map(log2, sizes)]
    mean = fsum(bits_left) / draws
    error = hypot(*(bits - mean for bits in bits_left)) / sqrt(draws * (draws - 1))
    return Score(part.bits() - mean, fraction(sum(sizes), draws), False, error)


class Remainder:
    """The parts that may remain unoriented after some experiments, each with its probability.

    A part in `listed` stands for all its DAGs, and a part in `drawn` follows one sampled DAG. The
    remainder is `exact` if no sample was used to reach it.
    """

    def __init__(self, exact: bool = True) -> None:
        self.listed: dict[Part, float] = {}
        self.drawn: list[tuple[Part, float, Dag]] = []
        self.exact = exact

    def add(self, part: Part, probability: float, dag: Dag | None = None) -> None:
        if dag is None:
            self.listed[part] = self.listed.get(part, 0) + probability
        else:
            self.drawn.append((part, probability, dag))

    def __iter__(self) -> Iterator[tuple[Part, float, Dag | None]]:
        for part, probability in self.listed.items():
            yield part, probability, None
        yield from self.drawn

    def bits(self) -> float:
        """Return the expected number of bits that are still to learn."""
        return sum(probability * part.bits() for part, probability, _ in self)


class Forecast:
    """Updates the `Remainder` of a graph from one experiment to the next.

    A part with too many outcomes is replaced by sampled DAGs: `draws` times its probability. The
    samples are kept, so that competing experiments are compared on the same DAGs.
    """

    def __init__(self, split: Split, draws: int) -> None:
        self.parts, self.start = Parts(), Remainder()
        self._draws, self._random = draws, Random(0)
        self._dags: dict[Part, list[Dag]] = {}
        for part in self.parts.of(split, range(split.skeleton.n)):
            self.start.add(part, 1)

    def after(self, remainder: Remainder, sides: Sides, spare: int) -> Remainder:
        """Apply some experiments. `spare` is the work allowed beyond what sampling would take."""
        result, drawn, vertices = Remainder(remainder.exact), list(remainder.drawn), sides.keys()
        for part, probability in remainder.listed.items():
            if vertices.isdisjoint(part.vertices):
                result.add(part, probability)
                continue
            count = max(ceil(probability * self._draws), 1)
            try:
                allowed = 0 if part in self._dags else count * part.work + spare
                found = Expansion(self.parts, part, sides, allowed)
                for left, conditional in found.probabilities().items():
                    result.add(left, probability * conditional)
                spare = max(spare - found.work, 0)
            except (TooMany, LimitError):
                drawn += [(part, probability / count, dag) for dag in self._draw(part, count)]
                result.exact, spare = False, spare if not allowed else 0
        for part, probability, dag in drawn:
            if vertices.isdisjoint(part.vertices):
                result.add(part, probability, dag)
            elif not (cut := part.cut(sides)).whole:
                for left in self.parts.left_by(part, cut, dag):
                    result.add(left, probability, dag)
        self.parts.work += 2 * (len(remainder.listed) + len(drawn))
        return result

    def _draw(self, part: Part, count: int) -> list[Dag]:
        dags = self._dags.setdefault(part, [])
        if len(dags) < count:
            dags += map(part.dag, part.orders(count - len(dags), self._random))
        return dags[:count]


def running_bits(split: Split, experiments: list[list[int]]) -> Iterator[tuple[float, bool]]:
    """Yield the bits gained so far after each experiment, and whether they are exact."""
    forecast = Forecast(split, _RUNNING_DRAWS)
    turns: dict[int, list[int]] = {}
    for i, experiment in enumerate(experiments):
        for v in experiment:
            turns.setdefault(v, []).append(i)
    # A part waits for the next experiment on one of its vertices.
    waiting: dict[int, Remainder] = {}

    def hand_on(remainder: Remainder, now: int) -> None:
        for part, probability, dag in remainder:
            mine = (turns[v] for v in part.vertices if v in turns and turns[v][-1] > now)
            turn = min((own[bisect_right(own, now)] for own in mine), default=None)
            if turn is not None:
                waiting.setdefault(turn, Remainder()).add(part, probability, dag)

    hand_on(forecast.start, -1)
    bits, exact = 0.0, True
    for i, experiment in enumerate(experiments):
        before = waiting.pop(i, Remainder())
        spare = max(_EXACT_WORK - forecast.parts.work, 0) if exact else 0
        after = forecast.after(before, sides_of([experiment]), spare)
        hand_on(after, i)
        bits, exact = bits + before.bits() - after.bits(), exact and after.exact
        yield bits, exact
