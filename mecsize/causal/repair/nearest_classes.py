"""The nearest classes: those that fit the knowledge and change the fewest unshielded triples.

An arc is *implied* if the knowledge requires it, if it belongs to a collider of the learned graph,
or if it follows from an implied arc and a non-collider (Meek's first rule). An edge that is implied
in one direction only can take that direction without changing a triple, whatever becomes of the
other edges. So only the edges that are implied in both directions are *open*. The triples that they
share connect them into regions, which are solved separately.

That ignores directed cycles, so the regions' distances add up to a lower bound. The bound is met if
some DAG extends their choices. If none does, the offending edges are opened, the cycles among them
are forbidden, and the regions that this touches are solved again.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from mecsize.causal.knowledge.skeleton import Arc, edge_of
from mecsize.causal.repair.regions import Choice, Clock, OpenTriple, Progress, Region, find_first
from mecsize.causal.repair.unshielded_triples import Triple, UnshieldedTriples
from mecsize.errors import LimitError
from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import Graph, restore_graph

MAX_TRIPLES = 1_000_000  # at the edges that are implied in both directions


class Nearest(NamedTuple):
    """One `dag` of a nearest class. `changed_triples` tells it from the other nearest classes."""

    dag: Graph
    distance: int
    changed_triples: frozenset[Triple]


def nearest_classes(
    unshielded: UnshieldedTriples, progress: Progress | None = None
) -> Iterator[Nearest]:
    """Yield each nearest class once. Raises `LimitError` if the next takes too long to find."""
    clock, finder = Clock(progress), _RegionFinder(unshielded)
    seen: set[frozenset[Triple]] = set()
    distance = 0
    while True:
        regions = finder.regions()
        if not seen:
            clock.report(
                f"repairing (conflicting edges: {len(finder.open):,}; distance >= {distance:,})"
            )
        find_first(regions, clock)
        distance = finder.fixed_distance + sum(region.found[0].distance for region in regions)
        for choices in _product(regions, clock):
            changed_triples = frozenset(
                chain.from_iterable(choice.changed_triples for choice in choices)
            )
            if changed_triples in seen:
                continue
            dag = finder.extension(choices)
            if dag is None:
                finder.learn(choices, clock)
                break
            seen.add(changed_triples)
            yield Nearest(dag, distance, changed_triples)
            clock.restart()
            clock.report(f"looking for another class at distance {distance:,}")
        else:
            return


def _product(regions: list[Region], clock: Clock) -> Iterator[list[Choice]]:
    """Yield each combination of the regions' choices, solving for each only when it is needed."""
    places = [0] * len(regions)
    while True:
        yield [region.found[place] for region, place in zip(regions, places, strict=True)]
        for i, region in enumerate(regions):
            if region.has(places[i] + 1, clock):
                places[: i + 1] = [*[0] * i, places[i] + 1]
                break
        else:
            return


class _RegionFinder:
    """Finds the open edges and their regions.

    `triples` holds the triples at the edges that are implied in both directions, whether those
    edges are open or fixed by the knowledge.
    """

    def __init__(self, unshielded: UnshieldedTriples) -> None:
        self.unshielded = unshielded
        self.implied: set[Arc] = set()
        self.open: set[Arc] = set()
        self.triples: set[Triple] = set()
        self.fixed_distance = 0  # the triples that the knowledge changes by itself
        # For each b, each c with b→c not implied yet: those without an arrowhead at b, and with.
        self._unimplied = [
            (around - tails, set(tails))
            for around, tails in zip(unshielded.around, unshielded.tails, strict=True)
        ]
        self._cycles: dict[frozenset[Arc], None] = {}  # without their known arcs
        self._regions: dict[tuple[Arc, ...], Region] = {}
        self._imply([*unshielded.known, *unshielded.collider_arcs()])
        self._open(unshielded.ambiguous_edges())

    def _open(self, edges: Iterable[Arc]) -> None:
        self._imply([arc for a, b in edges for arc in ((a, b), (b, a))])

    def _imply(self, arcs: list[Arc]) -> None:
        """Mark these arcs as implied, and all that follow from them."""
        unshielded = self.unshielded
        while arcs:
            a, b = arc = arcs.pop()
            if arc in self.implied:
                continue
            self.implied.add(arc)
            self._unimplied[a][b in unshielded.tails[a]].remove(b)
            if (b, a) not in unshielded.known:
                plain, headed = self._unimplied[b]
                for heads in [plain] if a in unshielded.tails[b] else [plain, headed]:
                    arcs += [(b, c) for c in heads - unshielded.around[a] if c != a]
            if (b, a) in self.implied:
                self.triples.update(unshielded.triples(arc))
                if len(self.triples) > MAX_TRIPLES:
                    raise _too_many_triples()
                if arc not in unshielded.known and (b, a) not in unshielded.known:
                    self.open.add(edge_of(arc))

    def _holds(self, arc: Arc) -> bool:
        """For an edge that is not open: whether this arc is known, or its reverse not implied."""
        return arc in self.unshielded.known or arc[::-1] not in self.implied

    def regions(self) -> list[Region]:
        """Return the regions, smallest first. One that has not changed keeps its choices."""
        open_triples, self.fixed_distance = [], 0
        for triple in sorted(self.triples):
            a, b, c = triple
            arcs = tuple([arc for arc in ((a, b), (c, b)) if edge_of(arc) in self.open])
            possible = all(arc in arcs or self._holds(arc) for arc in ((a, b), (c, b)))
            collider = self.unshielded.is_collider(triple)
            ambiguous = self.unshielded.is_ambiguous(triple)
            if arcs and possible:
                open_triples.append(OpenTriple(triple, arcs, collider, ambiguous))
            else:
                self.fixed_distance += possible != collider and not ambiguous
        groups = _groups(self.open, [*(each.arcs for each in open_triples), *self._cycles])
        fresh = {edges: Region(list(edges), []) for edges in groups if edges not in self._regions}
        self._regions = {edges: fresh.get(edges) or self._regions[edges] for edges in groups}
        region_of = {edge: region for edges, region in self._regions.items() for edge in edges}
        new = {edge for edges in fresh for edge in edges}
        for each in open_triples:
            if (edge := edge_of(each.arcs[0])) in new:
                region_of[edge].open_triples.append(each)
        for cycle in self._cycles:
            region_of[edge_of(min(cycle))].forbid(cycle)
        return list(self._regions.values())

    def _arcs(self, choices: Sequence[Choice]) -> list[Arc]:
        """Return the chosen arcs, those that hold anyway, and both arcs of each unimplied edge."""
        arcs = [arc for choice in choices for arc in choice.arcs]
        for a, b in self.unshielded.edges:
            if (a, b) not in self.open:
                arcs += filter(self._holds, ((a, b), (b, a)))
        return arcs

    def extension(self, choices: Sequence[Choice]) -> Graph | None:
        return self._elimination(self._arcs(choices)).extension()

    def _elimination(self, arcs: list[Arc]) -> Elimination:
        return Elimination(restore_graph(self.unshielded.labels, arcs, None))

    def learn(self, choices: Sequence[Choice], clock: Clock) -> None:
        """Open the edges that keep any DAG from extending the choices, and forbid their cycles."""
        from mecsize.causal.repair.cycles import on_cycles, short_cycles

        arcs = on_cycles(self._arcs(choices))
        stuck = set(self._elimination(arcs).left())
        arcs = [arc for arc in arcs if stuck.issuperset(arc)]
        undirected = [arc for arc in arcs if arc not in self.implied]
        for cycle in short_cycles(arcs):
            clock.left()
            self._forbid(cycle)
        self._open(undirected)

    def _forbid(self, cycle: list[Arc]) -> None:
        """Forbid a cycle, and also its reverse unless a required edge already rules that out."""
        known = self.unshielded.known
        for arcs in cycle, [(b, a) for a, b in cycle]:
            if not any((b, a) in known for a, b in arcs):
                self._cycles[frozenset(arcs) - known] = None
        self._open([arc for arc in cycle if arc not in known])


def _too_many_triples() -> LimitError:
    return LimitError(
        f"too many unshielded triples at conflicting edges: mecsize takes at most {MAX_TRIPLES:,}",
        limit="triples in doubt",
        maximum=MAX_TRIPLES,
    )


def _groups(edges: set[Arc], links: Iterable[Iterable[Arc]]) -> list[tuple[Arc, ...]]:
    """Group the edges so that those of each link are together, smallest group first."""
    group = {edge: [edge] for edge in edges}
    for first, *others in links:
        for other in others:
            small, large = sorted((group[edge_of(first)], group[edge_of(other)]), key=len)
            if small is not large:
                large += small
                group.update(dict.fromkeys(small, large))
    distinct = [tuple(sorted(members)) for edge, members in group.items() if members[0] == edge]
    return sorted(distinct, key=lambda members: (len(members), members))
