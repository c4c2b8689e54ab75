"""`repair`: the valid CPDAG nearest to a learned graph. The algorithm loads on first use."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from mecsize.api.support.dag_sets import DagSet
from mecsize.api.support.field_docs import with_field_docs
from mecsize.api.support.readings import read_object
from mecsize.api.support.reports import MOST_ROWS, Report, short_name
from mecsize.api.support.restrictions import apply_knowledge, gather
from mecsize.api.type_aliases import EdgesLike, GraphLike, KnowledgeLike, VerticesLike
from mecsize.errors import LimitError, MecSizeError, NotEssentialError
from mecsize.graphs.graph import Graph, origin_of, repair_of, set_repair
from mecsize.graphs.marked import graph_of
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading, attempt, is_alternative_reading, resolve, warn
from mecsize.wording import counted, listing, printable

if TYPE_CHECKING:
    from mecsize.causal.knowledge.statements import Knowledge
    from mecsize.causal.repair.nearest_classes import Nearest
    from mecsize.causal.repair.problem import RepairProblem
    from mecsize.causal.repair.regions import Progress
    from mecsize.causal.repair.unshielded_triples import LearnedGraph

_SYMBOLS = {"-->": "→", "<--": "←", "---": "—", "<->": "↔"}
_UNIQUENESS = {
    True: "no other class is as near",
    False: "other classes are as near",
    None: "it took too long to find whether another class is as near",
}


@with_field_docs
class Change(NamedTuple):
    """One edge that a repair changed, added or removed.

    It is a named tuple, and ``str`` puts it into words. A mark is read from `u` to `v`, and is one
    of ``"-->"``, ``"<--"``, ``"---"`` (undirected) and ``"<->"`` (bidirected).

    Attributes
    ----------
    u : hashable
        The vertex at the left end of the marks.
    v : hashable
        The vertex at the right end of the marks.
    before : str or None
        The mark in the learned graph, or None if the edge was added.
    after : str or None
        The mark in the repaired graph, or None if the edge was removed.

    See Also
    --------
    Repair : The result that lists the changes.

    Examples
    --------
    >>> import mecsize
    >>> [change] = mecsize.repair([("a", "b")], required=[("b", "a")]).changes
    >>> change
    Change(u='a', v='b', before='-->', after='<--')
    >>> print(change)
    a --> b becomes a <-- b
    """

    u: Hashable
    v: Hashable
    before: str | None
    after: str | None

    def __str__(self) -> str:
        u, v = printable(self.u), printable(self.v)
        before, after = (f"{u} {mark} {v}" for mark in (self.before, self.after))
        if self.before is None:
            return f"{after} is added"
        return f"{before} is removed" if self.after is None else f"{before} becomes {after}"


class Repair:
    """A valid class that is nearest to a learned graph, as `repair` returns it.

    Every function takes a `Repair` as its graph, and `draw` highlights its changes. ``print``
    shows the distance, whether it is `unique`, and the first 40 changes. A notebook shows them as
    a table, but does not start the search for other classes that `unique` needs.

    Attributes
    ----------
    graph : Graph
        The CPDAG of that class, or its MPDAG if background knowledge was given.
    distance : int
        The number of unshielded triples that are a collider in the learned graph and not in
        `graph`, or the reverse. Ambiguous triples do not count.
    changes : list of Change
        The edges that were added, removed or given another mark. There can be some at distance 0,
        because a directed edge outside every v-structure may become undirected.

    See Also
    --------
    repair : Make one.

    Examples
    --------
    >>> import mecsize
    >>> repaired = mecsize.repair([("a", "b"), ("c", "b")], required=[("b", "c")])
    >>> repaired.distance, len(repaired.changes), repaired.unique
    (1, 2, True)
    >>> repaired.graph.directed_edges, mecsize.size(repaired)
    ([('b', 'c')], 2)
    """

    def __init__(
        self, problem: RepairProblem, nearest: Nearest, rest: Iterator[Nearest] | None = None
    ) -> None:
        self.graph: Graph = problem.mpdag(nearest.dag)
        self.distance: int = nearest.distance
        self.changes = [Change(*change) for change in problem.changes(self.graph)]
        # Stored pickles name these attributes.
        self._repairing, self._departures, self._rest = problem, nearest.changed_triples, rest
        self._unique: bool | None = None
        set_repair(self.graph, self)

    @property
    def unique(self) -> bool:
        """Whether no other class is as near to the learned graph.

        The first use searches for another, as `others` does, which can take as long as the repair.

        Raises
        ------
        LimitError
            If that search takes more than two minutes.
        """
        if self._unique is None:
            self._unique = next(self.others(), None) is None
        return self._unique

    def others(self) -> Iterator[Repair]:
        """Iterate over the other classes that are equally near to the learned graph.

        Ties are broken in the same way each time, but not by the data. So check that these agree
        before you rely on an answer. Independent ties multiply, so there may be very many.

        Yields
        ------
        Repair
            Each other nearest class, once. It is not computed until it is needed.

        Raises
        ------
        LimitError
            If the next one takes more than two minutes to find.

        Examples
        --------
        A cycle of four undirected edges needs a collider, and any of its vertices will do.

        >>> import mecsize
        >>> cycle = mecsize.as_graph([(0, 1), (1, 2), (2, 3), (3, 0)], directed=False)
        >>> repaired = mecsize.repair(cycle)
        >>> repaired.distance, [other.distance for other in repaired.others()]
        (1, [1, 1, 1])
        """
        # The first call resumes where `repair` stopped. Any later one starts afresh.
        rest = vars(self).pop("_rest", None) or self._repairing.classes()
        for nearest in rest:
            if nearest.changed_triples != self._departures:
                other = Repair(self._repairing, nearest)
                self._unique = other._unique = False
                yield other

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_rest": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        set_repair(self.graph, self)

    def __str__(self) -> str:
        return described(self, [*self.changes[:MOST_ROWS], *_omitted(self.changes)])

    def _repr_html_(self) -> str:
        known = _extent(self) if self._unique is None else summary(self)
        rows = [["learned graph", "repaired graph"]]
        for u, v, before, after in self.changes[:MOST_ROWS]:
            rows.append([_edge(u, before, v), _edge(u, after, v)])
        return Report(f"Repair at {known}", rows, "<<", _omitted(self.changes)).html()

    def __repr__(self) -> str:
        return f"<mecsize.Repair: {_extent(self)}>"


def repair(
    graph: GraphLike,
    knowledge: KnowledgeLike | None = None,
    *,
    required: EdgesLike = (),
    forbidden: EdgesLike = (),
    tiers: Iterable[VerticesLike] = (),
) -> Repair:
    """Find the valid CPDAG that is nearest to a learned graph and fits background knowledge.

    On real data, an algorithm such as PC often returns a graph that is not a CPDAG, or that
    contradicts what you know. The repair keeps the skeleton, and changes as few unshielded triples
    as possible from collider to non-collider or back. The knowledge always holds: an edge that it
    forbids in both directions is removed, and an edge that it requires is added.

    Parameters
    ----------
    graph : GraphLike
        The learned graph, in any form that `as_graph` accepts, and possibly with bidirected edges.
        It may also be the path of a file, as a string or a path object, or the
        `NotEssentialError` that another function raised. The directed edges of an MPDAG from
        `restrict` are never changed.
    knowledge : KnowledgeLike, optional
        The path of a Tetrad knowledge file, causal-learn's ``BackgroundKnowledge`` or pgmpy's
        ``ExpertKnowledge``.
    required, forbidden : EdgesLike, optional
        Directed edges that are present, and that are absent, as for `restrict`.
    tiers : iterable of VerticesLike, optional
        Groups of vertices, earliest first. No edge may lead from a later tier to an earlier one.

    Returns
    -------
    Repair
        A nearest class, its distance, and the edges that changed. Every function takes it as its
        graph. Without knowledge, a DAG comes back as its CPDAG, at distance 0.

    Raises
    ------
    KnowledgeError
        If no DAG on the skeleton fits the knowledge: its edges form a directed cycle, or it both
        requires and rules out an edge.
    OtherMarksError
        If the graph has a circle mark, as the output of FCI does.
    LimitError
        If no class is proved nearest within two minutes. A worse class is never returned. Also
        for over 1,000,000 triples at conflicting edges, or over 100,000 arcs in a graph with a
        bidirected edge.
    ImportError
        If the HiGHS solver is needed and missing: ``pip install 'mecsize[solver]'``.

    Warns
    -----
    MecSizeWarning
        If the source of the graph uses bidirected edges for hidden confounders, as dagitty does;
        if knowledge names a vertex that the graph lacks; or if an alternative reading of the
        input may give another answer.

    See Also
    --------
    restrict : Apply background knowledge without leaving the class.

    Notes
    -----
    A repair assumes that there are no hidden confounders. It reads a bidirected edge as PC means
    it, as two colliders in conflict. It cannot correct an edge that the algorithm missed or
    invented, and a large distance means that the graph should be learned again.

    A triple is ambiguous, and may change at no cost, if Tetrad's file says so, if it is a collider
    only through tigramite's ``x-x``, or if it arose from an edge that was added or removed.

    References
    ----------
    Meek (1995), Causal inference and causal explanation with background knowledge,
    arXiv:1302.4972.

    Examples
    --------
    >>> import mecsize
    >>> repaired = mecsize.repair([("a", "b"), ("c", "b")], required=[("b", "c")])
    >>> print(repaired)
    distance 1, 2 edges changed; no other class is as near
      a --> b becomes a --- b
      c --> b becomes c <-- b
    >>> mecsize.size(repaired)
    2
    """
    from mecsize.api.support.learned_graph import as_learned_graph

    learned, reading = as_learned_graph(_reading(graph), graph)
    sources = [] if knowledge is None else [knowledge]
    is_vertex = Vertices(learned.graph).is_label
    stated = gather(sources, required, forbidden, tiers, (), is_vertex)
    return resolve_repair(learned, reading, stated, DagSet, warn)


def _reading(obj: Any) -> Reading:
    if isinstance(obj, str | os.PathLike):
        from mecsize.io.files.reading import read_one

        return read_one(obj)
    if isinstance(obj, NotEssentialError):
        return Reading(graph if isinstance(graph := graph_of(obj), Graph) else obj)
    if isinstance(obj, MecSizeError):
        raise MecSizeError(f"repair takes the graph and the knowledge, not the error: {obj}")
    outcome = attempt(lambda: read_object(obj))
    return outcome if isinstance(outcome, Reading) else Reading(outcome)


def resolve_repair(
    learned: LearnedGraph,
    reading: Reading,
    knowledge: Knowledge,
    by: Callable[[Graph], object],
    on_warning: Callable[[str], None],
    progress: Progress | None = None,
) -> Repair:
    """Repair what `as_learned_graph` returned. Alternative readings are compared `by` a function.

    Those are never repaired themselves, because a transposed graph may be very far from any class.
    """
    from mecsize.api.support.learned_graph import prepare

    @cache
    def nearest() -> Repair:
        problem = prepare(learned, knowledge, on_warning)
        classes = problem.classes(progress)
        return Repair(problem, next(classes), classes)

    def unrepaired(graph: Graph) -> Graph | MecSizeError:
        vertices = Vertices(graph)
        return attempt(lambda: apply_knowledge(graph, knowledge, vertices, False, lambda _: None))

    def answer(graph: Graph) -> object:
        if not is_alternative_reading():
            return by(nearest().graph) if reading.alternatives else None
        if origin_of(graph) is None:  # otherwise it is a learned DAG, read as itself alone
            if isinstance(alternative := unrepaired(graph), Graph):
                return by(alternative)
            if learned.bidirected or not isinstance(unrepaired(learned.graph), Graph):
                return object()  # both readings need repair, so assume that they differ
        raise NotEssentialError("no class")

    resolve(reading, answer, on_warning)
    return nearest()


def is_unique(repaired: Repair) -> bool | None:
    """Return `unique`, or None if that takes too long to find out."""
    try:
        return repaired.unique
    except LimitError:
        return None


def warn_of_other_repairs(graph: Graph, on_warning: Callable[[str], None]) -> None:
    """Warn if effects are asked of a repaired graph that may be one of several."""
    if (repaired := repair_of(graph)) is not None and not (unique := is_unique(repaired)):
        on_warning(
            f"the graph is a repair, and {_UNIQUENESS[unique]}. An effect that is certain here may "
            f"be 0 in another: compare those of Repair.others(), or give the repair some tiers"
        )


def summary(repaired: Repair) -> str:
    """State the distance, how many edges changed, and whether other classes are as near."""
    return f"{_extent(repaired)}; {_UNIQUENESS[is_unique(repaired)]}"


def described(repaired: Repair, changes: Iterable[object]) -> str:
    """Put the `summary` above these changes, one to a line."""
    return "\n  ".join([summary(repaired), *map(str, changes)])


def in_one_line(repaired: Repair) -> str:
    """State the `summary` and the first changes in one line."""
    return summary(repaired) + (f": {listing(repaired.changes, '; ')}" if repaired.changes else "")


def _extent(repaired: Repair) -> str:
    return f"distance {repaired.distance:,}, {counted(len(repaired.changes), 'edge')} changed"


def _omitted(changes: list[Change]) -> list[str]:
    """Return the line that counts the changes past the first `MOST_ROWS`, if there are any."""
    omitted = len(changes) - MOST_ROWS
    return [f"... and {counted(omitted, 'more change')}, in .changes"] if omitted > 0 else []


def _edge(u: Hashable, mark: str | None, v: Hashable) -> str:
    return "no edge" if mark is None else f"{short_name(u)} {_SYMBOLS[mark]} {short_name(v)}"
