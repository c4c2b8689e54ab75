"""The atlas as a web page: one file that holds its style, script and data, and fetches nothing.

The page's scripts display, search and evaluate the formulas. Those of its worker read a visitor's
graph, and derive any formula that the atlas lacks.
"""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Iterable

from formulagen.atlas.assets import asset, fill
from formulagen.atlas.contents import Atlas, AtlasCore
from formulagen.atlas.layout import EXTENT
from formulagen.atlas.site_extremes import extremes_view
from formulagen.atlas.site_families import families_view, family_record
from mecsize.catalogs.rows import FIRST_SIZES
from mecsize.formulas.typeset import TEXT

MAX_M = 10_000
"""The page's largest m. Its sizes have some 36,000 digits, and longer ones would freeze it."""

MAX_DRAWN = 20
"""The most vertices that the look-up draws."""

# Each script uses only what the earlier ones define. These first ones do not touch the page.
_SHARED_SCRIPTS = ["phrases", "formulas", "graphs", "graph6", "isomorphism", "catalog", "writing"]
_WORKER_SCRIPTS = [
    *_SHARED_SCRIPTS,
    # From a visitor's text to a graph.
    *["tokens", "listing", "edge-lists", "pairs", "tetrad", "reading", "given-graph"],
    # From the graph to the size of its class.
    *["chordality", "cpdag", "clique-tree", "derivation", "identify"],
    "worker",
]
_PAGE_SCRIPTS = [
    *_SHARED_SCRIPTS,
    # Building blocks.
    *["expressions", "notations", "elements", "figures", "copying", "manual"],
    # The families.
    *["family-calculator", "families"],
    # The list of cores, and one core in full.
    *["search", "cards", "filters", "detail"],
    # The look-up.
    *["background", "graph-text", "editor", "findings", "lookup"],
    # Moving between them.
    *["views", "history", "page"],
]

# The worker is given the same constant by background.js.
_READ_DATA = 'const DATA = JSON.parse(document.getElementById("data").textContent);'


def page(atlas: Atlas) -> str:
    style = "\n" + asset("atlas.css")
    script = f"\n{_READ_DATA}\n{_joined(_PAGE_SCRIPTS)}"
    return fill(
        "index.html",
        scope=atlas.scope(),
        max_m=f"{MAX_M:,}",
        families=families_view(atlas),
        extremes=extremes_view(atlas),
        style=style,
        style_hash=_hash(style),
        script=script,
        script_hash=_hash(script),
        worker=_joined(_WORKER_SCRIPTS),
        data=_data(atlas),
    )


def _joined(scripts: list[str]) -> str:
    return "".join("\n" + asset(f"{name}.js") for name in scripts)


def _hash(text: str) -> str:
    """How the page's content security policy names the one style and script that it allows."""
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _data(atlas: Atlas) -> str:
    settings = {
        "maxM": MAX_M,
        "maxDrawn": MAX_DRAWN,
        "firstSizes": list(FIRST_SIZES),
        "extent": EXTENT,
        "depth": atlas.depth,
    }
    families = _rows(map(family_record, atlas.named_families + atlas.pattern_families))
    cores = _rows(_record(atlas, core) for core in atlas.cores)
    text = f'{{"settings": {json.dumps(settings)}, "families": {families}, "cores": {cores}}}'
    return text.replace("<", r"\u003c")


def _rows(records: Iterable[dict[str, object]]) -> str:
    """JSON with a record on each line, so that a deeper atlas differs by added lines."""
    rows = ",\n".join(json.dumps(record, separators=(",", ":")) for record in records)
    return f"[\n{rows}\n]"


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
        "families": [
            {"id": family.id, "name": family.name, "values": family.values_of(core.id)}
            for family in atlas.families_of(core)
        ],
    }
