"""The DAGs of one part of a class, as a signed mixture of uniform orders.

Read the sum of a flower with separator S so: each of its cliques and separators Q goes next after
S, in a uniform order that obeys the known directed edges, and what is left falls into smaller
flowers. The *mass* of this *term* (S, Q) is its part of the DAGs that enter the flower, negative if
Q is a separator. One pass by rising separator size hands the mass of each flower on to those inside
it.

Each DAG places a vertex v once. So a sum over the terms with v in Q∖S counts each DAG once, and in
each of them the parents of v are S and the vertices that go before v.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cython

from mecsize.counting.cliques.known_edges import KnownEdges
from mecsize.counting.cliques.order_probability import OrderProbabilities
from mecsize.counting.cliques.ratio import Ratio
from mecsize.counting.cliques.terms import sum_size
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.cliques.weights import Weights
from mecsize.graphs.memory import Memory
from mecsize.graphs.split import Split

_ZERO = cython.declare(Ratio, Ratio(0))
_BYTES_BESIDE_DIGITS = 120  # of a number: its object, and its place in a list or a dict
_NUMBERS_A_CLIQUE = 8  # in the pass: two masses that enter it, two terms of two, and two sums


@cython.no_gc
@cython.cclass
class Term:
    """Q is the `whole` of a `clique`, or its separator. Each order of Q∖S has this `weight`."""

    def __init__(self, clique: cython.int, whole: cython.bint, weight: Any, mass: Any) -> None:
        self.clique, self.whole = clique, whole
        self.weight, self.mass = (weight, mass) if whole else (-weight, -mass)


class Mixture(Memory):
    """The `size` DAGs of one component. Raises `NotChordal`.

    Vertices have the numbers of the `tree`: i is order[i] in the component's `skeleton`, and
    vertices[i] in the graph. `probabilities` is None unless directed edges are known inside the
    component.
    """

    def __init__(self, split: Split, component: cython.int) -> None:
        components = split.components
        self.skeleton = components.restrict(component, split.skeleton)
        self.tree = tree = CliqueTree(self.skeleton)
        members = components.members.items + components.members.start[component]
        self.order = tree.graph_vertices()
        self.vertices = [members[v] for v in self.order]
        known = None
        self.probabilities: OrderProbabilities | None = None
        inside = split.known_in(component)
        if inside is not None:
            known = KnownEdges(tree, inside.lists())
            self.probabilities = OrderProbabilities(known)
        self.weights = Weights(tree, known)
        # Cutting a long tree into pieces is far quicker, but cannot respect known edges.
        self.size = sum_size(self.weights) if known is None else self.weights.size()
        self.choose_edges()

    def choose_edges(self) -> cython.int:
        """Find one tree edge for each separator, by rising size, and count the terms."""
        c: cython.int
        edge: cython.int
        tree, flowers = self.tree, self.weights.flowers
        met = self.ints(tree.count)
        by_size = []
        self.term_count = 2 * tree.count - 1
        for edge in range(1, tree.count):
            if not met[edge]:
                by_size.append((tree.shared[edge], edge))
                flowers.find(edge)
                self.term_count += 2 * flowers.count + 1
                for c in flowers.edges[: flowers.count]:
                    met[c] |= flowers.top[c] == c
        self.edges = [pair[1] for pair in sorted(by_size)]
        return 0

    def room(self, numbers: int) -> int:
        """The bytes that the pass may need, with some more `numbers` as long as the size."""
        each: int = self.size.bit_length() // 7 + _BYTES_BESIDE_DIGITS  # Python packs 30 bits in 32
        return (_NUMBERS_A_CLIQUE * self.tree.count + numbers) * each

    def flowers(self) -> Iterator[tuple[int, list[Term]]]:
        """For each flower with any mass: a tree edge that has its separator, and its terms."""
        edge: cython.int
        weights = self.weights
        # The mass that enters a flower across each tree edge, toward its child and its parent.
        down, up = [Ratio(self.size)] * self.tree.count, [_ZERO] * self.tree.count
        root = weights.at_root()
        weight = Ratio(root.integer())
        yield 0, _spread(weights, list(range(self.tree.count)), 0, weight, root.zeros, down, up)
        for edge in self.edges:
            flowers = weights.flowers.of(edge)
            parent = self.tree.parent[edge]
            for top, cliques in flowers.items():
                mass: Ratio = _ZERO
                if top == parent:
                    for child in flowers:
                        if child != parent:
                            mass = mass.plus(up[child])
                else:
                    mass = down[top]
                if _number(mass):
                    total: Ratio = weights.up[edge] if top == parent else weights.down[top]
                    weight = mass.rescaled(total, True)
                    yield edge, _spread(weights, cliques, edge, weight, -total.zeros, down, up)

    def placing(self, v: int) -> Iterator[tuple[int, list[Term]]]:
        """The same, with only the terms that have v in Q∖S."""
        cliques = [c for c in range(self.tree.count) if v in self.members(c, True)]
        whole, separators = set(cliques), set(cliques[1:])
        for edge, terms in self.flowers():
            if edge not in separators:
                yield edge, [t for t in terms if t.clique in (whole if t.whole else separators)]

    def members(self, clique: cython.int, whole: cython.bint) -> list[int]:
        """The vertices of a clique, or of its separator."""
        tree = self.tree
        if not 0 <= clique < tree.count:
            raise IndexError("no such clique")
        size: cython.int = tree.size[clique] if whole else tree.shared[clique]
        self.spend(size)
        return [tree.member(clique, i) for i in range(size)]


@cython.cfunc
def _spread(
    weights: Weights,
    cliques: list[int],
    edge: cython.int,
    top: Ratio,
    zeros: cython.int,
    down: list[Ratio],
    up: list[Ratio],
) -> list[Term]:
    """The terms of a flower, given the weight of its `top` and the `zeros` among its factors.

    The mass on one side of a tree edge crosses it, and opens the flower beyond. That is too
    much for an edge inside a flower that was opened on the way to it. So each flower but the
    whole graph takes its own mass back from its edges, all of which it meets downward: they
    get what is not below them, less everything, which is minus what is below.
    """
    c: cython.int
    i: cython.int
    parent = weights.tree.parent
    terms: list[Term] = []
    reached = {cliques[0]: (top, zeros)}
    below = {cliques[0]: _add_term(terms, weights, cliques[0], True, edge, top, zeros)}
    cut: list[Ratio] = [_ZERO]
    for c in cliques[1:]:
        weight: Ratio
        weight, zeros = reached[parent[c]]
        step: Ratio = weights.up[c]
        weight, zeros = weight.rescaled(step, False), zeros + step.zeros
        cut.append(_add_term(terms, weights, c, False, edge, weight, zeros))
        step = weights.down[c]
        weight, zeros = weight.rescaled(step, True), zeros - step.zeros
        below[c] = _add_term(terms, weights, c, True, edge, weight, zeros)
        reached[c] = weight, zeros
        weights.spend(256)
    for i in range(len(cliques) - 1, 0, -1):
        c = cliques[i]
        mass: Ratio = below.pop(c)
        down[c] = cython.cast(Ratio, down[c]).minus(mass)
        mass = mass.minus(cut[i])
        up[c] = mass.plus(up[c])
        below[parent[c]] = mass.plus(below[parent[c]])
    return terms


@cython.cfunc
def _add_term(
    terms: list[Term],
    weights: Weights,
    clique: cython.int,
    whole: cython.bint,
    edge: cython.int,
    weight: Ratio,
    zeros: cython.int,
) -> Ratio:
    """Add a term unless a factor of it is zero. Return its mass, without the sign."""
    if zeros:
        return _ZERO
    mass = weight.rescaled(weights.orders(clique, whole, edge), False)
    terms.append(Term(clique, whole, _number(weight), _number(mass)))
    return mass


@cython.cfunc
def _number(whole: Ratio) -> Any:
    """An `int` if it is short, so that a small graph never loads GMP, else a `gmpy2.mpz`."""
    return whole.num if whole.den else whole.big
