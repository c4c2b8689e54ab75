"""The text of an SVG, placed so that no font can change the layout or overflow it.

Graphviz measures text in this machine's fonts, but an SVG is shown in its reader's. So Graphviz
lays out a blank for each line of text, and the line is then written into the blank, with a
`textLength` that makes any font fit.
"""

from __future__ import annotations

import html
import math
import re

from mecsize.drawing.dot_text import FONT, Markup, Text, block
from mecsize.drawing.text_widths import text_width

_LINE_HEIGHT = 1.5  # in ems: the fonts for Chinese and for mathematics are this tall
_BASELINE = 0.33  # in ems below the middle of the line
_BLANK = re.compile(
    r'<g[^>]*><a xlink:href="(?P<number>\d+)"[^>]*>\s*'
    r'<polygon [^>]*points="(?P<corners>[^"]*)"/>\s*</a>\s*</g>'
)


class Lettering:
    """Makes the blanks of one picture, and fills them once they are laid out."""

    def __init__(self) -> None:
        self._texts: list[Text] = []

    def blank(self, text: Text) -> Markup:
        """A block that is at least as large as `text`, and links to the number of that text."""
        number = len(self._texts)
        self._texts.append(text)
        width, height = max(math.ceil(_width(text)), 1), round(_LINE_HEIGHT * text.size)
        return block(width, height, text.colour, fixedsize="false", href=str(number))

    def filled(self, svg: str) -> str:
        return _BLANK.sub(self._element, svg)

    def _element(self, blank: re.Match[str]) -> str:
        text = self._texts[int(blank["number"])]
        corners = [map(float, corner.split(",")) for corner in blank["corners"].split()]
        xs, ys = zip(*corners, strict=True)
        x = min(xs) + _width(text) / 2 if text.flush_left else (min(xs) + max(xs)) / 2
        y = (min(ys) + max(ys)) / 2 + _BASELINE * text.size
        weight = ' font-weight="bold"' if text.bold else ""
        return (
            f'<text xml:space="preserve" text-anchor="middle" x="{x:.2f}" '
            f'y="{y:.2f}" textLength="{_width(text):.2f}" '
            f'lengthAdjust="spacingAndGlyphs" font-family="{FONT}"{weight} '
            f'font-size="{text.size}" fill="{text.colour}">{html.escape(text.words)}</text>'
        )


def _width(text: Text) -> float:
    return text_width(text.words, text.size, text.bold)
