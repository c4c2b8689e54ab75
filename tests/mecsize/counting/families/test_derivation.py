"""The derived formulas, against counts of the members and against formulas proved by hand."""

import math
from random import Random

import networkx as nx
import pytest
import sympy
from support.oracle import extensions
from support.patterns import chordal_graphs, member, seeded_counts, seeded_values
from sympy import factorial
from sympy.abc import j, k, m, p, q

import mecsize
from benchmarks import families, patterns

PATTERNS = chordal_graphs(6)


def test_every_pattern_of_up_to_six_vertices_agrees_with_size():
    assert len(PATTERNS) == 1 + 1 + 2 + 4 + 10 + 27 + 94  # OEIS A048193
    random = Random(0)
    for graph in PATTERNS * 3:
        counts = seeded_counts(graph, random)
        f = mecsize.family(graph, **counts)
        for _ in range(3):
            values = seeded_values(counts, random)
            size = mecsize.size(member(graph, counts, values))
            assert f(**values) == size == mecsize.size(f.graph(**values)), (graph.edges, counts)


def test_small_members_agree_with_brute_force():
    random, compared = Random(1), set()
    for graph in chordal_graphs(5) * 8:
        counts = seeded_counts(graph, random)
        values = seeded_values(counts, random, most=2)
        built = nx.convert_node_labels_to_integers(member(graph, counts, values))
        if built.number_of_edges() <= 11:
            f = mecsize.family(graph, **counts)
            assert f(**values) == len(extensions(set(built.to_directed().edges)))
            assert nx.is_isomorphic(f.graph(**values), built)
            compared.add(graph)
    assert len(compared) >= 30


@pytest.mark.parametrize(
    ("vertices", "edges", "cliques", "copies", "by_hand"),
    [
        ("a", [], {}, {"a": "j"}, (j * m + 1) * factorial(m)),
        ("a", [], {"a": 2}, {"a": "j"}, 2 ** (j - 1) * (j * m**2 + 3 * j * m + 2) * factorial(m)),
        (
            "a",
            [],
            {"a": "p"},
            {"a": "j"},
            j * factorial(p) ** (j - 1) * factorial(m + p)
            - (j - 1) * factorial(p) ** j * factorial(m),
        ),
        (
            "ab",
            [],
            {"a": "p", "b": "q"},
            {},
            factorial(q) * factorial(m + p)
            + factorial(p) * factorial(m + q)
            - factorial(p) * factorial(q) * factorial(m),
        ),
        (
            "abcd",
            ["ab", "bc", "cd"],
            {},
            {"a": "j", "d": "k"},
            ((j + k + 1) * (m + 1) + 1) * factorial(m + 1),
        ),
    ],
)
def test_sympy_proves_the_formulas_that_were_found_by_hand(
    vertices, edges, cliques, copies, by_hand
):
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(edges)
    ours = mecsize.family(graph, cliques=cliques, copies=copies).as_sympy()
    assert sympy.simplify(ours - by_hand) == 0


def test_each_catalog_entry_equals_its_own_family():
    entries = list(mecsize.Catalog.default())
    assert len(entries) == 1 + 799  # with the null core
    for entry in entries:
        f = mecsize.family(entry.graph)
        assert f.values["m"] == 0
        # Over m!, both are polynomials in m, of no higher degree than the core has vertices.
        for dominating in range(len(entry.graph) + 1):
            assert f(**f.values | {"m": dominating}) == entry.formula(dominating), entry.id


def test_110_families_cover_the_shipped_cores():
    patterns = {}
    for entry in list(mecsize.Catalog.default())[1:]:
        f = mecsize.family(entry.graph)
        pattern = f.graph(**dict.fromkeys(f.parameters, 1) | {"m": 0})
        alike = patterns.setdefault(tuple(sorted(degree for _, degree in pattern.degree)), [])
        if not any(nx.vf2pp_is_isomorphic(pattern, other) for other in alike):
            alike.append(pattern)
    assert sum(map(len, patterns.values())) == 110


@pytest.mark.parametrize("seed", range(12))
def test_a_graph_is_the_member_of_its_own_family_at_its_own_values(seed):
    random = Random(seed)
    pattern = nx.Graph(families.chordal(9, 0.6, seed))
    counts = seeded_counts(pattern, random)
    graph = member(pattern, counts, seeded_values(counts, random))
    f = mecsize.family(graph)
    assert f(**f.values) == mecsize.size(graph)
    assert nx.vf2pp_is_isomorphic(f.graph(**f.values), graph)


def test_a_deeply_nested_pattern():
    graph = nx.Graph(families.nested(60))
    assert mecsize.family(graph, cliques={})(m=0) == mecsize.size(graph)


def test_members_far_too_large_to_build():
    split = mecsize.family([("a", "b")], cliques={"a": "p"}, copies={"b": "j"})
    assert split(m=0, p=100_000, j=10**6) == (10**11 + 1) * math.factorial(100_000)
    windmill = mecsize.family([("a", "b")], cliques={"b": 2}, copies={"b": "j"})
    assert windmill(m=0, j=10**6) == (2 * 10**6 + 1) << 10**6  # a root, then each free edge


def test_the_benchmark_of_patterns_runs_and_checks_its_sizes(monkeypatch):
    monkeypatch.setattr(patterns, "VERTICES", 6)
    works = [work for work, *_ in patterns.patterns(rounds=1)]
    assert [work.rpartition(" ")[2] for work in works] == ["evaluated", "printed"]
