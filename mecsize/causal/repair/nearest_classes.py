"""The nearest classes: those with a DAG that obeys the knowledge, against the fewest claims.

An arc is *wanted* if it is known, or belongs to a claimed collider, or follows from a wanted arc by
a claim of no collider (Meek's first rule). To direct an edge the one way that is wanted goes
against no claim, whatever becomes of the others. So only edges that are wanted both ways are
*open*, and the triples that they share tie them into regions, which are solved apart.

That leaves out directed cycles, so the regions' distances add up to a lower bound. It is met if
some DAG extends their choices. If none does, the edges at fault are opened, the cycles among them
are forbidden, and the regions that this touches are solved again.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from mecsize.causal.knowledge.skeleton import Arc, edge_of
from mecsize.causal.repair.regions import Choice, Claim, Clock, Progress, Region, find_first
from mecsize.causal.repair.unshielded_triples import Claims, Triple
from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import Graph, restore_graph
from mecsize.limits import check_limit

MAX_TRIPLES = 1_000_000  # at the edges that are wanted both ways


class Nearest(NamedTuple):
    """One `dag` of a nearest class. Its `departures` tell that class from the other nearest."""

    dag: Graph
    distance: int
    departures: frozenset[Triple]


def nearest_classes(claims: Claims, progress: Progress | None = None) -> Iterator[Nearest]:
    """Each once. Raises `LimitError` if the next takes too long to find."""
    clock, search = Clock(progress), _Search(claims)
    seen: set[frozenset[Triple]] = set()
    distance = 0
    while True:
        regions = search.regions()
        if not seen:
            clock.tell(
                f"repairing (edges in doubt: {len(search.open):,}; distance >= {distance:,})"
            )
        find_first(regions, clock)
        distance = search.settled + sum(region.found[0].distance for region in regions)
        for choices in _product(regions, clock):
            departures = frozenset(chain.from_iterable(choice.departures for choice in choices))
            if departures in seen:
                continue
            dag = search.extension(choices)
            if dag is None:
                search.learn(choices, clock)
                break
            seen.add(departures)
            yield Nearest(dag, distance, departures)
            clock.restart()
            clock.tell(f"looking for another class at distance {distance:,}")
        else:
            return


def _product(regions: list[Region], clock: Clock) -> Iterator[list[Choice]]:
    """Each combination of the regions' choices. None is looked for until it is needed."""
    places = [0] * len(regions)
    while True:
        yield [region.found[place] for region, place in zip(regions, places, strict=True)]
        for i, region in enumerate(regions):
            if region.has(places[i] + 1, clock):
                places[: i + 1] = [*[0] * i, places[i] + 1]
                break
        else:
            return


class _Search:
    """`triples` are those at the edges that are wanted both ways, whether open or known."""

    def __init__(self, claims: Claims) -> None:
        self.claims = claims
        self.wanted: set[Arc] = set()
        self.open: set[Arc] = set()
        self.triples: set[Triple] = set()
        self.settled = 0  # the claims that the knowledge goes against by itself
        # For each b, each c with b→c not wanted yet: those without an arrowhead at b, and with.
        self._unwanted = [
            (around - tails, set(tails))
            for around, tails in zip(claims.around, claims.tails, strict=True)
        ]
        self._cycles: dict[frozenset[Arc], None] = {}  # without their known arcs
        self._regions: dict[tuple[Arc, ...], Region] = {}
        self._want([*claims.known, *claims.collider_arcs()])
        self._open(claims.silent_edges())

    def _open(self, edges: Iterable[Arc]) -> None:
        self._want([arc for a, b in edges for arc in ((a, b), (b, a))])

    def _want(self, arcs: list[Arc]) -> None:
        """Take these arcs as wanted, and all that follow from them."""
        claims = self.claims
        while arcs:
            a, b = arc = arcs.pop()
            if arc in self.wanted:
                continue
            self.wanted.add(arc)
            self._unwanted[a][b in claims.tails[a]].remove(b)
            if (b, a) not in claims.known:
                plain, headed = self._unwanted[b]
                for heads in [plain] if a in claims.tails[b] else [plain, headed]:
                    arcs += [(b, c) for c in heads - claims.around[a] if c != a]
            if (b, a) in self.wanted:
                self.triples.update(claims.triples(arc))
                check_limit("triples in doubt", len(self.triples), MAX_TRIPLES)
                if arc not in claims.known and (b, a) not in claims.known:
                    self.open.add(edge_of(arc))

    def _holds(self, arc: Arc) -> bool:
        """For an edge that is not open: whether this arc is known, or its reverse unwanted."""
        return arc in self.claims.known or arc[::-1] not in self.wanted

    def regions(self) -> list[Region]:
        """Smallest first. One that is as it was keeps its choices."""
        claims, self.settled = [], 0
        for triple in sorted(self.triples):
            a, b, c = triple
            arcs = tuple([arc for arc in ((a, b), (c, b)) if edge_of(arc) in self.open])
            possible = all(arc in arcs or self._holds(arc) for arc in ((a, b), (c, b)))
            collider, silent = self.claims.is_collider(triple), self.claims.is_silent(triple)
            if arcs and possible:
                claims.append(Claim(triple, arcs, collider, silent))
            else:
                self.settled += possible != collider and not silent
        groups = _groups(self.open, [*(claim.arcs for claim in claims), *self._cycles])
        fresh = {edges: Region(list(edges), []) for edges in groups if edges not in self._regions}
        self._regions = {edges: fresh.get(edges) or self._regions[edges] for edges in groups}
        region_of = {edge: region for edges, region in self._regions.items() for edge in edges}
        new = {edge for edges in fresh for edge in edges}
        for claim in claims:
            if (edge := edge_of(claim.arcs[0])) in new:
                region_of[edge].claims.append(claim)
        for cycle in self._cycles:
            region_of[edge_of(min(cycle))].forbid(cycle)
        return list(self._regions.values())

    def _arcs(self, choices: Sequence[Choice]) -> list[Arc]:
        """Those that are chosen, or hold anyway, and both of each edge that is not wanted."""
        arcs = [arc for choice in choices for arc in choice.arcs]
        for a, b in self.claims.edges:
            if (a, b) not in self.open:
                arcs += filter(self._holds, ((a, b), (b, a)))
        return arcs

    def extension(self, choices: Sequence[Choice]) -> Graph | None:
        return self._elimination(self._arcs(choices)).extension()

    def _elimination(self, arcs: list[Arc]) -> Elimination:
        return Elimination(restore_graph(self.claims.labels, arcs, None))

    def learn(self, choices: Sequence[Choice], clock: Clock) -> None:
        """Open the edges at fault in choices that no DAG extends, and forbid cycles among them."""
        from mecsize.causal.repair.cycles import on_cycles, short_cycles

        arcs = on_cycles(self._arcs(choices))
        stuck = set(self._elimination(arcs).left())
        arcs = [arc for arc in arcs if stuck.issuperset(arc)]
        undirected = [arc for arc in arcs if arc not in self.wanted]
        for cycle in short_cycles(arcs):
            clock.left()
            self._forbid(cycle)
        self._open(undirected)

    def _forbid(self, cycle: list[Arc]) -> None:
        """Forbid it, and its reverse unless a known arrow does."""
        known = self.claims.known
        for arcs in cycle, [(b, a) for a, b in cycle]:
            if not any((b, a) in known for a, b in arcs):
                self._cycles[frozenset(arcs) - known] = None
        self._open([arc for arc in cycle if arc not in known])


def _groups(edges: set[Arc], ties: Iterable[Iterable[Arc]]) -> list[tuple[Arc, ...]]:
    """The edges in groups, smallest first, with those of each tie in one."""
    group = {edge: [edge] for edge in edges}
    for first, *others in ties:
        for other in others:
            small, large = sorted((group[edge_of(first)], group[edge_of(other)]), key=len)
            if small is not large:
                large += small
                group.update(dict.fromkeys(small, large))
    distinct = [tuple(sorted(members)) for edge, members in group.items() if members[0] == edge]
    return sorted(distinct, key=lambda members: (len(members), members))
