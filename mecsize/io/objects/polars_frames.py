"""polars' frames, whose rows have no labels but those in a first column."""

from __future__ import annotations

from importlib.util import find_spec
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.matrices.arrays import array_entries
from mecsize.io.matrices.entries import Entries
from mecsize.io.objects import containers
from mecsize.io.objects.frames import Frame, are_alike, read_frame


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if hasattr(type(obj), "collect"):
        raise MecSizeError("a lazy frame holds no graph yet: pass its .collect()")
    if not hasattr(type(obj), "iter_rows"):
        pairs = obj.to_list() if hasattr(obj, "to_list") else obj
        return containers.read(pairs, format, directed, nodes)
    rows: Any = range(obj.height)
    corner = None
    if obj.width == obj.height + 1 and are_alike(obj.to_series().to_list(), obj.columns[1:]):
        corner = obj.columns[0]
        rows, obj = obj.to_series().to_list(), obj.drop(corner)

    def entries() -> Entries:
        if find_spec("numpy") and not any("128" in str(kind) for kind in set(obj.dtypes)):
            return array_entries(obj.to_numpy())
        found = Entries(obj.height)
        found.add_rows(obj.iter_rows())
        return found

    def lists() -> list[list[Any]]:
        return [column.to_list() for column in obj.get_columns()]

    frame = Frame(rows, obj.columns, entries, lists, (corner, None))
    return read_frame(frame, format, directed, nodes)
