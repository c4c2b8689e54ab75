"""The known arrows in one view.

A parent set P of v holds the known parents of each of its vertices, and those of v. So it meets a
connected *group* of arrows in a set that is closed upward, a *cut*. A trace's count for P is then
multiplied, for each group, by the chance that the order obeys the arrows on both sides of v.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import comb
from typing import Any, NamedTuple

from mecsize.causal.effects.parent_set_terms import Trace, View
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.counting.cliques.order_probability import NONE, OrderProbabilities
from mecsize.errors import LimitError
from mecsize.limits import MAX_TIED_SETS


class Cut(NamedTuple):
    """The `parents` in one group, as a mask, which stand for `ways` sets by exchange of twins.

    v is one of the twins in the mask `target`, or lies outside the group if that is 0. `factors`
    has the chance for each of the view's traces.
    """

    parents: int
    target: int
    ways: int
    factors: list[Any]


class Ties:
    """The `groups` of a view, each as a list of its cuts, and the `mask` of their vertices."""

    def __init__(self, view: View, chances: OrderProbabilities) -> None:
        self._view, self._chances = view, chances
        involved = NONE.union(view.vertices, *(trace.tied for trace in view.traces))
        groups = chances.groups(involved)
        self.mask = view.mask_of(NONE.union(*groups))
        twin_sets = [self._twin_sets(group) for group in groups]
        # All are counted before any chance is worked out, so that a refusal comes early.
        sides = [self._sides(twins) for twins in twin_sets]
        self.groups = [
            list(self._cuts(group, twins, found))
            for group, twins, found in zip(groups, twin_sets, sides, strict=True)
        ]

    def _twin_sets(self, group: Vertices) -> list[tuple[list[int], int]]:
        """The bits of each set of interchangeable vertices, and its parents; parents first."""
        view, sets = self._view, []
        for twins in self._chances.twins(group):
            parents = view.mask_of(self._chances.parents(twins[0]))
            for kind in view.kinds(view.mask_of(frozenset(twins))):
                sets.append(([bit for bit in view.bits if bit & kind.mask], parents))
        return sorted(sets, key=lambda twins: twins[1].bit_count())

    def _sides(self, twin_sets: list[tuple[list[int], int]]) -> list[tuple[int, int]]:
        """Each closed set that takes the first few of each set of twins, and its number of ways."""
        sides = [(0, 1)]
        for bits, parents in twin_sets:
            for side, ways in [(side, ways) for side, ways in sides if side & parents == parents]:
                for taken, bit in enumerate(bits, 1):
                    side |= bit
                    sides.append((side, ways * comb(len(bits), taken)))
                if len(sides) > MAX_TIED_SETS:
                    raise _too_tangled(sum(len(bits) for bits, _ in twin_sets))
        return sides

    def _cuts(
        self, group: Vertices, twin_sets: list[tuple[list[int], int]], sides: list[tuple[int, int]]
    ) -> Iterator[Cut]:
        view, inside = self._view, self._view.mask_of(group)

        def cut(side: int, v: int, target: int, ways: int) -> Cut:
            before, after = frozenset(view.select(side)), group.difference(view.select(side | v))
            factors = [
                chance_of_cut(trace, before, after, group, self._chances)
                if trace.separator & inside & ~side == 0 and (side | v) & ~trace.held == 0
                else 0
                for trace in view.traces
            ]
            return Cut(side, target, ways, factors)

        for side, ways in sides:
            yield cut(side, 0, 0, ways)
            for bits, parents in twin_sets:
                if side & parents == parents and not side & bits[-1]:
                    left = sum(not side & bit for bit in bits)
                    yield cut(side, bits[-1], sum(bits), ways * left // len(bits))


def chance_of_cut(
    trace: Trace, before: Vertices, after: Vertices, group: Vertices, chances: OrderProbabilities
) -> Any:
    """The chance that an order of a `group` obeys, given who goes `before` v and who `after`."""
    after &= trace.tied
    if any(chances.parents(u) & after for u in (group & trace.tied) - after):
        return 0
    return chances.obeys(before & trace.tied) * chances.obeys(after)


def _too_tangled(size: int) -> LimitError:
    return LimitError(
        f"the known arrows that tie together {size} vertices of one clique leave over "
        f"{MAX_TIED_SETS:,} ways to choose parents among them, too many to rank interventions. "
        "Give fewer arrows inside the clique, or more",
        limit="parent sets among the known arrows of one clique",
        maximum=MAX_TIED_SETS,
    )
