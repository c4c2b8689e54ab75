"""The DAGs of a class that fit background knowledge and interventions."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from mecsize.api.dag_sets import DagSet
from mecsize.api.inputs import ask
from mecsize.api.violations import answer_if_any, answer_or_raise, complete, not_implied
from mecsize.errors import KnowledgeError, LimitError, NotEssentialError
from mecsize.graphs.graph import Graph, is_ordered, origin_of, set_ordered, with_origin
from mecsize.graphs.marked import TO_REPAIR, found_in
from mecsize.graphs.split import split_class, split_extensions
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import is_alternative_reading, warn

if TYPE_CHECKING:
    from mecsize.causal.knowledge.restriction import Restriction
    from mecsize.causal.knowledge.statements import Knowledge, Statement


def restrict(
    graph: Any,
    knowledge: Any = None,
    *,
    required: Any = (),
    forbidden: Any = (),
    tiers: Iterable[Any] = (),
    targets: Iterable[Any] = (),
    extensions: bool = False,
) -> Graph:
    """A graph that stands for exactly the DAGs of the class that fit what is known.

    `required` and `forbidden` are arrows, as pairs or a frame of `from` and `to`. `tiers` lists
    groups of vertices, earliest first: no arrow leads from a later to an earlier. Each of the
    `targets` is the vertices of one experiment; the edges that it cuts take their direction from
    the given DAG or from the other statements. `knowledge` adds the path of a Tetrad knowledge
    file, causal-learn's `BackgroundKnowledge` or pgmpy's `ExpertKnowledge`. With `extensions`, the
    start is the DAGs that `count_extensions` counts. Without, the graph may have arrows that its
    class lacks only if they follow from the knowledge, as when a search was given the same.

    >>> from mecsize import size
    >>> known = restrict([("a", "b"), ("b", "c")], tiers=[["a"], ["b"]])
    >>> known.directed_edges, size(known)
    ([('a', 'b'), ('b', 'c')], 1)

    Raises `KnowledgeError`, which names the statements at fault, if no DAG is left. A name that the
    graph lacks is a `MecSizeWarning`, or that error in a required arrow.
    Meek (1995), arXiv:1302.4972; Hauser and Bühlmann (2012), arXiv:1104.2808.
    """
    stated = None

    def answer(graph: Graph) -> _Restricted:
        nonlocal stated
        if is_alternative_reading() and origin_of(graph) is not None:
            raise NotEssentialError("no class")  # a search's DAG by itself: we start from its class
        vertices = Vertices(graph)
        if stated is None:
            sources = [] if knowledge is None else [knowledge]
            stated = gather(sources, required, forbidden, tiers, targets, vertices.is_label)
        return _Restricted(apply_knowledge(graph, stated, vertices, extensions, warn))

    return ask(graph, answer).graph


class _Restricted:
    """Two meanings of the input are equal if the knowledge leaves the same DAGs of each."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Restricted) and DagSet(self.graph) == DagSet(other.graph)


def gather(
    sources: list[Any],
    required: Any,
    forbidden: Any,
    tiers: Any,
    targets: Any,
    is_vertex: Callable[[object], bool] = lambda _: False,
) -> Knowledge:
    """All that the files, the libraries' objects and the keywords state."""
    from mecsize.io.objects import background_knowledge

    stated = background_knowledge.from_keywords(required, forbidden, tiers, targets, is_vertex)
    for source in sources:
        if isinstance(source, str | os.PathLike):
            from mecsize.io.formats import tetrad_knowledge

            stated += tetrad_knowledge.read(source)
        else:
            stated += background_knowledge.from_library(source)
    return stated


def apply_knowledge(
    graph: Graph,
    knowledge: Knowledge,
    vertices: Vertices,
    extensions: bool,
    note: Callable[[str], None],
) -> Graph:
    """`vertices` are those of the graph as it was given, from which targets take directions."""
    from mecsize.causal.knowledge.matching import match_statements
    from mecsize.causal.knowledge.restriction import Restriction, check_targets

    restricting = partial(Restriction, given=vertices.graph)
    split = split_extensions(graph) if extensions else split_class(graph)
    restriction = answer_if_any(split, restricting)
    directed_further = restriction is None
    if restriction is None:  # it may come from a search that had this knowledge
        essential = complete(graph)
        restriction = answer_or_raise(essential, split_class(essential), restricting)
    start = restriction.split.graph
    try:
        statements = match_statements(knowledge, vertices, note)
    except KnowledgeError as error:
        raise found_in(start, error) from None
    closed = restriction.closed(statements)
    if closed is None:
        raise found_in(start, _contradiction(restriction, statements))
    if directed_further and (fault := not_implied(graph, closed, bool(statements))):
        raise fault
    check_targets(closed, statements)
    result: Graph = with_origin(closed, origin_of(graph) or start)
    return set_ordered(result, is_ordered(vertices.graph))


def _contradiction(restriction: Restriction, statements: list[Statement]) -> KnowledgeError:
    """It points to `repair` if that would end it."""
    from mecsize.causal.knowledge.conflicts import contradiction
    from mecsize.causal.knowledge.skeleton import Skeleton

    if is_alternative_reading():
        return KnowledgeError("no DAG fits")  # no one is told, so it need not say why
    error, given = contradiction(restriction, statements), restriction.given
    with suppress(LimitError):
        if origin_of(given) is None and not Skeleton(given, statements).conflict(statements):
            error.args = (f"{error}. If the graph is what is wrong, {TO_REPAIR}",)
    return error
