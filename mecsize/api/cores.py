"""Core graphs and their formulas (He and Yu, 2016, arXiv:1610.07921).

A vertex is *dominating* if it is adjacent to all others. The *core* K of a chain component is what
remains without its m dominating vertices, and the component's size is a formula f(K, m).
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from mecsize.api.catalog import Catalog, opener
from mecsize.api.support.compiled_formula import named_formula
from mecsize.api.support.dag_sets import reversible_edges
from mecsize.api.support.field_docs import with_field_docs
from mecsize.api.support.readings import answer_for, as_undirected
from mecsize.api.support.violations import answer_for_class, answer_or_raise
from mecsize.api.type_aliases import GraphLike
from mecsize.catalogs.store import Store
from mecsize.counting.class_size import find_terms
from mecsize.counting.cliques.known_edges import count_obeying
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.formulas import closed
from mecsize.formulas.formula import Formula
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.graph import Graph, Pair, check_networkx_labels, origin_of, undirected_part
from mecsize.graphs.split import Split, open_components
from mecsize.integers import digits

if TYPE_CHECKING:
    import networkx


@with_field_docs
class Core(NamedTuple):
    """An undirected graph split into its core and its dominating vertices, as `core` returns it.

    Attributes
    ----------
    graph : networkx.Graph
        The core: the graph without its dominating vertices.
    dominating : tuple
        The vertices that are adjacent to all others.

    Examples
    --------
    >>> import mecsize
    >>> graph, dominating = mecsize.core([("a", "b"), ("b", "c")])
    >>> sorted(graph), dominating
    (['a', 'c'], ('b',))
    """

    graph: networkx.Graph[Hashable]
    dominating: tuple[Hashable, ...]


@dataclass(frozen=True)
class Component:
    """A chain component of a CPDAG or an MPDAG and how it was counted, as `explain` returns it.

    A chain component is a set of vertices that undirected edges connect. Each is directed
    independently of the others. It shows its formula in a notebook.

    Attributes
    ----------
    vertices : tuple
        The vertices of the component.
    dominating : tuple
        Those that are adjacent to all others of the component.
    formula : Formula or None
        f(K, m) for the core K, so that ``size == formula(m)``. It is None if the component has
        directed edges inside, which happens only in an MPDAG.
    source : str
        ``"closed form"`` for a tree or a complete graph, ``"catalog"`` for a formula that was
        looked up, ``"derived"`` for any other formula, and ``"known arrows"`` where there is no
        formula.
    entry : str or None
        The id of the catalog's `Entry`, if the source is ``"catalog"``.
    arrows : tuple of tuple
        The directed edges between vertices of the component, as pairs (parent, child).
    split_from : tuple or None
        The vertices of the CPDAG's chain component that this one is a part of, if background
        knowledge directed an edge of that.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> [component] = mecsize.explain([("a", "b"), ("b", "c")])
    >>> component.vertices, component.dominating, sorted(component.core)
    (('a', 'b', 'c'), ('b',), ['a', 'c'])
    >>> str(component.formula), component.m, component.size, component.source
    ('(2m + 1) m!', 1, 3, 'closed form')
    """

    vertices: tuple[Hashable, ...]
    dominating: tuple[Hashable, ...]
    formula: Formula | None
    source: str
    entry: str | None
    _lists: list[list[int]] = field(repr=False, compare=False)
    # Earlier pickles lack these fields, and find their defaults in the class.
    arrows: tuple[Pair, ...] = ()
    split_from: tuple[Hashable, ...] | None = None
    _size: int = 0  # where there is no formula

    @property
    def m(self) -> int:
        """The number of dominating vertices."""
        return len(self.dominating)

    @cached_property
    def size(self) -> int:
        """The number of ways to direct the component, which is its factor in the class's size."""
        return self._size if self.formula is None else self.formula(self.m)

    @cached_property
    def core(self) -> networkx.Graph[Hashable]:
        """The component without its dominating vertices, as an undirected networkx graph."""
        return _core_graph(self._lists, self.vertices)

    def __repr__(self) -> str:
        return (
            f"<Component: {len(self.vertices)} vertices, m={self.m}, size={digits(self.size)}, "
            f"source={self.source!r}>"
        )

    def _repr_html_(self) -> str:
        from mecsize.drawing.component_view import as_html

        return as_html(self)

    def _repr_latex_(self) -> str | None:
        from mecsize.drawing.component_view import as_latex

        return as_latex(self)


def core(graph: GraphLike) -> Core:
    """Split an undirected chordal graph into its core and its dominating vertices.

    A vertex is dominating if it is adjacent to all others. The core K is what remains without the m
    dominating vertices, and the size of the graph's class is f(K, m).

    Parameters
    ----------
    graph : GraphLike
        An undirected chordal graph, in any form that `as_graph` accepts. Here each pair is an
        undirected edge. Pairs cannot show an isolated vertex: for that use a networkx graph, or
        ``as_graph(pairs, directed=False, nodes=...)``.

    Returns
    -------
    Core
        The core as a networkx ``graph``, and the ``dominating`` vertices.

    Raises
    ------
    NoExtensionError
        If the graph is not chordal. The error names a chordless cycle.
    MecSizeError
        If the graph has a directed edge, or `as_graph` rejects it.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    formula : Derive f(K, m).

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> found = mecsize.core([("a", "b"), ("b", "c")])
    >>> sorted(found.graph), found.dominating
    (['a', 'c'], ('b',))
    """
    return answer_for(as_undirected(graph), _core, by=_vertices_and_edges)


def _core(graph: Graph) -> Core:
    neighbours = undirected_part(graph)
    answer_or_raise(graph, neighbours, CliqueTree)
    lists, nodes = neighbours.lists(), graph.nodes
    return Core(_core_graph(lists, nodes), dominating_vertices(lists, nodes))


def _vertices_and_edges(graph: Graph) -> object:
    return set(graph.nodes), reversible_edges(as_undirected(graph))


def formula(graph: GraphLike, method: str = "auto", *, catalog: Catalog | None = None) -> Formula:
    """Derive the size formula f(K, m) of an undirected chordal graph K.

    f(K, m) is the number of DAGs in the class of K with m dominating vertices added, each adjacent
    to all other vertices. K need not be connected. So m counts *added* vertices, and the size of
    the graph itself is f(0). If it has dominating vertices of its own, ``formula(core(graph))``
    gives the formula of He and Yu, in which m counts those.

    Parameters
    ----------
    graph : GraphLike
        An undirected chordal graph, in any form that `as_graph` accepts. Here each pair is an
        undirected edge. Pairs cannot show an isolated vertex: for that use a networkx graph, or
        ``as_graph(pairs, directed=False, nodes=...)``.
    method : {"auto", "cliques", "sizegf"}, default "auto"
        ``"cliques"`` is the clique-tree method, which takes polynomial time. ``"sizegf"`` is SizeF
        and SizeGF of He and Yu, which take exponential time at worst. ``"auto"`` looks the core up
        in the catalog, and otherwise uses ``"cliques"``. All give the same formula.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.

    Returns
    -------
    Formula
        The formula, which can be called on m, printed, or converted to sympy.

    Raises
    ------
    NoExtensionError
        If the graph is not chordal. The error names a chordless cycle.
    MecSizeError
        If the graph has a directed edge, or `as_graph` rejects it, or another argument is invalid.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    family : Derive a formula in several parameters.
    explain : Get the formula of each chain component of a CPDAG.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> f = mecsize.formula([("a", "b"), ("b", "c"), ("c", "d")])
    >>> print(f)
    (3m^2 + 7m + 4) m!
    >>> f(2)
    60
    """
    return named_formula(graph, method, opener(catalog))[1]


def explain(graph: GraphLike, *, catalog: Catalog | None = None) -> list[Component]:
    """Break the size of a class into its chain components, each with its core and formula.

    A chain component is a set of vertices that the undirected edges of the CPDAG or MPDAG connect.
    The size of the class is the product of the components' sizes.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG, a DAG, which stands for its whole class, or an MPDAG from `restrict`. It may be
        anything that `as_graph` accepts. Pairs are directed edges, and an undirected edge is given
        in both directions.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.

    Returns
    -------
    list of Component
        Each chain component that has an edge. The list is empty for a class of one DAG.

    Raises
    ------
    NotEssentialError
        If `graph` is not a DAG, a CPDAG or such an MPDAG. The error names the offending vertices.
    LimitError
        If an MPDAG is too hard for `count_extensions`.
    MecSizeError
        If an argument is invalid, or `as_graph` rejects the graph.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result.

    See Also
    --------
    size : Get only the product.
    draw : Show the components in a picture.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> for component in mecsize.explain([("a", "b"), ("b", "c"), ("x", "y")]):
    ...     print(component.vertices, component.formula, component.m, component.size)
    ('a', 'b', 'c') (2m + 1) m! 1 3
    ('x', 'y') m! 2 2
    """
    return answer_for(graph, partial(_explain, store=opener(catalog)), by=reversible_edges)


def _explain(indexed: Graph, store: Callable[[], Store]) -> list[Component]:
    nodes = indexed.nodes
    whole = {v: vertices for vertices, _ in split_by_knowledge(indexed) for v in vertices}

    def components(split: Split) -> list[Component]:
        found = []
        parts = zip(open_components(split), split.components.nontrivial(), strict=True)
        for c, (vertices, neighbours) in parts:
            labels = tuple(nodes[v] for v in vertices)
            part = _with_directed_edges(split, c, labels) or _with_formula(
                neighbours, labels, store
            )
            found.append(replace(part, split_from=whole[labels[0]]) if labels[0] in whole else part)
        return found

    return answer_for_class(indexed, components)


def split_by_knowledge(graph: Graph) -> list[tuple[tuple[Hashable, ...], int]]:
    """The chain components in which background knowledge directed edges, and how many in each."""
    origin = origin_of(graph)
    if origin is None:
        return []
    nodes, left = graph.nodes, undirected_part(graph).lists()
    found = []
    for vertices, before in Components(undirected_part(origin)).nontrivial():
        if directed := (before.total() - sum(len(left[v]) for v in vertices)) // 2:
            found.append((tuple(nodes[v] for v in vertices), directed))
    return found


def _with_directed_edges(split: Split, c: int, labels: tuple[Hashable, ...]) -> Component | None:
    """Component c of an MPDAG, or None unless it has directed edges inside."""
    known = split.known_in(c)
    if known is None:
        return None
    skeleton = split.components.restrict(c, split.skeleton)
    lists = skeleton.lists()
    edges = tuple((labels[u], labels[v]) for v, tails in enumerate(known.lists()) for u in tails)
    size = count_obeying(skeleton, known)
    dominating = dominating_vertices(lists, labels)
    return Component(labels, dominating, None, "known arrows", None, lists, edges, _size=size)


def _with_formula(
    part: Adjacency, labels: tuple[Hashable, ...], store: Callable[[], Store]
) -> Component:
    lists = part.lists()
    p, dominating = len(labels), dominating_vertices(lists, labels)
    entry, source = None, "closed form"
    if len(dominating) == p:
        terms = closed.with_dominating(closed.null(), p)
    elif part.total() == 2 * (p - 1):
        terms = closed.tree(p)
    else:
        entry, terms = find_terms(part, False, store)
        source = "derived" if entry is None else "catalog"
    of_core = Formula(closed.with_dominating(terms, -len(dominating)))
    return Component(labels, dominating, of_core, source, entry, lists)


def dominating_vertices(lists: list[list[int]], labels: Sequence[Hashable]) -> tuple[Hashable, ...]:
    return tuple(labels[v] for v, adjacent in enumerate(lists) if len(adjacent) == len(lists) - 1)


def _core_graph(lists: list[list[int]], labels: Sequence[Hashable]) -> networkx.Graph[Hashable]:
    import networkx

    check_networkx_labels(labels)
    kept = {v: adjacent for v, adjacent in enumerate(lists) if len(adjacent) < len(lists) - 1}
    graph: networkx.Graph[Hashable] = networkx.Graph()
    graph.add_nodes_from(labels[v] for v in kept)
    graph.add_edges_from((labels[v], labels[u]) for v in kept for u in kept[v] if u in kept)
    return graph
