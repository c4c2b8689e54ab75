"""Core graphs and their formulas (He and Yu, 2016, arXiv:1610.07921).

A vertex is *dominating* if it is adjacent to all others. The *core* K of a chain component is what
remains without its m dominating vertices, and the component's size is a formula f(K, m).
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from mecsize.api.catalog import Catalog, opener
from mecsize.api.compiled_formula import METHODS, named_formula
from mecsize.api.dag_sets import open_edges
from mecsize.api.inputs import as_undirected, ask
from mecsize.api.violations import answer_or_raise
from mecsize.catalogs.store import Store
from mecsize.counting.class_size import find_terms
from mecsize.counting.cliques.known_edges import count_obeying
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.formulas import closed
from mecsize.formulas.formula import Formula
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.graph import Graph, Pair, check_networkx_labels, origin_of, undirected_part
from mecsize.graphs.split import Split, open_components, split_class
from mecsize.integers import digits

if TYPE_CHECKING:
    import networkx

__all__ = ["METHODS", "Component", "Core", "core", "explain", "formula", "named_formula"]


class Core(NamedTuple):
    """A graph taken apart: its core as a networkx `graph`, and its `dominating` vertices."""

    graph: networkx.Graph[Hashable]
    dominating: tuple[Hashable, ...]


@dataclass(frozen=True)
class Component:
    """A chain component, and how it was counted: its `size` is ``formula(m)``.

    `source` is "closed form", "catalog" or "derived", and `entry` is the catalog's id, or None.

    After `restrict` it is a part that undirected edges still join. If the knowledge directed an
    edge of the chain component that it lay in, `split_from` has the vertices of that. A part with
    known `arrows` inside has no formula, and its source is "known arrows".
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
        """The number of ways to direct the component."""
        return self._size if self.formula is None else self.formula(self.m)

    @cached_property
    def core(self) -> networkx.Graph[Hashable]:
        """The component without its dominating vertices."""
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


def core(graph: Any) -> Core:
    """The core and the dominating vertices of an undirected chordal graph. A pair is an edge.

    >>> found = core([("a", "b"), ("b", "c")])
    >>> sorted(found.graph), found.dominating
    (['a', 'c'], ('b',))

    Raises `NoExtensionError`, which names a chordless cycle, unless the graph is chordal.
    """
    return ask(as_undirected(graph), _core, by=_vertices_and_edges)


def _core(graph: Graph) -> Core:
    neighbours = undirected_part(graph)
    answer_or_raise(graph, neighbours, CliqueTree)
    lists, nodes = neighbours.lists(), graph.nodes
    return Core(_core_graph(lists, nodes), _dominating(lists, nodes))


def _vertices_and_edges(graph: Graph) -> object:
    return set(graph.nodes), open_edges(as_undirected(graph))


def formula(graph: Any, method: str = "auto", *, catalog: Catalog | None = None) -> Formula:
    """f(K, m) for any undirected chordal graph K, connected or not. A pair is an edge.

    `method` is "auto" (the catalog, else "cliques"), "cliques" (the clique-tree method, in
    polynomial time) or "sizegf" (the paper's algorithm, exponential at worst).

    >>> f = formula([("a", "b"), ("b", "c"), ("c", "d")])
    >>> print(f)
    (3m^2 + 7m + 4) m!
    >>> f(2)
    60

    Raises `NoExtensionError`, which names a chordless cycle, unless the graph is chordal.
    """
    return named_formula(graph, method, catalog)[1]


def explain(graph: Any, *, catalog: Catalog | None = None) -> list[Component]:
    """The chain components of a class that have an edge. Its size is the product of theirs.

    >>> [component] = explain([("a", "b"), ("b", "c")])
    >>> component.vertices, component.m, str(component.formula), component.size, component.source
    (('a', 'b', 'c'), 1, '(2m + 1) m!', 3, 'closed form')

    Takes and refuses the same graphs as `size`. After `restrict`, they are the parts that are left.
    """
    return ask(graph, partial(_explain, store=opener(catalog)), by=open_edges)


def _explain(indexed: Graph, store: Callable[[], Store]) -> list[Component]:
    nodes = indexed.nodes
    whole = {v: vertices for vertices, _ in split_by_knowledge(indexed) for v in vertices}

    def components(split: Split) -> list[Component]:
        found = []
        parts = zip(open_components(split), split.components.nontrivial(), strict=True)
        for c, (vertices, neighbours) in parts:
            labels = tuple(nodes[v] for v in vertices)
            part = _tied(split, c, labels) or _free(neighbours, labels, store)
            found.append(replace(part, split_from=whole[labels[0]]) if labels[0] in whole else part)
        return found

    return answer_or_raise(indexed, split_class(indexed), components)


def split_by_knowledge(graph: Graph) -> list[tuple[tuple[Hashable, ...], int]]:
    """Each chain component of a graph's origin in which edges were directed since, and how many."""
    origin = origin_of(graph)
    if origin is None:
        return []
    nodes, left = graph.nodes, undirected_part(graph).lists()
    found = []
    for vertices, before in Components(undirected_part(origin)).nontrivial():
        if directed := (before.total() - sum(len(left[v]) for v in vertices)) // 2:
            found.append((tuple(nodes[v] for v in vertices), directed))
    return found


def _tied(split: Split, c: int, labels: tuple[Hashable, ...]) -> Component | None:
    """Part c, if arrows are known inside it."""
    known = split.known_in(c)
    if known is None:
        return None
    skeleton = split.components.restrict(c, split.skeleton)
    lists = skeleton.lists()
    arrows = tuple((labels[u], labels[v]) for v, tails in enumerate(known.lists()) for u in tails)
    size = count_obeying(skeleton, known)
    dominating = _dominating(lists, labels)
    return Component(labels, dominating, None, "known arrows", None, lists, arrows, _size=size)


def _free(part: Adjacency, labels: tuple[Hashable, ...], store: Callable[[], Store]) -> Component:
    lists = part.lists()
    p, dominating = len(labels), _dominating(lists, labels)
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


def _dominating(lists: list[list[int]], labels: Sequence[Hashable]) -> tuple[Hashable, ...]:
    return tuple(labels[v] for v, adjacent in enumerate(lists) if len(adjacent) == len(lists) - 1)


def _core_graph(lists: list[list[int]], labels: Sequence[Hashable]) -> networkx.Graph[Hashable]:
    import networkx

    check_networkx_labels(labels)
    kept = {v: adjacent for v, adjacent in enumerate(lists) if len(adjacent) < len(lists) - 1}
    graph: networkx.Graph[Hashable] = networkx.Graph()
    graph.add_nodes_from(labels[v] for v in kept)
    graph.add_edges_from((labels[v], labels[u]) for v in kept for u in kept[v] if u in kept)
    return graph
