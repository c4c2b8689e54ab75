"""What `Plan`, `Repair` and `EffectTable` show when printed, and in a notebook."""

import math
import tracemalloc
from itertools import combinations, pairwise
from unittest.mock import Mock

import numpy
import pytest
from support.browser import needs_chromium, offline_tab

import mecsize
from mecsize.causal.repair import regions

HOSTILE = [
    "<script>window.ran = 1</script>",
    '<img src=x onerror="window.ran = 1">',
    "</td></table><h1>",
    "$x$ &amp; $y$",
    "{0} {}",
]


def test_a_plan_is_still_a_named_tuple():
    plan = mecsize.plan([("a", "b"), ("b", "c")])
    assert repr(plan).startswith("Plan(experiments=[frozenset({'b'})], cost=1, ")
    assert mecsize.Plan(*plan) == tuple(plan)
    assert mecsize.Plan.error.__doc__.startswith("The standard error")


def test_a_plan_without_experiments():
    assert str(mecsize.plan([("a", "b"), ("c", "b")])).endswith("no experiment is needed.")
    plan = mecsize.plan([("a", "b")], budget=0)
    assert str(plan).startswith("0 experiments, at a cost of 0, will leave 2.00 DAGs")
    assert "<table" not in plan._repr_html_()


def test_a_long_plan_is_cut_short():
    edges = [(2 * i, 2 * i + 1) for i in range(100)]
    lines = str(mecsize.plan(edges)).split("\n")
    assert (len(lines), lines[-2]) == (44, "... and 60 more experiments, in .experiments")
    odd = dict.fromkeys(range(1, 200, 2), math.inf)
    together = str(mecsize.plan(edges, together=None, costs=odd))
    assert "1  0, 2, 4, 6, 8, 10, 12, 14, 16, 18 and 90 more\n" in together
    assert str(mecsize.plan(edges, budget=0)).endswith("18 -- 19 and 90 more")


def test_a_plan_says_what_is_estimated_or_unproved():
    text = str(mecsize.plan(list(combinations(range(20), 2)), budget=2))
    assert "as estimated from samples" in text
    assert "The plan is not proved optimal." in text


def test_a_plan_with_numbers_too_long_to_print():
    plan = mecsize.plan([(2 * i, 2 * i + 1) for i in range(20_000)], budget=0)
    assert "will leave 3.980e6020 DAGs" in str(plan)  # 2^20000


def test_a_long_repair_is_cut_short():
    repaired = mecsize.repair(list(pairwise(range(101))))
    lines = str(repaired).split("\n")
    assert (len(lines), lines[-1]) == (42, "  ... and 60 more changes, in .changes")
    assert repaired._repr_html_().count("<tr>") == 41


def test_a_notebook_does_not_search_for_other_repairs(monkeypatch):
    repaired = mecsize.repair(mecsize.as_graph(pairwise([0, 1, 2, 3, 0]), directed=False))
    with monkeypatch.context() as patch:
        patch.setattr(regions, "_solve", Mock(side_effect=AssertionError))
        assert "as near" not in repaired._repr_html_() + repr(repaired)
    assert not repaired.unique
    assert "other classes are as near" in repaired._repr_html_()


@pytest.mark.parametrize("direct", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_table_shows_the_first_rows_of_its_frame(seed, direct, monkeypatch):
    monkeypatch.setattr("mecsize.api.effect_table._PAIRS_A_BLOCK", 30)
    random = numpy.random.default_rng(seed)
    dag = [pair for pair in combinations(range(12), 2) if random.random() < 0.3]
    graph, data = mecsize.as_graph(dag, nodes=range(12)), random.normal(size=(40, 12))
    table = mecsize.effect_table(graph, range(2, 12), range(9), data=data, direct=direct)
    _, header, *rows, rest = str(table).split("\n")
    frame = table.to_pandas()
    assert header.split() == list(frame)
    shown = [[float(cell) for cell in row.removesuffix("changes sign").split()] for row in rows]
    numpy.testing.assert_allclose(shown, frame[:20].to_numpy(float), rtol=1e-3)
    assert rest == f"... and {len(frame) - 20} more pairs, in .to_pandas()"


@pytest.mark.parametrize(("causes", "effects"), [([], None), (None, []), (0, 0)])
def test_a_table_without_pairs(causes, effects):
    table = mecsize.effect_table([(0, 1)], causes, effects, covariance=numpy.eye(2))
    assert "of 0 pairs" in str(table)
    assert "<table" not in table._repr_html_()


def test_a_large_table_is_shown_without_a_copy():
    data = numpy.random.default_rng(0).normal(size=(5, 1500))
    table = mecsize.effect_table(mecsize.as_graph([(0, 1)], nodes=range(1500)), data=data)
    tracemalloc.start()
    try:
        html = table._repr_html_()
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert html.count("<tr>") == 21
    assert peak < table.weakest.nbytes / 2


@needs_chromium
def test_names_stay_text_in_a_browser():
    clique = list(combinations(HOSTILE, 2))
    data = dict(zip(HOSTILE, numpy.random.default_rng(0).normal(size=(5, 30)), strict=True))
    results = [
        mecsize.plan(clique, costs=dict.fromkeys(HOSTILE[:2], math.inf)),
        mecsize.repair(clique),
        mecsize.effect_table(clique, data=data),
    ]
    with offline_tab() as tab:
        for result in results:
            tab.set_content(result._repr_html_())
            assert all(name in tab.inner_text("body") for name in HOSTILE)
            assert tab.evaluate("window.ran") is None
            assert tab.locator("script, img, h1").count() == 0
            assert tab.locator("table").count() == 1
            assert "$x$" not in tab.content()  # which MathJax would typeset
