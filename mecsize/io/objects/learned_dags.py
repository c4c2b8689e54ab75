"""The result of a search that has an arrow on every edge.

A DAG stands for its class. But a search that could have left edges undirected, and did not, was
probably given knowledge, and then its result may stand for that one DAG.
"""

from __future__ import annotations

from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Graph, has_undirected_edges, with_origin
from mecsize.io.ambiguity import Alternative, Reading

_ALONE = (
    "this result has an arrow on every edge but is no essential graph, so it is read as one DAG of "
    "a larger class: if knowledge directed it, mecsize.restrict(result, knowledge) keeps only the "
    "DAGs that fit, and mecsize.essential_graph(result) confirms the whole class"
)


def is_for_classes(kind: type) -> bool:
    """Whether this is what a library's searches return an essential graph in."""
    return kind.__name__ in ("PDAG", "CPDAG", "EssentialGraph")


def or_alone(reading: Reading) -> Reading:
    """The same reading, with that other meaning if it has it."""
    dag = reading.outcome
    if type(dag) is not Graph or has_undirected_edges(dag):
        return reading
    essential = complete_dag(dag)
    if essential is None or not has_undirected_edges(essential):
        return reading
    alone = Alternative(lambda: with_origin(dag, essential), _ALONE)
    return reading._replace(others=(*reading.others, alone))
