"""nauty's one-line notations for a graph on the vertices 0..n-1.

Each character holds six bits, plus 63, and first comes n. In graph6 a bit follows for each pair of
vertices, in the order 01, 02, 12, 03, ..., padded with zeros. In digraph6 it is a bit for each cell
of the matrix, and in sparse6 a list of edges (https://users.cecs.anu.edu.au/~bdm/data/formats.txt).

>>> encode(4, [(0, 1), (1, 2), (2, 3)])
'Ch'
>>> decode("Ch")
(4, [(0, 1), (1, 2), (2, 3)])

Text has no header, prefix or line end here. Unless it is exactly one graph, `ValueError` is raised.
"""

from __future__ import annotations

from collections.abc import Iterable

import cython

from mecsize.graphs.graph import Arcs, Graph
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit

_ZERO = cython.declare(cython.int, 63)
_MAX_ARCS = cython.declare(cython.int, MAX_ARCS)
_MAX_VERTICES = cython.declare(cython.int, MAX_VERTICES)
_CHARACTERS = bytes((_ZERO + x) % 256 for x in range(256))


def split_size(text: str) -> tuple[int, str]:
    """The number of vertices that `text` begins with, and the rest."""
    _count_ones(text, 0)
    return _size(text), text[_size_width(text) :]


def decode(text: str) -> tuple[int, list[tuple[int, int]]]:
    """The number of vertices and the edges (u, v), u < v, of a text in graph6."""
    arcs = _cells(text, False)
    return _size(text), [(arcs.heads[i], arcs.tails[i]) for i in range(0, arcs.count, 2)]


def from_graph6(text: str) -> Graph:
    arcs = _cells(text, False)
    return Graph(range(_size(text)), arcs)


def from_digraph6(text: str) -> Graph:
    arcs = _cells(text, True)
    return Graph(range(_size(text)), arcs)


def from_sparse6(text: str) -> Graph:
    _count_ones(text, 0)
    n: cython.longlong = _size(text)
    check_limit("vertices", n, MAX_VERTICES)
    return Graph(range(n), _listed_edges(text, _size_width(text), n))


def changed(graph: Graph, text: str) -> Graph:
    """An undirected graph, with the edges that `text` lists as sparse6 does put in or taken out."""
    v: cython.int
    _count_ones(text, 0)
    changes = Graph(graph.labels, _listed_edges(text, 0, graph.n))
    arcs = Arcs(graph.neighbours.total())
    side: Graph
    other: Graph
    for side, other in (graph, changes), (changes, graph):
        lists = side.neighbours
        for v in range(graph.n):
            for u in lists.items[lists.start[v] : lists.start[v + 1]]:
                if v < u and not other.neighbours.has(v, u):
                    _add_edge(arcs, v, u)
    return Graph(graph.labels, arcs)


@cython.cfunc
@cython.inline
def _bits(text: str, place: cython.Py_ssize_t) -> cython.int:
    code: cython.int = ord(text[place])
    return code - _ZERO


@cython.cfunc
def _count_ones(text: str, start: cython.Py_ssize_t) -> cython.longlong:
    """The number of bits that are set from `start` on. Every character is checked."""
    i: cython.Py_ssize_t
    count: cython.longlong = 0
    for i in range(len(text)):
        bits: cython.int = _bits(text, i)
        if not 0 <= bits < 64:
            raise ValueError(f"character {i + 1} is {text[i : i + 1]!r}, not one of ? to ~")
        if i >= start:
            bits -= bits >> 1 & 0b010101  # now each two bits hold their own count
            count += (bits & 3) + (bits >> 2 & 3) + (bits >> 4)
    return count


@cython.cfunc
def _size_width(text: str) -> cython.int:
    return 8 if text.startswith("~~") else 4 if text.startswith("~") else 1


@cython.cfunc
def _size(text: str) -> cython.longlong:
    i: cython.int
    width: cython.int = _size_width(text)
    if len(text) < width:
        raise ValueError("the number of vertices is cut short")
    n: cython.longlong = 0
    for i in range(width // 4, width):
        n = n << 6 | _bits(text, i)
    return n


@cython.cfunc
def _cells(text: str, square: cython.bint) -> Arcs:
    """The arcs of a bit for each cell of a `square` matrix, by rows, or else of its upper triangle.

    An edge of the triangle is two arcs in a row, the first from its greater end.
    """
    i: cython.Py_ssize_t
    shift: cython.int
    start: cython.int = _size_width(text)
    step: cython.int = 1 if square else 2
    count: cython.longlong = step * _count_ones(text, start)
    n: cython.longlong = _size(text)
    if n > _MAX_VERTICES or len(text) - start != ((n * n if square else n * (n - 1) // 2) + 5) // 6:
        length = body_length(n, square)
        raise ValueError(f"{n} vertices take {length} more characters, not {len(text) - start}")
    if count > _MAX_ARCS:
        check_limit("arcs", count, MAX_ARCS)
    arcs = Arcs(count + 2)
    tails, heads = arcs.tails, arcs.heads
    end: cython.int = 0
    # The next bit is number u of the row, or of the triangle's column, v.
    u: cython.int = 0
    v: cython.int = 0 if square else 1
    for i in range(start, len(text)):
        bits: cython.int = _bits(text, i)
        for shift in range(5, -1, -1):
            # To write every pair and keep some is faster than a branch that cannot be foreseen.
            tails[end], heads[end], tails[end + 1], heads[end + 1] = v, u, u, v
            end += step * (bits >> shift & 1)
            u += 1
            if u == (n if square else v):
                u, v = 0, v + 1
        if i & 1023 == 1023:
            arcs.spend(6 * 1024)
    if end and tails[end - step] >= n:
        raise ValueError("the padding after the last pair of vertices is not zero")
    arcs.count = end
    return arcs


def body_length(n: int, square: bool) -> int:
    """The characters after n in digraph6, if `square`, or else in graph6."""
    return ((n * n if square else n * (n - 1) // 2) + 5) // 6


@cython.cfunc
def _listed_edges(text: str, start: cython.Py_ssize_t, n: cython.int) -> Arcs:
    """Each field is a bit, which steps v, and a vertex, which v either jumps to or is joined to."""
    i: cython.Py_ssize_t
    width: cython.int = 0
    while 1 << width < n:
        width += 1
    arcs = Arcs(0)
    v: cython.int = 0
    pending: cython.int = 0  # its last `count` bits are not yet taken
    count: cython.int = 0
    for i in range(start, len(text)):
        pending = pending << 6 | _bits(text, i)
        count += 6
        while count > width:
            count -= width + 1
            v += pending >> count + width
            u: cython.int = pending >> count & (1 << width) - 1
            pending &= (1 << count) - 1
            if v >= n:  # the padding
                return arcs
            if u > v:
                v = u
            else:
                _add_edge(arcs, u, v)
        arcs.spend(6)
    return arcs


@cython.cfunc
def _add_edge(arcs: Arcs, u: cython.int, v: cython.int) -> cython.int:
    if arcs.count + 2 > _MAX_ARCS:
        check_limit("arcs", arcs.count + 2, MAX_ARCS)
    arcs.add(u, v)
    return arcs.add(v, u)


def encode(n: int, edges: Iterable[tuple[int, int]]) -> str:
    """The graph with these edges, each either way round, on the vertices 0..n-1."""
    if not 0 <= n < 2**36:
        raise ValueError(f"graph6 cannot hold {n} vertices")
    marks, width = (0, 1) if n < 63 else (1, 3) if n < 63 << 12 else (2, 6)
    size = bytearray([63] * marks + [n >> 6 * i & 63 for i in reversed(range(width))])
    body = bytearray(body_length(n, False))
    for u, v in edges:
        if u > v:
            u, v = v, u
        if not 0 <= u < v < n:
            raise ValueError(f"({u}, {v}) is not an edge between two of {n} vertices")
        place = v * (v - 1) // 2 + u
        body[place // 6] |= 32 >> place % 6
    return (size + body).translate(_CHARACTERS).decode("ascii")
