"""A graph as it was read, together with the alternative readings of ambiguous input.

Plain pairs may be directed or undirected edges, and a matrix may be transposed. That matters only
if it changes the answer, which depends on the query. So a reader keeps every alternative, and
`resolve` runs the query on each and compares the answers.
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
_IN_ALTERNATIVE = ContextVar("in_alternative", default=False)


class Alternative(NamedTuple):
    """Another way to read the input, and the message to show if it gives another answer."""

    build: Callable[[], Graph]
    text: str | Callable[[], str]
    """The message, or a function that words it, since most are never shown."""
    options: tuple[str, ...] = ()
    """The flags that choose a reading, ours first. If there are any, another answer raises.

    If there are none, it only warns. These go in the witness, so they are flags in Python too.
    """
    same_size: bool = False
    """Whether the two classes are known to be equally large, if both readings have one."""

    @property
    def message(self) -> str:
        return self.text if isinstance(self.text, str) else self.text()

    def as_warning(self) -> Alternative:
        """Return the same alternative, changed so that another answer warns and does not raise."""
        if not self.options:
            return self
        chosen = option_for(self.options[0])
        return Alternative(self.build, f"{self.message}. This answer is that of {chosen}")


class Reading(NamedTuple):
    """One graph of the input, or the error that reading it gave.

    The error is stored and not raised, so that the later graphs of a file can still be read.
    """

    outcome: Graph | MecSizeError
    line: int | None = None
    """The line on which it starts, in formats that hold many graphs."""
    warnings: tuple[str, ...] = ()
    """Warnings to show whatever the query is."""
    alternatives: tuple[Alternative, ...] = ()
    """The alternative readings, if the input is ambiguous."""
    format: str | None = None
    """The name of the file format that was recognised."""

    @property
    def graph(self) -> Graph:
        """The graph under the most likely reading. Raises the stored error, if there is one."""
        if isinstance(self.outcome, MecSizeError):
            raise self.outcome
        return self.outcome


def reordered(reading: Reading, ordered: bool) -> Reading:
    """Record, in place, whether a new `reading` lists its vertices in its source's own order."""
    outcome = reading.outcome
    if isinstance(outcome, Graph):
        set_ordered(outcome, ordered)
    elif isinstance(marked := graph_of(outcome), MarkedGraph):  # which `repair` can still use
        found_in(marked._replace(ordered=ordered), outcome)
    return reading


def unresolved(graph: Graph) -> Reading:
    """Turn a graph that was read earlier back into a `Reading`, with the alternatives it kept."""
    alternatives = alternatives_of(graph)
    return Reading(with_alternatives(graph, ()) if alternatives else graph, None, (), alternatives)


def check_options(format: str | None, formats: tuple[str, ...], directed: bool | None) -> None:
    if format is not None and format not in formats:
        raise MecSizeError(f"format must be one of {', '.join(formats)}; not {format!r}")
    if directed is not None and not isinstance(directed, bool):
        raise MecSizeError(f"directed must be True, False or None, not {directed!r}")


def attempt(compute: Callable[[], T]) -> T | MecSizeError:
    """Return the result of `compute`, or the `MecSizeError` that it raised.

    A `LimitError` is raised all the same, since it does not show that a reading is wrong.
    """
    try:
        return compute()
    except LimitError:
        raise
    except MecSizeError as error:
        return error


def resolve(reading: Reading, answer: Callable[[Graph], T], on_warning: Callable[[str], None]) -> T:
    """Return the `answer` for the graph, after checking it against each alternative reading.

    Answers are compared by ``==``. If an equally likely alternative gives another, this raises
    `AmbiguousInputError`. If a less likely one does, its message goes to `on_warning`, as the
    reading's own warnings do.
    """
    for message in reading.warnings:
        on_warning(message)
    if not reading.alternatives:
        return answer(reading.graph)
    ours = attempt(lambda: answer(reading.graph))
    for other in reading.alternatives:
        _compare_answers(other, ours, answer, on_warning)
    if isinstance(ours, MecSizeError):
        raise ours
    return ours


def _compare_answers(
    other: Alternative,
    ours: T | MecSizeError,
    answer: Callable[[Graph], T],
    on_warning: Callable[[str], None],
) -> None:
    token = _IN_ALTERNATIVE.set(True)
    theirs: object
    try:
        theirs = attempt(lambda: answer(other.build()))
    except LimitError:
        if other.options:
            raise
        theirs = object()  # it may differ, but that is no reason to withhold our answer
    finally:
        _IN_ALTERNATIVE.reset(token)
    if isinstance(theirs, MecSizeError):
        # An alternative that ends in an error counts against ours only if it is equally likely.
        differs = bool(other.options) and not isinstance(ours, MecSizeError)
    else:
        differs = theirs != ours
    if differs and other.options:
        raise AmbiguousInputError(other.message, options=list(other.options))
    if differs:
        on_warning(other.message)


def is_alternative_reading() -> bool:
    """Whether the query is running on an alternative reading, whose warnings are not shown."""
    return _IN_ALTERNATIVE.get()


def warn(message: str) -> None:
    """Issue a `MecSizeWarning` that points at the user's line that called mecsize."""
    if is_alternative_reading():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(printable(message), MecSizeWarning, stacklevel=level)
