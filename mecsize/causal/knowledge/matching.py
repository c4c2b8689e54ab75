"""Matching the names in background knowledge to the vertices of a graph."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable

from mecsize.causal.knowledge.descriptions import witness_records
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

_MOST_WARNINGS = 20


def match_statements(
    knowledge: Knowledge, vertices: Vertices, warn: Callable[[str], None]
) -> list[Statement]:
    """Replace names by indices.

    A name that the graph lacks raises `KnowledgeError` in a required edge, and otherwise warns.
    """
    for message in knowledge.warnings:
        warn(message)
    for word, where in knowledge.comments:
        if vertices.find(word) is not None:
            warn(f"the line that begins {word}{where} is a comment: put that name in double quotes")
    matcher = _Matcher(vertices, warn)
    matched = [matcher.match(statement) for statement in knowledge.statements]
    unknown = list(matcher.unknown.items())
    for name, where in unknown[:_MOST_WARNINGS]:
        warn(f"{_lacks(vertices, name, where)}. The knowledge about it is ignored")
    if more := [repr(_text(name)) for name, _ in unknown[_MOST_WARNINGS:]]:
        warn(f"the graph lacks {len(more):,} more names, which are ignored too: {listing(more)}")
    return matched


class _Matcher:
    def __init__(self, vertices: Vertices, warn: Callable[[str], None]) -> None:
        self.vertices, self.warn = vertices, warn
        self.unknown: dict[Hashable, str] = {}  # with the place where each first occurs

    def match(self, statement: Statement) -> Statement:
        names, heads = map(self.vertices.find_exactly, (statement.names, statement.heads))
        if names is None or heads is None:
            if statement.kind in PAIRS:
                return self._match_pairs(statement)
            names, heads = (
                [v for name in side for v in self._find(name, statement)]
                for side in (statement.names, statement.heads)
            )
        return statement._replace(names=names, heads=heads)

    def _match_pairs(self, statement: Statement) -> Statement:
        tails, heads = (
            [self._find(name, statement, i) for i, name in enumerate(side)]
            for side in (statement.names, statement.heads)
        )
        whole = [i for i, tail in enumerate(tails) if tail and heads[i]]
        return statement.only(whole)._replace(
            names=[tails[i][0] for i in whole], heads=[heads[i][0] for i in whole]
        )

    def _find(self, name: Hashable, statement: Statement, pair_index: int = 0) -> list[int]:
        if isinstance(name, Wildcard):
            found = self._expand(name)
        else:
            found = [] if (v := self.vertices.find(name)) is None else [v]
        if not found:
            where = place(statement.file, statement.lines[pair_index] if statement.lines else None)
            if statement.kind in NEEDING_EDGES:
                offending = statement.only([pair_index]) if statement.kind in PAIRS else statement
                raise KnowledgeError(
                    f"a required edge cannot be present: {_lacks(self.vertices, name, where)}",
                    statements=witness_records(offending, _text),
                    arrows=[],
                    vertices=[_text(name)],
                    nearest=self.vertices.nearest(_text(name)),
                )
            self.unknown.setdefault(name, where)
        return found

    def _expand(self, wildcard: Wildcard) -> list[int]:
        texts = self.vertices.texts
        found = [v for v, text in enumerate(texts) if wildcard.pattern.match(text)]
        longer = [texts[v] for v in found if texts[v] != wildcard.text]
        if longer and len(longer) < len(found) and re.fullmatch(r"\w+", wildcard.text):
            self.warn(
                f"the pattern {wildcard.text!r} also matches {listing(longer)}, as it does in "
                f"causal-learn: end it with $ to mean {wildcard.text} alone"
            )
        return found


def _lacks(vertices: Vertices, name: Hashable, where: str) -> str:
    return vertices.lacks(_text(name), where, pattern=isinstance(name, Wildcard))


def _text(name: Hashable) -> Hashable:
    return name.text if isinstance(name, Wildcard) else name
