"""`size` itself, compiled: on a small graph, calls between Python functions cost most."""

from __future__ import annotations

from typing import Any

import cython

from mecsize.api.support.readings import reader_for, resolve_by_size
from mecsize.api.support.violations import violation_error
from mecsize.counting.class_size import class_size
from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs, is_plain_list


def count_object(obj: Any, catalog: Any) -> int:
    """The size of the class of `obj`, counted once however many readings it has."""
    graph: Any
    kind: Any = type(obj)
    if kind is Graph or (kind is list and is_plain_list(obj)):
        graph = obj if kind is Graph else index_arcs(obj)
        size = class_size(graph, catalog)
    else:
        # As `read_object` does, but the order of the vertices is of no use here.
        reading = reader_for(kind)(obj, None, None, None)
        graph = reading.outcome
        size = class_size(graph, catalog) if type(graph) is Graph else 0
        if not size or _needs_resolving(reading):
            graph = resolve_by_size(reading, size)
    if not size:
        raise violation_error(graph)
    return size


@cython.cfunc
def _needs_resolving(reading: Any) -> cython.bint:
    """Whether there is a warning to issue, or another reading that may differ in size."""
    needed: cython.bint = bool(reading.warnings)
    for other in reading.alternatives:
        needed |= not other.same_size
    return needed
