"""Collect the background knowledge of a call, and apply it to one reading of the graph."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from mecsize.api.support.violations import answer_for_class, answer_if_any, complete, not_implied
from mecsize.errors import KnowledgeError, LimitError
from mecsize.graphs.graph import (
    Graph,
    is_ordered,
    origin_of,
    repair_of,
    set_ordered,
    set_repair,
    with_origin,
)
from mecsize.graphs.marked import found_in, repair_advice
from mecsize.graphs.split import split_class, split_extensions
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import is_alternative_reading

if TYPE_CHECKING:
    from mecsize.causal.knowledge.restriction import Restriction
    from mecsize.causal.knowledge.statements import Knowledge, Statement


def gather(
    sources: list[Any],
    required: Any,
    forbidden: Any,
    tiers: Any,
    targets: Any,
    is_vertex: Callable[[object], bool] = lambda _: False,
) -> Knowledge:
    """Collect the knowledge from files, from other libraries' objects and from the keywords."""
    from mecsize.io.knowledge import background_knowledge

    stated = background_knowledge.from_keywords(required, forbidden, tiers, targets, is_vertex)
    for source in sources:
        if isinstance(source, str | os.PathLike):
            from mecsize.io.knowledge import tetrad_knowledge

            stated += tetrad_knowledge.read(source)
        else:
            stated += background_knowledge.from_library(source)
    return stated


def apply_knowledge(
    graph: Graph,
    knowledge: Knowledge,
    vertices: Vertices,
    extensions: bool,
    on_warning: Callable[[str], None],
) -> Graph:
    """Restrict one reading of the input.

    `vertices` are those of the graph as it was given, from which targets take their directions.
    """
    from mecsize.causal.knowledge.matching import match_statements
    from mecsize.causal.knowledge.restriction import Restriction, check_targets

    restricting = partial(Restriction, given=vertices.graph)
    split = split_extensions(graph) if extensions else split_class(graph)
    restriction = answer_if_any(split, restricting)
    directed_further = restriction is None
    if restriction is None:  # it may have been learned with this same knowledge
        restriction = answer_for_class(complete(graph), restricting)
    start = restriction.split.graph
    try:
        statements = match_statements(knowledge, vertices, on_warning)
    except KnowledgeError as error:
        raise found_in(start, error) from None
    mpdag = restriction.mpdag(statements)
    if mpdag is None:
        raise found_in(start, _contradiction(restriction, statements))
    if directed_further and (violation := not_implied(graph, mpdag, bool(statements))):
        raise violation
    check_targets(mpdag, statements)
    result: Graph = with_origin(mpdag, origin_of(graph) or start)
    set_repair(result, repair_of(graph))
    return set_ordered(result, is_ordered(vertices.graph))


def _contradiction(restriction: Restriction, statements: list[Statement]) -> KnowledgeError:
    """Build the error, which suggests `repair` if that would resolve the conflict."""
    from mecsize.causal.knowledge.conflicts import contradiction
    from mecsize.causal.knowledge.skeleton import Skeleton

    if is_alternative_reading():
        return KnowledgeError("no DAG fits")  # it is never shown, so it needs no witness
    error, given = contradiction(restriction, statements), restriction.given
    with suppress(LimitError):
        if origin_of(given) is None and not Skeleton(given, statements).conflict(statements):
            error.args = (f"{error}. If the graph is what is wrong, {repair_advice()}",)
    return error
