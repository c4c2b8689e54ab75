"""NumPy's arrays, their subclasses, and whatever else converts itself to one."""

from __future__ import annotations

from typing import Any

from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.matrices.arrays import read_array
from mecsize.io.objects import containers


def is_array_like(obj: object) -> bool:
    return hasattr(obj, "__array__") and getattr(obj, "ndim", 1) != 1


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if type(obj).__name__ == "ndarray" and obj.ndim != 1:
        return read_array(obj, format, directed, nodes)
    if not is_array_like(obj):
        return containers.read(obj, format, directed, nodes)
    import numpy

    array = numpy.asarray(obj)
    is_square = array.shape[:1] == array.shape[1:] and format != "edges"
    if numpy.ma.is_masked(obj):
        # A masked cell of a matrix is an absent edge. In a pair it is a missing value.
        array = obj.filled(0) if is_square else numpy.where(obj.mask, None, array)  # type: ignore[call-overload]
    labels = getattr(obj, "columns", None)  # gCastle's arrays carry their names
    if is_square and nodes is None and labels is not None:
        nodes = list(labels)
    return read_array(numpy.asarray(array), format, directed, nodes)
