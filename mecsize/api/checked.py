"""The checks that the public functions share."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from mecsize.api.faults import diagnose
from mecsize.cliques.tree import NotChordal
from mecsize.errors import NotEssentialError
from mecsize.graphs.graph import Graph
from mecsize.reading.meanings import is_rival

S = TypeVar("S")
T = TypeVar("T")


def answer_if_any(parts: S | None, answer: Callable[[S], T]) -> T | None:
    """The answer for a graph's parts, or None if it has none or they are not chordal."""
    try:
        return None if parts is None else answer(parts)
    except NotChordal:
        return None


def answer_or_refuse(graph: Graph, parts: S | None, answer: Callable[[S], T]) -> T:
    """The same, but where there is no answer, say why not."""
    found = answer_if_any(parts, answer)
    if found is None:
        raise refusal(graph)
    return found


def refusal(graph: Graph) -> NotEssentialError:
    """The error for a graph that stands for no class."""
    return NotEssentialError("no class") if is_rival() else diagnose(graph)
