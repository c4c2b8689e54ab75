"""A table of effects says what it holds, and what should make its reader careful."""

import pickle
import warnings

import numpy
import pandas
import pytest
from support.linear_models import covariance_of

import mecsize
from mecsize import MecSizeWarning

NAMES = list("abcd")
VALUES = numpy.random.default_rng(0).normal(size=(60, 4)).cumsum(axis=1)
FRAME = pandas.DataFrame(VALUES, columns=NAMES)
PATH = [("a", "b"), ("b", "c"), ("c", "d")]
SQUARE = mecsize.as_graph([*PATH, ("d", "a")], directed=False)


@pytest.mark.parametrize(
    ("keywords", "heading"),
    [
        ({}, "Total effects by the global method,"),
        ({"method": "local"}, "Total effects by the local method,"),
        ({"method": "fitted", "standardize": True}, "Standardized total effects by the fitted"),
        ({"direct": True}, "Direct effects,"),
    ],
)
def test_the_kind_and_the_method(keywords, heading):
    table = pickle.loads(pickle.dumps(mecsize.effect_table(PATH, data=FRAME, **keywords)))
    assert str(table).startswith(heading)
    assert heading in table._repr_html_()
    assert table.to_pandas().attrs == {
        "kind": "direct" if "direct" in keywords else "total",
        "method": keywords.get("method", "global"),
        "standardized": "standardize" in keywords,
        "repaired": False,
    }


def test_a_change_of_sign_is_marked():
    weights = {("a", "b"): 1, ("a", "c"): 3, ("b", "c"): -1}  # b and c are correlated positively
    covariance = pandas.DataFrame(covariance_of(weights, "abc"), list("abc"), list("abc"))
    table = mecsize.effect_table(list(weights), covariance=covariance)
    marked = {tuple(line.split()[:2]) for line in str(table).splitlines() if "changes sign" in line}
    rows = table.to_pandas().query("least < 0 < most")
    assert ("b", "c") in marked
    assert marked == set(zip(rows.cause, rows.effect, strict=True))


def test_ties_are_broken_by_the_largest_absolute_effect():
    table = mecsize.effect_table(PATH, data=FRAME * [1, -10, 100, -1000])
    rows = table.to_pandas()
    assert not rows.weakest.any()
    assert rows[["least", "most"]].abs().max(axis=1).is_monotonic_decreasing
    assert [line.split()[:2] for line in str(table).splitlines()[2:]] == rows.values[:, :2].tolist()


def test_effects_of_a_repair_with_rivals_draw_a_warning():
    repaired = mecsize.repair(SQUARE)
    assert not repaired.unique
    restricted = mecsize.restrict(repaired.graph, tiers=[NAMES])
    for graph in repaired, repaired.graph, pickle.loads(pickle.dumps(repaired)), restricted:
        with pytest.warns(MecSizeWarning, match="other classes are as near"):
            mecsize.effects(graph, "a", "b", data=FRAME)
        with pytest.warns(MecSizeWarning, match="other classes are as near") as caught:
            table = mecsize.effect_table(graph, data=FRAME)
        assert len(caught) == 1
        assert "in a repaired graph" in str(table)


def test_the_only_nearest_repair_draws_none():
    repaired = mecsize.repair([("a", "b"), ("c", "b"), ("b", "d"), ("d", "b")])
    assert repaired.unique
    with warnings.catch_warnings(action="error"):
        assert mecsize.effect_table(repaired, data=FRAME).to_pandas().attrs["repaired"]


@pytest.mark.parametrize("name", ["data", "covariance"])
def test_a_path_or_its_text_is_read_as_a_table(tmp_path, name):
    (FRAME if name == "data" else FRAME.cov()).to_csv(path := tmp_path / "table.csv")
    wanted = mecsize.effect_table(PATH, covariance=FRAME.corr())
    for given in path, str(path):
        found = mecsize.effect_table(PATH, **{name: given}, standardize=True)
        numpy.testing.assert_allclose(found.mean, wanted.mean)
    [*_, last] = mecsize.effects(PATH, "a", "b", **{name: path}, standardize=True)
    assert last.value == pytest.approx(FRAME.a.corr(FRAME.b))
    with pytest.raises(mecsize.MecSizeError, match=r"absent\.csv"):
        mecsize.effect_table(PATH, **{name: tmp_path / "absent.csv"})
