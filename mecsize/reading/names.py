"""The guard on names.

A misread text nearly always shows in its names: something that stood beside a name has joined it,
and one vertex has become two. `twin_notes` looks for that in every format. The other checks are for
names that no syntax has set apart from the text around them.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Container, Hashable, Iterable, Iterator
from itertools import chain, filterfalse, islice

from mecsize.errors import MecSizeError
from mecsize.reading.meanings import Reading

_MISSING = ("NA", "NaN", "nan", "None", "NULL", "null", "N/A", "<NA>")
_LEADS = ("and", "then", "also", "so", "edge", "arc", "add", "added", "orient", "where", "o")

_WORD = re.compile(r"\w(?:[\w.:/-]*+(?<=\w))?")
_WRAPPED = re.compile(r"(\*\*|[*`'])(.+)\1|“(.+)”|‘(.+)’", re.DOTALL)  # noqa: RUF001
_SYNTAX = re.compile(
    r"""^[-=+*~_.…⋮·•|│:,;#"'`\s()\[\]{}<>–—]*+$  # a rule, an ellipsis, an empty list
    | -> | <-(?![0-9.]) | [→←↔] | \s--++\s
    | ^<(?:chr|char|fct|fctr|int|dbl|num|lgl|ord)>$ | </\w++> | <br\s?/?>
    | ^[|“‘] | ^'[^']*+$ | ^[^“]*+”$ | ^`[^`]*+$ | ^[^`]*+`$""",  # noqa: RUF001
    re.VERBOSE,
)
_BRACKETED = re.compile(r"\([^()]*+\)|\[[^\[\]]*+\]|\{[^{}]*+\}")
_LIST = re.compile(r"""[;|]|,(?![0-9])|^(?:c\(|[\[{])|^\(["']""")
_JOINER = re.compile(r"[\s+&/,]++")
_CONJUNCTION = re.compile(r"\s(?:[+&/]|and|or)\s")
_DASHED = re.compile(r"[^\W\d]-[^\W\d]|([^\W\d]++)[0-9]++-\1[0-9]++|\w++—\w++")
_WEIGHT = re.compile(r"\s[(\[]?[-+]?[0-9]*+\.[0-9]++[)\]]?$")
_PROSE = re.compile(r"\s(?:because|since|which|is|are|was|causes|affects|then|so|if|but|means)\s")
_REMARK = re.compile(r"(?:[\s:=]++[-+]?[0-9.]++|\s++\(.*\)|:\s.*)$")
_INDEXED = re.compile(r"\[[^\[\]\0]*+\](?=\0)")

# On all the names at once, each between two NULs.
_AROUND = re.compile(
    r"""\0(?:[\s(\[{<"'`*_$~•·]|[-+]\s)++ (?:([^\0']*+)'(?=[^\w\0]*+\0))?""", re.VERBOSE
)
_AFTER = re.compile(
    r"""[\s.,;:!?"`*_$~)\]}>](?<![\s.,;:!?"`*_$~)\]}>]{2})[\s.,;:!?"`*_$~)\]}>]*+\0"""
)
_SPACING = re.compile(r"[\s_.-](?:(?<=[^\W\d_].)(?=[^\W\d_])|(?<=\s)(?:(?<![0-9].)|(?![0-9])))")
_NUMBER = re.compile(
    r"\0(0[0-9]{1,14}|[0-9]{1,15}(?:\.[0-9]++(?:e[-+]?[0-9]{1,2})?|e[-+]?[0-9]{1,2}))(?=\0)"
)
_TYPOGRAPHY = str.maketrans("‘’“”–—−‐", "''\"\"----")  # noqa: RUF001


def shown(text: str) -> str:
    """Some of the user's text, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def guarded(reading: Reading) -> Reading:
    """`reading`, with any note on twin names."""
    if isinstance(reading.outcome, MecSizeError):
        return reading
    notes = [note for note in twin_notes(reading.outcome.nodes) if note not in reading.notes]
    return reading._replace(notes=(*reading.notes, *notes))


def twin_notes(nodes: Iterable[Hashable]) -> list[str]:
    """A note on two names that differ only in case, width, spacing or the punctuation around."""
    names = [node for node in nodes if type(node) is str]
    text = "\0".join(["", *names, ""])
    if text.count("\0") > len(names) + 1:
        names = [name for name in names if "\0" not in name]
        text = "\0".join(["", *names, ""])
    plain = _plain(text)
    keys = [] if plain == text else plain.split("\0")[1:-1]
    if len(set(keys)) < len(keys):
        first: dict[str, str] = {}
        for name, key in zip(names, keys, strict=True):
            if key and first.setdefault(key, name) != name:
                return [_two(name, first[key])]
    if "[" in text:  # a[2] beside a
        known = set(names)
        for name, base in zip(names, _INDEXED.sub("", text).split("\0")[1:-1], strict=True):
            if base not in ("", name) and base in known:
                return [_two(name, base)]
    return []


def _plain(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
        text = text.translate({ord(c): None for c in set(text) if unicodedata.category(c) == "Cf"})
    text = text.casefold()
    letters = text.replace("\0", "")
    if not (letters.encode().isalnum() if letters.isascii() else letters.isalnum()):
        text = _SPACING.sub("", _AFTER.sub("\0", _AROUND.sub("\0\\1", text)))
    elif "\x000" not in text.replace("\x000\0", "") and "e" not in text:
        return text
    return _NUMBER.sub(lambda number: "\0" + str(float(number[1])).removesuffix(".0"), text)


def _two(name: str, other: str) -> str:
    spell = (
        ascii
        if unicodedata.normalize("NFC", name) == unicodedata.normalize("NFC", other)
        else shown
    )
    return f"{spell(name)} and {spell(other)} are read as two vertices"


def unusual(nodes: Iterable[Hashable]) -> list[str]:
    """The names that are more than a word. Only these need the checks below."""
    names = [node for node in nodes if type(node) is str and not node.isalnum()]
    return list(filterfalse(_WORD.fullmatch, names))


def unwrapped(name: str) -> str:
    """`name` without the quotes or emphasis around it."""
    for _ in range(3):
        wrapped = _WRAPPED.fullmatch(name)
        if not wrapped or wrapped[0][0] in (inside := wrapped[wrapped.lastindex or 0]):
            break
        name = inside
    return name


def is_syntax(name: str) -> bool:
    """Whether `name` is plainly no name, such as ``...`` or the ``(0`` of ``(0, 1)``."""
    unbalanced = sum(map(name.count, "([{")) != sum(map(name.count, ")]}"))
    return unbalanced or bool(_SYNTAX.search(name))


def missing_notes(nodes: Container[Hashable]) -> list[str]:
    found = [name for name in _MISSING if name in nodes][:1]
    return [f"{name} is read as the name of a vertex, not as a missing value" for name in found]


def doubt_notes(names: Iterable[str], nodes: Container[Hashable]) -> list[str]:
    """A note on the first name that may be no single vertex, among these `unusual` ones."""
    for name in names:
        parts = _JOINER.split(name)
        several = (len(parts) > 1 and all(part in nodes for part in parts)) or (
            _CONJUNCTION.search(name) and any(part in nodes for part in _CONJUNCTION.split(name))
        )
        if several or _LIST.search(name[0] + _BRACKETED.sub("()", name[1:])):
            return [f"{shown(name)} is read as one name, not as a list of several"]
        if _WEIGHT.search(name):
            return [f"{shown(name)} is read as one name, with no weight"]
        if name.endswith(":"):
            return [f"{shown(name)} is read as the name of a vertex"]
    return []


def remark_notes(
    firsts: Collection[str], lasts: Collection[str], nodes: Container[Hashable]
) -> list[str]:
    """A note on a name that may have taken in a label before it, or a remark after it.

    `firsts` are met only at the start of a line, and `lasts` only at the end of one.
    """
    return list(
        islice(
            chain(
                _labelled(firsts, nodes), _remarked(lasts, nodes), _worded([*firsts, *lasts], nodes)
            ),
            1,
        )
    )


def _worded(names: Iterable[str], nodes: Container[Hashable]) -> Iterator[str]:
    for name in names:
        if _CONJUNCTION.search(name):
            yield f"{shown(name)} is read as one name, not as a list of several"
        elif _PROSE.search(name):
            yield f"{shown(name)} is read as the name of a vertex"
        elif _DASHED.fullmatch(name) or (
            "-" in name and all(end in nodes for end in name.split("-"))
        ):
            yield f"{shown(name)} is read as one name, not as an edge"


def _labelled(names: Iterable[str], nodes: Container[Hashable]) -> Iterator[str]:
    for name in names:
        word, _, rest = name.partition(" ")
        if re.search(r"[:=]\s|\t", name):
            yield f"{shown(name)} is read as one name, with no label"
        elif rest.strip() in nodes and not (word.isalpha() and word.lower() not in _LEADS):
            yield _two(name, rest.strip())


def _remarked(names: Iterable[str], nodes: Container[Hashable]) -> Iterator[str]:
    stems: dict[str, str] = {}
    for name in names:
        stem = _REMARK.sub("", name[:200])
        for other in (stem, name.split()[0]):
            if other != name and other in nodes:
                yield _two(name, other)
        if stems.setdefault(stem, name) != name:
            yield _two(name, stems[stem])
