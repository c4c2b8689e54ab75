"""Importing a checkout that was not built says how to build it."""

import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

import mecsize


def import_error(folder, left_out, before=""):
    """What is printed on importing a copy of the package without some files."""
    ignored = shutil.ignore_patterns("__pycache__", *left_out)
    shutil.copytree(Path(mecsize.__file__).parent, folder / "mecsize", ignore=ignored)
    script = f"import sys; sys.path.insert(0, {str(folder)!r}); {before}import mecsize"
    return subprocess.run(
        [sys.executable, "-B", "-c", script], capture_output=True, text=True
    ).stderr


@pytest.mark.parametrize("before", ["", "sys.modules['cython'] = None; "], ids=["Cython", "none"])
@pytest.mark.parametrize("module", ["*", "indexing"], ids=["never built", "partly built"])
def test_the_error_says_how_to_build(tmp_path, module, before):
    printed = import_error(tmp_path, [module + suffix for suffix in EXTENSION_SUFFIXES], before)
    assert printed.splitlines()[-1].startswith("ImportError: the copy of mecsize in")
    assert f"pip install --editable .` in {tmp_path}," in printed
    assert printed.count("Traceback") == 1


def test_another_failure_is_not_blamed_on_the_build(tmp_path):
    printed = import_error(tmp_path, ["limits.py"], "sys.modules['mecsize.limits'] = None; ")
    assert "mecsize.limits" in printed.splitlines()[-1]
    assert "compiled for" not in printed


def test_a_compiled_import_does_not_load_the_check():
    script = "import sys, mecsize; sys.exit('mecsize.uncompiled' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
