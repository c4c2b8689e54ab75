"""How messages show names, lists, numbers, files, and the options that the user can give."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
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
    """The text for the interface in use. Call it when a message is built, not on import."""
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
    if (text := str(text)).isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def notebook_text(text: str) -> str:
    """`text` escaped for the HTML that a notebook shows."""
    import html

    # MathJax typesets what stands between two dollar signs, unless an element separates them.
    return html.escape(text).replace("$", "<span>$</span>")


def listing(items: Sequence[object], between: str = ", ", most: int = _MOST_SHOWN) -> str:
    """Join the items. Of more than `most`, show the first ones, a count, and the last."""
    if len(items) > most:
        items = [*items[: most - 1], f"({len(items) - most:,} more)", items[-1]]
    return between.join(map(str, items))


def label_order(label: object) -> tuple[bool, float, str, str]:
    """A key that sorts any labels: integers by value, and then the others by their text."""
    if hasattr(label, "__index__"):
        return False, label.__index__(), "", ""
    members = sorted(label, key=label_order) if isinstance(label, frozenset) else label
    return True, 0, str(members), type(label).__name__


def counted(
    count: int, noun: str, plural: str = "", *, spell: Callable[[int], str] = "{:,}".format
) -> str:
    """A number with its noun, such as "1 edge" or "1,200 edges". `spell` formats the number."""
    return f"{spell(count)} {noun if count == 1 else plural or noun + 's'}"


def percent(top: int, bottom: int, places: int = 1) -> str:
    """The fraction `top` / `bottom`. Only exactly 0, 1/2 and 1 are shown as 0%, 50% and 100%."""
    steps = 100 * 10**places

    def shown(fraction: float) -> str:
        return f"{fraction:.{places}%}"

    if 0 < steps * top < bottom:
        return f"<{shown(1 / steps)}"
    if 0 < steps * (bottom - top) < bottom:
        return f">{shown(1 - 1 / steps)}"
    text = shown(top / bottom)
    if text == shown(0.5) and 2 * top != bottom:
        return f"{'>' if 2 * top > bottom else '<'}{text}"
    return text


def file_name(file: str) -> str:
    """What a message calls a file."""
    return "standard input" if file == "-" else file


def pair_options() -> str:
    """Name the options that choose the pairs, for a message."""
    return by_interface(python="causes= and effects=", command="--cause and --effect")
