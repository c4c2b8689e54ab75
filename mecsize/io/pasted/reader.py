"""Reading the graphs in a text, by four rules.

1. A well-formed file is read as written.
2. In any other text, bullets, quotes and prompts are stripped, unless that would split one vertex
   into two (`typed_text`).
3. Tables and unquoted edge lists get a warning if their names suggest a misreading (`name_checks`).
   Other formats get one only for names that differ in case or surrounding space.
4. Double quotes, and naming the format csv, always make names literal.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from mecsize.errors import ReadError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.io.advice import literal_csv_advice
from mecsize.io.ambiguity import Reading
from mecsize.io.formats.registry import CSV, LABELLED, recognise
from mecsize.io.pasted.name_checks import NameChecks, Source
from mecsize.io.text.decoding import visible
from mecsize.io.text.syntax import Document, empty_file_error

_COMMENTED_ROW = r'\n(?:#++|%++|//) *+([^,;\t\n]*+)([^"\n]*? |)'


def read_text(document: Document, warnings: list[str]) -> Iterator[Reading]:
    """Yield each graph of the text. The first carries `warnings`, and any about stripped text."""
    readings = CSV.read(document) if document.format == "csv" else _as_written(document, warnings)
    if readings is None:
        from mecsize.io.pasted import console_output, titles, typed_text

        text = titles.without_title(
            console_output.strip_decorations(document.text, warnings), warnings
        )
        inner = document.with_text(text)
        if not inner.head:
            raise empty_file_error(text)
        readings = None if inner is document else _as_written(inner, warnings)
        readings = readings or typed_text.read(inner, warnings)
    for first in readings:
        yield first._replace(warnings=(*dict.fromkeys(warnings), *first.warnings))
        yield from readings


def _as_written(document: Document, warnings: list[str]) -> Iterator[Reading] | None:
    """The graphs, if the text parses in a format that delimits its names."""
    named = document.format
    with suppress(ReadError):
        if named in (None, *CODINGS) and LABELLED.module.recognises(document):
            return _if_readable(LABELLED.read(document))
        if named in (None, "edges") and CSV.module.recognises(document):
            return _literal_table(document, warnings)
    with suppress(ReadError):
        if document.head and (format := recognise(document)) and format.delimits_names:
            return _if_readable(_checked(format.read(document), Source(document, format)))
    return None


def _checked(readings: Iterator[Reading], source: Source) -> Iterator[Reading]:
    for reading in readings:
        yield reading._replace(
            warnings=(*reading.warnings, *NameChecks(reading, source).near_duplicates())
        )


def _if_readable(readings: Iterator[Reading]) -> Iterator[Reading] | None:
    first = next(readings, None)
    return None if not first or isinstance(first.outcome, ReadError) else chain([first], readings)


def _literal_table(document: Document, warnings: list[str]) -> Iterator[Reading] | None:
    """Read a CSV table literally. None if it shows signs of editing by hand, such as comments."""
    [reading] = CSV.read(document)
    source, text = Source(document, CSV), document.text
    names = NameChecks(reading, source)
    if not source.is_quoted:
        spaced = " " in text or not text.isascii() or "\x1b" in text
        seen = [*filter(None, (visible(name).strip() for name in names.all))] if spaced else []
        if len(set(seen)) < len(seen):
            merged = "names that differ only in invisible characters or spaces are read as one"
            warnings.append(f"{merged}. {literal_csv_advice()}")
            return None
        signed = any(sign in text for sign in "#%/")
        if signed and (row := re.search(_COMMENTED_ROW, text)):
            # It is a comment if a known vertex follows the sign, or a space follows its comma, as
            # in prose.
            comment = row[1] in names.all or len(row[2]) == 2
            line = text.count("\n", 0, row.end()) + 1
            what = "a comment" if comment else "an edge, not as a comment"
            warnings.append(f"line {line} is read as {what}. {literal_csv_advice()}")
            if comment:
                return None
    return iter([names.checked_reading()])
