"""Pieces of the messages that tell a user which option to give, in Python or on the command line.

All of them are functions, because the wording depends on the interface that is in use when the
message is made.
"""

from __future__ import annotations

from mecsize.wording import by_interface, directed_option, format_option

_KEYWORD_HINT = " (give the keyword to mecsize.as_graph, or to mecsize.read for a file)"


def with_keyword_hint(message: str) -> str:
    """Complete a message that names the option `format` or `directed`.

    Every subcommand has these options. In Python only `as_graph` and `read` have them, so someone
    who called ``size(x)`` must be told where they go.
    """
    return message + by_interface(python=_KEYWORD_HINT, command="")


def option_for(flag: str) -> str:
    """Spell one of the flags in the witness `options` as the user would give it."""
    name, _, value = flag.partition(" ")
    return format_option(value) if name == "--format" else directed_option(name == "--directed")


def format_confirms(format: str) -> str:
    """The end of a warning that naming `format` would silence."""
    return with_keyword_hint(f"{format_option(format)} confirms this reading")


def literal_csv_advice() -> str:
    """The end of a warning about a table that was not read literally, or perhaps should not be."""
    return with_keyword_hint(
        f"With {format_option('csv')}, a header and the rows under it are read as written"
    )


def directed_edges_stay(source: str) -> str:
    """The warning for a "graph" or a "file" that has directed edges and is said to have none."""
    option = directed_option(False)
    return f"the {source} has directed edges, which stay: {option} applies only to bare pairs"
