"""The contents of the atlas, which the web page, the Markdown, the LaTeX and the CSV all show."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import combinations
from typing import NamedTuple

from formulagen.atlas.families import AtlasFamily, named_families, pattern_families
from formulagen.atlas.layout import Edge, Layout, lay_out
from formulagen.atlas.patterns import MAX_VERTICES, own_pattern
from formulagen.atlas.ranking import rank
from mecsize import Entry, Formula
from mecsize.catalogs.rows import FIRST_SIZES
from mecsize.formulas import typeset
from mecsize.formulas.factoring import Product, shortest_product
from mecsize.wording import counted


class AtlasCore(NamedTuple):
    """A catalog entry, with the layout of its drawing and the shortest form of its formula."""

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
        """The degree of f/m!, which is also the size of the core's largest clique."""
        return max(self.formula.terms)

    @property
    def sizes(self) -> list[int]:
        return [self.formula(m) for m in FIRST_SIZES]

    def forms(self, style: typeset.Style) -> list[str]:
        """The formula as a product and, unless that reads the same, as a sum of factorials."""
        product = self.product.typeset(style)
        factorials = typeset.factorials(self.formula.terms, style)
        return [product] if product == factorials else [product, factorials]


class FamilySection(NamedTuple):
    heading: str
    summary: str
    families: list[AtlasFamily]


class Atlas:
    """The cores in the catalog's order, and grouped by level, by formula and into families."""

    def __init__(self, entries: Iterable[Entry], max_missing: int) -> None:
        self.max_missing = max_missing
        self.cores: list[AtlasCore] = []
        self.levels: dict[int, list[AtlasCore]] = {}
        self.by_formula: dict[Formula, list[AtlasCore]] = {}
        graphs, patterns = {}, {}
        product = cache(lambda formula: shortest_product(formula.terms))
        for entry in entries:
            graph = graphs[entry.id] = entry.graph
            n, pairs = len(graph), list(combinations(graph, 2))
            edges = sorted((pair for pair in pairs if graph.has_edge(*pair)), key=lambda e: e[::-1])
            missing = [pair for pair in pairs if not graph.has_edge(*pair)]
            layout, formula = lay_out(n, missing), entry.formula
            core = AtlasCore(
                entry.id, entry.graph6, n, edges, missing, layout, formula, product(formula)
            )
            self.cores.append(core)
            self.levels.setdefault(core.missing, []).append(core)
            self.by_formula.setdefault(formula, []).append(core)
            if pattern := own_pattern(graph.adj):
                patterns[entry.id] = pattern
        self.pattern_families = pattern_families(patterns)
        self.named_families = named_families(patterns, graphs)
        self.rankings = {
            level: rank((core.id, core.vertices, core.formula) for core in cores)
            for level, cores in self.levels.items()
        }

    @property
    def depth(self) -> int:
        """The last level shown."""
        return max(self.levels, default=0)

    def with_same_formula(self, core: AtlasCore) -> list[AtlasCore]:
        """The other cores with the same formula."""
        return [other for other in self.by_formula[core.formula] if other is not core]

    def families_of(self, core: AtlasCore) -> list[AtlasFamily]:
        """The family of the core's own pattern, if that is shown, and then its named families."""
        families = self.pattern_families + self.named_families
        return [family for family in families if core.id in family.members]

    def family_sections(self) -> list[FamilySection]:
        named = "Each family lists its cores and their values. A parameter that is left out is 1."
        sections = [FamilySection("Named families", named, self.named_families)]
        if families := self.pattern_families:
            covered = sum(len(family.members) for family in families)
            summary = (
                "Twins are vertices with the same neighbours, apart from each other. Merging a "
                "core's twins leaves its pattern. Here is every such pattern of at most "
                f"{MAX_VERTICES} vertices: {counted(len(families), 'pattern')}, covering "
                f"{counted(covered, 'core')}."
            )
            sections.append(FamilySection("Families by pattern", summary, families))
        return sections

    @staticmethod
    def about_families() -> str:
        """How to read a family, with its variables between $ signs."""
        return (
            "A family has one formula $f$, in several parameters, for the class sizes of many "
            "graphs. In its drawing, a dot is one vertex, a disc marked $p$ is a clique of $p$ "
            "vertices, and a stack marked ×$j$ is $j$ copies that are not joined to each other. A "
            "line joins every vertex at one end to every vertex at the other. The grey disc holds "
            "the $m$ dominating vertices, and the rest is the family's pattern. A capital letter "
            "in a formula stands for a subexpression that is defined below it."
        )

    def scope(self) -> str:
        """What the atlas holds, in plain sentences."""
        text = (
            f"Here is every core with at most {counted(self.depth, 'missing edge')}: "
            f"{counted(len(self.cores), 'core')}, the null core included, "
            f"with {counted(len(self.by_formula), 'distinct formula')}."
        )
        if self.max_missing > self.depth:
            text += f" The catalog itself goes on to {counted(self.max_missing, 'missing edge')}."
        return text
