"""`as_graph`: the user's input as a `Graph`."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from itertools import islice

from mecsize.api.support.readings import read_object, resolve_by_size
from mecsize.api.type_aliases import GraphLike, Vertex
from mecsize.errors import MecSizeError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.graphs.graph import Graph, graph_is_undirected
from mecsize.graphs.indexing import index_arcs, is_plain_list
from mecsize.io.advice import directed_edges_stay
from mecsize.io.ambiguity import check_options, warn
from mecsize.limits import MAX_VERTICES, check_limit


def as_graph(
    obj: GraphLike,
    format: str | None = None,
    directed: bool | None = None,
    nodes: Iterable[Vertex] | None = None,
) -> Graph:
    """Convert an object, or the file at a path object, to a `Graph`.

    Every function converts its graph in this way. Call `as_graph` yourself to say how ambiguous
    input is to be read, to name the rows of a matrix, or to convert a large graph only once.

    Parameters
    ----------
    obj : GraphLike
        One of the following. Vertices may have any hashable labels, and repeated edges count once.

        - An iterable of pairs, or an array of two columns. A pair is a directed edge, and an
          undirected edge is given in both directions, or as a set of two vertices.
        - A list of strings such as ``"a --> b"``, which are read as the lines of a file.
        - A square adjacency matrix: a list of lists, or one of NumPy, SciPy or torch. Its vertices
          are 0 to n − 1.
        - A pandas or polars frame that holds a labelled matrix or a table of edges.
        - A graph of networkx, causal-learn, pgmpy, pyAgrum, igraph, rustworkx, pywhy-graphs or
          causaldag, or a result of tigramite. An undirected networkx graph and its ``edges`` view
          are always undirected.
        - A `Graph`, or the graph of a `Repair`, a `Core` or an `Entry`.
        - A path object, such as a `pathlib.Path`, to a file that `read` accepts. A plain string is
          not taken for a path.

    format : str, optional
        How to read pairs or a matrix M, which by default is recognised from the content.

        - ``"edges"``: the rows are pairs.
        - ``"matrix"``: ``M[i, j] != 0`` means i → j. This is the default for a 0/1 matrix.
        - ``"pcalg"``: ``M[j, i] != 0`` means i → j, as also in lingam.
        - ``"causal-learn"``: ``M[i, j] == -1`` and ``M[j, i] == 1`` mean i → j.

        For a path, it may be any format of `read`.
    directed : bool, optional
        If False, bare pairs are undirected edges, and if True, directed edges. Edges that the input
        itself marks as directed stay so.
    nodes : iterable of Vertex, optional
        The names of the rows of an unlabelled matrix. For a graph that has names already, it gives
        the order of the vertices, and adds as isolated vertices those that the graph lacks. A name
        in a file is matched by its text, so that ``"1"`` becomes ``1`` if `nodes` has that. A file
        that only numbers its vertices is named by `nodes`, unless `nodes` includes all those
        numbers.

    Returns
    -------
    Graph
        The graph as it was given. It is not checked to be a DAG or a CPDAG.

    Raises
    ------
    AmbiguousInputError
        If `obj` has two equally plausible readings whose classes differ in size.
    NotEssentialError
        If the graph has a loop, or an edge that is neither directed nor undirected.
    ReadError
        If `obj` is a path, and the file cannot be read as one graph.
    LimitError
        If the graph is too large.
    MecSizeError
        If `obj` is not a graph, or an option is invalid.

    Warns
    -----
    MecSizeWarning
        If a less plausible reading, such as the transpose of a 0/1 matrix, gives another class
        size. If it gives the same size, the warning comes from any later function whose result it
        changes. Giving `format` confirms the reading.

    See Also
    --------
    read : Read a graph from a file.

    Examples
    --------
    >>> import mecsize
    >>> graph = mecsize.as_graph([("a", "b"), ("b", "a"), ("b", "c")], nodes="abcd")
    >>> graph.nodes, graph.directed_edges, graph.undirected_edges
    (('a', 'b', 'c', 'd'), [('b', 'c')], [('a', 'b')])
    >>> amat = [[0, 1, 0], [0, 0, 0], [0, 1, 0]]
    >>> mecsize.as_graph(amat, format="pcalg", nodes=["a", "b", "c"]).directed_edges
    [('b', 'a'), ('b', 'c')]
    """
    if format is None and directed is None and nodes is None:
        if type(obj) is Graph:
            return obj
        if is_plain_list(obj):
            return index_arcs(obj)
    is_path = isinstance(obj, os.PathLike)  # the reader of files checks the options itself
    if not is_path:
        check_options(format, ("edges", *CODINGS), directed)
    graph = resolve_by_size(
        read_object(obj, format, directed, None if nodes is None else _vertex_list(nodes))
    )
    if directed is False and not is_path and not graph_is_undirected(graph):
        warn(directed_edges_stay("graph"))
    return graph


def _vertex_list(nodes: Iterable[Hashable]) -> list[Hashable]:
    try:
        vertices = iter(nodes)
    except TypeError:
        raise MecSizeError(f"nodes must be an iterable of vertices, not {nodes!r}") from None
    listed = list(islice(vertices, MAX_VERTICES + 1))
    check_limit("vertices", len(listed), MAX_VERTICES)
    return listed
