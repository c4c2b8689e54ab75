"""The families, read back from the files as a person would read them."""

import math
import random
import re
from itertools import combinations, product
from typing import NamedTuple
from xml.etree import ElementTree

import networkx as nx
import pytest
import sympy
from sympy.parsing.sympy_parser import factorial_notation, parse_expr

import mecsize
from formulagen.atlas import render

EQUAL_CLIQUES = "equal-cliques-trees-k-trees-and-chains-of-cliques"


class Printed(NamedTuple):
    """A family as the Markdown shows it."""

    equations: list
    drawing: str
    members: dict


def read_markdown(files):
    families = {}
    for block in files["families.md"].split('### <a name="')[1:]:
        equations = re.search(r"^<i>f</i>.*?(?=\n\n|\n\Z)", block, re.M | re.S)[0].split("<br>\n")
        rows = re.findall(r"^\| \[(k[\d-]+)\]\(.*\) \| (.*) \|$", block, re.M)
        families[block.split('"')[0]] = Printed(
            equations,
            files[re.search(r"\((drawings/.*)\)", block)[1]],
            {core: read_values(values) for core, values in rows},
        )
    return families


def read_values(text):
    return {name: int(value) for name, value in re.findall(r"(\w) = (\d+)", text)}


def read_formula(equations):
    """f in sympy, from its equation and those of its parts, in HTML or in LaTeX."""
    known = {}
    for equation in reversed(equations):
        code = re.sub(r"</?i>|\\(bigg?[lr]|q?quad|,|\\)|[&\s]", "", equation).replace("−", "-")
        code = code.replace("}{", ")/(").replace(r"\frac", "").replace("<sup>", "^(")
        code = re.sub(r"\\cdot|·", "*", re.sub(r"</sup>|\}", ")", code.replace("{", "(")))
        code = re.sub(r"(?<=[\w)!])(?=[A-Za-z(])", "*", code).replace("^", "**")
        name, code = code.split("=")
        symbols = {letter: sympy.Symbol(letter) for letter in re.findall("[a-z]", code)}
        known[name] = parse_expr(code, symbols | known, transformations=(factorial_notation,))
    return sympy.sympify(known["f"])


def value(formula, values):
    return formula.xreplace({s: sympy.Integer(values.get(s.name, 1)) for s in formula.free_symbols})


def read_drawing(svg):
    """The graph drawn, with the labels of each vertex as the attributes "size" and "copies"."""
    pattern = nx.Graph()
    shapes = ElementTree.fromstring(svg)
    for shape in shapes:
        if shape.get("r") and not shape.get("opacity"):
            pattern.add_node((int(shape.get("cx")), int(shape.get("cy"))), size="1", copies="1")
        elif shape.get("x"):
            place = int(shape.get("x")), int(shape.get("y"))
            nearest = min(pattern, key=lambda centre, place=place: math.dist(centre, place))
            label = "".join(shape.itertext())
            pattern.nodes[nearest]["copies" if label[0] == "×" else "size"] = label.lstrip("×")
    for line in "".join(shape.get("d", "") for shape in shapes).split("M")[1:]:
        pattern.add_edge(*(tuple(map(int, end.split())) for end in line.split("L")))
    return pattern


def member(pattern, values):
    """The graph that the drawing describes."""

    def numbers(label):
        return range(int(label) if label.isdigit() else values.get(label, 1))

    graph = nx.empty_graph(
        (v, copy, twin)
        for v, labels in pattern.nodes.items()
        for copy, twin in product(numbers(labels["copies"]), numbers(labels["size"]))
    )
    pairs = combinations(graph, 2)
    graph.add_edges_from([(a, b) for a, b in pairs if a[:2] == b[:2] or b[0] in pattern[a[0]]])
    return nx.convert_node_labels_to_integers(graph)


def alike(first, second):
    return nx.faster_could_be_isomorphic(first, second) and nx.vf2pp_is_isomorphic(first, second)


@pytest.fixture(scope="module")
def families(rendered):
    return read_markdown(rendered)


def by_pattern(families):
    return {id: family for id, family in families.items() if re.fullmatch(r"f\d-\d+", id)}


def test_each_listed_core_is_that_member_and_has_its_formula(families, entries):
    by_id = {entry.id: entry for entry in entries}
    for id, family in families.items():
        assert family.members
        pattern, formula = read_drawing(family.drawing), read_formula(family.equations)
        for core, values in family.members.items():
            entry = by_id[core]
            assert id == EQUAL_CLIQUES or alike(member(pattern, values | {"m": 0}), entry.graph)
            # Over m! both are polynomials, so one more point than the degree proves them equal.
            for m in range(len(entry.formula.coefficients) + 1):
                assert value(formula, values | {"m": m}) == entry.formula(m)


def test_the_formulas_hold_beyond_the_atlas(families):
    rng = random.Random(1)
    for family in families.values():
        pattern, formula = read_drawing(family.drawing), read_formula(family.equations)
        for _ in range(10):
            values = {name: rng.randint(1, 5) for name in "pqrstb"}
            values |= {name: rng.randint(0, 4) for name in "mjkluv"}
            assert value(formula, values) == mecsize.size(member(pattern, values)), values


def test_no_line_of_a_drawing_passes_through_a_disc(families):
    for family in families.values():
        pattern = read_drawing(family.drawing)
        radius = max(map(int, re.findall(r' r="(\d+)"', family.drawing)))
        for a, b in pattern.edges:
            along = [[x + (y - x) * i / 50 for x, y in zip(a, b, strict=True)] for i in range(50)]
            others = set(pattern) - {a, b}
            assert all(math.dist(point, v) > radius for point in along for v in others)


def test_every_core_with_a_small_pattern_is_in_one_family(families, entries):
    def pattern_vertices(graph):
        cliques = {}
        for v in graph:
            cliques.setdefault(frozenset([v, *graph[v]]), set()).add(v)
        return len({(len(clique), closed - clique) for closed, clique in cliques.items()})

    shown = by_pattern(families)
    listed = [(core, int(id[1])) for id, family in shown.items() for core in family.members]
    sizes = [(entry.id, pattern_vertices(entry.graph)) for entry in entries]
    assert sorted(listed) == sorted((core, size) for core, size in sizes if 1 <= size <= 5)
    patterns = [read_drawing(family.drawing) for family in shown.values()]
    assert not any(nx.is_isomorphic(a, b) for a, b in combinations(patterns, 2))
    assert (len(shown), len(listed)) == (14, 305)


def cliques_sharing(m, *own):
    """Cliques that have m vertices in common, and these numbers of their own."""
    parts = (nx.complete_graph([*range(m), *product([i], range(n))]) for i, n in enumerate(own))
    return nx.compose_all(parts)


@pytest.mark.parametrize(
    ("id", "values", "graph"),
    [
        ("complete-split-graphs", {"m": 1, "j": 7}, nx.star_graph(7)),
        ("complete-split-graphs", {"m": 3, "j": 4}, nx.complete_multipartite_graph(1, 1, 1, 4)),
        ("friendship-graphs", {"m": 1, "j": 4}, nx.windmill_graph(4, 3)),
        ("windmills", {"m": 1, "p": 4, "j": 3}, nx.windmill_graph(3, 5)),
        ("two-overlapping-cliques", {"m": 2, "p": 3, "q": 4}, cliques_sharing(2, 3, 4)),
        ("pineapples", {"m": 1, "p": 4, "j": 3}, cliques_sharing(1, 4, 1, 1, 1)),
        ("double-stars", {"m": 0, "j": 2, "k": 3}, nx.from_prufer_sequence([0, 0, 1, 1, 1])),
    ],
)
def test_a_named_family_holds_the_graphs_of_that_name(families, id, values, graph):
    assert nx.is_isomorphic(member(read_drawing(families[id].drawing), values), graph)


def test_a_named_family_lists_members_that_have_further_twins(families):
    members = families["two-overlapping-cliques"].members.values()
    found = [sorted([values.get("p", 1), values.get("q", 1)]) for values in members]
    assert sorted(found) == [[p, q] for p in range(1, 13) for q in range(p, 13) if p * q <= 12]


def test_equal_cliques_have_one_formula_however_they_are_joined(families):
    formula, rng = read_formula(families[EQUAL_CLIQUES].equations), random.Random(34)
    for _ in range(200):
        p, b, j, m = rng.randint(1, 4), rng.randint(1, 4), rng.randint(1, 9), rng.randint(0, 3)
        cliques = [list(range(b + p))]
        for i in range(1, j):
            cliques.append([*rng.sample(rng.choice(cliques), b), *range(b + i * p, b + i * p + p)])
        graph = nx.compose_all(nx.complete_graph([*clique, *range(-m, 0)]) for clique in cliques)
        assert value(formula, {"p": p, "b": b, "j": j, "m": m}) == mecsize.size(graph)
    for n, m in product(range(2, 9), range(4)):  # He and Yu's corollary on trees
        corollary = ((n - 1) * m**2 + (2 * n - 1) * m + n) * math.factorial(m)
        assert value(formula, {"j": n - 1, "m": m}) == corollary


def test_every_tree_of_the_atlas_is_listed_under_equal_cliques(families, entries):
    members = families[EQUAL_CLIQUES].members
    trees = {each.id: len(each.graph) for each in entries[1:] if nx.is_tree(each.graph)}
    assert len(trees) == 1 + 2 + 5  # those of 4 to 6 vertices that are not stars
    assert trees == {id: values["j"] + 1 for id, values in members.items() if len(values) == 1}


def test_each_core_links_to_its_families(families, rendered, entries):
    tables = "".join(text for path, text in rendered.items() if path.startswith("level-"))
    rows = dict(re.findall(r'^\| <a name="(.*?)">(.*)', tables, re.M))
    latex_rows = dict(re.findall(r"^\\row\{(.*)\}(?:\n.*){4}\n(.*)", rendered["atlas.tex"], re.M))
    for entry in entries:
        expected = {id for id, family in families.items() if entry.id in family.members}
        assert set(re.findall(r"families\.md#(.*?)\)", rows[entry.id])) == expected
        assert set(re.findall(r"\\hyperlink\{(.*?)\}", latex_rows[entry.id])) == expected


def test_the_page_agrees_with_the_markdown(families, rendered):
    articles = re.findall(r'id="family-(.*?)"(.*?)</article>', rendered["index.html"], re.S)
    assert [id for id, _ in articles] == list(families)
    for id, article in articles:
        members = re.findall(r'<li><a href="#core=(.*?)">\1</a>(.*)', article)
        assert families[id] == (
            re.findall(r'<p class="math">(.*?)</p>', article),
            re.search("<svg.*</svg>", article)[0] + "\n",
            {core: read_values(values) for core, values in members},
        )


def test_the_latex_agrees_with_the_markdown(families, rendered):
    blocks = rendered["atlas.tex"].split("\n\\family{")[1:]
    values = dict(zip("bmpqrstjkluv", [2, 3, 2, 3, 4, 5, 6, 2, 3, 4, 5, 6], strict=True))
    for block, (id, family) in zip(blocks, families.items(), strict=True):
        name, _, _, drawing, formula, cores = block.split("}\n  {")
        assert name == id
        members = re.findall(r"\\member\{(.*?)\}\{(.*?)\}", cores)
        assert {core: read_values(values) for core, values in members} == family.members
        formula = re.sub(r"\\(begin|end)\{aligned\}(\[t\])?|\\text\{where\}", "", formula)
        equations = re.split(r"&(?=\w = )", f"f = {formula}")
        assert value(read_formula(equations), values) == value(
            read_formula(family.equations), values
        )
        pattern = read_drawing(family.drawing)
        point = r"\((-?\d+), (-?\d+)\)"
        lines = [list(map(int, line)) for line in re.findall(f"{point} -- {point}", drawing)]
        assert {frozenset([(x, y), (u, v)]) for x, y, u, v in lines} == set(
            map(frozenset, pattern.edges)
        )
        labels = [
            text for labels in pattern.nodes.values() for text in labels.values() if text != "1"
        ]
        assert sorted(re.findall(r"(\w)\$", drawing)) == sorted(labels)


@pytest.mark.parametrize("depth", [0, 3, 7])
def test_a_shallower_catalog_has_the_same_ids_and_formulas(families, entries, depth):
    kept = {entry.id: entry for entry in entries if entry.missing <= depth}
    files = {path: data.decode() for path, data in render(kept.values(), depth).items()}
    expected = {
        id: family._replace(members={c: v for c, v in family.members.items() if c in kept})
        for id, family in families.items()
    }
    for id, family in by_pattern(expected).items():
        if not family.members:
            del expected[id]
    assert read_markdown(files) == expected
