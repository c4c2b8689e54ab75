"""DOT's statements and HTML-like labels. All text goes through `_escaped`, and so stays text."""

from __future__ import annotations

import html
from collections.abc import Iterable, Mapping
from typing import Any

Attributes = Mapping[str, Any]
"""Graphviz's attributes. A value that is not `Markup` is one of ours, and needs no escaping."""

_BARE = 'border="0" cellspacing="0"'
_EMPTY = "<tr><td></td></tr>"


class Markup(str):
    """A label, or a part of one."""


def statement(subject: str, attributes: Attributes) -> str:
    settings = (
        f"{key}=<{value}>" if isinstance(value, Markup) else f'{key}="{value}"'
        for key, value in attributes.items()
    )
    return f"{subject} [{', '.join(settings)}]"


def lines(texts: Iterable[str]) -> Markup:
    return Markup("<br/>".join(map(_escaped, texts)))


def span(text: str, colour: str, size: int, bold: bool = False) -> Markup:
    inner = f"<b>{_escaped(text)}</b>" if bold else _escaped(text)
    return Markup(f'<font color="{colour}" point-size="{size}">{inner}</font>')


def table(rows: Iterable[Iterable[Markup]], align: str = "center") -> Markup:
    cells = ("".join(f'<td align="{align}">{cell}</td>' for cell in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>" for row in cells)
    return Markup(f'<table {_BARE} cellpadding="1">{body}</table>')


def block(width: int, height: int, colour: str = "transparent") -> Markup:
    size = f'fixedsize="true" width="{width}" height="{height}"'
    return Markup(f'<table {_BARE} cellpadding="0" bgcolor="{colour}" {size}>{_EMPTY}</table>')


def _escaped(text: str) -> str:
    r"""Graphviz expands \N, \G and the like even in markup, and halves a double backslash."""
    return html.escape(text).replace("\\", "\\\\")
