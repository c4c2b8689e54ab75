"""The forms in which a function can give graphs, which its argument `to` names."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.graphs.coded_matrices import frame_maker
from mecsize.graphs.graph import check_networkx_labels

FORMS = ("networkx", "numpy", "pandas")


def wants_matrix(to: object, *more: str) -> bool:
    """Check `to`, which may also be one of `more`, and return whether it names a matrix."""
    if not isinstance(to, str) or to not in (*more, *FORMS):
        raise MecSizeError(f"to must be one of {', '.join([*more, *FORMS])}; not {to!r}")
    return to in ("numpy", "pandas")


def in_form(dags: Iterator[Any], nodes: Sequence[Hashable], to: str) -> Iterator[Any]:
    """Convert DAGs that come as matrices, if that is what `to` wants, or else as pairs."""
    if to == "pandas":
        return map(frame_maker(nodes), dags)
    if to != "networkx":
        return dags
    import networkx

    check_networkx_labels(nodes)

    def digraph(edges: list[Any]) -> networkx.DiGraph[Hashable]:
        graph: networkx.DiGraph[Hashable] = networkx.empty_graph(nodes, networkx.DiGraph)
        graph.add_edges_from(edges)
        return graph

    return map(digraph, dags)
