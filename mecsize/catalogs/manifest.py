"""manifest.json: a catalog's format version, and the size and checksum of each of its levels.

A level belongs to the catalog once the manifest lists it, so a writer replaces the manifest last.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from mecsize.errors import CatalogError

if TYPE_CHECKING:
    import hashlib

FORMAT = 1
MANIFEST = "manifest.json"


class Level(NamedTuple):
    """What the manifest says of the cores with `missing` missing edges."""

    missing: int
    cores: int
    sha256: str  # of the YAML, with LF line ends


def level_file(folder: Path, missing: int, suffix: str) -> Path:
    return folder / f"level-{missing:02}.{suffix}"


def catalog_error(path: Path, what: str) -> CatalogError:
    """The error about a file of a catalog. `what` continues the sentence, as "is missing" does."""
    return CatalogError(f"{path} {what}", file=str(path))


def dump_manifest(levels: Sequence[Level]) -> bytes:
    rows = ",\n".join(f"    {json.dumps(level._asdict())}" for level in levels)
    fields = [
        f'"format": {FORMAT}',
        f'"levels": [\n{rows}\n  ]',
        f'"sha256": "{_checksum(levels)}"',
    ]
    return ("{\n  " + ",\n  ".join(fields) + "\n}\n").encode()


def read_manifest(folder: Path) -> list[Level]:
    """The levels 0, 1, 2, ... of the catalog in `folder`."""
    path = folder / MANIFEST
    try:
        manifest = json.loads(path.read_bytes())
        version = manifest["format"]
        if version == FORMAT:
            levels = [Level(**level) for level in manifest["levels"]]
            in_order = all(level.missing == k for k, level in enumerate(levels))
            if levels and in_order and manifest["sha256"] == _checksum(levels):
                return levels
        newer = version > FORMAT
    except (FileNotFoundError, NotADirectoryError):
        raise catalog_error(path, f"does not exist, so {folder} is not a catalog") from None
    except OSError as error:
        raise catalog_error(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, LookupError, TypeError, RecursionError):
        newer = False
    if newer:
        raise catalog_error(
            path, f"has format {version}, and this mecsize reads {FORMAT}: upgrade mecsize"
        )
    raise catalog_error(
        path, "is damaged, or is not a catalog's: move it away and run formulagen again"
    )


def sha256(data: bytes) -> hashlib._Hash:
    import hashlib  # here, since it takes several percent of the time of `import mecsize`

    return hashlib.sha256(data)


def _checksum(levels: Sequence[Level]) -> str:
    lines = (f"{level.missing!r} {level.cores!r} {level.sha256}\n" for level in levels)
    return sha256("".join(lines).encode()).hexdigest()
