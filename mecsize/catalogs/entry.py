"""One core of a catalog, with its formula."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from mecsize.formulas.formula import Formula
from mecsize.graphs import graph6 as notation

if TYPE_CHECKING:
    import networkx as nx


def entry_id(missing: int, position: int) -> str:
    """The id of a level's `position`-th core, counted from 1. No tool misreads it as a number."""
    return f"k{missing}-{position}"


@dataclass(frozen=True)
class Entry:
    """One core K of a `Catalog`, with its size formula f(K, m).

    A core is an undirected chordal graph in which no vertex is adjacent to all others. Entries come
    from indexing a catalog or iterating over it. They are immutable and hashable.

    Attributes
    ----------
    id : str
        A name such as ``"k5-3"``, for the third core with 5 missing edges. It means the same core,
        with the same vertex numbers, in every catalog and every release.
    missing : int
        The number of missing edges, which are the pairs of vertices that are not adjacent.
    graph6 : str
        The core in nauty's graph6 notation.
    formula : Formula
        The size of the class of the core with m dominating vertices added.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> entry = mecsize.Catalog.default()["k3-3"]
    >>> entry.missing, entry.graph6, list(entry.graph.edges), entry.formula(2)
    (3, 'CL', [(0, 3), (1, 2), (2, 3)], 60)
    """

    id: str
    missing: int
    graph6: str
    formula: Formula

    @property
    def graph(self) -> nx.Graph[int]:
        """The core as a new networkx graph on the vertices 0..p-1, isolated ones included."""
        import networkx as nx

        p, edges = notation.decode(self.graph6)
        graph: nx.Graph[int] = nx.empty_graph(p)
        graph.add_edges_from(edges)
        return graph

    def __repr__(self) -> str:
        return f"Entry{(self.id, self.missing, self.graph6, self.formula)!r}"
