"""`size` itself, compiled: on a small graph, calls between Python functions cost most."""

from __future__ import annotations

from typing import Any

import cython

from mecsize.api.support.readings import reader_for, resolve_by_size
from mecsize.api.support.violations import violation_error
from mecsize.counting.class_size import class_size
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs, is_plain_list
from mecsize.io.ambiguity import Reading, warn


def count_object(obj: Any, catalog: Any) -> int:
    """The size of the class of `obj`, counted once however many readings it has."""
    kind: Any = type(obj)
    if kind is not Graph and not (kind is list and is_plain_list(obj)):
        # As `read_object` does, but the order of the vertices is of no use here.
        return count_reading(reader_for(kind)(obj, None, None, None), catalog, warn)
    graph = obj if kind is Graph else index_arcs(obj)
    size = class_size(graph, catalog)
    if not size:
        raise violation_error(graph)
    return size


@cython.ccall
def count_reading(reading: Any, catalog: Any, on_warning: Any) -> int:
    """The size of the likeliest reading, with a warning or an error if another reading differs."""
    graph = reading.outcome
    size = class_size(graph, catalog) if type(graph) is Graph else 0
    if not size:
        raise violation_error(resolve_by_size(reading, on_warning=on_warning))
    for message in reading.warnings:
        on_warning(message)
    for other in reading.alternatives:
        if other.same_size:
            continue
        theirs = None if other.options else _size_of(other)
        if theirs is None:
            resolve_by_size(Reading(graph, alternatives=(other,)), size, on_warning)
        elif theirs and theirs != size:
            on_warning(other.message)
    return size


@cython.cfunc
def _size_of(other: Any) -> Any:
    """The size of an alternative reading, 0 if it is no class, or None if that is not so simple."""
    try:
        return class_size(other.build(), None)
    except MecSizeError:
        return None
