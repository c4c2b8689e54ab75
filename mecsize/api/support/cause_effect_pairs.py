"""The causes and effects that a query is about."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from mecsize.api.support.violations import answer_for_class
from mecsize.causal.effects.estimand import Estimand
from mecsize.errors import LimitError, MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.vertices import Vertices
from mecsize.wording import pair_options


def one_pair(graph: Graph, cause: Hashable, effect: Hashable) -> tuple[list[int], list[int]]:
    x, y = map(Vertices(graph).require, (cause, effect))
    if x == y:
        label = graph.nodes[x]
        raise MecSizeError(f"the cause and the effect are both {label!r}", vertices=[label])
    return [x], [y]


class Pairs:
    """The `causes` and `effects` as the user names them: each one vertex, several, or None."""

    def __init__(self, causes: Any, effects: Any) -> None:
        self._causes, self._effects = (
            list(names) if isinstance(names, Iterator) else names for names in (causes, effects)
        )

    def found_in(self, graph: Graph) -> tuple[list[int], list[int]]:
        vertices = Vertices(graph)
        return _found(self._causes, vertices), _found(self._effects, vertices)


def _found(names: Any, vertices: Vertices) -> list[int]:
    """Return the indices in the order given, each once. None stands for all vertices."""
    if names is None:
        return list(range(len(vertices.labels)))
    if isinstance(names, str) or not isinstance(names, Iterable) or vertices.is_label(names):
        names = [names]
    return list(dict.fromkeys(map(vertices.require, names)))


def comparison_key(
    graph: Graph, causes: list[int], effects: list[int], estimand: Estimand
) -> object:
    """Return all that these effects depend on in the graph, to compare alternative readings by.

    The estimates themselves would not do, since the other reading's regressions may be singular.
    """
    from mecsize.causal.effects.nonzero_effects import deciding_edges

    return graph.nodes, answer_for_class(graph, deciding_edges, causes, effects, estimand)


@contextmanager
def advising_fewer() -> Iterator[None]:
    """Make a `LimitError` about memory say how to ask for less."""
    try:
        yield
    except LimitError as error:
        if error.witness["limit"] == "memory":
            error.args = (f"{error}. Ask for fewer pairs with {pair_options()}",)
        raise
