"""A `Figure` as DOT.

Vertices are v0, v1, ..., so that a user's text is only ever in a label. The words on an edge or in
a group are a node too, because dot lets edges run through its own labels, and leaves it unclear
whose they are. So an edge with words is two segments, and rows of vertices are two ranks apart.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator

from mecsize.drawing.dot_text import FONT, Attributes, Markup, Text, Typeset, span, statement, table
from mecsize.drawing.figure import Edge, Figure, Group, Role
from mecsize.drawing.heading import heading
from mecsize.drawing.labels import name, name_lines
from mecsize.drawing.palette import BLUE, BLUE_TINT, INK, ORANGE, ORANGE_TINT, PAPER, PURPLE
from mecsize.drawing.rows import Position, positions
from mecsize.graphs.components import Components
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.indexing import index_arcs
from mecsize.wording import percent

_MOST_IN_A_ROW = 8  # unconnected pieces; more are packed
_FEW_EDGES = 60

_PAGE: Attributes = {
    "labelloc": "t",
    "bgcolor": PAPER,
    "margin": "8e-9",  # read as 8 points between groups, and as no inches around a PDF
    "pad": 0.2,
    "nodesep": 0.22,
    "ranksep": 0.22,
}
# With both at once, dot loses the groups.
_RANKED: Attributes = {"newrank": "true"}
_PACKED: Attributes = {"pack": 12, "packmode": "array_t"}
_THOROUGH_LAYOUT: Attributes = {"mclimit": 4}
_FAST_LAYOUT: Attributes = {"nslimit": 10}
_VERTEX: Attributes = {
    "shape": "box",
    "style": "rounded,filled",
    "color": INK,
    "fillcolor": PAPER,
    "width": 0.42,
    "height": 0.34,
    "margin": "0.11,0.04",
}
_WITNESS: Attributes = {
    "class": "witness",
    "color": ORANGE,
    "fillcolor": ORANGE_TINT,
    "penwidth": 2,
}
_DOMINATING: Attributes = {
    "class": "dominating",
    "color": BLUE,
    "fillcolor": BLUE,
}
_WORDS: Attributes = {
    "shape": "none",
    "style": "",
    "width": 0,
    "height": 0,
    "margin": "0.02,0.015",
}
# Segments stop a point short of a bend's centre, so the bend is a piece of line itself.
_BEND: Attributes = {
    "class": "bend",
    "label": "",
    "style": "filled",
    "fixedsize": "true",
    "penwidth": 0,
}
_GROUP: Attributes = {"label": "", "style": "rounded,filled", "color": BLUE_TINT, "margin": 9}
_STROKES: dict[Role, Attributes] = {
    Role.GIVEN: {"color": INK},
    Role.COMPELLED: {"color": INK},
    Role.UNDIRECTED: {"color": BLUE, "penwidth": 1.2, "arrowsize": 0.9},
    Role.KNOWLEDGE: {"color": ORANGE, "penwidth": 2.4},
    Role.REQUIRED: {"color": ORANGE, "penwidth": 2.4, "style": "dashed"},
    Role.WITNESS: {"color": ORANGE, "penwidth": 2.4},
    Role.CHANGED: {"color": PURPLE, "penwidth": 2.4},
    Role.REMOVED: {"color": PURPLE, "penwidth": 1.2, "style": "dashed"},
}
_ENDS = {"-": "none", "<": "normal", ">": "normal", "o": "odot"}
_BEND_WEIGHT = 2  # keeps a bend from drifting off and stretching its group
_MAJORITY_POINTER = "oinv"  # hollow, and pointing away from the words


def vertex_ids(figure: Figure) -> dict[Hashable, str]:
    return {v: f"v{i}" for i, v in enumerate(figure.vertices)}


def to_dot(figure: Figure, typeset: Typeset = span) -> str:
    statements = _Writer(figure, typeset).statements()
    return 'digraph "mecsize drawing" {\n  ' + "\n  ".join(statements) + "\n}\n"


class _Writer:
    def __init__(self, figure: Figure, typeset: Typeset) -> None:
        self._typeset = typeset
        self._figure, self._ids, self._positions = figure, vertex_ids(figure), positions(figure)
        self._members = [[self._ids[v] for v in group.vertices] for group in figure.groups]
        self._entered = {
            self._positions[edge.v].group
            for edge in figure.edges
            if edge.v in self._positions and not self._is_inside(edge)
        }

    def statements(self) -> Iterator[str]:
        figure, ids = self._figure, self._ids
        arrangement = _PACKED if _pieces(figure) > _MOST_IN_A_ROW else _RANKED
        page = {
            **_PAGE,
            **arrangement,
            **(_FAST_LAYOUT if len(figure.edges) > _FEW_EDGES else _THOROUGH_LAYOUT),
        }
        yield statement(
            "graph", {**page, "fontname": FONT, "label": heading(figure, self._typeset)}
        )
        yield statement("node", {**_VERTEX, "fontname": FONT})
        yield statement("edge", {"dir": "both", "arrowsize": 0.75})
        dominating = {v for group in figure.groups for v in group.dominating}
        for v, id in ids.items():
            style = _WITNESS if v in figure.witness else _DOMINATING if v in dominating else {}
            colour = PAPER if style is _DOMINATING else INK
            label = self._label(Text(line, colour, 12) for line in name_lines(v))
            yield statement(id, {"label": label, **style})
        for number, edge in enumerate(figure.edges):
            # The SVG's tooltips are made from the vertices that an id names.
            yield from self._edge(edge, f"e{number}_{ids[edge.u]}_{ids[edge.v]}")
        for number, group in enumerate(figure.groups):
            yield from self._group(group, number)

    def _label(self, lines: Iterable[Text]) -> Markup:
        return table(([self._typeset(line)] for line in lines), padding=0)

    def _is_inside(self, edge: Edge) -> bool:
        u, v = self._positions.get(edge.u), self._positions.get(edge.v)
        return u is not None and v is not None and u.group == v.group

    def _group(self, group: Group, number: int) -> Iterator[str]:
        id, (size, *more) = f"g{number}", group.lines
        words = self._label([Text(size, BLUE, 11, bold=True), *(Text(x, BLUE, 10) for x in more)])
        yield statement(id, {**_WORDS, "class": "component", "label": words})
        # The words go above the group, or below it if directed edges come in from above.
        for v in group.vertices:
            if number in self._entered and not self._positions[v].below:
                yield statement(f"{self._ids[v]} -> {id}", {"style": "invis"})
            elif number not in self._entered and not self._positions[v].row:
                yield statement(f"{id} -> {self._ids[v]}", {"style": "invis"})
        members = " ".join([id, *self._members[number]])
        yield f"subgraph cluster_{number} {{ {statement('graph', _GROUP)} {members} }}"

    def _edge(self, edge: Edge, id: str) -> Iterator[str]:
        words = ", ".join(filter(None, [_percentage(edge), edge.remark]))
        ends = [(edge.u, "none"), (edge.v, "none")]
        if re.fullmatch("[-<o]-[->o]", edge.mark):
            ends = [(edge.u, _ENDS[edge.mark[0]]), (edge.v, _ENDS[edge.mark[2]])]
        else:
            words = f"marked {name(edge.mark)}"
        inside = self._is_inside(edge)
        rows = self._positions[edge.v].row - self._positions[edge.u].row if inside else 1
        (top, tail), (bottom, head) = ends if rows > 0 else ends[::-1]
        upper, lower, rows = self._ids[top], self._ids[bottom], abs(rows)
        if words:
            label = self._label([Text(words, _STROKES[edge.role]["color"], 10)])
            yield statement(id, {**_WORDS, "class": "words", "label": label})
            above = below = id
            if inside:  # then it surely runs downward, and can pass straight through its words
                above, below = f"{id}:n", f"{id}:s"
                self._members[self._positions[top].group].append(id)
            up, down = (
                _MAJORITY_POINTER
                if edge.fraction is not None and edge.majority_direction == pair
                else "none"
                for pair in ((bottom, top), (top, bottom))
            )
            yield _segment(edge, upper, tail, above, up, rows)
            yield _segment(edge, below, down, lower, head, rows)
        elif inside:
            yield _segment(edge, upper, tail, lower, head, 2 * rows)
        else:
            yield from self._between_groups(edge, id, tail, head)

    def _between_groups(self, edge: Edge, id: str, tail: str, head: str) -> Iterator[str]:
        """It leaves a group by the bottom and enters one by the top, bending there if need be."""
        start, end, ranks = self._ids[edge.u], self._ids[edge.v], 2
        if position := self._positions.get(edge.u):
            below = 2 * position.below + (position.group in self._entered)
            if position.below:
                yield self._bend(edge, f"bend_out_{id}", position)
                yield _segment(edge, start, tail, f"bend_out_{id}", "none", below, _BEND_WEIGHT)
                start, tail = f"bend_out_{id}", "none"
            else:
                ranks += below
        if (position := self._positions.get(edge.v)) and position.row:
            yield self._bend(edge, f"bend_in_{id}", position)
            yield _segment(edge, f"bend_in_{id}", "none", end, head, 2 * position.row, _BEND_WEIGHT)
            end, head = f"bend_in_{id}", "none"
        yield _segment(edge, start, tail, end, head, ranks)

    def _bend(self, edge: Edge, id: str, position: Position) -> str:
        self._members[position.group].append(id)
        stroke = _STROKES[edge.role]
        inches = {"width": round(stroke.get("penwidth", 1) / 72, 3), "height": 0.036}
        return statement(id, {**_BEND, **inches, "fillcolor": stroke["color"]})


def _percentage(edge: Edge) -> str:
    """The fraction of the DAGs that direct an undirected edge the commoner way."""
    if edge.fraction is None:
        return ""
    return percent(*max(edge.fraction, 1 - edge.fraction).as_integer_ratio(), places=0)


def _segment(
    edge: Edge, start: str, tail: str, end: str, head: str, ranks: int, weight: int = 1
) -> str:
    shape = {"arrowtail": tail, "arrowhead": head, "minlen": ranks, "weight": weight}
    for clip, node in ("tailclip", start), ("headclip", end):
        if node.startswith("bend"):  # or the line would have a gap there
            shape[clip] = "false"
    return statement(f"{start} -> {end}", {"class": edge.role, **_STROKES[edge.role], **shape})


def _pieces(figure: Figure) -> int:
    pairs = [(edge.u, edge.v) for edge in figure.edges if edge.u != edge.v]
    return Components(undirected_part(index_arcs(pairs, figure.vertices, True))).count
