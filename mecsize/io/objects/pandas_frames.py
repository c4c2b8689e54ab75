"""pandas' frames. A series or an index is a container of pairs like any other."""

from __future__ import annotations

from typing import Any

from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.arrays import array_entries
from mecsize.io.column_roles import end_columns
from mecsize.io.matrix_codings import Matrix
from mecsize.io.matrix_entries import Entries
from mecsize.io.objects import containers
from mecsize.io.objects.frames import Frame, are_alike, read_frame


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if not hasattr(type(obj), "iterrows"):
        return containers.read(obj, format, directed, nodes)
    columns, index = obj.columns, obj.index
    headings = columns.tolist()
    rows = headings if index is columns else index.tolist()
    if len(headings) == len(index) + 1 and are_alike(obj.iloc[:, 0].tolist(), headings[1:]):
        obj = obj.set_index(headings.pop(0))  # as read_csv leaves it, given no index_col
        index = obj.index
        rows = index.tolist()
    elif rows != headings and _has_end_in_index(index, headings):
        return read(obj.reset_index(), format, directed, nodes)

    def entries() -> Entries:
        array = obj.to_numpy()
        return array_entries(_with_none(obj).to_numpy() if array.dtype.hasobject else array)

    def lists() -> list[list[Any]]:
        return [_with_none(column).tolist() for _, column in obj.items()]

    axes = index.name, columns.name
    plain = axes == (None, None) and format is None and nodes is None
    if plain and rows == headings and len(rows) > 2:
        return Matrix(rows, entries()).reading(None)  # as `read_frame` would, but a tenth faster
    return read_frame(Frame(rows, headings, entries, lists, axes), format, directed, nodes)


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
