"""Plain rows of text, which may be a matrix, pairs, or a ``.gr`` file that lacks its blank line."""

from __future__ import annotations

from collections.abc import Iterator

from mecsize.errors import MecSizeError
from mecsize.io.advice import format_confirms, with_keyword_hint
from mecsize.io.ambiguity import Alternative, Reading, attempt
from mecsize.io.formats import gr
from mecsize.io.formats.adjacency_matrix import Layout
from mecsize.io.formats.labelled_matrix import write as write
from mecsize.io.formats.pairs import Table
from mecsize.io.matrices.codings import or_pairs
from mecsize.io.text.grid import Grid
from mecsize.io.text.syntax import Document
from mecsize.limits import MAX_VERTICES
from mecsize.wording import format_option

_MANY_ROWS = 20  # with this many rows, a first pair is unlikely to count them by chance


def read(document: Document) -> Iterator[Reading]:
    grid, directed = Grid(document.text, document.header_line), document.directed
    if document.format == "edges":
        yield Table(grid).reading(directed)
    elif document.format:
        yield Layout(grid).reading(document.format)
    elif not directed and (header := gr.would_be_header(grid.text)):
        yield _gr_or_pairs(grid, directed, *header)
    else:
        yield _matrix_or_pairs(grid, directed)


def _gr_or_pairs(grid: Grid, directed: bool | None, n: int, m: int, count: int) -> Reading:
    """Read rows whose first, ``n m``, could be the header of a .gr file with `count` edges."""
    # As a pair it would be a loop, or lie far beyond all the other vertices.
    if count and (m >= n or n > MAX_VERTICES > m):
        return Reading(gr.graph(grid.text), format="gr")
    if m == count:
        message = with_keyword_hint(
            "the first line may be the header of a .gr file or a pair, and the answers differ: "
            f"use {format_option('gr')} or {format_option('edges')}"
        )
        options = ("--format gr", "--format edges") if count < _MANY_ROWS else ()
        other = Alternative(lambda: Table(grid).reading(False).graph, message, options)
        return Reading(attempt(lambda: gr.graph(grid.text)), alternatives=(other,), format="gr")
    warning = (
        "the first line is read as a pair, but may be the header of a .gr file cut short after "
        f"{count:,} of {m:,} edges; {format_confirms('edges')}"
    )
    reading = _matrix_or_pairs(grid, directed)
    return reading._replace(warnings=(*reading.warnings, warning))


def _matrix_or_pairs(grid: Grid, directed: bool | None) -> Reading:
    layout, table = Layout(grid), attempt(lambda: Table(grid))
    headed = isinstance(table, Table) and table.ends is not None
    zero_diagonal = layout.has_zero_diagonal()
    if zero_diagonal and (layout.is_labelled_alike or (layout.n > 2 and not headed)):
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
    # The rows are square. A reading that gives a vertex a loop is not a plausible alternative.
    if isinstance(pairs.outcome, MecSizeError):
        return layout.reading(None)
    if not zero_diagonal:
        return pairs
    if not all(str(node).isdigit() for node in pairs.graph.nodes):
        return layout.reading(None)
    return or_pairs(layout.reading(None), lambda: pairs.graph) if directed is None else pairs


def _pairs(table: Table, directed: bool | None) -> Reading:
    reading = attempt(lambda: table.reading(directed))
    return Reading(reading) if isinstance(reading, MecSizeError) else reading
