"""The web page's view of the families. Each has an article, and a record for its calculator."""

from __future__ import annotations

from formulagen.atlas.assets import fill
from formulagen.atlas.contents import Atlas
from formulagen.atlas.families import AtlasFamily
from formulagen.atlas.family_markup import equations, plain_equations, prose
from formulagen.atlas.pattern_drawing import pattern_in_words, pattern_svg
from mecsize.wording import counted


def families_view(atlas: Atlas) -> str:
    sections = [
        f"<h2>{section.heading}</h2>\n<p>{section.summary}</p>\n"
        f'<div class="families">\n{"".join(map(_article, section.families))}</div>'
        for section in atlas.family_sections()
    ]
    return "\n".join([f"<p>{prose(atlas.about_families())}</p>", *sections])


def family_record(family: AtlasFamily) -> dict[str, object]:
    """What family-calculator.js needs. The parts come in the order in which it evaluates them."""
    (_, formula), *parts = (equation.split(" = ") for equation in plain_equations(family))
    return {
        "id": family.id,
        "name": family.name,
        "parameters": family.formula.parameters,
        "cliques": family.pattern.cliques,
        "copies": family.pattern.copies,
        "formula": formula,
        "parts": parts[::-1],
        "latex": family.formula.latex(),
    }


def _article(family: AtlasFamily) -> str:
    members = (
        f'<li><a href="#core={core}">{core}</a> {family.values_of(core)}</li>'
        for core in family.members
    )
    return fill(
        "family.html",
        id=family.id,
        name=family.name,
        description=prose(family.description),
        in_words=pattern_in_words(family.pattern),
        drawing=pattern_svg(family.pattern),
        equations="".join(f'<p class="math">{equation}</p>' for equation in equations(family)),
        covers=f"{counted(len(family.members), 'core')} in this atlas",
        members="\n".join(members),
    )
