"""A `Figure` as DOT.

Vertices are v0, v1, ..., so that a user's text is only ever in a label. The words on an edge or in
a group are a node too, because dot lets edges run through its own labels, and leaves it unclear
whose they are. So an edge with words is two segments, and rows of vertices are two ranks apart.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence

from mecsize.drawing.figure import Edge, Figure, Group, Role
from mecsize.drawing.heading import heading
from mecsize.drawing.lettering import name_lines, percent
from mecsize.drawing.markup import Look, lines, span, statement, table
from mecsize.drawing.palette import BLUE, BLUE_TINT, INK, ORANGE, ORANGE_TINT, PAPER
from mecsize.graphs.components import Components
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.indexing import index_arcs

_FONT = "Arial,Liberation Sans,Helvetica,sans-serif"  # the first three have the same widths
_MOST_IN_A_ROW = 4  # unconnected pieces; more are packed

_PAGE: Look = {"labelloc": "t", "bgcolor": PAPER, "pad": 0.2, "nodesep": 0.22, "ranksep": 0.22}
_VERTEX: Look = {
    "shape": "box",
    "style": "rounded,filled",
    "color": INK,
    "fillcolor": PAPER,
    "fontcolor": INK,
    "fontsize": 12,
    "width": 0.42,
    "height": 0.34,
    "margin": "0.11,0.04",
}
_WITNESS: Look = {"class": "witness", "color": ORANGE, "fillcolor": ORANGE_TINT, "penwidth": 2}
_DOMINATING: Look = {"class": "dominating", "color": BLUE, "fillcolor": BLUE, "fontcolor": PAPER}
_WORDS: Look = {"shape": "none", "style": "", "width": 0, "height": 0, "margin": "0.02,0.015"}
_GROUP: Look = {"label": "", "style": "rounded,filled", "color": BLUE_TINT, "margin": 9}
_STROKES: dict[Role, Look] = {
    Role.GIVEN: {"color": INK},
    Role.COMPELLED: {"color": INK},
    Role.OPEN: {"color": BLUE, "penwidth": 1.2, "arrowsize": 0.9},
    Role.KNOWN: {"color": ORANGE, "penwidth": 2.4},
    Role.WITNESS: {"color": ORANGE, "penwidth": 2.4},
}
_ENDS = {"-": "none", "<": "normal", ">": "normal", "o": "odot"}
_LEANING = "oinv"  # hollow, and pointing away from the words


def vertex_ids(figure: Figure) -> dict[Hashable, str]:
    return {v: f"v{i}" for i, v in enumerate(figure.vertices)}


def to_dot(figure: Figure) -> str:
    return 'digraph "mecsize drawing" {\n  ' + "\n  ".join(_statements(figure)) + "\n}\n"


def _statements(figure: Figure) -> Iterator[str]:
    ids = vertex_ids(figure)
    packing = {"pack": 12} if _pieces(figure) > _MOST_IN_A_ROW else {}
    yield statement("graph", {**_PAGE, **packing, "fontname": _FONT, "label": heading(figure)})
    yield statement("node", {**_VERTEX, "fontname": _FONT})
    yield statement("edge", {"dir": "both", "arrowsize": 0.75})
    dominating = {v for group in figure.groups for v in group.dominating}
    for v, id in ids.items():
        look = _WITNESS if v in figure.witness else _DOMINATING if v in dominating else {}
        yield statement(id, {"label": lines(name_lines(v)), **look})

    rest = dict(enumerate(figure.edges))
    to_floor: dict[Hashable, int] = {}  # the rows between a vertex and the last of its group
    for number, group in enumerate(figure.groups):
        members = set(group.vertices)
        inside = {i: rest.pop(i) for i, e in list(rest.items()) if {e.u, e.v} <= members}
        row = _rows(group.vertices, list(inside.values()))
        to_floor |= {v: max(row.values()) - row[v] for v in row}
        yield f"subgraph cluster_{number} {{"
        yield from (f"  {line}" for line in _group(group, f"g{number}", row, inside, ids))
        yield "}"
    for i, edge in rest.items():
        # An arrow that left a group by its side would have to squeeze between the rows.
        yield from _edge(edge, i, ids, 1 + to_floor.get(edge.u, 0))


def _pieces(figure: Figure) -> int:
    pairs = [(edge.u, edge.v) for edge in figure.edges if edge.u != edge.v]
    return Components(undirected_part(index_arcs(pairs, figure.vertices, True))).count


def _rows(vertices: Sequence[Hashable], edges: Sequence[Edge]) -> dict[Hashable, int]:
    """Rows in which no edge is level, and each leads down as most DAGs have it, if all can."""
    leads = [edge.leaning for edge in edges if edge.leaning]
    row: dict[Hashable, int] = {}
    while waiting := [v for v in vertices if v not in row]:
        pending = [head for tail, head in leads if tail not in row]
        v = min(waiting, key=pending.count)
        above = (e.u if e.v == v else e.v for e in edges if v in (e.u, e.v))
        row[v] = 1 + max((row[u] for u in above if u in row), default=-1)
    return row


def _group(
    group: Group,
    id: str,
    row: dict[Hashable, int],
    edges: dict[int, Edge],
    ids: dict[Hashable, str],
) -> Iterator[str]:
    size, *more = group.lines
    words = table([[span(size, BLUE, 11, bold=True)], *([span(x, BLUE, 10)] for x in more)])
    yield statement("graph", _GROUP)
    yield statement(id, {**_WORDS, "class": "component", "label": words})
    yield " ".join(ids[v] for v in group.vertices)
    for v in group.vertices:
        if row[v] == 0:
            yield statement(f"{id} -> {ids[v]}", {"style": "invis"})
    for i, edge in edges.items():
        yield from _edge(edge, i, ids, row[edge.v] - row[edge.u])


def _edge(edge: Edge, number: int, ids: dict[Hashable, str], rows: int) -> Iterator[str]:
    """An edge whose end v lies `rows` below u, or above it if that is negative."""
    look = {**_STROKES[edge.role], "class": edge.role}
    words = edge.remark
    if edge.share is not None:
        words = percent(max(edge.share, 1 - edge.share))
    if re.fullmatch("[-<o]-[->o]", edge.mark):
        end = {"u": _ENDS[edge.mark[0]], "v": _ENDS[edge.mark[2]]}
    else:
        end, words, look["style"] = {"u": "none", "v": "none"}, edge.mark, "dashed"

    ends = [(edge.u, end["u"]), (edge.v, end["v"])]
    (top, tail), (bottom, head) = ends if rows > 0 else ends[::-1]

    def segment(a: str, tail: str, b: str, head: str, ranks: int) -> str:
        return statement(
            f"{a} -> {b}", {**look, "arrowtail": tail, "arrowhead": head, "minlen": ranks}
        )

    if not words:
        yield segment(ids[top], tail, ids[bottom], head, 2 * abs(rows))
        return
    id = f"e{number}"
    up, down = (
        _LEANING if edge.share is not None and edge.leaning == pair else "none"
        for pair in ((bottom, top), (top, bottom))
    )
    label = {"label": lines([words]), "fontcolor": look["color"], "fontsize": 10}
    yield statement(id, {**_WORDS, "class": "words", **label})
    yield segment(ids[top], tail, id, up, abs(rows))
    yield segment(id, down, ids[bottom], head, abs(rows))
