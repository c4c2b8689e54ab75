"""Tables for people to read, as text for a terminal and as HTML for a notebook."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from mecsize.wording import notebook_text

MOST_ROWS = 40  # that a result shows of itself

_ALIGNMENTS = {"<": "left", ">": "right"}


class Report(NamedTuple):
    """A `title`, a table whose first row is its header, and some `remarks` under it.

    `alignments` has ``<`` or ``>`` for each column. The caller has escaped control characters.
    A table that has only its header is not shown.
    """

    title: str
    rows: list[list[str]]
    alignments: str
    remarks: list[str]

    def text(self) -> str:
        table = table_lines(self.rows, self.alignments) if self.rows[1:] else ()
        return "\n".join([self.title, *table, *self.remarks])

    def html(self) -> str:
        header, *body = self.rows
        rows = "".join(self._html_row("td", row) for row in body)
        table = f"<table><thead>{self._html_row('th', header)}</thead><tbody>{rows}</tbody></table>"
        remarks = "".join(f"<p>{notebook_text(remark)}</p>" for remark in self.remarks)
        content = f"<p><b>{notebook_text(self.title)}</b></p>{table if body else ''}{remarks}"
        return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'

    def _html_row(self, tag: str, row: list[str]) -> str:
        cells = (
            f'<{tag} style="text-align: {_ALIGNMENTS[side]}">{notebook_text(cell)}</{tag}>'
            for cell, side in zip(row, self.alignments, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"


def short_name(vertex: Hashable) -> str:
    """A vertex as a picture shows it: short, and with nothing invisible."""
    from mecsize.drawing import labels

    return labels.name(vertex)


def table_lines(rows: list[list[str]], alignments: str) -> Iterator[str]:
    """Pad each column to one width, and leave no space at the end of a line."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if alignments[-1] == "<":
        widths[-1] = 1
    return ("  ".join(map("{:{}{}}".format, row, alignments, widths)).rstrip() for row in rows)


def rounded(top: int, bottom: int, places: int = 0) -> str:
    """Format a quotient of at least 1, which may be far too large for a float."""
    if top < bottom * 10**12:
        return f"{top / bottom:,.{places}f}"
    power, rest = divmod(math.log10(top) - math.log10(bottom), 1)
    mantissa, carry = f"{10**rest:.3e}".split("e")
    return f"{mantissa}e{int(power) + int(carry)}"
