"""How messages show names, lists and files."""

from __future__ import annotations

from collections.abc import Sequence

_MOST_SHOWN = 40  # in a message; the witness has them all


def printable(text: object) -> str:
    """`text` with its control characters escaped, so that a name cannot act on a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def listing(items: Sequence[object], between: str = ", ") -> str:
    if len(items) > _MOST_SHOWN:
        items = [*items[: _MOST_SHOWN - 1], f"({len(items) - _MOST_SHOWN:,} more)", items[-1]]
    return between.join(map(str, items))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def file_name(file: str) -> str:
    """What a message calls a file."""
    return "standard input" if file == "-" else file
