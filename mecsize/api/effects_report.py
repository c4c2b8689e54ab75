"""The first rows of an `EffectTable`, for ``print`` and for a notebook."""

from __future__ import annotations

import numpy

from mecsize.api.effect_table import SUMMARIES, EffectTable, format_effect
from mecsize.api.reports import Report
from mecsize.drawing.labels import name
from mecsize.wording import counted

_MOST_PAIRS = 20
_PAIRS_A_BLOCK = 2**16


def effects_report(table: EffectTable) -> Report:
    rows = [["cause", "effect", *SUMMARIES]]
    for i, j in _first_pairs(table):
        values = [format_effect(getattr(table, summary).item(i, j)) for summary in SUMMARIES]
        rows.append([name(table.causes[i]), name(table.effects[j]), *values])
    pairs = table.weakest.size - len(set(table.causes).intersection(table.effects))
    title = f"Causal effects of {counted(pairs, 'pair')} over the DAGs, ranked by the weakest"
    omitted = pairs - len(rows[1:])
    remarks = [f"... and {counted(omitted, 'more pair')}, in .to_pandas()"] if omitted else []
    return Report(title, rows, "<<" + ">" * len(SUMMARIES), remarks)


def _first_pairs(table: EffectTable) -> list[tuple[int, int]]:
    """Find the first of `ranked_pairs` in one pass, without sorting or copying the whole table."""
    height, width = table.weakest.shape
    step = 1 + _PAIRS_A_BLOCK // (width + 1)
    places, values = numpy.empty(0, int), numpy.empty(0)
    for start in range(0, height, step):
        block = table.weakest[start : start + step].ravel()
        better = numpy.flatnonzero(block > (values[-1] if len(values) == _MOST_PAIRS else -1))
        places = numpy.concatenate([places, start * width + better])
        values = numpy.concatenate([values, block[better]])
        kept = numpy.argsort(-values, kind="stable")[:_MOST_PAIRS]
        places, values = places[kept], values[kept]
    return [divmod(place, width) for place in places.tolist()]
