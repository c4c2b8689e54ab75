"""From pairs of labels to a `Graph`. Every vertex index in the library is made and bounded here."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Sequence, Set
from operator import length_hint
from typing import Any

import cython
from cython.cimports.mecsize.graphs.borrowed import (
    is_pair,
    list_item,
    next_value,
    small_natural,
    tuple_item,
)
from cython.cimports.mecsize.graphs.hints import prefetch_object

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.labels import Labels
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit

_MAX_ARCS = cython.declare(cython.int, MAX_ARCS)
_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_BATCH = cython.declare(cython.int, 1 << 14)
_SHARED_INTS = cython.declare(cython.size_t, 256)  # Python keeps one copy of each int up to this
_CACHED_PAIRS = cython.declare(cython.int, 2048)
_TUPLES_AHEAD = cython.declare(cython.int, 64)
_ITEMS_AHEAD = cython.declare(cython.int, 24)


def index_arcs(
    pairs: Iterable[Any], nodes: Iterable[Hashable] | None = None, undirected: cython.bint = False
) -> Graph:
    """The graph whose arcs, or undirected edges if `undirected`, are these pairs.

    The vertices are `nodes`, then the other labels as they appear. Without `nodes`, labels that are
    all small natural numbers may come in rising order instead. Stored pickles of a `Graph` name
    this function.
    """
    if nodes is None and type(pairs) is list:
        graph = _index_numbers(pairs, undirected)
        if graph is not None:
            return graph
    return _index_labels(pairs, () if nodes is None else nodes, undirected)


def is_plain_list(obj: object) -> bool:
    """Whether `obj` is a list of tuples, which can be nothing but pairs."""
    return type(obj) is list and (not obj or type(obj[0]) is tuple)


def index_lists(lists: Iterable[tuple[Hashable, Any]], nodes: Any, data: list[Any]) -> Graph:
    """The graph on `nodes` in which each tail maps its heads to data, as networkx's do.

    The data that are not empty are appended to `data`.
    """
    labels = list(nodes)
    index = Labels(len(labels))
    for label in labels:
        index.number(label)
    arcs = Arcs(3 * len(labels))
    in_order: cython.bint = len(labels) == len(index.listed)
    u: cython.int = -1
    for tail, heads in lists:
        u += 1
        if not (in_order and u < len(labels) and tail is labels[u]):
            u = index.number(tail)
        mapping: dict[Hashable, Any] = heads if type(heads) is dict else dict(heads)
        if arcs.count + len(mapping) > _MAX_ARCS:
            check_limit("arcs", arcs.count + len(mapping), MAX_ARCS)
        if arcs.count > _CACHED_PAIRS:
            _prefetch_values(mapping)
        for head, attributes in mapping.items():
            arcs.add(u, index.number(head))
            if type(attributes) is not dict or len(cython.cast(dict, attributes)):
                data.append(attributes)
        arcs.spend(8 * (1 + len(mapping)))
    return Graph(index.listed, arcs)


@cython.cfunc
@cython.exceptval(check=False)
def _prefetch_values(mapping: Any) -> cython.void:
    """The data of a dense graph's edges lie all over memory."""
    place: cython.Py_ssize_t = 0
    value: cython.p_void = cython.NULL
    while next_value(mapping, cython.address(place), cython.address(value)):
        prefetch_object(value)


def index_numbered(
    numbers: Sequence[int], names: Sequence[Any] | None, pairs: Any, undirected: cython.bint
) -> Graph:
    """The graph whose pairs join `numbers`. `names` label it, if they tell its vertices apart."""
    graph: Graph = _index_labels(pairs, numbers, undirected)
    try:
        labels = [] if names is None else distinct_labels(names)
    except MecSizeError:
        return graph
    if len(labels) == graph.n and not any(label is None for label in labels):
        graph.labels = labels
    return graph


def with_vertices(graph: Graph, nodes: Iterable[Hashable]) -> Graph:
    """The same graph with `nodes` as its first vertices."""
    edges = graph.undirected_edges
    arcs = [*graph.directed_edges, *edges, *[(v, u) for u, v in edges]]
    result: Graph = _index_labels(arcs, [*nodes, *graph.labels], False)
    if graph.origin is not None:
        result.origin = with_vertices(graph.origin, result.labels)
    return result


def distinct_labels(labels: Iterable[Any]) -> list[Hashable]:
    """The labels without repeats. Rejects any that cannot name a vertex."""
    index = Labels(length_hint(labels))
    for label in labels:
        index.number(label)
    return index.listed


@cython.cfunc
def _index_numbers(pairs: list[Any], undirected: cython.bint) -> Graph | None:
    """The commonest input needs no hashing: tuples of small `int`s. None for any other list."""
    i: cython.Py_ssize_t
    count: cython.Py_ssize_t = len(pairs)
    if count * (1 + undirected) > _MAX_ARCS:
        check_limit("arcs", count * (1 + undirected), MAX_ARCS)
    arcs = Arcs(count * (1 + undirected))
    bound: cython.int = min(4 * count + 1024, _MAX_VERTICES)
    top: cython.int = 0
    begin: cython.Py_ssize_t = 0
    while begin < count:
        # Within a batch no Python code runs, so nothing can change the list or free its items.
        if len(pairs) != count:
            raise MecSizeError("the list of arcs changed while it was being read")
        top = _read_batch(pairs, begin, arcs, top, bound)
        if top == bound:
            return None
        arcs.spend(min(_BATCH, count))
        begin += _BATCH
    for i in range(count if undirected else 0):
        arcs.tails[count + i], arcs.heads[count + i] = arcs.heads[i], arcs.tails[i]
    arcs.count = arcs.capacity
    return Graph(_close_gaps(arcs, top + 1 if count else 0), arcs)


@cython.cfunc
@cython.exceptval(check=False)
def _read_batch(
    pairs: list[Any], begin: cython.Py_ssize_t, arcs: Arcs, top: cython.size_t, bound: cython.size_t
) -> cython.int:
    """Return the largest number so far, or `bound` at anything but a pair of smaller ones."""
    i: cython.Py_ssize_t
    count: cython.Py_ssize_t = len(pairs)
    last_ahead: cython.Py_ssize_t = count - _TUPLES_AHEAD if count > _CACHED_PAIRS else 0
    tails, heads = arcs.tails, arcs.heads
    for i in range(begin, min(begin + _BATCH, count)):
        if i < last_ahead:
            # The tuples and their items lie all over memory: ask for them early.
            prefetch_object(list_item(pairs, i + _TUPLES_AHEAD))
            soon: cython.p_void = list_item(pairs, i + _ITEMS_AHEAD)
            if top > _SHARED_INTS and is_pair(soon):
                prefetch_object(tuple_item(soon, 0))
                prefetch_object(tuple_item(soon, 1))
        pair: cython.p_void = list_item(pairs, i)
        if not is_pair(pair):
            return bound
        tail: cython.size_t = small_natural(tuple_item(pair, 0))
        head: cython.size_t = small_natural(tuple_item(pair, 1))
        top = max(top, tail, head)
        if top >= bound:
            return bound
        tails[i], heads[i] = tail, head
    return top


@cython.cfunc
def _close_gaps(arcs: Arcs, span: cython.int) -> range | list[int]:
    """Renumber the arcs without the numbers that none uses, and return those that are used."""
    i: cython.int
    seen = cython.cast(cython.p_char, arcs.ints(span // 4 + 1))
    tails, heads = arcs.tails, arcs.heads
    used: cython.int
    begin: cython.int = 0
    while begin < arcs.count:
        for i in range(begin, min(begin + span, arcs.count)):
            seen[tails[i]] = seen[heads[i]] = 1
        used = 0
        for i in range(span):
            used += seen[i]
        if used == span:  # as is soon seen in a dense graph
            return range(span)
        begin += span
    index = arcs.unset(span)
    used = 0
    for i in range(span):
        index[i] = used
        used += seen[i]
    for i in range(arcs.count):
        tails[i], heads[i] = index[tails[i]], index[heads[i]]
    return [i for i in range(span) if seen[i]]


@cython.cfunc
def _index_labels(
    pairs: Iterable[Any], nodes: Iterable[Hashable], undirected: cython.bint
) -> Graph:
    count: cython.Py_ssize_t = len(pairs) if type(pairs) is list else 0
    index = Labels(min(count, 1024))
    arcs = Arcs(min(count * (1 + undirected), _MAX_ARCS))
    for label in nodes:
        index.number(label)
        arcs.spend(8)
    for pair in pairs:
        both: cython.bint = undirected
        if type(pair) is tuple and len(pair) == 2:
            tail, head = pair
        elif type(pair) is not list and isinstance(pair, Set) and len(pair) == 2:
            tail, head = sorted(pair, key=str)  # a set has no order, so it is an undirected edge
            both = True
        else:
            tail, head = _unpack(pair)
        u: cython.int = index.number(tail)
        v: cython.int = index.number(head)
        arcs.add(u, v)
        if both:
            arcs.add(v, u)
        if arcs.count > _MAX_ARCS:
            check_limit("arcs", arcs.count, MAX_ARCS)
        arcs.spend(8)
    return Graph(index.listed, arcs)


@cython.cfunc
def _unpack(pair: Any) -> tuple[Any, Any]:
    # These unpack too, but into characters or in no fixed order.
    if not isinstance(pair, (str, bytes, set, frozenset, dict, Graph)):
        try:
            tail, head = pair
        except (TypeError, ValueError):
            pass
        else:
            return tail, head
    raise MecSizeError(f"expected an ordered pair of vertices, not {reprlib.repr(pair)}")
