"""Why no DAG is left: statements that conflict with a class or a skeleton, with none to spare.

Dropping a statement, or a vertex from a tier or a group, never takes a DAG away. So what is needed
for a conflict stays needed while the rest is cut down, and each list can be cut down by itself.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar

from mecsize.causal.knowledge.descriptions import fields, sentence
from mecsize.causal.knowledge.restriction import Restriction
from mecsize.causal.knowledge.skeleton import Skeleton
from mecsize.causal.knowledge.statements import PAIRS, Statement
from mecsize.errors import KnowledgeError
from mecsize.graphs.graph import Pair
from mecsize.wording import listing

T = TypeVar("T")
Setting = Restriction | Skeleton


def contradiction(setting: Setting, statements: list[Statement]) -> KnowledgeError:
    """The error for `statements` that are known to leave no DAG."""
    kept = _minimal(list(statements), setting.conflict)
    for i, statement in enumerate(kept):
        kept[i] = _trimmed(statement, partial(_conflict_with, setting, kept, i))
    labels = setting.given.nodes
    records = [record for statement in kept for record in fields(statement, labels.__getitem__)]
    arrows, reason = _reason(setting, kept, labels)
    these = "this statement" if len(records) == 1 else "these statements together"
    return KnowledgeError(
        f"no DAG fits {these}: {listing([*map(sentence, records)], '; ')}. {reason}",
        statements=records,
        arrows=arrows,
    )


def _conflict_with(
    setting: Setting, statements: list[Statement], i: int, instead: Statement
) -> bool:
    return setting.conflict([*statements[:i], instead, *statements[i + 1 :]])


def _trimmed(statement: Statement, conflict: Callable[[Statement], bool]) -> Statement:
    """The statement with only the arrows or the vertices that the conflict needs."""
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
    setting: Setting, statements: list[Statement], labels: tuple[Hashable, ...]
) -> tuple[list[Pair], str]:
    """Arrows that the statements call for and that no DAG has together, and why not."""
    demands = setting.demands(statements)
    if impossible := demands.impossible():
        a, b = labels[impossible[0]], labels[impossible[1]]
        if demands.has_arrow(*impossible[::-1]):
            return [(a, b)], f"Every DAG that the graph stands for has {b} -> {a}"
        if impossible[0] == impossible[1]:
            return [(a, b)], "No DAG has a loop"
        return [(a, b)], f"The graph has no edge between {a} and {b}"

    def conflict(arrows: list[tuple[int, int]]) -> bool:
        tails, heads = [a for a, _ in arrows], [b for _, b in arrows]
        return setting.conflict([Statement("required", tails, heads)])

    wanted = demands.arrows()
    called_for = set(wanted)
    for tail, head in wanted:
        if (head, tail) in called_for:
            a, b = labels[tail], labels[head]
            return [(a, b), (b, a)], f"That leaves the edge {a} -- {b} no direction"
    if not all(statement.kind in ("required", "forbidden") for statement in statements):
        wanted = _minimal(wanted, conflict)
    arrows = [(labels[a], labels[b]) for a, b in wanted]
    shown = listing([f"{a} -> {b}" for a, b in arrows])
    return arrows, f"The arrows {shown} would force {setting.fault}"


def _minimal(items: list[T], conflict: Callable[[list[T]], bool]) -> list[T]:
    """Some of the `items` that conflict, as all of them do and none does not, with none to spare.

    Halving finds k of n in O(k log(n/k)) tests: QuickXplain (Junker, 2004).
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
