"""How messages show names, lists, numbers, files, and the options that the user can give."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

_MOST_SHOWN = 40  # in a message; the witness has them all
_IN_COMMAND = ContextVar("in_command", default=False)


@contextmanager
def in_command() -> Iterator[None]:
    """Within this block, messages name the command's flags, and not Python's keywords."""
    token = _IN_COMMAND.set(True)
    try:
        yield
    finally:
        _IN_COMMAND.reset(token)


def by_interface(*, python: str, command: str) -> str:
    """The advice that suits the interface in use. Call it as a message is built, not on import."""
    return command if _IN_COMMAND.get() else python


def format_option(name: str) -> str:
    """How the user names a format."""
    return by_interface(python=f'format="{name}"', command=f"--format {name}")


def directed_option(directed: bool) -> str:
    """How the user says whether pairs are directed edges."""
    flag = "--directed" if directed else "--undirected"
    return by_interface(python=f"directed={directed}", command=flag)


def printable(text: object) -> str:
    """`text` with its control characters escaped, so that a name cannot act on a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def listing(items: Sequence[object], between: str = ", ", most: int = _MOST_SHOWN) -> str:
    """The items, with those before the last left out where there are more than `most`."""
    if len(items) > most:
        items = [*items[: most - 1], f"({len(items) - most:,} more)", items[-1]]
    return between.join(map(str, items))


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def file_name(file: str) -> str:
    """What a message calls a file."""
    return "standard input" if file == "-" else file
