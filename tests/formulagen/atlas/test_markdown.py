import html
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from support.printed_formulas import reads_as


def table(page):
    lines = page.replace("\N{NO-BREAK SPACE}", " ").splitlines()
    header, _, *rows = (line[2:-2].split(" | ") for line in lines if line.startswith("|"))
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture(scope="module")
def rows(entries, rendered):
    pages = [text for path, text in sorted(rendered.items()) if path.startswith("level-")]
    return list(zip([row for page in pages for row in table(page)], entries, strict=True))


def test_the_tables_agree_with_the_catalog(rows, sharing):
    for row, entry in rows:
        assert row["Core id"] == f'<a name="{entry.id}"></a>{entry.id}'
        assert all(reads_as(form, entry.formula) for form in row["f(K, m)"].split("<br>= "))
        assert row["First sizes"] == ", ".join(str(entry.formula(m)) for m in range(4))
        assert re.findall(r"\[(.*?)\]", row.get("Same formula", "")) == sharing[entry.id]
        if entry.missing > 6:
            pairs = [[int(a), int(b)] for a, b in re.findall(r"(\d+)\D(\d+)", row["Missing edges"])]
            assert pairs == sorted(map(sorted, nx.non_edges(entry.graph)))


def test_graph6_is_never_taken_for_markup(rows):
    assert set("|`\\_[~") <= set("".join(entry.graph6 for _, entry in rows))
    for row, entry in rows:
        code = re.fullmatch(r"<code>((?:[A-Za-z?]|&#\d+;)+)</code>", row["graph6"])
        assert html.unescape(code[1]) == entry.graph6


def test_the_first_six_levels_are_drawn(rows, rendered):
    column = "Core and complement"
    drawn = [(row, entry) for row, entry in rows if column in row]
    assert len(drawn) == 1 + 1 + 3 + 4 + 7 + 13
    for row, entry in drawn:
        places = []
        image = ElementTree.fromstring(rendered[re.search(r"\((.*)\)", row[column])[1]])
        graphs = [entry.graph, nx.complement(entry.graph)]
        for (path, *dots), graph in zip(image, graphs, strict=True):
            places.append([f"{dot.get('cx')} {dot.get('cy')}" for dot in dots])
            lines = [line.split("L") for line in path.get("d").split("M")[1:]]
            edges = [sorted(map(places[-1].index, line)) for line in lines]
            assert sorted(edges) == sorted(map(sorted, graph.edges))
        assert places[0] == places[1]
        assert len(places[0]) == len(entry.graph)


def test_every_link_leads_somewhere(rendered):
    text = "".join(page for path, page in rendered.items() if path.endswith(".md"))
    links = set(re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", text))
    assert {path for path, _ in links} == rendered.keys()
    assert all(f'<a name="{anchor}">' in rendered[path] for path, anchor in links if anchor)


def test_the_front_page_counts_each_level(rendered):
    counts = re.findall(r"\.md\) \| (\d+) \|", rendered["README.md"])
    assert " ".join(counts) == "1 1 1 3 4 7 13 21 37 64 113 192 343"
