"""How the writers spell and quote the names of vertices.

Each writer turns one graph into text that ends in a line feed and reads back as that graph. The
texts of many DAGs, concatenated, read back as that many graphs. A vertex is written as its `str`,
and a name that the format cannot hold raises `MecSizeError`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Pair
from mecsize.io.text.decoding import INVISIBLE

Nodes = Sequence[Hashable]
Arcs = Collection[Pair]

WORD = r"\w[\w.]*"
CONTROL = r"\x00-\x1f\x7f-\xa0\u2028\u2029\ufeff"


class Spelling(NamedTuple):
    """How a format writes names."""

    format: str
    forbidden: str = "(?!)"
    """A pattern for the names that it cannot write, or would read back as something else."""
    spell: Callable[[str], str] = str

    def of(self, nodes: Nodes) -> dict[Hashable, str]:
        return dict(zip(nodes, _spelled(self, tuple(map(str, nodes))), strict=True))


@lru_cache(maxsize=1)  # every DAG of a class has the same vertices
def _spelled(spelling: Spelling, names: tuple[str, ...]) -> list[str]:
    format, seen = spelling.format, set()
    forbidden = re.compile(rf"[\ud800-\udfff]|{spelling.forbidden}")
    for name in names:
        if name in seen:
            raise MecSizeError(f"two vertices would both be written {name!r}", vertices=[name])
        if forbidden.search(name) or INVISIBLE.search(spelling.spell(name)):
            advice = "rename it" + ("" if format == "edges" else ", or write the format edges")
            message = f"the format {format} cannot hold the name {name!r}: {advice}"
            raise MecSizeError(message, vertices=[name])
        seen.add(name)
    return list(map(spelling.spell, names))
