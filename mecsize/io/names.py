"""Matching the names of a table's columns with vertices, or with the names of its rows.

Names match exactly; or else apart from case and punctuation, with a warning; or else by position,
with a warning. Default names, such as 0, 1, 2 or X1, X2, X3, say nothing but a position.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from mecsize.graphs.graph import is_ordered
from mecsize.graphs.vertices import Vertices
from mecsize.wording import listing

# The prefixes of causal-learn, lingam, R, Polars and NumPy.
_DEFAULT_NAME = re.compile(r"(|X|x|V|column_|f)\d+")


def bare_name(name: Hashable) -> str:
    """A name without its case and punctuation. A number keeps its point and its sign."""
    text = str(name)
    return re.sub(r"[\W_]", "", text.casefold()) if any(map(str.isalpha, text)) else text


def match_names(
    names: Sequence[Hashable],
    known: Sequence[Hashable],
    find: Callable[[Any], int | None],
    warn: Callable[[str], None],
) -> list[int | None]:
    """For each of the `names`, its index among the `known` ones, which `find` gives if it is exact.

    R and Tetrad change the spaces in a name, and spreadsheets its case. So a name that is not found
    takes the one known name that is left over and differs only in those.
    """
    places = list(map(find, names))
    taken = set(places)
    left: dict[str, int | None] = {}
    for i in (i for i in range(len(known)) if i not in taken):
        key = bare_name(known[i])
        left[key] = None if key in left else i
    respelled = []
    for j, name in enumerate(names if left else ()):
        if places[j] is None and (place := left.get(bare_name(name))) is not None:
            places[j] = place
            respelled.append(f"{name!r} for {known[place]!r}")
    if respelled:
        warn(f"no column has the exact name, so it takes {listing(respelled)}")
    return places


def numbering(names: Sequence[Hashable]) -> list[str] | None:
    """The names in numerical order if they just count from 0 or 1, as default names do, or None."""
    if names and (match := _DEFAULT_NAME.fullmatch(str(names[0]))):
        texts = set(map(str, names))
        first = 0 if f"{match[1]}0" in texts else 1
        in_order = [f"{match[1]}{i}" for i in range(first, first + len(names))]
        if texts.issuperset(in_order):
            return in_order
    return None


def may_mean_positions(names: Sequence[Hashable], vertices: Vertices) -> bool:
    """Whether matching these columns by name may be wrong, because the graph means positions.

    causal-learn calls its vertices X1, X2, ... by position. That is a risk if the graph has just
    those names, and a column stands at another position than its name says.
    """
    labels = vertices.labels
    if any(label != f"X{i}" for i, label in enumerate(labels, 1)) or not is_ordered(vertices.graph):
        return False
    places = {j: v for j, name in enumerate(names) if (v := vertices.find(name)) is not None}
    found = list(places.values())
    moved = found != list(places)
    return moved and (found != sorted(found) or len(found) < len(labels) <= len(names))
