"""level-KK.pickle: a level's formulas by the certificate of the core's complement.

The file is one or more pickled dicts, {certificate: (id, terms)}, and then a seal: the SHA-256 of
those bytes, of the checksum of the level's YAML and of nauty's signature. So one comparison, made
before anything is unpickled, rules out an index that is damaged, stale or from another nauty.
"""

from __future__ import annotations

import io
import os
import pickle
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from mecsize.catalogs.atomic import replacing
from mecsize.catalogs.entry import Entry
from mecsize.catalogs.levels import Edge, missing_edges, read_checked, read_entries
from mecsize.catalogs.manifest import Level, level_file, sha256
from mecsize.formulas.sums import Terms
from mecsize.graphs.canonical import certificate, edge_lists, signature

if TYPE_CHECKING:
    import hashlib

Index = dict[bytes, tuple[str, Terms]]

_SEAL_BYTES = 32


class _BuiltinsOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError(f"an index may not name {module}.{name}")


def index_of(entries: Iterable[tuple[Entry, int, list[Edge]]]) -> Index:
    """The index of entries that come with their numbers of vertices and their missing edges."""
    return {
        certificate(edge_lists(p, missing)): (e.id, e.formula.terms) for e, p, missing in entries
    }


def dump_piece(piece: Index) -> bytes:
    return pickle.dumps(piece, protocol=4)


def seal(pieces: hashlib._Hash, level: Level) -> bytes:
    """The checksum that ends the index of `level`, given the running SHA-256 of its pieces."""
    pieces.update(level.sha256.encode() + signature())
    return pieces.digest()


def load_pieces(data: bytes) -> Index:
    index: Index = {}
    stream = io.BytesIO(data)
    while stream.tell() < len(data):
        index.update(_BuiltinsOnly(stream).load())
    return index


def sealed_pieces(folder: Path, level: Level) -> bytes | None:
    """The stored index, still pickled, if this nauty made it from the YAML of `level`."""
    try:
        with open(level_file(folder, level.missing, "pickle"), "rb") as file:
            pieces = file.read(max(os.fstat(file.fileno()).st_size - _SEAL_BYTES, 0))
            return pieces if file.read() == seal(sha256(pieces), level) else None
    except OSError:
        return None


def read_index(folder: Path, level: Level) -> Index | None:
    """The stored index, or None if it is missing, damaged or stale."""
    try:
        index = load_pieces(sealed_pieces(folder, level) or b"")
    except Exception:  # pickle may raise anything, and the YAML can replace any index
        return None
    return index if len(index) == level.cores else None


def rebuild_index(folder: Path, level: Level) -> Index:
    """A new index from the YAML. It is saved for next time, unless the folder is read-only."""
    index = index_of((entry, *missing_edges(entry.graph6)) for entry in read_entries(folder, level))
    with suppress(OSError), replacing(level_file(folder, level.missing, "pickle")) as file:
        data = dump_piece(index)
        file.write(data + seal(sha256(data), level))
    return index


def load_index(folder: Path, level: Level) -> Index:
    # The YAML is the source of truth, so damage to it is reported even if the index is intact.
    read_checked(folder, level)
    return read_index(folder, level) or rebuild_index(folder, level)
