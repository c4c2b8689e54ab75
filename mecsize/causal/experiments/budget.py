"""The experiments that gain the most information, when there are too few to identify the DAG.

Entropy is monotone and submodular in the experiments, so they are chosen greedily, and then
improved by exchanging one vertex at a time. Where the possible plans are few, all are tried. The
effort is limited by a count of the work done and not by a clock, so that every machine finds the
same plan.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from heapq import nsmallest
from itertools import combinations
from math import comb, log2

from mecsize.causal.experiments.cuts import sides_of, uncut_edges
from mecsize.causal.experiments.max_cut import cut_most
from mecsize.causal.experiments.packing import lightest_codes
from mecsize.causal.experiments.ranking import by_entropy, by_expected
from mecsize.causal.experiments.remaining_parts import Part
from mecsize.causal.experiments.scores import Forecast, Progress, Remainder
from mecsize.errors import LimitError
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.split import Split

Experiments = list[list[int]]

_DRAWS = 32
_EXACT_WORK = 100_000  # allowed beyond what sampling would take, for each experiment that is tried
_LEAST_EFFORT, _MOST_EFFORT = 2_000_000, 10_000_000  # the work of improving a plan
_EFFORT_A_UNIT = 300  # between those bounds, per unit of the whole graph's `Part.work`
_WORK_OF_RANKING = 30  # per unit of `Part.work`
_KINDS_A_UNIT = 100  # kinds of outcome per unit: with more, ranking by entropy is too slow
_KINDS_AT_FIRST = 5_000_000  # allowed beyond those for the whole graph, which is ranked only once
_MOST_GREEDY = 30  # the most vertices in all that are chosen greedily, if `together` is over 1
_MOST_TRIED = 8  # candidates for one place in an experiment
_MOST_PLANS = 500  # up to this many, every plan is tried
_PASSES = 4
_PLACES = 9  # bits that agree to these decimal places are equal


class BudgetSearch:
    """A local search for experiments on at most `together` vertices each. `costs` break ties."""

    def __init__(
        self,
        split: Split,
        together: int,
        costs: list[int] | None,
        never: set[int],
        progress: Progress,
    ) -> None:
        self._graph, self._never, self._progress = split.graph, never, progress
        self._forecast = Forecast(split, _DRAWS)
        self._start, self._parts = self._forecast.start, self._forecast.parts
        self._neighbours = undirected_part(split.graph).lists()
        self._costs = costs or [1] * len(self._neighbours)
        self._targets = [v for v, near in enumerate(self._neighbours) if near and v not in never]
        self._together = min(together, len(self._targets))
        self._whole = sum(part.work for part in self._start.listed)
        self._effort = min(_LEAST_EFFORT + _EFFORT_A_UNIT * self._whole, _MOST_EFFORT)
        self._rankings: dict[Part, tuple[list[tuple[int, float]], bool]] = {}
        self._limit = 0

    def best(self, budget: int, identifying: Experiments) -> tuple[Experiments, bool]:
        """Return the best plan found, and whether it is proved optimal.

        `identifying` is a plan that identifies the DAG but exceeds the budget.
        """
        starts = []
        if self._together == 1 or self._together * budget <= _MOST_GREEDY:
            starts.append(self._greedy(budget))
        if self._together > 1:
            parts = list(self._start.listed)
            starts += cut_most(parts, budget, self._together, self._never), identifying[:budget]
            starts.sort(key=self._rating)
        self._limit = self._parts.work + self._effort
        plans = [self._exchanged(start) for start in starts]
        best = min(plans, key=self._rating) if len(plans) > 1 else plans[0]
        self._limit = self._parts.work + self._effort // 2
        best, proved = self._exhaust(best)
        return self._filled(best), proved

    def _out_of_work(self) -> bool:
        return self._parts.work > self._limit

    def _after(self, remainder: Remainder, *experiments: list[int]) -> Remainder:
        sides = sides_of(experiments)
        return self._forecast.after(remainder, sides, _EXACT_WORK) if sides else remainder

    def _rating(self, experiments: Experiments) -> tuple[float, int]:
        return self._rated(self._after(self._start, *experiments).bits(), experiments)

    def _rated(self, bits: float, experiments: Experiments) -> tuple[float, int]:
        return round(bits, _PLACES), sum(self._costs[v] for each in experiments for v in each)

    def _greedy(self, budget: int) -> Experiments:
        remainder, experiments = self._start, list[list[int]]()
        for number in range(1, budget + 1):
            self._progress(f"choosing experiment {number} of {budget}")
            remainder = self._after(remainder, *experiments[-1:])
            experiments.append(self._grown(remainder, []))
        return experiments

    def _grown(self, remainder: Remainder, experiment: list[int]) -> list[int]:
        while len(experiment) < self._together and not (self._limit and self._out_of_work()):
            if (v := self._addition(remainder, experiment, None)) is None:
                break
            experiment = [*experiment, v]
        return experiment

    def _exchanged(self, experiments: Experiments) -> Experiments:
        """Replace each vertex by a better one, or drop it, until no such change helps."""
        experiments, unchanged = experiments.copy(), 0
        for turn in range(_PASSES * len(experiments)):
            if unchanged == len(experiments) or self._out_of_work():
                break
            i = turn % len(experiments)
            self._progress(f"improving experiment {i + 1} of {len(experiments)}")
            remainder = self._after(self._start, *experiments[:i], *experiments[i + 1 :])
            before = now = experiments[i]
            for v in before:
                if not self._out_of_work():
                    now = [u for u in now if u != v]
                    if (better := self._addition(remainder, now, v)) is not None:
                        now.append(better)
            experiments[i] = self._grown(remainder, now)
            unchanged = unchanged + 1 if set(experiments[i]) == set(before) else 0
        return experiments

    def _addition(
        self, remainder: Remainder, experiment: list[int], incumbent: int | None
    ) -> int | None:
        """Return the vertex that adds the most to an experiment, if any. The `incumbent` wins ties.

        A vertex adds at most what it would gain in an experiment of its own, and exactly that if it
        has no neighbour in this one.
        """
        left = self._after(remainder, experiment)
        gains = self._gains(left)[0]
        for v in experiment:
            gains.pop(v, None)
        has_room = len(experiment) + 1 < self._together
        if incumbent is not None and incumbent not in gains and has_room and not left.exact:
            return incumbent  # it may serve DAGs that were not sampled

        def place(v: int, gain: float) -> tuple[float, int, bool, int]:
            return -round(gain, _PLACES), self._costs[v], v != incumbent, v

        tried = nsmallest(_MOST_TRIED, gains, key=lambda v: place(v, gains[v]))
        beside = {u for v in experiment for u in self._neighbours[v]}
        if tried and tried[0] not in beside:
            return tried[0]
        bits, best = left.bits(), (0.0, -1, False, -1)
        if incumbent in gains and incumbent not in tried:
            tried.append(incumbent)
        for v in tried:
            if not left.exact or place(v, gains[v]) < best:
                best = min(best, place(v, bits - self._after(remainder, [*experiment, v]).bits()))
        return best[-1] if best[0] else None

    def _gains(self, remainder: Remainder) -> tuple[dict[int, float], bool]:
        """Return the bits that one more experiment on each vertex gains, and if they are exact."""
        probabilities: dict[Part, float] = {}
        for part, probability, _ in remainder:
            probabilities[part] = probabilities.get(part, 0) + probability
        gains: dict[int, float] = {}
        exact = remainder.exact
        for part, probability in probabilities.items():
            if part not in self._rankings:
                self._rankings[part] = _ranking(part, self._kinds(part))
                self._parts.work += _WORK_OF_RANKING * part.work
            ranking, in_bits = self._rankings[part]
            exact &= in_bits
            for v, gain in ranking:
                if v not in self._never:
                    gains[v] = gains.get(v, 0) + probability * gain
            self._parts.work += len(ranking)
        return gains, exact

    def _kinds(self, part: Part) -> int:
        first = _KINDS_AT_FIRST * part.work // self._whole if part in self._start.listed else 0
        return _KINDS_A_UNIT * part.work + first

    def _exhaust(self, best: Experiments) -> tuple[Experiments, bool]:
        """Try every plan, if they are few and their scores exact."""
        choices = 0
        for size in range(1, min(self._together, _MOST_PLANS.bit_length()) + 1):
            choices += comb(len(self._targets), size)
        if comb(choices, len(best) - (self._together == 1)) > _MOST_PLANS or choices < len(best):
            return best, False
        self._progress("trying every plan")
        every = [*map(list, lightest_codes(self._targets, self._together, 1))]
        rated, own = [], sorted(map(sorted, best))
        for chosen in combinations(range(len(every) - 1), len(best) - 1):
            first = [every[i] for i in chosen]
            rest = every[max(chosen, default=-1) + 1 :]
            for last, bits in self._endings(self._after(self._start, *first), rest):
                if bits is None:
                    return best, False
                plan = [*first, last]
                rated.append((self._rated(bits, plan), sorted(plan) != own, plan))
        _, better, plan = min(rated)
        return plan if better else best, True

    def _endings(
        self, remainder: Remainder, lasts: Experiments
    ) -> Iterator[tuple[list[int], float | None]]:
        """Yield the bits that each last experiment leaves, or None if they would be estimates."""
        if self._out_of_work() or not remainder.exact:
            yield [], None
        elif self._together == 1:
            (gains, exact), bits = self._gains(remainder), remainder.bits()
            yield from ((last, bits - gains.get(last[0], 0) if exact else None) for last in lasts)
        else:
            for last in lasts:
                left = self._after(remainder, last)
                yield last, left.bits() if left.exact and not self._out_of_work() else None

    def _filled(self, experiments: Experiments) -> Experiments:
        """Fill each empty experiment with the vertex that has the most uncut edges.

        An experiment is empty if the sampled DAGs left nothing to gain.
        """
        chosen = [members for members in experiments if members]
        if len(chosen) < len(experiments):
            uncut: dict[int, set[int]] = {v: set() for v in range(len(self._neighbours))}
            for a, b in uncut_edges(self._graph, sides_of(chosen)):
                uncut[a].add(b)
                uncut[b].add(a)
            for _ in range(len(experiments) - len(chosen)):
                v = max(self._targets, key=lambda v: len(uncut[v]))
                chosen += [[v]] if uncut[v] else []
                while uncut[v]:
                    uncut[uncut[v].pop()].remove(v)
        return chosen


def _ranking(part: Part, kinds: int) -> tuple[list[tuple[int, float]], bool]:
    """Return the bits that each vertex gains, and whether they are exact.

    With more than `kinds` kinds of outcome, a lower bound is used instead: log₂ of the size divided
    by the mean number of DAGs left.
    """
    vertices = part.vertices
    with suppress(LimitError):
        return [(vertices[v], bits) for v, bits in by_entropy(part.split, None, kinds)], True
    return [
        (vertices[v], part.bits() - log2(left.numerator) + log2(left.denominator))
        for v, left in by_expected(part.split, None)
    ], False
