"""Checks that keep formulagen from overwriting a file that it did not write.

The manifest is not enough to recognise our files, since a killed run leaves some that it does not
list yet. So they are recognised by their content: the YAML of a level is the same on every run, and
an index begins with its level's first id.
"""

from __future__ import annotations

import hashlib
import os
import pickletools
from pathlib import Path

from mecsize.catalogs.entry import entry_id
from mecsize.catalogs.levels import dump_heading, unix_lines
from mecsize.catalogs.manifest import Level, catalog_error, level_file
from mecsize.errors import CatalogError


def foreign_file_error(path: Path) -> CatalogError:
    return catalog_error(
        path, "was not written by formulagen, or has been changed: move it, or use another --out"
    )


def require_own_files(folder: Path, missing: int, listed: bool) -> None:
    """Raise an error unless a level's files begin as ours do.

    YAML that is `listed` in the manifest is skipped, because its checksum is verified elsewhere.
    """
    for suffix, is_ours in ("yaml", _has_heading), ("pickle", _has_first_id):
        path = level_file(folder, missing, suffix)
        if listed and suffix == "yaml" and path.exists():
            continue
        if os.path.lexists(path) and not (path.is_file() and is_ours(path, missing)):
            raise foreign_file_error(path)


def require_same_level(folder: Path, level: Level) -> None:
    """Raise an error if a YAML file is already there and differs from the `level` just derived."""
    path = level_file(folder, level.missing, "yaml")
    if path.exists() and text_checksum(path.read_bytes()) != level.sha256:
        raise foreign_file_error(path)


def text_checksum(content: bytes) -> str:
    return hashlib.sha256(unix_lines(content)).hexdigest()


def _has_heading(path: Path, missing: int) -> bool:
    heading = dump_heading(missing)
    with open(path, "rb") as file:
        return unix_lines(file.read(2 * len(heading))).startswith(heading)


def _has_first_id(path: Path, missing: int) -> bool:
    with open(path, "rb") as file:
        start = file.read(2**16)
    texts = (value for _, value, _ in pickletools.genops(start) if isinstance(value, str))
    try:
        return next(texts, None) == entry_id(missing, 1)
    except ValueError:  # no pickle at all
        return False
