"""The indexed graph, on which every algorithm runs.

Vertices are 0..n-1. Two opposite arcs make an undirected edge, whose ends are *neighbours*; a lone
arc is a directed edge from a *parent* to a *child*. All lists are sorted, and hold no repeats or
loops.

An MPDAG has an *origin*: the graph to which `restrict` applied the background knowledge, or its
CPDAG if it was read from a file. It stands for exactly its own consistent extensions, even if it is
a DAG, and has a directed edge wherever they all agree.

A graph that `as_graph` or `read` made from ambiguous input keeps the *alternative* readings of
which the user has not been warned. A later function warns if one of them changes its result.
Likewise the graph of a `Repair` remembers that repair, which may have found other classes too.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import cython

from mecsize.errors import MecSizeError, MecSizeWarning, NoExtensionError
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.coded_matrices import coded_matrix, frame_maker
from mecsize.graphs.marked import ARCS, MarkedGraph, found_in
from mecsize.graphs.matrix import ArcMatrix
from mecsize.graphs.memory import Memory
from mecsize.limits import MAX_ARCS
from mecsize.wording import counted

if TYPE_CHECKING:
    import networkx

Pair = tuple[Hashable, Hashable]
Bundle = dict[str, str]  # what a notebook may show, by MIME type

NOTEBOOK_VIEWS: list[Callable[[Any], Bundle]] = []
"""The layers above, which know how to draw, add to this."""

# Within these, a matrix of bits sorts the arcs faster than two counting sorts do.
_MATRIX_VERTICES = cython.declare(cython.int, 8192)
_MATRIX_CELLS_PER_ARC = cython.declare(cython.int, 100)


@cython.no_gc
@cython.cclass
class Arcs(Memory):
    """A growing list of arcs between vertex indices."""

    def __init__(self, capacity: cython.int) -> None:
        self.count = 0
        self.capacity = capacity
        self.tails = self.ints(capacity)
        self.heads = self.ints(capacity)
        self.store: Memory | None = None

    def add(self, tail: cython.int, head: cython.int) -> cython.int:
        i: cython.int
        if self.count == self.capacity:
            # Input is rejected just past the limit, so there is no point in growing beyond.
            larger = Arcs(max(min(self.count * 3 // 2 + 64, MAX_ARCS + 2), self.count + 1))
            for i in range(self.count):
                larger.tails[i], larger.heads[i] = self.tails[i], self.heads[i]
            self.capacity, self.tails, self.heads = larger.capacity, larger.tails, larger.heads
            self.store = larger  # and the list that held the arrays until now goes
        self.tails[self.count] = tail
        self.heads[self.count] = head
        self.count += 1
        return 0


class Graph:
    """An immutable, partially directed graph, such as a DAG, a CPDAG or an MPDAG.

    `as_graph`, `read` and `restrict` return one, and every function accepts one. It is not
    constructed directly. Convert a large graph once if you pass it to several functions. A small
    one shows the picture of its class in a notebook.

    See Also
    --------
    as_graph : Convert an object to a `Graph`.
    write : Save a graph to a file.

    Notes
    -----
    As in networkx, ``len(graph)``, ``iter(graph)`` and ``v in graph`` refer to the vertices. Unlike
    there, a graph without vertices is still true.

    Two graphs are equal if they have the same vertices and edges, in any order, and stand for the
    same DAGs. A DAG stands for its whole Markov equivalence class, so it differs from an MPDAG with
    the same edges that stands for that DAG alone. Graphs can be hashed and pickled.

    Examples
    --------
    >>> import mecsize
    >>> graph = mecsize.as_graph([("a", "b"), ("b", "a"), ("b", "c")])
    >>> graph.directed_edges, graph.undirected_edges
    ([('b', 'c')], [('a', 'b')])
    >>> len(graph), list(graph), "c" in graph
    (3, ['a', 'b', 'c'], True)
    >>> graph == mecsize.as_graph([("b", "c"), ("b", "a"), ("a", "b")])
    True
    """

    def __init__(self, labels: Sequence[Hashable], arcs: Arcs) -> None:
        self.n = len(labels)
        self.labels = labels
        self.origin: Graph | None = None
        self.alternatives: Any = None
        self.repair: Any = None
        self.ordered = False
        self.label_set: frozenset[Hashable] | None = None  # made by the first `in`
        self.neighbours: Adjacency
        self.children: Adjacency
        self.parents: Adjacency
        _check_arcs(arcs, self.n, labels)
        if self.n <= _MATRIX_VERTICES and self.n * self.n // _MATRIX_CELLS_PER_ARC <= arcs.count:
            _sort_by_matrix(self, arcs)
        else:
            _sort_by_counting(self, arcs)

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The labels of the vertices, as a tuple."""
        return tuple(self.labels)

    @property
    def directed_edges(self) -> list[Pair]:
        """The directed edges, as a list of pairs (parent, child)."""
        return _pairs(self.children, self.nodes, False)

    @property
    def undirected_edges(self) -> list[Pair]:
        """The undirected edges, as a list with one pair for each."""
        return _pairs(self.neighbours, self.nodes, True)

    @property
    def arrows(self) -> list[Pair]:
        """Another name for `directed_edges`."""
        return self.directed_edges

    @property
    def edges(self) -> list[Pair]:
        """Another name for `undirected_edges`. It is empty for a DAG."""
        return self.undirected_edges

    def to_networkx(self) -> networkx.DiGraph[Hashable]:
        """Convert the graph to networkx.

        Returns
        -------
        networkx.DiGraph
            A new graph with the same vertices, in which an undirected edge is two opposite arcs.

        Raises
        ------
        MecSizeError
            If a vertex is None, which networkx does not allow.

        Warns
        -----
        MecSizeWarning
            If the graph is an MPDAG that stands for only some DAGs of its class, which the result
            cannot record. ``restrict(result, extensions=True)`` gives the same DAGs again.

        Examples
        --------
        >>> from mecsize import as_graph
        >>> list(as_graph([("a", "b")], directed=False).to_networkx().edges)
        [('a', 'b'), ('b', 'a')]
        """
        import networkx

        check_networkx_labels(self.labels)
        _warn_of_mpdag(self, "a networkx graph")
        result: networkx.DiGraph[Hashable] = networkx.DiGraph()
        result.add_nodes_from(self.labels)
        result.add_edges_from(_all_arcs(self))
        return result

    def to_numpy(self, format: Any = "matrix") -> Any:
        """Convert the graph to an adjacency matrix, with rows and columns in the order of `nodes`.

        Parameters
        ----------
        format : {"matrix", "pcalg", "causal-learn"}, default "matrix"
            How the edges are coded, as for `as_graph`, which reads the matrix back if it is given
            the same format. By default ``M[i, j] == 1`` means i → j, and an undirected edge has 1
            in both cells.

        Returns
        -------
        numpy.ndarray
            A new square array of integers.

        Raises
        ------
        MecSizeError
            If `format` is none of these.
        LimitError
            If the matrix would not fit in memory.
        ImportError
            If NumPy is not installed.

        Warns
        -----
        MecSizeWarning
            If the graph is an MPDAG that stands for only some DAGs of its class, as in
            `to_networkx`.

        Examples
        --------
        >>> from mecsize import as_graph
        >>> graph = as_graph([("a", "b"), ("b", "c"), ("c", "b")])
        >>> graph.to_numpy().tolist()
        [[0, 1, 0], [0, 0, 1], [0, 1, 0]]
        >>> graph.to_numpy("causal-learn").tolist()
        [[0, -1, 0], [1, 0, -1], [0, -1, 0]]
        """
        matrix = _as_matrix(self, format)
        _warn_of_mpdag(self, "a matrix")
        return matrix

    def to_pandas(self, format: Any = "matrix") -> Any:
        """Convert the graph to an adjacency matrix whose rows and columns are labelled by `nodes`.

        Parameters
        ----------
        format : {"matrix", "pcalg", "causal-learn"}, default "matrix"
            How the edges are coded, as for `to_numpy`.

        Returns
        -------
        pandas.DataFrame
            A new square frame of integers.

        Raises
        ------
        MecSizeError
            If `format` is none of these.
        LimitError
            If the matrix would not fit in memory.
        ImportError
            If pandas is not installed.

        Warns
        -----
        MecSizeWarning
            If the graph is an MPDAG that stands for only some DAGs of its class, as in
            `to_networkx`.

        Examples
        --------
        >>> from mecsize import as_graph
        >>> as_graph([("a", "b")]).to_pandas()
           a  b
        a  0  1
        b  0  0
        """
        return frame_maker(self.nodes)(self.to_numpy(format))

    def __len__(self) -> int:
        return self.n

    def __bool__(self) -> bool:
        return True  # even with no vertices, as programs that test ``if graph:`` expect

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.labels)

    def __contains__(self, vertex: object) -> bool:
        if self.label_set is None:
            self.label_set = frozenset(self.labels)
        try:
            return vertex in self.label_set
        except TypeError:  # what cannot be hashed is no vertex
            return False

    def __eq__(self, other: object) -> bool:
        from mecsize.graphs.mpdag import is_proper_mpdag

        if not isinstance(other, Graph):
            return NotImplemented
        if edge_counts(self) != edge_counts(other) or _as_sets(self) != _as_sets(other):
            return False
        return is_proper_mpdag(self) == is_proper_mpdag(other)

    def __hash__(self) -> int:
        return hash(_as_sets(self))

    def __repr__(self) -> str:
        directed, undirected = edge_counts(self)
        kind = "" if self.origin is None else ", an MPDAG"
        vertices = counted(self.n, "vertex", "vertices")
        edges = f"{directed:,} directed and {counted(undirected, 'undirected edge')}"
        return f"<mecsize.Graph: {vertices}, {edges}{kind}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Bundle:
        return {kind: data for show in NOTEBOOK_VIEWS for kind, data in show(self).items()}

    def __reduce__(self) -> tuple[Any, ...]:
        places = tuple(range(self.n))
        arcs = _pairs(self.children, places, False) + _pairs(self.neighbours, places, False)
        return restore_graph, (self.nodes, arcs, self.origin, self.ordered)


@cython.cfunc
def _warn_of_mpdag(graph: Graph, container: str) -> cython.int:
    from mecsize.graphs.mpdag import is_proper_mpdag, loss_warning

    if is_proper_mpdag(graph):
        # A compiled method has no frame of its own, so the first level is the caller's line.
        warnings.warn(loss_warning(graph, container), MecSizeWarning, stacklevel=1)
    return 0


@cython.cfunc
def _as_matrix(graph: Graph, format: Any) -> Any:
    places = tuple(range(graph.n))
    directed = _pairs(graph.children, places, False)
    return coded_matrix(graph.n, directed, _pairs(graph.neighbours, places, True), format)


def restore_graph(
    labels: Sequence[Hashable],
    pairs: list[tuple[int, int]],
    origin: Graph | None,
    ordered: bool = False,
) -> Graph:
    """A graph from its pickle, which names this function."""
    arcs = Arcs(len(pairs))
    for tail, head in pairs:
        arcs.add(tail, head)
    graph = Graph(labels, arcs)
    graph.origin, graph.ordered = origin, ordered
    return graph


def with_origin(closed: Graph, origin: Graph) -> Graph:
    """A graph that stands for the extensions of `closed`, which is closed under Meek's rules."""
    graph = _twin(closed)
    graph.origin = origin
    return graph


def with_alternatives(graph: Graph, alternatives: tuple[Any, ...]) -> Graph:
    """The same graph with these alternative readings in place of its own."""
    result = _twin(graph)
    result.origin, result.alternatives, result.repair = graph.origin, alternatives, graph.repair
    return result


def alternatives_of(graph: Graph) -> tuple[Any, ...]:
    return graph.alternatives or ()


def set_ordered(graph: Graph, ordered: cython.bint) -> Graph:
    """Record on a graph that was just made whether it has its source's order of vertices."""
    graph.ordered = ordered
    return graph


def is_ordered(graph: Graph) -> bool:
    """Whether `nodes` has an order that its source gave, and not just that of their mention."""
    return graph.ordered or graph.nodes in [tuple(range(i, graph.n + i)) for i in (0, 1)]


def may_be_by_mention(graph: Graph) -> bool:
    """Whether some list of the edges names the vertices in their order, isolated ones aside.

    Then each is joined to an earlier one, or comes in together with the next.
    """
    v: cython.int
    for v in range(graph.n):
        first = _first(graph.neighbours, v, graph.n)
        first = _first(graph.children, v, _first(graph.parents, v, first))
        if v + 1 < first < graph.n:
            return False
    return True


@cython.cfunc
def _first(lists: Adjacency, v: cython.int, bound: cython.int) -> cython.int:
    return min(lists.items[lists.start[v]], bound) if lists.count(v) else bound


def lists_own_order(graph: Graph) -> bool:
    """Whether the order of a matrix, or of a file's list of vertices, is to be believed.

    Libraries write both from graphs whose order came from mention, and which are seldom sorted.
    """
    if not may_be_by_mention(graph):
        return True
    return _rises(graph.labels, False) or _rises(graph.labels, True)


@cython.cfunc
def _rises(labels: Any, by_length: cython.bint) -> cython.bint:
    """Whether the labels are sorted as words are or, `by_length` first, as X9 and X10 are."""
    previous: str = ""
    for label in labels:
        text: str = label if type(label) is str else "".join(str(label))  # of no subclass
        longer: cython.Py_ssize_t = len(text) - len(previous) if by_length else 0
        if longer < 0 or (longer == 0 and text < previous):
            return False
        if by_length and not (text and text[len(text) - 1].isdigit()):
            return False
        previous = text
    return True


def relabelled(graph: Graph, labels: Sequence[Hashable]) -> Graph:
    """The same graph with other `labels`, one for each vertex."""
    result = _twin(graph)
    result.labels = labels
    result.origin = None if graph.origin is None else relabelled(graph.origin, labels)
    return result


def transposed(graph: Graph) -> Graph:
    """The graph with each directed edge reversed."""
    result = _twin(graph)
    result.children, result.parents = graph.parents, graph.children
    return result


@cython.cfunc
def _twin(graph: Graph) -> Graph:
    twin: Graph = Graph.__new__(Graph)
    twin.n, twin.labels, twin.neighbours = graph.n, graph.labels, graph.neighbours
    twin.children, twin.parents = graph.children, graph.parents
    twin.ordered = graph.ordered
    return twin


def repair_of(graph: Graph) -> Any:
    return graph.repair


def set_repair(graph: Graph, repair: Any) -> None:
    graph.repair = repair


def origin_of(graph: Graph) -> Graph | None:
    return graph.origin


@cython.cfunc
def _check_arcs(arcs: Arcs, n: cython.uint, labels: Sequence[Hashable]) -> cython.int:
    i: cython.int
    stray: cython.bint = False
    loop: cython.bint = False
    for i in range(arcs.count):
        stray |= cython.cast(cython.uint, arcs.tails[i]) >= n
        stray |= cython.cast(cython.uint, arcs.heads[i]) >= n
        loop |= arcs.tails[i] == arcs.heads[i]
    if stray:
        raise IndexError("an arc ends outside the graph")
    for i in range(arcs.count if loop else 0):
        if arcs.tails[i] == arcs.heads[i]:
            raise _loop_error(arcs, labels, labels[arcs.tails[i]])
    return 0


@cython.cfunc
def _loop_error(arcs: Arcs, labels: Sequence[Hashable], label: Hashable) -> Exception:
    i: cython.int
    ends: list[Hashable] = []
    for i in range(arcs.count):
        ends += labels[arcs.tails[i]], labels[arcs.heads[i]]
    message = f"{label} has a loop, an edge to itself, which no DAG has: remove it"
    error = NoExtensionError(message, vertices=[label], shape="loop")
    return found_in(MarkedGraph(labels, {ARCS: ends}), error)


@cython.cfunc
def _sort_by_matrix(graph: Graph, arcs: Arcs) -> cython.int:
    matrix: ArcMatrix = ArcMatrix.__new__(ArcMatrix)
    matrix.fill(graph.n, arcs.count, arcs.tails, arcs.heads)
    graph.neighbours = matrix.lists(matrix.outgoing, matrix.incoming, True)
    if matrix.is_symmetric():
        graph.children = graph.parents = Adjacency.empty(graph.n, 0)
    else:
        graph.children = matrix.lists(matrix.outgoing, matrix.incoming, False)
        graph.parents = matrix.lists(matrix.incoming, matrix.outgoing, False)
    return 0


@cython.cfunc
def _sort_by_counting(graph: Graph, arcs: Arcs) -> cython.int:
    v: cython.int
    incoming = Adjacency.empty(graph.n, arcs.count)
    incoming.group(arcs.count, arcs.heads, arcs.tails)
    neighbours = graph.neighbours = incoming.transposed(graph.n)
    children = graph.children = Adjacency.empty(graph.n, arcs.count)

    # `neighbours` has every arc so far: drop the repeats, and move the lone arcs to `children`.
    points_at = incoming.filled(graph.n, -1)
    begin: cython.int = 0
    edges: cython.int = 0
    directed: cython.int = 0
    for v in range(graph.n):
        for u in incoming.items[incoming.start[v] : incoming.start[v + 1]]:
            points_at[u] = v
        end: cython.int = neighbours.start[v + 1]
        previous: cython.int = -1
        for u in neighbours.items[begin:end]:
            if u == previous:
                continue
            previous = u
            if points_at[u] == v:
                neighbours.items[edges] = u
                edges += 1
            else:
                children.items[directed] = u
                directed += 1
        begin = end
        neighbours.start[v + 1], children.start[v + 1] = edges, directed
    graph.parents = children.transposed(graph.n)
    return 0


@cython.cfunc
def _pairs(lists: Adjacency, labels: tuple[Hashable, ...], rising: cython.bint) -> list[Pair]:
    return [
        (labels[v], labels[u])
        for v in range(lists.n)
        for u in lists.items[lists.start[v] : lists.start[v + 1]]
        if v < u or not rising
    ]


@cython.cfunc
def _all_arcs(graph: Graph) -> list[Pair]:
    return graph.directed_edges + _pairs(graph.neighbours, graph.nodes, False)


@cython.cfunc
def _as_sets(graph: Graph) -> object:
    return frozenset(graph.labels), frozenset(_all_arcs(graph))


def check_networkx_labels(labels: Sequence[Hashable]) -> None:
    if any(label is None for label in labels):
        raise MecSizeError("the result is a networkx graph, which cannot hold the vertex None")


def graph_is_undirected(graph: Graph) -> bool:
    return graph.children.total() == 0


def has_undirected_edges(graph: Graph) -> bool:
    return graph.neighbours.total() > 0


def edge_counts(graph: Graph) -> tuple[int, int]:
    """The numbers of directed and of undirected edges."""
    return graph.children.total(), graph.neighbours.total() // 2


def is_one_way(graph: Graph) -> bool:
    """Whether all edges are directed, and no vertex is both a tail and a head."""
    v: cython.int
    both: cython.bint = graph.neighbours.total() > 0
    for v in range(graph.n):
        both |= graph.parents.count(v) > 0 and graph.children.count(v) > 0
    return not both


def undirected_part(graph: Graph) -> Adjacency:
    return graph.neighbours
