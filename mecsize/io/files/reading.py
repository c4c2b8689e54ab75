"""Graphs from files: bytes, then text, then its format, then a `Reading` for each graph in it."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from mecsize.errors import LimitError, MecSizeError, ReadError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.graphs.graph import graph_is_undirected
from mecsize.io.advice import directed_edges_stay
from mecsize.io.ambiguity import Reading, attempt, check_options
from mecsize.io.files.paths import Source, is_open, source_name, with_location
from mecsize.io.formats.registry import BY_NAME, FORMATS, TABLE, recognise
from mecsize.io.formats.unsupported import reject_binary
from mecsize.io.text import decoding
from mecsize.io.text.syntax import Document


def read_one(path: Source, format: str | None = None, directed: bool | None = None) -> Reading:
    """Read the one graph in a file, and leave its alternative readings unresolved."""
    name = source_name(path)
    try:
        with closing(read_all(path, format, directed)) as readings:
            first, *rest = islice(readings, 2)
        if rest:
            message = "the file holds several graphs, and a second one starts here"
            raise ReadError(message, line=rest[0].line)
    except MecSizeError as error:
        raise with_location(error, name) from None
    return first


def read_all(
    path: Source, format: str | None = None, directed: bool | None = None
) -> Generator[Reading, None, None]:
    """Each graph in a file: at least one, or else an error. graph6 is read as it arrives.

    The message of an error, raised here or kept in a reading, begins with the file and the line.
    """
    check_options(format, FORMATS, directed)
    name = source_name(path)
    content: Any = decoding.open_chunks if is_open(path) else decoding.chunks
    try:
        with closing(content(path)) as chunks:
            reading = None
            for reading in _readings(chunks, name, format, directed):
                if isinstance(reading.outcome, MecSizeError):
                    with_location(reading.outcome, name)
                elif directed is False and not graph_is_undirected(reading.outcome):
                    reading = reading._replace(
                        warnings=(*reading.warnings, directed_edges_stay("file"))
                    )
                yield reading
            if reading is None:
                raise ReadError("the file holds no graph")
    except MecSizeError as error:
        raise with_location(error, name) from None
    except MemoryError:
        message = "there is not enough memory to read this file"
        raise with_location(LimitError(message, limit="memory"), name) from None


def _readings(
    chunks: Iterator[bytes], file: str, format: str | None, directed: bool | None
) -> Iterator[Reading]:
    # Readers load on first use, because their patterns take longer to compile than a file to count.
    from mecsize.io.formats import graph6

    start, chunks = decoding.peek(chunks)
    for binary in TABLE:
        if binary.magic and start.startswith(binary.magic):
            coding = None if format == binary.name else format
            check_options(coding, ("edges", *CODINGS), directed)
            return binary.read(decoding.whole(chunks), coding, directed)
    if format and BY_NAME[format].magic:
        raise ReadError(f"the file is not in the format {format}: its first bytes are wrong")
    reject_binary(start)
    if _streams(Document(decoding.plain_lines(start), format=format)):
        return graph6.read_lines(decoding.arriving_statements(chunks))
    from mecsize.io.pasted.reader import read_text

    text, warnings = decoding.decode(chunks)
    return read_text(Document(text, file, format, directed), warnings)


def _streams(start: Document) -> bool:
    """Whether the `start` of a file shows enough to read the rest as graph6, as it arrives."""
    from mecsize.io.formats import graph6

    if start.format:
        return bool(start.text) and BY_NAME[start.format].name == "graph6"
    whole = any(graph6.is_whole(graph6.HEADER.sub("", line)) for line in start.head)
    return whole and attempt(lambda: recognise(start)) is BY_NAME["graph6"]
