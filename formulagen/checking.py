"""--check: derive a catalog again and compare it with the one on disk, writing nothing."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from pathlib import Path

from formulagen.enumeration import Core
from formulagen.pipeline import derive_level, enumerate_level
from formulagen.workers import Workers
from mecsize.catalogs.index import load_pieces, read_index
from mecsize.catalogs.levels import dump_heading, read_checked
from mecsize.catalogs.manifest import Level, level_file
from mecsize.errors import CatalogError


def check(folder: Path, levels: list[Level], workers: Workers) -> Iterator[tuple[Level, list[str]]]:
    """Yield each of the stored `levels`, with a list of its problems.

    An index that is missing or was made by another nauty is accepted, since mecsize rebuilds it.
    Any other index must be right.
    """
    cores: list[Core] = []
    for level in levels:
        k = level.missing
        cores = enumerate_level(workers, k, cores)
        index = read_index(folder, level)
        text_hash, index_agrees = hashlib.sha256(dump_heading(k)), True
        for piece in derive_level(workers, k, cores):
            text_hash.update(piece.text)
            if index is not None:
                index_agrees &= load_pieces(piece.pickled).items() <= index.items()

        problems = []
        try:
            read_checked(folder, level)
        except CatalogError as error:
            problems.append(str(error))
        if level != Level(k, len(cores), text_hash.hexdigest()):
            problems.append(_differs(level_file(folder, k, "yaml")))
        if not index_agrees:
            problems.append(_differs(level_file(folder, k, "pickle")))
        yield level, problems


def _differs(path: Path) -> str:
    return f"{path} is not what formulagen derives: delete it and run formulagen again"
