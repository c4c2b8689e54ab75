"""MPDAGs: CPDAGs with background knowledge applied. Their edges alone do not identify them.

An MPDAG stands for its consistent extensions: the DAGs with its skeleton, v-structures and directed
edges. Any other graph is read as a whole Markov equivalence class. So the same edges are one DAG as
an MPDAG and three as a class in ``a -> b -> c``, and whatever saves an MPDAG has to say which.
"""

from __future__ import annotations

from mecsize.graphs.essential import complete_dag
from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import Graph, edge_counts, is_ordered, origin_of, set_ordered, with_origin
from mecsize.graphs.meek import close_knowledge

RESTORE_IN_PYTHON = "pass it to mecsize.restrict with extensions=True"


def as_mpdag(graph: Graph) -> Graph:
    """The MPDAG that stands for the consistent extensions of `graph`.

    A graph that has none is returned as it is, so that the function it is given to can say why.
    """
    extension = Elimination(graph).extension()
    cpdag = None if extension is None else complete_dag(extension)
    if extension is None or cpdag is None:
        return graph
    return set_ordered(with_origin(close_knowledge(graph, extension), cpdag), is_ordered(graph))


def is_proper_mpdag(graph: Graph) -> bool:
    """Whether `graph` stands for only some DAGs of its class, which its edges alone do not say."""
    if origin_of(graph) is None:
        return False
    cpdag = origin_of(as_mpdag(graph))  # its own origin may itself have been an MPDAG
    return cpdag is not None and edge_counts(cpdag) != edge_counts(graph)


def loss_warning(graph: Graph, container: str, remedy: str = RESTORE_IN_PYTHON) -> str:
    """The warning for a proper MPDAG that is put in a `container` which holds only its edges."""
    undirected = edge_counts(graph)[1]
    misread = (
        "be rejected as not a CPDAG" if undirected else "stand for its whole equivalence class"
    )
    return (
        f"{container} cannot record that this graph is an MPDAG, whose directed edges are all "
        f"fixed, so read back it would {misread}. To get the same DAGs back, {remedy}"
    )
