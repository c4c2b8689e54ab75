"""DOT's statements and HTML-like labels. All text goes through `_escaped`, and so stays text."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

Attributes = Mapping[str, Any]
"""Graphviz's attributes. A value that is not `Markup` is one of ours, and needs no escaping."""

FONT = "Arial,Liberation Sans,Helvetica,sans-serif"  # the first three have the same widths

_BARE = 'border="0" cellspacing="0"'
_EMPTY = "<tr><td></td></tr>"


class Markup(str):
    """A label, or a part of one."""


class Text(NamedTuple):
    """One line of text, with its `size` in points."""

    words: str
    colour: str
    size: int
    bold: bool = False
    flush_left: bool = False


Typeset = Callable[[Text], Markup]
"""What stands for a text in a label: `span`, or a blank that is filled after the layout."""


def statement(subject: str, attributes: Attributes) -> str:
    settings = (
        f"{key}=<{value}>" if isinstance(value, Markup) else f'{key}="{value}"'
        for key, value in attributes.items()
    )
    return f"{subject} [{', '.join(settings)}]"


def span(text: Text) -> Markup:
    inner = f"<b>{_escaped(text.words)}</b>" if text.bold else _escaped(text.words)
    return Markup(f'<font color="{text.colour}" point-size="{text.size}">{inner}</font>')


def table(rows: Iterable[Iterable[Markup]], align: str = "center", padding: int = 1) -> Markup:
    cells = ("".join(f'<td align="{align}">{cell}</td>' for cell in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>" for row in cells)
    return Markup(f'<table {_BARE} cellpadding="{padding}">{body}</table>')


def block(width: int, height: int, colour: str = "transparent", **more: str) -> Markup:
    looks = {"bgcolor": colour, "fixedsize": "true", "width": width, "height": height, **more}
    settings = " ".join(f'{key}="{value}"' for key, value in looks.items())
    return Markup(f'<table {_BARE} cellpadding="0" {settings}>{_EMPTY}</table>')


def _escaped(text: str) -> str:
    r"""Graphviz expands \N, \G and the like even in markup, and halves a double backslash."""
    return html.escape(text).replace("\\", "\\\\")
