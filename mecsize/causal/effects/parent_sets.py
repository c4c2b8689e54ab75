"""The possible parent sets of one vertex v, and the number of DAGs with each.

Besides the parents that it has in every DAG, v may have any clique among its undirected neighbours.
In an MPDAG, that clique must contain each known parent of its vertices that is adjacent to v.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cython

from mecsize.causal.effects.parent_set_constraints import probability_of_choice
from mecsize.causal.effects.parent_set_terms import CliqueTerms, terms_by_clique
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.counting.cliques.mixture import Mixture
from mecsize.counting.cliques.order_probability import NONE
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.split import Split
from mecsize.integers import multiply
from mecsize.resources import require_memory

_BYTES_A_SET = 350
_BYTES_A_PARENT = 30


class ComponentTerms:
    """The `mixture` of the component of some vertices, and the `cliques` that contain each."""

    def __init__(self, split: Split, vertices: list[int]) -> None:
        first: cython.int = vertices[0]
        self.mixture = mixture = Mixture(split, split.components.of[first])
        self.number = {u: i for i, u in enumerate(mixture.vertices)}
        require_memory(mixture.room(2 * mixture.term_count), "counting the parent sets")
        flowers = mixture.flowers() if len(vertices) > 1 else mixture.placing(self.number[first])
        self.cliques: dict[int, list[CliqueTerms]] = {self.number[u]: [] for u in vertices}
        for clique in terms_by_clique(mixture, flowers):
            for v in clique.vertices:
                if v in self.cliques:
                    self.cliques[v].append(clique)


def parent_sets_of(split: Split, vertices: list[int]) -> list[ParentSets]:
    """Find the parent sets of each vertex, with counts that refer to its own component.

    Raises `NotChordal` if any component of the graph is not chordal.
    """
    v: cython.int
    CliqueTree(split.skeleton)
    found = {}
    for some in by_component(split, vertices).values():
        part = ComponentTerms(split, some)
        for v in some:
            found[v] = ParentSets(split, v, int(part.mixture.size), part)
    return [found[v] for v in vertices]


def by_component(split: Split, vertices: list[int]) -> dict[int, list[int]]:
    v: cython.int
    together: dict[int, list[int]] = {}
    for v in vertices:
        together.setdefault(split.components.of[v], []).append(v)
    return together


def component_edges(split: Split, vertices: list[int]) -> dict[int, Any]:
    """Return all that these vertices' parent sets depend on.

    That is the parents and the neighbours of every vertex in their components.
    """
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
    """The parent sets of a `vertex` in a class of `size` DAGs. None has over `largest` parents."""

    def __init__(
        self, split: Split, vertex: cython.int, size: int, part: ComponentTerms | None = None
    ) -> None:
        parents = split.graph.parents
        self._certain = frozenset(
            [u for u in parents.items[parents.start[vertex] : parents.start[vertex + 1]]]
        )
        part = part or ComponentTerms(split, [vertex])
        self._mixture, self._v = part.mixture, part.number[vertex]
        self._rest_size = size // part.mixture.size
        self._cliques = part.cliques[self._v]
        self._adjacent = NONE.union(*[clique.vertices for clique in self._cliques])
        self.vertex, self.size = vertex, size
        self.largest = (
            len(self._certain) + max([len(clique.vertices) for clique in self._cliques]) - 1
        )

    def candidates(self) -> Vertices:
        """Return the vertices that are parents in some DAG."""
        v, probabilities, vertices = self._v, self._mixture.probabilities, self._mixture.vertices
        open_ = [
            u
            for u in self._adjacent
            if u != v and not (probabilities and probabilities.joins(u, v))
        ]
        return self._certain.union([vertices[u] for u in open_])

    def require_room(self, count: int, work: str) -> None:
        """Raise `LimitError` unless `count` of the sets fit in memory, each with a few numbers."""
        bits = self._rest_size.bit_length() + self._mixture.size.bit_length()
        require_memory(count * (_BYTES_A_SET + _BYTES_A_PARENT * self.largest + bits // 7), work)

    def masks(self) -> Iterator[int]:
        """Yield one mask for each set, which is the cheapest way to count the sets."""
        for clique in self._cliques:
            yield from self._masks_in(clique)

    def uncounted(self) -> Iterator[Vertices]:
        """Yield each set, without the cost of counting its DAGs."""
        vertices = self._mixture.vertices
        for clique in self._cliques:
            for mask in self._masks_in(clique):
                yield self._certain.union([vertices[u] for u in clique.select(mask)])

    def counted(self) -> Iterator[tuple[Vertices, int]]:
        """Yield each set with its number of DAGs."""
        vertices = self._mixture.vertices
        for clique in self._cliques:
            own = clique.mask_of(frozenset([self._v]))
            for mask in self._masks_in(clique):
                parents = clique.select(mask)
                count = multiply(int(self._count(clique, mask, own, parents)), self._rest_size)
                yield self._certain.union([vertices[u] for u in parents]), count

    def _count(self, clique: CliqueTerms, mask: Any, own: Any, parents: list[int]) -> Any:
        probabilities = self._mixture.probabilities
        total: Any = 0
        for trace in clique.traces:
            if trace.separator & ~mask == 0 and (mask | own) & ~trace.held == 0:
                count = trace.count(len(parents))
                if probabilities and trace.constrained:
                    before = frozenset(parents)
                    after = trace.constrained - before - {self._v}
                    count *= probability_of_choice(
                        trace, before, after, trace.constrained, probabilities
                    )
                total += count
        return total

    def _masks_in(self, clique: CliqueTerms) -> Iterator[int]:
        """Yield the sets that are assigned to a clique. No branch of the search is a dead end."""
        probabilities = self._mixture.probabilities
        needs: dict[Any, Any] = {}  # for each possible parent, its own known parents
        certain: Any = None
        for u, bit in zip(clique.vertices, clique.bits, strict=True):
            known = probabilities.parents(u) & self._adjacent if probabilities else NONE
            if known.issubset(clique.vertices) and self._v not in known:
                if u == self._v:
                    certain = clique.mask_of(known)
                else:
                    needs[bit] = clique.mask_of(known) if known else 0
        if certain is None:
            return
        if (clique.mask_of(frozenset([self._v])) | certain) & ~clique.shared:
            yield from _closed_sets(certain, needs)
            return
        outside = [bit for bit in needs if not bit & clique.shared]
        for bit in outside:  # the first not in the separator
            brought = needs.pop(bit)
            if brought & ~certain & ~sum(needs) == 0:
                yield from _closed_sets(certain | brought | bit, needs)


def _closed_sets(certain: Any, needs: dict[Any, Any]) -> Iterator[int]:
    """Yield each set that consists of `certain` and of other keys together with their `needs`."""
    optional = sorted(
        [bit for bit in needs if not bit & certain], key=lambda b: needs[b].bit_count()
    )
    stack = [(certain, 0)]
    while stack:
        mask, start = stack.pop()
        yield mask
        for i in range(len(optional) - 1, start - 1, -1):
            if needs[optional[i]] & ~mask == 0:
                stack.append((mask | optional[i], i + 1))
