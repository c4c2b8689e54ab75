"""The numbers in the columns of an array, a frame or a mapping, with NaN for a missing value."""

from __future__ import annotations

import sys
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy

from mecsize.errors import MecSizeError
from mecsize.io.ambiguity import warn
from mecsize.io.measurements.column_names import is_lazy_frame
from mecsize.wording import listing

_SHAPES = {1: "one column", 2: "a frame or a two-dimensional array"}
_FEW = 8  # columns: pandas is slow to give more one at a time
_CAST_NAN = -(2**63)  # what NaN becomes when pandas or NumPy turns a column into integers


class Columns(NamedTuple):
    """Some columns, as the rows of a new array of `values`.

    `precision` is the machine epsilon of the type that each came in. `index` labels the entries, if
    pandas did.
    """

    values: Any
    precision: Any
    index: Any = None


def as_array(values: Any, what: str, dimensions: int) -> Any:
    """An array of any type, without a copy if it is one already."""
    try:
        array = values if numpy.ma.isMaskedArray(values) else numpy.asarray(values)
    except (TypeError, ValueError, OverflowError):
        raise _not_numbers(what, dimensions) from None
    if array.ndim != dimensions:
        raise MecSizeError(f"{what} must be {_SHAPES[dimensions]}, but has the shape {array.shape}")
    return array


def array_columns(array: Any, places: Any, what: str) -> Columns:
    values = _floats(array.T[places], what, 2)
    return Columns(values, numpy.full(len(places), _precision(array)))


def named_columns(obj: Any, names: list[Hashable], places: Any, what: str) -> Columns:
    """Read only the columns at `places`. pandas Series in a mapping are aligned by their index."""
    if is_lazy_frame(obj):
        obj = obj.select(sys.modules["polars"].nth(places.tolist())).collect()
    if len(places) > _FEW and (together := _all_at_once(obj, places, what)):
        return together
    columns, index = _aligned({names[i]: obj[names[i]] for i in places}, what)
    rows, precision, unordered = [], [], []
    for name, column in columns.items():
        where = f"the column {name!r} of {what}"
        if _is_unordered(column):
            unordered.append(name)
        array = as_array(_unwrapped(column), where, 1)
        rows.append(_floats(array, where, 1))
        precision.append(_precision(array))
    if len(set(map(len, rows))) > 1:
        raise MecSizeError(f"the columns of {what} differ in length")
    values = numpy.array(rows)
    if unordered and numpy.isfinite(values).all():  # otherwise an error follows
        warn(
            f"the unordered categories of {listing(unordered)} in {what} are regressed as numbers. "
            "If their order and spacing are meant, convert them with astype(float)"
        )
    return Columns(values, numpy.array(precision), index)


def _all_at_once(frame: Any, places: Any, what: str) -> Columns | None:
    """Convert a pandas frame's columns in one step, if they share one plain numeric type.

    Mixed types may not convert safely, and give None.
    """
    if (pandas := sys.modules.get("pandas")) and isinstance(frame, pandas.DataFrame):
        kind, *others = set(frame.dtypes.to_numpy()[places])
        if not others and isinstance(kind, numpy.dtype) and kind.kind in "biuf":
            array = frame.take(places, axis=1).to_numpy()
            return array_columns(array, numpy.arange(len(places)), what)._replace(index=frame.index)
    return None


def _is_unordered(column: Any) -> bool:
    """Whether the column is a category of pandas, polars or Arrow that has no order."""
    kind = column.dtype if hasattr(column, "dtype") else getattr(column, "type", None)
    return not getattr(kind, "ordered", type(kind).__name__ != "Categorical")


def _unwrapped(column: Any) -> Any:
    """Put a column in a form that NumPy converts quickly, without losing its missing values."""
    if (pandas := sys.modules.get("pandas")) and isinstance(column, pandas.Series):
        return column.to_numpy()
    if (polars := sys.modules.get("polars")) and isinstance(column, polars.Series):
        return column.cast(float) if column.dtype.is_integer() else column  # NumPy has no Int128
    if hasattr(getattr(column, "type", None), "value_type"):
        return column.to_pylist()  # Arrow would fill a null with one of the categories
    return column


def _aligned(columns: dict[Hashable, Any], what: str) -> tuple[dict[Hashable, Any], Any]:
    """The columns with each pandas Series in the order of the first, and that one's index."""
    pandas = sys.modules.get("pandas")
    series = {name: c for name, c in columns.items() if pandas and isinstance(c, pandas.Series)}
    first = next(iter(series), None)
    index = series[first].index if series else None
    for name, column in series.items():
        if column.index.equals(index):
            continue
        own = column.index
        if len(series) == len(columns) and own.is_unique and series[first].index.is_unique:
            order = own.get_indexer(index)
            if len(order) == len(own) and (order >= 0).all():
                columns[name] = column.iloc[order]
                continue
        raise MecSizeError(
            f"the columns {first!r} and {name!r} of {what} have different indexes, so it is not "
            "clear which values belong together. Join them in one frame, or pass arrays to match "
            "them by position"
        )
    return columns, index


def _floats(array: Any, what: str, dimensions: int) -> Any:
    try:
        if array.dtype.kind not in "biufO":
            raise TypeError
        if numpy.ma.isMaskedArray(array):
            array = numpy.ma.filled(array.astype(object), numpy.nan)
        if array.dtype.kind == "O" and (pandas := sys.modules.get("pandas")):
            array = numpy.where(pandas.isna(array), numpy.nan, array)
        elif array.dtype == numpy.int64:
            array = numpy.where(array == _CAST_NAN, numpy.nan, array)
        return array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise _not_numbers(what, dimensions) from None


def _precision(array: Any) -> float:
    short = array.dtype.kind == "f" and array.dtype.itemsize < 8
    return float(numpy.finfo(array.dtype).eps) if short else sys.float_info.epsilon


def _not_numbers(what: str, dimensions: int) -> MecSizeError:
    return MecSizeError(f"{what} must hold real numbers, in {_SHAPES[dimensions]}")
