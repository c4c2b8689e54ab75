"""SciPy's sparse matrices and arrays."""

from __future__ import annotations

from typing import Any

from mecsize.errors import MecSizeError
from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.matrices.array_buffers import compressed_entries
from mecsize.io.matrices.arrays import row_names
from mecsize.io.matrices.codings import Matrix
from mecsize.io.matrices.entries import Entries
from mecsize.io.objects import containers
from mecsize.limits import MAX_VERTICES, check_limit


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if not hasattr(obj, "tocoo"):
        return containers.read_non_graph(obj, format, directed, nodes)
    if format == "edges":
        raise MecSizeError("a sparse matrix is not a list of pairs")
    names = row_names(obj.shape, nodes)
    entries = None
    if (layout := obj.format) in ("csr", "csc"):
        entries = compressed_entries(len(names), obj.indptr, obj.indices, obj.data, layout == "csr")
    return Matrix(names, entries or _converted(obj)).reading(format)


def _converted(matrix: Any) -> Entries:
    """Convert any other sparse layout, or one with duplicate or unsorted indices."""
    check_limit("vertices", matrix.shape[0], MAX_VERTICES)
    if matrix.dtype.kind not in "biuf":
        raise MecSizeError(f"the cells of the matrix are {matrix.dtype}, not real numbers")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    data = rows.data.astype(float)
    entries = compressed_entries(matrix.shape[0], rows.indptr, rows.indices, data, True)
    assert entries is not None
    return entries
