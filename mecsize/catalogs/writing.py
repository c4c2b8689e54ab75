"""Writing a catalog's levels, and comparing stored ones with what would be written.

A level's files are replaced first and the manifest last, each atomically. At every moment the
manifest lists only whole levels, so a run that is killed leaves a catalog that opens and resumes.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from mecsize.catalogs import index
from mecsize.catalogs.atomic import TEMPORARY_FILES, replacing
from mecsize.catalogs.entry import Entry, entry_id
from mecsize.catalogs.levels import (
    Edge,
    dump_entry,
    dump_heading,
    missing_edges,
    read_checked,
    read_entries,
)
from mecsize.catalogs.manifest import MANIFEST, Level, dump_manifest, level_file, read_manifest
from mecsize.catalogs.ownership import require_own_files, require_same_level
from mecsize.errors import CatalogError
from mecsize.formulas.formula import Formula
from mecsize.graphs import graph6


class Piece(NamedTuple):
    """Consecutive entries of a level, as bytes of its YAML file and of its index."""

    cores: int
    text: bytes
    pickled: bytes


def new_entry(position: int, p: int, edges: list[Edge], formula: Formula) -> Entry:
    """The entry of the `position`-th core of its level, which has these edges on `p` vertices."""
    missing = p * (p - 1) // 2 - len(edges)
    return Entry(entry_id(missing, position), missing, graph6.encode(p, edges), formula)


def as_piece(entries: list[tuple[Entry, int, list[Edge]]]) -> Piece:
    """Lay out entries, each of which comes with its number of vertices and its missing edges."""
    text = b"".join([dump_entry(entry, missing) for entry, _, missing in entries])
    return Piece(len(entries), text, index.dump_piece(index.index_of(entries)))


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold the lock on `folder`. The system frees it however the process ends."""
    import fcntl  # not on Windows, where the missing pynauty is reported first

    folder.mkdir(parents=True, exist_ok=True)
    handle = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise CatalogError(
                f"another formulagen is writing {folder}: wait for it to end", file=str(folder)
            ) from None
        for temporary in folder.glob(TEMPORARY_FILES):
            temporary.unlink(missing_ok=True)
        yield
    finally:
        os.close(handle)


def stored_levels(folder: Path, must_exist: bool = False) -> list[Level]:
    """The levels that `folder` has so far."""
    return read_manifest(folder) if must_exist or os.path.lexists(folder / MANIFEST) else []


def levels_to_extend(folder: Path, max_missing: int) -> list[Level]:
    """The stored levels. Raises now, and not after hours of work, if a file is in the way."""
    levels = stored_levels(folder)
    for k in range(max(max_missing + 1, len(levels))):
        require_own_files(folder, k, listed=k < len(levels))
    return levels


def stored_cores(folder: Path, level: Level) -> Iterator[list[Edge]]:
    """The missing edges of each core of a stored level."""
    return (missing_edges(entry.graph6)[1] for entry in read_entries(folder, level))


def keep_level(folder: Path, level: Level) -> bool:
    """Whether a listed level's YAML is still there. If so, check it and renew a stale index."""
    if not level_file(folder, level.missing, "yaml").exists():
        return False
    read_checked(folder, level)
    if index.sealed_pieces(folder, level) is None:
        index.rebuild_index(folder, level)
    return True


def write_level(folder: Path, levels: list[Level], missing: int, pieces: Iterable[Piece]) -> None:
    """Write a level's two files, put it among the `levels`, and list those in the manifest."""
    heading = dump_heading(missing)
    cores, text_hash, index_hash = 0, hashlib.sha256(heading), hashlib.sha256()
    with (
        replacing(level_file(folder, missing, "yaml")) as text,
        replacing(level_file(folder, missing, "pickle")) as pickled,
    ):
        text.write(heading)
        for piece in pieces:
            cores += piece.cores
            text.write(piece.text)
            text_hash.update(piece.text)
            pickled.write(piece.pickled)
            index_hash.update(piece.pickled)
        text.flush()  # a full disk should show before either file is put in place
        level = Level(missing, cores, text_hash.hexdigest())
        pickled.write(index.seal(index_hash, level))
        require_own_files(folder, missing, listed=False)  # a file may have appeared meanwhile
        require_same_level(folder, level)
    levels[missing : missing + 1] = [level]
    with replacing(folder / MANIFEST) as file:
        file.write(dump_manifest(levels))


def level_problems(folder: Path, level: Level, pieces: Iterable[Piece]) -> Iterator[str]:
    """How a stored level differs from these pieces.

    An index that is missing or was made by another nauty is accepted, since mecsize rebuilds it.
    """
    k, stored = level.missing, index.read_index(folder, level)
    cores, text_hash, index_agrees = 0, hashlib.sha256(dump_heading(k)), True
    for piece in pieces:
        cores += piece.cores
        text_hash.update(piece.text)
        index_agrees &= stored is None or index.load_pieces(piece.pickled).items() <= stored.items()
    try:
        read_checked(folder, level)
    except CatalogError as error:
        yield str(error)
    text_agrees = level == Level(k, cores, text_hash.hexdigest())
    for suffix, agrees in ("yaml", text_agrees), ("pickle", index_agrees):
        if not agrees:
            path = level_file(folder, k, suffix)
            yield f"{path} is not what formulagen derives: delete it and run formulagen again"
