"""The atlas as CSV, one row for each core."""

from __future__ import annotations

import csv
import io

from formulagen.atlas.contents import FIRST_SIZES, Atlas
from mecsize.formulas.typeset import TEXT

_COLUMNS = [
    "id",
    "missing",
    "vertices",
    "degree",
    "graph6",
    "missing_edges",
    "polynomial",
    "factorials",
    "coefficients",
    *(f"size_{m}" for m in FIRST_SIZES),
]


def table(atlas: Atlas) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMNS)
    writer.writerows(
        [
            core.id,
            core.missing,
            core.vertices,
            core.degree,
            core.graph6,
            [list(edge) for edge in core.missing_edges],
            core.product.typeset(TEXT),
            core.formula.text("factorials"),
            list(core.formula.coefficients),
            *core.sizes,
        ]
        for core in atlas.cores
    )
    return text.getvalue()
