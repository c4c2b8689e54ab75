"""The atlas as a LaTeX document: the cores, their ranking and the families, with TikZ drawings."""

from __future__ import annotations

import re
import textwrap
from itertools import starmap

from formulagen.atlas import ranking
from formulagen.atlas.assets import fill
from formulagen.atlas.contents import Atlas, AtlasCore
from formulagen.atlas.families import AtlasFamily
from formulagen.atlas.layout import EXTENT, Edge, Layout
from formulagen.atlas.pattern_drawing import LINE_WIDTHS, draw_pattern
from formulagen.atlas.patterns import Pattern
from mecsize.catalogs.rows import FIRST_SIZES
from mecsize.formulas.typeset import LATEX
from mecsize.wording import counted

_GRAPH6_WIDTH = 16  # characters that fit in its column

# Braces keep a line from ending inside a factorial.
_UNBROKEN = LATEX._replace(shifted_factorial="{{" + LATEX.shifted_factorial + "}}")


def document(atlas: Atlas) -> str:
    rows = []
    for level, cores in atlas.levels.items():
        rows.append(rf"\level{{4}}{{{counted(level, 'missing edge')}}}")
        rows += [_row(atlas, core) for core in cores]
    families = [atlas.about_families().replace("×$", r"$\times ")]
    for heading, summary, members in atlas.family_sections():
        families += [rf"\subsection*{{{heading}}}", summary, *map(_family, members)]
    return fill(
        "atlas.tex",
        scope=atlas.scope(),
        extent=str(EXTENT),
        rows="\n".join(rows),
        extremes=_extremes(atlas),
        families="\n\n".join(families),
    )


def _row(atlas: Atlas, core: AtlasCore) -> str:
    notes = rf"$m = {FIRST_SIZES[0]}, \dots, {FIRST_SIZES[-1]}$: "
    notes += ", ".join(map(str, core.sizes)) + "."
    if families := atlas.families_of(core):
        links = (rf"\hyperlink{{{family.id}}}{{{family.name}}}" for family in families)
        notes += f" Family: {', '.join(links)}."
    if others := atlas.with_same_formula(core):
        notes += f" Same formula: {', '.join(other.id for other in others)}."
    arguments = [
        core.id,
        r"\\".join(map(_escape, textwrap.wrap(core.graph6, _GRAPH6_WIDTH))),
        _drawing("core", core.layout, core.edges),
        _drawing("complement", core.layout, core.missing_edges),
        r" \equals ".join(core.forms(_UNBROKEN)),
        notes,
    ]
    return _command("row", arguments)


def _extremes(atlas: Atlas) -> str:
    def row(label: str, size: ranking.Size) -> str:
        links = (rf"\mbox{{\hyperlink{{{id}}}{{{id}}}}}" for id in size.cores)
        return _command("size", [label, size.typeset(_UNBROKEN), ", ".join(links)])

    extremes, levels = [], []
    for level, ranked in atlas.rankings.items():
        heading, sizes = rf"\level{{3}}{{{counted(level, 'missing edge')}}}", ranked.sizes
        ends = {"smallest": sizes[-1], "largest": sizes[0]} if sizes[1:] else {"all": sizes[0]}
        extremes += [heading, *starmap(row, ends.items())]
        levels += [heading, rf"\multicolumn{{3}}{{@{{}}l}}{{{ranked.summary()}}} \\* \hline"]
        levels += [row(str(i), size) for i, size in enumerate(sizes, 1)]
    lines = [
        rf"\section*{{\target{{extremes}}{ranking.TITLE}}}",
        ranking.ABOUT.replace("$ − $", " - "),
        *[r"\begin{sizes}", *extremes, r"\end{sizes}"],
        r"\subsection*{All sizes, from the largest down}",
        *[r"\begin{sizes}", *levels, r"\end{sizes}"],
    ]
    return "\n".join(lines)


def _family(family: AtlasFamily) -> str:
    members = (
        rf"\member{{{id}}}{{{_in_math_mode(family.values_of(id))}}}" for id in family.members
    )
    arguments = [
        family.id,
        family.name,
        family.description,
        _pattern_drawing(family.pattern),
        family.formula.latex().replace(r"\begin{aligned}", r"\begin{aligned}[t]"),
        " ".join([f"{counted(len(family.members), 'core')} in this atlas.", *members]),
    ]
    return _command("family", arguments)


def _in_math_mode(values: str) -> str:
    return re.sub(r"\w = \d+", r"$\g<0>$", values)


def _command(name: str, arguments: list[str]) -> str:
    return f"\\{name}" + "\n  ".join(f"{{{argument}}}" for argument in arguments)


def _pattern_drawing(pattern: Pattern) -> str:
    lines, discs, labels = draw_pattern(pattern)
    shapes = [
        rf"\draw[{kind}, line width={LINE_WIDTHS[kind]}\unit] {a} -- {b};"
        for kind, ends in lines.items()
        for a, b in ends
    ]
    shapes += [
        rf"\fill[{kind}{', copy' * is_copy}] {centre} circle[radius={radius}\unit];"
        for centre, radius, kind, is_copy in discs
    ]
    signs = {"size": "", "copies": r"\times "}
    shapes += [rf"\node[{kind}] at {at} {{${signs[kind]}{text}$}};" for at, text, kind in labels]
    return rf"\pattern{{{' '.join(shapes)}}}"


def _drawing(colour: str, layout: Layout, edges: list[Edge]) -> str:
    points = [f"{{{x}}}{{{y}}}" for x, y in layout.points]
    lines = "".join(rf"\e{points[a]}{points[b]}" for a, b in edges)
    dots = "".join(rf"\v{point}" for point in points)
    return rf"\drawing{{{colour}}}{{{layout.line}}}{{{layout.dot}}}{{{lines}}}{{{dots}}}"


def _escape(text: str) -> str:
    """Escape all punctuation: graph6 uses \\, ^, _, ~ and braces, and ?` is a ligature."""
    return re.sub(r"[^A-Za-z]", lambda mark: rf"{{\char{ord(mark[0])}}}", text)
