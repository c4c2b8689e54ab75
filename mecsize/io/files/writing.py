"""Save a graph to a file, which reads back as an equal graph or else comes with a warning."""

from __future__ import annotations

import errno
import io
import os
import stat
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mecsize.catalogs.atomic import replacing
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, relabelled
from mecsize.graphs.mpdag import RESTORE_IN_PYTHON, is_proper_mpdag, loss_warning
from mecsize.io.ambiguity import check_options, warn
from mecsize.io.files.paths import check_output_path
from mecsize.io.files.reading import read_one
from mecsize.io.formats.registry import EDGES, WRITERS

_BY_SUFFIX = {"": EDGES.name, ".txt": EDGES.name, ".csv": "matrix", ".gv": "dot"} | {
    f".{name}": name for name in WRITERS
}


def write_graph(graph: Graph, name: str, format: str) -> None:
    data = graph_text(graph, format).encode()
    if name.lower().endswith(".gz"):
        import gzip

        data = gzip.compress(data, mtime=0)
    _check_reads_back(graph, data)
    try:
        _replace(name, data)
    except OSError as error:  # which may name the temporary file
        raise OSError(error.errno, error.strerror, name) from None


def format_for(path: Any, format: str | None) -> str:
    """Check a destination, and return the `format` that was named or else that of its suffix."""
    check_output_path(path)
    if path == "-":  # which `read` would take for standard input
        raise MecSizeError('write needs the path of a file: for a file named "-", give "./-"')
    check_options(format, tuple(WRITERS), None)
    suffix = os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1]
    if format is None and suffix not in _BY_SUFFIX:
        raise MecSizeError(
            f"the suffix {suffix!r} is not that of a format which mecsize writes. Use one of "
            f'{", ".join(filter(None, _BY_SUFFIX))}, or name the format, as in format="edges"'
        )
    return format or _BY_SUFFIX[suffix]


def _check_reads_back(graph: Graph, data: bytes) -> None:
    """Warn if reading `data` does not give the vertices and edges of `graph`."""
    try:
        back = read_one(io.BytesIO(data)).graph
    except MecSizeError as error:
        warn(f"mecsize.read will reject this file: {str(error).partition(': ')[2]}")
        return
    if _as_text(back) != _as_text(graph):
        warn("mecsize.read will take this file for a different graph: write an edge list")
    elif changed := [v for v in graph.nodes if v not in back]:
        warn(
            f"a file holds names as text, so the vertex {changed[0]!r} will be read back as "
            f"{str(changed[0])!r}. To restore the labels, use "
            "mecsize.as_graph(pathlib.Path(path), nodes=graph.nodes)"
        )


def _as_text(graph: Graph) -> object:
    named = relabelled(graph, tuple(map(str, graph.nodes)))
    return set(named.nodes), set(named.directed_edges), set(map(frozenset, named.undirected_edges))


def _replace(name: str, data: bytes) -> None:
    """Write as `open` would, through links and keeping permissions, but all or nothing."""
    mode = os.stat(name).st_mode if os.path.exists(name) else None
    if not os.path.basename(name) or (mode is not None and not stat.S_ISREG(mode)):
        with open(name, "wb") as stream:  # a pipe or a device must stay one, and a folder raises
            stream.write(data)
        return
    if mode is not None and not os.access(name, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    with replacing(Path(os.path.realpath(name))) as file:
        if mode is not None:
            os.chmod(file.name, stat.S_IMODE(mode))
        file.write(data)


def graph_text(
    graph: Graph,
    format: str = EDGES.name,
    warn: Callable[[str], None] = warn,
    remedy: str = RESTORE_IN_PYTHON,
) -> str:
    """The text of `graph` in one of the formats of `WRITERS`.

    Only an edge list can record that a graph is an MPDAG. Where another format loses that, `warn`
    gets a warning, which ends in the `remedy`. Raises `MecSizeError` if the format cannot hold one
    of the names or edges.
    """
    check_options(format, tuple(WRITERS), None)
    parts = graph.nodes, graph.directed_edges, graph.undirected_edges
    mpdag = is_proper_mpdag(graph)
    text: str
    if format == EDGES.name:
        text = EDGES.module.write(*parts, mpdag=mpdag)
    else:
        text = WRITERS[format](*parts)
        if mpdag:
            warn(loss_warning(graph, f"the format {format}", f"{remedy}, or write an edge list"))
    return text
