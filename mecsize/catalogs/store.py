"""A catalog's folder, open for finding cores.

A core is a chordal graph without dominating vertices, and its level is its number of missing edges.
Opening a folder reads its manifest; a level's files are read when it is first needed.

A canonical form costs more than deriving a small core, but the cores of a user's graphs recur, and
mostly with their vertices in the same order. So recent labelled cores are cached.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import cython

from mecsize.catalogs.entry import Entry
from mecsize.catalogs.index import Index, load_index
from mecsize.catalogs.levels import missing_edges, read_entries
from mecsize.catalogs.manifest import read_manifest
from mecsize.formulas.sums import Terms
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.canonical import certificate, has_nauty
from mecsize.graphs.memory import Memory

Found = tuple[str, Terms, int]
"""A core's id, its terms, which are not to be changed, and its number of vertices."""

_GENERATION = 4096  # cores; at most two generations are kept


class Store:
    """The `levels` 0 to `max_missing` of the catalog in `folder`.

    Threads may race to load a level or to cache a core. They store the same value, each in one
    step, so no lock is needed.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.levels = read_manifest(folder)
        self.max_missing = len(self.levels) - 1
        self.indexes: dict[int, Index] = {}
        self.forget()

    def forget(self) -> None:
        """Empty the cache of labelled cores."""
        self.recent: dict[bytes, Found] = {}
        self.earlier: dict[bytes, Found] = {}

    def entries(self, missing: int, skip: int = 0) -> Iterator[Entry]:
        return read_entries(self.folder, self.levels[missing], skip)

    def find(self, lists: Adjacency, complement: cython.bint) -> Found | None:
        """Look up the core of the graph with these sorted lists, or of its complement.

        None if it is not here, or there is no pynauty to find it with.
        """
        pairs = self.encode(lists, complement)
        if pairs is None:
            return None
        found = self.recent.get(pairs)
        if found is not None:
            return found
        found = self.earlier.get(pairs) or self._canonical(pairs)
        if found is not None:
            if len(self.recent) >= _GENERATION:
                self.earlier, self.recent = self.recent, {}
            self.recent[pairs] = found
        return found

    def search(self, lists: Adjacency) -> Found | None:
        """Like `find`, but without pynauty it tries each core of the level in turn."""
        pairs = None if has_nauty() else self.encode(lists, False)
        if pairs is None:
            return self.find(lists, False)
        import networkx as nx

        wanted = nx.Graph(list(zip(pairs[::2], pairs[1::2], strict=True)))
        for entry in self.entries(len(pairs) // 2):
            if nx.is_isomorphic(wanted, nx.Graph(missing_edges(entry.graph6)[1])):
                return entry.id, entry.formula.terms, len(wanted)
        return None

    def encode(self, lists: Adjacency, complement: cython.bint) -> bytes | None:
        """The missing edges, with a byte for each end's index in the core. None if too many.

        Canonical labelling is slow on large graphs, so it is done only if the core may be here.
        """
        v: cython.int
        u: cython.int
        n: cython.longlong = lists.n
        ends: cython.longlong = lists.total() if complement else n * (n - 1) - lists.total()
        if ends > 2 * min(self.max_missing, 255):
            return None
        scratch: Memory = Memory.__new__(Memory)
        place, pairs = scratch.ints(n), cython.cast(cython.p_char, scratch.ints(ends // 4 + 1))
        core: cython.int = 0
        end: cython.int = 0
        for v in range(n):
            if lists.count(v) == (0 if complement else n - 1):
                continue
            if core > ends // 2:  # a core's complement is connected
                return None
            place[v] = core
            i: cython.int = lists.start[v]
            for u in range(v):
                listed: cython.bint = i < lists.start[v + 1] and lists.items[i] == u
                i += listed
                if listed == complement:
                    pairs[end], pairs[end + 1] = place[u], core
                    end += 2
            core += 1
        return cython.cast(bytes, pairs[:end])

    def _canonical(self, pairs: bytes) -> Found | None:
        if not has_nauty():
            return None
        missing = len(pairs) // 2
        index = self.indexes.get(missing)
        if index is None:
            index = self.indexes[missing] = load_index(self.folder, self.levels[missing])
        lists: list[list[int]] = [[] for _ in range(pairs[-1] + 1 if missing else 0)]
        for i in range(missing):
            lists[pairs[2 * i]].append(pairs[2 * i + 1])
        entry = index.get(certificate(lists))
        return None if entry is None else (*entry, len(lists))
