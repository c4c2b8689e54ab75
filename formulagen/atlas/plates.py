"""What the atlas shows, whatever the medium. A plate is one core, placed and ready to print."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from formulagen.atlas.factoring import Product, shortest_product
from formulagen.atlas.layout import Edge, Layout, lay_out
from mecsize.catalogs.entry import Entry
from mecsize.catalogs.levels import missing_edges
from mecsize.formulas import typeset
from mecsize.formulas.formula import Formula
from mecsize.graphs import graph6

FIRST_SIZES = range(4)
"""The values of m whose sizes the tables print."""


class Plate(NamedTuple):
    id: str
    graph6: str
    vertices: int
    edges: list[Edge]
    missing_edges: list[Edge]
    layout: Layout
    formula: Formula
    product: Product

    @property
    def missing(self) -> int:
        return len(self.missing_edges)

    @property
    def degree(self) -> int:
        """Of the polynomial f/m!. It is also the size of the core's largest clique."""
        return max(self.formula.terms)

    @property
    def sizes(self) -> list[int]:
        return [self.formula(m) for m in FIRST_SIZES]

    def forms(self, style: typeset.Style) -> list[str]:
        """The formula as a product and, unless that reads the same, as a sum of factorials."""
        product = self.product.typeset(style)
        factorials = typeset.factorials(self.formula.terms, style)
        return [product] if product == factorials else [product, factorials]


class Atlas:
    """The plates in the catalog's order, and grouped by level and by formula."""

    def __init__(self, entries: Iterable[Entry], max_missing: int) -> None:
        self.max_missing = max_missing
        self.plates: list[Plate] = []
        self.levels: dict[int, list[Plate]] = {}
        self.by_formula: dict[Formula, list[Plate]] = {}
        product = cache(shortest_product)
        for entry in entries:
            n, edges = graph6.decode(entry.graph6)
            missing = sorted(missing_edges(entry.graph6)[1])
            layout, formula = lay_out(n, missing), entry.formula
            plate = Plate(
                entry.id, entry.graph6, n, edges, missing, layout, formula, product(formula)
            )
            self.plates.append(plate)
            self.levels.setdefault(plate.missing, []).append(plate)
            self.by_formula.setdefault(formula, []).append(plate)

    @property
    def depth(self) -> int:
        """The last level shown."""
        return max(self.levels, default=0)

    def sharing(self, plate: Plate) -> list[Plate]:
        """The other plates with the same formula."""
        return [other for other in self.by_formula[plate.formula] if other is not plate]

    def scope(self) -> str:
        """What the atlas holds, in plain sentences."""
        text = (
            f"Here is every core with at most {counted(self.depth, 'missing edge')}: "
            f"{counted(len(self.plates), 'core')}, the null core included, "
            f"with {counted(len(self.by_formula), 'distinct formula')}."
        )
        if self.max_missing > self.depth:
            text += f" The catalog itself goes on to {counted(self.max_missing, 'missing edge')}."
        return text


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
