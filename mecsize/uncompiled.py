"""The error for a checkout that was not built. It is imported only after an import has failed."""

from __future__ import annotations

import re
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path


def require_compiled() -> None:
    """Raise `ImportError` unless every module that imports cython is compiled for this Python."""
    package = Path(__file__).parent
    for source in package.rglob("*.py"):
        is_built = any(source.with_suffix(suffix).exists() for suffix in EXTENSION_SUFFIXES)
        if not is_built and re.search(rb"(?m)^import cython\r?$", source.read_bytes()):
            major, minor = sys.version_info[:2]
            raise ImportError(
                f"the copy of mecsize in {package} has not been compiled for Python "
                f"{major}.{minor}. Build it by running `python -m pip install --editable .` in "
                f"{package.parent}, which needs a C compiler. If you have installed mecsize "
                "already, start Python in another folder, so that this copy does not hide it",
                name="mecsize",
            ) from None
