"""level-KK.yaml: the cores with KK missing edges and their formulas, the source of truth.

The file is a list, and each item begins a line with "- ". So it is written and parsed in pieces,
and a level of any size takes little more memory than its text.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from mecsize.catalogs.entry import Entry, entry_id
from mecsize.catalogs.manifest import Level, catalog_error, level_file, sha256
from mecsize.formulas.formula import Formula
from mecsize.graphs import graph6

Edge = tuple[int, int]

_ADVICE = "delete it and run formulagen again to restore it"


def missing_edges(core: str) -> tuple[int, list[Edge]]:
    """The number of vertices of the graph with this graph6, and the edges of its complement."""
    p, edges = graph6.decode(core)
    present = set(edges)
    return p, [(u, v) for v in range(p) for u in range(v) if (u, v) not in present]


def dump_heading(missing: int) -> bytes:
    return (
        f"# The cores with {missing} missing edge{'s' * (missing != 1)}, written by formulagen.\n"
        "# core: its graph6. missing: the pairs of its vertices 0, 1, ... that are not adjacent.\n"
        "# formula: the size with m dominating vertices. terms: the same as a sum of a (m + j)!\n"
        "# over {j: a}. Do not edit: manifest.json holds the checksum of this file.\n"
    ).encode()


def dump_entry(entry: Entry, missing: Iterable[Edge]) -> bytes:
    """The YAML of `entry`, whose core lacks the edges `missing`.

    We lay it out ourselves, so that its bytes do not depend on a library's version.
    """
    pairs = " ".join([f"{u}-{v}" for u, v in sorted(missing)])
    return (
        f"\n- id: {entry.id}\n"
        f"  core: '{entry.graph6}'\n"
        f"  missing: '{pairs}'\n"
        f"  formula: {entry.formula}\n"
        f"  terms: {entry.formula.terms}\n"
    ).encode()


def unix_lines(text: bytes) -> bytes:
    """`text` with LF line ends, whatever a checkout or an editor made of them."""
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in text else text


def read_checked(folder: Path, level: Level) -> bytes:
    """Read the level's YAML. Raises `CatalogError` unless its checksum is the manifest's."""
    path = level_file(folder, level.missing, "yaml")
    try:
        text = unix_lines(path.read_bytes())
    except FileNotFoundError:
        raise catalog_error(path, "is missing: run formulagen again to restore it") from None
    except OSError as error:
        raise catalog_error(path, f"cannot be read: {error.strerror}") from None
    if sha256(text).hexdigest() != level.sha256:
        raise catalog_error(path, f"is damaged (its checksum is not the manifest's): {_ADVICE}")
    return text


def read_entries(folder: Path, level: Level, skip: int = 0) -> Iterator[Entry]:
    """The level's entries, after the first `skip`."""
    import yaml

    path = level_file(folder, level.missing, "yaml")
    text = read_checked(folder, level)
    if text.count(b"\n- ") != level.cores:
        raise catalog_error(
            path, f"does not list the {level.cores} cores of the manifest: {_ADVICE}"
        )
    starts = itertools.chain((item.start() for item in re.finditer(b"\n- ", text)), [len(text)])
    spans = itertools.islice(itertools.pairwise(starts), skip, None)
    # A base loader makes only strings, lists and dicts, whatever tags the text holds.
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    for position, (start, end) in enumerate(spans, skip + 1):
        name = entry_id(level.missing, position)
        try:
            [item] = yaml.load(text[start:end], loader)
            formula = Formula({int(j): int(a) for j, a in item["terms"].items()})
            p, edges = graph6.decode(item["core"])
            is_valid = item["id"] == name and p * (p - 1) // 2 - len(edges) == level.missing
        except (yaml.YAMLError, ValueError, LookupError, TypeError, AttributeError):
            is_valid = False
        if not is_valid:
            raise catalog_error(path, f"is damaged at entry {name}: {_ADVICE}")
        yield Entry(name, level.missing, item["core"], formula)
