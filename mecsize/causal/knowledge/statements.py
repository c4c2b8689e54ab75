"""Background knowledge as the user stated it, whether in keywords, a file or a library's object."""

from __future__ import annotations

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mecsize.wording import file_name

PAIRS = ("required", "forbidden", "adjacent", "search space")
"""The kinds of statement that list directed edges, each from ``names[i]`` to ``heads[i]``."""

GROUPS = ("required group", "forbidden group")
"""The kinds that are about every edge from one of the `names` to one of the `heads`."""

NEEDING_EDGES = ("required", "required group", "adjacent")
"""The kinds that hold only where the graph has an edge."""


@dataclass(frozen=True)
class Wildcard:
    """A pattern in place of a name. It stands for the vertices whose names begin with a match."""

    text: str
    pattern: re.Pattern[str]


class Tier(NamedTuple):
    """A tier of one `ordering`. The tiers of different orderings do not constrain each other."""

    ordering: Hashable
    number: int
    no_edge_inside: bool = False
    next_only: bool = False
    """No edge leads from it to the tiers from `number` + 2 on."""


class Statement(NamedTuple):
    """A "tier" or a "target" of these `names`, or one of the kinds in `PAIRS` or `GROUPS`."""

    kind: str
    names: list[Any]
    heads: list[Any]
    tier: Tier | None = None
    file: str | None = None
    lines: list[int] | None = None
    """The lines in that file: one for each edge of a list, and otherwise just one."""

    def only(self, places: list[int]) -> Statement:
        """Keep only the edges at these positions of a list of edges."""
        return self._replace(
            names=[self.names[i] for i in places],
            heads=[self.heads[i] for i in places],
            lines=self.lines and [self.lines[i] for i in places],
        )


@dataclass
class Knowledge:
    """Statements that all hold, and the `warnings` that arose in reading them."""

    statements: list[Statement] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    comments: list[tuple[str, str]] = field(default_factory=list)
    """The first word and the `place` of each comment that could begin with a name, such as %fat."""

    def __add__(self, other: Knowledge) -> Knowledge:
        return Knowledge(
            self.statements + other.statements,
            self.warnings + other.warnings,
            self.comments + other.comments,
        )


def place(file: str | None, line: int | None) -> str:
    """Format the file and line of a statement, to follow it in a message."""
    if file is None:
        return ""
    return f" ({file_name(file)}, line {line})"
