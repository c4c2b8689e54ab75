"""The families that the atlas shows, and the cores that each of them covers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import mecsize
from formulagen.atlas.named_families import NAMED_FAMILIES
from formulagen.atlas.patterns import Pattern, generalised, own_pattern

Values = dict[str, int]
"""A number for each parameter but m."""


class AtlasFamily(NamedTuple):
    """A family, with its formula and its members among the cores of the atlas."""

    id: str
    name: str  # the same as the id, unless it is a named family
    description: str
    pattern: Pattern
    formula: mecsize.Family
    members: dict[str, Values]  # by the id of the core, in the catalog's order

    def values_of(self, core_id: str) -> str:
        """The values of a member, such as "p = 2, j = 3", without those that are 1."""
        larger = [f"{name} = {value}" for name, value in self.members[core_id].items() if value > 1]
        return ", ".join(larger) or "all parameters 1"


def pattern_families(cores: Mapping[str, Pattern]) -> list[AtlasFamily]:
    """The families of the cores' own patterns, the smallest first.

    `f4-2` is the second pattern of four vertices to occur, so a deeper catalog keeps the ids.
    """
    members: dict[Pattern, dict[str, Values]] = {}
    for core, own in cores.items():
        pattern = generalised(own)
        counts = zip(pattern.cliques + pattern.copies, own.cliques + own.copies, strict=True)
        values = {name: int(value) for name, value in counts if isinstance(name, str)}
        members.setdefault(pattern, {})[core] = values
    seen: Counter[int] = Counter()
    families = []
    for pattern in sorted(members, key=lambda pattern: pattern.vertices):
        seen[pattern.vertices] += 1
        id = f"f{pattern.vertices}-{seen[pattern.vertices]}"
        families.append(AtlasFamily(id, id, "", pattern, _formula(pattern), members[pattern]))
    return families


def named_families(cores: Mapping[str, Pattern], graphs: Mapping[str, Any]) -> list[AtlasFamily]:
    """The named families, with their members among the cores of these own patterns and graphs."""
    families = []
    for name, description, pattern, recognise in NAMED_FAMILIES:
        if recognise:
            members = {id: values for id, graph in graphs.items() if (values := recognise(graph))}
        else:
            members = _members(pattern, cores)
        id = re.sub(r"\W+", "-", name.lower())
        families.append(AtlasFamily(id, name, description, pattern, _formula(pattern), members))
    return families


def _members(pattern: Pattern, cores: Mapping[str, Pattern]) -> dict[str, Values]:
    # A member may have more twins than the pattern shows, as two cliques do when p = q. So its own
    # pattern has to be found from its graph.
    largest = max((own.member_vertices({}) for own in cores.values()), default=0)
    found = {
        own_pattern(_formula(pattern).graph(m=0, **values).adj): values
        for values in _small_values(pattern, largest)
    }
    return {core: found[own] for core, own in cores.items() if own in found}


def _small_values(pattern: Pattern, largest: int) -> Iterator[Values]:
    """The values, each from 1, whose members have at most `largest` vertices."""
    for numbers in product(range(1, largest + 1), repeat=len(pattern.parameters)):
        values = dict(zip(pattern.parameters, numbers, strict=True))
        if pattern.member_vertices(values) <= largest:
            yield values


@cache
def _formula(pattern: Pattern) -> mecsize.Family:
    import networkx as nx

    graph: nx.Graph[int] = nx.empty_graph(pattern.vertices)
    graph.add_edges_from(pattern.edges)
    cliques, copies = dict(enumerate(pattern.cliques)), dict(enumerate(pattern.copies))
    return mecsize.family(graph, cliques=cliques, copies=copies)
