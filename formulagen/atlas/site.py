"""The atlas as a web page: one file that holds its style, script and data, and fetches nothing.

Every formula is rendered here, in each notation. The scripts display, search and evaluate them, and
find the core of a visitor's graph.
"""

from __future__ import annotations

import base64
import hashlib
import json

from formulagen.atlas.assets import asset, fill
from formulagen.atlas.contents import FIRST_SIZES, Atlas, AtlasCore
from formulagen.atlas.layout import EXTENT
from formulagen.atlas.site_families import families_view
from mecsize.formulas import typeset
from mecsize.formulas.typeset import LATEX, TEXT, Style

MAX_M = 10_000
"""The page's largest m. Its sizes have some 36,000 digits, and longer ones would freeze it."""

_PYTHON = Style("m", "m**{}", "factorial(m)", "factorial(m + {})", times=" * ", space=" * ")

# In order: each uses only what the earlier ones define.
_SCRIPTS = [
    # Mathematics and notations, which do not touch the page.
    *["sizes", "expressions", "graphs", "chordality", "isomorphism", "identify", "graph6"],
    # Building blocks.
    *["elements", "figures", "families"],
    # The list of cores, and one core in full.
    *["search", "cards", "filters", "detail"],
    # The look-up.
    *["edge-lists", "given-graph", "editor", "findings", "lookup"],
    "page",
]


def page(atlas: Atlas) -> str:
    style = "\n" + asset("atlas.css")
    script = "\n" + "\n".join(asset(f"{name}.js") for name in _SCRIPTS)
    return fill(
        "index.html",
        scope=atlas.scope(),
        max_m=f"{MAX_M:,}",
        families=families_view(atlas),
        style=style,
        style_hash=_hash(style),
        script=script,
        script_hash=_hash(script),
        data=_data(atlas),
    )


def _hash(text: str) -> str:
    """How the page's content security policy names the one style and script that it allows."""
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _data(atlas: Atlas) -> str:
    """JSON with a core on each line, so that a deeper atlas differs by added lines."""
    records = (_record(atlas, core) for core in atlas.cores)
    cores = ",\n".join(json.dumps(record, separators=(",", ":")) for record in records)
    settings = json.dumps(
        {"maxM": MAX_M, "firstSizes": list(FIRST_SIZES), "extent": EXTENT, "depth": atlas.depth}
    )
    return f'{{"settings": {settings}, "cores": [\n{cores}\n]}}'.replace("<", r"\u003c")


def _record(atlas: Atlas, core: AtlasCore) -> dict[str, object]:
    terms = core.formula.terms
    return {
        "id": core.id,
        "graph6": core.graph6,
        "missingEdges": core.missing_edges,
        **core.layout._asdict(),
        # As strings, since a JSON number is read as a float.
        "terms": [str(terms.get(j, 0)) for j in range(core.degree + 1)],
        "product": core.product.typeset(TEXT),
        "expanded": core.formula.text(),
        "factorials": core.formula.text("factorials"),
        "latex": " = ".join(core.forms(LATEX)),
        "python": typeset.factorials(terms, _PYTHON),
        "families": [
            {"id": family.id, "name": family.name, "values": family.values_of(core.id)}
            for family in atlas.families_of(core)
        ],
    }
