"""The table of formats. Each has a module in this folder, which is imported on first use.

A module has ``recognises(document)``, which asks for positive evidence, and ``read(document)``,
which yields a `Reading` for each graph. If it `writes`, it has ``write(nodes, arcs, edges=())``
too. A binary format is recognised by its `magic` alone, and has ``read(data, coding, directed)``.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from mecsize.errors import MecSizeError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.graphs.graph import Pair
from mecsize.io.ambiguity import Reading, attempt
from mecsize.io.formats.unsupported import reject_text
from mecsize.io.text.syntax import Document


class Format(NamedTuple):
    name: str
    file: str
    signature: str = ""
    """Text that every such file contains. For a file without it, the module is not imported."""
    magic: bytes = b""
    """The first bytes of a binary format."""
    writes: bool = False
    holds_matrix: bool = False
    """Whether it can hold a matrix, and so is still recognised when the user names a coding."""
    delimits_names: bool = True
    """Whether its syntax shows where each name ends, so that no markup need be stripped."""
    unmistakable: bool = False
    """Whether a text that it recognises cannot be one that `unsupported` would reject."""

    @property
    def module(self) -> ModuleType:
        return import_module(f"mecsize.io.formats.{self.file}")

    def read(self, *source: object) -> Iterator[Reading]:
        for reading in self.module.read(*source):
            yield reading if reading.format else reading._replace(format=self.name)


# The first to recognise a text reads it, so the more distinctive come first.
TABLE = (
    Format("npy", "npy", magic=b"\x93NUMPY"),
    Format("mtx", "matrix_market", "%", holds_matrix=True, unmistakable=True),
    Format("xdsl", "xdsl", "smile", unmistakable=True),
    Format("xmlbif", "xmlbif", "</", unmistakable=True),
    Format("graphml", "graphml", "<", unmistakable=True),
    Format("node-link", "node_link", '"nodes"', unmistakable=True),
    Format("gml", "gml", "graph", writes=True, unmistakable=True),
    Format("hugin", "hugin", "{", unmistakable=True),
    Format("pajek", "pajek", "*"),
    Format("printed", "printed", holds_matrix=True, delimits_names=False),
    Format("mermaid", "mermaid"),
    Format("dot", "dot", "{", writes=True),
    Format("dagitty", "dagitty", writes=True),
    Format("tetrad", "tetrad", ":", writes=True, delimits_names=False),
    Format("graph6", "graph6", delimits_names=False),
    Format("modelstring", "modelstring", "[", writes=True),
    Format("bif", "bif", "{"),
    Format("gr", "gr", delimits_names=False),
    EDGES := Format("edges", "edges", writes=True, delimits_names=False),
)
# Tables have no distinctive syntax, so `io.pasted.reader` says when each is tried.
CSV = Format("csv", "csv_table")
LABELLED = Format("matrix", "labelled_matrix")
ROWS = Format("matrix", "rows", writes=True, delimits_names=False)

BY_NAME = {format.name: format for format in (*TABLE, CSV, ROWS)}
BY_NAME |= {"sparse6": BY_NAME["graph6"]} | dict.fromkeys(CODINGS, ROWS)
FORMATS = tuple(BY_NAME)


def recognise(document: Document) -> Format | None:
    """The format that the user named, or else the first in the table that recognises the text.

    Raises `ReadError` for a file that we know of and do not read.
    """
    format = attempt(lambda: _first(document))
    if not (
        isinstance(format, Format) and format.unmistakable and format.module.recognises(document)
    ):
        reject_text(document)
    if isinstance(format, MecSizeError):
        raise format
    return format


def _first(document: Document) -> Format | None:
    named, text = document.format, document.text
    if named in CODINGS:
        candidates = [format for format in TABLE if format.holds_matrix]
    elif named == "edges":
        candidates = [BY_NAME["printed"], EDGES]
    elif named:
        return BY_NAME[named]
    else:
        # A name in an edge list's quotes may spell the signs of any other format.
        quoting = document.head[0].lower().startswith(("nodes:", '"'))
        candidates = [EDGES] * quoting + [format for format in TABLE if not format.magic]
    for format in candidates:
        # The search for one character is much the quickest, so it goes first.
        if (
            format.signature[:1] in text
            and format.signature in text
            and format.module.recognises(document)
        ):
            return format
    return None


def _write(format: Format, nodes: Sequence[Hashable], *pairs: Collection[Pair]) -> str:
    text: str = format.module.write(nodes, *pairs)
    return text


WRITERS = {format.name: partial(_write, format) for format in (*TABLE, ROWS) if format.writes}
