"""Convert the user's input to a `Graph`, and resolve ambiguous input.

Some input has alternative readings: a matrix may be transposed, and bare pairs may be directed or
undirected. That is reported only if it changes the result of the function that was called.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

from mecsize.api.type_aliases import GraphLike, Vertex
from mecsize.counting.class_size import class_size
from mecsize.errors import MecSizeError, NotEssentialError
from mecsize.graphs.graph import (
    Graph,
    alternatives_of,
    graph_is_undirected,
    may_be_by_mention,
    set_ordered,
    with_alternatives,
)
from mecsize.graphs.indexing import index_arcs, is_plain_list
from mecsize.graphs.split import split_class
from mecsize.io.ambiguity import (
    Reading,
    check_options,
    reordered,
    resolve,
    unresolved,
    warn,
)
from mecsize.io.objects.libraries import Reader, is_library_graph, reader_of
from mecsize.limits import MAX_VERTICES, check_limit
from mecsize.wording import directed_option

T = TypeVar("T")

_FORMATS = ("edges", "matrix", "pcalg", "causal-learn")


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
        - A square adjacency matrix: a list of lists, or one of NumPy, SciPy or torch. Its vertices
          are 0 to n − 1.
        - A pandas or polars frame that holds a labelled matrix or a table of edges.
        - A graph of networkx, causal-learn, pgmpy, pyAgrum, igraph, rustworkx, pywhy-graphs or
          causaldag, or a result of tigramite. An undirected networkx graph and its ``edges`` view
          are always undirected.
        - A `Graph` or a `Repair`.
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
        check_options(format, _FORMATS, directed)
    graph = resolve_by_size(
        read_object(obj, format, directed, None if nodes is None else _vertex_list(nodes))
    )
    if directed is False and not is_path and not graph_is_undirected(graph):
        warn(directed_edges_stay("graph"))
    return graph


def directed_edges_stay(source: str) -> str:
    """The warning for a "graph" or a "file" that has directed edges and is said to have none."""
    option = directed_option(False)
    return f"the {source} has directed edges, which stay: {option} applies only to bare pairs"


def answer_for(
    obj: Any, answer: Callable[[Graph], T], by: Callable[[Graph], object] | None = None
) -> T:
    """Call `answer` on the graph `obj`, and warn if an alternative reading gives another result.

    Results are compared by ``==``. Where that does not work, as for a result that is lazy, random,
    slow or an array, the readings are compared `by` another function, and `answer` is called once.
    """
    if type(obj) is Graph and not alternatives_of(obj):
        return answer(obj)
    if is_plain_list(obj):
        return answer(index_arcs(obj))
    reading = read_unresolved(obj)
    if by is None or not reading.alternatives:
        return resolve(reading, answer, warn)
    with suppress(MecSizeError):  # it is for `answer` to raise, with its own message
        resolve(reading, by, warn)
    return answer(reading.graph)


def read_unresolved(obj: Any) -> Reading:
    """Read `obj` with its alternative readings, once those that must agree in size do."""
    reading = read_object(obj)
    if any(other.options for other in reading.alternatives):
        return unresolved(resolve_by_size(reading))
    return reading


def as_undirected(obj: Any) -> Graph:
    """Convert `obj` where only an undirected graph makes sense, so that a pair is an edge."""
    if type(obj) is Graph and graph_is_undirected(obj):
        return obj
    if is_plain_list(obj):
        return index_arcs(obj, None, True)
    reading = read_object(obj, None, False)
    if isinstance(reading.outcome, Graph) and not graph_is_undirected(reading.outcome):
        u, v = reading.outcome.directed_edges[0]
        message = f"an undirected graph is needed here, but this one has the edge {u} -> {v}"
        raise MecSizeError(message, edge=(u, v))
    return resolve_by_size(reading)


def _vertex_list(nodes: Iterable[Hashable]) -> list[Hashable]:
    try:
        vertices = iter(nodes)
    except TypeError:
        raise MecSizeError(f"nodes must be an iterable of vertices, not {nodes!r}") from None
    listed = list(islice(vertices, MAX_VERTICES + 1))
    check_limit("vertices", len(listed), MAX_VERTICES)
    return listed


@lru_cache(maxsize=128)
def reader_for(kind: Any) -> Reader:
    """The function that reads the objects of a class, path objects included."""
    if issubclass(kind, os.PathLike):
        from mecsize.api.path_objects import read_path

        return read_path
    return reader_of(kind)


def read_object(
    obj: Any,
    format: str | None = None,
    directed: bool | None = None,
    nodes: list[Hashable] | None = None,
) -> Reading:
    """Read `obj`, and leave its alternative readings unresolved."""
    kind: Any = type(obj)
    reading = reader_for(kind)(obj, format, directed, nodes)
    graph = reading.outcome
    if type(graph) is not Graph:
        return reading
    if nodes is not None:
        from mecsize.io.objects.added_nodes import renaming_warnings

        reading = reading._replace(warnings=(*reading.warnings, *renaming_warnings(graph, nodes)))
        return reordered(reading, len(set(nodes)) == len(graph.nodes))
    if is_library_graph(kind) and not may_be_by_mention(graph):
        set_ordered(graph, True)  # it was given its vertices, and not only its edges
    return reading


def resolve_by_size(reading: Reading, size: int | None = None) -> Graph:
    """Resolve ambiguous input by class size, for a graph that any function may get later.

    The graph keeps the alternative readings that drew no warning. A caller that knows the `size` of
    the likeliest reading passes it. A graph that is no class in any reading is returned, to be
    diagnosed.
    """
    graph, compared = reading.outcome, reading.alternatives
    if compared and type(graph) is Graph and (size or split_class(graph)):
        compared = tuple([other for other in compared if not other.same_size])
    if compared:
        issued = _compare_sizes(reading._replace(alternatives=compared), size)
    else:
        issued = reading.warnings
        for message in issued:
            warn(message)
    graph = reading.graph
    if not reading.alternatives:
        return graph
    # Once a graph has been returned, its ambiguity may cause a warning but never an error.
    pending = [other for other in reading.alternatives if not issued or other.message not in issued]
    return with_alternatives(graph, tuple([other.as_warning() for other in pending]))


def _compare_sizes(reading: Reading, size: int | None) -> tuple[str, ...]:
    """Compare the class sizes of the readings, and return the warnings that were issued."""
    issued: list[str] = []

    def answer(graph: Graph) -> int:
        found = size if size and graph is reading.outcome else class_size(graph, None)
        if not found:
            raise NotEssentialError("no class")  # it is never shown, so it need not say why
        return found

    def record(message: str) -> None:
        issued.append(message)
        warn(message)

    with suppress(NotEssentialError):
        resolve(reading, answer, record)
    return tuple(issued)
