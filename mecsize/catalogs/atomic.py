"""Files that are replaced whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

TEMPORARY_FILES = ".*.mecsize-draft"
"""A glob for the temporary files that a killed writer may leave behind."""


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a temporary file, which durably replaces `path` if the block ends without an error."""
    # The name is shortened, since that of `path` may already be as long as the system allows.
    temporary = path.with_name(
        TEMPORARY_FILES.replace("*", f"{path.name[:40]}.{os.urandom(6).hex()}")
    )
    try:
        with open(temporary, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, path)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise
    # This keeps replacements in order over a power cut. Not every system can sync a folder.
    with suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
