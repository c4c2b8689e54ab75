"""Which column of the user's data or covariance matrix belongs to which vertex."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import is_ordered
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import warn
from mecsize.io.names import may_mean_positions, numbering
from mecsize.wording import listing


def column_names(obj: Any) -> list[Hashable] | None:
    """The labels of a frame, of a mapping of columns or of a structured array."""
    if isinstance(obj, Mapping):
        return list(obj)
    if isinstance(obj, numpy.ndarray):
        return None if obj.dtype.names is None else list(obj.dtype.names)
    if is_lazy_frame(obj):
        return list(obj.collect_schema())
    # pandas is slow to say that it lacks an attribute, and to give its labels one at a time.
    names = getattr(obj, "column_names" if hasattr(type(obj), "column_names") else "columns", None)
    return None if names is None else getattr(names, "tolist", lambda: list(names))()


def is_lazy_frame(obj: Any) -> bool:
    return hasattr(type(obj), "collect") and hasattr(type(obj), "collect_schema")


def is_lazy(obj: Any) -> bool:
    """Whether it is a mapping that may read a column only on demand, in an order of its own."""
    return isinstance(obj, Mapping) and not isinstance(obj, dict)


def match_by_position(width: int, what: str, vertices: Vertices, wanted: list[int]) -> Any:
    """The column of each `wanted` vertex in an array. Warns if the user may mean another order."""
    labels, numbers = vertices.labels, range(len(vertices.labels))
    if width != len(labels):
        raise MecSizeError(
            f"{what} has {width} columns, but the graph has {len(labels)} vertices. An array "
            "needs one column for each, in the order of as_graph(graph).nodes"
        )
    if labels != tuple(numbers) and set(labels) == set(numbers):
        warn(
            f"the columns of {what} are taken in the graph's order of vertices, {listing(labels)}, "
            "so column i is not vertex i. Pass a frame to match them by label"
        )
    elif not is_ordered(vertices.graph):
        warn(
            f"the columns of {what} are taken to be {listing(labels)}, which may be only the "
            "order in which the edges mention them. Pass a frame to match them by label, or give "
            "the order with as_graph(graph, nodes=...)"
        )
    return numpy.array(wanted, int)


def match_columns(
    names: list[Hashable], what: str, vertices: Vertices, wanted: list[int], ordered: bool
) -> Any:
    """Find the column of each `wanted` vertex: by name, or by position if both are just numbered.

    `ordered` says whether the order of the columns is the user's own.
    """
    labels = vertices.labels
    if tuple(names) == labels:
        return numpy.array(wanted, int)
    if len(names) == len(labels) and (in_order := numbering(names)) and numbering(labels):
        found = [vertices.find(name) is not None for name in names]
        if not all(found):
            if not any(found) and list(map(str, names)) == in_order:
                return match_by_position(len(names), what, vertices, wanted)
            warn(
                f"the columns of {what}, {listing(names)}, are numbered differently from the "
                f"vertices, so they are taken by position to be {listing(labels)}. Pass an array "
                "if that is right, or else rename the columns"
            )
            return numpy.array(wanted, int)
    places = find_names(names, what, "column", vertices, wanted)
    if ordered and may_mean_positions(names, vertices):
        warn(
            f"the columns of {what}, {listing(names)}, are matched by name. But causal-learn calls "
            "the columns X1, X2, ... by position, whatever their names. If the graph has those "
            "default names, pass the array that it was learned from; if not, put the columns in "
            "the order of the graph's vertices"
        )
    return places


def find_names(
    names: Sequence[Hashable], what: str, line: str, vertices: Vertices, wanted: Sequence[int]
) -> Any:
    """Where each `wanted` vertex is among the names of the rows or of the columns."""
    labels = vertices.labels
    if tuple(names) == labels:
        return numpy.array(wanted, int)
    places: dict[int, list[int]] = {}
    for i, name in enumerate(names):
        if (v := vertices.find(name)) is not None:
            places.setdefault(v, []).append(i)
    if twice := [labels[v] for v in wanted if len(places.get(v, ())) > 1]:
        raise MecSizeError(f"{what} has more than one {line} for {twice[0]!r}", vertices=twice[:1])
    if missing := [labels[v] for v in wanted if v not in places]:
        hint = "" if places else ". To match by position, pass an array"
        raise MecSizeError(
            f"{what} has no {line} for {listing(missing)}; it has {listing(names) or 'none'}{hint}",
            vertices=missing,
        )
    return numpy.array([places[v][0] for v in wanted], int)
