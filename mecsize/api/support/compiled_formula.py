"""`formula` itself, compiled: for a core met before, calls between Python functions cost most."""

from __future__ import annotations

from functools import partial
from typing import Any

import cython

from mecsize.api.support.readings import answer_for, as_undirected
from mecsize.api.support.violations import complete, violation_error
from mecsize.counting.class_size import find_terms
from mecsize.counting.cliques.derive import derive
from mecsize.counting.cliques.tree import NotChordal
from mecsize.errors import MecSizeError
from mecsize.formulas.formula import Formula, unchecked
from mecsize.graphs.graph import Graph, alternatives_of, undirected_part

METHODS = ("auto", "sizegf", "cliques")


def named_formula(obj: Any, method: Any, store: Any) -> tuple[str | None, Formula]:
    """The id of the catalog entry that gave the formula, if one did, and the formula."""
    if not isinstance(method, str) or method not in METHODS:
        raise MecSizeError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    graph = as_undirected(obj)
    if alternatives_of(graph):
        return answer_for(graph, partial(named_formula, method=method, store=store))
    try:
        return _find(graph, method, store)
    except NotChordal:
        raise violation_error(graph) from None


@cython.cfunc
def _find(graph: Graph, method: Any, store: Any) -> tuple[str | None, Formula]:
    if method == "auto":
        entry, terms = find_terms(undirected_part(graph), False, store)
        return entry, Formula(terms) if entry is None else unchecked(terms)
    if method == "cliques":
        return None, Formula(derive(undirected_part(graph)))
    from mecsize.counting.paper.sizegf import size_f

    complete(graph)  # raises unless it is chordal, and does not use the clique tree
    return None, Formula(size_f(graph))
