"""The nearest class to what a search returned. What finds it loads on first use."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from mecsize.api.dag_sets import DagSet
from mecsize.api.files import read_one
from mecsize.api.inputs import read_object
from mecsize.api.knowledge import apply_knowledge, gather
from mecsize.errors import LimitError, MecSizeError, NotEssentialError
from mecsize.graphs.graph import Graph, origin_of
from mecsize.graphs.marked import graph_of
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading, attempt, is_alternative_reading, resolve, warn
from mecsize.wording import listing, printable

if TYPE_CHECKING:
    from mecsize.causal.knowledge.statements import Knowledge
    from mecsize.causal.repair.nearest_classes import Nearest
    from mecsize.causal.repair.problem import RepairProblem
    from mecsize.causal.repair.regions import Progress
    from mecsize.causal.repair.unshielded_triples import LearnedGraph

_TIES = {
    True: "no other class is as near",
    False: "other classes are as near",
    None: "it took too long to find whether another class is as near",
}


class Change(NamedTuple):
    """The edge from `u` to `v`, marked ``-->``, ``<--``, ``---``, ``<->``, or None if absent."""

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
    """A nearest class, as `repair` returns it. Every question takes it as its graph.

    `graph` is that class, restricted by the knowledge. `distance` is the number of unshielded
    triples on which it goes against the given graph. `changes` has a `Change` for each edge whose
    mark differs between the two, or that came or went. ``print`` shows all this.
    """

    def __init__(
        self, repairing: RepairProblem, nearest: Nearest, rest: Iterator[Nearest] | None = None
    ) -> None:
        self.graph: Graph = repairing.closed(nearest.dag)
        self.distance: int = nearest.distance
        self.changes = [Change(*change) for change in repairing.changes(self.graph)]
        self._repairing, self._departures, self._rest = repairing, nearest.departures, rest
        self._unique: bool | None = None

    @property
    def unique(self) -> bool:
        """Whether no other class is as near. It is found out on first use, as `others` would."""
        if self._unique is None:
            self._unique = next(self.others(), None) is None
        return self._unique

    def others(self) -> Iterator[Repair]:
        """The other classes that are as near, lazily, each once. There may be very many.

        Raises `LimitError` if the next takes too long to find.
        """
        # The first to ask goes on from where `repair` stopped. Any later one starts afresh.
        rest = vars(self).pop("_rest", None) or self._repairing.classes()
        for nearest in rest:
            if nearest.departures != self._departures:
                other = Repair(self._repairing, nearest)
                self._unique = other._unique = False
                yield other

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_rest": None}

    def __str__(self) -> str:
        return "\n  ".join([summary(self), *map(str, self.changes)])

    def __repr__(self) -> str:
        return f"<mecsize.Repair: distance {self.distance}, {_edges_changed(self)}>"


def repair(
    graph: Any,
    knowledge: Any = None,
    *,
    required: Any = (),
    forbidden: Any = (),
    tiers: Iterable[Any] = (),
) -> Repair:
    """The class that is nearest to a search's result, and has a DAG that obeys the knowledge.

    It keeps the skeleton, and goes against as few as possible of the result's claims that a triple
    is or is not a collider. The knowledge, given as to `restrict`, is firm: an edge that it rules
    out goes, and one that it requires comes. `graph` may have bidirected edges, which are taken as
    colliders in conflict and never as hidden confounders. It may also be the path of a file, or the
    `NotEssentialError` that another function raised.

    >>> fixed = repair([("a", "b"), ("c", "b")], required=[("b", "c")])
    >>> print(fixed)
    distance 1, 2 edges changed; no other class is as near
      a --> b becomes a --- b
      c --> b becomes c <-- b

    Raises `KnowledgeError` if no DAG on the skeleton obeys the knowledge, `OtherMarksError` for a
    circle mark, `LimitError` if no class is proved nearest in two minutes, and `ImportError` if the
    extra ``solver`` is needed and not installed.
    """
    from mecsize.api.learned_graph import as_learned_graph

    searched, reading = as_learned_graph(_reading(graph), graph)
    sources = [] if knowledge is None else [knowledge]
    is_vertex = Vertices(searched.graph).is_label
    stated = gather(sources, required, forbidden, tiers, (), is_vertex)
    return resolve_repair(searched, reading, stated, DagSet, warn)


def _reading(obj: Any) -> Reading:
    if isinstance(obj, str | os.PathLike):
        return read_one(obj)
    if isinstance(obj, NotEssentialError):
        return Reading(graph if isinstance(graph := graph_of(obj), Graph) else obj)
    if isinstance(obj, MecSizeError):
        raise MecSizeError(f"repair takes the graph and the knowledge, not the error: {obj}")
    outcome = attempt(lambda: read_object(obj))
    return outcome if isinstance(outcome, Reading) else Reading(outcome)


def resolve_repair(
    searched: LearnedGraph,
    reading: Reading,
    knowledge: Knowledge,
    by: Callable[[Graph], object],
    note: Callable[[str], None],
    progress: Progress | None = None,
) -> Repair:
    """The repair of what `as_learned_graph` gives. Other meanings of it are weighed `by` an answer.

    They are never repaired themselves: a transposed result may be very far from any class.
    """
    from mecsize.api.learned_graph import prepare

    @cache
    def ours() -> Repair:
        repairing = prepare(searched, knowledge, note)
        classes = repairing.classes(progress)
        return Repair(repairing, next(classes), classes)

    def unrepaired(graph: Graph) -> Graph | MecSizeError:
        return attempt(lambda: apply_knowledge(graph, knowledge, Vertices(graph), False, _ignore))

    def answer(graph: Graph) -> object:
        if not is_alternative_reading():
            return by(ours().graph) if reading.others else None
        if origin_of(graph) is None:  # or else it is a search's DAG, meant by itself
            if isinstance(rival := unrepaired(graph), Graph):
                return by(rival)
            if searched.bidirected or not isinstance(unrepaired(searched.graph), Graph):
                return object()  # it is as likely as ours, and is taken to differ
        raise NotEssentialError("no class")

    resolve(reading, answer, note)
    return ours()


def _ignore(note: str) -> None:
    pass


def is_unique(fixed: Repair) -> bool | None:
    """None if that takes too long to find out."""
    try:
        return fixed.unique
    except LimitError:
        return None


def summary(fixed: Repair) -> str:
    """The distance, how much changed, and whether other classes are as near."""
    return f"distance {fixed.distance:,}, {_edges_changed(fixed)}; {_TIES[is_unique(fixed)]}"


def in_one_line(fixed: Repair) -> str:
    """The `summary`, and the first of the changes."""
    return summary(fixed) + (f": {listing(fixed.changes, '; ')}" if fixed.changes else "")


def _edges_changed(fixed: Repair) -> str:
    count = len(fixed.changes)
    return f"{count:,} edge{'s' * (count != 1)} changed"
