"""Exactly uniform DAGs of a class, from the weights of the clique-tree method.

A flower whose separator is placed goes on with one of its cliques, chosen in proportion to its term
in the flower's sum, in a uniform order. An orientation that several cliques could begin would then
be drawn too often, so a draw is accepted only if no clique nearer the root could begin it: if no
separator on the way there is a prefix of the order (Wienöbst, Bannach and Liśkiewicz, 2021).
Without background knowledge at least half of the draws are accepted. Each tree edge that leaves the
clique then opens a flower of its own.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from random import Random
from typing import Any

import cython

from mecsize.counting.cliques.known_edges import KnownEdges
from mecsize.counting.cliques.ratio import Ratio
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.cliques.weights import Weights
from mecsize.counting.dags.labelled_edges import ArcWriter
from mecsize.graphs.memory import Memory
from mecsize.graphs.split import Split
from mecsize.integers import gmp
from mecsize.resources import require_memory

_Table = tuple[list[int], list[int]]  # a flower's cliques, and the running total of their weights


def sample_dags(split: Split, count: int, random: Random, as_matrix: bool = False) -> Iterator[Any]:
    """Prepare at once, which may raise `NotChordal`, and draw the DAGs lazily."""
    sampler = _Sampler(split, random, as_matrix)
    return (sampler.draw() for _ in range(count))


@cython.final
@cython.cclass
class _Sampler(Memory):
    tree: CliqueTree
    weights: Weights
    known: Any
    writer: ArcWriter
    random_bits: Any
    components: list[_Table]
    down: list[_Table | None]  # the flower at each end of each tree edge, once it is needed
    up: list[_Table | None]
    left: cython.int
    countdown: cython.p_int  # by vertex of the graph: n for the first placed, 0 if unplaced
    done: cython.p_int
    stack: cython.p_int  # the tree edges still to cross: c downward, -c upward
    depth: cython.int
    order: cython.p_int
    latest_home: cython.p_int
    held: cython.longlong  # bytes, in the tables
    granted: cython.longlong

    def __init__(self, split: Split, random: Random, as_matrix: cython.bint) -> None:
        self.tree = tree = CliqueTree(split.skeleton)
        self.known = None if split.known is None else KnownEdges(tree, split.known.lists())
        self.weights = Weights(tree, self.known)
        self.writer = ArcWriter(split.graph, as_matrix)
        self.random_bits = random.getrandbits
        self.components = [
            self.table(cliques, 0) for cliques in self.weights.flowers.of(0).values()
        ]
        self.down, self.up = [None] * tree.count, [None] * tree.count
        self.done, self.stack = self.ints(tree.count), self.ints(tree.count)
        self.countdown, self.order = self.ints(tree.n), self.ints(tree.n)
        self.latest_home = self.ints(tree.n + 1)

    def draw(self) -> Any:
        i: cython.int
        self.left, self.depth = self.tree.n, 0
        for i in range(self.tree.n):
            self.countdown[i] = 0
        for i in range(self.tree.count):
            self.done[i] = False
        for component in self.components:
            self.begin(component)
        while self.depth:
            self.depth -= 1
            edge: cython.int = abs(self.stack[self.depth])
            if self.down[edge] is None:
                self.add_tables(edge)
            self.begin((self.down if self.stack[self.depth] > 0 else self.up)[edge])
        return self.writer.write(self.countdown)

    @cython.cfunc
    def begin(self, flower: Any) -> cython.int:
        """Place one clique of a flower, and push the tree edges that leave it on the stack."""
        tree = self.tree
        cliques, totals = flower
        while True:
            chosen = bisect_right(totals, self.below(totals[-1])) if totals else 0
            c: cython.int = cliques[chosen]
            count: cython.int = self.shuffle(c)
            self.spend(tree.size[c] + 1)
            if chosen == 0 or not self.begins_with_separator(c, count):
                break
        for v in self.order[:count]:
            self.countdown[tree.order[v]] = self.left
            self.left -= 1
        self.done[c] = True
        for child in tree.children.items[tree.children.start[c] : tree.children.start[c + 1]]:
            if not self.done[child] and tree.separators.count(child):
                self.stack[self.depth] = child
                self.depth += 1
        if not self.done[tree.parent[c]] and tree.separators.count(c):
            self.stack[self.depth] = -c
            self.depth += 1
        return 0

    @cython.cfunc
    def shuffle(self, c: cython.int) -> cython.int:
        """Put the unplaced vertices of clique c in `order`, uniformly, and return their number."""
        i: cython.int
        tree, order = self.tree, self.order
        count: cython.int = 0
        self.latest_home[0] = 0
        for i in range(tree.size[c]):
            v: cython.int = tree.member(c, i)
            if self.countdown[tree.order[v]]:
                self.latest_home[0] = max(self.latest_home[0], tree.home[v])
                continue
            place: cython.int = self.below(count + 1) if count else 0
            order[count] = order[place]
            order[place] = v
            count += 1
        if self.known is not None and count > 1:
            vertices = [v for v in order[:count]]
            self.known.obey(vertices, c, self.below)
            for i in range(count):
                order[i] = vertices[i]
        return count

    @cython.cfunc
    @cython.exceptval(check=False)
    def begins_with_separator(self, c: cython.int, count: cython.int) -> cython.bint:
        """Do c's placed vertices and a prefix of `order` make the separator of an edge above c?

        Such a separator is all the vertices of c whose homes are at or above that edge's parent.
        """
        i: cython.int
        tree = self.tree
        for i in range(count):
            self.latest_home[i + 1] = max(self.latest_home[i], tree.home[self.order[i]])
        earliest_home: cython.int = c
        edge: cython.int = c
        for i in range(count - 1, 0, -1):
            earliest_home = min(earliest_home, tree.home[self.order[i]])
            if self.latest_home[i] < earliest_home:
                while tree.parent[edge] > self.latest_home[i]:
                    edge = tree.parent[edge]
                if tree.separators.count(edge) == tree.size[c] - count + i:
                    return True
        return False

    @cython.ccall
    def below(self, bound: Any) -> Any:
        """A uniform integer in range(bound). Unlike `randrange`, the same in every Python."""
        bits = (bound - 1).bit_length()
        while (number := self.random_bits(bits)) >= bound:
            pass
        return number

    @cython.cfunc
    def add_tables(self, edge: cython.int) -> cython.int:
        """Make the tables of all the edges that have this one's separator."""
        flowers = self.weights.flowers.of(edge)
        shared = self.table(flowers.pop(self.tree.parent[edge]), edge)
        for top, cliques in flowers.items():
            self.up[top] = shared
            self.down[top] = self.table(cliques, edge)
        return 0

    def table(self, cliques: list[int], edge: cython.int) -> _Table:
        """The cliques' terms in the flower's sum, scaled to integers, and added up."""
        c: cython.int
        if len(cliques) == 1:
            return cliques, []
        weights = self.weights
        relative: dict[int, Ratio] = {}  # to the top
        terms: list[Ratio] = []
        for c in cliques:
            weight = Ratio(1)
            if terms:
                weight = relative[self.tree.parent[c]].times(weights.up[c]).over(weights.down[c])
            relative[c] = weight
            terms.append(weight.times(weights.orders(c, True, edge)))
            self.reserve(4 * terms[-1].bits())
        zeros = min([term.zeros for term in terms])
        values = [term.value() if term.zeros == zeros else 0 for term in terms]
        scale = gmp().lcm(*{value.denominator for value in values})
        self.reserve(len(values) * (scale.bit_length() + max([term.bits() for term in terms])))
        scaled = (int(value.numerator * (scale // value.denominator)) for value in values)
        return cliques, list(accumulate(scaled))

    @cython.cfunc
    def reserve(self, bits: cython.longlong) -> cython.int:
        """Account for numbers to be stored. Whenever they double, as much again must be free.

        Their length shows only as they are found: it is often far below that of the size.
        """
        self.held += bits // 7
        if self.held > 2 * self.granted:
            require_memory(self.held, "the next step in sampling from this class")
            self.granted = self.held
        return self.spend(256)
