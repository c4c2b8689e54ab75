"""Read the user's graph, and run a query on it and on its alternative readings.

Some input has alternative readings: a matrix may be transposed, and bare pairs may be directed or
undirected. That is reported only if it changes the result of the function that was called.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import lru_cache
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
from mecsize.io.ambiguity import Nodes, Reading, reordered, resolve, unresolved, warn
from mecsize.io.objects.libraries import Reader, is_library_graph, reader_of
from mecsize.wording import by_interface

T = TypeVar("T")


def answer_for(
    obj: Any, answer: Callable[[Graph], T], by: Callable[[Graph], object] | None = None
) -> T:
    """Call `answer` on the graph `obj`, and warn if an alternative reading gives another result.

    Results are compared by ``==``. Where that does not work, as for a result that is lazy, random,
    slow or an array, the readings are compared `by` another function, and `answer` is called once.
    """
    if type(obj) is Graph and not alternatives_of(obj):
        return answer(obj)
    if is_plain_list(obj):
        return answer(index_arcs(obj))
    reading = read_unresolved(obj)
    if by is None or not reading.alternatives:
        return resolve(reading, answer, warn)
    with suppress(MecSizeError):  # it is for `answer` to raise, with its own message
        resolve(reading, by, warn)
    return answer(reading.graph)


def read_unresolved(obj: Any) -> Reading:
    """Read `obj` with its alternative readings, once those that must agree in size do."""
    reading = read_object(obj)
    if any(other.options for other in reading.alternatives):
        return unresolved(resolve_by_size(reading))
    return reading


def as_undirected(obj: Any) -> Graph:
    """Convert `obj` where only an undirected graph makes sense, so that a pair is an edge."""
    if type(obj) is Graph and graph_is_undirected(obj):
        return obj
    if is_plain_list(obj):
        return index_arcs(obj, None, True)
    reading = read_object(obj, None, False)
    if isinstance(reading.outcome, Graph) and not graph_is_undirected(reading.outcome):
        u, v = reading.outcome.directed_edges[0]
        explain = by_interface(python="mecsize.explain", command="mecsize explain")
        message = (
            f"an undirected graph is needed here, but this one has the edge {u} -> {v}. For a "
            f"CPDAG or a DAG, {explain} gives each chain component with its core and its formula"
        )
        raise MecSizeError(message, edge=(u, v))
    return resolve_by_size(reading)


@lru_cache(maxsize=128)
def reader_for(kind: Any) -> Reader:
    """The function that reads the objects of a class, path objects included."""
    if kind in (list, tuple):
        return _read_sequence
    if not issubclass(kind, os.PathLike):
        return reader_of(kind)
    from mecsize.io.files.path_objects import read_path

    return read_path


def _read_sequence(items: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if items and isinstance(items[0], str):
        from mecsize.io.edges.marks import has_mark
        from mecsize.io.files.path_objects import read_lines

        if has_mark(items[0]):
            return read_lines(items, format, directed, nodes)
    return reader_of(list)(items, format, directed, nodes)


def read_object(
    obj: Any,
    format: str | None = None,
    directed: bool | None = None,
    nodes: list[Hashable] | None = None,
) -> Reading:
    """Read `obj`, and leave its alternative readings unresolved."""
    kind: Any = type(obj)
    reading = reader_for(kind)(obj, format, directed, nodes)
    graph = reading.outcome
    if type(graph) is not Graph:
        return reading
    if nodes is not None:
        from mecsize.io.objects.added_nodes import renaming_warnings

        reading = reading._replace(warnings=(*reading.warnings, *renaming_warnings(graph, nodes)))
        return reordered(reading, len(set(nodes)) == len(graph.nodes))
    if is_library_graph(kind) and not may_be_by_mention(graph):
        set_ordered(graph, True)  # it was given its vertices, and not only its edges
    return reading


def resolve_by_size(
    reading: Reading, size: int | None = None, on_warning: Callable[[str], None] = warn
) -> Graph:
    """Resolve ambiguous input by class size, for a graph that any function may get later.

    The graph keeps the alternative readings that drew no warning. A caller that knows the `size` of
    the likeliest reading passes it. A graph that is no class in any reading is returned, to be
    diagnosed.
    """
    graph, compared = reading.outcome, reading.alternatives
    if compared and type(graph) is Graph and (size or split_class(graph)):
        compared = tuple([other for other in compared if not other.same_size])
    if compared:
        issued = _compare_sizes(reading._replace(alternatives=compared), size, on_warning)
    else:
        issued = reading.warnings
        for message in issued:
            on_warning(message)
    graph = reading.graph
    if not reading.alternatives:
        return graph
    # Once a graph has been returned, its ambiguity may cause a warning but never an error.
    pending = [other for other in reading.alternatives if not issued or other.message not in issued]
    return with_alternatives(graph, tuple([other.as_warning() for other in pending]))


def _compare_sizes(
    reading: Reading, size: int | None, on_warning: Callable[[str], None]
) -> tuple[str, ...]:
    """Compare the class sizes of the readings, and return the warnings that were issued."""
    issued: list[str] = []

    def answer(graph: Graph) -> int:
        found = size if size and graph is reading.outcome else class_size(graph, None)
        if not found:
            raise NotEssentialError("no class")  # it is never shown, so it need not say why
        return found

    def record(message: str) -> None:
        issued.append(message)
        on_warning(message)

    with suppress(NotEssentialError):
        resolve(reading, answer, record)
    return tuple(issued)
