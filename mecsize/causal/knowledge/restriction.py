"""Applying background knowledge to a set of DAGs, with vertices as indices."""

from __future__ import annotations

from collections.abc import Hashable

from mecsize.causal.knowledge.descriptions import describe, witness_records
from mecsize.causal.knowledge.required_edges import RequiredEdges
from mecsize.causal.knowledge.statements import Statement, Tier
from mecsize.counting.cliques.simplicial import obeying_order
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.meek import close_parts
from mecsize.graphs.split import Split
from mecsize.wording import by_interface

_ANY_LATER_TIER = 2**31 - 1

_APPLY = {
    "required": RequiredEdges.require,
    "forbidden": RequiredEdges.forbid,
    "adjacent": RequiredEdges.join,
    "search space": RequiredEdges.allow_only,
    "required group": RequiredEdges.require_all,
    "forbidden group": RequiredEdges.forbid_all,
}


class Restriction:
    """The DAGs of `split`, to which statements can be applied. Raises `NotChordal`.

    The edges that an intervention target cuts take their directions from the graph `given`.
    """

    violation = "a directed cycle or a new v-structure"

    def __init__(self, split: Split, given: Graph) -> None:
        self.split, self.given = split, given
        self._tree = CliqueTree(split.skeleton)

    def mpdag(self, statements: list[Statement]) -> Graph | None:
        """Return the MPDAG of the DAGs that satisfy the statements, or None if none does."""
        required_edges = self.required_edges(statements)
        if required_edges.impossible():
            return None
        known = required_edges.parents(self.split.known)
        order = obeying_order(self._tree, known)
        if order is None:
            return None
        return close_parts(self.split.graph, self.split.skeleton, known, order)

    def conflict(self, statements: list[Statement]) -> bool:
        """Whether no DAG satisfies the statements."""
        required_edges = self.required_edges(statements)
        if required_edges.impossible():
            return True
        return obeying_order(self._tree, required_edges.parents(self.split.known)) is None

    def required_edges(self, statements: list[Statement]) -> RequiredEdges:
        return required_edges_in(self.split.graph, self.given, statements)


def required_edges_in(graph: Graph, given: Graph, statements: list[Statement]) -> RequiredEdges:
    """Find what the statements require of `graph`. Targets take their directions from `given`."""
    required_edges = RequiredEdges(graph)
    orderings: dict[Hashable, list[tuple[Tier, Statement]]] = {}
    for statement in statements:
        if statement.tier:
            orderings.setdefault(statement.tier.ordering, []).append((statement.tier, statement))
            if statement.tier.no_edge_inside:
                required_edges.forbid_all(statement.names, statement.names)
        elif statement.kind == "target":
            required_edges.cut(statement.names, given)
        else:
            _APPLY[statement.kind](required_edges, statement.names, statement.heads)
    for tiers in orderings.values():
        twice = required_edges.order([(tier.number, _reach(tier), s.names) for tier, s in tiers])
        if twice is not None:
            raise _in_two_tiers(given, twice, [statement for _, statement in tiers])
    return required_edges


def check_targets(mpdag: Graph, statements: list[Statement]) -> None:
    """Raise unless each edge that a target cuts is directed: the experiment has revealed it."""
    required_edges = RequiredEdges(mpdag)
    for target in statements:
        if target.kind == "target" and (edge := required_edges.cut(target.names, mpdag)):
            label = mpdag.nodes.__getitem__
            a, b = map(label, edge)
            [record] = witness_records(target, label)
            option = by_interface(python="required=", command="--require")
            raise MecSizeError(
                f"{describe(record)} cuts the edge {a} -- {b}, whose direction is not known: "
                f"give {a} -> {b} or {b} -> {a} with {option}, whichever the experiment showed, "
                "or give the DAG itself as the graph",
                edge=(a, b),
                statements=[record],
            )


def _in_two_tiers(given: Graph, v: int, tiers: list[Statement]) -> MecSizeError:
    label = given.nodes.__getitem__
    records = [witness_records(s._replace(names=[v]), label)[0] for s in tiers if v in s.names]
    message = f"a vertex can be in one tier only: {'; '.join(map(describe, records))}"
    return MecSizeError(message, vertices=[label(v)], statements=records)


def _reach(tier: Tier) -> int:
    return tier.number + 1 if tier.next_only else _ANY_LATER_TIER
