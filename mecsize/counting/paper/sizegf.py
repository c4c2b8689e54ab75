"""Size, SizeF and SizeGF (section 3.3): the size formula by recursion on neighbourhoods.

For an undirected chordal graph K, section 3.2 splits the DAGs of K^{m+} by their root:

    f(K, m) = m·f(K, m−1) + m!·g(K, m),
    m!·g(K, m) = Σ over v of f(K_{N_v}, m) · Size(K^(v)) / Size(K_{N_v}).

The recursion is as deep as the largest clique, which Python's stack may not be. So SizeF and SizeGF
are generators, in which ``(yield H)`` stands for the call SizeF(H), which `_Recursion.run` makes.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence

from mecsize.counting.paper.chaincom import chain_com
from mecsize.counting.paper.subgraphs import Subgraph, Subgraphs, Vertices
from mecsize.formulas import closed
from mecsize.formulas.sums import Terms, evaluate
from mecsize.graphs.canonical import certificate, has_nauty
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.graphs.indexing import index_arcs
from mecsize.integers import product

_Steps = Generator[Vertices, Terms, Terms]

# nauty is slow on large symmetric graphs, and large subgraphs are seldom isomorphic.
_SMALL = 32


def size(graph: Graph | Sequence[Iterable[int]]) -> int:
    """Size: the number of DAGs in the class of a CPDAG, or of its undirected part.

    >>> size([[1], [0, 2], [1], [4], [3]])  # a path of three beside an edge
    6
    """
    recursion = _Recursion(graph, {})
    sizes = []
    for C in recursion.induced(recursion.whole).components(2):
        K = recursion.induced(C).core()
        sizes.append(evaluate(recursion.run(K), len(C) - len(K)))
    return product(sizes)


def size_f(
    graph: Graph | Sequence[Iterable[int]], known: dict[bytes, Terms] | None = None
) -> Terms:
    """SizeF: f(K, m) for an undirected chordal graph K, or for its adjacency lists.

    Calls that share `known` reuse each other's formulas of small cores.

    >>> size_f([[1], [0, 2], [1, 3], [2]])  # the path on four vertices
    {1: -2, 2: 3}
    """
    recursion = _Recursion(graph, {} if known is None else known)
    return {j: a for j, a in sorted(recursion.run(recursion.whole).items()) if a}


class _Recursion:
    """SizeF on the subgraphs of one graph, memoised by vertex set and by canonical form."""

    def __init__(self, graph: Graph | Sequence[Iterable[int]], known: dict[bytes, Terms]) -> None:
        if not isinstance(graph, Graph):
            edges = [(v, u) for v, adjacent in enumerate(graph) for u in adjacent]
            graph = index_arcs(edges, range(len(graph)), undirected=True)
        neighbours = undirected_part(graph)
        self.whole = tuple(range(neighbours.n))
        self.induced = Subgraphs(neighbours).induced
        self.by_vertices: dict[Vertices, Terms] = {(): closed.null()}
        self.by_form = known

    def run(self, K: Vertices) -> Terms:
        stack = [(K, self.size_f(self.induced(K)))]
        answer = None
        while stack:
            H, steps = stack[-1]
            try:
                callee = next(steps) if answer is None else steps.send(answer)
            except StopIteration as finished:
                answer = self.by_vertices[H] = finished.value
                stack.pop()
            else:
                answer = self.by_vertices.get(callee)
                if answer is None:
                    stack.append((callee, self.size_f(self.induced(callee))))
        return self.by_vertices[K]

    def size_f(self, K: Subgraph) -> _Steps:
        """SizeF(K): a closed form, else a smaller graph's formula, else SizeGF(K)."""
        p = K.p
        if p == 0:
            return closed.null()
        # The number of edges tells a tree or a tree-plus only in a connected graph.
        if p - 1 <= K.edges <= p and len(K.components()) == 1:
            return closed.tree(p) if K.edges < p else closed.tree_plus(p)
        if 2 * K.edges == p and not K.without_degree(1):
            return closed.isolated_edges(p)

        if len(rest := K.core()) < p:
            return closed.with_dominating((yield rest), p - len(rest))
        if len(rest := K.without_degree(0)) < p:
            return closed.with_isolated((yield rest), p - len(rest))

        if p > _SMALL or not has_nauty():
            return (yield from self.size_gf(K))
        form = certificate(K.complement())
        if form not in self.by_form:
            self.by_form[form] = yield from self.size_gf(K)
        return self.by_form[form]

    def size_gf(self, K: Subgraph) -> _Steps:
        """SizeGF(K): sum g over the components K_j of K, then solve the recurrence for f."""
        sums = []
        for K_j in map(self.induced, K.components()):
            g_j: Terms = {}
            for v in range(K_j.p):
                # Size(K_j^(v)) / Size(K_{j,N_v}) leaves the chain components beyond N_v.
                beyond = 1
                for C in chain_com(K_j, v):
                    beyond *= evaluate((yield C), 0)
                _add(g_j, beyond, (yield K_j.neighbourhood(v)))
            # At m = 0 the sum is that of Size(K_j^(v)) over all roots, which is Size(K_j).
            sums.append((g_j, evaluate(g_j, 0)))

        S = product([S_j for _, S_j in sums])
        g: Terms = {}
        for g_j, S_j in sums:
            _add(g, S // S_j, g_j)
        # The paper solves a triangular system for powers of m. For factorials it is diagonal, as
        # (m+j+1)! − m·(m+j)! = (j+1)·(m+j)!. The term in m! is free, and makes f(K, 0) = Size(K).
        f = {j + 1: b // (j + 1) for j, b in g.items()}
        f[0] = S - len(sums) * S  # at m = 0 each component adds S to the other terms
        return f


def _add(total: Terms, factor: int, terms: Terms) -> None:
    for j, a in terms.items():
        total[j] = total.get(j, 0) + factor * a
