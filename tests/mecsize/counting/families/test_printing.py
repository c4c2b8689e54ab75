"""What is printed has the value of the formula, and looks as it would in a paper."""

import shutil
import subprocess
from random import Random

import networkx as nx
import pytest
import sympy
from support.patterns import (
    chordal_graphs,
    member,
    read_latex,
    read_text,
    seeded_counts,
    seeded_values,
)

import mecsize
from benchmarks import families

ONE, TWO, PATH = nx.empty_graph(1), nx.empty_graph(2), nx.path_graph(4)


def with_every_clique(edges):
    graph = nx.Graph(edges)
    return mecsize.family(graph, cliques={v: f"p{v}" for v in graph})


def test_each_form_of_every_small_pattern_has_the_size_of_its_members():
    random = Random(2)
    for graph in chordal_graphs(6):
        counts = seeded_counts(graph, random)
        f = mecsize.family(graph, **counts)
        for _ in range(2):
            values = seeded_values(counts, random)
            size = mecsize.size(member(graph, counts, values))
            assert read_text(f.text(), values) == size, f.text()
            assert read_latex(f.latex(), values) == size, f.latex()
        symbols = {sympy.Symbol(name): sympy.Integer(value) for name, value in values.items()}
        assert f.as_sympy().xreplace(symbols).doit() == size


@pytest.mark.parametrize(
    ("graph", "cliques", "copies", "text"),
    [
        (nx.Graph(), {}, {}, "m!"),
        (ONE, {}, {0: "j"}, "(jm + 1) m!"),
        (ONE, {0: 2}, {0: "j"}, "2^(j - 1) (jm (m + 3) + 2) m!"),
        (ONE, {0: "p"}, {0: "j"}, "(p!)^(j - 1) (j (m + p)! - (j - 1) p! m!)"),
        (TWO, {0: "p", 1: "q"}, {}, "q! (m + p)! + p! (m + q)! - p! q! m!"),
        (PATH, {}, {0: "j", 3: "k"}, "((j + k + 1)(m + 1) + 1) (m + 1)!"),
        (PATH, dict.fromkeys(PATH, "p"), {}, "(p!)^2 (3 (m + 2p)! - 2 p! (m + p)!)"),
        (ONE, {}, {0: "leaves"}, "(leaves m + 1) m!"),
        (TWO, {0: 10**6}, {}, "(m + 1000000)! + 1000000! m m!"),
    ],
)
def test_the_text_is_what_a_person_would_print(graph, cliques, copies, text):
    assert str(mecsize.family(graph, cliques=cliques, copies=copies)) == text


def test_a_polynomial_is_collected_and_its_expanded_terms_stay_together():
    core = nx.complement(nx.Graph(["12", "13", "14", "23", "24", "27", "34", "36", "45", "48"]))
    assert mecsize.family(core, copies={"2": "j"}).text() == (
        "(2j (m + 3)^2 + m^3 + 14m^2 + 65m + 90) (m + 2)!"
    )
    assert mecsize.family(core, copies={"2": "j", "1": "k"}).text() == (
        "(k (m^3 + 12m^2 + 50m + 65) + j (k + 1)(m + 3)^2 + (m + 5)(2m + 5)) (m + 2)!"
    )


def test_shared_parts_are_named_where_the_text_would_be_enormous():
    # Each of the 14 nested parts occurs twice in every part around it.
    f = with_every_clique(families.nested(30))
    values = {name: 1 + i % 3 for i, name in enumerate(f.parameters)}
    assert "\nwhere\n  A = " in f.text()
    assert len(f.text()) < 20_000
    assert read_text(f.text(), values) == read_latex(f.latex(), values) == f(**values)


def test_a_pattern_of_30_vertices_with_every_parameter():
    graph = nx.Graph(families.chordal(30, 0.6))
    counts = {
        "cliques": {v: f"p{v}" for v in graph},
        "copies": {v: f"j{v}" for v in graph if graph.degree[v] == 1},
    }
    f, values = mecsize.family(graph, **counts), seeded_values(counts, Random(3))
    assert f(**values) == read_text(f.text(), values) == mecsize.size(member(graph, counts, values))


def test_a_part_is_not_named_like_a_parameter():
    graph = nx.Graph(families.nested(8))
    f = mecsize.family(graph, cliques=dict(zip(graph, "ABCDEFGH", strict=True)))
    values = dict.fromkeys(f.parameters, 2)
    assert "\n  I = " in f.text()
    assert read_text(f.text(), values) == mecsize.size(f.graph(**values))


def test_huge_fixed_numbers_are_not_multiplied_out():
    f = mecsize.family(ONE, cliques={0: 20}, copies={0: 5_000_000})
    assert len(f.text()) < 200
    assert len(str(f.as_sympy())) < 200


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_typesets_long_formulas_and_odd_names(tmp_path):
    names = ["lambda", "n_sites_2", "_", "é", "β_1", "input", "x__y", "q_1", "q1", "Δn", "λé"]
    odd = mecsize.family(nx.path_graph(len(names)), cliques=dict(enumerate(names)))
    body = "\n\n".join(f._repr_latex_() for f in (odd, with_every_clique(families.nested(10))))
    page = (
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "page.tex").write_text(page, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "page.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert result.returncode == 0, result.stdout[-1000:]


def test_nothing_is_divided():
    graph = nx.Graph([divmod(e, 10) for e in (3, 5, 6, 14, 15, 16, 24, 35, 36, 45, 46, 56)])
    f = mecsize.family(graph, cliques={1: 2, 2: "r", 3: "q"})
    assert read_text(f.text(), {"m": 1, "q": 2, "r": 3}) == mecsize.size(f.graph(m=1, q=2, r=3))
    assert "/" not in f.text()


def test_equal_graphs_give_equal_families_and_the_same_text():
    random = Random(4)
    for graph in chordal_graphs(7)[40::5]:
        edges = [*graph.edges]
        shuffled = [edge[:: random.choice([1, -1])] for edge in random.sample(edges, len(edges))]
        f, g = (mecsize.family(mecsize.as_graph(e, "edges", False)) for e in (edges, shuffled))
        assert (f, f.parameters, f.text()) == (g, g.parameters, g.text())
