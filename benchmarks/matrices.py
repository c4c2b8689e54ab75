"""Stacks of matrices in, and matrices out, as people who compare structure learners hold them."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from typing import Any

import cliquepicking
import numpy as np

import mecsize
from benchmarks.counting import spread
from benchmarks.forms import nonzero_pairs
from benchmarks.timing import Row, race, with_goal

_VERTICES = (10, 20, 50)


def matrices() -> list[Row]:
    stacked, unnamed, sampled = [], [], []
    with warnings.catch_warnings(action="ignore", category=mecsize.MecSizeWarning):
        for n in _VERTICES:
            dags = _random_dags(n)
            cpdags = np.array([mecsize.essential_graph(_named(dag), to="numpy") for dag in dags])
            if mecsize.sizes(cpdags) != _their_sizes(cpdags):
                raise AssertionError(f"the two libraries disagree at {n} vertices")
            stacked.append(_speed(mecsize.sizes, _their_sizes, cpdags))
            unnamed.append(_speed(_with_format, _without_format, dags))
            sampled.append(_speed(_our_samples, _their_samples, cpdags[:10]))
    where, speed = "of 10, 20 and 50 vertices", geometric_mean(stacked)
    # We measure only a little above the goal, so the floor is the goal less the noise.
    work = f"`sizes` on stacks of 1,000 CPDAGs {where}"
    stacks = work, "3.2× its speed", spread(stacked), speed >= 3.2
    return [
        with_goal(stacks, "4×", speed >= 4),
        # Without a format there are two readings, and the second may cost as much as the first.
        (
            f"`size` on the matrices of DAGs {where}, with no `format` against with it",
            "2× the time",
            spread(unnamed),
            max(unnamed) <= 2,
        ),
        # Filling the matrices in Python, as the peer's user must, would fall below this.
        (
            f"1,000 samples as matrices, from CPDAGs {where}",
            "5× its speed",
            spread(sampled),
            geometric_mean(sampled) >= 5,
        ),
    ]


def _random_dags(n: int) -> Any:
    """With an average degree of 4, and the vertices in a random order."""
    random = np.random.default_rng(n)
    dags = np.triu(random.random((1000, n, n)) < 4 / (n - 1), 1).astype(int)
    return np.array([dag[np.ix_(*[random.permutation(n)] * 2)] for dag in dags])


def _speed(first: Callable[[Any], object], second: Callable[[Any], object], stack: Any) -> float:
    one, other = race(partial(first, stack), partial(second, stack))
    return other / one


def _named(matrix: Any) -> mecsize.Graph:
    return mecsize.as_graph(matrix, format="matrix")


def _their_sizes(stack: Any) -> list[int]:
    return [cliquepicking.mec_size(nonzero_pairs(matrix)) for matrix in stack]


def _with_format(stack: Any) -> list[int]:
    return [mecsize.size(_named(matrix)) for matrix in stack]


def _without_format(stack: Any) -> list[int]:
    return [mecsize.size(matrix) for matrix in stack]


def _our_samples(stack: Any) -> None:
    for matrix in stack:
        list(mecsize.sample(matrix, 1000, seed=0, to="numpy"))


def _their_samples(stack: Any) -> None:
    for matrix in stack:
        sampler = cliquepicking.MecSampler(nonzero_pairs(matrix))
        samples = [np.zeros_like(matrix) for _ in range(1000)]
        for sample in samples:
            for a, b in sampler.sample_dag():
                sample[a, b] = 1
