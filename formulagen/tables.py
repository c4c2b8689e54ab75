"""Keeping generated/ in step with the catalog.

The folder has a ledger of the files that formulagen wrote, with their checksums. It overwrites no
file that the ledger lacks, and removes only those that are still as it wrote them.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from formulagen.atlas import render
from mecsize.api.catalog import Catalog
from mecsize.catalogs.atomic import DRAFTS, replacing
from mecsize.catalogs.levels import unix_lines
from mecsize.catalogs.manifest import fault, read_manifest

LEDGER = ".formulagen"


def render_tables(catalog: Path, depth: int) -> dict[str, bytes]:
    """The files of generated/ for the levels up to `depth` of the catalog in this folder."""
    levels = read_manifest(catalog)
    shown = sum(level.cores for level in levels[: depth + 1])
    return render(islice(Catalog.load(catalog), shown), len(levels) - 1)


def write_tables(folder: Path, files: dict[str, bytes]) -> None:
    ledger = _read_ledger(folder)
    changed = [name for name in files if _checksum_of(folder / name) != _checksum(files[name])]
    for name in changed:
        if name not in ledger and (folder / name).exists():
            raise fault(
                folder / name, "was not written by formulagen: move it, or use another --out"
            )

    for path in [*_stale(folder, ledger, files), *folder.rglob(DRAFTS)]:
        path.unlink()
        with suppress(OSError):  # folders go too, until one is not empty
            for parent in path.relative_to(folder).parents[:-1]:
                (folder / parent).rmdir()
    # The ledger goes first, so that a killed run leaves no file that the next would disown.
    checksums = {name: _checksum(files[name]) for name in sorted(files)}
    if checksums != ledger:
        _write(folder / LEDGER, "".join(f"{checksums[n]}  {n}\n" for n in checksums).encode())
    for name in changed:
        _write(folder / name, files[name])


def check_tables(folder: Path, files: dict[str, bytes]) -> Iterator[str]:
    """How the folder differs from what `write_tables` would leave."""
    ledger = _read_ledger(folder)
    checksums = {name: _checksum(content) for name, content in files.items()}
    for name in files:
        if (found := _checksum_of(folder / name)) != checksums[name]:
            yield f"{folder / name} is {'out of date' if found else 'missing'}"
    for path in _stale(folder, ledger, files):
        yield f"{path} is left over"
    if ledger != checksums:
        yield f"{folder / LEDGER} is {'out of date' if ledger else 'missing'}"


def _read_ledger(folder: Path) -> dict[str, str]:
    try:
        text = unix_lines((folder / LEDGER).read_bytes()).decode(errors="replace")
    except FileNotFoundError:
        return {}
    return {
        name: checksum for checksum, name in re.findall(r"(?m)^([0-9a-f]{64})  ([^\0\n]+)$", text)
    }


def _stale(folder: Path, ledger: dict[str, str], files: dict[str, bytes]) -> Iterator[Path]:
    for name, checksum in ledger.items():
        path = folder / name
        inside = not Path(name).is_absolute() and path.resolve().is_relative_to(folder.resolve())
        if name not in files and inside and _checksum_of(path) == checksum:
            yield path


def _checksum(content: bytes) -> str:
    return hashlib.sha256(unix_lines(content)).hexdigest()


def _checksum_of(path: Path) -> str | None:
    return _checksum(path.read_bytes()) if path.is_file() else None


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(content)
