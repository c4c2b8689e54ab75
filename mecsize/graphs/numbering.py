"""Names that need no looking up: in the commonest large graph, the labels are the indices."""

from __future__ import annotations

from typing import Any

import cython

from mecsize.graphs.graph import Graph


def are_indices(names: list[Any], graph: Graph) -> bool:
    """Whether the graph's labels are 0..n-1 in order, and each of the names is one of them."""
    n: cython.int = graph.n
    if type(graph.labels) is not range or graph.labels != range(n):
        return False
    for name in names:  # noqa: SIM110 (a generator would not be compiled to a loop)
        if type(name) is not int or not 0 <= name < n:
            return False
    return True
