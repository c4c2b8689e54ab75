"""The graph in a file."""

from __future__ import annotations

import os
from contextlib import closing
from itertools import islice

from mecsize.api.inputs import check_path, in_keywords, settle_by_size
from mecsize.errors import MecSizeError, ReadError
from mecsize.formats.files import placed, read_all
from mecsize.graphs.graph import Graph


def read(
    path: str | os.PathLike[str], format: str | None = None, directed: bool | None = None
) -> Graph:
    """The graph in a file, which may be gzipped. The path ``-`` is standard input.

    The format is recognised from the content, unless `format` names it. `directed` says whether
    bare pairs are arcs or undirected edges.

    Raises `ReadError` if the file is not one graph, and `AmbiguousInputError` if it has two
    meanings whose classes differ in size. Lesser doubts are issued as `MecSizeWarning`.
    """
    check_path(path)
    try:
        with closing(read_all(path, format, directed)) as readings:
            first, *rest = islice(readings, 2)
        if rest:
            message = "the file holds several graphs, and a second one starts here"
            raise ReadError(message, line=rest[0].line)
        return settle_by_size(first)
    except MecSizeError as error:
        raise placed(in_keywords(error), path) from None
