"""Tetrad's knowledge file: an optional ``/knowledge`` line, then sections in any order.

    addtemporal                    lines of a tier's number, perhaps with * and -, and its names
    tierstructure NAME             the same, for another ordering
    forbiddirect, requiredirect    lines of a tail and a head
    forbiddengroup, requiredgroup  a line of tails, then a line of heads

Names are separated by white space, or after ``/knowledge comma`` by commas, and may be in double
quotes. A * in a name stands for any text.
"""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Iterator
from contextlib import closing

from mecsize.causal.knowledge.statements import Knowledge, Statement, Tier, Wildcard, place
from mecsize.errors import MecSizeError, ReadError
from mecsize.io.files.paths import with_location
from mecsize.io.text import decoding
from mecsize.io.text.syntax import empty_file_error, expected, lines, statements

_SECTIONS = {
    "addtemporal": "tier",
    "tierstructure": "tier",
    "forbiddirect": "forbidden",
    "requiredirect": "required",
    "forbiddengroup": "forbidden group",
    "requiredgroup": "required group",
}
_TIER = re.compile(r"([0-9]{1,9})([*-]{0,2})(?:[\s,]+|$)")
_MARKED_WORD = re.compile(r"\s*+([#%][^\s,]+)")
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^"\s]|\s++(?!//|#\s))*+(?=\s)')
_SPACED_NAME = re.compile(r'\s*+(?:"([^"]*)"|([^\s"]+))(?:\s+|$)')
_COMMA_NAME = re.compile(r'[\s,]*+(?:"([^"]*)"\s*|([^,"]+))(?:,[\s,]*|$)')

_Line = tuple[int, str]


def read(path: str | os.PathLike[str]) -> Knowledge:
    """The statements in a file. The message of an error begins with the file and the line."""
    try:
        with closing(decoding.chunks(path)) as chunks:
            text, warnings = decoding.decode(chunks)
        text, file = decoding.visible(text), os.fspath(path)
        found = [statement._replace(file=file) for statement in _statements(text, file)]
    except MecSizeError as error:
        raise with_location(error, path) from None
    words = ((number, _MARKED_WORD.match(line)) for number, line in lines(text))
    comments = [(word[1], place(file, number)) for number, word in words if word]
    return Knowledge(found, [f"{file}: {warning}" for warning in warnings], comments)


def _statements(text: str, file: str) -> Iterator[Statement]:
    for heading, commas, body in _sections(text):
        kind = _SECTIONS[heading.split()[0]]
        if kind == "tier":
            yield from (_tier(line, commas, (file, heading)) for line in body)
        elif kind.endswith("group"):
            yield from _groups(kind, body, commas)
        else:
            yield from _directed_edges(kind, body, commas)


def _sections(text: str) -> list[tuple[str, bool, list[_Line]]]:
    """Each heading, whether commas separate the names under it, and its lines."""
    sections: list[tuple[str, bool, list[_Line]]] = []
    commas = begun = False
    for number, line in statements(text):
        if ("//" in line or "#" in line) and (before := _BEFORE_COMMENT.match(line)):
            line = before[0]
        word, *rest = line.lower().rstrip(",").split(maxsplit=1) or [""]
        if not word:
            continue  # a spreadsheet's empty row
        if word == "/knowledge" and rest in ([], ["comma"]):
            commas = bool(rest)
        elif word == "tierstructure":
            sections.append((f"{word} {rest[0] if rest else number}", commas, []))
        elif word in _SECTIONS and not rest:
            sections.append((word, commas, []))
        elif word in _SECTIONS:
            raise expected(f"{word} on a line of its own", line, number)
        elif sections:
            sections[-1][2].append((number, line))
        else:
            what = f"a section of a Tetrad knowledge file ({', '.join(_SECTIONS)})"
            raise expected(what, line, number)
        begun = True
    if not begun:
        raise empty_file_error(text)
    return sections


def _tier(line: _Line, commas: bool, ordering: Hashable) -> Statement:
    number, text = line
    start = _TIER.match(text)
    if start is None:
        raise expected("a tier's number and its names, or another section", text, number)
    tier = Tier(ordering, int(start[1]), "*" in start[2], "-" in start[2])
    return Statement(
        "tier",
        _names((number, text[start.end() :]), commas or "," in start[0]),
        [],
        tier,
        None,
        [number],
    )


def _groups(kind: str, body: list[_Line], commas: bool) -> Iterator[Statement]:
    if len(body) % 2:
        raise ReadError("this group has a line of tails, but no line of heads", line=body[-1][0])
    for tails, heads in zip(body[::2], body[1::2], strict=True):
        yield Statement(kind, _names(tails, commas), _names(heads, commas), lines=[tails[0]])


def _directed_edges(kind: str, body: list[_Line], commas: bool) -> Iterator[Statement]:
    tails, heads, numbers = [], [], []
    for number, text in body:
        ends = _names((number, text), commas or len(text.split()) == 1)
        if len(ends) != 2:
            advice = "put a name that has spaces in double quotes" if len(ends) > 2 else ""
            raise expected("two names, or another section", text, number, advice)
        if any(isinstance(end, Wildcard) for end in ends):
            yield Statement(f"{kind} group", ends[:1], ends[1:], lines=[number])
        else:
            tails.append(ends[0])
            heads.append(ends[1])
            numbers.append(number)
    yield Statement(kind, tails, heads, lines=numbers)


def _names(line: _Line, commas: bool) -> list[Hashable]:
    number, text = line
    if commas or '"' in text:
        names, end = [], 0
        while end < len(text):
            match = (_COMMA_NAME if commas else _SPACED_NAME).match(text, end)
            if match is None:
                raise expected("a name, bare or in double quotes", text[end:], number)
            names.append(match[2].strip() if match[1] is None else match[1])
            end = match.end()
    else:
        names = text.split()
    return [_wildcard(name) if "*" in name else name for name in names]


def _wildcard(name: str) -> Wildcard:
    first, *middle, last = map(re.escape, name.split("*"))
    # Each piece matches as early as it can and never backtracks, so that many stars cannot make a
    # match slow.
    pieces = "".join(f"(?>.*?{piece})" for piece in middle)
    return Wildcard(name, re.compile(rf"{first}{pieces}.*{last}\Z", re.DOTALL))
