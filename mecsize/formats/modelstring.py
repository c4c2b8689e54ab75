"""bnlearn's model strings, ``[A][B][C|A:B]``: each vertex in brackets, with its parents.

Each line is a DAG. Where a line alone names a parent that it does not hold, as when R wraps a long
string, the lines are one DAG together.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator

from mecsize.errors import MecSizeError, ReadError
from mecsize.formats.syntax import Document, expected, last_line, statements
from mecsize.formats.writers import CONTROL, WORD, Arcs, Nodes, Spelling
from mecsize.reading.draft import ARROW, Draft
from mecsize.reading.meanings import Reading, attempt

_PRINTED = re.compile(r"""(?:\[[0-9]++\]\s++(?="))?(["']?)(.*)\1""")  # as R prints a string
_MODEL_STRING = re.compile(
    r"""(?:\[[0-9]++\]\s++)?["']?(?:\[[\w.]++\]|\[[^\[\]|]++\|[^\[\]]++\]|\[[^\[\]]++\](?=\s*\[))"""
    r"""(?:\s*+\[[^\[\]]*+\]?)*+["']?"""
)
_FAMILY = re.compile(r"\s*+\[([^\[\]|:]++)(?:\|([^\[\]|]++))?\]")


def is_model_string(line: str) -> bool:
    return "[" in line and bool(_MODEL_STRING.fullmatch(line))


def recognises(document: Document) -> bool:
    return is_model_string(document.head[0])


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    if next(statements(text), None) is None:
        raise expected("a model string such as [A][B|A]", None, last_line(text))
    whole = attempt(lambda: _network(statements(text)))
    if isinstance(whole, Draft) and _is_wrapped(text):
        yield whole.reading(next(statements(text))[0])
        return
    for number, line in statements(text):
        try:
            yield _network([(number, line)]).reading(number)
        except ReadError as error:
            yield Reading(error, number)


def _is_wrapped(text: str) -> bool:
    try:
        for row in statements(text):
            _network([row])
    except ReadError:
        return True
    return False


def _network(rows: Iterable[tuple[int, str]]) -> Draft:
    draft, families = Draft(), []
    for number, line in rows:
        printed = _PRINTED.fullmatch(line)
        line, position = printed[2] if printed else line, 0
        while position < len(line) or not position:
            family = _FAMILY.match(line, position)
            if not family:
                raise expected("[child] or [child|parent:parent]", line[position:], number)
            if (child := family[1].strip()) in draft.nodes:
                raise expected("each vertex to have one pair of brackets", family[0], number)
            draft.add(child)
            families.append((child, family[2], number))
            position = family.end()
    for child, parents, number in families:
        for parent in map(str.strip, parents.split(":") if parents else ()):
            if parent not in draft.nodes:
                what = f"the parent {parent} to have brackets of its own"
                raise expected(what, f"[{child}|{parents}]", number, "is the string cut short?")
            draft.join(parent, ARROW, child)
    return draft


_SPELLING = Spelling("modelstring", rf"[\[\]|:{CONTROL}]|^\s|\s\Z|^\Z")


def write(nodes: Nodes, arcs: Arcs) -> str:
    name = _SPELLING.of(nodes)
    if len(name) < 2 and not re.fullmatch(WORD, "".join(name.values())):
        # Nothing, or [1, 2], would not show its format.
        raise MecSizeError("the format modelstring cannot hold this graph: write the format edges")
    parents: dict[Hashable, list[str]] = {node: [] for node in nodes}
    for u, v in arcs:
        parents[v].append(name[u])
    families = (
        f"{name[v]}|{':'.join(found)}" if found else name[v] for v, found in parents.items()
    )
    return f"[{']['.join(families)}]\n"
