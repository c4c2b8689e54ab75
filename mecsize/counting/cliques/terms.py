"""The last walk of the clique-tree method, from the ratios r to the formula.

    f(K, m) = Σ over maximal cliques C of W(C) (m+|C|)!  −  Σ over tree edges e of W(S_e) (m+|S_e|)!

From W(root), one step across each tree edge gives W(S) = W(parent)·up and W(child) = W(S)/down.

Each W is as long as the answer, too long to compute for every clique of a very large graph. There
the tree is cut into pieces, within which weights relative to the piece's top are short. The pieces
form a smaller tree, which is cut in turn, with longer weights allowed, until one piece is left.
"""

from __future__ import annotations

from typing import Any

import cython

from mecsize.counting.cliques.ratio import Ratio
from mecsize.counting.cliques.weights import Weights
from mecsize.formulas.sums import Terms, evaluate
from mecsize.graphs.memory import Memory
from mecsize.resources import require_memory

_ONE = cython.declare(Ratio, Ratio(1))
_ZERO = cython.declare(Ratio, Ratio(0))
_MOST_BITS_TO_WALK = 1 << 14  # in W(root); past it, cutting the tree is quicker
_MOST_BITS_TO_HOLD = 1 << 30  # in all the W of a walk together
_MEAN_DEPTH = cython.declare(cython.longlong, 100)
_FIRST_CUT_BITS = 24
_CUT_GROWTH = 8


def sum_terms(weights: Weights) -> Terms:
    """f(K, m) for the graph K of these weights."""
    root = weights.at_root()
    return _walk(weights, root) if _is_small(weights, root) else _cut_and_sum(weights, root)


def sum_size(weights: Weights) -> int:
    """f(K, 0) for a connected K. One number seldom needs the walk: the tree is one flower."""
    root = weights.at_root()
    if not _is_small(weights, root):
        return evaluate(_cut_and_sum(weights, root), 0)
    size: int = evaluate(_walk(weights, root), 0) if _is_deep(weights) else weights.size_from(root)
    return size


@cython.cfunc
def _is_deep(weights: Weights) -> cython.bint:
    """Whether most subtrees are large. Their sums are long fractions, slower than the walk."""
    c: cython.int
    tree = weights.tree
    scratch: Memory = Memory.__new__(Memory)
    depth = scratch.ints(tree.count)
    total: cython.longlong = 0
    for c in range(1, tree.count):
        depth[c] = depth[tree.parent[c]] + 1
        total += depth[c]
    return total > _MEAN_DEPTH * tree.count


@cython.cfunc
def _is_small(weights: Weights, root: Ratio) -> cython.bint:
    """Whether each clique can have a number as long as W(root)."""
    bits: cython.longlong = root.bits()
    held: cython.longlong = bits * weights.tree.count
    if bits > _MOST_BITS_TO_WALK or held > _MOST_BITS_TO_HOLD:
        return False
    if not root.den:
        require_memory(held >> 3, "counting this graph")
    return True


@cython.cfunc
def _walk(weights: Weights, root: Ratio) -> Terms:
    c: cython.int
    tree = weights.tree
    at_clique = [root]
    sums = [_ZERO] * (tree.largest + 1)
    sums[tree.size[0]] = root
    for c in range(1, tree.count):
        weight: Ratio = at_clique[tree.parent[c]]
        weight = weight.rescaled(weights.up[c], False)
        total: Ratio = sums[tree.shared[c]]
        sums[tree.shared[c]] = total.minus(weight)
        weight = weight.rescaled(weights.down[c], True)
        total = sums[tree.size[c]]
        sums[tree.size[c]] = total.plus(weight)
        at_clique.append(weight)
        weights.spend(64)
    return {j: total.integer() for j, total in enumerate(sums) if total is not _ZERO}


@cython.final
@cython.cclass
class _Pieces(Memory):
    """A cut of the tree in which node c weighs steps[c] times as much as its parent.

    Node c lies in piece[c] and weighs relative[c] times that piece's top. The pieces have their own
    `parent` and `steps`, and `sums` gathers the terms of each, relative to its top.
    """

    piece: cython.p_int
    parent: cython.p_int
    relative: list[Ratio]
    steps: list[Ratio]
    sums: list[dict[int, Ratio]]

    @cython.cfunc
    def cut(self, parent: cython.p_int, steps: list[Ratio], bits: cython.longlong) -> cython.int:
        c: cython.int
        self.piece, self.parent = self.ints(len(steps)), self.ints(len(steps))
        self.relative, self.steps, self.sums = [_ONE], [_ONE], [{}]
        for c in range(1, len(steps)):
            weight: Ratio = self.relative[parent[c]]
            weight = weight.times(steps[c])
            self.piece[c] = self.piece[parent[c]]
            if weight.bits() > bits:
                self.parent[len(self.steps)], self.piece[c] = self.piece[c], len(self.steps)
                self.steps.append(weight)
                self.sums.append({})
                weight = _ONE
            self.relative.append(weight)
            self.spend(bits)
        return 0

    @cython.cfunc
    def add(self, node: cython.int, j: Any, term: Ratio) -> cython.int:
        """Add term·(m+j)!, given relative to a node."""
        sums: dict[int, Ratio] = self.sums[self.piece[node]]
        total: Ratio = sums.get(j, _ZERO)
        sums[j] = total.plus(term.times(self.relative[node]))
        return self.spend(1 if term.den else 256)


@cython.cfunc
def _cut_and_sum(weights: Weights, root: Ratio) -> Terms:
    c: cython.int
    tree = weights.tree
    steps = [_ONE]
    sizes = {tree.size[0]}
    for c in range(1, tree.count):
        sizes.add(tree.size[c])
        sizes.add(tree.shared[c])
        steps.append(cython.cast(Ratio, weights.up[c]).over(weights.down[c]))
    # Each size has a term as long as the answer, and they all stand in two forms at the end.
    require_memory((len(sizes) + 4) * root.bits() // 3, "counting this graph")
    bits: cython.longlong = _FIRST_CUT_BITS
    pieces = _Pieces()
    pieces.cut(tree.parent, steps, bits)
    for c in range(tree.count):
        pieces.add(c, tree.size[c], _ONE)
        if c:
            pieces.add(c, tree.shared[c], _ZERO.minus(weights.down[c]))

    while len(pieces.sums) > 1:
        bits *= _CUT_GROWTH
        smaller, pieces = pieces, _Pieces()
        pieces.cut(smaller.parent, smaller.steps, bits)
        for c in range(len(smaller.sums)):
            for j, term in smaller.sums[c].items():
                pieces.add(c, j, term)
    return {j: root.times(term).integer() for j, term in pieces.sums[0].items()}
