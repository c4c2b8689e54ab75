"""Statements of background knowledge as errors report them: as records, and in words."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any

from mecsize.causal.knowledge.statements import GROUPS, PAIRS, Statement, place
from mecsize.wording import listing

Record = dict[str, Any]

_FLAGS = {"no_edge_inside": "has no edge inside", "next_only": "causes only the next"}


def witness_records(statement: Statement, label: Callable[[Any], Hashable]) -> list[Record]:
    """Describe a statement for a witness: one record for each listed edge, or else just one."""
    names, heads = list(map(label, statement.names)), list(map(label, statement.heads))
    records: list[Record]
    if statement.kind == "search space":
        records = [{}]
    elif statement.kind in PAIRS:
        records = [{"edge": pair} for pair in zip(names, heads, strict=True)]
    elif statement.kind in GROUPS:
        records = [{"from": names, "to": heads}]
    else:
        records = [{"vertices": names}]
    if tier := statement.tier:
        records[0] |= {"tier": tier.number} | {flag: True for flag in _FLAGS if getattr(tier, flag)}
    for record, line in zip(records, statement.lines or (), strict=False):
        record |= {"file": statement.file, "line": line}
    return [{"kind": statement.kind} | record for record in records]


def describe(record: Record) -> str:
    """Put one of those records into words."""
    kind = record["kind"]
    if kind == "search space":
        text = "the search space"
    elif kind == "adjacent":
        text = "required {} -- {}, in either direction".format(*record["edge"])
    elif kind in PAIRS:
        text = "{} {} -> {}".format(kind, *record["edge"])
    elif kind in GROUPS:
        text = f"{kind} {listing(record['from'])} -> {listing(record['to'])}"
    elif kind == "tier":
        text = f"{listing(record['vertices'])} in tier {record['tier']}"
        if flags := [words for flag, words in _FLAGS.items() if flag in record]:
            text += f", which {' and '.join(flags)}"
    else:
        text = f"the target {listing(record['vertices'])}"
    return text + place(record.get("file"), record.get("line"))
