"""The DAGs of a class themselves: all of them, a uniform sample, and how they direct each edge."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from mecsize.api.inputs import as_graph
from mecsize.api.support.dag_sets import DagSet, reversible_edges
from mecsize.api.support.outputs import in_form, wants_matrix
from mecsize.api.support.readings import answer_for
from mecsize.api.support.violations import answer_for_class, answer_if_any, answer_or_raise
from mecsize.api.type_aliases import GraphLike, SeedLike, Vertex
from mecsize.graphs.graph import Graph, Pair
from mecsize.graphs.split import Split, open_components, split_class, split_extensions
from mecsize.integers import natural

if TYPE_CHECKING:
    from fractions import Fraction


def dags(graph: GraphLike, extensions: bool = False, *, to: str = "pairs") -> Iterator[Any]:
    """List every DAG of a Markov equivalence class, lazily.

    Each DAG takes time linear in the size of the graph, and memory does not grow with their number,
    so you can take the first few DAGs of a huge class.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG, a DAG, which stands for its whole class, or an MPDAG from `restrict`. It may be
        anything that `as_graph` accepts. Pairs are directed edges, and an undirected edge is given
        in both directions.
    extensions : bool, default False
        If True, `graph` may be any partially directed graph, and the DAGs are its consistent
        extensions, which `count_extensions` counts. If there are none, the iterator is empty.
    to : {"pairs", "networkx", "numpy", "pandas"}, default "pairs"
        The form of each DAG: a list of its directed edges (parent, child); a ``DiGraph``, which has
        the isolated vertices too; or a matrix in which ``M[i, j] == 1`` means i → j, with rows and
        columns in the order of ``as_graph(graph).nodes``.

    Returns
    -------
    iterator
        Each DAG once.

    Raises
    ------
    NotEssentialError
        If `graph` is not a DAG, a CPDAG or such an MPDAG. The error names the offending vertices.
        It is raised by the call itself, not at the first DAG.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    sample : Draw DAGs uniformly at random.
    size : Count the DAGs.

    References
    ----------
    Wienöbst, Luttermann, Bannach and Liśkiewicz (2023), arXiv:2301.12212.

    Examples
    --------
    >>> import mecsize
    >>> for dag in sorted(mecsize.dags([("a", "b"), ("b", "c")])):
    ...     print(dag)
    [('a', 'b'), ('b', 'c')]
    [('b', 'a'), ('b', 'c')]
    [('b', 'a'), ('c', 'b')]
    """
    from mecsize.counting.dags.listing import list_dags

    listing = partial(list_dags, as_matrix=wants_matrix(to, "pairs"))

    def listed(graph: Graph) -> Iterator[Any]:
        if extensions:
            found = answer_if_any(split_extensions(graph), listing) or iter(())
        else:
            found = answer_for_class(graph, listing)
        return in_form(found, graph.nodes, to)

    return answer_for(graph, listed, by=lambda graph: DagSet(graph, extensions))


def sample(
    graph: GraphLike,
    count: int,
    seed: SeedLike = None,
    extensions: bool = False,
    *,
    to: str = "pairs",
) -> Iterator[Any]:
    """Draw DAGs from a Markov equivalence class, independently and exactly uniformly.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG, a DAG, which stands for its whole class, or an MPDAG from `restrict`. It may be
        anything that `as_graph` accepts. Pairs are directed edges, and an undirected edge is given
        in both directions.
    count : int
        The number of DAGs to draw. The same DAG may be drawn again.
    seed : int, random.Random, numpy.random.Generator or numpy.random.RandomState, optional
        In one release, the same input and integer seed give the same DAGs on every machine. A
        generator is advanced as the DAGs are drawn. By default each call gives different DAGs.
    extensions : bool, default False
        If True, `graph` may be any partially directed graph, and the DAGs are its consistent
        extensions, which `count_extensions` counts.
    to : {"pairs", "networkx", "numpy", "pandas"}, default "pairs"
        The form of each DAG: a list of its directed edges (parent, child); a ``DiGraph``, which has
        the isolated vertices too; or a matrix in which ``M[i, j] == 1`` means i → j, with rows and
        columns in the order of ``as_graph(graph).nodes``.

    Returns
    -------
    iterator
        The DAGs, drawn lazily. A seed gives the same DAGs in every form.

    Raises
    ------
    NotEssentialError
        If `graph` is not a DAG, a CPDAG or such an MPDAG. The error names the offending vertices.
        With `extensions`, only if there is no DAG to draw. It is raised by the call itself.
    LimitError
        If sampling needs more memory than is free, or an MPDAG is too hard for `count_extensions`.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    dags : List every DAG.
    edge_probabilities : Get the exact frequency of each edge, without sampling.

    References
    ----------
    Wienöbst, Bannach and Liśkiewicz (2021), arXiv:2012.09679.

    Examples
    --------
    >>> import mecsize
    >>> for dag in mecsize.sample([("a", "b"), ("b", "c")], 2, seed=1):
    ...     print(dag)
    [('a', 'b'), ('b', 'c')]
    [('b', 'a'), ('c', 'b')]
    >>> next(mecsize.sample([("a", "b"), ("b", "c")], 2, seed=1, to="numpy")).tolist()
    [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
    """
    from mecsize.api.support.seeds import as_random
    from mecsize.counting.dags.sampling import sample_dags

    count = natural(count, "count")
    random, as_matrix = as_random(seed), wants_matrix(to, "pairs")

    def drawn(graph: Graph) -> Iterator[Any]:
        split = split_extensions(graph) if extensions else split_class(graph)
        found = answer_or_raise(graph, split, lambda s: sample_dags(s, count, random, as_matrix))
        return in_form(found, graph.nodes, to)

    return answer_for(graph, drawn, by=lambda graph: DagSet(graph, extensions))


def edge_probabilities(graph: GraphLike) -> dict[tuple[Vertex, Vertex], Fraction]:
    """Find the fraction of the DAGs in a class that direct each edge each way.

    These fractions are posterior probabilities only under a uniform prior on the class. For an
    MPDAG, they are fractions of the DAGs that agree with the background knowledge.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG, a DAG, which stands for its whole class, or an MPDAG from `restrict`. It may be
        anything that `as_graph` accepts. Pairs are directed edges, and an undirected edge is given
        in both directions.

    Returns
    -------
    dict of tuple to fractions.Fraction
        ``result[a, b]`` is the exact fraction of the DAGs that have the edge a → b. The stored
        keys, which iteration, ``len``, ``in`` and ``get`` see, are both directions of each
        undirected edge. Indexing also works for any other two vertices. It gives 1 for a directed
        edge, and 0 for its reverse or if they are not adjacent. An unknown vertex raises
        `KeyError`.

    Raises
    ------
    NotEssentialError
        If `graph` is not a DAG, a CPDAG or such an MPDAG. The error names the offending vertices.
    LimitError
        If the fractions would not fit in memory, or an MPDAG is too hard for `count_extensions`.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    ancestor_probabilities : The same for directed paths.

    References
    ----------
    Wienöbst, Bannach and Liśkiewicz (2021), arXiv:2012.09679.

    Examples
    --------
    >>> import mecsize
    >>> chain = mecsize.edge_probabilities([("a", "b"), ("b", "c")])
    >>> chain["a", "b"], chain["b", "a"]
    (Fraction(1, 3), Fraction(2, 3))
    >>> collider = mecsize.edge_probabilities([("a", "b"), ("c", "b")])
    >>> collider["a", "b"], collider["b", "a"], list(collider)
    (Fraction(1, 1), Fraction(0, 1), [])
    """
    from mecsize.api.probabilities import Probabilities
    from mecsize.counting.cliques.mixture import Mixture
    from mecsize.counting.dags.edge_fractions import edge_fractions

    def probabilities(split: Split) -> dict[Pair, Fraction]:
        nodes, result = split.graph.nodes, {}
        for component in open_components(split):
            for a, b, forward, backward in edge_fractions(Mixture(split, component)):
                result[nodes[a], nodes[b]], result[nodes[b], nodes[a]] = forward, backward
        return Probabilities(result, _FixedEdges(given))

    given = as_graph(graph)
    return answer_for(given, lambda g: answer_for_class(g, probabilities), reversible_edges)


class _FixedEdges:
    """The probability of a pair that is not an undirected edge of the class. Pickles name this.

    Another reading of `graph` may differ only in its directed edges. That concerns only a user who
    looks one up, so the warning waits until then.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._directed: frozenset[Pair] | None = None

    def __call__(self, key: object) -> Fraction:
        from fractions import Fraction

        if not (isinstance(key, tuple) and len(key) == 2 and all(v in self.graph for v in key)):
            raise KeyError(key)
        if self._directed is None:
            self._directed = answer_for(self.graph, _compelled_edges)
        return Fraction(key in self._directed)


def _compelled_edges(graph: Graph) -> frozenset[Pair]:
    return answer_for_class(graph, lambda split: frozenset(split.graph.directed_edges))
