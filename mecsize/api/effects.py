"""What causes what, and how strongly: directed paths and causal effects over a class."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from typing import TYPE_CHECKING, Any

from mecsize.api.decisions import Effect
from mecsize.api.repair import warn_of_other_repairs
from mecsize.api.support.cause_effect_pairs import Pairs, advising_fewer, comparison_key, one_pair
from mecsize.api.support.readings import answer_for
from mecsize.api.support.violations import answer_for_class
from mecsize.api.type_aliases import GraphLike, TableLike, Vertex, VerticesLike
from mecsize.causal.effects.estimand import Estimand
from mecsize.graphs.graph import Graph
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import warn
from mecsize.io.measurements.sources import Measurements

if TYPE_CHECKING:
    from fractions import Fraction


def ancestor_probability(graph: GraphLike, cause: Vertex, effect: Vertex) -> Fraction:
    """Find the fraction of the DAGs that have a directed path from one vertex to another.

    The fraction is exact, and takes polynomial time for a CPDAG. It is a posterior probability
    only under a uniform prior on the class, and it takes the class itself as certain.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
    cause, effect : Vertex
        Two different vertices: the start of the path, and its end.

    Returns
    -------
    fractions.Fraction
        The fraction of the DAGs in which `cause` is an ancestor of `effect`. It is 1 for a
        definite ancestor, and above 0 for a possible one.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If the graph lacks one of the vertices, or they are the same.
    LimitError
        If the exact numbers would not fit in memory, or background knowledge puts too many
        constraints inside one clique.

    Warns
    -----
    MecSizeWarning
        If an alternative reading of the input, such as a matrix's transpose, gives another answer.

    See Also
    --------
    ancestor_probabilities : The same for many pairs, far faster than in a loop.
    effects : Estimate how strong the effect is.

    Examples
    --------
    >>> import mecsize
    >>> mecsize.ancestor_probability([("a", "b"), ("b", "c")], "b", "c")
    Fraction(2, 3)
    """

    def fraction(graph: Graph) -> Fraction:
        [x], [y] = one_pair(graph, cause, effect)
        return _path_fractions(graph, [x], [y])[graph.nodes[x], graph.nodes[y]]

    return answer_for(graph, fraction)


def ancestor_probabilities(
    graph: GraphLike, causes: VerticesLike | None = None, effects: VerticesLike | None = None
) -> dict[tuple[Hashable, Hashable], Fraction]:
    """Find the fraction of the DAGs with a directed path, for many pairs of vertices at once.

    The fractions are exact. They are posterior probabilities only under a uniform prior on the
    class, and they take the class itself as certain.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
    causes, effects : VerticesLike, optional
        The vertices at which the paths start, and those at which they end. Each is one vertex or
        several, and by default all.

    Returns
    -------
    dict
        A `~fractions.Fraction` for each pair ``(cause, effect)`` that has a directed path in some
        DAG. Iteration, ``len``, ``in`` and ``get`` see only those pairs. Indexing with any other
        pair of one of the `causes` and one of the `effects` gives 0, and indexing with a pair
        that was not asked for raises `KeyError`.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If the graph lacks one of the vertices.
    LimitError
        If the result would not fit in memory, or background knowledge puts too many constraints
        inside one clique.

    Warns
    -----
    MecSizeWarning
        If an alternative reading of the input, such as a matrix's transpose, gives another answer.

    See Also
    --------
    ancestor_probability : The same for one pair.
    effect_table : Estimate how strong the effects are.

    Examples
    --------
    >>> import mecsize
    >>> mecsize.ancestor_probabilities([("a", "b"), ("b", "c")], causes=["a"])
    {('a', 'b'): Fraction(1, 3), ('a', 'c'): Fraction(1, 3)}
    >>> collider = mecsize.ancestor_probabilities([("a", "b"), ("c", "b")])
    >>> list(collider), collider["b", "a"]
    ([('a', 'b'), ('c', 'b')], Fraction(0, 1))
    """
    pairs = Pairs(causes, effects)
    with advising_fewer():
        return answer_for(graph, lambda graph: _path_fractions(graph, *pairs.found_in(graph)))


def _path_fractions(
    graph: Graph, causes: list[int], effects: list[int]
) -> dict[tuple[Hashable, Hashable], Fraction]:
    from mecsize.api.probabilities import Probabilities
    from mecsize.causal.effects.ancestors import add_ancestor_fractions

    asked = [frozenset(map(graph.nodes.__getitem__, side)) for side in (causes, effects)]
    result = Probabilities((), partial(without_path, *asked))
    answer_for_class(graph, add_ancestor_fractions, causes, effects, result)
    return result


def without_path(causes: frozenset[Hashable], effects: frozenset[Hashable], key: Any) -> Fraction:
    """Return 0 for a pair that was asked for and has no entry. Pickles name this function."""
    from fractions import Fraction

    if isinstance(key, tuple) and len(key) == 2 and key[0] in causes and key[1] in effects:
        return Fraction(0)
    raise KeyError(key)


def effects(
    graph: GraphLike,
    cause: Vertex,
    effect: Vertex,
    *,
    data: TableLike | None = None,
    covariance: TableLike | None = None,
    method: str = "global",
    direct: bool = False,
    standardize: bool = False,
) -> list[Effect]:
    """Estimate the causal effect of one vertex on another in every DAG of a class.

    This is IDA with exact multiplicities. The total effect is the coefficient of `cause` when
    `effect` is regressed on `cause` and its parents. It assumes a linear model without hidden
    confounders, and its values are point estimates.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
        To keep a DAG's own directed edges, pass ``restrict(dag, extensions=True)``.
    cause, effect : Vertex
        Two different vertices.
    data : TableLike, optional
        A row for each observation. The columns of a frame or a mapping are matched with the
        vertices by name, and those of an array by the order of ``as_graph(graph).nodes``. Only
        the columns that a regression uses are read, so others may be absent or have gaps.
    covariance : TableLike, optional
        A covariance matrix in place of `data`, matched in the same way. A correlation matrix
        gives standardized effects. Exactly one of `data` and `covariance` is needed.
    method : {"global", "local", "fitted"}, default "global"
        With ``"global"``, the total effect is exactly 0 in a DAG that has no directed path from
        `cause` to `effect`. With ``"local"``, as in pcalg's ``ida``, it is a regression
        coefficient there too, unless `effect` is a parent of `cause`. ``"fitted"`` is ``"global"``
        on the covariance that `fit` gives, so that each total effect is the sum over directed paths
        of the products of direct effects. It reads the columns of all possible ancestors.
    direct : bool, default False
        Estimate the direct effect instead: the coefficient of `cause` when `effect` is regressed
        on its parents, or 0 if `cause` is not among them. All methods give the same.
    standardize : bool, default False
        Measure each variable in its standard deviations, so that causes can be compared.

    Returns
    -------
    list of Effect
        One ``(parents, count, value)`` for each possible parent set, by increasing value. The
        parents are those of `cause`, or with `direct` those of `effect`.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If the graph lacks one of the vertices, or they are the same; if a regression lacks a
        column, meets a missing or non-numeric value, or has a singular covariance; or if
        `covariance` is not square and symmetric, or `data` is.
    LimitError
        If there are over 1,000,000 parent sets, or they would not fit in memory.
    ImportError
        If NumPy is missing: ``pip install 'mecsize[effects]'``.

    Warns
    -----
    MecSizeWarning
        If the matching of columns to vertices is uncertain, as for an array when the vertices are
        ordered only by their first edges; if an alternative reading of the graph gives another
        answer; or if the graph is a repair to which other classes are as near.

    See Also
    --------
    effect_table : Summarize the effects of many pairs at once.
    fit : Test whether the class fits the data.
    ancestor_probability : Find the fraction of the DAGs that have a directed path.

    References
    ----------
    Maathuis, Kalisch and Bühlmann (2009), Estimating high-dimensional intervention effects from
    observational data, arXiv:0810.4214.

    Examples
    --------
    >>> import mecsize
    >>> covariance = [[1, 0.5], [0.5, 1]]
    >>> for parents, count, value in mecsize.effects([(0, 1)], 0, 1, covariance=covariance):
    ...     print(sorted(parents), count, value)
    [1] 1 0.0
    [] 1 0.5
    >>> dag = mecsize.restrict([(0, 1)], extensions=True)
    >>> mecsize.effects(dag, 0, 1, covariance=covariance)
    [Effect(parents=frozenset(), count=1, value=0.5)]
    """
    measurements = Measurements("effects", data, covariance)
    estimand = Estimand(method, direct, standardize)
    return answer_for(
        graph,
        lambda graph: _effects(graph, *one_pair(graph, cause, effect), estimand, measurements),
        by=lambda graph: comparison_key(graph, *one_pair(graph, cause, effect), estimand),
    )


def _effects(
    graph: Graph,
    cause: list[int],
    effect: list[int],
    estimand: Estimand,
    measurements: Measurements,
) -> list[Effect]:
    from mecsize.causal.effects.estimation import list_effects

    covariance, label = partial(measurements.covariance, Vertices(graph)), graph.nodes.__getitem__
    estimates = answer_for_class(graph, list_effects, cause, effect, estimand, covariance)
    warn_of_other_repairs(graph, warn)
    found = [Effect(frozenset(map(label, parents)), n, value) for parents, n, value in estimates]
    return sorted(found, key=lambda effect: effect.value)
