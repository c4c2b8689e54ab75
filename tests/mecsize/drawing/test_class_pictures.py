"""A class's picture, read back from its SVG."""

from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest
from support import classes
from support.pictures import SVG, Picture

import mecsize
from mecsize.drawing.labels import number
from mecsize.wording import percent

pytest.importorskip("pygraphviz")

GARDEN = Path(__file__).parents[3] / "examples" / "garden.txt"


def picture(graph):
    return Picture(mecsize.draw(graph).svg)


def test_a_class():
    shown = picture(mecsize.read(GARDEN))
    assert shown.heading[0] == "A class of 16 DAGs"
    assert sorted(shown.groups) == [
        ["2 orientations", "m! at m = 2"],
        ["8 orientations", "(m² + 5m + 2) m! at m = 1"],
    ]
    assert shown.marked == {"dominating": {"heat", "seed", "sprout"}}
    assert shown.with_role("compelled") == [f"{v} --> growth" for v in ("light", "soil", "sprout")]
    assert "heat ~~> soil" in shown.with_role("open")
    assert shown.words[frozenset(["heat", "soil"])] == "75%"
    assert "chain component" in " ".join(shown.heading)


@pytest.mark.parametrize("seed", [2, 4, 7, 8])
def test_every_edge_is_as_brute_force_has_it(seed):
    cases = classes.seeded(seed)
    whole = cases[0][1]
    for graph, dags in cases[:2]:
        count, expected, words = Counter(arc for dag in dags for arc in dag), Counter(), {}
        for a, b in count:
            if not count[b, a]:
                role = "compelled" if all((a, b) in dag for dag in whole) else "known"
                expected[role, f"{a} --> {b}"] += 1
            elif (count[a, b], b) > (count[b, a], a):
                expected["open", f"{a} {'---' if count[a, b] == count[b, a] else '~~>'} {b}"] += 1
                words[frozenset([str(a), str(b)])] = 100 * count[a, b] / len(dags)
        shown = picture(graph)
        assert shown.edges == expected
        assert {edge: int(text[:-1]) for edge, text in shown.words.items()} == pytest.approx(
            words, abs=0.5
        )
        assert f" {len(dags)} " in shown.heading[0]


def test_knowledge_is_told_apart_from_compelled_edges():
    shown = picture(mecsize.restrict(mecsize.read(GARDEN), required=[("soil", "heat")]))
    assert shown.heading[0] == "Background knowledge leaves 4 of 16 DAGs"
    assert shown.with_role("known") == ["heat --> light", "heat --> sun", "soil --> heat"]
    assert len(shown.with_role("compelled")) == 3
    assert "directed by background knowledge" in " ".join(shown.heading)


def test_a_dag_is_drawn_as_its_class_and_says_so():
    shown = picture([("a", "b"), ("b", "c")])
    assert shown.with_role("open") == ["b ~~> a", "b ~~> c"]
    assert "CPDAG of the DAG" in shown.heading[1]


def test_names_stay_text():
    as_they_are = [
        'say "hi"', "it's", r"\N \G \n \l", "end\\", "\\\\", "<b>x</b>", "</title><script>",
        "&amp;", "]]>", "<!-- -->", "v0", "node", "{a|b}", "Давление", "血压", "😀",
    ]  # fmt: skip
    changed = {
        "line\nbreak\0\x1b": r"line\nbreak\x00\x1b",
        "\ud800\uffff\u202e": r"\ud800\uffff\u202e",
        "": "“”",
        " a": "“ a”",
        None: "None",
        (1, "t"): "(1, 't')",
    }
    shown = picture(mecsize.as_graph([], nodes=[*as_they_are, *changed]))
    assert shown.names == {name: [name] for name in [*as_they_are, *changed.values()]}
    tags = {element.tag.removeprefix(SVG) for element in shown.root.iter()}
    assert tags <= {"svg", "title", "style", "g", "polygon", "path", "text"}


def test_a_long_name_is_cut_in_the_middle_and_is_whole_in_its_tooltip():
    name = "start" + "x" * 20_000 + "end"
    lines = picture([(name, "b")]).names[name]
    assert lines[0].startswith("start")
    assert lines[-1].endswith("end")
    assert "…" in "".join(lines)
    assert max(map(len, lines)) <= 24


def test_a_large_graph_is_drawn_as_its_components_and_their_neighbours():
    spine = [arc for i in range(300) for arc in [(i, i + 1), (f"p{i}", i + 1)]]
    shown = picture([*spine, ("a", "b"), ("b", "c"), ("c", 150)])
    assert set(shown.names) == {"a", "b", "c", "150"}
    assert shown.heading[0] == "A class of 3 DAGs"
    assert "600 of 604 vertices, 600 of 603 edges" in " ".join(shown.heading)


def test_a_dense_component_is_cut_down_and_keeps_its_true_probabilities():
    shown = picture([(a, b) for a, b in combinations(range(40), 2)])
    assert shown.groups == [
        ["about 8.16 × 10⁴⁷ orientations", "m! at m = 40", "8 of 40 vertices shown"]
    ]
    assert list(shown.words.values()) == ["50%"] * 28


def test_a_huge_component_has_no_probabilities_and_says_so():
    shown = picture([(0, leaf) for leaf in range(1, 6000)])
    assert shown.groups == [["6,000 orientations", "16 of 6,000 vertices shown"]]
    assert (len(shown.with_role("open")), shown.words) == (15, {})
    assert "are not shown" in " ".join(shown.heading)


@pytest.mark.parametrize(
    ("top", "bottom", "whole", "tenths"),
    [
        (0, 5, "0%", "0.0%"),
        (1, 10**400, "<1%", "<0.1%"),
        (4999, 10_000, "<50%", "<50.0%"),
        (1, 2, "50%", "50.0%"),
        (501, 1000, ">50%", "50.1%"),
        (2, 3, "67%", "66.7%"),
        (99, 100, "99%", "99.0%"),
        (999, 1000, ">99%", "99.9%"),
        (9999, 10_000, ">99%", ">99.9%"),
        (7, 7, "100%", "100.0%"),
    ],
    ids=lambda value: str(value)[:6],
)
def test_a_percentage_is_never_rounded_to_a_tie_or_a_certainty(top, bottom, whole, tenths):
    assert (percent(top, bottom, places=0), percent(top, bottom)) == (whole, tenths)


def test_long_numbers():
    assert number(999_999_999_999) == "999,999,999,999"
    assert number(9_996 * 10**10) == "about 1.00 × 10¹⁴"
    assert number(12_345 * 10**5000) == "about 1.23 × 10⁵⁰⁰⁴"
