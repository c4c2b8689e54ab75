"""Graphs from Python objects.

No library is imported to recognise its objects: whoever holds one has imported it already.
"""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import islice
from typing import Any

from mecsize.api.checked import answer_or_refuse
from mecsize.counting.parts import count_dags
from mecsize.errors import AmbiguousInputError, LimitError, MecSizeError
from mecsize.graphs.graph import Graph, graph_is_undirected
from mecsize.graphs.indexing import index_arcs
from mecsize.graphs.split import split_class
from mecsize.limits import MAX_VERTICES, check_limit
from mecsize.objects import libraries
from mecsize.reading.meanings import Reading, check_options, settle, warn, with_keywords

_FORMATS = ("edges", "matrix", "pcalg", "causal-learn")


def as_graph(
    obj: Any,
    format: str | None = None,
    directed: bool | None = None,
    nodes: Iterable[Hashable] | None = None,
) -> Graph:
    """`obj` as a graph that every function takes, with what it leaves open settled.

    `obj` is an iterable of pairs, a matrix (NumPy, SciPy, pandas or nested lists), or a graph of
    networkx, causal-learn, pgmpy or causaldag. Pairs are arcs, with an undirected edge given both
    ways, unless `directed` is False. `format` is "edges" for pairs, or a matrix's coding: "matrix",
    "pcalg" or "causal-learn". `nodes` names the rows of a matrix, and adds vertices to the rest.

    >>> as_graph([("a", "b"), ("b", "a"), ("b", "c")], nodes="abcd").arrows
    [('b', 'c')]

    Raises `AmbiguousInputError` if `obj` has two meanings whose classes differ in size. Lesser
    doubts are issued as `MecSizeWarning`.
    """
    if format is None and directed is None and nodes is None:
        if type(obj) is Graph:
            return obj
        if type(obj) is list and (not obj or type(obj[0]) is tuple):
            return index_arcs(obj)
    check_options(format, _FORMATS, directed)
    graph = _settled(_reading(obj, format, directed, None if nodes is None else _listed(nodes)))
    if directed is False and not graph_is_undirected(graph):
        warn("the graph has arrows, which stay: directed=False is for bare pairs only")
    return graph


def as_undirected(obj: Any) -> Graph:
    """The same where only an undirected graph makes sense, so that a pair is an edge."""
    if type(obj) is Graph and graph_is_undirected(obj):
        return obj
    if type(obj) is list and (not obj or type(obj[0]) is tuple):
        return index_arcs(obj, None, True)
    reading = _reading(obj, None, False, None)
    if isinstance(reading.outcome, Graph) and not graph_is_undirected(reading.outcome):
        u, v = reading.outcome.arrows[0]
        message = f"an undirected graph is needed here, but this one has the arrow {u} -> {v}"
        raise MecSizeError(message, edge=(u, v))
    return _settled(reading)


def _listed(nodes: Iterable[Hashable]) -> list[Hashable]:
    if not isinstance(nodes, Iterable):
        raise MecSizeError(f"nodes must be an iterable of vertices, not {nodes!r}")
    listed = list(islice(nodes, MAX_VERTICES + 1))
    check_limit("vertices", len(listed), MAX_VERTICES)
    return listed


def _settled(reading: Reading) -> Graph:
    try:
        return settle_by_size(reading)
    except MecSizeError as error:
        error.args = (with_keywords(str(error)),)
        raise


def _reading(
    obj: Any, format: str | None, directed: bool | None, nodes: list[Hashable] | None
) -> Reading:
    if reading := libraries.read(obj, nodes):
        if format:
            raise MecSizeError(f"format is for matrices and pairs, not for a {type(obj).__name__}")
        return reading
    _check_is_collection(obj)
    from mecsize.objects import arrays

    return arrays.read(obj, format, directed, nodes)


def _check_is_collection(obj: object) -> None:
    """Refuse what is no collection of pairs or rows, though it may be iterable."""
    kind = type(obj).__name__
    if isinstance(obj, str | bytes | os.PathLike) or hasattr(obj, "readline"):
        advice = "to read a file, pass its path to mecsize.read"
    elif isinstance(obj, Mapping) and not isinstance(obj, Set):  # a view of edges is both
        advice = "if it maps each vertex to its children, pass networkx.DiGraph(it)"
    elif not isinstance(obj, Iterable):
        advice = "pass pairs, a matrix, or a graph of networkx, causal-learn, pgmpy or causaldag"
    else:
        return
    raise MecSizeError(f"expected a graph, not an object of type {kind}: {advice}")


def settle_by_size(reading: Reading) -> Graph:
    """The graph, for a caller whose question is not known: meanings are told apart by class size.

    A graph with no size in any meaning is still returned, for the caller to diagnose.
    """
    if not reading.others:
        for message in reading.notes:
            warn(message)
        return reading.graph
    try:
        settle(reading, _class_size, warn)
    except (AmbiguousInputError, LimitError):
        raise
    except MecSizeError:
        pass
    return reading.graph


def _class_size(graph: Graph) -> int:
    return answer_or_refuse(graph, split_class(graph), lambda split: count_dags(split, None))
