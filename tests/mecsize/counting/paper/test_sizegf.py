import inspect
import itertools
import random
import re
import sys
from math import factorial
from pathlib import Path

import networkx as nx
import pytest
from support.published import EXAMPLE, TABLE
from support.signals import ctrl_c_after

from formulagen.derivation import derive_terms
from mecsize.counting.paper import sizegf
from mecsize.counting.paper.chaincom import chain_com
from mecsize.counting.paper.sizegf import size, size_f
from mecsize.counting.paper.subgraphs import Subgraphs
from mecsize.formulas.formula import Formula
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.indexing import index_arcs

CHORDAL = [graph for graph in nx.graph_atlas_g() if not graph or nx.is_chordal(graph)]


def extended(neighbours, m):
    """The extended graph K^{m+}: the graph with these adjacency lists and m dominating vertices."""
    p = len(neighbours)
    old = [[*adjacent, *range(p, p + m)] for adjacent in neighbours]
    return old + [[u for u in range(p + m) if u != v] for v in range(p, p + m)]


def lists(graph):
    return [list(graph[v]) for v in range(len(graph))]


def by_paper(graph, known=None):
    return Formula(size_f(lists(graph), known))


def indexed(graph):
    return index_arcs(graph.edges, range(len(graph)), undirected=True)


def by_cliques(graph):
    return Formula(derive_terms(indexed(graph)))


def as_subgraph(graph, vertices=None):
    return Subgraphs(undirected_part(indexed(graph))).induced(vertices or tuple(range(len(graph))))


def orientations(neighbours):
    """Every DAG without v-structures, as its parent sets, from every order of the vertices."""
    found = set()
    for order in itertools.permutations(range(len(neighbours))):
        found.add(
            tuple(frozenset(order[: order.index(v)]) & set(a) for v, a in enumerate(neighbours))
        )
    return [
        dag
        for dag in found
        if all(x in neighbours[y] for parents in dag for x, y in itertools.combinations(parents, 2))
    ]


def assert_is(formula, polynomial):
    """Both have degree below 10, so ten values determine it."""
    assert len(formula.coefficients) <= 10
    assert [formula(m) for m in range(10)] == [polynomial(m) * factorial(m) for m in range(10)]


def random_chordal(p, seed):
    rng = random.Random(seed)
    graph, cliques = nx.empty_graph(p), [[]]
    for v in range(p):
        parents = [u for u in rng.choice(cliques[-4:]) if rng.random() < 0.85]
        graph.add_edges_from((u, v) for u in parents)
        cliques.append([*parents, v])
    return graph


@pytest.mark.parametrize(("graph", "polynomial"), [*TABLE, EXAMPLE])
def test_the_formulas_in_the_paper(graph, polynomial):
    assert_is(by_paper(graph), polynomial)
    assert_is(by_cliques(graph), polynomial)


def test_the_worked_example():
    whole = extended(lists(EXAMPLE[0]), 7)
    assert size(whole) == by_paper(EXAMPLE[0])(7) == 643749120
    assert as_subgraph(nx.from_dict_of_lists(dict(enumerate(whole)))).core() == tuple(range(8))


@pytest.mark.parametrize("derive", [by_paper, by_cliques])
@pytest.mark.parametrize("p", [3, 4, 7, 12, 40])
def test_the_families_in_the_paper(derive, p):
    assert_is(derive(nx.Graph()), lambda m: 1)
    assert_is(derive(nx.empty_graph(p)), lambda m: p * m + 1)
    tree = nx.from_prufer_sequence(random.Random(p).choices(range(p), k=p - 2))
    assert_is(derive(tree), lambda m: (p - 1) * m**2 + (2 * p - 1) * m + p)
    tree.add_edge(*list(tree[max(tree, key=tree.degree)])[:2])
    assert_is(derive(tree), lambda m: m**3 + 2 * p * m**2 + (4 * p - 1) * m + 2 * p)
    edges = nx.Graph((2 * i, 2 * i + 1) for i in range(p))
    assert_is(derive(edges), lambda m: 2 ** (p - 1) * (p * m**2 + 3 * p * m + 2))


@pytest.mark.parametrize("nauty", [True, False])
def test_both_methods_agree_on_every_chordal_graph_of_up_to_7_vertices(nauty, monkeypatch):
    monkeypatch.setattr(sizegf, "has_nauty", lambda: nauty)
    assert len(CHORDAL) == 1 + 1 + 2 + 4 + 10 + 27 + 94 + 393  # OEIS A048193
    known = {}
    for graph in CHORDAL:
        assert by_paper(graph) == by_paper(graph, known) == by_cliques(graph), graph.edges
    assert bool(known) == nauty


@pytest.mark.parametrize("seed", range(20))
def test_both_methods_agree_on_larger_graphs(seed):
    graph = random_chordal(10 + 3 * seed, seed)
    assert by_paper(graph) == by_cliques(graph)


def test_agrees_with_brute_force():
    for graph in CHORDAL:
        for m in range(7 - len(graph)):
            whole = extended(lists(graph), m)
            assert by_paper(graph)(m) == size(whole) == len(orientations(whole)), (graph.edges, m)


def test_chain_com_leaves_undirected_the_edges_on_which_rooted_dags_differ():
    for graph in [graph for graph in CHORDAL if 0 < len(graph) <= 6 and nx.is_connected(graph)]:
        dags = orientations(lists(graph))
        for root in graph:
            rooted = [dag for dag in dags if not dag[root]]
            undirected = nx.Graph(
                (u, v) for u, v in graph.edges if len({u in dag[v] for dag in rooted}) == 2
            )
            beyond = [c for c in nx.connected_components(undirected) if c - set(graph[root])]
            found = chain_com(as_subgraph(graph), root)
            assert sorted(map(sorted, found)) == sorted(map(sorted, beyond))


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph((u, v) for u in range(1500) for v in (u + 1, u + 2)),
        nx.Graph((u, v) for v in range(1, 400, 2) for u in range(v)),
    ],
    ids=["strip", "nested"],
)
def test_the_stack_does_not_grow_with_the_graph(graph):
    expected = by_cliques(graph)
    by_paper(EXAMPLE[0])  # imports take some stack
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 60)
    try:
        found = by_paper(graph)
    finally:
        sys.setrecursionlimit(limit)
    assert found == expected


@pytest.mark.parametrize("vertices", [(0, 3), (-1,), (1, 1), (2, 0), (0, 1, 2, 2)])
def test_vertices_are_checked(vertices):
    with pytest.raises(IndexError):
        as_subgraph(nx.path_graph(3), vertices)
    with pytest.raises(IndexError):
        chain_com(as_subgraph(nx.path_graph(3)), 3)


def test_a_signal_interrupts_a_long_derivation():
    strip = index_arcs([(u, u + d) for u in range(100_000) for d in (1, 2)], undirected=True)
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.2):
        size_f(strip)


def test_uses_nothing_of_the_clique_tree_method():
    sources = [path.read_text("utf-8") for path in Path(sizegf.__file__).parent.glob("*.py")]
    imported = {
        name for text in sources for name in re.findall(r"mecsize\.(?:counting\.)?(\w+)", text)
    }
    assert imported == {"formulas", "graphs", "integers", "paper"}
