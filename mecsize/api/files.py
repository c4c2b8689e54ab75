"""Graphs from files: bytes, then text, then its format, then a `Reading` for each graph in it."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import islice

from mecsize.api.inputs import check_path, resolve_by_size
from mecsize.errors import LimitError, MecSizeError, ReadError
from mecsize.graphs.graph import Graph, graph_is_undirected
from mecsize.io.ambiguity import Reading, attempt, check_options
from mecsize.io.formats.registry import BY_NAME, CODINGS, FORMATS, TABLE, recognise
from mecsize.io.text import decoding
from mecsize.io.text.decoding import with_location
from mecsize.io.text.syntax import Document


def read(
    path: str | os.PathLike[str], format: str | None = None, directed: bool | None = None
) -> Graph:
    """The graph in a file, which may be gzipped. The path ``-`` is standard input.

    The format is recognised from the content, unless `format` names it. `directed` says whether
    bare pairs are arcs or undirected edges.

    Raises `ReadError` if the file is not one graph, and `AmbiguousInputError` if it has two
    meanings whose classes differ in size. Lesser doubts are issued as `MecSizeWarning`.
    """
    reading = read_one(path, format, directed)
    try:
        return resolve_by_size(reading)
    except MecSizeError as error:
        raise with_location(error, path) from None


def read_one(
    path: str | os.PathLike[str], format: str | None = None, directed: bool | None = None
) -> Reading:
    """The one graph in a file, with its meanings still open."""
    check_path(path)
    try:
        with closing(read_all(path, format, directed)) as readings:
            first, *rest = islice(readings, 2)
        if rest:
            message = "the file holds several graphs, and a second one starts here"
            raise ReadError(message, line=rest[0].line)
    except MecSizeError as error:
        raise with_location(error, path) from None
    return first


def read_all(
    path: str | os.PathLike[str], format: str | None = None, directed: bool | None = None
) -> Generator[Reading, None, None]:
    """Each graph in a file: at least one, or else an error. graph6 is read as it arrives.

    The message of an error, raised here or kept in a reading, begins with the file and the line.
    """
    check_options(format, FORMATS, directed)
    try:
        with closing(decoding.chunks(path)) as chunks:
            reading = None
            for reading in _readings(chunks, os.fspath(path), format, directed):
                if isinstance(reading.outcome, MecSizeError):
                    with_location(reading.outcome, path)
                elif directed is False and not graph_is_undirected(reading.outcome):
                    note = "the file has arrows, which stay: --undirected is for bare pairs only"
                    reading = reading._replace(notes=(*reading.notes, note))
                yield reading
            if reading is None:
                raise ReadError("the file holds no graph")
    except MecSizeError as error:
        raise with_location(error, path) from None
    except MemoryError:
        message = "there is not enough memory to read this file"
        raise with_location(LimitError(message, limit="memory"), path) from None


def _readings(
    chunks: Iterator[bytes], file: str, format: str | None, directed: bool | None
) -> Iterator[Reading]:
    # Readers load on first use, because their patterns take longer to compile than a file to count.
    from mecsize.io.formats import graph6, unsupported

    start, chunks = decoding.peek(chunks)
    for binary in TABLE:
        if binary.magic and start.startswith(binary.magic):
            coding = None if format == binary.name else format
            check_options(coding, ("edges", *CODINGS), directed)
            return binary.read(decoding.whole(chunks), coding, directed)
    if format and BY_NAME[format].magic:
        raise ReadError(f"the file does not begin as one of the format {format} does")
    unsupported.refuse_binary(start)
    if _streams(Document(decoding.plain_lines(start), format=format)):
        return graph6.read_lines(decoding.arriving_statements(chunks))
    from mecsize.io.pasted.reader import read_text

    text, notes = decoding.decode(chunks)
    return read_text(Document(text, file, format, directed), notes)


def _streams(start: Document) -> bool:
    """Whether the `start` of a file shows enough to read the rest as graph6, as it arrives."""
    from mecsize.io.formats import graph6

    if start.format:
        return bool(start.text) and BY_NAME[start.format].name == "graph6"
    whole = any(graph6.is_whole(graph6.HEADER.sub("", line)) for line in start.head)
    return whole and attempt(lambda: recognise(start)) is BY_NAME["graph6"]
