"""Pajek's ``.net``: numbered ``*Vertices`` with their labels, then ``*Arcs`` and ``*Edges``."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED, GraphBuilder
from mecsize.io.text.syntax import Document, expected, statements
from mecsize.limits import MAX_VERTICES, check_limit

_MARKS = {"*arcs": DIRECTED, "*edges": UNDIRECTED}
_OPENING = r"(?i)(?:\*network\b.*\n)?\*vertices\s++([0-9]{1,18})\b"
_ROW = r'([0-9]{1,18})(?:\s++(?:"([^"]*+)"|(\S++)))?(?:\s.*)?'


def recognises(document: Document) -> bool:
    return bool(re.match(_OPENING, "\n".join(document.head[:2])))


def read(document: Document) -> Iterator[Reading]:
    opening = re.match(_OPENING, "\n".join(document.head[:2]))
    if not opening:
        raise expected("'*Vertices'", document.head[0], next(statements(document.text))[0])
    check_limit("vertices", int(opening[1]), MAX_VERTICES)
    labels = {str(v): str(v) for v in range(1, int(opening[1]) + 1)}
    edges, mark = [], ""
    for number, line in statements(document.text):
        word, row = line.split()[0].lower(), re.fullmatch(_ROW, line)
        if word in _MARKS or (word in ("*network", "*vertices") and not mark):
            mark = _MARKS.get(word, "")
        elif not (row and row[1] in labels and (not mark or row[3] in labels)):
            advice = "networkx.read_pajek reads more of this format" if word[0] == "*" else ""
            raise expected("the numbers of vertices, '*Arcs' or '*Edges'", line, number, advice)
        elif mark:
            edges.append((row[1], mark, row[3]))
        else:
            labels[row[1]] = row[2] or row[3] or row[1]
    if len(set(labels.values())) < len(labels):  # then the numbers name the vertices
        labels = {v: v for v in labels}
    builder = GraphBuilder(labels.values())
    for u, mark, v in edges:
        builder.join(labels[u], mark, labels[v])
    yield builder.reading(arcs=True)
