"""Whether two graphs are Markov equivalent."""

from __future__ import annotations

from functools import cache
from typing import Any

from mecsize.api.support.dag_sets import DagSet
from mecsize.api.support.readings import read_unresolved
from mecsize.api.type_aliases import GraphLike
from mecsize.graphs.graph import Graph, relabelled
from mecsize.graphs.indexing import is_plain_list
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import resolve, warn
from mecsize.wording import listing


def equivalent(a: GraphLike, b: GraphLike) -> bool:
    """Test whether two graphs are Markov equivalent, and so stand for the same DAGs.

    Two DAGs are equivalent if they have the same skeleton and v-structures. Vertices are matched by
    name, and isolated ones do not matter. An MPDAG from `restrict` stands only for the DAGs that
    agree with its background knowledge.

    Parameters
    ----------
    a, b : GraphLike
        Each is a DAG, a CPDAG or such an MPDAG, in any form that `as_graph` accepts.

    Returns
    -------
    bool
        Whether the two sets of DAGs are the same.

    Raises
    ------
    NotEssentialError
        If a graph is not a DAG, a CPDAG or such an MPDAG. The error names the offending vertices.
    MecSizeError
        If `as_graph` rejects a graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result. Also if
        the result is False and each graph has names that the other lacks, unless both are lists of
        tuples.

    See Also
    --------
    essential_graph : Get the CPDAG of a DAG.

    References
    ----------
    Verma and Pearl (1990).

    Examples
    --------
    >>> import mecsize
    >>> chain = [("a", "b"), ("b", "c")]
    >>> mecsize.equivalent(chain, [("b", "a"), ("b", "c")])
    True
    >>> mecsize.equivalent(chain, [("a", "b"), ("c", "b")])
    False
    """
    first, second = read_unresolved(a), read_unresolved(b)
    dags = cache(DagSet)

    def compared(graph: Graph) -> tuple[bool, list[str]]:
        """The result, with the warnings on `b`: it may change only if both are read otherwise."""
        ours, issued = dags(graph), []

        def record(message: str) -> None:
            issued.append(message)
            warn(message)

        return resolve(second, lambda other: ours == dags(_named_as(graph, other)), record), issued

    same = resolve(first, compared, warn)[0]
    if not same and not (is_plain_list(a) and is_plain_list(b)):  # a list shows its own names
        _compare_names(first.graph, _named_as(first.graph, second.graph))
    return same


def _named_as(model: Graph, graph: Graph) -> Graph:
    """Give `graph` the labels of `model` that print like its own, so that a file's "1" is 1."""
    vertices, own = Vertices(model), graph.nodes
    found = zip(own, map(vertices.find, own), strict=True)
    labels = tuple(label if v is None else vertices.labels[v] for label, v in found)
    return graph if labels == own or len(set(labels)) < len(own) else relabelled(graph, labels)


def _compare_names(a: Graph, b: Graph) -> None:
    only_a, only_b = _vertices_not_in(a, b), _vertices_not_in(b, a)
    if only_a and only_b:
        warn(
            f"vertices are matched by name, and only the first graph has {listing(only_a)}, only "
            f"the second {listing(only_b)}. To name the rows of a matrix, use as_graph with nodes"
        )


def _vertices_not_in(graph: Graph, other: Graph) -> list[Any]:
    known = set(other.nodes)
    return [label for label in graph.nodes if label not in known]
