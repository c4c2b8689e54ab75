"""A learned graph in which every edge is directed.

A DAG normally stands for its whole class. But if an algorithm that returns CPDAGs gives a DAG that
is not one, it probably had background knowledge, and the result may stand for that DAG alone.
"""

from __future__ import annotations

from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Graph, has_undirected_edges, with_origin
from mecsize.io.ambiguity import Alternative, Reading

_SINGLE_DAG_MESSAGE = (
    "every edge of this learned graph is directed, but it is not a CPDAG, so it is read as one DAG "
    "of a larger class: if background knowledge oriented it, mecsize.restrict(result, knowledge) "
    "keeps only the DAGs that fit, and mecsize.essential_graph(result) confirms the whole class"
)


def is_cpdag_type(kind: type) -> bool:
    """Whether this is a class in which some library returns a learned CPDAG."""
    return kind.__name__ in ("PDAG", "CPDAG", "EssentialGraph")


def with_single_dag_alternative(reading: Reading) -> Reading:
    """Add the alternative reading as a single DAG, if the graph is a DAG that is not a CPDAG."""
    dag = reading.outcome
    if type(dag) is not Graph or has_undirected_edges(dag):
        return reading
    cpdag = complete_dag(dag)
    if cpdag is None or not has_undirected_edges(cpdag):
        return reading
    single_dag = Alternative(lambda: with_origin(dag, cpdag), _SINGLE_DAG_MESSAGE)
    return reading._replace(alternatives=(*reading.alternatives, single_dag))
