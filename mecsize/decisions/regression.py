"""The total effect of one variable on another in a linear model, given the cause's parents.

It is 0 if the effect is one of them, and otherwise the coefficient of the cause when the effect is
regressed on the cause and its parents (IDA: Maathuis, Kalisch and Bühlmann, 2009).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy

# The part of a variable's variance that the others must leave unexplained. Below it, rounding
# decides the coefficient.
_LEAST_RESIDUAL = 1e-12


class Singular(Exception):
    """The covariance of the variables in `args` is not positive definite."""


class Regressions:
    """The regressions of `effect` on `cause`, which are rows of a symmetric `covariance` matrix."""

    def __init__(self, covariance: Any, cause: int, effect: int) -> None:
        variances = covariance.diagonal()
        if (variances <= 0).any():
            raise Singular(int(variances.argmin()))
        # In correlations, what counts as singular does not depend on the units.
        spread = numpy.sqrt(variances)
        self._correlation = covariance / spread[:, None] / spread
        self._units = float(spread[effect] / spread[cause])
        self._cause, self._effect = cause, effect

    def total_effect(self, parents: Sequence[int]) -> float:
        if self._effect in parents:
            return 0.0
        rows = [*parents, self._cause, self._effect]
        try:
            factor = numpy.linalg.cholesky(self._correlation.take(rows, 0).take(rows, 1))
        except numpy.linalg.LinAlgError:
            raise Singular(*rows) from None
        if factor.diagonal().min() ** 2 < _LEAST_RESIDUAL:
            raise Singular(*rows)
        # The last two rows describe what the parents leave of the cause and of the effect.
        return float(factor[-1, -2] / factor[-2, -2]) * self._units
