import sys
from collections import Counter
from itertools import combinations

import networkx
import numpy
import pandas
import polars
import pytest
from support import classes
from support.linear_models import covariance_of, traced_effects

import mecsize
from benchmarks.families import both_ways

# The example of `ida` in pcalg, with unit noise.
PCALG = {
    (2, 3): 0.5963, (2, 6): 0.5110, (3, 6): 0.3215, (3, 7): 0.1926, (3, 8): 0.9098,
    (1, 9): 0.4681, (6, 9): 0.9948, (2, 10): 0.9032, (5, 10): 0.9006, (7, 10): 0.5897,
}  # fmt: skip
CHAIN = mecsize.as_graph([("x", "y"), ("y", "z")], nodes="xyz")


def multiset(found, places):
    counts = Counter()
    for effect in found:
        counts[round(effect.value, places)] += effect.count
    return counts


@pytest.fixture
def frame():
    values = numpy.random.default_rng(0).normal(size=(50, 3)).cumsum(axis=1)
    return pandas.DataFrame(values, columns=list("xyz"))


def test_the_example_of_pcalg():
    graph = mecsize.as_graph(list(PCALG), nodes=range(1, 11))
    covariance = covariance_of(PCALG, graph.nodes)
    found = mecsize.effects(graph, 3, 10, covariance=covariance)
    assert multiset(found, 3) == {0.511: 4, 0.114: 3, 0.397: 2, 0.355: 1}
    assert [effect.value for effect in found] == sorted(effect.value for effect in found)
    known = mecsize.restrict(graph, required=[(2, 3)])
    assert multiset(mecsize.effects(known, 3, 10, covariance=covariance), 3) == {0.114: 3}


@pytest.mark.parametrize("seed", [None, *range(20)])
def test_against_tracing_the_paths_of_each_dag(seed):
    random = numpy.random.default_rng(seed or 0)
    for graph, dags in classes.all_small() if seed is None else classes.seeded(seed):
        weights = {arc: random.uniform(0.3, 1) for arc in min(map(sorted, dags))}
        covariance = covariance_of(weights, graph.nodes)
        x, y = random.choice(graph.nodes, 2, replace=False)
        found = mecsize.effects(graph, x, y, covariance=covariance)
        values = [effect.value for effect in found for _ in range(effect.count)]
        assert values == pytest.approx(sorted(traced_effects(d, covariance)[x, y] for d in dags))


def test_every_form_of_data_gives_the_least_squares_fit(frame):
    slope = numpy.polyfit(frame.x, frame.z, 1)[0]
    shuffled = frame[["z", "x", "y"]]
    covariance = shuffled.cov()
    for given in [
        {"data": shuffled.assign(note="text")},
        {"data": shuffled.astype("Float64")},
        {"data": polars.DataFrame({"note": ["text"] * 50} | shuffled.to_dict("list"))},
        {"data": polars.DataFrame(shuffled.to_dict("list"))},
        {"data": shuffled.to_dict("list")},
        {"data": shuffled.to_records()},
        {"data": frame.to_numpy()},
        {"data": frame.to_numpy().tolist()},
        {"covariance": covariance},
        {"covariance": covariance.loc[["y", "z", "x"]]},
        {"covariance": covariance.reset_index(drop=True)},
        {"covariance": polars.DataFrame(covariance.to_dict("list"))},
        {"covariance": frame.cov().to_numpy()},
    ]:
        parents, count, value = mecsize.effects(CHAIN, "x", "z", **given)[-1]
        assert (parents, count, value) == (frozenset(), 1, pytest.approx(slope))
        assert type(value) is float


def test_the_data_is_left_alone_and_units_do_not_matter(frame):
    values = frame.to_numpy() * [1e-9, 1, 1e9]
    kept = values.copy()
    plain = mecsize.effects(CHAIN, "x", "z", data=frame)[-1].value
    assert mecsize.effects(CHAIN, "x", "z", data=values)[-1].value == pytest.approx(plain * 1e18)
    assert (values == kept).all()


def test_numbered_vertices(frame):
    graph = networkx.DiGraph([(2, 1), (1, 0)])
    slope = pytest.approx(numpy.polyfit(frame.x, frame.z, 1)[0])
    assert mecsize.effects(graph, 2, 0, data=frame.set_axis(list("210"), axis=1))[-1].value == slope
    with pytest.warns(mecsize.MecSizeWarning, match="column i is not vertex i"):
        assert mecsize.effects(graph, 2, 0, data=frame.to_numpy())[-1].value == slope


def test_more_variables_than_observations():
    data = numpy.random.default_rng(0).normal(size=(8, 30))
    found = mecsize.effects([(0, v) for v in range(1, 30)], 0, 1, data=data)
    assert len(found) == 30


@pytest.mark.parametrize(
    ("spoil", "message", "vertices"),
    [
        (lambda f: f.drop(columns="y"), "no column for y; it has x, z$", ["y"]),
        (lambda f: f.set_axis(list("abc"), axis=1), "pass an array", ["x", "y", "z"]),
        (lambda f: f[["x", "y", "y", "z"]], "more than one column for 'y'", ["y"]),
        (lambda f: f.assign(y=f.y.shift()), "missing or infinite values for y", ["y"]),
        (lambda f: f.assign(y=f.y.shift().astype("Float64")), "missing", ["y"]),
        (lambda f: f.assign(y=[pandas.NA, *f.y[1:]]), "missing", ["y"]),
        (lambda f: f.assign(y=f.y.shift()).astype("Float64").to_numpy(), "missing", ["y"]),
        (lambda f: polars.DataFrame(f.to_dict("list") | {"y": [None, *f.y[1:]]}), "missing", ["y"]),
        (lambda f: numpy.ma.masked_equal(f.to_numpy(), f.z[0]), "missing", ["z"]),
        (lambda f: f.assign(z=numpy.inf), "infinite", ["z"]),
        (lambda f: f.assign(y=0.1), "variance of y is not positive", ["y"]),
        (lambda f: f.assign(y=0.3 * f.x + 7), "singular", ["y", "x", "z"]),
        (lambda f: f[:2], "too few observations", ["x", "z"]),
        (lambda f: f[["z", "x", "y"]].cov(), "pass it as covariance", None),
        (lambda f: f.corr().to_numpy(), "pass it as covariance", None),
        (lambda f: f[:1], "at least 2 rows", None),
        (lambda f: f.assign(y="wet"), "column 'y' of data must hold real numbers", None),
        (lambda f: f.assign(y=pandas.Timestamp(0)), "column 'y' of data must hold real", None),
        (lambda f: polars.DataFrame(f).cast({"y": polars.Date}), "column 'y' of data must", None),
        (lambda f: f[["z", "x", "y"]].assign(z=numpy.nan), "infinite values for z:", ["z"]),
        (lambda f: f * 1j, "real numbers", None),
        (lambda f: f * 1e200, "too large", None),
        (lambda f: f.to_numpy().T, "50 columns, but the graph has 3", None),
        (lambda f: f.x, r"shape \(50,\)", None),
        (lambda f: f.to_dict("list") | {"y": [1, 2]}, "differ in length", None),
        (lambda f: 1.5, "a frame or", None),
    ],
)
def test_bad_data(frame, spoil, message, vertices):
    with pytest.raises(mecsize.MecSizeError, match=message) as caught:
        mecsize.effects(CHAIN, "x", "z", data=spoil(frame), method="local")
    assert caught.value.witness.get("vertices") == vertices


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda f: f, "Pass observations as data"),
        (lambda f: numpy.triu(f.cov()), "not symmetric: its two entries for 'x' and 'z'"),
        (lambda f: f.cov().set_axis(list("xyw")), "no row for z"),
        (lambda f: numpy.ones((3, 3)), "singular"),
        (lambda f: 9 - 8 * numpy.eye(3), "a correlation of 9, outside -1 to 1"),
        (lambda f: 1.9 * numpy.eye(3) - 0.9, "not positive definite"),
        (lambda f: f.cov() * numpy.nan, "missing"),
    ],
)
def test_bad_covariances(frame, spoil, message):
    with pytest.raises(mecsize.MecSizeError, match=message):
        mecsize.effects(CHAIN, "x", "z", covariance=spoil(frame), method="local")


def test_exactly_one_source_is_needed(frame):
    for given in {}, {"data": frame, "covariance": frame.cov()}:
        with pytest.raises(mecsize.MecSizeError, match="either data or covariance"):
            mecsize.effects(CHAIN, "x", "z", **given)


@pytest.mark.parametrize("function", [mecsize.effects, mecsize.effect_table])
def test_bad_keywords(frame, function):
    with pytest.raises(mecsize.MecSizeError, match="one of global, local, fitted; not 'optimal'"):
        function(CHAIN, "x", "z", data=frame, method="optimal")
    with pytest.raises(mecsize.MecSizeError, match="direct must be True or False"):
        function(CHAIN, "x", "z", data=frame, direct="no")


def test_a_dag_stands_for_its_class_unless_it_is_restricted_to_itself(frame):
    assert len(mecsize.effects(CHAIN, "x", "z", data=frame)) == 2
    slope = numpy.polyfit(frame.x, frame.z, 1)[0]
    for dag in CHAIN, CHAIN.directed_edges, networkx.DiGraph(CHAIN.directed_edges):
        own = mecsize.restrict(dag, extensions=True)
        assert mecsize.effects(own, "x", "z", data=frame) == [(set(), 1, pytest.approx(slope))]
        assert mecsize.effects(own, "z", "x", data=frame) == [({"y"}, 1, 0)]


def test_too_many_parent_sets_are_rejected():
    with pytest.raises(mecsize.LimitError, match="over 1,000,000 possible parent sets"):
        mecsize.effects(both_ways(combinations(range(70), 2)), 0, 1, covariance=numpy.eye(70))


def test_without_numpy_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    with pytest.raises(ImportError, match=r"mecsize\[effects\]"):
        mecsize.effects(CHAIN, "x", "z", covariance=[[1]])
