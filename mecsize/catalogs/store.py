"""A catalog's folder, open for finding cores.

A core is a chordal graph without dominating vertices, and its level is its number of missing edges.
Opening a folder reads its manifest; a level's files are read when it is first needed.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from mecsize.catalogs.entry import Entry
from mecsize.catalogs.index import Index, load_index
from mecsize.catalogs.levels import missing_edges, read_entries
from mecsize.catalogs.manifest import read_manifest
from mecsize.formulas.sums import Terms
from mecsize.graphs.canonical import certificate, has_nauty

Found = tuple[str, Terms]
"""A core's id, and its terms, which are not to be changed."""


class Store:
    """The `levels` 0 to `max_missing` of the catalog in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.levels = read_manifest(folder)
        self.max_missing = len(self.levels) - 1
        # Threads may race to load a level. They load the same, so no lock is needed.
        self._indexes: dict[int, Index] = {}

    def entries(self, missing: int, skip: int = 0) -> Iterator[Entry]:
        return read_entries(self.folder, self.levels[missing], skip)

    def find(self, complement: list[list[int]]) -> Found | None:
        """The core with this complement. None if it is not here, or there is no pynauty."""
        missing = sum(map(len, complement)) // 2
        if missing > self.max_missing or len(complement) > missing + 1 or not has_nauty():
            return None
        index = self._indexes.get(missing)
        if index is None:
            index = self._indexes[missing] = load_index(self.folder, self.levels[missing])
        return index.get(certificate(complement))

    def search(self, complement: list[list[int]]) -> Found | None:
        """The same, but without pynauty it tries each core of the level in turn."""
        if has_nauty():
            return self.find(complement)
        import networkx as nx

        wanted = nx.from_dict_of_lists(dict(enumerate(complement)))
        if wanted.number_of_edges() <= self.max_missing:
            for entry in self.entries(wanted.number_of_edges()):
                if nx.is_isomorphic(wanted, nx.Graph(missing_edges(entry.graph6)[1])):
                    return entry.id, entry.formula.terms
        return None
