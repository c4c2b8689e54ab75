"""From a text to its graphs, by four rules.

1. A well-formed file is read as written.
2. From any other text, a wrapping comes off only if that adds no vertex (`unwrapping`).
3. There is one doubt about names, for tables and unquoted typed text alone (`doubts`).
4. Double quotes, and ``--format csv``, always make names literal.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from mecsize.errors import ReadError
from mecsize.io.advice import literal_csv_advice
from mecsize.io.ambiguity import Reading
from mecsize.io.formats.registry import CODINGS, CSV, LABELLED, recognise
from mecsize.io.pasted.name_checks import Names, Source
from mecsize.io.text.decoding import visible
from mecsize.io.text.syntax import Document, nothing_in

_COMMENTED_ROW = r'\n(?:#++|%++|//) *+([^,;\t\n]*+)([^"\n]*? |)'


def read_text(document: Document, notes: list[str]) -> Iterator[Reading]:
    """Each graph of the text. The first has these `notes`, and those on what was taken off."""
    readings = CSV.read(document) if document.format == "csv" else _as_written(document, notes)
    if readings is None:
        from mecsize.io.pasted import console_output, titles, typed_text

        text = titles.without_title(console_output.inside(document.text, notes), notes)
        inner = document.with_text(text)
        if not inner.head:
            raise nothing_in(text)
        readings = None if inner is document else _as_written(inner, notes)
        readings = readings or typed_text.read(inner, notes)
    for first in readings:
        yield first._replace(notes=(*dict.fromkeys(notes), *first.notes))
        yield from readings


def _as_written(document: Document, notes: list[str]) -> Iterator[Reading] | None:
    """The graphs, if the text parses in a format that delimits its names."""
    named = document.format
    with suppress(ReadError):
        if named in (None, *CODINGS) and LABELLED.module.recognises(document):
            return _if_readable(LABELLED.read(document))
        if named in (None, "edges") and CSV.module.recognises(document):
            return _regular_table(document, notes)
    with suppress(ReadError):
        if document.head and (format := recognise(document)) and format.delimits:
            return _if_readable(_checked(format.read(document), Source(document, format)))
    return None


def _checked(readings: Iterator[Reading], source: Source) -> Iterator[Reading]:
    for reading in readings:
        yield reading._replace(notes=(*reading.notes, *Names(reading, source).near_duplicates()))


def _if_readable(readings: Iterator[Reading]) -> Iterator[Reading] | None:
    first = next(readings, None)
    return None if not first or isinstance(first.outcome, ReadError) else chain([first], readings)


def _regular_table(document: Document, notes: list[str]) -> Iterator[Reading] | None:
    """A table under telling headings, unless it shows the marks of having been edited by hand."""
    [reading] = CSV.read(document)
    source, text = Source(document, CSV), document.text
    names = Names(reading, source)
    if not source.is_quoted:
        spaced = " " in text or not text.isascii() or "\x1b" in text
        seen = [*filter(None, (visible(name).strip() for name in names.all))] if spaced else []
        if len(set(seen)) < len(seen):
            merged = "names that differ only in invisible characters or spaces are read as one"
            notes.append(f"{merged}. {literal_csv_advice()}")
            return None
        signed = any(sign in text for sign in "#%/")
        if signed and (row := re.search(_COMMENTED_ROW, text)):
            # Without its sign it is a known vertex, or it has a space after its comma as prose has.
            comment = row[1] in names.all or len(row[2]) == 2
            line = text.count("\n", 0, row.end()) + 1
            what = "a comment" if comment else "an edge, not as a comment"
            notes.append(f"line {line} is read as {what}. {literal_csv_advice()}")
            if comment:
                return None
    return iter([names.doubted()])
