"""A level's entries, derived by the paper's SizeGF and confirmed by the clique-tree method."""

from __future__ import annotations

from functools import cache

from formulagen.enumeration import Core, unpack
from mecsize import CatalogError, Entry, Formula, Graph, as_graph, formula
from mecsize.catalogs.writing import Piece, as_piece, new_entry
from mecsize.counting.paper.sizegf import size_f

Terms = dict[int, int]

# A process empties its cache once that holds this many formulas, which bounds its memory.
MAX_CACHED_FORMULAS = 100_000


@cache
def _formula_cache() -> dict[bytes, Terms]:
    """The formulas that this process has derived. They save time, and change no result."""
    return {}


def derive(cores: list[Core], first: int) -> Piece:
    """The entries of these cores of one level, whose positions begin at `first`."""
    if len(_formula_cache()) > MAX_CACHED_FORMULAS:
        _formula_cache.cache_clear()
    entries = []
    for position, core in enumerate(cores, first):
        p, missing = unpack(core)
        absent = set(missing)
        edges = [(u, v) for v in range(p) for u in range(v) if (u, v) not in absent]
        graph = as_graph(edges, "edges", directed=False, nodes=range(p))
        entry = new_entry(position, p, edges, Formula(size_f(graph, _formula_cache())))
        _confirm(entry, derive_terms(graph))
        entries.append((entry, p, missing))
    return as_piece(entries)


def derive_terms(graph: Graph) -> Terms:
    """The terms of f(K, m) by the clique-tree method, which shares no code with SizeGF."""
    return formula(graph, "cliques").terms


def _confirm(entry: Entry, by_cliques: Terms) -> None:
    if entry.formula.terms != by_cliques:
        raise CatalogError(
            f"the two methods disagree on the core {entry.id} (graph6 {entry.graph6}): SizeGF "
            f"gives {entry.formula} and the clique tree {Formula(by_cliques)}. This is a bug in "
            "mecsize, and the level was not written",
            core=entry.graph6,
        )
