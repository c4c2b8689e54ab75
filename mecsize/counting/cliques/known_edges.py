"""Known directed edges inside a chordal graph, as the clique-tree method needs them.

They change two things. The factorial of a set becomes φ, the number of its orders that obey the
directed edges inside it. And a flower's sum vanishes if a directed edge runs from it into its own
separator.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, repeat

import cython

from mecsize.counting.cliques.flowers import Flowers
from mecsize.counting.cliques.linear_extensions import Poset
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.cliques.weights import Weights
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory
from mecsize.integers import factorial

Vertices = frozenset[int]

_NONE: Vertices = frozenset()


@cython.final
@cython.cclass
class KnownEdges(Memory):
    """The directed edges from the `parents` of each vertex of the graph, in the tree's numbering.

    Most cliques of a large graph have no directed edge inside, and are answered without making a
    set.
    """

    _touched: Vertices
    _tree: CliqueTree
    _parents: dict[int, Vertices]
    _has_parent: cython.p_int
    _has_known_edge: cython.p_int  # by clique
    _members: dict[int, Vertices]
    _groups: dict[Vertices, list[Vertices]]
    _posets: dict[Vertices, tuple[list[int], Poset]]

    def __init__(self, tree: CliqueTree, parents: list[list[int]]) -> None:
        i: cython.int
        c: cython.int
        self._tree = tree
        self._parents, self._members, self._groups, self._posets = {}, {}, {}, {}
        self._has_parent, self._has_known_edge = self.ints(tree.n), self.ints(tree.count)
        number = self.ints(tree.n)
        for i in range(tree.n):
            number[tree.order[i]] = i
        numbers = [v for v in number[: tree.n]]
        for i in range(tree.n):
            if parents[i]:
                self._parents[numbers[i]] = frozenset([numbers[u] for u in parents[i]])
                self._has_parent[number[i]] = True
                self.spend(len(parents[i]))
        self._touched = frozenset(self._parents).union(*self._parents.values())
        for c in range(tree.count):
            for tails in self._parent_sets(c, True):
                if not tails.isdisjoint(self._vertices(c, True)):
                    self._has_known_edge[c] = True
                    break

    def count_orders(self, clique: cython.int, whole: cython.bint, edge: cython.int) -> int:
        """φ(Q∖S), for the separator S of `edge`, and Q a clique or only its separator."""
        orders = factorial(self._size(clique, whole) - self._size(edge, False))
        if self._has_known_edge[clique]:
            rest = self._vertices(clique, whole) - self._vertices(edge, False)
            for vertices, poset in map(self._poset, self.groups(rest)):
                orders = orders * poset.count // factorial(len(vertices))
        return orders

    def blocked(self, edge: cython.int, flowers: Flowers) -> list[int]:
        """The tops of the flowers from which a directed edge runs into the separator of `edge`."""
        c: cython.int
        sets = self._parent_sets(edge, False)
        tails = _NONE.union(*sets) - self._vertices(edge, False) if sets else _NONE
        if not tails:
            return []
        tops = []
        for top, cliques in flowers.of(edge).items():
            for c in cliques:
                if self._has_known_edge[c] and not tails.isdisjoint(self._vertices(c, True)):
                    tops.append(top)
                    break
        return tops

    def obey(self, order: list[int], clique: int, below: Callable[[int], int]) -> None:
        """Turn a uniform order of some vertices of a clique into a uniform one that obeys."""
        if not self._has_known_edge[clique]:
            return
        place = {v: i for i, v in enumerate(order)}
        for vertices, poset in map(self._poset, self.groups(order)):
            places = sorted(place[v] for v in vertices)
            for i, element in zip(places, poset.draw(below), strict=True):
                order[i] = vertices[element]

    @property
    def touched(self) -> Vertices:
        """The vertices that have a directed edge."""
        return self._touched

    def parents(self, v: int) -> Vertices:
        return self._parents.get(v, _NONE)

    def groups(self, vertices: Iterable[int]) -> list[Vertices]:
        """The connected groups of the directed edges among some vertices. Cliques share many."""
        touched = self._touched.intersection(vertices)
        if touched not in self._groups:
            group_of = {v: {v} for v in touched}
            for v in touched:
                strangers = set(self.parents(v) & touched) - group_of[v]
                while strangers:
                    other = group_of[strangers.pop()]
                    strangers -= other
                    small, large = sorted((group_of[v], other), key=len)
                    large |= small
                    group_of.update(dict.fromkeys(small, large))
            distinct = {id(group): group for group in group_of.values() if len(group) > 1}
            self._groups[touched] = sorted(map(frozenset, distinct.values()), key=min)
        return self._groups[touched]

    def edges(self, vertices: list[int]) -> Iterator[tuple[int, int]]:
        """The directed edges among some vertices, between their places in the list."""
        place = {v: i for i, v in enumerate(vertices)}
        among = frozenset(vertices)
        return chain.from_iterable(
            zip(map(place.__getitem__, self.parents(v) & among), repeat(i))
            for i, v in enumerate(vertices)
        )

    @cython.cfunc
    def _size(self, clique: cython.int, whole: cython.bint) -> cython.int:
        if not 0 <= clique < self._tree.count:
            raise IndexError("no such clique")
        return self._tree.size[clique] if whole else self._tree.shared[clique]

    @cython.cfunc
    def _vertices(self, clique: cython.int, whole: cython.bint) -> Vertices:
        """Those of a clique, or of its separator, that are touched."""
        key = 2 * clique + whole
        if key not in self._members:
            members = [self._tree.member(clique, i) for i in range(self._size(clique, whole))]
            self._members[key] = self._touched.intersection(members)
        return self._members[key]

    @cython.cfunc
    def _parent_sets(self, clique: cython.int, whole: cython.bint) -> list[Vertices]:
        """The parents of each vertex of a clique, or of its separator, that has any."""
        i: cython.int
        sets = []
        for i in range(self._size(clique, whole)):
            v: cython.int = self._tree.member(clique, i)
            if self._has_parent[v]:
                sets.append(self._parents[v])
        self.spend(1 + self._size(clique, whole))
        return sets

    def _poset(self, group: Vertices) -> tuple[list[int], Poset]:
        """The group's vertices, and their partial order by place."""
        if group not in self._posets:
            vertices = sorted(group)
            self._posets[group] = vertices, Poset(len(vertices), self.edges(vertices))
        return self._posets[group]


def count_obeying(skeleton: Adjacency, known: Adjacency) -> int:
    """The orientations of a connected chordal graph that give each vertex its `known` parents."""
    tree = CliqueTree(skeleton)
    return Weights(tree, KnownEdges(tree, known.lists())).size()
