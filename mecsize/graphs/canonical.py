"""Certificates: byte strings that are equal exactly when two graphs are isomorphic.

A certificate is the adjacency matrix in nauty's canonical order. It depends on nauty's version,
word size and byte order, so it is a key within one installation and never a graph's identity.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any

# Between them these need refinement, a search among automorphisms, and a choice between unlike
# vertices of equal degree: a path, a tree, and a triangle beside a square.
_PROBES: tuple[list[list[int]], ...] = (
    [[1], [2], [3], [4], []],
    [[1, 2, 3], [4, 5], [6], [], [], [7], [], []],
    [[3], [2], [4], [5], [6], [0], [1]],
)


@cache
def _nauty() -> tuple[Any, Any]:
    """The pynauty module, and a kind of its graph that is made from adjacency lists."""
    import pynauty

    class Trusted(pynauty.Graph):  # type: ignore[misc]
        """Without the constructor's checks, which cost more than nauty does."""

        directed = False
        vertex_coloring = ()
        adjacency_dict: dict[int, list[int]] | None = None  # hides a read-only property

        def __init__(self, lists: list[list[int]]) -> None:
            self.number_of_vertices = len(lists)
            self.adjacency_dict = dict(enumerate(lists))

    return pynauty, Trusted


@cache
def has_nauty() -> bool:
    """Whether pynauty is installed, as the rest of this module needs."""
    try:
        _nauty()
    except (ImportError, AttributeError):  # it imports, empty, when its C part does not
        return False
    return True


def edge_lists(p: int, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Adjacency lists with each edge at one end only, which is all that nauty needs."""
    lists: list[list[int]] = [[] for _ in range(p)]
    for u, v in edges:
        lists[u].append(v)
    return lists


def certificate(lists: list[list[int]]) -> bytes:
    """The certificate of the graph with these lists, whose vertices the caller vouches for."""
    pynauty, graph = _nauty()
    form: bytes = pynauty.certificate(graph(lists)) if lists else b""
    return form


def automorphisms(lists: list[list[int]]) -> list[list[int]]:
    """Permutations that generate the graph's automorphism group."""
    pynauty, graph = _nauty()
    generators: list[list[int]] = pynauty.autgrp(graph(lists))[0]
    return generators


@cache
def signature() -> bytes:
    """What tells this nauty from another: its version, and its certificates of a few graphs.

    Were two to share a signature and differ elsewhere, a look-up would miss. It could not go
    wrong, since equal matrices in the same layout are the same graph.
    """
    pynauty, _ = _nauty()
    return b" ".join([pynauty.__version__.encode(), *map(certificate, _PROBES)])
