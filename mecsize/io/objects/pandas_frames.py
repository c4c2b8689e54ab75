"""pandas' frames. A series or an index is a container of pairs like any other."""

from __future__ import annotations

from functools import partial
from typing import Any

import cython

from mecsize.io.ambiguity import Format, Nodes, Reading
from mecsize.io.column_roles import end_columns
from mecsize.io.matrices.array_buffers import dense_entries
from mecsize.io.matrices.arrays import array_entries
from mecsize.io.matrices.codings import Matrix
from mecsize.io.objects import containers
from mecsize.io.objects.frames import Frame, are_alike, read_frame


def read(obj: Any, format: Format, directed: bool | None, nodes: Nodes) -> Reading:
    if not hasattr(type(obj), "iterrows"):
        return containers.read(obj, format, directed, nodes)
    columns, index = obj.columns, obj.index
    headings = _labels(columns)
    if index is columns:
        rows = headings
    else:  # a table of edges has a long index of numbers, which `_labels` would convert twice
        rows = _labels(index) if len(index) == len(headings) else index.tolist()
    is_plain = format is None and nodes is None and index.name is None and columns.name is None
    if is_plain and len(rows) > 2 and rows == headings:
        return Matrix(rows, _entries(obj)).reading(None)  # as `read_frame` would, but sooner
    if len(headings) == len(rows) + 1 and are_alike(obj.iloc[:, 0].tolist(), headings[1:]):
        obj = obj.set_index(headings.pop(0))  # as read_csv leaves it, given no index_col
        index = obj.index
        rows = _labels(index)
    elif rows != headings and _has_end_in_index(index, headings):
        return read(obj.reset_index(), format, directed, nodes)
    axes = index.name, columns.name
    frame = Frame(rows, headings, partial(_entries, obj), partial(_lists, obj), axes)
    return read_frame(frame, format, directed, nodes)


@cython.cfunc
def _labels(index: Any) -> list[Any]:
    """The same as ``index.tolist()``, which for names is quicker by way of NumPy."""
    labels: list[Any] = index.__array__().tolist()
    if not (labels and type(labels[0]) is str):  # NumPy would turn a date into a number
        labels = index.tolist()
    return labels


@cython.ccall
def _entries(frame: Any) -> Any:
    numbers = dense_entries(frame.values)
    return array_entries(_with_none(frame).to_numpy()) if numbers is None else numbers


def _lists(frame: Any) -> list[list[Any]]:
    return [_with_none(column).tolist() for _, column in frame.items()]


def _has_end_in_index(index: Any, headings: list[Any]) -> bool:
    """Whether `set_index` or `groupby` has moved an end of a table of edges into the index."""
    unnamed = index.name is None and index.nlevels == 1
    if unnamed or end_columns(headings) or are_alike(index.tolist(), headings):
        return False
    return end_columns([*index.names, *headings]) is not None


def _with_none(cells: Any) -> Any:
    """Replace each of pandas' several missing values by None."""
    missing = cells.isna()
    return cells.astype(object).where(~missing, None) if missing.to_numpy().any() else cells
