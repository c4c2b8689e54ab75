"""A graph as it was read, together with whatever else the same input could mean.

Bare pairs may be arcs or edges, and a matrix may be transposed. That matters only if it changes the
answer, which depends on the question. So a reader keeps every meaning, and `resolve` asks each.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

from mecsize.errors import AmbiguousInputError, LimitError, MecSizeError, MecSizeWarning
from mecsize.graphs.graph import Graph, alternatives_of, set_ordered, with_alternatives
from mecsize.graphs.marked import MarkedGraph, found_in, graph_of
from mecsize.io.advice import option_for
from mecsize.wording import printable

T = TypeVar("T")
Nodes = list[Hashable] | None
Format = str | None  # spelled out in compiled code, `str` would turn away its subclasses

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_RIVAL = ContextVar("rival", default=False)


class Alternative(NamedTuple):
    """Another meaning of the input, and what to say if it has another answer."""

    build: Callable[[], Graph]
    message: str
    options: tuple[str, ...] = ()
    """The flags that choose a meaning. With none, another answer is a note and not a refusal."""
    same_size: bool = False
    """Whether it is known that, if both meanings stand for a class, the two are equally large."""

    def as_note(self) -> Alternative:
        """The same meaning, for which another answer is no longer a refusal."""
        if not self.options:
            return self
        chosen = option_for(self.options[0])
        return Alternative(self.build, f"{self.message}. This answer is that of {chosen}")


class Reading(NamedTuple):
    """One graph of the input. A fault in it is kept here, so that the graphs after it survive."""

    outcome: Graph | MecSizeError
    line: int | None = None
    """Where it starts, in formats that hold many graphs."""
    notes: tuple[str, ...] = ()
    others: tuple[Alternative, ...] = ()
    format: str | None = None
    """The name of the file format that was recognised."""

    @property
    def graph(self) -> Graph:
        """The likeliest meaning. Raises the fault, if there is one."""
        if isinstance(self.outcome, MecSizeError):
            raise self.outcome
        return self.outcome


def reordered(reading: Reading, ordered: bool) -> Reading:
    """A `reading` that was just made, with whether it has its source's order of vertices."""
    outcome = reading.outcome
    if isinstance(outcome, Graph):
        set_ordered(outcome, ordered)
    elif isinstance(marked := graph_of(outcome), MarkedGraph):  # which `repair` may yet mend
        found_in(marked._replace(ordered=ordered), outcome)
    return reading


def unresolved(graph: Graph) -> Reading:
    """The reading of a graph that was read before, with the doubts that it has kept."""
    alternatives = alternatives_of(graph)
    return Reading(with_alternatives(graph, ()) if alternatives else graph, None, (), alternatives)


def check_options(format: str | None, formats: tuple[str, ...], directed: bool | None) -> None:
    if format is not None and format not in formats:
        raise MecSizeError(f"format must be one of {', '.join(formats)}; not {format!r}")
    if directed is not None and not isinstance(directed, bool):
        raise MecSizeError(f"directed must be True, False or None, not {directed!r}")


def attempt(compute: Callable[[], T]) -> T | MecSizeError:
    """The result, or else the refusal. A limit says nothing of meaning, and is raised."""
    try:
        return compute()
    except LimitError:
        raise
    except MecSizeError as error:
        return error


def resolve(reading: Reading, answer: Callable[[Graph], T], note: Callable[[str], None]) -> T:
    """The `answer` for the graph, unless the input has an equally good meaning with another.

    Answers are compared by ``==``. Remarks for the user go to `note`.
    """
    for message in reading.notes:
        note(message)
    if not reading.others:
        return answer(reading.graph)
    ours = attempt(lambda: answer(reading.graph))
    for other in reading.others:
        _weigh(other, ours, answer, note)
    if isinstance(ours, MecSizeError):
        raise ours
    return ours


def _weigh(
    other: Alternative,
    ours: T | MecSizeError,
    answer: Callable[[Graph], T],
    note: Callable[[str], None],
) -> None:
    rival = _RIVAL.set(True)
    theirs: object
    try:
        theirs = attempt(lambda: answer(other.build()))
    except LimitError:
        if other.options:
            raise
        theirs = object()  # it may differ, but that is no reason to withhold our answer
    finally:
        _RIVAL.reset(rival)
    if isinstance(theirs, MecSizeError):
        # A meaning that makes no sense is no reason to doubt ours, unless it is just as likely.
        differs = bool(other.options) and not isinstance(ours, MecSizeError)
    else:
        differs = theirs != ours
    if differs and other.options:
        raise AmbiguousInputError(other.message, options=list(other.options))
    if differs:
        note(other.message)


def is_alternative_reading() -> bool:
    """Whether the graph in hand is only another meaning, of which no one will be told."""
    return _RIVAL.get()


def warn(message: str) -> None:
    """Issue a note as a warning about the user's line that called into mecsize."""
    if is_alternative_reading():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(printable(message), MecSizeWarning, stacklevel=level)
