"""Background knowledge as the user stated it, whether in keywords, a file or a library's object."""

from __future__ import annotations

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mecsize.wording import file_name

PAIRS = ("required", "forbidden", "adjacent", "search space")
"""The kinds that list arrows, from each of the `names` to the one of the `heads` in its place."""

GROUPS = ("required group", "forbidden group")
"""The kinds that speak of every arrow from one of the `names` to one of the `heads`."""

NEEDING_EDGES = ("required", "required group", "adjacent")
"""The kinds that hold only where the graph has an edge."""


@dataclass(frozen=True)
class Wildcard:
    """In place of a name: the vertices at the start of whose names the `pattern` matches."""

    text: str
    pattern: re.Pattern[str]


class Tier(NamedTuple):
    """A place in one `ordering`. The tiers of different orderings say nothing of each other."""

    ordering: Hashable
    number: int
    no_edge_inside: bool = False
    next_only: bool = False
    """No arrow leads from it to the tiers from `number` + 2 on."""


class Statement(NamedTuple):
    """A "tier" or a "target" of these `names`, or one of the kinds in `PAIRS` or `GROUPS`."""

    kind: str
    names: list[Any]
    heads: list[Any]
    tier: Tier | None = None
    file: str | None = None
    lines: list[int] | None = None
    """In that file: one for each arrow of a list, and otherwise just one."""

    def only(self, places: list[int]) -> Statement:
        """A list of arrows with only those at these places."""
        return self._replace(
            names=[self.names[i] for i in places],
            heads=[self.heads[i] for i in places],
            lines=self.lines and [self.lines[i] for i in places],
        )


@dataclass
class Knowledge:
    """Statements that all hold, and remarks for the user on how they were read."""

    statements: list[Statement] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    comments: list[tuple[str, str]] = field(default_factory=list)
    """The first word and the `place` of each comment that could begin with a name, such as %fat."""

    def __add__(self, other: Knowledge) -> Knowledge:
        return Knowledge(
            self.statements + other.statements,
            self.notes + other.notes,
            self.comments + other.comments,
        )


def whitelisted(required: Statement) -> list[Statement]:
    """In bnlearn's whitelist, both directions of an edge mean that either will do."""
    pairs = list(zip(required.names, required.heads, strict=True))
    present = set(pairs)
    either = [a != b and (b, a) in present for a, b in pairs]
    return [
        required.only([i for i, both in enumerate(either) if not both]),
        required.only([i for i, both in enumerate(either) if both])._replace(kind="adjacent"),
    ]


def place(file: str | None, line: int | None) -> str:
    """Where a statement stands, to follow it in a message."""
    if file is None:
        return ""
    return f" ({file_name(file)}, line {line})"
