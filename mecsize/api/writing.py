"""A graph as the text of a file, which reads back as the same DAGs or else comes with a warning."""

from __future__ import annotations

from collections.abc import Callable

from mecsize.graphs.graph import Graph
from mecsize.graphs.mpdag import RESTORE_IN_PYTHON, is_proper_mpdag, loss_warning
from mecsize.io.ambiguity import check_options, warn
from mecsize.io.formats.registry import EDGES, WRITERS


def graph_text(
    graph: Graph,
    format: str = EDGES.name,
    note: Callable[[str], None] = warn,
    remedy: str = RESTORE_IN_PYTHON,
) -> str:
    """The text of `graph` in one of the formats of `WRITERS`.

    Only an edge list can record that a graph is an MPDAG. Where another format loses that, `note`
    gets a warning, which ends in the `remedy`. Raises `MecSizeError` if the format cannot hold one
    of the names or edges.
    """
    check_options(format, tuple(WRITERS), None)
    parts, mpdag = (
        (graph.nodes, graph.directed_edges, graph.undirected_edges),
        is_proper_mpdag(graph),
    )
    text: str
    if format == EDGES.name:
        text = EDGES.module.write(*parts, mpdag=mpdag)
    else:
        text = WRITERS[format](*parts)
        if mpdag:
            note(loss_warning(graph, f"the format {format}", f"{remedy}, or write an edge list"))
    return text
