"""How many DAGs a class holds.

Two DAGs are Markov equivalent when they have the same skeleton and the same v-structures. A class
is given by its essential graph (CPDAG), or by any one of its DAGs.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from mecsize.api.catalog import Catalog, opener
from mecsize.api.compiled_size import count_object
from mecsize.api.dag_sets import DagSet
from mecsize.api.inputs import as_graph, as_undirected, ask
from mecsize.api.violations import answer_if_any, complete, diagnose_complement, violation_error
from mecsize.counting.class_size import count_dags, find_terms
from mecsize.counting.cliques.tree import NotChordal
from mecsize.errors import AmbiguousInputError, MecSizeError, NoExtensionError
from mecsize.formulas.sums import evaluate
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.graphs.split import split_extensions
from mecsize.integers import digits, natural
from mecsize.io.ambiguity import is_alternative_reading
from mecsize.limits import MAX_VERTICES, check_limit

if TYPE_CHECKING:
    import networkx


def size(graph: Any, *, catalog: Catalog | None = None) -> int:
    """The number of DAGs in the class of an essential graph or a DAG.

    `graph` is anything that `as_graph` takes. In a list of arcs, give an undirected edge both ways.

    >>> size([("a", "b"), ("b", "c")])
    3
    >>> size([("a", "b"), ("c", "b")])
    1

    Raises `NotEssentialError`, which names the vertices at fault, for any other graph.
    He and Yu (2016), arXiv:1610.07921.
    """
    return count_object(graph, opener(catalog))


def size_from_missing_edges(n: int, missing: Any, *, catalog: Catalog | None = None) -> int:
    """The size of the class of the complete graph on 0..n-1 less the `missing` edges.

    The dense graph is never built.

    >>> size_from_missing_edges(5, [(0, 1)])
    42

    Raises `NoExtensionError`, which names a chordless cycle, unless that graph is chordal.
    """
    store = opener(catalog)
    n = natural(n, "n")
    check_limit("vertices", n, MAX_VERTICES)
    try:
        complement = as_undirected(missing)
    except AmbiguousInputError:  # two pairs can look like a matrix, but here they are edges
        complement = as_graph(missing, format="edges", directed=False)
    except NoExtensionError as loop:
        raise MecSizeError(
            f"a missing edge must join two vertices, not {loop.witness['vertices']} to itself",
            **loop.witness,
        ) from None
    nodes: tuple[Any, ...] = complement.nodes
    for v in nodes:
        if natural(v, "each end of a missing edge") >= n:
            raise MecSizeError(
                f"a missing edge ends at {digits(int(v))}, but the vertices are those below {n}",
                vertices=[v],
            )
    try:
        terms = find_terms(undirected_part(complement), True, store)[1]
    except NotChordal:
        raise diagnose_complement(complement) from None
    return evaluate(terms, n - len(nodes))


def count_extensions(graph: Any, *, catalog: Catalog | None = None) -> int:
    """The number of DAGs with the skeleton, arrows and v-structures of a partially directed graph.

    It is 1 for a DAG, and 0 if there are none. Here a→b is known in a triangle:

    >>> count_extensions([("a", "b"), ("b", "c"), ("c", "b"), ("a", "c"), ("c", "a")])
    3

    Raises `LimitError` if the arrows inside one clique are too tangled: that part is #P-hard.
    """
    store = opener(catalog)

    def count(graph: Graph) -> int:
        split = split_extensions(graph)
        if found := answer_if_any(split, lambda split: count_dags(split, store)):
            return found
        if is_alternative_reading():  # a meaning that makes no sense casts no doubt on ours
            raise violation_error(graph)
        return 0

    return ask(graph, count)


def essential_graph(graph: Any) -> networkx.DiGraph[Hashable]:
    """The essential graph of a DAG, or of the extensions of a partially directed graph.

    An undirected edge is both arcs.

    >>> sorted(essential_graph([("a", "b"), ("b", "c")]).edges)
    [('a', 'b'), ('b', 'a'), ('b', 'c'), ('c', 'b')]

    Raises `NoExtensionError` if no DAG extends the graph. Dor and Tarsi (1992); Chickering (1995).
    """
    return ask(graph, complete, by=lambda graph: DagSet(complete(graph))).to_networkx()
