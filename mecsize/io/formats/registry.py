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
from mecsize.graphs.graph import Pair
from mecsize.io.ambiguity import Reading, attempt
from mecsize.io.formats.unsupported import refuse_text
from mecsize.io.text.syntax import Document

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
    delimits: bool = True
    """Whether its syntax shows where each name ends, so that a text which parses is as it seems."""
    sure: bool = False
    """Whether a text that it recognises cannot be one of those that `foreign` refuses."""

    @property
    def module(self) -> ModuleType:
        return import_module(f"mecsize.io.formats.{self.file}")

    def read(self, *source: object) -> Iterator[Reading]:
        for reading in self.module.read(*source):
            yield reading if reading.format else reading._replace(format=self.name)


# The first to recognise a text reads it, so the more distinctive come first.
TABLE = (
    Format("npy", "npy", magic=b"\x93NUMPY"),
    Format("mtx", "matrix_market", "%", coded=True, sure=True),
    Format("xdsl", "xdsl", "smile", sure=True),
    Format("xmlbif", "xmlbif", "</", sure=True),
    Format("graphml", "graphml", "<", sure=True),
    Format("node-link", "node_link", '"nodes"', sure=True),
    Format("gml", "gml", "graph", writes=True, sure=True),
    Format("hugin", "hugin", "{", sure=True),
    Format("pajek", "pajek", "*"),
    Format("printed", "printed", coded=True, delimits=False),
    Format("mermaid", "mermaid"),
    Format("dot", "dot", "{", writes=True),
    Format("dagitty", "dagitty", writes=True),
    Format("tetrad", "tetrad", ":", writes=True, delimits=False),
    Format("graph6", "graph6", delimits=False),
    Format("modelstring", "modelstring", "[", writes=True),
    Format("bif", "bif", "{"),
    Format("gr", "gr", delimits=False),
    EDGES := Format("edges", "edges", writes=True, delimits=False),
)
# Tables have no sign of their own, so `io.pasted.reader` says when each is tried.
CSV = Format("csv", "csv_table")
LABELLED = Format("matrix", "labelled_matrix")
ROWS = Format("matrix", "rows", writes=True, delimits=False)

BY_NAME = {format.name: format for format in (*TABLE, CSV, ROWS)}
BY_NAME |= {"sparse6": BY_NAME["graph6"]} | dict.fromkeys(CODINGS, ROWS)
FORMATS = tuple(BY_NAME)


def recognise(document: Document) -> Format | None:
    """The format that the user named, or else the first in the table that recognises the text.

    Raises `ReadError` for a file that we know of and do not read.
    """
    format = attempt(lambda: _first(document))
    if not (isinstance(format, Format) and format.sure and format.module.recognises(document)):
        refuse_text(document)
    if isinstance(format, MecSizeError):
        raise format
    return format


def _first(document: Document) -> Format | None:
    named, text = document.format, document.text
    if named in CODINGS:
        candidates = [format for format in TABLE if format.coded]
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
        if format.sign[:1] in text and format.sign in text and format.module.recognises(document):
            return format
    return None


def _write(format: Format, nodes: Sequence[Hashable], *pairs: Collection[Pair]) -> str:
    text: str = format.module.write(nodes, *pairs)
    return text


WRITERS = {format.name: partial(_write, format) for format in (*TABLE, ROWS) if format.writes}
