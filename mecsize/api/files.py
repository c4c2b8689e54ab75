"""`read`: the graph in a file."""

from __future__ import annotations

from typing import IO, Any

from mecsize.api.support.readings import resolve_by_size
from mecsize.api.type_aliases import FilePath
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.io.files.paths import source_name, with_location


def read(
    path: FilePath | IO[Any], format: str | None = None, directed: bool | None = None
) -> Graph:
    r"""Read a graph from a file.

    The format is recognised from the content, and the file may be gzipped. Edges that were typed or
    pasted from a console, such as ``a -> b`` and ``b -- c`` on separate lines, are read too.

    Parameters
    ----------
    path : str, path object or open file
        A file that holds one graph. The string ``"-"`` is standard input. An open file may be text
        or binary. It is read from its current position to its end, and is not closed.
    format : str, optional
        The format, if it is not to be recognised from the content.

        - Lists of edges: ``"edges"``, ``"csv"``, ``"printed"`` (a printed Python or R object).
        - Matrices: ``"matrix"``, ``"pcalg"`` or ``"causal-learn"``, which are coded as for
          `as_graph`, and ``"npy"`` or ``"mtx"``. Name the format of a matrix from pcalg, which
          otherwise cannot be told from its transpose.
        - Causal tools: ``"tetrad"``, ``"dagitty"``, ``"modelstring"`` (bnlearn).
        - Bayesian networks: ``"bif"``, ``"xmlbif"``, ``"xdsl"``, ``"hugin"``.
        - Graph tools: ``"dot"``, ``"gml"``, ``"graphml"``, ``"node-link"``, ``"pajek"``,
          ``"mermaid"``, ``"graph6"``, ``"sparse6"``, ``"gr"``.

    directed : bool, optional
        Whether bare pairs, such as ``a b``, are directed or undirected edges.

    Returns
    -------
    Graph
        The graph as it was written. Its vertices are strings, or integers where the file gives no
        names, as in an unlabelled matrix.

    Raises
    ------
    ReadError
        If the file cannot be opened, has a syntax error, or holds no graph or several.
    AmbiguousInputError
        If the file has two equally plausible readings whose classes differ in size.
    NotEssentialError
        If the graph has a loop, or an edge that is neither directed nor undirected.
    LimitError
        If the file or the graph is too large.
    MecSizeError
        If `path` is not a path or a file, or an option is invalid.

    Warns
    -----
    MecSizeWarning
        If a part of the file is ignored, if two names look like one, or if a less plausible reading
        gives another result.

    See Also
    --------
    write : Save a graph to a file.
    as_graph : Convert a Python object.

    Examples
    --------
    >>> import mecsize
    >>> import io
    >>> graph = mecsize.read(io.StringIO("rain -> wet\nsprinkler -> wet\nrain -- season"))
    >>> graph.directed_edges, graph.undirected_edges
    ([('rain', 'wet'), ('sprinkler', 'wet')], [('rain', 'season')])
    """
    from mecsize.io.files.reading import read_one

    reading = read_one(path, format, directed)
    try:
        return resolve_by_size(reading)
    except MecSizeError as error:
        raise with_location(error, source_name(path)) from None
