"""tigramite's matrix of links, whose cell [i, j, lag] spells the edge from i to j, such as ``-->``.

An edge within one time step appears in both of its cells. Its PC algorithms write ``o-o`` for an
undirected one, and ``x-x`` for a conflict. Only LPCMCI writes ``<->``, for a hidden confounder.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from mecsize.errors import MecSizeError, OtherMarksError
from mecsize.graphs.marked import CONFLICT, MarkedGraph, found_in, graph_of, repair_advice
from mecsize.io.advice import format_confirms
from mecsize.io.ambiguity import Format, Reading
from mecsize.io.graph_builder import UNDIRECTED, GraphBuilder, other_marks

_LINK = re.compile(r"(?:[-<ox+*][-?!LR][->ox+*])?")
_MIRROR = str.maketrans("<>LR", "><RL")
_LAGGED = (
    "this graph of tigramite has lagged links, which time orients, so it is not a class of DAGs: "
    "for the ways to orient the links within a time step, pass graph[:, :, 0] of run_pcmciplus to "
    "mecsize.count_extensions, or to mecsize.restrict with extensions=True. That does not work for "
    "run_pcmci, which does not orient lag 0"
)


def circle_warning() -> str:
    """The warning about ``o-o`` where it is not known which method wrote the matrix."""
    return (
        "o-o is read as an undirected edge of a CPDAG, as run_pcmciplus and run_pcalg mean it. The "
        "graph is not a CPDAG if it comes from run_pcmci, which does not orient lag 0, or from "
        f"LPCMCI, which allows hidden confounders. {format_confirms('matrix')}"
    )


def _link_error(u: Hashable, link: str, v: Hashable) -> OtherMarksError:
    """The error for a conflict or a bidirected link, neither of which a CPDAG has."""
    if link == CONFLICT:
        what, advice = "was directed both ways", f"orient or drop the edge, or {repair_advice()}"
    else:
        what = "is a hidden confounder"
        advice = "if you can assume that there are none, use run_pcmciplus, which returns a CPDAG"
    return other_marks(u, v, link, f"the edge {u} {link} {v} {what}", advice)


def are_links(cells: Iterable[object]) -> bool:
    return all(isinstance(cell, str) and _LINK.fullmatch(cell) for cell in cells)


def without_lags(array: Any) -> Any:
    """Drop the third axis, for the lags, if the array has one. Raises if a link is lagged."""
    if array.ndim == 2:
        return array
    if (array[:, :, 1:] != "").any():
        raise MecSizeError(_LAGGED)
    return array[:, :, 0]


def read_links(rows: list[list[str]], names: Sequence[Hashable], format: Format) -> Reading:
    if format not in (None, "matrix"):
        raise MecSizeError(f"the cells are tigramite's links, and not in the coding of {format}")
    builder = GraphBuilder(names)
    if len(builder.nodes) < len(names):
        raise MecSizeError("two rows of the matrix have the same name")
    for i, (u, row) in enumerate(zip(names, rows, strict=True)):
        for j, (v, link) in enumerate(zip(names, row, strict=True)):
            if link and rows[j][i] not in ("", link[::-1].translate(_MIRROR)):
                message = f"the two cells of {u} and {v} disagree: {link} and {rows[j][i]}"
                raise MecSizeError(message, edge=(u, v))
            if link and (i <= j or not rows[j][i]):
                if link in (CONFLICT, "<->"):
                    builder.defer_error(_link_error(u, link, v))
                builder.join(u, UNDIRECTED if link == "o-o" else link, v)
    if not format and any("o-o" in row for row in rows):
        builder.warn(circle_warning())
    reading = builder.reading()
    error = reading.outcome
    if isinstance(error, MecSizeError) and isinstance(marked := graph_of(error), MarkedGraph):
        found_in(marked._replace(confounded="<->" in marked.ends), error)
    return reading
