"""`write`: a graph to a file."""

from __future__ import annotations

import os

from mecsize.api.support.readings import answer_for
from mecsize.api.type_aliases import FilePath, GraphLike


def write(graph: GraphLike, path: FilePath, format: str | None = None) -> None:
    """Save a graph to a file.

    The file is replaced in one step, so a failure leaves an existing file as it was. Unless there
    is a warning, `read` gives back an equal graph.

    Parameters
    ----------
    graph : GraphLike
        Anything that `as_graph` accepts, including a `Repair`. It is written as it is: a DAG is not
        converted to its CPDAG.
    path : str or path object
        The file to write, in UTF-8. If the name ends in ``.gz``, the file is gzipped, and the
        suffix before that chooses the format.
    format : str, optional
        One of the formats below. By default it is chosen by the suffix of `path`, which may be one
        of those shown, or the name of the format, as in ``graph.dot``.

        - ``"edges"`` (``.txt``, or no suffix): lines such as ``a -> b`` and ``b -- c``. This is the
          only format that can record that a graph is an MPDAG.
        - ``"matrix"`` (``.csv``): a labelled adjacency matrix, from row to column.
        - ``"dot"`` (``.gv``): for Graphviz.
        - ``"gml"``: for networkx and igraph. An undirected edge is two directed ones.
        - ``"tetrad"`` and ``"dagitty"``: for the programs of those names.
        - ``"modelstring"``: for bnlearn. It holds no undirected edges.

    Raises
    ------
    MecSizeError
        If the format or the suffix is unknown, if the format cannot hold one of the names or edges,
        or if `as_graph` rejects the graph.
    OSError
        If the file cannot be written.

    Warns
    -----
    MecSizeWarning
        If the file will not read back as an equal graph: the format cannot record an MPDAG, a label
        is not a string and will come back as one, or `read` will reject the file. Also if the input
        is ambiguous, and another reading of it is a different graph.

    See Also
    --------
    read : Read a graph from a file.
    draw : Save a picture of a class.

    Examples
    --------
    >>> import mecsize
    >>> import pathlib, tempfile
    >>> graph = mecsize.as_graph([("a", "b"), ("c", "b")])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "graph.txt")
    ...     mecsize.write(graph, path)
    ...     print(path.read_text().strip())
    ...     mecsize.read(path) == graph
    nodes: a, b, c
    a -> b
    c -> b
    True
    """
    from mecsize.io.files.writing import format_for, write_graph

    format = format_for(path, format)
    write_graph(answer_for(graph, lambda graph: graph), os.fspath(path), format)
