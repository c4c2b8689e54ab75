"""Which library an object belongs to, and so which file reads it.

An object is recognised by the modules of its classes. No library is imported to find out: whoever
holds one of its objects has imported it already.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import lru_cache, partial
from importlib import import_module
from types import ModuleType
from typing import Any, cast

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import with_vertices
from mecsize.io.ambiguity import Nodes, Reading, unresolved
from mecsize.io.objects.learned_dags import is_cpdag_type, with_single_dag_alternative

Reader = Callable[[Any, str | None, bool | None, Nodes], Reading]

# The file that reads each library, by the library's top-level module. A file for arrays or tables
# has a `Reader` named `read`. A file for graphs has:
# - `read_graph(obj)`, which returns None if `obj` is not a graph;
# - optionally `is_container(obj)`, true of what takes `format` and `directed` as a list does;
# - optionally `bare_graph(obj)`, which returns the graph without its edge attributes, or None.
_FILES = {
    "causallearn": "causal_learn_graphs",
    "igraph": "igraph_graphs",
    "networkx": "networkx_graphs",
    "numpy": "numpy_arrays",
    "pandas": "pandas_frames",
    "pgmpy": "pgmpy_graphs",
    "polars": "polars_frames",
    "pyagrum": "pyagrum_graphs",
    "pywhy_graphs": "pywhy_mixed_graphs",
    "rustworkx": "rustworkx_graphs",
    "scipy": "scipy_matrices",
    "torch": "torch_tensors",
}


@lru_cache(maxsize=128)
def reader_of(kind: type) -> Reader:
    """Choose the function that reads objects of this class, given `format`, `directed`, `nodes`."""
    if kind is Graph:
        return _read_own
    reader: Reader = _read_other
    if file := _file_of(kind):
        module = import_module(f"mecsize.io.objects.{file}")
        reader = cast(Reader, getattr(module, "read", None) or partial(_read_library, module))
    if is_cpdag_type(kind):
        return lambda obj, format, directed, nodes: with_single_dag_alternative(
            reader(obj, format, directed, nodes)
        )
    return reader


@lru_cache(maxsize=128)
def is_library_graph(kind: type) -> bool:
    return (_file_of(kind) or "").endswith("_graphs")


def _file_of(kind: type) -> str | None:
    files = (_FILES.get(str(base.__module__).partition(".")[0].lower()) for base in kind.__mro__)
    return next(filter(None, files), None)


def _read_own(graph: Graph, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    return _with_options(unresolved(graph), graph, format, nodes)


def _read_library(
    file: ModuleType, obj: Any, format: str | None, directed: bool | None, nodes: Nodes
) -> Reading:
    if format == "edges" and hasattr(file, "bare_graph") and (bare := file.bare_graph(obj)):
        return _with_options(Reading(bare), obj, None, nodes)
    reading = None if format or directed is False else file.read_graph(obj)
    if reading is None:
        from mecsize.io.objects import containers

        if hasattr(file, "is_container") and file.is_container(obj):
            return containers.read(obj, format, directed, nodes)
        if (reading := file.read_graph(obj)) is None:
            return containers.read_non_graph(obj, format, directed, nodes)
    return _with_options(reading, obj, format, nodes) if format or nodes is not None else reading


def _with_options(reading: Reading, obj: object, format: str | None, nodes: Nodes) -> Reading:
    if format:
        raise MecSizeError(f"format is for matrices and pairs, not for a {type(obj).__name__}")
    if nodes is None:
        return reading
    others = tuple(
        other._replace(build=partial(_built_with, other.build, nodes))
        for other in reading.alternatives
    )
    return reading._replace(outcome=with_vertices(reading.graph, nodes), alternatives=others)


def _built_with(build: Callable[[], Graph], nodes: list[Hashable]) -> Graph:
    return with_vertices(build(), nodes)


def _read_other(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    from mecsize.io.objects import (
        causal_learn_graphs,
        causaldag_graphs,
        containers,
        numpy_arrays,
        tigramite_results,
    )

    own: Any = getattr(obj, "graph", None) if type(obj).__module__.startswith("mecsize.") else None
    if hasattr(own, "nodes"):  # a Repair, a Core or an Entry
        return reader_of(own.__class__)(own, format, directed, nodes)
    if causal_learn_graphs.graph_in(obj) is not None:
        return _read_library(causal_learn_graphs, obj, format, directed, nodes)
    if causaldag_graphs.recognises(obj):
        return _read_library(causaldag_graphs, obj, format, directed, nodes)
    if tigramite_results.recognises(obj):
        return tigramite_results.read(obj, format, directed, nodes)
    if numpy_arrays.is_array_like(obj):
        return numpy_arrays.read(obj, format, directed, nodes)
    return containers.read(obj, format, directed, nodes)
