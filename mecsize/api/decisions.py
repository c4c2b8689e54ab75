"""`parent_sets` and `interventions`: possible direct causes, and the best next experiment."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from mecsize.api.support.dag_sets import reversible_edges
from mecsize.api.support.field_docs import with_field_docs
from mecsize.api.support.readings import answer_for
from mecsize.api.support.violations import answer_for_class
from mecsize.api.type_aliases import GraphLike, Vertex
from mecsize.counting.class_size import count_dags
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.vertices import find_vertex

CRITERIA = ("expected", "worst", "entropy")
_SETS_COMPARED = 100  # with their counts, enough to tell two readings of the input apart


@with_field_docs
class Effect(NamedTuple):  # released pickles look for it in this module
    """The estimated causal effect in the DAGs that share one parent set.

    It is a named tuple, and `effects` returns a list of them.

    Attributes
    ----------
    parents : frozenset
        The parents of the cause in those DAGs, or for a direct effect, those of the effect.
    count : int
        The exact number of DAGs with these parents.
    value : float
        The estimate, in units of the effect per unit of the cause.

    See Also
    --------
    effects : Estimate them.

    Examples
    --------
    >>> import mecsize
    >>> mecsize.effects([(0, 1)], 0, 1, covariance=[[1, 0.5], [0.5, 1]])[-1]
    Effect(parents=frozenset(), count=1, value=0.5)
    """

    parents: frozenset[Hashable]
    count: int  # type: ignore[assignment]  # it hides the method of tuples
    value: float


def parent_sets(graph: GraphLike, vertex: Vertex) -> Iterator[tuple[frozenset[Hashable], int]]:
    """Iterate over the possible parent sets of a vertex, each with its number of DAGs.

    These are the possible sets of direct causes. The DAGs are counted and never listed. The
    arguments are checked at the call, and not at the first set.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
    vertex : Vertex
        The vertex whose parents are wanted.

    Returns
    -------
    iterator of (frozenset, int)
        Each set of all the parents, with the exact number of DAGs in which the vertex has it. The
        numbers add up to the size of the class. A vertex in a clique of n has ``2**(n - 1)`` sets,
        so they come lazily, and in no promised order.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If the graph has no such vertex.
    LimitError
        If the exact numbers would not fit in memory, or background knowledge puts too many
        constraints inside one clique.

    Warns
    -----
    MecSizeWarning
        If an alternative reading of the input, such as a matrix's transpose, gives another answer.

    See Also
    --------
    effects : Estimate a causal effect for each parent set.
    edge_probabilities : Find the fraction of the DAGs with each single parent.

    References
    ----------
    Maathuis, Kalisch and Bühlmann (2009), Estimating high-dimensional intervention effects from
    observational data, arXiv:0810.4214.

    Examples
    --------
    >>> import mecsize
    >>> sets = mecsize.parent_sets([("a", "b"), ("b", "c")], "a")
    >>> sorted((sorted(parents), count) for parents, count in sets)
    [([], 1), (['b'], 2)]
    """
    from mecsize.causal.effects.parent_sets import ParentSets

    def counted(graph: Graph) -> Iterator[tuple[frozenset[Hashable], int]]:
        label, v = graph.nodes.__getitem__, find_vertex(graph, vertex)
        sets = answer_for_class(graph, lambda split: ParentSets(split, v, count_dags(split, None)))
        return ((frozenset(map(label, parents)), count) for parents, count in sets.counted())

    return answer_for(graph, counted, by=lambda graph: dict(islice(counted(graph), _SETS_COMPARED)))


def interventions(graph: GraphLike, criterion: str = "expected") -> dict[Hashable, Any]:
    """Rank the vertices by how much an intervention on each would narrow down the class.

    An intervention on one vertex reveals the direction of each of its edges, so its possible
    outcomes are the vertex's parent sets. All DAGs are taken to be equally likely. The ranking
    looks one experiment ahead, so always taking the best need not give the fewest in all.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
    criterion : {"expected", "worst", "entropy"}, default "expected"
        The score. ``"expected"`` is the mean number of DAGs left, as a `~fractions.Fraction`, and
        takes polynomial time. ``"worst"`` is the most DAGs that can be left, as an `int`. Both
        count the DAGs of the whole graph, and lower is better. ``"entropy"`` is the information
        gained in bits, as a `float`, and higher is better.

    Returns
    -------
    dict
        The score of each vertex that has an undirected edge, best first. Ties keep the order of
        the graph's vertices. Entropies that agree to 12 digits are ties.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If `criterion` is none of the three.
    LimitError
        Before the long work starts: if ``"worst"`` or ``"entropy"`` may have to enumerate over
        100,000,000 outcomes, up to symmetry; if background knowledge inside one clique leaves
        over 200,000 ways to choose parents there; or if the exact numbers would not fit in memory.

    Warns
    -----
    MecSizeWarning
        If an alternative reading of the input, such as a matrix's transpose, gives another answer.

    See Also
    --------
    plan : Choose a whole round of experiments at once.
    restrict : Apply the result of an experiment, before you rank again.

    References
    ----------
    He and Geng (2008), Active learning of causal networks with intervention experiments and
    optimal designs, JMLR 9, 2523-2547.

    Examples
    --------
    >>> import mecsize
    >>> path = [("a", "b"), ("b", "c")]
    >>> mecsize.interventions(path)
    {'b': Fraction(1, 1), 'a': Fraction(5, 3), 'c': Fraction(5, 3)}
    >>> mecsize.interventions(path, "worst")
    {'b': 1, 'a': 2, 'c': 2}
    """
    return answer_for(
        graph, lambda graph: rank_targets(graph, criterion, None), by=reversible_edges
    )


def rank_targets(
    graph: Graph, criterion: str, progress: Callable[[float], None] | None
) -> dict[Hashable, Any]:
    """Rank the vertices of one reading of the input, reporting the fraction done to `progress`."""
    from mecsize.causal.experiments.ranking import RANKINGS

    if not isinstance(criterion, str) or criterion not in CRITERIA:
        raise MecSizeError(f"criterion must be one of {', '.join(CRITERIA)}; not {criterion!r}")
    nodes, ranked = graph.nodes, answer_for_class(graph, RANKINGS[criterion], progress)
    return {nodes[v]: score for v, score in ranked}
