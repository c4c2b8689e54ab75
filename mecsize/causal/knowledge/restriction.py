"""Statements applied to a set of DAGs, on indices: what they call for, and what they leave."""

from __future__ import annotations

from collections.abc import Hashable

from mecsize.causal.knowledge.descriptions import fields, sentence
from mecsize.causal.knowledge.required_edges import Demands
from mecsize.causal.knowledge.statements import Statement, Tier
from mecsize.counting.cliques.simplicial import obeying_order
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.meek import close_parts
from mecsize.graphs.split import Split

_ANY_LATER_TIER = 2**31 - 1

_APPLY = {
    "required": Demands.require,
    "forbidden": Demands.forbid,
    "adjacent": Demands.join,
    "search space": Demands.allow_only,
    "required group": Demands.require_all,
    "forbidden group": Demands.forbid_all,
}


class Restriction:
    """The DAGs of a `split`, whose targets take directions from `given`. Raises `NotChordal`."""

    fault = "a directed cycle or a new v-structure"

    def __init__(self, split: Split, given: Graph) -> None:
        self.split, self.given = split, given
        self._tree = CliqueTree(split.skeleton)

    def closed(self, statements: list[Statement]) -> Graph | None:
        """The graph of all that the DAGs which are left agree on, or None if none is left."""
        demands = self.demands(statements)
        if demands.impossible():
            return None
        known = demands.parents(self.split.known)
        order = obeying_order(self._tree, known)
        if order is None:
            return None
        return close_parts(self.split.graph, self.split.skeleton, known, order)

    def conflict(self, statements: list[Statement]) -> bool:
        """Whether no DAG is left."""
        demands = self.demands(statements)
        if demands.impossible():
            return True
        return obeying_order(self._tree, demands.parents(self.split.known)) is None

    def demands(self, statements: list[Statement]) -> Demands:
        return demands_on(self.split.graph, self.given, statements)


def demands_on(graph: Graph, given: Graph, statements: list[Statement]) -> Demands:
    """What the statements call for in `graph`. Targets take their directions from `given`."""
    demands = Demands(graph)
    orderings: dict[Hashable, list[tuple[Tier, Statement]]] = {}
    for statement in statements:
        if statement.tier:
            orderings.setdefault(statement.tier.ordering, []).append((statement.tier, statement))
            if statement.tier.no_edge_inside:
                demands.forbid_all(statement.names, statement.names)
        elif statement.kind == "target":
            demands.cut(statement.names, given)
        else:
            _APPLY[statement.kind](demands, statement.names, statement.heads)
    for tiers in orderings.values():
        twice = demands.order([(tier.number, _reach(tier), s.names) for tier, s in tiers])
        if twice is not None:
            raise _in_two_tiers(given, twice, [statement for _, statement in tiers])
    return demands


def check_targets(closed: Graph, statements: list[Statement]) -> None:
    """An experiment shows the direction of each edge that it cuts, so each must be known."""
    demands = Demands(closed)
    for target in statements:
        if target.kind == "target" and (edge := demands.cut(target.names, closed)):
            label = closed.nodes.__getitem__
            a, b = map(label, edge)
            [record] = fields(target, label)
            raise MecSizeError(
                f"{sentence(record)} cuts the edge {a} -- {b}, whose direction is not known: "
                f"require {a} -> {b} or {b} -> {a}, whichever the experiment showed, or give "
                "the DAG itself as the graph",
                edge=(a, b),
                statements=[record],
            )


def _in_two_tiers(given: Graph, v: int, tiers: list[Statement]) -> MecSizeError:
    label = given.nodes.__getitem__
    records = [fields(s._replace(names=[v]), label)[0] for s in tiers if v in s.names]
    message = f"a vertex can be in one tier only: {'; '.join(map(sentence, records))}"
    return MecSizeError(message, vertices=[label(v)], statements=records)


def _reach(tier: Tier) -> int:
    return tier.number + 1 if tier.next_only else _ANY_LATER_TIER
