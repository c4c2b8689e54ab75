"""How many DAGs a class holds.

Two DAGs are Markov equivalent when they have the same skeleton and the same v-structures. A class
is given by its CPDAG (essential graph), or by any one of its DAGs.
"""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from mecsize.api.catalog import Catalog, opener
from mecsize.api.inputs import as_graph
from mecsize.api.support.compiled_size import count_object
from mecsize.api.support.dag_sets import DagSet
from mecsize.api.support.outputs import wants_matrix
from mecsize.api.support.readings import answer_for, as_undirected
from mecsize.api.support.violations import (
    answer_if_any,
    complete,
    diagnose_complement,
    violation_error,
)
from mecsize.api.type_aliases import GraphLike, Vertex
from mecsize.counting.class_size import count_dags, find_terms
from mecsize.counting.cliques.tree import NotChordal
from mecsize.errors import AmbiguousInputError, MecSizeError, NoExtensionError
from mecsize.formulas.formula import Formula
from mecsize.formulas.sums import evaluate
from mecsize.graphs.graph import Graph, relabelled, undirected_part
from mecsize.graphs.split import split_extensions
from mecsize.integers import digits, is_symbolic, natural
from mecsize.io.ambiguity import is_alternative_reading
from mecsize.limits import MAX_VERTICES, check_limit

if TYPE_CHECKING:
    import sympy


def size(graph: GraphLike, *, catalog: Catalog | None = None) -> int:
    """Count the DAGs in a Markov equivalence class, exactly.

    Two DAGs are Markov equivalent if they have the same skeleton and v-structures, so that no test
    of conditional independence tells them apart. A CPDAG (essential graph) represents such a class.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG, a DAG, which stands for its whole class, or an MPDAG from `restrict`. It may be
        anything that `as_graph` accepts. Pairs are directed edges, and an undirected edge is given
        in both directions.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.

    Returns
    -------
    int
        The number of DAGs. Python does not print an integer of over 4,300 digits unless you first
        call ``sys.set_int_max_str_digits(0)``.

    Raises
    ------
    NotEssentialError
        If `graph` is not a DAG, a CPDAG or such an MPDAG. The error names the offending vertices.
    LimitError
        If the count needs more memory than is free, or an MPDAG is too hard for `count_extensions`.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    sizes : Count many graphs at once.
    explain : Show the factors of the size.
    count_extensions : Count the DAGs that extend any partially directed graph.
    repair : Find the nearest CPDAG to a learned graph that is not one.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Wienöbst, Bannach and Liśkiewicz (2021), arXiv:2012.09679.

    Examples
    --------
    The chain a → b → c is equivalent to two other DAGs, and the collider a → b ← c to none.

    >>> import mecsize
    >>> mecsize.size([("a", "b"), ("b", "c")])
    3
    >>> mecsize.size([("a", "b"), ("c", "b")])
    1
    """
    return count_object(graph, opener(catalog))


def sizes(
    graphs: Iterable[GraphLike], *, format: str | None = None, catalog: Catalog | None = None
) -> list[int]:
    """Count the DAGs in the class of each of many graphs.

    For a stack of adjacency matrices this is several times faster than a loop over `size`, and it
    decides only once how the whole stack is coded.

    Parameters
    ----------
    graphs : numpy.ndarray or iterable of GraphLike
        An array of shape (count, n, n), or any iterable of graphs that `size` accepts.
    format : str, optional
        How each graph is to be read, as for `as_graph`: ``"matrix"``, ``"pcalg"``,
        ``"causal-learn"`` or ``"edges"``. Naming it confirms the direction of the matrices.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.

    Returns
    -------
    list of int
        The sizes, in order. They are Python's integers, since a size may overflow NumPy's.

    Raises
    ------
    NotEssentialError
        If a graph is not a DAG, a CPDAG or an MPDAG from `restrict`. This and any other error about
        one graph names its position, counted from 0, which is ``position`` in the witness.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects a graph.

    Warns
    -----
    MecSizeWarning
        At most once, if another reading of some graph, such as its transpose, gives another size.

    See Also
    --------
    size : Count one graph.

    Examples
    --------
    >>> import mecsize
    >>> import numpy
    >>> chain, collider = [[0, 1, 0], [0, 0, 1], [0, 0, 0]], [[0, 1, 0], [0, 0, 0], [0, 1, 0]]
    >>> mecsize.sizes(numpy.array([chain, collider]), format="matrix")
    [3, 1]
    """
    from mecsize.api.support.many_sizes import count_each

    return count_each(graphs, format, opener(catalog))


def size_from_missing_edges(
    n: int | sympy.Expr, missing: GraphLike, *, catalog: Catalog | None = None
) -> Any:
    """Count the DAGs in the class of a complete undirected graph less a few edges.

    The dense graph is never built, so `n` can be very large.

    Parameters
    ----------
    n : int or sympy.Expr
        The number of vertices, which are 0 to n − 1. A sympy symbol gives the formula in n.
    missing : GraphLike
        The edges that the graph lacks, as pairs of integers or in any other form that `as_graph`
        accepts. Here each pair is an undirected edge.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.

    Returns
    -------
    int or sympy.Expr
        The number of DAGs.

    Raises
    ------
    NoExtensionError
        If the graph is not chordal. The error names a chordless cycle.
    LimitError
        If `n` exceeds 5,000,000.
    MecSizeError
        If `n` is negative or not an integer, or a missing edge does not join two of the vertices.

    See Also
    --------
    size : Count the class of any CPDAG or DAG.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> mecsize.size_from_missing_edges(5, [(0, 1)])
    42
    >>> mecsize.size_from_missing_edges(100_000, [(0, 1), (1, 2)]).bit_length()
    1516688
    >>> import sympy
    >>> mecsize.size_from_missing_edges(sympy.Symbol("n"), [(0, 1), (1, 2)])
    (n**2 - n - 4)*factorial(n - 3)
    """
    store = opener(catalog)
    if not (symbolic := type(n) is not int and is_symbolic(n)):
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
    if isinstance(missing, os.PathLike):
        complement = relabelled(complement, [_as_number(v) for v in complement.nodes])
    nodes: tuple[Any, ...] = complement.nodes
    for v in nodes:
        if natural(v, "each end of a missing edge") >= (math.inf if symbolic else n):
            raise MecSizeError(
                f"a missing edge ends at {digits(int(v))}, but the vertices are those below {n}",
                vertices=[v],
            )
    try:
        terms = find_terms(undirected_part(complement), True, store)[1]
    except NotChordal:
        raise diagnose_complement(complement) from None
    return Formula(terms)(n - len(nodes)) if symbolic else evaluate(terms, n - len(nodes))


def _as_number(name: Vertex) -> Vertex:
    """The number that a name in a file spells, or else the name."""
    return int(name) if isinstance(name, str) and re.fullmatch("0|[1-9][0-9]{,17}", name) else name


def count_extensions(graph: GraphLike, *, catalog: Catalog | None = None) -> int:
    """Count the consistent extensions of a partially directed graph.

    These are the DAGs that have its skeleton, its directed edges and exactly its v-structures. The
    v-structures are those of the graph as given, so directing edges of a CPDAG by hand may describe
    another class. `restrict` applies background knowledge without ever leaving the class.

    Parameters
    ----------
    graph : GraphLike
        Any partially directed graph, in any form that `as_graph` accepts. Pairs are directed edges,
        and an undirected edge is given in both directions.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.

    Returns
    -------
    int
        The number of DAGs. It is 1 for a DAG, and 0 if the graph has no extension.

    Raises
    ------
    LimitError
        If the directed edges within one clique impose too many constraints. Counting the orders
        that obey them is #P-hard.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    size : Count a whole Markov equivalence class.
    dags : List the extensions, with ``extensions=True``.

    References
    ----------
    Dor and Tarsi (1992); Meek (1995), arXiv:1302.4972.

    Examples
    --------
    In this triangle a → b is directed, and the other two edges are undirected.

    >>> import mecsize
    >>> mecsize.count_extensions([("a", "b"), ("b", "c"), ("c", "b"), ("a", "c"), ("c", "a")])
    3
    """
    store = opener(catalog)

    def count(graph: Graph) -> int:
        split = split_extensions(graph)
        if found := answer_if_any(split, lambda split: count_dags(split, store)):
            return found
        if is_alternative_reading():  # an alternative reading with no DAG is not plausible
            raise violation_error(graph)
        return 0

    return answer_for(graph, count)


def essential_graph(graph: GraphLike, *, to: str = "networkx") -> Any:
    """Convert a DAG, or any partially directed graph, to its CPDAG (essential graph).

    The CPDAG has a directed edge where all DAGs of the class agree, and an undirected edge
    elsewhere. For a partially directed graph, the class is the one that holds its consistent
    extensions.

    Parameters
    ----------
    graph : GraphLike
        Any partially directed graph, in any form that `as_graph` accepts. Pairs are directed edges,
        and an undirected edge is given in both directions.
    to : {"networkx", "numpy", "pandas"}, default "networkx"
        The form of the result, as `Graph.to_networkx`, `Graph.to_numpy` or `Graph.to_pandas` gives.

    Returns
    -------
    networkx.DiGraph, numpy.ndarray or pandas.DataFrame
        The CPDAG, in which an undirected edge is two opposite directed edges.

    Raises
    ------
    NoExtensionError
        If no DAG has the graph's skeleton, directed edges and v-structures.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    equivalent : Test whether two graphs are Markov equivalent.

    References
    ----------
    Dor and Tarsi (1992); Chickering (1995).

    Examples
    --------
    >>> import mecsize
    >>> sorted(mecsize.essential_graph([("a", "b"), ("b", "c")]).edges)
    [('a', 'b'), ('b', 'a'), ('b', 'c'), ('c', 'b')]
    """
    wants_matrix(to)
    cpdag = answer_for(graph, complete, by=lambda graph: DagSet(complete(graph)))
    return getattr(cpdag, f"to_{to}")()
