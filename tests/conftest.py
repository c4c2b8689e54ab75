import os

import pytest


def pytest_configure():
    """The tests use the shipped catalog, from the moment that they are collected."""
    os.environ.pop("MECSIZE_CATALOG", None)


@pytest.fixture(autouse=True)
def _usual_terminal():
    """argparse, pandas and the line of progress fit their text to the terminal."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COLUMNS", "80")
        patch.setenv("LINES", "24")
        patch.setenv("PYTHON_COLORS", "0")
        yield


def pytest_make_parametrize_id(val, argname):
    """Every process must give a test the same name, and the bytes of an archive hold the time."""
    return argname if isinstance(val, bytes) else None
