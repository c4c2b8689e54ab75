"""The covariance of the vertices that regressions use, from the user's data or covariance matrix.

The columns of the other vertices are not checked, and may hold anything.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

import numpy

from mecsize.causal.effects.regression import Covariance
from mecsize.errors import MecSizeError
from mecsize.graphs.vertices import Vertices
from mecsize.io.measurements.column_names import (
    column_names,
    find_names,
    is_lazy,
    match_by_position,
    match_columns,
)
from mecsize.io.measurements.column_values import Columns, array_columns, as_array, named_columns
from mecsize.wording import listing

_ASYMMETRY = 1e-6  # in a correlation: what single precision, or printing it, can leave
# How many times the precision of its type a number may be off.
_ERROR_OF_A_VALUE, _ERROR_OF_A_COVARIANCE = 2, 32
_NONE = Covariance(
    numpy.empty(0, int), numpy.empty(0), numpy.empty(0), lambda a, b: numpy.empty((0, 0))
)


def covariance_of_data(data: Any, vertices: Vertices, wanted: list[int]) -> Covariance:
    """The sample covariance of the `wanted` vertices, up to a factor, from a column for each."""
    table = _Table(data, "data", vertices, wanted)
    if not wanted:
        return _NONE
    columns = table.columns(table.places)
    values, count = columns.values, columns.values.shape[1]
    if count < 2:
        raise MecSizeError(f"data needs at least 2 rows, and has {count}")
    if not (finite := numpy.isfinite(values).all(axis=1)).all():
        raise _missing("data", [vertices.labels[wanted[i]] for i in numpy.flatnonzero(~finite)])
    if count == table.width and _holds_covariance(table, columns):
        raise MecSizeError("data is a symmetric matrix, not observations: pass it as covariance")
    with numpy.errstate(all="ignore"):
        largest = numpy.maximum(values.max(axis=1), -values.min(axis=1))
        values -= values[:, :1].copy()  # so that a constant has a variance of exactly 0
        values -= values.mean(axis=1, keepdims=True)
        squares = numpy.einsum("ij,ij->i", values, values)
        noise = (_ERROR_OF_A_VALUE * columns.precision * largest / numpy.sqrt(squares / count)) ** 2
    if not numpy.isfinite(squares).all():
        raise MecSizeError("data has values too large for a covariance: rescale it")
    return Covariance(
        numpy.array(wanted), squares, noise, lambda a, b: values[a] @ values[b].T, None, count
    )


def given_covariance(covariance: Any, vertices: Vertices, wanted: list[int]) -> Covariance:
    """The part of a covariance matrix that is about the `wanted` vertices.

    An entry off the diagonal may be missing or asymmetric until a regression uses it.
    """
    table = _Table(covariance, "covariance", vertices, wanted)
    if not wanted:
        return _NONE
    columns, labels = table.columns(table.places), [vertices.labels[v] for v in wanted]
    if (height := columns.values.shape[1]) != table.width:
        raise MecSizeError(
            f"covariance must be square, but has {height} rows and {table.width} columns. "
            "Pass observations as data"
        )
    rows = table.places
    if (names := table.row_names(columns)) is not None:
        rows = find_names(names, "covariance", "row", vertices, wanted)
    matrix = columns.values[:, rows]
    finite, variances = numpy.isfinite(matrix), matrix.diagonal().copy()
    if not finite.diagonal().all():
        raise _missing("covariance", [labels[i] for i in numpy.flatnonzero(~finite.diagonal())])
    noise = _ERROR_OF_A_COVARIANCE * columns.precision
    tolerance = max(_ASYMMETRY, noise.max())
    symmetric = _symmetric(matrix, tolerance)
    with numpy.errstate(all="ignore"):
        correlation = matrix / numpy.sqrt(variances)[:, None] / numpy.sqrt(variances)
    matrix[~symmetric | (abs(correlation) > 1 + tolerance)] = numpy.nan

    def explain(a: int, b: int) -> MecSizeError:
        pair = [labels[i] for i in sorted([a, b])]
        if not (finite[a, b] and finite[b, a]):
            return _missing("covariance", pair)
        both = f"{pair[0]!r} and {pair[1]!r}"
        cause = f"gives {both} a correlation of {correlation[a, b]:.7g}, outside -1 to 1"
        if not symmetric[a, b]:
            cause = f"is not symmetric: its two entries for {both} differ"
        return MecSizeError(f"covariance {cause}", vertices=pair)

    return Covariance(
        numpy.array(wanted), variances, noise, lambda a, b: matrix[numpy.ix_(a, b)], explain
    )


def is_covariance_matrix(table: Any) -> bool:
    """Whether an array of floats is square and symmetric, as observations hardly ever are."""
    return table.shape[0] == table.shape[1] > 1 and bool(_symmetric(table, _ASYMMETRY).all())


class _Table:
    """An array, frame or mapping of `width` columns, and the `places` of those `wanted`."""

    def __init__(self, obj: Any, what: str, vertices: Vertices, wanted: list[int]) -> None:
        self._what, self.names, self.lazy = what, column_names(obj), is_lazy(obj)
        if self.names is None:
            self._obj = as_array(obj, what, 2)
            self.width = self._obj.shape[1]
            self.places = match_by_position(self.width, what, vertices, wanted)
        else:
            self._obj, self.width = obj, len(self.names)
            self.places = match_columns(self.names, what, vertices, wanted, not self.lazy)

    def columns(self, places: Any) -> Columns:
        if self.names is None:
            return array_columns(self._obj, places, self._what)
        return named_columns(self._obj, self.names, places, self._what)

    def row_names(self, columns: Columns) -> list[Hashable] | None:
        """The labels of the rows, or None if they follow the columns or are pandas' default."""
        if columns.index is None or self.names is None:
            return None
        rows: list[Hashable] = columns.index.tolist()
        numbered = rows == list(range(len(rows))) and set(rows) != set(self.names)
        return None if numbered or rows == self.names else rows


def _holds_covariance(table: _Table, used: Columns) -> bool:
    """Whether square data is symmetric. The `used` columns nearly always show that it is not."""
    rows = numpy.arange(table.width)
    if table.names is not None and set(names := table.row_names(used) or ()) == set(table.names):
        row_of = {name: i for i, name in enumerate(names)}
        rows = numpy.array([row_of[name] for name in table.names])
    block = used.values[:, rows[table.places]]
    if not is_covariance_matrix(block):
        return False
    if not table.lazy:
        with suppress(MecSizeError):
            whole = table.columns(numpy.arange(table.width)).values[:, rows]
            known = numpy.isfinite(whole) & numpy.isfinite(whole.T)
            return is_covariance_matrix(numpy.where(known, whole, 0))
    # The other columns cannot confirm it, and a few whole numbers may well agree by chance.
    return len(block) == table.width or bool((block % 1).any())


def _symmetric(matrix: Any, tolerance: float) -> Any:
    """Which entries are finite, and agree with their mirror images."""
    with numpy.errstate(all="ignore"):
        spread = numpy.sqrt(abs(matrix.diagonal()))
        return abs(matrix - matrix.T) <= tolerance * spread[:, None] * spread


def _missing(what: str, labels: Sequence[Hashable]) -> MecSizeError:
    return MecSizeError(
        f"{what} has missing or infinite values for {listing(labels)}: drop or fill them first",
        vertices=labels,
    )
