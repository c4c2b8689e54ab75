"""The ``.gr`` format: ``n m``, then the m edges of an undirected graph on the vertices 1..n.

The PACE and DIMACS spellings are read too: a header ``p tw n m`` or ``p edge n m``, comments that
begin with ``c``, and edges that may begin with ``e``.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from itertools import islice, pairwise

from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Reading
from mecsize.io.text.syntax import Document, blocks, expected, last_line, lines, statements
from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.wording import format_option

_TWO_NUMBERS = r"([0-9]{1,99})[\s,;]++([0-9]{1,99})[\s,;]*+(?:(?:#|%|//).*)?"
_HEADER = re.compile(rf"(p\s++[a-z]++\s++)?{_TWO_NUMBERS}", re.IGNORECASE)
_EDGE = re.compile(rf"(?:e\s++)?{_TWO_NUMBERS}")
_PLAIN = re.compile(r"(?:[0-9]{1,9}+[ \t]++[0-9]{1,9}+(?:\n++|\Z))++")


def _pairs_advice() -> str:
    return with_keyword_hint(
        f"if this is a list of pairs and has no header, use {format_option('edges')}"
    )


def _rows(text: str) -> Iterator[tuple[int, str]]:
    # Among plain pairs, c is more likely a vertex.
    comments = ("c", "c ", "c\t") if re.match(r"(?:(?![0-9p]).*+\n)*+p", text) else ()
    for number, line in statements(text):
        if line[:2] not in comments and line.strip(",; \t"):
            yield number, line


def graph(text: str) -> Graph:
    body = _rows(text)
    number, line = next(body, (last_line(text), None))
    header = _HEADER.fullmatch(line or "")
    if not header:
        raise expected("the numbers of vertices and edges", line, number)
    n, m = int(header[2]), int(header[3])
    check_limit("vertices", n, MAX_VERTICES)
    check_limit("arcs", 2 * m, MAX_ARCS)

    def edges() -> Iterator[tuple[int, int]]:
        count = 0
        for count, (number, line) in enumerate(body, 1):
            edge = _EDGE.fullmatch(line)
            if not edge:
                raise expected("two vertex numbers", line, number)
            u, v = int(edge[1]), int(edge[2])
            if not (0 < u <= n and 0 < v <= n):
                raise expected(f"vertices from 1 to {n:,}", line, number, _pairs_advice())
            if count > m:
                raise expected(f"only the {m:,} edges of the header", line, number, _pairs_advice())
            yield u, v
        if count < m:
            what = f"the {m:,} edges of the header, not {count:,}"
            raise expected(what, None, last_line(text), _pairs_advice())

    return index_arcs(_plain_edges(text, n, m) or edges(), range(1, n + 1), True)


def _plain_edges(text: str, n: int, m: int) -> Iterator[tuple[int, int]] | None:
    """The edges of a valid file with no comments, as large ones are, many lines at a time."""
    if not _PLAIN.fullmatch(text):
        return None
    numbers = array("i")
    for block in blocks(text):
        numbers.extend(map(int, block.split()))
    del numbers[:2]
    if len(numbers) != 2 * m or min(numbers, default=1) < 1 or max(numbers, default=n) > n:
        return None
    return zip(numbers[::2], numbers[1::2], strict=True)


def read(document: Document) -> Iterator[Reading]:
    yield Reading(graph(document.text))


def would_be_header(text: str) -> tuple[int, int, int] | None:
    """n, m and the number of edges, if `text` could be of this format, whole or cut short."""
    body = _rows(text)
    header = _HEADER.fullmatch(next(body, (0, ""))[1])
    if not header:
        return None
    n, m, count = int(header[2]), int(header[3]), 0
    low, high = 1, 0
    for count, (_, line) in enumerate(body, 1):
        edge = _EDGE.fullmatch(line)
        if count > m or not edge or edge[1] == edge[2]:
            return None
        u, v = int(edge[1]), int(edge[2])
        low, high = min(low, u, v), max(high, u, v)
        if high - low >= n:  # vertices from 0 are let through, for `graph` to reject
            return None
    return (n, m, count) if n and (count == m or 2 * m <= n * (n - 1)) else None


def recognises(document: Document) -> bool:
    """Whether a first row ``n m`` is clearly a header: by ``p``, a blank line, or the suffix."""
    text = document.text
    first, row = next(_rows(text), (0, ""))
    header = _HEADER.fullmatch(row)
    if not header:
        return False
    if header[1] or document.file.lower().removesuffix(".gz").endswith(".gr"):
        return True
    n, m = int(header[2]), int(header[3])
    if 2 * m > n * (n - 1) and not would_be_header(text):
        return False
    filled = (number for number, line in lines(text) if number >= first and line.strip(",; \t"))
    gaps = [below - above for above, below in pairwise(islice(filled, 3))]
    # A blank line below the first row says nothing if the second has one too.
    return gaps[0] > max(gaps[1:], default=1) if gaps else last_line(text) > first
