"""A path or a list of lines in place of a graph, with the same options as for any other object."""

from __future__ import annotations

import io
from collections.abc import Hashable, Iterable
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, relabelled, with_alternatives
from mecsize.graphs.indexing import distinct_labels
from mecsize.io.ambiguity import Alternative, Nodes, Reading
from mecsize.io.files.paths import Source
from mecsize.io.files.reading import read_one
from mecsize.io.objects.libraries import reader_of
from mecsize.wording import counted


def read_lines(
    lines: Iterable[Any], format: str | None, directed: bool | None, nodes: Nodes
) -> Reading:
    """Read strings such as ``"a --> b"`` as the lines of a file."""
    if others := [line for line in lines if not isinstance(line, str)]:
        raise MecSizeError(f"the first edge is a string, so all must be, and {others[0]!r} is not")
    file = io.StringIO("\n".join(lines))
    file.name = "the list of edges"
    return read_path(file, format, directed, nodes)


def read_path(path: Source, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    """Read the one graph in a file, with its alternative readings unresolved."""
    reading = read_one(path, format, directed)
    if nodes is None or not isinstance(reading.outcome, Graph):
        return reading
    names = _names(reading.outcome, nodes)

    def renamed(graph: Graph) -> Graph:
        labels = [names.get(str(v), v) for v in graph.nodes]
        return relabelled(graph, labels) if len(set(labels)) == len(labels) else graph

    def renamed_later(other: Alternative) -> Alternative:
        return other._replace(build=lambda: renamed(other.build()))

    graph = with_alternatives(
        renamed(reading.outcome), tuple(map(renamed_later, reading.alternatives))
    )
    added = reader_of(Graph)(graph, None, None, nodes)
    return reading._replace(outcome=added.outcome, alternatives=added.alternatives)


def _names(graph: Graph, nodes: list[Hashable]) -> dict[str, Hashable]:
    """The label that each vertex of a file gets from `nodes`, by the vertex's text."""
    distinct = distinct_labels(nodes)
    spelled = {str(v): v for v in distinct}
    n, own = len(graph), graph.nodes
    is_numbered = own in (tuple(range(n)), tuple(range(1, n + 1)))
    if not is_numbered or all(str(v) in spelled for v in own):
        return spelled
    if not len(distinct) == len(nodes) == n:
        raise MecSizeError(
            f"the file numbers its {counted(n, 'vertex', 'vertices')} from {own[0]}, so nodes must "
            f"either give each a name of its own or include all the numbers, but it has "
            f"{counted(len(distinct), 'distinct name')}"
        )
    return dict(zip(map(str, own), nodes, strict=True))
