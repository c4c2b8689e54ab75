"""Typed text, read with each wrapping off unless that adds a vertex.

A real wrapping splits one vertex into two while it stays on. A part of a name does so when it comes
off. So where a text has one, it is read both ways, and the vertices are counted.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.formats import edges
from mecsize.io.formats.registry import BY_NAME, CODINGS, EDGES, ROWS, Format, recognise
from mecsize.io.pasted import markup, printed_tables, titles, unknown_text
from mecsize.io.pasted.name_checks import Names, Source
from mecsize.io.text.syntax import WIDTH, Document, check_titles

Wrapping = Callable[[Document, list[str]], str]

_OF_LINES = (markup.list_markers, markup.letters, markup.line_numbers)
_OF_EDGES = (markup.states, markup.weights, markup.full_stops, markup.emphasis)
_INITIAL = (
    "a letter and a full stop that begin a line are read as part of a name, not as a list's: "
    "double quotes confirm that"
)


def read(document: Document, notes: list[str]) -> Iterator[Reading]:
    """Each graph of the text. What was chosen is told in `notes`."""
    best = _Trial(document, [])
    for wrapping in best.removed:
        other = _Trial(document, [*best.kept, wrapping])
        if other.edges < best.edges or other.vertices == math.inf:
            continue
        if (other.vertices, -other.edges) < (best.vertices, -best.edges):
            best = other
        elif other.vertices == best.vertices and wrapping is markup.letters:
            best = other
            notes.append(_INITIAL)
    if best.error:
        raise best.error
    notes += best.notes
    return (names.doubted() for names in best.graphs)


class _Trial:
    """The text with all its wrappings `removed` but those `kept`, and its first graph's counts."""

    def __init__(self, document: Document, kept: list[Wrapping]) -> None:
        self.document, self.kept = document, kept
        self.removed: list[Wrapping] = []
        self.notes: list[str] = []
        self.error: ReadError | None = None
        self.vertices, self.edges = math.inf, 0
        self.graphs = self._read()
        try:
            start = list(islice(self.graphs, 1))
        except ReadError as error:
            self.error, start = error, []
        self.graphs = chain(start, self.graphs)
        if start and start[0].all:
            self.vertices, self.edges = len(start[0].all), start[0].edges

    def _read(self) -> Iterator[Names]:
        format, above = self._format(), list[tuple[int, str, list[str]]]()
        if format is EDGES:
            self._become(markup.labels_and_lists(self.document, self.notes))
            printed_tables.refuse_omissions(self.document.text)
            self._take_off(*_OF_EDGES)
            text, above = titles.above_edges(markup.brackets(self.document, self.notes))
            self._become(text)
        elif format is ROWS:
            self._take_off(markup.emphasis)
            cells = printed_tables.without_borders(self.document)
            if not (cells.head and (cells.format or unknown_text.is_table(self.document, cells))):
                raise unknown_text.unrecognised_error(self.document)
            self.document = cells
        source = Source(self.document, format)
        for reading in format.read(self.document):
            names = Names(reading, source)
            names.refuse_syntax()
            if above:
                self.notes += check_titles(above, set(names.all), edges.EDGE)
                above = []
            yield names

    def _format(self) -> Format:
        """That of the text, once its lines have lost their markers."""
        format = recognise(self.document)
        if format is not BY_NAME["tetrad"] and not self.document.head[0].endswith("{"):
            self._take_off(*_OF_LINES)
            format = recognise(self.document) if self.removed else format
        if format not in (None, EDGES) or self.document.format in CODINGS:
            return format or ROWS
        start = Document("\n".join(line[:WIDTH] for line in self.document.head))
        if not (format or _shows_edges(start)):
            return ROWS
        return BY_NAME["dagitty"] if not self.document.format and _has_groups(start) else EDGES

    def _take_off(self, *kinds: Wrapping) -> None:
        for wrapping in kinds:
            if wrapping not in self.kept and self._become(wrapping(self.document, self.notes)):
                self.removed.append(wrapping)

    def _become(self, text: str) -> bool:
        before, self.document = self.document, self.document.with_text(text)
        return self.document is not before


def _shows_edges(start: Document) -> bool:
    return edges.recognises(Document(markup.labels_and_lists(start, [])))


def _has_groups(start: Document) -> bool:
    """Whether edges are dagitty's with no wrapper: groups or attributes, and no spaced names."""
    # Braces that touch a name, as in X_{1}, are no group.
    text = re.sub(edges.QUOTED + r"| #.*|(?<=[\w^])\{[^{}]*+\}", "x", start.text)
    if "-" not in text or re.match(r"(?:\w++ *+[=:] *+)?\{[^{}]*,", text):  # a set of edges
        return False
    outside = re.sub(r"\{[^{}]*+\}|\[[^\[\]]*+\]", "", text)
    return bool(re.search(r"[{}]|\w \[[^\W\d]", text)) and not re.search(r"\w[ \t]++\w|,", outside)
