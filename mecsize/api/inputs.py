"""From whatever the user holds to a `Graph`, with what it leaves open settled."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

from mecsize.counting.class_size import class_size
from mecsize.errors import MecSizeError, NotEssentialError
from mecsize.graphs.graph import (
    Graph,
    alternatives_of,
    graph_is_undirected,
    may_be_by_mention,
    set_ordered,
    with_alternatives,
)
from mecsize.graphs.indexing import index_arcs, is_plain_list
from mecsize.graphs.split import split_class
from mecsize.io.ambiguity import (
    Reading,
    check_options,
    reordered,
    resolve,
    unresolved,
    warn,
)
from mecsize.io.objects.libraries import is_library_graph, reader_of
from mecsize.limits import MAX_VERTICES, check_limit

T = TypeVar("T")

_FORMATS = ("edges", "matrix", "pcalg", "causal-learn")


def as_graph(
    obj: Any,
    format: str | None = None,
    directed: bool | None = None,
    nodes: Iterable[Hashable] | None = None,
) -> Graph:
    """`obj` as a graph that every function takes, with what it leaves open settled.

    `obj` is an iterable of pairs, a matrix, a frame, or a library's graph (docs/objects.md). Pairs
    are arcs, with an undirected edge given both ways, unless `directed` is False. `format` is
    "edges" for pairs, or a matrix's coding: "matrix", "pcalg" or "causal-learn". `nodes` names the
    rows of a matrix; to the rest it gives an order of vertices, and adds those that they lack.

    >>> as_graph([("a", "b"), ("b", "a"), ("b", "c")], nodes="abcd").arrows
    [('b', 'c')]

    Raises `AmbiguousInputError` if `obj` has two meanings whose classes differ in size. Lesser
    doubts are issued as `MecSizeWarning`, here or by a later question whose answer they change.
    """
    if format is None and directed is None and nodes is None:
        if type(obj) is Graph:
            return obj
        if is_plain_list(obj):
            return index_arcs(obj)
    check_options(format, _FORMATS, directed)
    graph = resolve_by_size(
        read_object(obj, format, directed, None if nodes is None else _listed(nodes))
    )
    if directed is False and not graph_is_undirected(graph):
        warn("the graph has arrows, which stay: directed=False is for bare pairs only")
    return graph


def ask(obj: Any, answer: Callable[[Graph], T], by: Callable[[Graph], object] | None = None) -> T:
    """The `answer` for whatever the user holds, with a note if another meaning of it has another.

    Answers are compared by ``==``. Where that will not do, as for one that is lazy, random, slow or
    an array, the meanings are compared `by` another function, and `answer` is called once.
    """
    if type(obj) is Graph and not alternatives_of(obj):
        return answer(obj)
    if is_plain_list(obj):
        return answer(index_arcs(obj))
    reading = read_unresolved(obj)
    if by is None or not reading.others:
        return resolve(reading, answer, warn)
    with suppress(MecSizeError):  # `answer` has the last word on what is refused
        resolve(reading, by, warn)
    return answer(reading.graph)


def read_unresolved(obj: Any) -> Reading:
    """What a question is to weigh. Only a difference in size is refused, and that here."""
    reading = read_object(obj)
    if any(other.options for other in reading.others):
        return unresolved(resolve_by_size(reading))
    return reading


def as_undirected(obj: Any) -> Graph:
    """The same where only an undirected graph makes sense, so that a pair is an edge."""
    if type(obj) is Graph and graph_is_undirected(obj):
        return obj
    if is_plain_list(obj):
        return index_arcs(obj, None, True)
    reading = read_object(obj, None, False)
    if isinstance(reading.outcome, Graph) and not graph_is_undirected(reading.outcome):
        u, v = reading.outcome.directed_edges[0]
        message = f"an undirected graph is needed here, but this one has the arrow {u} -> {v}"
        raise MecSizeError(message, edge=(u, v))
    return resolve_by_size(reading)


def check_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike):
        kind = type(path).__name__
        raise MecSizeError(f"expected the path of a file, not an object of type {kind}")


def _listed(nodes: Iterable[Hashable]) -> list[Hashable]:
    if not isinstance(nodes, Iterable):
        raise MecSizeError(f"nodes must be an iterable of vertices, not {nodes!r}")
    listed = list(islice(nodes, MAX_VERTICES + 1))
    check_limit("vertices", len(listed), MAX_VERTICES)
    return listed


def read_object(
    obj: Any,
    format: str | None = None,
    directed: bool | None = None,
    nodes: list[Hashable] | None = None,
) -> Reading:
    """`obj` with its meanings still open."""
    kind: Any = type(obj)
    reading = reader_of(kind)(obj, format, directed, nodes)
    graph = reading.outcome
    if type(graph) is not Graph:
        return reading
    if nodes is not None:
        from mecsize.io.objects.added_nodes import renaming_notes

        reading = reading._replace(notes=(*reading.notes, *renaming_notes(graph, nodes)))
        return reordered(reading, len(set(nodes)) == len(graph.nodes))
    if is_library_graph(kind) and not may_be_by_mention(graph):
        set_ordered(graph, True)  # it was given its vertices, and not only its edges
    return reading


def resolve_by_size(reading: Reading, size: int | None = None) -> Graph:
    """The graph, for a caller whose question is not known: meanings are told apart by class size.

    Those that this leaves untold become its doubts. A caller that has the `size` of the likeliest
    meaning passes it. A graph with no size in any meaning is still returned, to be diagnosed.
    """
    graph, weighed = reading.outcome, reading.others
    if weighed and type(graph) is Graph and (size or split_class(graph)):
        weighed = tuple([other for other in weighed if not other.same_size])
    if weighed:
        told = _compare_sizes(reading._replace(others=weighed), size)
    else:
        told = reading.notes
        for message in told:
            warn(message)
    graph = reading.graph
    if not reading.others:
        return graph
    # Whoever has been given a graph is refused no question about it, so all doubts are notes.
    untold = [other for other in reading.others if other.message not in told]
    return with_alternatives(graph, tuple([other.as_note() for other in untold]))


def _compare_sizes(reading: Reading, size: int | None) -> tuple[str, ...]:
    """Returns the notes that were issued."""
    told: list[str] = []

    def answer(graph: Graph) -> int:
        found = size if size and graph is reading.outcome else class_size(graph, None)
        if not found:
            raise NotEssentialError("no class")  # no one is told, so it need not say why
        return found

    def note(message: str) -> None:
        told.append(message)
        warn(message)

    with suppress(NotEssentialError):
        resolve(reading, answer, note)
    return tuple(told)
