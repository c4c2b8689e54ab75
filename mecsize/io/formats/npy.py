"""NumPy's ``.npy``: a header with the type and shape of one array, and then its bytes.

The array is a view of those bytes, so a false header cannot make us allocate memory. An array of
objects is a pickle, which could run any code, and is never loaded.
"""

from __future__ import annotations

import io
import math
import sys
import warnings
from collections.abc import Iterator
from typing import Any

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.matrices.arrays import read_array

_HEADER_BYTES = 2**14  # more than NumPy takes


def read(data: bytearray, coding: str | None, directed: bool | None) -> Iterator[Reading]:
    try:
        import numpy
    except ImportError:
        raise ReadError("this is a NumPy array, and NumPy is needed: pip install numpy") from None
    shape, by_columns, dtype, start = _header(data)
    if dtype.hasobject:
        raise ReadError(
            "the array holds pickled objects, which could run code and are never loaded: "
            "save array.astype(float), or array.astype(str) for pairs of names"
        )
    if dtype.kind not in "biufU" or not dtype.itemsize:
        raise ReadError(f"expected an array of real numbers or names, but its type is {dtype}")
    if len(shape) != 2 or min(shape) < 0 or shape[1] not in (2, shape[0]):
        raise ReadError(
            f"expected a square matrix, or two columns of pairs, but the shape is {shape}"
        )
    size, found = math.prod(shape) * dtype.itemsize, len(data) - start
    if size != found:
        cause = "is cut short" if found < size else "goes on: save one array in each file"
        raise ReadError(f"an array of shape {shape} takes {size:,} bytes, but the file {cause}")
    if dtype.kind == "U":
        codes = numpy.frombuffer(data, f"{dtype.byteorder}u4", offset=start)
        if codes.max(initial=0) > sys.maxunicode:
            raise ReadError("the names in the array are damaged")
    array = numpy.frombuffer(data, dtype, offset=start)
    yield read_array(array.reshape(shape, order="F" if by_columns else "C"), coding, directed, None)


def _header(data: bytearray) -> tuple[tuple[int, ...], bool, Any, int]:
    """The shape, whether the array is stored by columns, its type, and where it starts."""
    from numpy.lib import format

    stream = io.BytesIO(data[:_HEADER_BYTES])
    try:
        with warnings.catch_warnings(action="ignore"):  # of files from Python 2
            first = format.read_magic(stream) == (1, 0)
            parse = format.read_array_header_1_0 if first else format.read_array_header_2_0
            shape, by_columns, dtype = parse(stream)
    except Exception:  # the header is Python's syntax, whose parser may raise anything
        raise ReadError("the header of the NumPy array is damaged or cut short") from None
    return tuple(map(int, shape)), by_columns, dtype, stream.tell()
