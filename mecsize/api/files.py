"""Graphs from files: bytes, then text, then its format, then a `Reading` for each graph in it."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import islice
from typing import IO, Any

from mecsize.api.inputs import directed_edges_stay, resolve_by_size
from mecsize.api.paths import content, source_name
from mecsize.api.type_aliases import FilePath
from mecsize.errors import LimitError, MecSizeError, ReadError
from mecsize.graphs.graph import Graph, graph_is_undirected
from mecsize.io.ambiguity import Reading, attempt, check_options
from mecsize.io.formats.registry import BY_NAME, CODINGS, FORMATS, TABLE, recognise
from mecsize.io.text import decoding
from mecsize.io.text.decoding import with_location
from mecsize.io.text.syntax import Document


def read(
    path: FilePath | IO[Any], format: str | None = None, directed: bool | None = None
) -> Graph:
    r"""Read a graph from a file.

    The format is recognised from the content, and the file may be gzipped. Edges that were typed or
    pasted from a console, such as ``a -> b`` and ``b -- c`` on separate lines, are read too.

    Parameters
    ----------
    path : str, path object or open file
        A file that holds one graph. The string ``"-"`` is standard input. An open file may be text
        or binary. It is read from its current position to its end, and is not closed.
    format : str, optional
        The format, if it is not to be recognised from the content.

        - Lists of edges: ``"edges"``, ``"csv"``, ``"printed"`` (a printed Python or R object).
        - Matrices: ``"matrix"``, ``"pcalg"`` or ``"causal-learn"``, which are coded as for
          `as_graph`, and ``"npy"`` or ``"mtx"``. Name the format of a matrix from pcalg, which
          otherwise cannot be told from its transpose.
        - Causal tools: ``"tetrad"``, ``"dagitty"``, ``"modelstring"`` (bnlearn).
        - Bayesian networks: ``"bif"``, ``"xmlbif"``, ``"xdsl"``, ``"hugin"``.
        - Graph tools: ``"dot"``, ``"gml"``, ``"graphml"``, ``"node-link"``, ``"pajek"``,
          ``"mermaid"``, ``"graph6"``, ``"sparse6"``, ``"gr"``.

    directed : bool, optional
        Whether bare pairs, such as ``a b``, are directed or undirected edges.

    Returns
    -------
    Graph
        The graph as it was written. Its vertices are strings, or integers where the file gives no
        names, as in an unlabelled matrix.

    Raises
    ------
    ReadError
        If the file cannot be opened, has a syntax error, or holds no graph or several.
    AmbiguousInputError
        If the file has two equally plausible readings whose classes differ in size.
    NotEssentialError
        If the graph has a loop, or an edge that is neither directed nor undirected.
    LimitError
        If the file or the graph is too large.
    MecSizeError
        If `path` is not a path or a file, or an option is invalid.

    Warns
    -----
    MecSizeWarning
        If a part of the file is ignored, if two names look like one, or if a less plausible reading
        gives another result.

    See Also
    --------
    write : Save a graph to a file.
    as_graph : Convert a Python object.

    Examples
    --------
    >>> import mecsize
    >>> import io
    >>> graph = mecsize.read(io.StringIO("rain -> wet\nsprinkler -> wet\nrain -- season"))
    >>> graph.directed_edges, graph.undirected_edges
    ([('rain', 'wet'), ('sprinkler', 'wet')], [('rain', 'season')])
    """
    reading = read_one(path, format, directed)
    try:
        return resolve_by_size(reading)
    except MecSizeError as error:
        raise with_location(error, source_name(path)) from None


def read_one(
    path: FilePath | IO[Any], format: str | None = None, directed: bool | None = None
) -> Reading:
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
    path: FilePath | IO[Any], format: str | None = None, directed: bool | None = None
) -> Generator[Reading, None, None]:
    """Each graph in a file: at least one, or else an error. graph6 is read as it arrives.

    The message of an error, raised here or kept in a reading, begins with the file and the line.
    """
    check_options(format, FORMATS, directed)
    name = source_name(path)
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
    from mecsize.io.formats import graph6, unsupported

    start, chunks = decoding.peek(chunks)
    for binary in TABLE:
        if binary.magic and start.startswith(binary.magic):
            coding = None if format == binary.name else format
            check_options(coding, ("edges", *CODINGS), directed)
            return binary.read(decoding.whole(chunks), coding, directed)
    if format and BY_NAME[format].magic:
        raise ReadError(f"the file is not in the format {format}: its first bytes are wrong")
    unsupported.reject_binary(start)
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
