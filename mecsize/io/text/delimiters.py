"""Which sign separates the cells of a text.

Quotes are resolved first, so that a cell of several lines is part of one record. The first records
then vote. A tab, semicolon, comma or bar that splits them alike outranks spaces.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from mecsize.io.edges.table import SAMPLE
from mecsize.io.missing_values import SHEET_ERRORS
from mecsize.io.text.syntax import COMMENTS

SPACES = " "
"""As a delimiter, any run of white space."""

WIDEST = 100_000  # characters of a line, beyond which its cells are counted before it is split
NETWORKX_DATA = re.compile(r"[\s,;]\{(?:'|\}$)")

_SIGNS = "\t;,|"  # the earlier wins a tie, since a comma may also be a decimal mark
_QUOTED_CELL = r'(?<![^\s,;|])"(?:(?:[^"]++|"")*+|(?:[^"\\]++|\\"|""|\\)*+)"(?![^\s,;|])'
_RECORD = re.compile(rf'[^\S\n]*+(?:(?:#|%|//).*+|(?:[^"\n]++|{_QUOTED_CELL}|")++)')
_DECIMAL_COMMA = re.compile(r" *+[-+−]?[0-9.]++,[0-9]++(?:[eE][-+]?[0-9]++)? *+")


def likely_delimiters(text: str, commented: bool) -> list[str]:
    """The signs that may delimit the text, with the one that splits it most evenly first.

    In a `commented` text, a row may end in a comment or in networkx's dictionary of data.
    """
    records = _first_records(text, commented)
    if 2 * sum(line.strip()[:1] == line.strip()[-1:] == "|" for line in records) > len(records):
        return ["|"]
    evenness = {sign: _evenness(records, sign) for sign in (*_SIGNS, SPACES)}
    signs = [s for s in _SIGNS if _is_usual(records, s) or evenness[s] >= max(evenness[SPACES], 2)]
    others = [*signs, SPACES] if evenness[SPACES] > evenness[","] else signs
    if "," in signs and any(_has_decimal_commas(records, sign) for sign in others if sign != ","):
        signs.remove(",")
    # Tabs may only align the columns, one here and two there.
    if "\t" in signs and evenness["\t"] < evenness[SPACES] == len(records):
        signs.remove("\t")
    return [*sorted(signs, key=evenness.__getitem__, reverse=True), SPACES]


def _first_records(text: str, commented: bool) -> list[str]:
    """The first records that are not comments, with each quoted cell replaced by one letter."""
    records = [*islice((r for r in _records(text) if not is_comment_line(r)), SAMPLE)]
    records = [without_quotes(record) for record in records or islice(_records(text), SAMPLE)]
    return [_without_remarks(record) for record in records] if commented else records


def without_quotes(record: str) -> str:
    """The start of the record, with each quoted cell replaced by one letter."""
    return (re.sub(_QUOTED_CELL, "x", record) if '"' in record else record)[:WIDEST]


def is_comment_line(line: str) -> bool:
    start = line.lstrip()
    return start.startswith(COMMENTS) and not start.startswith(SHEET_ERRORS)


def pieces(line: str, sign: str) -> list[str]:
    return line.split() if sign == SPACES else line.split(sign)


def _records(text: str) -> Iterator[str]:
    return (found[0] for found in _RECORD.finditer(text) if not found[0].isspace())


def _without_remarks(record: str) -> str:
    data = record.endswith("}") and NETWORKX_DATA.search(record)
    return (record[: data.start()] if data else record).partition(" # ")[0]


def _evenness(records: list[str], sign: str) -> int:
    """The most records that `sign` splits alike, with a header that is a cell short, as R's is."""
    widths = [len(pieces(r, sign)) if sign == SPACES or sign in r.strip() else 1 for r in records]
    [(width, count)] = Counter(w for w in widths if w > 1).most_common(1) or [(0, 0)]
    return count + (width > 2 and widths[: widths.index(width)][-1:] == [width - 1])


def _is_usual(records: list[str], sign: str) -> bool:
    """Whether most records hold `sign`. In a tie the last decides, since it is not a title."""
    found = [sign in record.strip() for record in records]
    if 2 * sum(found) != len(found) or not found:
        return 2 * sum(found) > len(found)
    return found[-1] or len(records[-1].split()) == 1


def _has_decimal_commas(records: list[str], sign: str) -> bool:
    """Whether, in the records that `sign` splits, there are commas and all stand inside numbers."""
    rows = [cells for record in records if len(cells := pieces(record, sign)) > 1]
    with_commas = [cell for cells in rows for cell in cells if "," in cell]
    return bool(with_commas) and all(map(_DECIMAL_COMMA.fullmatch, with_commas))
