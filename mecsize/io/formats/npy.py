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
from mecsize.io.matrices.stacks import open_stack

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
    is_stack = len(shape) == 3 and shape[1] == shape[2] and dtype.kind != "U"
    if not (is_stack or (len(shape) == 2 and shape[1] in (2, shape[0]))) or min(shape) < 0:
        raise ReadError(
            "expected a square matrix, a stack of them, or two columns of pairs, but the shape is "
            f"{shape}"
        )
    if is_stack and shape[0] > len(data):  # matrices of no vertices take no bytes
        raise ReadError(f"the matrices of a stack of shape {shape} have no vertices")
    size, found = math.prod(shape) * dtype.itemsize, len(data) - start
    if size != found:
        cause = "is cut short" if found < size else "goes on: save one array in each file"
        raise ReadError(f"an array of shape {shape} takes {size:,} bytes, but the file {cause}")
    if dtype.kind == "U":
        codes = numpy.frombuffer(data, f"{dtype.byteorder}u4", offset=start)
        if codes.max(initial=0) > sys.maxunicode:
            raise ReadError("the names in the array are damaged")
    array = numpy.frombuffer(data, dtype, offset=start)
    array = array.reshape(shape, order="F" if by_columns else "C")
    if (stack := open_stack(array, coding) if is_stack else None) is None:
        yield read_array(array, coding, directed, None)
    else:
        yield from stack.readings()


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
