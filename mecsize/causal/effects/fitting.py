"""The covariance that a class implies, and how far the sample covariance S lies from it.

Take any DAG of the class, and regress each vertex on its parents in S. The coefficients and the
residual variances Ω make a linear model, whose covariance Σ is the Gaussian maximum-likelihood
estimate and is the same for every DAG of the class. From N observations, the deviance is
N (Σ log Ω_v − log det S). All of it is computed on correlations, so that the units do not matter.
"""

from __future__ import annotations

import math
from graphlib import TopologicalSorter
from itertools import chain
from typing import Any

import numpy

from mecsize.causal.effects.estimand import Estimand
from mecsize.causal.effects.nonzero_effects import nonzero_effects
from mecsize.causal.effects.parent_sets import parent_sets_of
from mecsize.causal.effects.regression import LEAST_NOISE, Covariance, CovarianceOf, Regressions
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.dags.listing import list_dags
from mecsize.graphs.graph import relabelled, restore_graph, with_origin
from mecsize.graphs.split import Split, split_class
from mecsize.resources import require_memory


class Model:
    """The class fitted to the `sample`, whose vertices must include all their possible parents.

    `correlation` is that of the sample. `fitted` is Σ and `noise` is Ω, on the same scale.
    """

    def __init__(self, split: Split, sample: Covariance) -> None:
        self.sample, vertices = sample, sample.vertices.tolist()
        count, place = len(vertices), {v: i for i, v in enumerate(vertices)}
        require_memory(32 * count**2, f"fitting a class of {count:,} vertices")
        arcs = [(u, v) for u, v in _some_dag(split) if v in place]
        parents: dict[int, list[int]] = {i: [] for i in range(count)}
        for u, v in arcs:
            parents[place[v]].append(place[u])
        coefficients = _coefficients(split, arcs, sample)
        self.edges, self.spread = len(arcs), numpy.sqrt(sample.variances)
        every = numpy.arange(count)
        self.correlation = sample.block(every, every) / self.spread[:, None] / self.spread
        self.fitted, self.noise = numpy.zeros((count, count)), numpy.ones(count)
        for i in TopologicalSorter(parents).static_order():
            own = parents[i]
            weights = coefficients[i, own]
            self.noise[i] -= weights @ self.correlation[own, i]
            self.fitted[i] = self.fitted[:, i] = weights @ self.fitted[own]
            self.fitted[i, i] = weights @ self.fitted[own, i] + self.noise[i]

    def covariance(self, wanted: list[int]) -> Covariance:
        """Σ for some of the vertices, in the units of the sample."""
        at = self.sample.vertices.searchsorted(wanted)
        matrix = self.fitted[numpy.ix_(at, at)] * self.spread[at, None] * self.spread[at]
        return Covariance(
            numpy.array(wanted, int),
            matrix.diagonal(),
            self.sample.noise[at],
            lambda a, b: matrix[numpy.ix_(a, b)],
        )

    def residuals(self) -> Any:
        """The sample correlation less the fitted one."""
        spread = numpy.sqrt(self.fitted.diagonal())
        return self.correlation - self.fitted / spread[:, None] / spread

    def deviance(self, observations: int) -> float | None:
        """None if S is singular."""
        try:
            pivots = numpy.linalg.cholesky(self.correlation).diagonal() ** 2
        except numpy.linalg.LinAlgError:
            return None
        least = numpy.maximum(self.sample.noise, LEAST_NOISE)
        if observations <= len(pivots) or (pivots < least).any():
            return None
        return max(observations * float(numpy.log(self.noise).sum() - numpy.log(pivots).sum()), 0.0)


def fit_whole(split: Split, covariance_of: CovarianceOf) -> Model:
    """Fit every vertex. The residuals use every entry of S, so none may be missing."""
    CliqueTree(split.skeleton)  # an invalid graph is reported before its data is read
    model = Model(split, sample := covariance_of(list(range(len(split.graph)))))
    for a, b in numpy.argwhere(numpy.isnan(model.correlation))[:1]:
        assert sample.explain is not None
        raise sample.explain(a, b)
    return model


def fitted(split: Split, covariance_of: CovarianceOf) -> CovarianceOf:
    """Replace S by Σ. Only the wanted vertices and their possible ancestors are fitted."""

    def covariance(wanted: list[int]) -> Covariance:
        sample = covariance_of(_possible_ancestors(split, wanted))
        return Model(split, sample).covariance(wanted)

    return covariance


def chi_squared_tail(x: float, degrees: int) -> float:
    """P(χ² > x), which for whole degrees of freedom is a finite sum of Poisson terms."""
    half, odd = x / 2, degrees % 2
    if half <= 0:
        return 1.0
    shapes = numpy.arange(degrees // 2) + odd / 2
    log_gamma = numpy.log(shapes + 1).cumsum() - numpy.log(shapes + 1) + math.lgamma(1 + odd / 2)
    terms = numpy.exp(shapes * math.log(half) - half - log_gamma)
    return min(float(terms.sum()) + odd * math.erfc(math.sqrt(half)), 1.0)


def _some_dag(split: Split) -> list[tuple[int, int]]:
    graph = relabelled(split.graph, range(len(split.graph)))
    numbered = split_class(with_origin(graph, graph))
    assert numbered is not None
    return list(next(list_dags(numbered)))


def _coefficients(split: Split, arcs: list[tuple[int, int]], sample: Covariance) -> Any:
    """The standardized direct effects in the DAG with these arcs, with a row for each child."""
    dag = restore_graph(split.graph.nodes, arcs, None)
    alone, vertices = split_class(with_origin(dag, dag)), sample.vertices.tolist()
    assert alone is not None
    direct = Estimand("global", direct=True, standardize=True)
    nonzeros = list(nonzero_effects(alone, parent_sets_of(alone, vertices), vertices, direct))
    regressions = Regressions(lambda _: sample, nonzeros, vertices, dag.nodes, direct)
    rows = [values for _, values in regressions.batches()]
    return numpy.concatenate(rows) if rows else numpy.empty((0, 0))


def _possible_ancestors(split: Split, vertices: list[int]) -> list[int]:
    numbered = relabelled(split.graph, range(len(split.graph)))
    edges = numbered.undirected_edges
    before: dict[Any, list[Any]] = {v: [] for v in numbered}
    for u, v in chain(numbered.directed_edges, edges, (edge[::-1] for edge in edges)):
        before[v].append(u)
    found, waiting = set(vertices), list(vertices)
    while waiting:
        new = set(before[waiting.pop()]) - found
        found |= new
        waiting += new
    return sorted(found)
