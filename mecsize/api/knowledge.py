"""`restrict`: the DAGs of a class that fit background knowledge and interventions."""

from __future__ import annotations

from collections.abc import Iterable

from mecsize.api.support.dag_sets import DagSet
from mecsize.api.support.readings import answer_for
from mecsize.api.support.restrictions import apply_knowledge, gather
from mecsize.api.type_aliases import EdgesLike, GraphLike, KnowledgeLike, VerticesLike
from mecsize.errors import NotEssentialError
from mecsize.graphs.graph import Graph, origin_of
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import is_alternative_reading, warn


def restrict(
    graph: GraphLike,
    knowledge: KnowledgeLike | None = None,
    *,
    required: EdgesLike = (),
    forbidden: EdgesLike = (),
    tiers: Iterable[VerticesLike] = (),
    targets: Iterable[VerticesLike] = (),
    extensions: bool = False,
) -> Graph:
    """Apply background knowledge to a CPDAG, and return the MPDAG of the DAGs that fit it.

    The result stands for exactly those DAGs, even if only one is left. Every function takes it as
    its graph, it can be restricted again, and it can be pickled. Directing edges by hand is not
    the same, because that can add a v-structure and so describe another class.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
        It may have more directed edges than its CPDAG if each follows from the knowledge, as when
        the structure-learning algorithm was given the same knowledge.
    knowledge : KnowledgeLike, optional
        The path of a Tetrad knowledge file, causal-learn's ``BackgroundKnowledge`` or pgmpy's
        ``ExpertKnowledge``. It is combined with the keywords below.
    required : EdgesLike, optional
        Directed edges that are present, as pairs ``(tail, head)``. A set ``{a, b}`` requires the
        edge in either direction. A pandas or polars frame with the columns ``from`` and ``to`` is
        read as bnlearn's whitelist, where listing both directions means that either will do.
    forbidden : EdgesLike, optional
        Directed edges that are absent, in the same forms. A set ``{a, b}`` forbids both directions.
    tiers : iterable of VerticesLike, optional
        Groups of vertices, earliest first. No edge may lead from a later tier to an earlier one.
        This constrains edges and not paths, so a vertex that is in no tier is free.
    targets : iterable of VerticesLike, optional
        For each experiment that was run, the vertices that it intervened on. An experiment
        reveals the direction of each edge with exactly one end among them. That direction is
        taken from `graph` as it was given, or else from the other knowledge. The result does not
        remember the DAG that it came from, so give all targets in one call.
    extensions : bool, default False
        Start from the DAGs that keep every directed edge of `graph` and add no v-structure, which
        are those that `count_extensions` counts, and not from its whole class. Then `graph` may
        be any partially directed graph, and a DAG stands only for itself.

    Returns
    -------
    Graph
        The MPDAG. An edge is directed exactly if all the remaining DAGs agree on its direction.

    Raises
    ------
    KnowledgeError
        If no DAG fits, or a required edge names a vertex that the graph lacks. The witness holds a
        minimal set of conflicting ``statements``.
    NotEssentialError
        If no DAG extends `graph`. Without `extensions`, also if it is neither a DAG nor a CPDAG
        and the knowledge does not account for the difference.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    ReadError
        If the knowledge file cannot be read.
    MecSizeError
        If a vertex is in two tiers, or the direction of an edge that a target cuts is unknown.

    Warns
    -----
    MecSizeWarning
        If other knowledge names a vertex that the graph lacks, and is therefore ignored; if
        `targets` is a flat list of vertices, which is read as one experiment on each; or if an
        alternative reading of the input gives another answer.

    See Also
    --------
    repair : Change the graph, if that is more likely to be wrong than the knowledge.
    outcomes : List the possible results of experiments that have not been run.

    Notes
    -----
    A name finds the vertex with that label, or else the one that is spelled like it, so ``"3"``
    finds ``3``. This function takes polynomial time, but counting the DAGs of an MPDAG is #P-hard
    in general: with many constraints inside one clique, `size` may raise `LimitError`.

    References
    ----------
    Meek (1995), Causal inference and causal explanation with background knowledge,
    arXiv:1302.4972.

    Hauser and Bühlmann (2012), Characterization and greedy learning of interventional Markov
    equivalence classes of directed acyclic graphs, arXiv:1104.2808.

    Examples
    --------
    >>> import mecsize
    >>> path = [("a", "b"), ("b", "c")]
    >>> mecsize.size(path)
    3
    >>> mpdag = mecsize.restrict(path, tiers=[["a"], ["b"]])
    >>> mpdag.directed_edges, mecsize.size(mpdag)
    ([('a', 'b'), ('b', 'c')], 1)
    >>> mecsize.restrict(path, forbidden=[("a", "b")]).undirected_edges
    [('b', 'c')]
    """
    stated = None

    def answer(graph: Graph) -> _Restricted:
        nonlocal stated
        if is_alternative_reading() and origin_of(graph) is not None:
            # That reading takes a learned DAG as itself alone, but we always start from its class.
            raise NotEssentialError("no class")
        vertices = Vertices(graph)
        if stated is None:
            sources = [] if knowledge is None else [knowledge]
            stated = gather(sources, required, forbidden, tiers, targets, vertices.is_label)
        return _Restricted(apply_knowledge(graph, stated, vertices, extensions, warn))

    return answer_for(graph, answer).graph


class _Restricted:
    """Compares equal to another if both MPDAGs stand for the same DAGs."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Restricted) and DagSet(self.graph) == DagSet(other.graph)
