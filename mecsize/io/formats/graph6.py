"""nauty's formats, one graph a line (https://users.cecs.anu.edu.au/~bdm/data/formats.txt).

A line is graph6, or sparse6 after ``:``, a change to the previous graph after ``;``, or digraph6
after ``&``. The vertices are 0..n-1.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from mecsize.errors import LimitError, MecSizeError, ReadError
from mecsize.graphs import graph6
from mecsize.graphs.graph import Graph, graph_is_undirected, undirected_part
from mecsize.io.ambiguity import Reading
from mecsize.io.text.syntax import WIDTH, Document, shown, statements
from mecsize.limits import MAX_ARCS, MAX_VERTICES

HEADER = re.compile(">>(?:graph|sparse|digraph)6<<")
LINE = re.compile("[:;&]?[?-~]++|;")

# A few characters of sparse6 can claim millions of vertices, or repeat the edges of the graph
# before. So beyond one graph of the greatest size, a file may hold only so many vertices per
# character.
_VERTICES_PER_CHARACTER = 100
_ARCS_PER_VERTEX = MAX_ARCS // MAX_VERTICES


def recognises(document: Document) -> bool:
    """Whether these statements are graphs in nauty's formats, a few bad ones aside.

    A word such as Dog is a graph too, so one such line among others of another kind proves nothing.
    """
    head = document.head
    if not head:
        return False
    if HEADER.match(head[0]):
        return True
    # [A][B|A] has only characters of graph6, and a graph of 28 vertices begins with a bracket.
    if _is_model_string(head[0]) and (head[0].endswith("]") or not is_whole(head[0])):
        return False
    other_lines = [line for line in head if not LINE.fullmatch(line)]
    if any(re.search("->|<-|--|[,\t]", line[:WIDTH]) for line in other_lines):
        return False
    return 2 * len(other_lines) < len(head) and (len(head) == 1 or any(map(is_whole, head)))


def _is_model_string(line: str) -> bool:
    if "[" not in line:
        return False
    from mecsize.io.formats.modelstring import is_model_string

    return is_model_string(line)


def read(document: Document) -> Iterator[Reading]:
    return read_lines(statements(document.text))


def read_lines(lines: Iterable[tuple[int, str]]) -> Iterator[Reading]:
    previous: Graph | MecSizeError | None = None
    allowance = MAX_VERTICES
    for number, line in lines:
        if line[0] == ">" and (header := HEADER.match(line)):
            line = line[header.end() :]
        if not line:
            continue
        try:
            previous = _graph(line, previous)
        except MecSizeError as error:
            error.witness["line"] = number
            previous = error
        except ValueError as error:
            what = "a graph in graph6 or sparse6"
            message = f"expected {what}, but found {shown(line)}: {error}"
            previous = ReadError(message, line=number, expected=what)
        allowance += _VERTICES_PER_CHARACTER * len(line)
        if line[0] in ":;" and isinstance(previous, Graph):
            lists = undirected_part(previous)
            allowance -= lists.n + lists.total() // _ARCS_PER_VERTEX
            if allowance < 0:
                raise _too_much_claimed(number)
        yield Reading(previous, number, (), (), "graph6")


def _too_much_claimed(line: int) -> LimitError:
    return LimitError(
        "the graphs so far are far larger than their text, so the rest is not read: a file of "
        f"sparse6 may claim {MAX_VERTICES:,} vertices, and {_VERTICES_PER_CHARACTER} more for each "
        "of its characters; split it into several files",
        limit="vertices claimed by a file",
        maximum=MAX_VERTICES,
        line=line,
    )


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
    return len(body) == graph6.body_length(n, line[0] == "&")


def _graph(line: str, previous: Graph | MecSizeError | None) -> Graph:
    if line[0] == ":":
        return graph6.from_sparse6(line[1:])
    if line[0] == "&":
        return graph6.from_digraph6(line[1:])
    if line[0] != ";":
        return graph6.from_graph6(line)
    if not isinstance(previous, Graph) or not graph_is_undirected(previous):
        raise ValueError("it changes the graph before it, and there is no undirected one")
    return graph6.changed(previous, line[1:])
