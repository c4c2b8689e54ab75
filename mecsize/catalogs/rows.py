"""An entry as a row of a table, which the command, `Catalog.to_pandas` and atlas.csv all show."""

from __future__ import annotations

from typing import Any

from mecsize.catalogs.entry import Entry
from mecsize.catalogs.levels import missing_edges

FIRST_SIZES = range(4)
"""The values of m whose sizes a table gives."""


def core_fields(entry: Entry) -> dict[str, Any]:
    vertices, missing = missing_edges(entry.graph6)
    return {
        "id": entry.id,
        "missing": entry.missing,
        "vertices": vertices,
        "degree": max(entry.formula.terms),
        "graph6": entry.graph6,
        "missing_edges": [list(edge) for edge in sorted(missing)],
    }


def as_row(entry: Entry) -> dict[str, Any]:
    formula = entry.formula
    return core_fields(entry) | {
        "polynomial": formula.text("factored"),
        "factorials": formula.text("factorials"),
        "coefficients": list(formula.coefficients),
        **{f"size_{m}": formula(m) for m in FIRST_SIZES},
    }
