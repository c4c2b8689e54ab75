"""Writing and checking generated/, the folder that holds the atlas.

The folder has a *ledger*: a list of the files that formulagen wrote, with their checksums. Only
files that still have those checksums are overwritten or removed.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from formulagen.atlas import render
from mecsize import Catalog
from mecsize.catalogs.atomic import TEMPORARY_FILES, replacing
from mecsize.catalogs.ownership import foreign_file_error, text_checksum
from mecsize.catalogs.writing import stored_levels

LEDGER = ".formulagen"

_ROW = re.compile(r"([0-9a-f]{64})  ([^\0\n]+)\n")

Ledger = set[tuple[str, str]]  # names with checksums: both the old and the new, during a run


def render_tables(catalog: Path, depth: int) -> dict[str, bytes]:
    """The files of generated/ for the levels up to `depth` of the catalog in this folder."""
    levels = stored_levels(catalog)
    shown = sum(level.cores for level in levels[: depth + 1])
    return render(islice(Catalog.load(catalog), shown), len(levels) - 1)


def write_tables(folder: Path, files: dict[str, bytes]) -> None:
    ledger, wanted = _read_ledger(folder), _ledger_of(files)
    if os.path.lexists(folder / LEDGER) and (not ledger or _ROW.sub("", _ledger_text(folder))):
        raise foreign_file_error(folder / LEDGER)
    changed = [name for name in files if (name, _checksum_of(folder / name)) not in wanted]
    for name in changed:
        if os.path.lexists(folder / name) and (name, _checksum_of(folder / name)) not in ledger:
            raise foreign_file_error(folder / name)

    for path in [*_stale(folder, ledger, files), *folder.rglob(TEMPORARY_FILES)]:
        path.unlink()
        with suppress(OSError):  # folders go too, until one is not empty
            for parent in path.relative_to(folder).parents[:-1]:
                (folder / parent).rmdir()
    # List both the old and the new checksums, so that after a kill the next run knows every file.
    _write_ledger(folder, wanted | {row for row in ledger if row[0] in changed})
    for name in changed:
        _write(folder / name, files[name])
    _write_ledger(folder, wanted)


def check_tables(folder: Path, files: dict[str, bytes]) -> Iterator[str]:
    """How the folder differs from what `write_tables` would leave."""
    ledger, wanted = _read_ledger(folder), _ledger_of(files)
    for name in files:
        if (name, found := _checksum_of(folder / name)) not in wanted:
            yield f"{folder / name} is {'out of date' if found else 'missing'}"
    for path in _stale(folder, ledger, files):
        yield f"{path} is left over"
    if _ledger_text(folder) != _dump_ledger(wanted):
        yield f"{folder / LEDGER} is {'out of date' if ledger else 'missing'}"


def _ledger_of(files: dict[str, bytes]) -> Ledger:
    return {(name, text_checksum(content)) for name, content in files.items()}


def _ledger_text(folder: Path) -> str:
    try:
        return (folder / LEDGER).read_text("utf-8", errors="replace")
    except FileNotFoundError:
        return ""


def _read_ledger(folder: Path) -> Ledger:
    return {(name, checksum) for checksum, name in _ROW.findall(_ledger_text(folder))}


def _dump_ledger(ledger: Ledger) -> str:
    return "".join(f"{checksum}  {name}\n" for name, checksum in sorted(ledger))


def _write_ledger(folder: Path, ledger: Ledger) -> None:
    if (text := _dump_ledger(ledger)) != _ledger_text(folder):
        _write(folder / LEDGER, text.encode())


def _stale(folder: Path, ledger: Ledger, files: dict[str, bytes]) -> Iterator[Path]:
    """The files that formulagen wrote, that are unchanged, and that are no longer wanted."""
    for name, checksum in sorted(ledger):
        path = folder / name
        inside = not Path(name).is_absolute() and path.resolve().is_relative_to(folder.resolve())
        if name not in files and inside and _checksum_of(path) == checksum:
            yield path


def _checksum_of(path: Path) -> str | None:
    return text_checksum(path.read_bytes()) if path.is_file() else None


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(content)
