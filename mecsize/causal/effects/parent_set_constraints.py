"""How background knowledge inside one clique constrains the parent sets there.

The known directed edges in a clique fall into connected *groups*. A parent set P of v contains the
known parents of v and of each of its own vertices, so it meets each group in an ancestral set. A
trace's count for P is then multiplied, for each group, by the probability that a random order
respects the known edges among the vertices before v and among those after v.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import comb
from typing import Any, NamedTuple

from mecsize.causal.effects.parent_set_terms import CliqueTerms, Trace
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.counting.cliques.order_probability import NONE, OrderProbabilities
from mecsize.errors import LimitError
from mecsize.limits import MAX_TIED_SETS


class ParentChoice(NamedTuple):
    """A choice of the `parents` within one group, as a mask.

    It stands for `ways` sets that differ only by exchanging twins. v is one of the twins in the
    mask `target`, or lies outside the group if that is 0. `factors` holds the probability for each
    of the clique's traces.
    """

    parents: int
    target: int
    ways: int
    factors: list[Any]


class Constraints:
    """The `groups` of a clique, each as a list of its choices, and the `mask` of their vertices."""

    def __init__(self, clique: CliqueTerms, probabilities: OrderProbabilities) -> None:
        self._clique, self._probabilities = clique, probabilities
        involved = NONE.union(clique.vertices, *(trace.constrained for trace in clique.traces))
        groups = probabilities.groups(involved)
        self.mask = clique.mask_of(NONE.union(*groups))
        twin_sets = [self._twin_sets(group) for group in groups]
        # List them all before computing any probability, so that a LimitError comes early.
        sides = [self._sides(twins) for twins in twin_sets]
        self.groups = [
            list(self._choices(group, twins, found))
            for group, twins, found in zip(groups, twin_sets, sides, strict=True)
        ]

    def _twin_sets(self, group: Vertices) -> list[tuple[list[int], int]]:
        """List each set of twins, as its bits and the mask of its parents, in topological order."""
        clique, sets = self._clique, []
        for twins in self._probabilities.twins(group):
            parents = clique.mask_of(self._probabilities.parents(twins[0]))
            for kind in clique.kinds(clique.mask_of(frozenset(twins))):
                sets.append(([bit for bit in clique.bits if bit & kind.mask], parents))
        return sorted(sets, key=lambda twins: twins[1].bit_count())

    def _sides(self, twin_sets: list[tuple[list[int], int]]) -> list[tuple[int, int]]:
        """List the ancestral sets up to exchange of twins, each with its multiplicity."""
        sides = [(0, 1)]
        for bits, parents in twin_sets:
            for side, ways in [(side, ways) for side, ways in sides if side & parents == parents]:
                for taken, bit in enumerate(bits, 1):
                    side |= bit
                    sides.append((side, ways * comb(len(bits), taken)))
                if len(sides) > MAX_TIED_SETS:
                    raise _too_many_choices(sum(len(bits) for bits, _ in twin_sets))
        return sides

    def _choices(
        self, group: Vertices, twin_sets: list[tuple[list[int], int]], sides: list[tuple[int, int]]
    ) -> Iterator[ParentChoice]:
        clique, inside = self._clique, self._clique.mask_of(group)

        def choice(side: int, v: int, target: int, ways: int) -> ParentChoice:
            before = frozenset(clique.select(side))
            after = group.difference(clique.select(side | v))
            factors = [
                probability_of_choice(trace, before, after, group, self._probabilities)
                if trace.separator & inside & ~side == 0 and (side | v) & ~trace.held == 0
                else 0
                for trace in clique.traces
            ]
            return ParentChoice(side, target, ways, factors)

        for side, ways in sides:
            yield choice(side, 0, 0, ways)
            for bits, parents in twin_sets:
                if side & parents == parents and not side & bits[-1]:
                    left = sum(not side & bit for bit in bits)
                    yield choice(side, bits[-1], sum(bits), ways * left // len(bits))


def probability_of_choice(
    trace: Trace,
    before: Vertices,
    after: Vertices,
    group: Vertices,
    probabilities: OrderProbabilities,
) -> Any:
    """The probability that an order of a `group` respects its known edges, given v's position.

    The vertices `before` precede v, and those `after` follow it.
    """
    after &= trace.constrained
    if any(probabilities.parents(u) & after for u in (group & trace.constrained) - after):
        return 0
    return probabilities.obeys(before & trace.constrained) * probabilities.obeys(after)


def _too_many_choices(size: int) -> LimitError:
    return LimitError(
        f"the background knowledge constrains {size} vertices of one clique, and leaves over "
        f"{MAX_TIED_SETS:,} ways to choose parents among them, too many to rank interventions. "
        "Direct fewer of the edges inside that clique, or more of them",
        limit="parent sets among the known arrows of one clique",
        maximum=MAX_TIED_SETS,
    )
