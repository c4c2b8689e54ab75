"""Reading typed text, with each kind of markup stripped unless that would add a vertex.

A bullet or a quote may be markup, or part of a name. Keeping real markup splits a vertex in two
(``**a**`` and ``a``), and so does stripping part of a real name from only some of its mentions. So
a text that seems to have markup is read both ways, and the reading with fewer vertices is used.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice

from mecsize.errors import ReadError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.io.ambiguity import Reading
from mecsize.io.formats import edges
from mecsize.io.formats.registry import BY_NAME, EDGES, ROWS, Format, recognise
from mecsize.io.pasted import markup, printed_tables, titles, unknown_text
from mecsize.io.pasted.name_checks import NameChecks, Source
from mecsize.io.text.syntax import WIDTH, Document, check_titles

Stripper = Callable[[Document, list[str]], str]

_LINE_MARKUP = (markup.strip_list_markers, markup.strip_list_letters, markup.strip_line_numbers)
_EDGE_MARKUP = (
    markup.strip_state_counts,
    markup.strip_weights,
    markup.strip_full_stops,
    markup.strip_emphasis,
)
_INITIAL_WARNING = (
    "a letter and a full stop that begin a line are read as part of a name, not as a list marker: "
    "double quotes confirm that"
)


def read(document: Document, warnings: list[str]) -> Iterator[Reading]:
    """Return the graphs of the text, and append to `warnings` what was stripped or assumed."""
    best = _Trial(document, [])
    for stripper in best.removed:
        other = _Trial(document, [*best.kept, stripper])
        if other.edges < best.edges or other.vertices == math.inf:
            continue
        if (other.vertices, -other.edges) < (best.vertices, -best.edges):
            best = other
        elif other.vertices == best.vertices and stripper is markup.strip_list_letters:
            best = other
            warnings.append(_INITIAL_WARNING)
    if best.error:
        raise best.error
    warnings += best.warnings
    return (names.checked_reading() for names in best.graphs)


class _Trial:
    """One attempt to read a text, with all markup stripped except the kinds in `kept`.

    `removed` lists the kinds that were found and stripped. `vertices` and `edges` count those of
    the first graph. If there is none, `vertices` is infinite.
    """

    def __init__(self, document: Document, kept: list[Stripper]) -> None:
        self.document, self.kept = document, kept
        self.removed: list[Stripper] = []
        self.warnings: list[str] = []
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

    def _read(self) -> Iterator[NameChecks]:
        format, above = self._format(), list[tuple[int, str, list[str]]]()
        if format is EDGES:
            self._set_text(markup.strip_headings_and_lists(self.document, self.warnings))
            printed_tables.reject_truncated(self.document.text)
            self._strip(*_EDGE_MARKUP)
            text, above = titles.split_prose_above_edges(
                markup.strip_brackets(self.document, self.warnings)
            )
            self._set_text(text)
        elif format is ROWS:
            self._strip(markup.strip_emphasis)
            cells = printed_tables.without_borders(self.document)
            if not (cells.head and (cells.format or unknown_text.is_table(self.document, cells))):
                raise unknown_text.unrecognised_error(self.document)
            self.document = cells
        source = Source(self.document, format)
        for reading in format.read(self.document):
            names = NameChecks(reading, source)
            names.reject_punctuation()
            if above:
                self.warnings += check_titles(above, set(names.all), edges.EDGE)
                above = []
            yield names

    def _format(self) -> Format:
        """Strip list markers and line numbers, and then recognise the format."""
        format = recognise(self.document)
        if format is not BY_NAME["tetrad"] and not self.document.head[0].endswith("{"):
            self._strip(*_LINE_MARKUP)
            format = recognise(self.document) if self.removed else format
        if format not in (None, EDGES) or self.document.format in CODINGS:
            return format or ROWS
        start = Document("\n".join(line[:WIDTH] for line in self.document.head))
        if not (format or _shows_edges(start)):
            return ROWS
        return BY_NAME["dagitty"] if not self.document.format and _has_groups(start) else EDGES

    def _strip(self, *kinds: Stripper) -> None:
        for stripper in kinds:
            if stripper not in self.kept and self._set_text(stripper(self.document, self.warnings)):
                self.removed.append(stripper)

    def _set_text(self, text: str) -> bool:
        before, self.document = self.document, self.document.with_text(text)
        return self.document is not before


def _shows_edges(start: Document) -> bool:
    return edges.recognises(Document(markup.strip_headings_and_lists(start, [])))


def _has_groups(start: Document) -> bool:
    """Whether this is dagitty without ``dag { }``: groups or attributes, and no spaced names."""
    # Braces that touch a name, as in X_{1}, are not a group.
    text = re.sub(edges.QUOTED + r"| #.*|(?<=[\w^])\{[^{}]*+\}", "x", start.text)
    if "-" not in text or re.match(r"(?:\w++ *+[=:] *+)?\{[^{}]*,", text):  # a set of edges
        return False
    outside = re.sub(r"\{[^{}]*+\}|\[[^\[\]]*+\]", "", text)
    return bool(re.search(r"[{}]|\w \[[^\W\d]", text)) and not re.search(r"\w[ \t]++\w|,", outside)
