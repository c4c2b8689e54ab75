"""Statements in the user's names, matched to the vertices of one graph."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable

from mecsize.causal.knowledge.descriptions import fields
from mecsize.causal.knowledge.statements import (
    NEEDING_EDGES,
    PAIRS,
    Knowledge,
    Statement,
    Wildcard,
    place,
)
from mecsize.errors import KnowledgeError
from mecsize.graphs.vertices import Vertices
from mecsize.wording import listing

_MOST_NOTES = 20


def match_statements(
    knowledge: Knowledge, vertices: Vertices, note: Callable[[str], None]
) -> list[Statement]:
    """The statements with indices for names. A name that the graph lacks is noted, or refused."""
    for message in knowledge.notes:
        note(message)
    for word, where in knowledge.comments:
        if vertices.find(word) is not None:
            note(f"the line that begins {word}{where} is a comment: put that name in double quotes")
    matcher = _Matcher(vertices, note)
    matched = [matcher.match(statement) for statement in knowledge.statements]
    lacking = list(matcher.lacking.items())
    for name, where in lacking[:_MOST_NOTES]:
        note(f"{_lacks(vertices, name, where)}. What is said of it is left out")
    if more := [repr(_text(name)) for name, _ in lacking[_MOST_NOTES:]]:
        note(f"the graph lacks {len(more):,} more names, which are left out too: {listing(more)}")
    return matched


class _Matcher:
    def __init__(self, vertices: Vertices, note: Callable[[str], None]) -> None:
        self.vertices, self.note = vertices, note
        self.lacking: dict[Hashable, str] = {}  # and where each first stands

    def match(self, statement: Statement) -> Statement:
        names, heads = map(self.vertices.find_exactly, (statement.names, statement.heads))
        if names is None or heads is None:
            if statement.kind in PAIRS:
                return self._match_arrows(statement)
            names, heads = (
                [v for name in side for v in self._find(name, statement)]
                for side in (statement.names, statement.heads)
            )
        return statement._replace(names=names, heads=heads)

    def _match_arrows(self, statement: Statement) -> Statement:
        tails, heads = (
            [self._find(name, statement, i) for i, name in enumerate(side)]
            for side in (statement.names, statement.heads)
        )
        whole = [i for i, tail in enumerate(tails) if tail and heads[i]]
        return statement.only(whole)._replace(
            names=[tails[i][0] for i in whole], heads=[heads[i][0] for i in whole]
        )

    def _find(self, name: Hashable, statement: Statement, arrow: int = 0) -> list[int]:
        if isinstance(name, Wildcard):
            found = self._expand(name)
        else:
            found = [] if (v := self.vertices.find(name)) is None else [v]
        if not found:
            where = place(statement.file, statement.lines[arrow] if statement.lines else None)
            if statement.kind in NEEDING_EDGES:
                at_fault = statement.only([arrow]) if statement.kind in PAIRS else statement
                raise KnowledgeError(
                    f"a required arrow cannot be present: {_lacks(self.vertices, name, where)}",
                    statements=fields(at_fault, _text),
                    arrows=[],
                    vertices=[_text(name)],
                    nearest=self.vertices.nearest(_text(name)),
                )
            self.lacking.setdefault(name, where)
        return found

    def _expand(self, wildcard: Wildcard) -> list[int]:
        texts = self.vertices.texts
        found = [v for v, text in enumerate(texts) if wildcard.pattern.match(text)]
        longer = [texts[v] for v in found if texts[v] != wildcard.text]
        if longer and len(longer) < len(found) and re.fullmatch(r"\w+", wildcard.text):
            self.note(
                f"the pattern {wildcard.text!r} also matches {listing(longer)}, as it does in "
                f"causal-learn: end it with $ to mean {wildcard.text} alone"
            )
        return found


def _lacks(vertices: Vertices, name: Hashable, where: str) -> str:
    return vertices.lacks(_text(name), where, pattern=isinstance(name, Wildcard))


def _text(name: Hashable) -> Hashable:
    return name.text if isinstance(name, Wildcard) else name
