"""Graphs from files: bytes, then text, then its format, then a `Reading` for each graph in it."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator
from contextlib import closing
from importlib import import_module
from itertools import islice

from mecsize.errors import LimitError, MecSizeError, ReadError
from mecsize.formats import source
from mecsize.formats.syntax import statements
from mecsize.graphs.graph import graph_is_undirected
from mecsize.reading.meanings import Reading, check_options

FORMATS = (
    "tetrad",
    "gr",
    "dagitty",
    "dot",
    "bif",
    "graphml",
    "modelstring",
    "edges",
    "matrix",
    "pcalg",
    "causal-learn",
    "graph6",
    "sparse6",
)
_TABLES = (None, "edges", "matrix", "pcalg", "causal-learn")


def read_all(
    path: str | os.PathLike[str], format: str | None = None, directed: bool | None = None
) -> Generator[Reading, None, None]:
    """Each graph in a file: at least one, or else an error. graph6 is read as it arrives.

    The message of an error, raised here or kept in a reading, begins with the file and the line.
    """
    check_options(format, FORMATS, directed)
    try:
        with closing(source.chunks(path)) as chunks:
            reading = None
            for reading in _readings(chunks, os.fspath(path), format, directed):
                if isinstance(reading.outcome, MecSizeError):
                    placed(reading.outcome, path)
                elif directed is False and not graph_is_undirected(reading.outcome):
                    note = "the file has arrows, which stay: --undirected is for bare pairs only"
                    reading = reading._replace(notes=(*reading.notes, note))
                yield reading
            if reading is None:
                raise ReadError("the file holds no graph")
    except MecSizeError as error:
        raise placed(error, path) from None
    except MemoryError:
        message = "there is not enough memory to read this file"
        raise placed(LimitError(message, limit="memory"), path) from None


def _readings(
    chunks: Iterator[bytes], file: str, format: str | None, directed: bool | None
) -> Iterator[Reading]:
    # Readers load on first use, because their patterns take longer to compile than a file to count.
    from mecsize.formats import graph6, recognise

    format = "graph6" if format == "sparse6" else format
    start, chunks = source.peek_lines(chunks)
    if start and (format == "graph6" or (not format and recognise.starts_graph6(start))):
        yield from graph6.read_lines(source.arriving_statements(chunks))
        return
    text, notes = source.decode(chunks)
    if next(statements(text), None) is None:
        raise ReadError("the file holds only comments" if text.strip() else "the file is empty")
    text, title = recognise.without_title(text)
    format = format or recognise.format_of(text, file)
    if format in _TABLES and not (format == "edges" and recognise.is_marked_list(text)):
        from mecsize.formats import tables

        readings = iter([tables.read(text, format, directed)])
    else:
        readings = import_module(f"mecsize.formats.{format}").read(text)
    for first in islice(readings, 1):
        yield first._replace(notes=(*notes, *title, *first.notes))
    yield from readings


def placed(error: MecSizeError, path: str | os.PathLike[str]) -> MecSizeError:
    """`error`, with its file in the witness and its place at the start of the message."""
    if "file" not in error.witness:
        error.witness["file"] = file = os.fspath(path)
        line = f", line {error.witness['line']}" if error.witness.get("line") else ""
        error.args = (f"{'standard input' if file == '-' else file}{line}: {error}",)
    return error
