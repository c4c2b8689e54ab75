"""The mark that Graphviz draws for an edge, given its attributes."""

from __future__ import annotations

from collections.abc import Mapping

from mecsize.io.graph_builder import mark_of

DRAWING = ("dir", "arrowhead", "arrowtail", "style")
INVISIBLE_WARNING = "edges with style=invis are left out"
DIRECTIONS = ("forward", "back", "both", "none")
_ENDS = {"none": "-", "odot": "o", "dot": "o"}  # any other shape is an arrowhead


def is_invisible(attributes: Mapping[str, str]) -> bool:
    return "invis" in attributes.get("style", "")


def drawn_mark(direction: str, attributes: Mapping[str, str]) -> str:
    """The mark of an edge. `direction`, one of `DIRECTIONS`, says which ends have a shape."""
    tail, head = (_ENDS.get(attributes.get(end, ""), ">") for end in ("arrowtail", "arrowhead"))
    return mark_of(
        tail if direction in ("back", "both") else "-",
        head if direction in ("forward", "both") else "-",
    )
