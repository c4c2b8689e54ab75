"""The effects of a linear model, by one regression for each parent set.

The total effect of a cause is its coefficient when the effect is regressed on the cause and its
parents (IDA: Maathuis, Kalisch and Bühlmann, 2009). The direct effect is its coefficient when the
effect is regressed on its own parents. Either way, one Cholesky factor of the covariance of a
vertex and its parents serves every target.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import groupby, islice
from operator import attrgetter
from typing import Any, NamedTuple

import numpy

from mecsize.causal.effects.estimand import Estimand
from mecsize.causal.effects.nonzero_effects import NonzeroEffects, used_vertices
from mecsize.causal.effects.parent_sets import ParentSets
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.errors import MecSizeError
from mecsize.resources import require_memory
from mecsize.wording import listing

LEAST_NOISE = 1e-12  # what our own arithmetic may add to a variance of 1
_NUMBERS_A_BATCH = 2**19  # a call of NumPy costs more than one small regression does
_REGRESSORS_A_GROUP = 100
_MOST_SHARED = 400  # regressors, whose correlations are all computed at once


class Covariance(NamedTuple):
    """The covariance of some sorted `vertices`, computed block by block.

    With far more variables than observations, the whole matrix would dwarf the data. So `block`
    gives the submatrix for two arrays of positions among the vertices. It has NaN for an entry that
    cannot be used, and `explain` gives the error for the two positions of such an entry. `noise` is
    the fraction of each variance that may be rounding error in the input. If it comes from data,
    the entries are sums over their `observations`, which are not yet divided.
    """

    vertices: Any
    variances: Any
    noise: Any
    block: Callable[[Any, Any], Any]
    explain: Callable[[int, int], MecSizeError] | None = None
    observations: int | None = None


CovarianceOf = Callable[[list[int]], Covariance]


class Case(NamedTuple):
    """One of the parent `sets` of a vertex, its number of DAGs, and the targets to regress."""

    sets: ParentSets
    parents: Vertices
    dags: int
    needed: int


class Regressions:
    """Estimates the effects between the vertices of `nonzeros` and the `targets`.

    It asks `covariance_of` for just the vertices that it uses. Errors name them by `labels`.
    """

    def __init__(
        self,
        covariance_of: CovarianceOf,
        nonzeros: list[NonzeroEffects],
        targets: list[int],
        labels: Sequence[Hashable],
        estimand: Estimand,
    ) -> None:
        covariance = covariance_of(used_vertices(nonzeros, targets))
        self._covariance, self._nonzeros, self._targets = covariance, nonzeros, targets
        self._labels, self._direct = labels, estimand.direct
        if (covariance.variances <= 0).any():
            raise self._singular([covariance.variances.argmin()])
        # From here on, a vertex is identified by its position in the covariance.
        self._place = {v: i for i, v in enumerate(covariance.vertices.tolist())}
        self._spread = numpy.sqrt(covariance.variances)
        self._units = numpy.ones_like(self._spread) if estimand.standardize else self._spread
        self._noise = numpy.maximum(covariance.noise, LEAST_NOISE)
        places = numpy.array([self._place.get(v, -1) for v in targets], int)
        self._columns = numpy.flatnonzero(places >= 0)  # of the targets that are used
        self._used_targets = places[self._columns]

    def batches(self) -> Iterator[tuple[list[Case], Any]]:
        """Yield batches of parent sets, vertex by vertex, with a row of effects for each set."""
        groups = list(self._groups())
        regressors = numpy.unique([v for _, near in groups for v in near.tolist()]).astype(int)
        toward = None if self._direct else self._correlation(regressors, self._used_targets)
        for group, near in groups:
            among = self._correlation(near, near) if len(near) <= _MOST_SHARED else None
            most = 1 + max(nonzero.sets.largest for nonzero in group)
            size = 1 + _NUMBERS_A_BATCH // (most * (most + len(self._targets)) + 64)
            cases = (
                Case(sets, parents, dags, given(parents))
                for sets, _, given in group
                for parents, dags in sets.counted()
            )
            while batch := list(islice(cases, size)):
                values = numpy.zeros((len(batch), len(self._targets)))
                for some, rows in self._by_size(batch):
                    needed = self._unpacked([batch[i].needed for i in some])
                    blocks = self._blocks(rows) if among is None else _taken(among, near, rows)
                    inverses = self._invert(rows, blocks, needed)
                    if toward is None:
                        found = self._direct_effects(rows, inverses)
                    else:
                        own = toward[regressors.searchsorted(rows)]
                        found = self._total_effects(rows, inverses, own, needed)
                    found[~needed] = 0
                    values[numpy.array(some)[:, None], self._columns] = found
                yield batch, values

    def summarize(self, tables: dict[int, Any], progress: Callable[[int], None]) -> None:
        """Fill four rows for each vertex: the least absolute effect, minimum, maximum and mean.

        `progress` is told how many parent sets are done.
        """
        for nonzero in self._nonzeros:
            tables[nonzero.sets.vertex].T[:] = numpy.inf, numpy.inf, -numpy.inf, 0
        done = 0
        for batch, values in self.batches():
            for sets, cases in groupby(batch, attrgetter("sets")):
                fractions = numpy.array([case.dags / sets.size for case in cases])
                own, values = values[: len(fractions)], values[len(fractions) :]
                weakest, least, most, mean = tables[sets.vertex]
                numpy.minimum(weakest, abs(own).min(axis=0), out=weakest)
                numpy.minimum(least, own.min(axis=0), out=least)
                numpy.maximum(most, own.max(axis=0), out=most)
                mean += fractions @ own
            progress(done := done + len(batch))

    def _groups(self) -> Iterator[tuple[list[NonzeroEffects], Any]]:
        """Yield runs of vertices that have few regressors in all, and those regressors, sorted."""
        group: list[NonzeroEffects] = []
        near: set[int] = set()
        for nonzero in self._nonzeros:
            group.append(nonzero)
            regressors = nonzero.sets.vertex, *nonzero.sets.candidates()
            near.update(self._place[v] for v in regressors if v in self._place)
            if len(near) >= _REGRESSORS_A_GROUP or nonzero is self._nonzeros[-1]:
                yield group, numpy.array(sorted(near), int)
                group, near = [], set()

    def _by_size(self, batch: list[Case]) -> Iterator[tuple[list[int], Any]]:
        """Group the sets that need a regression by size: their indices, and a row for each.

        A row holds the parents, and then their child.
        """
        by_size: dict[int, list[int]] = {}
        for i, case in enumerate(batch):
            if case.needed:
                by_size.setdefault(len(case.parents), []).append(i)
        for some in by_size.values():
            rows = [[*sorted(batch[i].parents), batch[i].sets.vertex] for i in some]
            yield some, self._covariance.vertices.searchsorted(rows)

    def _blocks(self, rows: Any) -> Any:
        """Each row's correlation matrix, without the many pairs of a hub's neighbours in no row."""
        near = numpy.unique(rows)
        if len(near) <= max(_REGRESSORS_A_GROUP, 2 * rows.shape[1]):
            return _taken(self._correlation(near, near), near, rows)
        return numpy.concatenate([self._blocks(half) for half in numpy.array_split(rows, 2)])

    def _unpacked(self, masks: list[int]) -> Any:
        """A row of Booleans for each mask, with a column for each target that is used."""
        width = (len(self._targets) + 7) // 8
        packed = numpy.frombuffer(b"".join([m.to_bytes(width, "little") for m in masks]), "u1")
        bits = numpy.unpackbits(packed.reshape(-1, width), axis=1, bitorder="little")
        return bits.view(bool)[:, self._columns]

    def _invert(self, rows: Any, among: Any, needed: Any) -> Any:
        """Return the inverse Cholesky factor of each row's correlation matrix.

        Its row i maps variables 0 to i to the standardized residual of variable i given the others.
        """
        if numpy.isnan(among).any():
            i, a, b = numpy.argwhere(numpy.isnan(among))[0]
            raise self._unusable(rows[i, a], rows[i, b])
        try:
            inverses = numpy.linalg.inv(numpy.linalg.cholesky(among))
        except numpy.linalg.LinAlgError:
            worst = numpy.linalg.eigvalsh(among)[:, 0].argmin()
        else:
            rounding = numpy.einsum("ijk,ijk,ik->ij", inverses, inverses, self._noise[rows])
            if rounding.max() < 1:
                return inverses
            worst = rounding.max(axis=1).argmax()
        target = self._used_targets[needed[worst].argmax()]
        raise self._singular(list(dict.fromkeys([*rows[worst], target])))

    def _total_effects(self, rows: Any, inverses: Any, toward: Any, needed: Any) -> Any:
        """The coefficient of each row's last vertex, when each target is regressed on the row."""
        targets = self._used_targets
        loadings = inverses @ toward
        residuals = 1 - numpy.einsum("ijk,ijk->ik", loadings, loadings)
        noise = numpy.maximum(self._noise[rows].max(axis=1, keepdims=True), self._noise[targets])
        if (failed := needed & ~(residuals >= noise)).any():
            i, j = numpy.argwhere(failed)[0]
            if (gaps := numpy.isnan(toward[i, :, j])).any():
                raise self._unusable(rows[i, gaps.argmax()], targets[j])
            raise self._singular([*rows[i], targets[j]])
        values = loadings[:, -1] * self._units[targets]
        values *= inverses[:, -1, -1:] / self._units[rows[:, -1:]]
        return values

    def _direct_effects(self, rows: Any, inverses: Any) -> Any:
        """The coefficient of each target, when each row's last vertex is regressed on the rest."""
        scaled = inverses[:, -1] / self._units[rows]
        column = numpy.full(len(self._units), -1)  # the last is for parents that are no target
        column[self._used_targets] = numpy.arange(len(self._used_targets))
        values = numpy.zeros((len(rows), len(self._used_targets) + 1))
        numpy.put_along_axis(values, column[rows[:, :-1]], 0 - scaled[:, :-1] / scaled[:, -1:], 1)
        return values[:, :-1]

    def _correlation(self, rows: Any, columns: Any) -> Any:
        """Return a block of correlations, so that singularity does not depend on the units."""
        require_memory(8 * len(rows) * len(columns), "the covariance of the parents")
        block = self._covariance.block(rows, columns)
        block /= self._spread[rows][:, None]
        block /= self._spread[columns]
        return block

    def _unusable(self, a: int, b: int) -> MecSizeError:
        explain = self._covariance.explain
        return self._singular([a, b]) if explain is None else explain(a, b)

    def _singular(self, places: list[int]) -> MecSizeError:
        labels = [self._labels[v] for v in self._covariance.vertices[places]]
        if len(labels) == 1:
            cause = f"the variance of {listing(labels)} is not positive"
        else:
            cause = (
                f"that of {listing(labels)} is not positive definite, within the precision of its "
                "numbers. One of them may be a linear function of the others, or there may be too "
                "few observations"
            )
        return MecSizeError(f"the covariance is singular: {cause}", vertices=labels)


def _taken(matrix: Any, near: Any, rows: Any) -> Any:
    """For each row of vertices, their block of a matrix on the sorted vertices `near`."""
    at = near.searchsorted(rows)
    return matrix[at[:, :, None], at[:, None]]
