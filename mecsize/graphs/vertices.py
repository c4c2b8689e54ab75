"""Finding a vertex by the name that a user gives it.

In a file of knowledge or on the command line every name is text, while a graph's labels may be
numbers. So a name that is not a label also finds the one vertex whose label prints as that name, or
failing that, the one that differs only in invisible characters and surrounding space.
"""

from __future__ import annotations

import reprlib
from bisect import bisect_left
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.numbering import are_indices

_WINDOW = 100  # how many labels on each side of a name, alphabetically, are compared with it


def find_vertex(graph: Graph, name: Hashable) -> int:
    """The index of the vertex `name`. Raises `MecSizeError`, which suggests the nearest name."""
    return Vertices(graph).require(name)


class Vertices:
    """The vertices of one graph, by name."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def is_label(self, name: object) -> bool:
        try:
            return name in self._index
        except TypeError:
            return False

    def find(self, name: Hashable) -> int | None:
        """The index of the vertex `name`, or None."""
        try:
            found = self._index.get(name)
        except TypeError:
            message = f"a vertex must be hashable, and {reprlib.repr(name)} is not"
            raise MecSizeError(message) from None
        if found is None:
            found = self._by_text.get(str(name))
        return self._by_visible_text.get(_visible(str(name))) if found is None else found

    def require(self, name: Hashable) -> int:
        """The index of a vertex. Raises `MecSizeError`, which suggests the nearest name."""
        found = self.find(name)
        if found is None:
            raise MecSizeError(self.lacks(name), vertices=[name], nearest=self.nearest(name))
        return found

    def find_exactly(self, names: list[Any]) -> list[int] | None:
        """The indices of many vertices at once, or None unless each name is exactly a label."""
        if not names or are_indices(names, self.graph):
            return names
        try:
            return list(map(self._index.__getitem__, names))
        except (KeyError, TypeError):
            return None

    def lacks(self, name: Hashable, where: str = "", pattern: bool = False) -> str:
        """The message for a name that `find` does not find."""
        nearest = f"; the nearest name is {self.nearest(name)!r}" if self.labels else ""
        return f"the graph has no vertex {'that matches ' * pattern}{name!r}{where}{nearest}"

    def nearest(self, name: Hashable) -> Hashable:
        """The label that is most like `name`, among those that begin or end most like it."""
        from difflib import SequenceMatcher

        text = str(name).casefold()
        near: set[int] = set()
        for key, listed in zip((text, text[::-1]), self._sorted_names, strict=True):
            middle = bisect_left(listed, (key, 0))
            near.update(v for _, v in listed[max(middle - _WINDOW, 0) : middle + _WINDOW])
        matcher = SequenceMatcher(b=text)

        def likeness(v: int) -> float:
            matcher.set_seq1(self.texts[v].casefold())
            return matcher.ratio()

        return self.labels[max(sorted(near), key=likeness)] if near else None

    @cached_property
    def labels(self) -> tuple[Hashable, ...]:
        return self.graph.nodes

    @cached_property
    def _index(self) -> dict[object, int]:
        return dict(zip(self.labels, range(len(self.labels)), strict=True))

    @cached_property
    def texts(self) -> list[str]:
        return list(map(str, self.labels))

    @cached_property
    def _by_text(self) -> dict[str, int | None]:
        return _indices(self.texts)

    @cached_property
    def _by_visible_text(self) -> dict[str, int | None]:
        return _indices(map(_visible, self.texts))

    @cached_property
    def _sorted_names(self) -> list[list[tuple[str, int]]]:
        """The names sorted from their beginnings, and from their ends."""
        return [
            sorted((text.casefold()[::step], v) for v, text in enumerate(self.texts))
            for step in (1, -1)
        ]


def _indices(texts: Iterable[str]) -> dict[str, int | None]:
    """The index of each text, or None for a text that several vertices have."""
    indices: dict[str, int | None] = {}
    for v, text in enumerate(texts):
        indices[text] = None if text in indices else v
    return indices


def _visible(text: str) -> str:
    """Strip invisible characters and surrounding space, which a user would not type."""
    if not text.isascii():
        from unicodedata import category

        visible = (char for char in text if category(char) != "Cf" and char != "\ufe0f")
        text = "".join(visible).replace("\xa0", " ")
    return text.strip()
