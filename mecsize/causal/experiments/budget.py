"""The experiments that gain the most bits, when there are too few to identify the DAG.

Entropy is monotone and submodular in the experiments, so the search chooses them greedily, and then
exchanges one vertex at a time. Where the plans are few, it tries them all. Its effort is limited by
a count of its work and not by a clock, so that every machine finds the same plan.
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
from mecsize.causal.experiments.scores import Doubt, Forecast, Progress
from mecsize.errors import LimitError
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.split import Split

Experiments = list[list[int]]

_DRAWS = 32
_EXACT_WORK = 100_000  # allowed beyond what sampling would take, for each experiment that is tried
_LEAST_EFFORT, _MOST_EFFORT = 2_000_000, 10_000_000  # the work of improving a plan
_EFFORT_A_UNIT = 300  # between those, as a multiple of that of handling the whole graph
_WORK_OF_RANKING = 30  # as a multiple of that of handling the part
_KINDS_A_UNIT = 100  # of outcome: with more, ranking by entropy is the far slower way
_KINDS_AT_FIRST = 5_000_000  # allowed beyond those for the whole graph, which is ranked only once
_MOST_GREEDY = 30  # vertices in experiments of several, to choose one by one
_MOST_TRIED = 8  # vertices, for one place in an experiment
_MOST_PLANS = 500  # to try them all
_PASSES = 4
_PLACES = 9  # bits that agree to these decimal places are equal


class Search:
    """For experiments of at most `together` vertices. `costs` settle ties."""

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
        """The best that is found, and whether it is proved. `identifying` is over the budget."""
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

    def _tired(self) -> bool:
        return self._parts.work > self._limit

    def _after(self, doubt: Doubt, *experiments: list[int]) -> Doubt:
        sides = sides_of(experiments)
        return self._forecast.after(doubt, sides, _EXACT_WORK) if sides else doubt

    def _rating(self, experiments: Experiments) -> tuple[float, int]:
        return self._rated(self._after(self._start, *experiments).bits(), experiments)

    def _rated(self, bits: float, experiments: Experiments) -> tuple[float, int]:
        return round(bits, _PLACES), sum(self._costs[v] for each in experiments for v in each)

    def _greedy(self, budget: int) -> Experiments:
        doubt, experiments = self._start, list[list[int]]()
        for number in range(1, budget + 1):
            self._progress(f"choosing experiment {number} of {budget}")
            doubt = self._after(doubt, *experiments[-1:])
            experiments.append(self._grown(doubt, []))
        return experiments

    def _grown(self, doubt: Doubt, experiment: list[int]) -> list[int]:
        while len(experiment) < self._together and not (self._limit and self._tired()):
            if (v := self._addition(doubt, experiment, None)) is None:
                break
            experiment = [*experiment, v]
        return experiment

    def _exchanged(self, experiments: Experiments) -> Experiments:
        """Let each vertex give way to a better one, or to none, until none does."""
        experiments, unchanged = experiments.copy(), 0
        for turn in range(_PASSES * len(experiments)):
            if unchanged == len(experiments) or self._tired():
                break
            i = turn % len(experiments)
            self._progress(f"improving experiment {i + 1} of {len(experiments)}")
            doubt = self._after(self._start, *experiments[:i], *experiments[i + 1 :])
            before = now = experiments[i]
            for v in before:
                if not self._tired():
                    now = [u for u in now if u != v]
                    if (better := self._addition(doubt, now, v)) is not None:
                        now.append(better)
            experiments[i] = self._grown(doubt, now)
            unchanged = unchanged + 1 if set(experiments[i]) == set(before) else 0
        return experiments

    def _addition(self, doubt: Doubt, experiment: list[int], holder: int | None) -> int | None:
        """The vertex that adds the most to an experiment, if any adds. The `holder` wins ties.

        A vertex adds at most what it would gain in an experiment of its own, and just that if it
        has no neighbour in this one.
        """
        left = self._after(doubt, experiment)
        gains = self._gains(left)[0]
        for v in experiment:
            gains.pop(v, None)
        has_room = len(experiment) + 1 < self._together
        if holder is not None and holder not in gains and has_room and not left.exact:
            return holder  # it may serve DAGs that were not drawn

        def place(v: int, gain: float) -> tuple[float, int, bool, int]:
            return -round(gain, _PLACES), self._costs[v], v != holder, v

        tried = nsmallest(_MOST_TRIED, gains, key=lambda v: place(v, gains[v]))
        beside = {u for v in experiment for u in self._neighbours[v]}
        if tried and tried[0] not in beside:
            return tried[0]
        bits, best = left.bits(), (0.0, -1, False, -1)
        if holder in gains and holder not in tried:
            tried.append(holder)
        for v in tried:
            if not left.exact or place(v, gains[v]) < best:
                best = min(best, place(v, bits - self._after(doubt, [*experiment, v]).bits()))
        return best[-1] if best[0] else None

    def _gains(self, doubt: Doubt) -> tuple[dict[int, float], bool]:
        """What one more experiment on each vertex would gain, and whether that is exact."""
        chances: dict[Part, float] = {}
        for part, chance, _ in doubt:
            chances[part] = chances.get(part, 0) + chance
        gains: dict[int, float] = {}
        exact = doubt.exact
        for part, chance in chances.items():
            if part not in self._rankings:
                self._rankings[part] = _ranking(part, self._kinds(part))
                self._parts.work += _WORK_OF_RANKING * part.work
            ranking, in_bits = self._rankings[part]
            exact &= in_bits
            for v, gain in ranking:
                if v not in self._never:
                    gains[v] = gains.get(v, 0) + chance * gain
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
        self, doubt: Doubt, lasts: Experiments
    ) -> Iterator[tuple[list[int], float | None]]:
        """The bits that each last experiment leaves, or None if they cannot be had exactly."""
        if self._tired() or not doubt.exact:
            yield [], None
        elif self._together == 1:
            (gains, exact), bits = self._gains(doubt), doubt.bits()
            yield from ((last, bits - gains.get(last[0], 0) if exact else None) for last in lasts)
        else:
            for last in lasts:
                left = self._after(doubt, last)
                yield last, left.bits() if left.exact and not self._tired() else None

    def _filled(self, experiments: Experiments) -> Experiments:
        """Where no sample left anything to gain, set the vertex with the most uncut edges."""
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
    """The bits that each vertex gains, and whether they are exact.

    Past these `kinds` of outcome a bound below stands in: log₂ of the size over the DAGs left.
    """
    vertices = part.vertices
    with suppress(LimitError):
        return [(vertices[v], bits) for v, bits in by_entropy(part.split, None, kinds)], True
    return [
        (vertices[v], part.bits() - log2(left.numerator) + log2(left.denominator))
        for v, left in by_expected(part.split, None)
    ], False
