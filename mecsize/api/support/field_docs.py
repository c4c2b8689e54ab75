"""Docstrings for the fields of a named tuple, in place of "Alias for field number 3"."""

from __future__ import annotations

from typing import TypeVar

T = TypeVar("T")


def with_field_docs(kind: type[T]) -> type[T]:
    """Give each field the text under its ``name : type`` line in the class's own docstring."""
    lines = (kind.__doc__ or "").splitlines()
    for at, line in enumerate(lines):
        name, colon, _ = line.strip().partition(" : ")
        if colon and name in vars(kind)["_fields"]:
            deeper, end = line[: line.index(name)] + " ", at + 1
            while end < len(lines) and (lines[end].startswith(deeper) or not lines[end]):
                end += 1
            getattr(kind, name).__doc__ = "\n".join(map(str.strip, lines[at + 1 : end])).strip()
    return kind
