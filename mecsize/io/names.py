"""The names that libraries give to variables that have none, such as 0, 1, 2 or X1, X2, X3."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

from mecsize.graphs.graph import is_ordered
from mecsize.graphs.vertices import Vertices

# The prefixes of causal-learn, lingam, R, Polars and NumPy.
_DEFAULT_NAME = re.compile(r"(|X|x|V|column_|f)\d+")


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
    those names, and the columns have them in another order, or have only some of them.
    """
    labels = vertices.labels
    if any(label != f"X{i}" for i, label in enumerate(labels, 1)) or not is_ordered(vertices.graph):
        return False
    found = [v for name in names if (v := vertices.find(name)) is not None]
    return found != sorted(found) or len(found) < len(labels) <= len(names)
