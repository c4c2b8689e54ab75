"""The changes of a `Repair` as a table, for a notebook."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from mecsize.api.reports import MOST_ROWS, Report
from mecsize.drawing.labels import name
from mecsize.wording import counted

if TYPE_CHECKING:
    from mecsize.api.repair import Change

_SYMBOLS = {"-->": "→", "<--": "←", "---": "—", "<->": "↔"}


def repair_report(summary: str, changes: list[Change]) -> Report:
    rows = [["learned graph", "repaired graph"]]
    for u, v, before, after in changes[:MOST_ROWS]:
        rows.append([_edge(u, before, v), _edge(u, after, v)])
    return Report(f"Repair at {summary}", rows, "<<", omitted_changes(changes))


def omitted_changes(changes: list[Change]) -> list[str]:
    """Return the line that counts the changes past the first `MOST_ROWS`, if there are any."""
    omitted = len(changes) - MOST_ROWS
    return [f"... and {counted(omitted, 'more change')}, in .changes"] if omitted > 0 else []


def _edge(u: Hashable, mark: str | None, v: Hashable) -> str:
    return "no edge" if mark is None else f"{name(u)} {_SYMBOLS[mark]} {name(v)}"
