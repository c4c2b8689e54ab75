"""Global, local and direct effects, against a regression in each DAG.

The data fits no DAG of the class, so a regression is far from 0 where there is no path.
"""

from collections import Counter
from collections.abc import Mapping

import numpy
import pytest
from support import classes
from support.linear_models import direct_effects, global_effects, local_effects, parents_in

import mecsize
from mecsize.api.effect_table import SUMMARIES, tabulate
from mecsize.causal.effects.estimand import Estimand
from mecsize.io.measurements.sources import Measurements

KINDS = pytest.mark.parametrize(
    ("keywords", "regress"),
    [
        ({}, global_effects),
        ({"method": "local"}, local_effects),
        ({"direct": True}, direct_effects),
    ],
)
SEEDS = pytest.mark.parametrize("seed", [None, *range(12)])


def cases(seed):
    """Each graph with its DAGs, some data, and a random generator."""
    random = numpy.random.default_rng(seed or 0)
    for graph, dags in classes.all_small()[::11] if seed is None else classes.seeded(seed):
        n = len(graph.nodes)
        yield graph, dags, random.normal(size=(40, n)) @ random.normal(size=(n, n)), random


def summaries(table):
    return numpy.array([getattr(table, name) for name in SUMMARIES])


@KINDS
@SEEDS
def test_the_values_and_the_zeros(seed, keywords, regress, monkeypatch):
    if seed and seed % 2:  # a vertex's sets then span batches, and the vertices span groups
        monkeypatch.setattr("mecsize.causal.effects.regression._NUMBERS_A_BATCH", 200)
        monkeypatch.setattr("mecsize.causal.effects.regression._REGRESSORS_A_GROUP", 3)
    for graph, dags, data, random in cases(seed):
        each = numpy.array([regress(dag, numpy.cov(data.T)) for dag in dags])
        wanted = numpy.array([abs(each).min(0), each.min(0), each.max(0), each.mean(0)])
        wanted[:, graph.nodes, graph.nodes] = numpy.nan
        found = summaries(mecsize.effect_table(graph, data=data, **keywords))
        numpy.testing.assert_allclose(found, wanted, rtol=1e-6)  # so each 0 is exact

        causes, effects = (random.permutation(graph.nodes)[:size].tolist() for size in (2, 3))
        part = mecsize.effect_table(graph, causes, effects, data=data, **keywords)
        numpy.testing.assert_allclose(summaries(part), wanted[:, causes][:, :, effects], rtol=1e-6)

        x, y = causes
        single = mecsize.effects(graph, x, y, covariance=numpy.cov(data.T), **keywords)
        sets = [frozenset(parents_in(dag, y if "direct" in keywords else x)) for dag in dags]
        assert Counter(sets) == {parents: count for parents, count, _ in single}
        value = {parents: value for parents, _, value in single}
        numpy.testing.assert_allclose([value[s] for s in sets], each[:, x, y], rtol=1e-6)


class Lazy(Mapping):
    def __init__(self, columns):
        self.columns, self.read = columns, set()

    def __getitem__(self, v):
        self.read.add(v)
        return self.columns[v]

    def __iter__(self):
        return iter(range(len(self.columns)))

    def __len__(self):
        return len(self.columns)


@KINDS
@SEEDS
def test_exactly_the_columns_and_entries_of_the_regressions_are_used(seed, keywords, regress):
    for graph, dags, data, random in cases(seed):
        causes, effects = (random.permutation(graph.nodes)[:2].tolist() for _ in range(2))
        covariance = numpy.cov(data.T)
        used = numpy.zeros(covariance.shape, bool)
        for dag in dags:
            for x, y in numpy.argwhere(regress(dag, covariance)):
                if x in causes and y in effects:
                    vertices = [x, y, *parents_in(dag, y if "direct" in keywords else x)]
                    used[numpy.ix_(vertices, vertices)] = True
        wanted = summaries(mecsize.effect_table(graph, causes, effects, data=data, **keywords))
        for name, values in ("data", data.T), ("covariance", numpy.where(used, covariance, None)):
            lazy = Lazy(values)
            table = mecsize.effect_table(graph, causes, effects, **{name: lazy}, **keywords)
            assert lazy.read == set(numpy.flatnonzero(used.diagonal()))
            numpy.testing.assert_allclose(summaries(table), wanted, rtol=1e-6)


@KINDS
def test_standardized_effects_are_those_of_the_correlations(keywords, regress):
    graph, dags, data, _ = next(cases(1))
    wanted = numpy.mean([regress(dag, numpy.corrcoef(data.T)) for dag in dags], axis=0)
    numpy.fill_diagonal(wanted, numpy.nan)
    for given in (data, None), (None, numpy.cov(data.T)):
        everything, done = list(graph.nodes), []
        measured = Measurements("test", *given)
        estimand = Estimand(keywords.get("method", "global"), "direct" in keywords, True)
        table = tabulate(graph, everything, everything, measured, done.append, estimand)
        numpy.testing.assert_allclose(table.mean, wanted, rtol=1e-6)
        assert done[-1] == 1
