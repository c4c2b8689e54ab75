"""A name never brings a control character into text that is meant for a terminal."""

import pytest

import mecsize

NAME, ESCAPED = "a\x1b[2J\n\u202eb", r"a\x1b[2J\n\u202eb"
PATH = mecsize.as_graph([(NAME, "x"), ("x", "größe")], directed=False)


def test_a_repair_is_printed_with_escapes_and_keeps_the_names():
    repaired = mecsize.repair(PATH, required=[(NAME, "x")])
    assert str(repaired).split("\n")[1:] == [
        f"  {ESCAPED} --- x becomes {ESCAPED} --> x",
        "  x --- größe becomes x --> größe",
    ]
    assert repaired.changes[0].u == NAME


def test_so_is_a_warning():
    with pytest.warns(mecsize.MecSizeWarning) as caught:
        mecsize.equivalent(PATH, [("p", "q")])
    assert ESCAPED in str(caught[0].message)


def test_a_plan_and_a_table_of_effects_are_printed_with_escapes():
    table = mecsize.effect_table(PATH, data={v: [i, 3, i * i, 7] for i, v in enumerate(PATH)})
    for result in mecsize.plan(PATH, costs={"x": 9}), mecsize.plan(PATH, budget=0), table:
        assert ESCAPED in str(result)
        assert (str(result).replace("\n", "") + repr(result)).isprintable()


def test_other_results_show_no_control_character():
    results = [
        PATH,
        mecsize.core(PATH),
        mecsize.draw(PATH),
        mecsize.edge_probabilities(PATH),
        mecsize.ancestor_probabilities(PATH),
        *mecsize.explain(PATH),
        mecsize.interventions(PATH),
        *mecsize.repair(PATH, required=[(NAME, "x")]).changes,
    ]
    for result in results:
        assert (str(result) + repr(result)).isprintable()
