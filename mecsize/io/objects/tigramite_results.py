"""The dictionary that tigramite's algorithms return, whose `graph` is a matrix of links."""

from __future__ import annotations

from typing import Any

from mecsize.io.advice import format_confirms
from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.graph_builder import triple_warnings
from mecsize.io.matrices.tigramite_links import circle_warning
from mecsize.io.objects import numpy_arrays
from mecsize.io.objects.learned_dags import with_single_dag_alternative


def recognises(obj: object) -> bool:
    return isinstance(obj, dict) and "val_matrix" in obj and hasattr(obj.get("graph"), "dtype")


def read(result: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    reading = numpy_arrays.read(result["graph"], format, directed, nodes)
    triples = []
    for first, *others in result.get("ambiguous_triples", ()):
        places = first[0] if isinstance(first, tuple) else first, *others  # it may have its lag
        triples.append(f"<{', '.join(str(i if nodes is None else nodes[i]) for i in places)}>")
    generic = circle_warning()
    warnings = [warning for warning in reading.warnings if warning != generic]
    if generic in reading.warnings:
        warnings += _circle_warnings(result)
    return with_single_dag_alternative(
        reading._replace(warnings=(*warnings, *triple_warnings(triples)))
    )


def _circle_warnings(result: Any) -> list[str]:
    """The warning about ``o-o``, if it needs one. The keys of a result tell which method ran."""
    if "sepsets" in result:  # only the methods that orient colliders keep their separating sets
        return []
    if "conf_matrix" not in result:  # LPCMCI has neither key
        return [circle_warning()]
    message = (
        "this result comes from run_pcmci or a method like it, which does not orient lag 0: its "
        "o-o says only that two variables are dependent, so the graph is not a CPDAG. Use "
        f"run_pcmciplus. o-o is read as an undirected edge, and {format_confirms('matrix')}"
    )
    return [message]
