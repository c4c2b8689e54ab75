"""The part of a graph that is drawn: all of it if that is legible, else what matters most.

An excerpt is an induced subgraph, so that it shows no v-structure that the graph lacks. Its size is
bounded in arcs as well as vertices, an undirected edge being two, because layout pays for both.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import combinations_with_replacement, islice, zip_longest
from typing import NamedTuple

from mecsize.drawing.figure import Edge
from mecsize.wording import counted


class Capacity(NamedTuple):
    vertices: int
    arcs: int

    def holds(self, vertices: int, arcs: int) -> bool:
        return vertices <= self.vertices and arcs <= self.arcs


WHOLE = Capacity(100, 200)
EXCERPT = Capacity(50, 120)
PIECE = Capacity(16, 60)  # of a group that is too large for an excerpt, or of a graph with none
_NEIGHBOURS = 12  # of one group


class Excerpt(NamedTuple):
    vertices: list[Hashable]
    edges: list[Edge]
    left_out: list[str]
    """A sentence, or none if this is the whole graph."""


def excerpt(
    nodes: Collection[Hashable], edges: Sequence[Edge], groups: Sequence[Sequence[Hashable]]
) -> Excerpt:
    """The whole graph, or else the first `groups` of vertices with their neighbours."""
    if WHOLE.holds(len(nodes), sum(edge.arcs for edge in edges)):
        return Excerpt(list(nodes), list(edges), [])
    selection = _Selection(nodes, edges)
    # Each group brings at least two vertices, so there is no room for more than these.
    for group in groups[: EXCERPT.vertices]:
        if selection.take_group(group):
            selection.take_neighbours(group)
    if not selection.taken:
        busiest = max(nodes, key=lambda v: len(selection.arcs_at[v]))
        selection.take_each(selection.breadth_first(busiest, set(nodes)), PIECE)
    taken = selection.taken
    kept = [edge for edge in edges if edge.u in taken and edge.v in taken]
    vertices = counted(len(nodes), "vertex", "vertices")
    left_out = (
        f"Not shown, for lack of space: {len(nodes) - len(taken):,} of {vertices}, "
        f"{len(edges) - len(kept):,} of {counted(len(edges), 'edge')}."
    )
    return Excerpt([v for v in nodes if v in taken], kept, [left_out])


class _Selection:
    """The vertices `taken` so far."""

    def __init__(self, nodes: Collection[Hashable], edges: Sequence[Edge]) -> None:
        self.taken: set[Hashable] = set()
        self._arcs = 0
        # For each vertex, how many arcs join it to each of its neighbours.
        self.arcs_at: dict[Hashable, dict[Hashable, int]] = {v: {} for v in nodes}
        for edge in edges:
            at_u, at_v = self.arcs_at[edge.u], self.arcs_at[edge.v]
            at_u[edge.v] = at_v[edge.u] = at_u.get(edge.v, 0) + edge.arcs

    def take_group(self, group: Sequence[Hashable]) -> bool:
        """Take a whole group if it fits, or a connected piece of one that could never fit."""
        if self._take(group, EXCERPT):
            return True
        if len(group) <= EXCERPT.vertices and self._arcs_among(set(group)) <= EXCERPT.arcs:
            return False
        capacity = Capacity(len(self.taken) + PIECE.vertices, self._arcs + PIECE.arcs)
        if not EXCERPT.holds(*capacity):
            return False
        self.take_each(self.breadth_first(group[0], set(group)), capacity)
        return True

    def take_neighbours(self, group: Sequence[Hashable]) -> None:
        """Take one neighbour of each vertex in turn, so that a hub does not use up the room."""
        inside = set(group)
        outside = (
            [u for u in self.arcs_at[v] if u not in inside][:_NEIGHBOURS]
            for v in group
            if v in self.taken
        )
        turns = zip_longest(*outside, fillvalue=group[0])
        neighbours = dict.fromkeys(u for turn in turns for u in turn if u not in inside)
        for u in islice(neighbours, _NEIGHBOURS):
            self._take([u], EXCERPT)

    def take_each(self, vertices: Iterator[Hashable], capacity: Capacity) -> None:
        for v in vertices:
            if not self._take([v], capacity):
                return

    def breadth_first(self, start: Hashable, within: set[Hashable]) -> Iterator[Hashable]:
        """The vertices `within` that `start` reaches."""
        queue, seen = [start], {start}
        for v in queue:
            yield v
            new = [u for u in self.arcs_at[v] if u in within and u not in seen]
            queue += new
            seen.update(new)

    def _take(self, vertices: Sequence[Hashable], capacity: Capacity) -> bool:
        taken = self.taken.union(vertices)
        if len(taken) > capacity.vertices or (arcs := self._arcs_among(taken)) > capacity.arcs:
            return False
        self.taken, self._arcs = taken, arcs
        return True

    def _arcs_among(self, vertices: set[Hashable]) -> int:
        return sum(self.arcs_at[u].get(v, 0) for u, v in combinations_with_replacement(vertices, 2))
