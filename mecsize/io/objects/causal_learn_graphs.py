"""causal-learn's `GeneralGraph`, and the results of pc, ges and fci, which hold one."""

from __future__ import annotations

import sys
from typing import Any

from mecsize.io.ambiguity import Reading, reordered
from mecsize.io.graph_builder import latent_warnings, triple_warnings
from mecsize.io.matrices.arrays import array_entries, row_names
from mecsize.io.matrices.codings import Matrix
from mecsize.io.objects.learned_dags import with_single_dag_alternative


def graph_in(obj: Any) -> Any:
    """The graph that `obj` is or holds, or None."""
    module = sys.modules.get("causallearn.graph.GeneralGraph")
    if module is None:
        return None
    if isinstance(obj, dict):  # from ges
        obj = obj.get("G")
    elif isinstance(obj, tuple) and obj:  # from fci
        obj = obj[0]
    elif any(base.__name__ == "CausalGraph" for base in type(obj).__mro__):  # from pc
        obj = obj.G
    return obj if isinstance(obj, module.GeneralGraph) else None


def read_graph(obj: Any) -> Reading | None:
    graph = graph_in(obj)
    if graph is None:
        return None
    nodes = graph.get_nodes()
    names = row_names(graph.graph.shape, [node.get_name() for node in nodes])
    reading = Matrix(names, array_entries(graph.graph)).reading("causal-learn")
    reordered(reading, True)  # they are the columns of the data
    if graph is not obj:
        reading = with_single_dag_alternative(reading)
    latent = sys.modules["causallearn.graph.NodeType"].NodeType.LATENT
    latents = [node.get_name() for node in nodes if node.get_node_type() is latent]
    triples = [f"<{', '.join(map(str, triple))}>" for triple in graph.get_ambiguous_triples()]
    warnings = (*latent_warnings(latents), *triple_warnings(triples))
    return reading._replace(warnings=warnings) if warnings else reading
