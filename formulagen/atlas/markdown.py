"""The atlas as Markdown for a Git host: a front page, a table for each level, and two more pages.

Formulas are plain Unicode. Not every host typesets TeX, and a table has hundreds of formulas.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from formulagen.atlas import ranking
from formulagen.atlas.assets import fill
from formulagen.atlas.contents import Atlas, AtlasCore
from formulagen.atlas.families import AtlasFamily
from formulagen.atlas.family_markup import equations, prose
from formulagen.atlas.layout import EXTENT, Edge, Layout
from formulagen.atlas.pattern_drawing import pattern_in_words, pattern_svg
from mecsize.catalogs.rows import FIRST_SIZES
from mecsize.formulas.typeset import TEXT
from mecsize.wording import counted

DRAWN_LEVELS = range(1, 7)

_FAMILIES_PAGE = "families.md"
_NO_BREAK = "\N{NO-BREAK SPACE}"
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

# An image does not follow the host's theme, so these colours stand out on white and on black.
_CORE, _COMPLEMENT, _VERTEX = "#3b82d0", "#d9622b", "#76808c"


def pages(atlas: Atlas) -> dict[str, str]:
    """The files, by relative path."""
    files = {"README.md": _front_page(atlas), _FAMILIES_PAGE: _families_page(atlas)}
    files["extremes.md"] = _extremes_page(atlas)
    for family in atlas.named_families + atlas.pattern_families:
        files[_drawing_name(family)] = pattern_svg(family.pattern) + "\n"
    for level, cores in atlas.levels.items():
        files[_page_name(level)] = _level_page(atlas, level)
        if level in DRAWN_LEVELS:
            files |= {_drawing_name(core): _svg(core) for core in cores}
    return files


def _page_name(level: int) -> str:
    return f"level-{level:02}.md"


def _drawing_name(drawn: AtlasCore | AtlasFamily) -> str:
    return f"drawings/{drawn.id}.svg"


def _front_page(atlas: Atlas) -> str:
    rows = (
        {
            "Table": f"[{counted(level, 'missing edge')}]({_page_name(level)})",
            "Cores": f"{len(cores):,}",
            "Distinct formulas": f"{len({core.formula for core in cores}):,}",
            "Vertices": _span(core.vertices for core in cores),
            "Degrees": _span(core.degree for core in cores),
        }
        for level, cores in atlas.levels.items()
    )
    return fill("front-page.md", scope=atlas.scope(), levels=_table(list(rows)))


def _level_page(atlas: Atlas, level: int) -> str:
    links = ["[All levels](README.md)"]
    links += [
        f"[{counted(other, 'missing edge')}]({_page_name(other)})"
        for other in (level - 1, level + 1)
        if other in atlas.levels
    ]
    cores = atlas.levels[level]
    return (
        f"# {counted(len(cores), 'core')} with {counted(level, 'missing edge')}\n\n"
        f"{' · '.join(links)}\n\n"
        "f(K, m) is the number of DAGs in the class of the core K with m dominating vertices.\n"
        f"The first sizes are for m = {FIRST_SIZES[0]} to {FIRST_SIZES[-1]}.\n\n"
        f"{_table([_row(atlas, core) for core in cores])}\n"
    )


def _row(atlas: Atlas, core: AtlasCore) -> dict[str, str]:
    row = {"Core id": f'<a name="{core.id}"></a>{core.id}'}
    if core.missing in DRAWN_LEVELS:
        row["Core and complement"] = f"![{core.id} and its complement]({_drawing_name(core)})"
    else:
        row["Vertices"] = str(core.vertices)
        pairs = (f"{a}\N{NON-BREAKING HYPHEN}{b}" for a, b in core.missing_edges)
        row["Missing edges"] = " ".join(pairs)
    return row | {
        "f(K, m)": "<br>= ".join(map(_unicode, core.forms(TEXT))),
        "First sizes": ", ".join(map(str, core.sizes)),
        "graph6": _code(core.graph6),
        "Family": ", ".join(
            f"[{family.name}]({_FAMILIES_PAGE}#{family.id})" for family in atlas.families_of(core)
        ),
        "Same formula": ", ".join(map(_link, atlas.with_same_formula(core))),
    }


def _link(core: AtlasCore) -> str:
    return f"[{core.id}]({_page_name(core.missing)}#{core.id})"


def _extremes_page(atlas: Atlas) -> str:
    links = {core.id: _link(core) for core in atlas.cores}

    def cells(size: ranking.Size) -> list[str]:
        return [_unicode(size.typeset(TEXT)), ", ".join(map(links.__getitem__, size.cores))]

    extremes = [
        {
            "Missing edges": f"[{level}](#level-{level})",
            "Distinct sizes": f"{len(sizes):,}",
            "Smallest class": "<br>".join(cells(sizes[-1])),
            "Largest class": "<br>".join(cells(sizes[0])) if sizes[1:] else "the same",
        }
        for level, (sizes, _) in atlas.rankings.items()
    ]
    blocks = [f"# {ranking.TITLE}", "[All levels](README.md)", prose(ranking.ABOUT)]
    blocks.append(_table(extremes))
    for level, ranked in atlas.rankings.items():
        rows = [
            dict(zip(["Rank", "Size", "Cores"], [str(i), *cells(size)], strict=True))
            for i, size in enumerate(ranked.sizes, 1)
        ]
        heading = f'## <a name="level-{level}"></a>{counted(level, "missing edge")}'
        blocks += [heading, prose(ranked.summary()), _table(rows)]
    return "\n\n".join(blocks) + "\n"


def _families_page(atlas: Atlas) -> str:
    blocks = ["# Families", "[All levels](README.md)", prose(atlas.about_families())]
    for heading, summary, families in atlas.family_sections():
        blocks += [f"## {heading}", summary]
        blocks += [block for family in families for block in _family_blocks(atlas, family)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _family_blocks(atlas: Atlas, family: AtlasFamily) -> list[str]:
    blocks = [
        f'### <a name="{family.id}"></a>{family.name}',
        prose(family.description),
        f"![{pattern_in_words(family.pattern)}]({_drawing_name(family)})",
        "<br>\n".join(equations(family)),
    ]
    rows = [
        {"Core id": _link(core), "Values": family.values_of(core.id)}
        for core in atlas.cores
        if core.id in family.members
    ]
    if rows:
        summary = f"<summary>{counted(len(rows), 'core')} in this atlas</summary>"
        blocks += [f"<details>{summary}", _table(rows), "</details>"]
    return blocks


def _table(rows: list[dict[str, str]]) -> str:
    """The rows under their keys, without any column that is empty throughout."""
    columns = [column for column in rows[0] if any(row[column] for row in rows)]
    # A heading that cannot wrap keeps its column from being squeezed.
    headings = [column.replace(" ", _NO_BREAK) for column in columns]
    lines = [headings, ["---"] * len(columns), *([row[c] for c in columns] for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _span(values: Iterable[int]) -> str:
    low, *others = sorted(set(values))
    return f"{low}–{others[-1]}" if others else str(low)


def _unicode(formula: str) -> str:
    """A formula in `TEXT` style with true powers and minus signs, that wraps between terms."""
    formula = re.sub(r"\^(\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), formula)
    formula = re.sub(r" (?![+-])|(?<=\([mn]) (?=[+-] \d+\))", _NO_BREAK, formula)
    return formula.replace("-", "−")


def _code(text: str) -> str:
    """graph6 uses |, ` and \\, which no code span in a table can hold all together."""
    return f"<code>{re.sub('[^A-Za-z0-9?]', lambda mark: f'&#{ord(mark[0])};', text)}</code>"


def _svg(core: AtlasCore) -> str:
    """Both drawings in one image, so that a narrow table cannot scale them differently."""
    gap = EXTENT // 2
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="180" height="80" '
        f'viewBox="{-EXTENT} {-EXTENT} {4 * EXTENT + gap} {2 * EXTENT}">\n'
        f"{_group(core.layout, core.edges, _CORE, 0)}\n"
        f"{_group(core.layout, core.missing_edges, _COMPLEMENT, 2 * EXTENT + gap)}\n"
        "</svg>\n"
    )


def _group(layout: Layout, edges: list[Edge], colour: str, offset: int) -> str:
    points = [f"{x} {y}" for x, y in layout.points]
    lines = "".join(f"M{points[a]}L{points[b]}" for a, b in edges)
    dots = "".join(f'<circle cx="{x}" cy="{y}" r="{layout.dot}"/>' for x, y in layout.points)
    return (
        f'<g transform="translate({offset})" fill="{_VERTEX}">'
        f'<path d="{lines}" stroke="{colour}" stroke-width="{2 * layout.line}"/>{dots}</g>'
    )
