"""The heading of a picture: its title, its caption and its legend."""

from __future__ import annotations

from collections.abc import Iterator

from mecsize.drawing.dot_text import Markup, Text, Typeset, block, table
from mecsize.drawing.figure import Figure, Role
from mecsize.drawing.labels import wrapped
from mecsize.drawing.palette import BLUE, BLUE_TINT, INK, MUTED, ORANGE, PURPLE

_CAPTION_LINE = 72


def heading(figure: Figure, typeset: Typeset) -> Markup:
    rows = [typeset(Text(figure.title, INK, 16, bold=True))]
    for sentence in figure.caption:
        rows += [typeset(Text(line, MUTED, 11)) for line in wrapped(sentence, _CAPTION_LINE)]
    cells: list[Markup] = []
    for symbol, meaning in _entries(figure):
        cells.append(typeset(symbol) if isinstance(symbol, Text) else symbol)
        cells.append(typeset(Text(f" {meaning}   ", MUTED, 10, flush_left=True)))
    if cells:
        legend = table((cells[i : i + 4] for i in range(0, len(cells), 4)), "left")
        margins = [block(1, 1)] * 4  # a table stretches to the title's width, and these take most
        rows += [block(1, 2), table([[*margins, legend, *margins]])]
    return table([row] for row in [*rows, block(1, 6)])


def _entries(figure: Figure) -> Iterator[tuple[Text | Markup, str]]:
    """The legend: a symbol and a text for each style that the figure uses."""
    roles = {edge.role for edge in figure.edges}
    if Role.COMPELLED in roles:
        yield (
            Text("—►", INK, 10),
            "compelled by the data" if Role.KNOWLEDGE in roles else "compelled",
        )
    if Role.KNOWLEDGE in roles:
        yield Text("▬►", ORANGE, 10), "directed by background knowledge"
    if Role.REQUIRED in roles:
        yield Text("- - ►", ORANGE, 10, bold=True), "required by background knowledge"
    if Role.CHANGED in roles:
        yield block(20, 3, PURPLE), "changed by the repair"
    if Role.REMOVED in roles:
        yield Text("- - -", PURPLE, 10, bold=True), "removed by background knowledge"
    if any(edge.fraction is not None and 2 * edge.fraction != 1 for edge in figure.edges):
        yield Text("–▷–", BLUE, 10), "undirected: fraction of DAGs this way"
    elif Role.UNDIRECTED in roles:
        yield Text("——", BLUE, 10), "undirected"
    if figure.groups:
        yield block(20, 10, BLUE_TINT), "chain component"
    if any(group.dominating for group in figure.groups):
        yield block(20, 10, BLUE), "dominating vertex, one of m"
