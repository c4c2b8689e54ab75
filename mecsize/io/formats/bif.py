"""The structure of a network in BIF, the interchange format for Bayesian networks.

Each ``variable NAME { ... }`` is a vertex, and each ``probability ( CHILD | PARENT, ... ) { ... }``
gives a vertex's parents. The bar and the commas are optional. Text between blocks is ignored.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import DIRECTED, GraphBuilder
from mecsize.io.text.syntax import Document, expected, last_line
from mecsize.limits import MAX_NESTING, check_limit

_FLAGS = re.DOTALL | re.IGNORECASE | re.VERBOSE
_COMMENT = r"//[^\n]*+ | /\*.*?(?:\*/|\Z)"
_QUOTED = r'"[^"\n]*+"'
_GAP = rf"(?: \s++ | {_COMMENT} )*+"
_OPENING = re.compile(r"(?im)^[ \t]*+(?:network|variable)\b[^{}\n<>]{0,1000}+\s{0,100}+\{")
_BLOCK = re.compile(
    rf"""{_COMMENT} | ^[ \t]*+\#[^\n]*+
    | \b(?P<kind>network|variable)\b {_GAP}
        (?P<name> {_QUOTED} | (?:[^{{}}"\n/]|/(?![/*])){{0,1000}}+ ) {_GAP} \{{
    | \bprobability {_GAP} \(
        (?P<family> (?: {_QUOTED} | {_COMMENT} | [^(){{}}"] )*+ ) \) {_GAP} \{{""",
    _FLAGS | re.MULTILINE,
)
# States and properties are free text, in which braces, quotes and slashes mean nothing.
_INSIDE = re.compile(
    rf"""{_COMMENT} | {_QUOTED}
    | \bdiscrete \s*+ \[ [\s0-9]*+ \] \s*+ \{{ (?: {_QUOTED} | [^{{}}] )*+ \}}
    | \( [^(){{}}\n]*+ \)
    | \bproperty\s (?: {_QUOTED} | [^;] )*+
    | (?P<brace> [{{}}] )""",
    _FLAGS,
)
_MEMBER = re.compile(rf"""{_COMMENT} | ({_QUOTED} | (?:[^|,"/]|/(?![/*]))++ )""", _FLAGS)


def recognises(document: Document) -> bool:
    return bool(_OPENING.search(document.text))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    variables: dict[str, int] = {}  # each with its line
    families: list[tuple[str, int]] = []
    position, line = 0, 1
    while block := _BLOCK.search(text, position):
        line += text.count("\n", position, block.start())
        position = block.end()
        if block["family"] is not None:
            families.append((block["family"], line))
        elif block["kind"] and block["kind"].lower() == "variable":
            name = block["name"].strip().strip('"')
            if name in variables:
                raise expected("each variable to be declared once", name, line)
            variables[name] = line
        if block.lastgroup:
            position = _end_of_body(text, position)
        line += text.count("\n", block.start(), position)
    if not variables:
        raise expected("a block 'variable NAME { ... }'", None, last_line(text))
    yield _network(variables, families, last_line(text)).reading()


def _end_of_body(text: str, start: int) -> int:
    depth = 1
    for token in _INSIDE.finditer(text, start):
        if token["brace"]:
            depth += 1 if token["brace"] == "{" else -1
            check_limit("levels of nesting", depth, MAX_NESTING)
            if depth == 0:
                return token.end()
    opened = text.count("\n", 0, start) + 1
    raise expected(f"'}}' to close the block of line {opened}", None, last_line(text))


def _network(variables: dict[str, int], families: list[tuple[str, int]], end: int) -> GraphBuilder:
    builder = GraphBuilder(variables)
    # pgmpy matches names ignoring case.
    spellings = {name.lower(): name for name in variables} | {name: name for name in variables}
    pending = dict(variables)
    for family, line in families:
        names = list(_members(family, spellings, line))
        if not names or pending.pop(names[0], None) is None:
            raise expected("one probability block for each variable", family.strip(), line)
        builder.join_all(names[1:], DIRECTED, names[:1], line)
    for name, line in pending.items():
        raise expected(f"a probability block for the variable {name} of line {line}", None, end)
    return builder


def _members(family: str, spellings: dict[str, str], line: int) -> Iterator[str]:
    for member in _MEMBER.finditer(family):
        text = (member[1] or "").strip()
        whole = text.startswith('"') or text in spellings or text.lower() in spellings
        for word in [text.strip('"')] if whole and text else text.split():
            name = spellings.get(word, spellings.get(word.lower()))
            if name is None:
                raise expected("a declared variable", word, line)
            yield name
