"""The fit of a class and its fitted effects, against plain algebra in each DAG, and SciPy."""

import pickle

import numpy
import pandas
import pytest
from scipy import stats
from support import classes
from support.linear_models import covariance_of, direct_effects, traced_effects

import mecsize
from mecsize import MecSizeError
from mecsize.causal.effects.fitting import chi_squared_tail

SEEDS = pytest.mark.parametrize("seed", [None, *range(12)])
CHAIN = [("a", "b"), ("b", "c")]
FRAME = pandas.DataFrame(numpy.random.default_rng(0).normal(size=(50, 3)), columns=list("abc"))


def cases(seed):
    """Each graph with its DAGs, and data in very different units that fit none of them."""
    random = numpy.random.default_rng(seed or 0)
    for graph, dags in classes.all_small()[::11] if seed is None else classes.seeded(seed):
        n = len(graph.nodes)
        data = random.normal(size=(40, n)) @ random.normal(size=(n, n))
        yield graph, dags, data * 10 ** random.uniform(-1, 1, n)


def implied(dag, covariance):
    direct = direct_effects(dag, covariance)
    noise = covariance.diagonal() - (direct * covariance).sum(axis=0)
    total = traced_effects(dag, covariance)
    return total.T @ numpy.diag(noise) @ total


@SEEDS
def test_fitted_effects_are_the_sums_over_paths_in_each_dag(seed):
    for graph, dags, data in cases(seed):
        each = numpy.array([traced_effects(dag, numpy.cov(data.T)) for dag in dags])
        each[:, graph.nodes, graph.nodes] = numpy.nan
        table = mecsize.effect_table(graph, data=data, method="fitted")
        found = table.weakest, table.least, table.most, table.mean
        wanted = abs(each).min(0), each.min(0), each.max(0), each.mean(0)
        numpy.testing.assert_allclose(found, wanted, rtol=1e-6, atol=1e-9)
        for x, y in (0, 1), (3, 2):
            single = mecsize.effects(graph, x, y, covariance=numpy.cov(data.T), method="fitted")
            values = [value for _, count, value in single for _ in range(count)]
            numpy.testing.assert_allclose(values, sorted(each[:, x, y]), rtol=1e-6, atol=1e-9)


@SEEDS
def test_the_fit_is_that_of_every_dag_and_its_test_is_the_likelihood_ratio(seed):
    for graph, dags, data in cases(seed):
        found, (rows, n), sample = mecsize.fit(graph, data=data), data.shape, numpy.cov(data.T)
        for dag in dags:
            numpy.testing.assert_allclose(found.covariance, implied(dag, sample), atol=1e-8)
        spread = numpy.sqrt(found.covariance.diagonal())
        residuals = numpy.corrcoef(data.T) - found.covariance / numpy.outer(spread, spread)
        numpy.testing.assert_allclose(found.residuals, residuals, atol=1e-9)

        full, fitted = (
            stats.multivariate_normal(data.mean(0), each * (rows - 1) / rows).logpdf(data).sum()
            for each in (sample, implied(dag, sample))
        )
        freedom = n * (n - 1) // 2 - len(dag)
        assert found.deviance == pytest.approx(2 * (full - fitted), abs=1e-5)
        assert found.degrees_of_freedom == freedom
        tail = stats.chi2.sf(2 * (full - fitted), freedom)
        assert found.p_value == (pytest.approx(tail, rel=1e-4, abs=0) if freedom else None)


@pytest.mark.parametrize("degrees", [1, 2, 3, 17, 500, 124_751])
def test_the_tail_of_chi_squared(degrees):
    for x in 0, *stats.chi2.isf([0.999, 0.5, 0.05, 1e-12, 1e-200], degrees):
        assert chi_squared_tail(x, degrees) == pytest.approx(stats.chi2.sf(x, degrees), 1e-6, 0)


def test_fitted_effects_read_only_the_possible_ancestors():
    graph = [("a", "b"), ("x", "b"), ("b", "c"), ("c", "unmeasured")]
    data = FRAME.assign(x=FRAME.a**2)
    [found] = mecsize.effects(graph, "a", "c", data=data, method="fitted")
    first, second = (mecsize.effects(graph, *edge, data=data, direct=True) for edge in CHAIN)
    assert found.value == pytest.approx(first[0].value * second[0].value)
    with pytest.raises(MecSizeError, match="unmeasured"):
        mecsize.fit(graph, data=data)


def test_a_covariance_has_a_test_only_with_its_number_of_observations():
    unknown = mecsize.fit(CHAIN, covariance=FRAME.cov())
    assert (unknown.deviance, unknown.degrees_of_freedom, unknown.p_value) == (None, 1, None)
    assert "the number of observations is unknown" in str(unknown)
    known, from_data = (
        mecsize.fit(CHAIN, covariance=FRAME.cov(), observations=50),
        mecsize.fit(CHAIN, data=FRAME),
    )
    assert known.deviance == pytest.approx(from_data.deviance)
    numpy.testing.assert_allclose(known.covariance, from_data.covariance)
    for keywords, cause in [
        ({"data": FRAME, "observations": 50}, "goes with covariance"),
        ({"covariance": FRAME.cov(), "observations": 1}, "at least 2"),
        ({"covariance": FRAME.cov(), "observations": 2.5}, "whole number"),
        ({}, "data"),
    ]:
        with pytest.raises(MecSizeError, match=cause):
            mecsize.fit(CHAIN, **keywords)


def test_more_variables_than_observations_leave_a_fit_without_a_test():
    path = mecsize.as_graph([(v, v + 1) for v in range(19)], nodes=range(20))
    data = numpy.random.default_rng(1).normal(size=(8, 20))
    found = mecsize.fit(path, data=data)
    numpy.testing.assert_allclose(found.covariance, implied(path.directed_edges, numpy.cov(data.T)))
    assert (found.deviance, found.p_value) == (None, None)
    assert "singular" in repr(found)


def test_a_fit_shows_the_dependence_that_the_graph_leaves_out():
    names = ["<b>", "y", "z"]
    weights = {("<b>", "y"): 1, ("y", "z"): 1, ("<b>", "z"): -2}
    covariance = pandas.DataFrame(covariance_of(weights, names), names, names)
    found = mecsize.fit(list(weights)[:2], covariance=covariance, observations=1000)
    title, _, row = str(found).splitlines()
    assert "p < 1e-16" in title
    assert row.split() == ["<b>", "z", f"{-1 / 3**0.5:.3f}"]
    assert "&lt;b&gt;" in found._repr_html_()
    assert str(pickle.loads(pickle.dumps(found))) == str(found)
    exact = mecsize.fit(list(weights), covariance=covariance, observations=1000)
    assert str(exact) == "Deviance 0.00 on 0 degrees of freedom."


def test_a_missing_entry_or_an_invalid_graph_is_an_error():
    covariance = FRAME.cov()
    covariance.loc["a", "c"] = covariance.loc["c", "a"] = numpy.nan
    with pytest.raises(MecSizeError, match=r"\ba\b.*\bc\b"):
        mecsize.fit(CHAIN, covariance=covariance)
    with pytest.raises(mecsize.NotEssentialError):
        mecsize.fit([*CHAIN, ("c", "b")], data=FRAME)
