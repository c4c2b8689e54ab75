"""The possible parent sets of one vertex v, and the number of DAGs with each.

Beside the parents that it has for sure, v may have any clique among its neighbours. With known
arrows, the clique must hold each known parent of its vertices that is adjacent to v.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cython

from mecsize.causal.effects.parent_set_constraints import chance_of_cut
from mecsize.causal.effects.parent_set_terms import View, find_views
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.counting.cliques.mixture import Mixture
from mecsize.counting.cliques.order_probability import NONE
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.split import Split
from mecsize.integers import multiply
from mecsize.resources import require_memory

_BYTES_A_SET = 350
_BYTES_A_PARENT = 30


class Part:
    """The `mixture` of the component of some vertices, and the `views` that hold each of them."""

    def __init__(self, split: Split, vertices: list[int]) -> None:
        first: cython.int = vertices[0]
        self.mixture = mixture = Mixture(split, split.components.of[first])
        self.number = {u: i for i, u in enumerate(mixture.vertices)}
        require_memory(mixture.room(2 * mixture.term_count), "counting the parent sets")
        flowers = mixture.flowers() if len(vertices) > 1 else mixture.placing(self.number[first])
        self.views: dict[int, list[View]] = {self.number[u]: [] for u in vertices}
        for view in find_views(mixture, flowers):
            for v in view.vertices:
                if v in self.views:
                    self.views[v].append(view)


def parent_sets_of(split: Split, vertices: list[int]) -> list[ParentSets]:
    """Those of each vertex, counted in its own component. Raises `NotChordal`, wherever it is."""
    v: cython.int
    CliqueTree(split.skeleton)
    found = {}
    for some in by_component(split, vertices).values():
        part = Part(split, some)
        for v in some:
            found[v] = ParentSets(split, v, int(part.mixture.size), part)
    return [found[v] for v in vertices]


def by_component(split: Split, vertices: list[int]) -> dict[int, list[int]]:
    v: cython.int
    together: dict[int, list[int]] = {}
    for v in vertices:
        together.setdefault(split.components.of[v], []).append(v)
    return together


def surroundings(split: Split, vertices: list[int]) -> dict[int, Any]:
    """All that their parent sets depend on: the edges at each vertex of their components."""
    c: cython.int
    v: cython.int
    CliqueTree(split.skeleton)
    members, parents, skeleton = split.components.members, split.graph.parents, split.skeleton
    found = {}
    for c in by_component(split, vertices):
        for v in members.items[members.start[c] : members.start[c + 1]]:
            found[v] = (
                [u for u in parents.items[parents.start[v] : parents.start[v + 1]]],
                [u for u in skeleton.items[skeleton.start[v] : skeleton.start[v + 1]]],
            )
    return found


class ParentSets:
    """Those of a vertex of the graph, in a class of `size` DAGs. None has more than `largest`."""

    def __init__(
        self, split: Split, vertex: cython.int, size: int, part: Part | None = None
    ) -> None:
        parents = split.graph.parents
        self._sure = frozenset(
            [u for u in parents.items[parents.start[vertex] : parents.start[vertex + 1]]]
        )
        part = part or Part(split, [vertex])
        self._mixture, self._v = part.mixture, part.number[vertex]
        self._others = size // part.mixture.size
        self._views = part.views[self._v]
        self._adjacent = NONE.union(*[view.vertices for view in self._views])
        self.vertex, self.size = vertex, size
        self.largest = len(self._sure) + max([len(view.vertices) for view in self._views]) - 1

    def candidates(self) -> Vertices:
        """The vertices that are parents in some DAG."""
        v, chances, vertices = self._v, self._mixture.chances, self._mixture.vertices
        open_ = [u for u in self._adjacent if u != v and not (chances and chances.joins(u, v))]
        return self._sure.union([vertices[u] for u in open_])

    def require_room(self, count: int, work: str) -> None:
        """Refuse `work` unless `count` of the sets fit in memory, each with a few numbers."""
        bits = self._others.bit_length() + self._mixture.size.bit_length()
        require_memory(count * (_BYTES_A_SET + _BYTES_A_PARENT * self.largest + bits // 7), work)

    def bare(self) -> Iterator[int]:
        """Something for each set, at the least cost."""
        for view in self._views:
            yield from self._masks(view)

    def uncounted(self) -> Iterator[Vertices]:
        """Each set, without the cost of counting its DAGs."""
        vertices = self._mixture.vertices
        for view in self._views:
            for mask in self._masks(view):
                yield self._sure.union([vertices[u] for u in view.select(mask)])

    def counted(self) -> Iterator[tuple[Vertices, int]]:
        """Each set, and its number of DAGs."""
        vertices = self._mixture.vertices
        for view in self._views:
            own = view.mask_of(frozenset([self._v]))
            for mask in self._masks(view):
                parents = view.select(mask)
                count = multiply(int(self._count(view, mask, own, parents)), self._others)
                yield self._sure.union([vertices[u] for u in parents]), count

    def _count(self, view: View, mask: Any, own: Any, parents: list[int]) -> Any:
        chances = self._mixture.chances
        total: Any = 0
        for trace in view.traces:
            if trace.separator & ~mask == 0 and (mask | own) & ~trace.held == 0:
                count = trace.count(len(parents))
                if chances and trace.tied:
                    before = frozenset(parents)
                    after = trace.tied - before - {self._v}
                    count *= chance_of_cut(trace, before, after, trace.tied, chances)
                total += count
        return total

    def _masks(self, view: View) -> Iterator[int]:
        """The sets that belong to a view, with no search that ends in nothing."""
        chances = self._mixture.chances
        needs: dict[Any, Any] = {}  # for each vertex that could be a parent, what it brings along
        sure: Any = None
        for u, bit in zip(view.vertices, view.bits, strict=True):
            known = chances.parents(u) & self._adjacent if chances else NONE
            if known.issubset(view.vertices) and self._v not in known:
                if u == self._v:
                    sure = view.mask_of(known)
                else:
                    needs[bit] = view.mask_of(known) if known else 0
        if sure is None:
            return
        if (view.mask_of(frozenset([self._v])) | sure) & ~view.shared:
            yield from _closed_sets(sure, needs)
            return
        outside = [bit for bit in needs if not bit & view.shared]
        for bit in outside:  # the first not in the separator
            brought = needs.pop(bit)
            if brought & ~sure & ~sum(needs) == 0:
                yield from _closed_sets(sure | brought | bit, needs)


def _closed_sets(sure: Any, needs: dict[Any, Any]) -> Iterator[int]:
    """Each set that has `sure`, and some other keys together with their `needs`."""
    optional = sorted([bit for bit in needs if not bit & sure], key=lambda b: needs[b].bit_count())
    stack = [(sure, 0)]
    while stack:
        mask, start = stack.pop()
        yield mask
        for i in range(len(optional) - 1, start - 1, -1):
            if needs[optional[i]] & ~mask == 0:
                stack.append((mask | optional[i], i + 1))
