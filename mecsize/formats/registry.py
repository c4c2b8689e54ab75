"""The table of formats. Each has a module in this folder, which is imported on first use.

A module has ``recognises(document)``, which asks for positive evidence, and ``read(document)``,
which yields a `Reading` for each graph. If it `writes`, it has ``write(nodes, arcs)`` too. A binary
format is recognised by its `magic` alone, and has ``read(data, coding, directed)``.
"""

from __future__ import annotations

from importlib import import_module
from types import ModuleType
from typing import NamedTuple

CODINGS = ("matrix", "pcalg", "causal-learn")


class Format(NamedTuple):
    name: str
    file: str
    sign: str = ""
    """Text that every such file holds: one without it is spared the import of the module."""
    magic: bytes = b""
    """The first bytes of a binary format."""
    writes: bool = False
    coded: bool = False
    """Whether it holds a matrix, so that ``--format`` may name a coding and leave it recognised."""

    @property
    def module(self) -> ModuleType:
        return import_module(f"mecsize.formats.{self.file}")


# The first to recognise a text reads it, so the more distinctive come first.
TABLE = (
    Format("dot", "dot", "{", writes=True),
    Format("dagitty", "dagitty", writes=True),
    Format("graphml", "graphml", "<"),
    Format("tetrad", "tetrad", ":", writes=True),
    Format("graph6", "recognise"),
    Format("modelstring", "modelstring", "[", writes=True),
    Format("bif", "bif", "{"),
    Format("gr", "gr"),
    Format("edges", "edges", writes=True),
    Format("matrix", "rows", coded=True),
)
BY_NAME = {format.name: format for format in TABLE}
BY_NAME |= {"sparse6": BY_NAME["graph6"]} | dict.fromkeys(CODINGS, BY_NAME["matrix"])
