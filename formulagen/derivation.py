"""A level's entries, derived by the paper's SizeGF and confirmed by the clique-tree method."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from formulagen.enumeration import Core, unpack
from mecsize.catalogs.entry import Entry, entry_id
from mecsize.catalogs.index import Index, dump_piece
from mecsize.catalogs.levels import dump_entry
from mecsize.counting.cliques.derive import derive_terms
from mecsize.counting.paper.sizegf import size_f
from mecsize.errors import CatalogError
from mecsize.formulas.formula import Formula
from mecsize.formulas.sums import Terms
from mecsize.graphs import graph6
from mecsize.graphs.canonical import certificate, edge_lists
from mecsize.graphs.indexing import index_arcs

# A process empties its cache once that holds this many formulas, which bounds its memory.
MAX_CACHED_FORMULAS = 100_000


class Piece(NamedTuple):
    """Consecutive entries of a level, as bytes of its YAML file and of its index."""

    cores: int
    text: bytes
    pickled: bytes


@cache
def _formula_cache() -> dict[bytes, Terms]:
    """The formulas that this process has derived. They save time, and change no result."""
    return {}


def derive(cores: list[Core], first: int) -> Piece:
    """The entries of these cores of one level, whose positions begin at `first`."""
    if len(_formula_cache()) > MAX_CACHED_FORMULAS:
        _formula_cache.cache_clear()
    text = []
    index: Index = {}
    for position, core in enumerate(cores, first):
        p, missing = unpack(core)
        absent = set(missing)
        edges = [(u, v) for v in range(p) for u in range(v) if (u, v) not in absent]
        graph = index_arcs(edges, range(p), undirected=True)
        formula = Formula(size_f(graph, _formula_cache()))
        entry = Entry(
            entry_id(len(missing), position), len(missing), graph6.encode(p, edges), formula
        )
        _confirm(entry, derive_terms(graph))
        text.append(dump_entry(entry, missing))
        index[certificate(edge_lists(p, missing))] = entry.id, formula.terms
    return Piece(len(cores), b"".join(text), dump_piece(index))


def _confirm(entry: Entry, by_cliques: Terms) -> None:
    if entry.formula.terms != {j: a for j, a in by_cliques.items() if a}:
        raise CatalogError(
            f"the two methods disagree on the core {entry.id} (graph6 {entry.graph6}): SizeGF "
            f"gives {entry.formula} and the clique tree {Formula(by_cliques)}. This is a bug in "
            "mecsize, and the level was not written",
            core=entry.graph6,
        )
