"""A name never brings a control character into text that is meant for a terminal."""

import pytest

import mecsize

NAME, ESCAPED = "a\x1b[2J\n\u202eb", r"a\x1b[2J\n\u202eb"
PATH = mecsize.as_graph([(NAME, "x"), ("x", "größe")], directed=False)


def test_a_repair_is_printed_with_escapes_and_keeps_the_names():
    fixed = mecsize.repair(PATH, required=[(NAME, "x")])
    assert str(fixed).split("\n")[1:] == [
        f"  {ESCAPED} --- x becomes {ESCAPED} --> x",
        "  x --- größe becomes x --> größe",
    ]
    assert fixed.changes[0].u == NAME


def test_so_is_a_warning():
    with pytest.warns(mecsize.MecSizeWarning) as caught:
        mecsize.equivalent(PATH, [("p", "q")])
    assert ESCAPED in str(caught[0].message)


def test_other_results_show_no_control_character():
    results = [
        PATH,
        mecsize.core(PATH),
        mecsize.draw(PATH),
        mecsize.plan(PATH),
        mecsize.edge_probabilities(PATH),
        mecsize.ancestor_probabilities(PATH),
        *mecsize.explain(PATH),
        mecsize.interventions(PATH),
        *mecsize.repair(PATH, required=[(NAME, "x")]).changes,
    ]
    for result in results:
        assert (str(result) + repr(result)).isprintable()
