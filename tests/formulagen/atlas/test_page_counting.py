"""The page's sizes, formulas and rejections are the library's."""

import random
from itertools import combinations, pairwise, product

import networkx as nx
import pytest
from support.atlas_page import answers, as_graph6
from support.browser import needs_chromium
from support.printed_formulas import reads_as

import mecsize
from mecsize.integers import digits

pytestmark = needs_chromium


def grown(n, keep, rng):
    """Each new vertex is joined to a part of an earlier clique, which may be empty."""
    graph, cliques = nx.empty_graph(n), [[]]
    for v in range(n):
        clique = [u for u in rng.choice(cliques[-9:]) if rng.random() < keep]
        graph.add_edges_from((u, v) for u in clique)
        cliques.append([*clique, v])
    return graph


def intervals(n, longest, rng):
    spans = [(start, start + rng.random() * longest) for start in (rng.random() for _ in range(n))]
    graph = nx.empty_graph(n)
    pairs = combinations(range(n), 2)
    graph.add_edges_from(
        (a, b) for a, b in pairs if spans[a][0] <= spans[b][1] and spans[b][0] <= spans[a][1]
    )
    return graph


def nested(n, density, rng):
    """A threshold graph, whose separators lie one inside the other."""
    graph = nx.empty_graph(n)
    graph.add_edges_from((u, v) for v in range(n) if rng.random() < density for u in range(v))
    return graph


def shuffled(graph, rng):
    result = nx.empty_graph(len(graph))
    places = rng.sample(range(len(graph)), len(graph))
    result.add_edges_from((places[a], places[b]) for a, b in graph.edges)
    return result


def as_text(n, directed, undirected):
    lines = [f"{a} -> {b}" for a, b in directed] + [f"{a} -- {b}" for a, b in undirected]
    return "\n".join([f"nodes: {', '.join(map(str, range(n)))}", *lines])


def as_graph(n, directed, undirected):
    arcs = [*directed, *undirected, *((b, a) for a, b in undirected)]
    return mecsize.as_graph(arcs, format="edges", directed=True, nodes=range(n))


def cpdag_of(n, directed, undirected):
    return mecsize.as_graph(mecsize.essential_graph(as_graph(n, directed, undirected)))


def check_parts(found, graph):
    """Each part that the page shows is a chain component, with the library's formula and size."""
    shown = [
        (part["m"], part["forms"][-1], part["size"] or found["size"]) for part in found["parts"]
    ]
    explained = [each for each in mecsize.explain(graph) if len(each.vertices) > 1]
    expected = [(each.m, each.formula.text("factorials"), digits(each.size)) for each in explained]
    assert sorted(shown) == sorted(expected)
    formulas = {each.formula.text("factorials"): each.formula for each in explained}
    for part in found["parts"]:
        formula = formulas[part["forms"][-1]]
        if len(formula.terms) < 30:  # reading a longer one back is slow
            assert reads_as(part["forms"][0], formula)


def test_chordal_graphs(visit):
    rng = random.Random(35)
    makers = [grown, intervals, nested]
    shapes = [make(rng.randrange(14, 60), rng.random(), rng) for make in makers * 25]
    shapes += [nx.path_graph(500), grown(500, 0.9, rng), nested(500, 0.5, rng)]
    shapes += [intervals(500, 0.03, rng), intervals(500, 0.6, rng)]
    graphs = [shuffled(shape, rng) for shape in shapes]
    shown = answers(visit(view="lookup"), map(as_graph6, graphs))
    for graph, found in zip(graphs, shown, strict=True):
        indexed = mecsize.as_graph(graph)
        assert found["size"] == digits(mecsize.size(indexed))
        check_parts(found, indexed)
    parts = [part for found in shown for part in found["parts"]]
    assert all(part["derived"] == (part["id"] is None) for part in parts)
    assert sum(part["derived"] for part in parts) > 60


def test_a_derived_formula_with_thousands_of_dominating_vertices(visit):
    lacked = list(nx.complement(nx.path_graph(9)).edges)
    fields = {"graph": str(lacked), "lists": "missing", "n": "3000"}
    [found] = answers(visit(view="lookup"), [fields])
    assert found["size"] == digits(mecsize.size_from_missing_edges(3000, lacked))
    assert [(part["derived"], part["m"]) for part in found["parts"]] == [(True, 2991)]


def random_dag(n, rng):
    """A chordal graph directed without v-structures, with a few edges taken out and put in."""
    edges = {(a, b) for a, b in grown(n, rng.uniform(0.6, 0.95), rng).edges}
    edges ^= {tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.randint(1, 2 + n // 20))}
    places = rng.sample(range(n), n)
    return [(places[a], places[b]) for a, b in sorted(edges)]


def test_dags_and_their_cpdags(visit):
    rng = random.Random(36)
    cases = []
    for n in [*(rng.randrange(8, 50) for _ in range(50)), 200, 500]:
        dag = random_dag(n, rng)
        cpdag = cpdag_of(n, dag, [])
        cases.append((as_text(n, dag, []), cpdag, "is a DAG"))
        if cpdag.directed_edges and cpdag.undirected_edges:
            text = as_text(n, cpdag.directed_edges, cpdag.undirected_edges)
            cases.append((text, cpdag, "is a CPDAG"))
    assert len(cases) > 80
    shown = answers(visit(view="lookup"), [text for text, *_ in cases])
    for (_, cpdag, verdict), found in zip(cases, shown, strict=True):
        assert verdict in found["verdict"]
        assert found["size"] == digits(mecsize.size(cpdag))
        check_parts(found, cpdag)


def small_graphs():
    """Every graph on three vertices, and a sample of those on four to six."""
    rng = random.Random(37)
    choices = [(3, marks) for marks in product("<>- ", repeat=3)]
    for n in [4, 5, 6] * 80:
        weights = [rng.random() ** 2 for _ in range(4)]
        choices.append((n, rng.choices("<>- ", weights, k=n * (n - 1) // 2)))
    for n, marks in choices:
        marked = list(zip(combinations(range(n), 2), marks, strict=True))
        directed = [pair[:: 1 if mark == ">" else -1] for pair, mark in marked if mark in "<>"]
        yield n, directed, [pair for pair, mark in marked if mark == "-"]


def damaged_cpdags():
    """CPDAGs in which one edge is reversed, directed, undirected or gone."""
    rng = random.Random(38)
    for n in [*(rng.randrange(8, 30) for _ in range(120)), 500, 500, 500]:
        cpdag = cpdag_of(n, random_dag(n, rng), [])
        directed, undirected = list(cpdag.directed_edges), list(cpdag.undirected_edges)
        edges = rng.choice([each for each in (directed, undirected) if each])
        a, b = edges.pop(rng.randrange(len(edges)))
        rng.choice([directed, undirected, []]).append((b, a))
        yield n, directed, undirected


def check_violation(found, n, directed, undirected):
    """The vertices that the page names do what it says of them. Returns the kind of violation."""
    path = list(map(int, found["offending"]))
    both_ways = {*undirected, *((b, a) for a, b in undirected)}
    steps, skeleton = list(pairwise(path)), nx.Graph([*directed, *undirected])
    assert set(steps) <= {*directed, *both_ways}
    if "no chord" in found["violation"]:
        assert len(steps) >= 4
        assert nx.utils.graphs_equal(nx.Graph(undirected).subgraph(path), nx.Graph(steps))
        return "chordless"
    if "cycle" in found["violation"]:
        assert path[0] == path[-1]
        assert set(steps) & set(directed)
        return "cycle"
    if "not adjacent" in found["violation"]:
        assert [step in both_ways for step in steps] == [False, True]
        assert not skeleton.has_edge(path[0], path[2])
        return "unshielded"
    [(a, b)] = steps
    assert (a, b) in directed
    cpdag = cpdag_of(n, directed, undirected)
    assert {a, b} in map(set, cpdag.undirected_edges)
    return "reversible"


@pytest.mark.parametrize("make", [small_graphs, damaged_cpdags])
def test_it_rejects_what_the_library_rejects(visit, make):
    graphs, outcomes = list(make()), set()
    shown = answers(visit(view="lookup"), [as_text(*graph) for graph in graphs])
    for graph, found in zip(graphs, shown, strict=True):
        try:
            size = digits(mecsize.size(as_graph(*graph)))
        except mecsize.NotEssentialError:
            size = None
        assert found["size"] == size, graph
        outcomes.add("size" if size else check_violation(found, *graph))
    assert outcomes == {"size", "chordless", "cycle", "unshielded", "reversible"}
