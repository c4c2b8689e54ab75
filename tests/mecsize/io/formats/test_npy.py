import gzip
import io
import sys

import numpy as np
import pytest
from numpy.lib.format import write_array, write_array_header_1_0
from support.texts import counted, drawn, read_error, readings

from mecsize.cli import main

COLLIDER = np.array([[0, 1, 0], [0, 0, 0], [0, 1, 0]])


def saved(array, **options):
    write_array(file := io.BytesIO(), array, **options)
    return file.getvalue()


def claimed(shape, descr="<f8"):
    header = {"descr": descr, "fortran_order": False, "shape": shape}
    write_array_header_1_0(file := io.BytesIO(), header)
    return file.getvalue()


@pytest.mark.parametrize("dtype", ["?", "i1", ">i4", "u8", "f2", ">f8"])
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_what_numpy_writes(dtype, order, version):
    assert drawn(saved(COLLIDER.astype(dtype, order), version=version)) == "0>1 2>1"


def test_codings_and_gzip():
    assert readings(saved(COLLIDER))[0].format == "npy"
    assert drawn(gzip.compress(saved(COLLIDER.T - COLLIDER))) == "0>1 2>1"
    assert counted(saved(COLLIDER), format="pcalg") == (3, "")


@pytest.mark.parametrize("dtype", ["<U5", ">U5"])
def test_pairs(dtype):
    pairs = np.array([["a", "größe"], ["c", "größe"], ["c", "d"]], dtype)
    assert drawn(saved(pairs)) == "a>größe c>d c>größe"
    assert drawn(saved(pairs), directed=False) == "a-größe c-d c-größe"


@pytest.mark.parametrize("order", "CF")
def test_a_stack(order, tmp_path, capsys):
    np.save(path := tmp_path / "stack.npy", np.array([COLLIDER, COLLIDER.T] * 2, order=order))
    assert main(["size", str(path)]) == 0
    output = capsys.readouterr()
    assert output.out.split() == ["1", "3", "1", "3"]
    first, rest = output.err.splitlines()
    assert "stack.npy: warning: the matrix is read from row to column" in first
    assert "for 3 more graphs too" in rest
    assert main(["size", str(path), "--format", "pcalg"]) == 0
    assert capsys.readouterr() == ("3\n1\n3\n1\n", "")


def test_a_pickle_is_never_loaded(tmp_path):
    class Trap:
        def __reduce__(self):
            return open, (str(tmp_path / "loaded"), "w")

    assert "never loaded" in str(read_error(saved(np.array([[Trap()]]))))
    assert not (tmp_path / "loaded").exists()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (saved(COLLIDER)[:-1], "cut short"),
        (saved(COLLIDER)[:30], "header"),
        (saved(COLLIDER) * 2, "one array in each file"),
        (saved(np.zeros((2, 3, 4))), "(2, 3, 4)"),
        (claimed((10**12, 0, 0)), "no vertices"),
        (saved(COLLIDER * 1j), "complex128"),
        (claimed((10**6, 10**6)), "cut short"),
        (claimed((10**12, 0)), "the shape is"),
        (claimed((-2, -2)) + bytes(32), "the shape is"),
        (claimed((10**12, 2), "<U0"), "its type"),
        (claimed((1, 2), "<U1") + b"\xff" * 8, "damaged"),
    ],
)
def test_errors(data, cause):
    assert cause in str(read_error(data))


def test_says_that_numpy_is_needed(monkeypatch):
    data = saved(COLLIDER)
    monkeypatch.setitem(sys.modules, "numpy", None)
    assert "pip install numpy" in str(read_error(data))
