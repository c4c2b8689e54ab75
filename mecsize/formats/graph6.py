"""nauty's formats, one graph a line (https://users.cecs.anu.edu.au/~bdm/data/formats.txt).

A line is graph6, or sparse6 after ``:``, a change to the previous graph after ``;``, or digraph6
after ``&``. The vertices are 0..n-1.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from mecsize.errors import MecSizeError, ReadError
from mecsize.formats.syntax import shown, statements
from mecsize.graphs import graph6
from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs
from mecsize.limits import MAX_VERTICES, check_limit
from mecsize.reading.meanings import Reading

HEADER = re.compile(">>(?:graph|sparse|digraph)6<<")
LINE = re.compile("[:;&]?[?-~]++|;")


def read(text: str) -> Iterator[Reading]:
    return read_lines(statements(text))


def read_lines(lines: Iterable[tuple[int, str]]) -> Iterator[Reading]:
    previous: Graph | MecSizeError | None = None
    for number, line in lines:
        if header := HEADER.match(line):
            line = line[header.end() :]
        if not line:
            continue
        try:
            previous = _graph(line, previous if isinstance(previous, Graph) else None)
        except MecSizeError as error:
            error.witness["line"] = number
            previous = error
        except ValueError as error:
            what = "a graph in graph6 or sparse6"
            message = f"expected {what}, but found {shown(line)}: {error}"
            previous = ReadError(message, line=number, expected=what)
        yield Reading(previous, number)


def is_whole(line: str) -> bool:
    """Whether `line` has the characters and the length of one graph."""
    if not LINE.fullmatch(line):
        return False
    if line[0] in ":;":
        return True
    try:
        n, body = graph6.split_size(line.removeprefix("&"))
    except ValueError:
        return False
    return len(body) == ((n * n if line[0] == "&" else n * (n - 1) // 2) + 5) // 6


def _graph(line: str, previous: Graph | None) -> Graph:
    if line[0] == ";":
        if previous is None or previous.arrows:
            raise ValueError("it changes the graph before it, and there is no undirected one")
        n, body = len(previous.nodes), graph6.split_size("?" + line[1:])[1]
        return index_arcs(set(previous.edges) ^ set(_sparse_edges(n, body)), range(n), True)
    n, body = graph6.split_size(line[1:] if line[0] in ":&" else line)
    if line[0] not in ":&":
        return index_arcs(graph6.decode(line)[1], range(n), True)
    check_limit("vertices", n, MAX_VERTICES)
    if line[0] == ":":
        return index_arcs(_sparse_edges(n, body), range(n), True)
    if not is_whole(line):
        raise ValueError(f"{n} vertices take {(n * n + 5) // 6} more characters, not {len(body)}")
    bits = zip(range(n * n), _fields(body, 1), strict=False)
    return index_arcs((divmod(place, n) for place, bit in bits if bit), range(n))


def _sparse_edges(n: int, body: str) -> Iterator[tuple[int, int]]:
    """Each field is a bit, which steps v, and a vertex, which v either jumps to or is joined to."""
    width = max(n - 1, 0).bit_length()
    v = 0
    for field in _fields(body, width + 1):
        step, x = divmod(field, 1 << width)
        v += step
        if v >= n:  # the padding
            return
        if x > v:
            v = x
        else:
            yield x, v


def _fields(body: str, width: int) -> Iterator[int]:
    """The bits of `body`, six a character, as numbers of `width` bits."""
    value = count = 0
    for character in body:
        value = value << 6 | ord(character) - ord("?")
        count += 6
        while count >= width:
            count -= width
            yield value >> count
            value &= (1 << count) - 1
