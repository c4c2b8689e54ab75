"""Explaining why no DAG is left, by a minimal set of conflicting statements.

Dropping a statement, or a vertex from a tier or a group, never removes a DAG. So whatever is needed
for a conflict stays needed while the rest is reduced, and each list can be reduced by itself.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar

from mecsize.causal.knowledge.descriptions import describe, witness_records
from mecsize.causal.knowledge.restriction import Restriction
from mecsize.causal.knowledge.skeleton import Skeleton
from mecsize.causal.knowledge.statements import PAIRS, Statement
from mecsize.errors import KnowledgeError
from mecsize.graphs.graph import Pair
from mecsize.wording import listing

T = TypeVar("T")
Candidates = Restriction | Skeleton


def contradiction(candidates: Candidates, statements: list[Statement]) -> KnowledgeError:
    """Build the error for `statements` that are known to leave no DAG."""
    kept = _minimal(list(statements), candidates.conflict)
    for i, statement in enumerate(kept):
        kept[i] = _trimmed(statement, partial(_conflict_with, candidates, kept, i))
    labels = candidates.given.nodes
    records = [
        record for statement in kept for record in witness_records(statement, labels.__getitem__)
    ]
    directed, reason = _reason(candidates, kept, labels)
    these = "this statement" if len(records) == 1 else "these statements together"
    return KnowledgeError(
        f"no DAG fits {these}: {listing([*map(describe, records)], '; ')}. {reason}",
        statements=records,
        arrows=directed,
    )


def _conflict_with(
    candidates: Candidates, statements: list[Statement], i: int, instead: Statement
) -> bool:
    return candidates.conflict([*statements[:i], instead, *statements[i + 1 :]])


def _trimmed(statement: Statement, conflict: Callable[[Statement], bool]) -> Statement:
    """Reduce a statement to the edges or the vertices that the conflict needs."""
    if statement.kind in ("target", "search space"):  # a smaller one says something else
        return statement
    if statement.kind in PAIRS:
        places = list(range(len(statement.names)))
        return statement.only(_minimal(places, lambda some: conflict(statement.only(some))))
    names = _minimal(statement.names, lambda some: conflict(statement._replace(names=some)))
    fewer = statement._replace(names=names)
    heads = _minimal(statement.heads, lambda some: conflict(fewer._replace(heads=some)))
    return fewer._replace(heads=heads)


def _reason(
    candidates: Candidates, statements: list[Statement], labels: tuple[Hashable, ...]
) -> tuple[list[Pair], str]:
    """Return directed edges that the statements require and no DAG has together, and say why."""
    required_edges = candidates.required_edges(statements)
    if impossible := required_edges.impossible():
        a, b = labels[impossible[0]], labels[impossible[1]]
        if required_edges.has_directed_edge(*impossible[::-1]):
            return [(a, b)], f"Every DAG that the graph stands for has {b} -> {a}"
        if impossible[0] == impossible[1]:
            return [(a, b)], "No DAG has a loop"
        return [(a, b)], f"The graph has no edge between {a} and {b}"

    def conflict(directed: list[tuple[int, int]]) -> bool:
        tails, heads = [a for a, _ in directed], [b for _, b in directed]
        return candidates.conflict([Statement("required", tails, heads)])

    required = required_edges.directed()
    required_set = set(required)
    for tail, head in required:
        if (head, tail) in required_set:
            a, b = labels[tail], labels[head]
            return [(a, b), (b, a)], f"That leaves the edge {a} -- {b} no direction"
    if not all(statement.kind in ("required", "forbidden") for statement in statements):
        required = _minimal(required, conflict)
    directed = [(labels[a], labels[b]) for a, b in required]
    shown = listing([f"{a} -> {b}" for a, b in directed])
    return directed, f"The edges {shown} would force {candidates.violation}"


def _minimal(items: list[T], conflict: Callable[[list[T]], bool]) -> list[T]:
    """Return a minimal conflicting subset, where `items` conflict and the empty list does not.

    Halving finds k of n items in O(k log(n/k)) tests: QuickXplain (Junker, 2004).
    """

    def needed(kept: list[T], rest: list[T]) -> list[T]:
        if len(rest) <= 1:
            return rest
        first, second = rest[: len(rest) // 2], rest[len(rest) // 2 :]
        if conflict(kept + first):
            return needed(kept, first)
        second = needed(kept + first, second)
        return second if conflict(kept + second) else needed(kept + second, first) + second

    return needed([], items)
