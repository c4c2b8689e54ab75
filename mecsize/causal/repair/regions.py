"""A region of edges whose directions are in doubt, and the integer program that directs them.

The program has a variable for each edge's direction, a slack for each triple that may depart from
how it is drawn, and a row against each directed cycle that has been seen. A departure from a silent
triple costs next to nothing, so that of classes equally near, the one as drawn comes first.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from mecsize.causal.knowledge.skeleton import Arc
from mecsize.causal.repair.unshielded_triples import Triple
from mecsize.errors import LimitError
from mecsize.solver import Program

MAX_SECONDS = 120  # to find one class
_BATCH = 300  # edges: a call of the solver costs as much as about a hundred do

Progress = Callable[[str], None]


class Clock:
    """The time that is left to find the next class. It tells `progress` how the work stands."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress = progress
        self.restart()

    def restart(self) -> None:
        self._end = time.monotonic() + MAX_SECONDS

    def tell(self, status: str) -> None:
        if self._progress:
            self._progress(status)

    def left(self) -> float:
        """Raises `LimitError` if there is none."""
        if (seconds := self._end - time.monotonic()) <= 0:
            raise self.run_out()
        return seconds

    def run_out(self) -> LimitError:
        return LimitError(
            f"no class was proved nearest within {MAX_SECONDS} seconds. The graph is far from "
            "any class: run the search again, with more data or a smaller significance level",
            limit="seconds of repair",
            maximum=MAX_SECONDS,
        )


class Claim(NamedTuple):
    """A `triple` that is a collider if these one or two `arcs` of its region are all chosen."""

    triple: Triple
    arcs: tuple[Arc, ...]
    collider: bool
    silent: bool


class Choice(NamedTuple):
    """An arc for each edge of a region, and the triples that then depart from the drawing."""

    arcs: frozenset[Arc]
    departures: frozenset[Triple]
    distance: int


class Region:
    """`found` has choices of the least distance, no two of them with the same departures."""

    def __init__(self, edges: list[Arc], claims: list[Claim]) -> None:
        self.edges, self.claims = edges, claims
        self.cycles: dict[frozenset[Arc], None] = {}
        self.found: list[Choice] = []
        self._has_all = False

    def forbid(self, cycle: frozenset[Arc]) -> None:
        """These arcs are never all chosen."""
        if cycle not in self.cycles:
            self.cycles[cycle] = None
            self.found = [choice for choice in self.found if not cycle <= choice.arcs]
            self._has_all = False

    def has(self, place: int, clock: Clock) -> bool:
        """Whether `found` has this place, once the next choice has been looked for if need be."""
        if place == len(self.found) and not self._has_all:
            more = _solve([self], clock) if self.claims else None
            if more and more[0].distance == self.found[0].distance:
                self.found += more
            else:
                self._has_all = True
        return place < len(self.found)

    def choice(self, chosen: Collection[Arc]) -> Choice:
        arcs = frozenset((a, b) if (a, b) in chosen else (b, a) for a, b in self.edges)
        departed = [claim for claim in self.claims if arcs.issuperset(claim.arcs) != claim.collider]
        distance = sum(not claim.silent for claim in departed)
        return Choice(arcs, frozenset(claim.triple for claim in departed), distance)


def find_first(regions: Iterable[Region], clock: Clock) -> None:
    """Give a choice to each region that has none. Small ones share a program."""
    batches: list[list[Region]] = []
    room = 0
    for region in regions:
        if not region.found:
            if len(region.edges) > room:
                batches.append([])
                room = _BATCH
            batches[-1].append(region)
            room -= len(region.edges)
    for batch in batches:
        choices = _solve(batch, clock)
        assert choices, "the known arrows have no cycle, so some choice has none"
        for region, choice in zip(batch, choices, strict=True):
            region.found.append(choice)


def _solve(regions: Sequence[Region], clock: Clock) -> list[Choice] | None:
    """For each region the nearest choice that it has not `found`, or None if one has no more."""
    program = _Orientation()
    for region in regions:
        program.add(region)
    solution = program.solve(clock.left())
    if not solution.proved:
        raise clock.run_out()
    if solution.values is None:
        return None
    rising = {edge for edge, x in program.rises.items() if solution.values[x]}
    return [region.choice(rising) for region in regions]


class _Orientation(Program):
    """The variable that an edge has in `rises` is 1 if it leads to the higher vertex."""

    def __init__(self) -> None:
        super().__init__("a repair", presolve=False)
        self.rises: dict[Arc, int] = {}

    def add(self, region: Region) -> None:
        self.rises |= {edge: self.variable() for edge in region.edges}
        for cycle in region.cycles:
            self._not_all(sorted(cycle))
        weight = 1 + sum(claim.silent for claim in region.claims)
        slacks = [self._slack(claim, weight) for claim in region.claims]
        for choice in region.found:
            # No further claim can be given up at the same distance, but a silent triple can.
            terms = {
                slack: 1 if claim.triple in choice.departures else -1
                for claim, slack in zip(region.claims, slacks, strict=True)
                if claim.silent or claim.triple in choice.departures
            }
            self.row(terms, most=len(choice.departures) - 1)

    def _slack(self, claim: Claim, weight: int) -> int:
        """A variable that is 1 if the triple departs; for a silent one, only if it does."""
        slack = self.variable(1 if claim.silent else weight)
        if claim.collider or claim.silent:
            for a, b in claim.arcs:
                self._not_all([(b, a)], (slack, not claim.collider))
        if not claim.collider or claim.silent:
            self._not_all(claim.arcs, (slack, claim.collider))
        return slack

    def _not_all(self, arcs: Iterable[Arc], *settings: tuple[int, bool]) -> None:
        """It is not so that all these arcs are chosen and these variables have these values."""
        every = [(self.rises[(a, b) if a < b else (b, a)], a < b) for a, b in arcs] + [*settings]
        terms = {x: 1 if value else -1 for x, value in every}
        self.row(terms, most=sum(value for _, value in every) - 1)
