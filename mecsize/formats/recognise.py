"""Whether a text is in nauty's formats."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.formats import graph6
from mecsize.formats.syntax import WIDTH, Document
from mecsize.reading.meanings import Reading


def read(document: Document) -> Iterator[Reading]:
    return graph6.read(document.text)


def recognises(document: Document) -> bool:
    """Whether these statements are graphs in nauty's formats, a few bad ones aside.

    A word such as Dog is a graph too, so one such line among others of another kind proves nothing.
    """
    head = document.head
    if not head:
        return False
    if graph6.HEADER.match(head[0]):
        return True
    # [A][B|A] has only characters of graph6, and a graph of 28 vertices begins with a bracket.
    if _is_model_string(head[0]) and (head[0].endswith("]") or not graph6.is_whole(head[0])):
        return False
    strays = [line for line in head if not graph6.LINE.fullmatch(line)]
    if any(re.search("->|<-|--|[,\t]", line[:WIDTH]) for line in strays):
        return False
    return 2 * len(strays) < len(head) and (len(head) == 1 or any(map(graph6.is_whole, head)))


def _is_model_string(line: str) -> bool:
    if "[" not in line:
        return False
    from mecsize.formats.modelstring import is_model_string

    return is_model_string(line)
