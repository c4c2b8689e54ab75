"""The drawing of a pattern, with its m dominating vertices.

A single vertex is a dot, and a clique is a disc that holds its size. A vertex that is copied has
two more behind it, and "×j" above it. Lengths are in the units of `layout`, with y pointing down.
"""

from __future__ import annotations

from typing import NamedTuple

from formulagen.atlas.layout import Point
from formulagen.atlas.patterns import Pattern

LINE_WIDTHS = {"dominating": 12, "clique": 44}
_DOT, _DISC = 120, 260  # radii
_COLUMN, _ROW = 800, 700  # from one vertex to the next
_STACK_STEP = 95  # from one copy to the next
_LABEL = 230  # from the centre of a label to its edge


class Disc(NamedTuple):
    centre: Point
    radius: int
    kind: str  # "vertex", "clique" or "dominating"
    is_copy: bool = False


class Label(NamedTuple):
    centre: Point
    text: str  # a parameter's name or a number
    kind: str  # "size", inside a disc, or "copies", after a multiplication sign


class PatternDrawing(NamedTuple):
    """The shapes of a drawing, in the order in which they are painted."""

    lines: dict[str, list[tuple[Point, Point]]]  # by the kind of disc that has their colour
    discs: list[Disc]
    labels: list[Label]


def draw_pattern(pattern: Pattern) -> PatternDrawing:
    """The vertices stand in a row, and one that an edge would pass through is lifted out of it."""
    lifted = {v for a, b in pattern.edges for v in range(a + 1, b)}
    points = [(v * _COLUMN, -_ROW * (v in lifted)) for v in range(pattern.vertices)]
    below = (points[-1][0] // 2, _ROW + _DISC)
    discs, labels = [Disc(below, _DISC, "dominating")], [Label(below, "m", "size")]
    for (x, y), size, copies in zip(points, pattern.cliques, pattern.copies, strict=True):
        kind, radius = ("vertex", _DOT) if size == 1 else ("clique", _DISC)
        if copies != 1:
            discs += [Disc((x, y - i * _STACK_STEP), radius, kind, is_copy=True) for i in (2, 1)]
            labels.append(Label((x, y - 2 * _STACK_STEP - radius - _LABEL), str(copies), "copies"))
        discs.append(Disc((x, y), radius, kind))
        if size != 1:
            labels.append(Label((x, y), str(size), "size"))
    lines = {
        "dominating": [(below, point) for point in points],
        "clique": [(points[a], points[b]) for a, b in pattern.edges],
    }
    return PatternDrawing(lines, discs, labels)


# An image does not follow the host's theme, so these colours stand out on white and on black. In
# the web page, the style sheet overrides them.
_COLOURS = {
    "vertex": "#2f74c0",
    "clique": "#2f74c0",
    "dominating": "#76808c",
    "size": "#fff",
    "copies": "#d9622b",
}
_UNITS_PER_PIXEL = 19


def pattern_svg(pattern: Pattern) -> str:
    lines, discs, labels = draw_pattern(pattern)
    shapes = [
        f'<path class="{kind}" d="{"".join(f"M{x} {y}L{u} {v}" for (x, y), (u, v) in ends)}" '
        f'stroke="{_COLOURS[kind]}" stroke-width="{LINE_WIDTHS[kind]}"/>'
        for kind, ends in lines.items()
    ]
    shapes += [
        f'<circle class="{kind}" cx="{x}" cy="{y}" r="{radius}" fill="{_COLOURS[kind]}"'
        + (' opacity="0.35"/>' if is_copy else "/>")
        for (x, y), radius, kind, is_copy in discs
    ]
    shapes += [
        f'<text class="{kind}" x="{x}" y="{y + 85}" fill="{_COLOURS[kind]}">'
        + ("×" if kind == "copies" else "")
        + (f'<tspan font-style="italic">{text}</tspan>' if text.isalpha() else text)
        + "</text>"
        for (x, y), text, kind in labels
    ]
    xs, ys = zip(*(part[0] for part in [*discs, *labels]), strict=True)
    margin = _DISC + _STACK_STEP // 2
    width, height = max(xs) - min(xs) + 2 * margin, max(ys) - min(ys) + 2 * margin
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width // _UNITS_PER_PIXEL}" '
        f'height="{height // _UNITS_PER_PIXEL}" '
        f'viewBox="{min(xs) - margin} {min(ys) - margin} {width} {height}" '
        f'font-family="serif" font-size="340" text-anchor="middle">{"".join(shapes)}</svg>'
    )


def pattern_in_words(pattern: Pattern) -> str:
    """The drawing's alternative text, for screen readers."""
    parts = [
        f"Part {v} is "
        + ("one vertex" if size == 1 else f"a clique of {size}")
        + ("." if copies == 1 else f", in {copies} copies.")
        for v, (size, copies) in enumerate(zip(pattern.cliques, pattern.copies, strict=True), 1)
    ]
    parts += [f"Parts {a + 1} and {b + 1} are joined." for a, b in pattern.edges]
    return " ".join([*parts, "A clique of m is joined to every part."])
