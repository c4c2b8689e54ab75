"""Arrays of every type and layout, against what NumPy itself says that they hold."""

import numpy as np
import pytest
import scipy.sparse

from mecsize import MecSizeError, as_graph, size
from mecsize.counting import class_size
from mecsize.io.matrices.arrays import array_entries

TYPES = [np.dtype(code).newbyteorder(order) for code in "?bBhHiIlLqQefdg" for order in "<>"]


def layouts(array):
    yield from (array, np.asfortranarray(array), array[::-1, ::-1].copy()[::-1, ::-1])
    yield np.repeat(np.repeat(array, 2, 0), 3, 1)[::2, ::3]
    unaligned = np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1)
    yield unaligned.reshape(array.shape)


@pytest.mark.parametrize("dtype", [*TYPES, np.dtype(object)], ids=str)
@pytest.mark.parametrize("n", [1, 5, 70])
def test_every_nonzero_cell_is_found(dtype, n):
    random = np.random.default_rng(n)
    values = (
        [1, 2, 100] + [-1, -128] * (dtype.kind in "if") + [0.5, 6e-8, -0.0] * (dtype.kind == "f")
    )
    array = (random.choice(values, (n, n)) * (random.random((n, n)) < 0.1)).astype(dtype)
    wanted = [(i, j, float(array[i, j]), float(array[j, i])) for i, j in np.argwhere(array)]
    for layout in [array] if dtype.hasobject else layouts(array):
        assert array_entries(layout).mirrored() == wanted


@pytest.mark.parametrize("dtype", ["e", ">e", "f", ">d"])
def test_nan_and_infinity(dtype):
    entries = array_entries(np.array([[0, -np.inf, 0], [0, 0, np.nan], [np.nan, 0, 0]], dtype).T)
    assert (entries.missing, entries.values) == ((0, 2), [-np.inf])


def test_a_broadcast_array():
    assert len(array_entries(np.broadcast_to([0, 1, 0], (3, 3))).mirrored()) == 3


@pytest.mark.parametrize("dtype", [t for t in TYPES if t.kind != "b"], ids=str)
def test_pairs_keep_their_order_and_their_kind_of_number(dtype):
    pairs = np.array([[7, 2], [2, 100], [0, 7]], dtype)
    for layout in layouts(pairs):
        graph = as_graph(layout)
        assert (graph.nodes, graph.directed_edges) == ((7, 2, 100, 0), [(7, 2), (2, 100), (0, 7)])
        assert type(graph.nodes[0]) is type(pairs.tolist()[0][0])


def test_numbers_that_a_float_cannot_tell_apart_stay_apart():
    assert size(np.array([[2**60, 2**60 + 1], [2**60 + 1, 2**60 + 2], [-1, 2**60]])) == 4


def test_sparse_rows_out_of_order_twice_or_damaged():
    matrix = scipy.sparse.csr_array(([1, 1, -1, 1], [2, 1, 2, 2], [0, 3, 4, 4]), shape=(3, 3))
    assert as_graph(matrix, "matrix").directed_edges == [(0, 1), (1, 2)]
    assert matrix.nnz == 4
    matrix.indices[0] = 3
    with pytest.raises(MecSizeError, match="damaged"):
        size(matrix)


def test_a_cpdag_is_counted_once(monkeypatch):
    derived, derive = [], class_size.derive_size
    monkeypatch.setattr(
        class_size, "derive_size", lambda lists: derived.append(lists) or derive(lists)
    )
    matrix = np.eye(14, k=1) + np.eye(14, k=2)
    matrix = np.pad(matrix + matrix.T, (0, 2))
    matrix[[0, 14], 15] = 1
    assert size(matrix) == size(np.argwhere(matrix))
    assert len(derived) == 2
