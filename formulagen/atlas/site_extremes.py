"""The web page's view of the largest and smallest classes."""

from __future__ import annotations

from formulagen.atlas import ranking
from formulagen.atlas.contents import Atlas
from formulagen.atlas.family_markup import as_html, prose
from mecsize.formulas.typeset import TEXT
from mecsize.wording import counted


def extremes_view(atlas: Atlas) -> str:
    extremes, levels = [], []
    for level, ranked in atlas.rankings.items():
        sizes = [*map(_size, ranked.sizes)]
        extremes.append([str(level), sizes[-1], sizes[0] if sizes[1:] else "the same"])
        table = _table(["Rank", "Size and cores"], [[str(i), s] for i, s in enumerate(sizes, 1)])
        summary = f"{counted(level, 'missing edge')}: {counted(len(sizes), 'size')}"
        levels.append(
            f"<details><summary>{summary}</summary>\n<p>{prose(ranked.summary())}</p>\n"
            f"{table}</details>"
        )
    return "\n".join(
        [
            f"<h2>{ranking.TITLE}</h2>\n<p>{prose(ranking.ABOUT)}</p>",
            _table(["Missing edges", "Smallest class", "Largest class"], extremes),
            "<h2>All sizes, from the largest down</h2>",
            *levels,
        ]
    )


def _size(size: ranking.Size) -> str:
    links = " ".join(f'<a href="#core={id}">{id}</a>' for id in size.cores)
    return f'<div class="math">{as_html(size.typeset(TEXT))}</div>{links}'


def _table(headings: list[str], rows: list[list[str]]) -> str:
    lines = ["".join(f"<th>{heading}</th>" for heading in headings)]
    lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
    return "<table>\n" + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"
