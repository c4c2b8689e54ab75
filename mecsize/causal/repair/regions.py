"""A region of edges that are implied in both directions, and the integer program that orients it.

The program has a variable for each edge's direction, a slack variable for each triple that may
differ from the learned graph, and a constraint against each directed cycle seen so far. Changing an
ambiguous triple costs next to nothing, so that among equally near classes, the one that changes the
fewest of them comes first.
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
_BATCH = 300  # edges: a call of the solver costs as much as about a hundred edges do

Progress = Callable[[str], None]


class Clock:
    """The time that is left to find the next class. It also passes reports on to `progress`."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress = progress
        self.restart()

    def restart(self) -> None:
        self._end = time.monotonic() + MAX_SECONDS

    def report(self, status: str) -> None:
        if self._progress:
            self._progress(status)

    def left(self) -> float:
        """Return the seconds left, or raise `LimitError` if there are none."""
        if (seconds := self._end - time.monotonic()) <= 0:
            raise self.run_out()
        return seconds

    def run_out(self) -> LimitError:
        return LimitError(
            f"no class was proved nearest within {MAX_SECONDS} seconds. The graph is far from "
            "any CPDAG: learn it again, with more data or a smaller significance level",
            limit="seconds of repair",
            maximum=MAX_SECONDS,
        )


class OpenTriple(NamedTuple):
    """An unshielded triple that becomes a collider if its one or two `arcs` are all chosen.

    `collider` and `ambiguous` say what it is in the learned graph.
    """

    vertices: Triple
    arcs: tuple[Arc, ...]
    collider: bool
    ambiguous: bool


class Choice(NamedTuple):
    """An arc for each edge of a region, and the triples that then differ from the learned graph."""

    arcs: frozenset[Arc]
    changed_triples: frozenset[Triple]
    distance: int


class Region:
    """Edges that are oriented together.

    `found` holds choices of the least distance, each of which changes a different set of triples.
    """

    def __init__(self, edges: list[Arc], open_triples: list[OpenTriple]) -> None:
        self.edges, self.open_triples = edges, open_triples
        self.cycles: dict[frozenset[Arc], None] = {}
        self.found: list[Choice] = []
        self._has_all = False

    def forbid(self, cycle: frozenset[Arc]) -> None:
        """Rule out every choice that has all these arcs."""
        if cycle not in self.cycles:
            self.cycles[cycle] = None
            self.found = [choice for choice in self.found if not cycle <= choice.arcs]
            self._has_all = False

    def has(self, place: int, clock: Clock) -> bool:
        """Whether `found` has this index, after solving for one more choice if necessary."""
        if place == len(self.found) and not self._has_all:
            more = _solve([self], clock) if self.open_triples else None
            if more and more[0].distance == self.found[0].distance:
                self.found += more
            else:
                self._has_all = True
        return place < len(self.found)

    def choice(self, chosen: Collection[Arc]) -> Choice:
        arcs = frozenset((a, b) if (a, b) in chosen else (b, a) for a, b in self.edges)
        changed = [
            triple
            for triple in self.open_triples
            if arcs.issuperset(triple.arcs) != triple.collider
        ]
        distance = sum(not triple.ambiguous for triple in changed)
        return Choice(arcs, frozenset(triple.vertices for triple in changed), distance)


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
        assert choices, "the required edges have no cycle, so some choice has none"
        for region, choice in zip(batch, choices, strict=True):
            region.found.append(choice)


def _solve(regions: Sequence[Region], clock: Clock) -> list[Choice] | None:
    """Return each region's best choice that is not yet `found`, or None if one has no more."""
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
    """The integer program. An edge's variable in `rises` is 1 if it points to its larger end."""

    def __init__(self) -> None:
        super().__init__("a repair", presolve=False)
        self.rises: dict[Arc, int] = {}

    def add(self, region: Region) -> None:
        self.rises |= {edge: self.variable() for edge in region.edges}
        for cycle in region.cycles:
            self._not_all(sorted(cycle))
        weight = 1 + sum(triple.ambiguous for triple in region.open_triples)
        slacks = [self._slack(triple, weight) for triple in region.open_triples]
        for choice in region.found:
            # At the same distance, only an ambiguous triple can change in addition to these.
            terms = {
                slack: 1 if triple.vertices in choice.changed_triples else -1
                for triple, slack in zip(region.open_triples, slacks, strict=True)
                if triple.ambiguous or triple.vertices in choice.changed_triples
            }
            self.row(terms, most=len(choice.changed_triples) - 1)

    def _slack(self, triple: OpenTriple, weight: int) -> int:
        """Add a variable that is 1 if the triple changes; if it is ambiguous, only if it does."""
        slack = self.variable(1 if triple.ambiguous else weight)
        if triple.collider or triple.ambiguous:
            for a, b in triple.arcs:
                self._not_all([(b, a)], (slack, not triple.collider))
        if not triple.collider or triple.ambiguous:
            self._not_all(triple.arcs, (slack, triple.collider))
        return slack

    def _not_all(self, arcs: Iterable[Arc], *settings: tuple[int, bool]) -> None:
        """Forbid that all these arcs are chosen while these variables have these values."""
        every = [(self.rises[(a, b) if a < b else (b, a)], a < b) for a, b in arcs] + [*settings]
        terms = {x: 1 if value else -1 for x, value in every}
        self.row(terms, most=sum(value for _, value in every) - 1)
