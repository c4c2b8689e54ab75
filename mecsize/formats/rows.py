"""Plain rows of text, which may be a matrix, pairs, or a ``.gr`` file that lacks its blank line."""

from __future__ import annotations

from collections.abc import Iterator

from mecsize.errors import MecSizeError
from mecsize.formats import gr
from mecsize.formats.adjacency_matrix import Layout
from mecsize.formats.cells import Grid
from mecsize.formats.pairs import Table
from mecsize.formats.syntax import Document
from mecsize.limits import MAX_VERTICES
from mecsize.reading.codings import or_pairs
from mecsize.reading.meanings import Alternative, Reading, attempt

_NO_COINCIDENCE = 20  # rows, from which on a first pair is unlikely to count them by chance


def recognises(document: Document) -> bool:
    return True


def read(document: Document) -> Iterator[Reading]:
    yield _reading(document.text, document.format, document.directed)


def _reading(text: str, format: str | None, directed: bool | None) -> Reading:
    if format == "edges":
        return Table(Grid(text)).reading(directed)
    if format:
        return Layout(Grid(text)).reading(format)
    header = None if directed else gr.would_be_header(text)
    if header is None:
        return _matrix_or_pairs(text, directed)
    return _gr_or_pairs(text, directed, *header)


def _gr_or_pairs(text: str, directed: bool | None, n: int, m: int, count: int) -> Reading:
    """Rows whose first, ``n m``, bounds the vertices and the `count` of the others."""
    # As a pair it would be a loop, or lie far beyond all the other vertices.
    if count and (m >= n or n > MAX_VERTICES > m):
        return Reading(gr.graph(text), format="gr")
    if m == count:
        message = (
            "the first line may be the header of a .gr file or a pair, and the answers differ: "
            "use --format gr or --format edges"
        )
        options = ("--format gr", "--format edges") if count < _NO_COINCIDENCE else ()
        other = Alternative(lambda: Table(Grid(text)).reading(False).graph, message, options)
        return Reading(attempt(lambda: gr.graph(text)), others=(other,), format="gr")
    doubt = (
        "the first line is read as a pair, but may be the header of a .gr file cut short after "
        f"{count:,} of {m:,} edges; --format edges confirms this reading"
    )
    reading = _matrix_or_pairs(text, directed)
    return reading._replace(notes=(*reading.notes, doubt))


def _matrix_or_pairs(text: str, directed: bool | None) -> Reading:
    grid = Grid(text)
    layout, table = Layout(grid), attempt(lambda: Table(grid))
    headed = isinstance(table, Table) and table.ends is not None
    hollow = layout.has_zero_diagonal()
    if hollow and (layout.is_labelled_alike or (layout.n > 2 and not headed)):
        return layout.reading(None)
    if isinstance(table, MecSizeError):
        if layout.count and (layout.count == layout.n or grid.width > 3):
            return layout.reading(None)
        raise table
    if table.holds_measurements():
        return layout.reading(None)
    pairs = _pairs(table, directed)
    if layout.count != layout.n or layout.n < 2:
        return pairs
    # The rows are square. A meaning in which a vertex has a loop is no rival to the other.
    if isinstance(pairs.outcome, MecSizeError):
        return layout.reading(None)
    if not hollow:
        return pairs
    if not all(str(node).isdigit() for node in pairs.graph.nodes):
        return layout.reading(None)
    return or_pairs(layout.reading(None), lambda: pairs.graph) if directed is None else pairs


def _pairs(table: Table, directed: bool | None) -> Reading:
    reading = attempt(lambda: table.reading(directed))
    return Reading(reading) if isinstance(reading, MecSizeError) else reading
