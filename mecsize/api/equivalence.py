"""Whether two graphs are Markov equivalent."""

from __future__ import annotations

from functools import cache
from typing import Any

from mecsize.api.dag_sets import DagSet
from mecsize.api.inputs import read_unresolved
from mecsize.graphs.graph import Graph, relabelled
from mecsize.graphs.indexing import is_plain_list
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import resolve, warn
from mecsize.wording import listing


def equivalent(a: Any, b: Any) -> bool:
    """Whether two graphs stand for the same DAGs. Each is a DAG or an essential graph.

    Two DAGs do if they have the same skeleton and v-structures (Verma and Pearl, 1990).

    >>> equivalent([("a", "b"), ("b", "c")], [("b", "a"), ("b", "c")])
    True
    >>> equivalent([("a", "b"), ("b", "c")], [("a", "b"), ("c", "b")])
    False

    Vertices are matched by name, and isolated ones do not matter. A graph from `restrict` stands
    for the DAGs that are left. Refuses the same graphs as `size`.
    """
    first, second = read_unresolved(a), read_unresolved(b)
    dags = cache(DagSet)

    def compared(graph: Graph) -> tuple[bool, list[str]]:
        """With the notes on `b`, since it may take another meaning of both to change the answer."""
        ours, notes = dags(graph), []

        def note(message: str) -> None:
            notes.append(message)
            warn(message)

        return resolve(second, lambda other: ours == dags(_named_as(graph, other)), note), notes

    same = resolve(first, compared, warn)[0]
    if not same and not (is_plain_list(a) and is_plain_list(b)):  # whose names are there to see
        _compare_names(first.graph, _named_as(first.graph, second.graph))
    return same


def _named_as(model: Graph, graph: Graph) -> Graph:
    """`graph` with those labels of `model` that are spelled as its own are: a file's "1" is 1."""
    vertices, own = Vertices(model), graph.nodes
    found = zip(own, map(vertices.find, own), strict=True)
    labels = tuple(label if v is None else vertices.labels[v] for label, v in found)
    return graph if labels == own or len(set(labels)) < len(own) else relabelled(graph, labels)


def _compare_names(a: Graph, b: Graph) -> None:
    only_a, only_b = _beyond(a, b), _beyond(b, a)
    if only_a and only_b:
        warn(
            f"vertices are matched by name, and only the first graph has {listing(only_a)}, only "
            f"the second {listing(only_b)}. To name the rows of a matrix, use as_graph with nodes"
        )


def _beyond(graph: Graph, other: Graph) -> list[Any]:
    known = set(other.nodes)
    return [label for label in graph.nodes if label not in known]
