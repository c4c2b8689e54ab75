"""Extending a catalog on disk, one whole level at a time.

A level's files are replaced first and the manifest last, each atomically. At every moment the
manifest lists only whole levels, so a run that is killed leaves a catalog that opens and resumes.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from formulagen.derivation import Piece
from formulagen.enumeration import Core, pack
from formulagen.ownership import require_own_files, require_same_level
from formulagen.pipeline import derive_level, enumerate_level
from formulagen.progress import with_progress
from formulagen.workers import Workers
from mecsize.catalogs.atomic import TEMPORARY_FILES, replacing
from mecsize.catalogs.index import rebuild_index, seal, sealed_pieces
from mecsize.catalogs.levels import dump_heading, missing_edges, read_checked, read_entries
from mecsize.catalogs.manifest import MANIFEST, Level, dump_manifest, level_file, read_manifest
from mecsize.errors import CatalogError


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


def stored_levels(folder: Path) -> list[Level]:
    """The levels that `folder` has so far."""
    return read_manifest(folder) if os.path.lexists(folder / MANIFEST) else []


def extend(folder: Path, max_missing: int, workers: Workers) -> Iterator[tuple[Level, bool]]:
    """Make the catalog at least this deep, yielding each of its levels and whether it is new."""
    levels = stored_levels(folder)
    wanted = range(max(max_missing + 1, len(levels)))
    for k in wanted:  # now, and not after hours of work on the levels before
        require_own_files(folder, k, listed=k < len(levels))
    cores: list[Core] | None = []  # those of the level before, or None if it was kept
    for k in wanted:
        if k < len(levels) and level_file(folder, k, "yaml").exists():
            read_checked(folder, levels[k])
            if sealed_pieces(folder, levels[k]) is None:
                rebuild_index(folder, levels[k])
            cores = None
            yield levels[k], False
        else:
            parents = _stored_cores(folder, levels[k - 1]) if cores is None else cores
            cores = enumerate_level(workers, k, parents)
            levels[k : k + 1] = [_write_level(folder, k, derive_level(workers, k, cores))]
            with replacing(folder / MANIFEST) as file:
                file.write(dump_manifest(levels))
            yield levels[k], True


def _stored_cores(folder: Path, level: Level) -> list[Core]:
    activity = f"level {level.missing}, reading"
    entries = with_progress(read_entries(folder, level), level.cores, activity)
    return [pack(missing_edges(entry.graph6)[1]) for entry in entries]


def _write_level(folder: Path, missing: int, pieces: Iterable[Piece]) -> Level:
    heading = dump_heading(missing)
    cores, text_hash, index_hash = 0, hashlib.sha256(heading), hashlib.sha256()
    with (
        replacing(level_file(folder, missing, "yaml")) as text,
        replacing(level_file(folder, missing, "pickle")) as index,
    ):
        text.write(heading)
        for piece in pieces:
            cores += piece.cores
            text.write(piece.text)
            text_hash.update(piece.text)
            index.write(piece.pickled)
            index_hash.update(piece.pickled)
        text.flush()  # a full disk should show before either file is put in place
        level = Level(missing, cores, text_hash.hexdigest())
        index.write(seal(index_hash, level))
        require_own_files(folder, missing, listed=False)  # a file may have appeared meanwhile
        require_same_level(folder, level)
    return level
