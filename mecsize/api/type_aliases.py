"""Names for the kinds of argument that the public functions share.

Those that admit the objects of optional libraries are `Any` to a type checker, because those
objects have no common base class. Their names are for people, in `help` and in the reference.
"""

from __future__ import annotations

import os
from collections.abc import Hashable
from typing import Any, TypeAlias

Vertex: TypeAlias = Hashable
"""The label of a vertex: any hashable value."""

FilePath: TypeAlias = str | os.PathLike[str]
"""The path of a file."""

GraphLike: TypeAlias = Any
"""Anything that `as_graph` accepts: pairs, a matrix, any library's graph, or a path object."""

VerticesLike: TypeAlias = Any
"""One vertex, or an iterable of vertices."""

EdgesLike: TypeAlias = Any
"""Directed edges as pairs (tail, head), in an iterable, an array, or a frame with the columns
``from`` and ``to``. A set ``{a, b}`` stands for the edge in either direction."""

KnowledgeLike: TypeAlias = Any
"""The path of a Tetrad knowledge file, causal-learn's ``BackgroundKnowledge``, or pgmpy's
``ExpertKnowledge``."""

SeedLike: TypeAlias = Any
"""None, a whole number, a `random.Random`, or NumPy's ``Generator`` or ``RandomState``."""

TableLike: TypeAlias = Any
"""A table of numbers: a pandas or polars frame, a mapping of columns, an array, nested lists, or
the path of a file."""

CostsLike: TypeAlias = Any
"""A cost for each vertex: a mapping, a pandas Series, or the path of a table."""
