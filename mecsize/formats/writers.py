"""One DAG as text, in formats that `mecsize.formats.files` reads back.

Each text ends in a line feed, and the texts of many DAGs, joined end to end, read back as that many
graphs. A vertex is written as its `str`. A name that a format cannot hold is refused.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Pair

Arcs = Iterable[Pair]
Writer = Callable[[Sequence[Hashable], Arcs], str]

_WORD = r"\w[\w.]*"
_CONTROL = r"\x00-\x1f\x7f-\xa0\u2028\u2029\ufeff"
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}

# What each format has no way to write, or would read as something else.
_FORBIDDEN = {
    "edges": r"(?!)",
    "tetrad": rf"[\s;,{_CONTROL}]|^(?:$|[#%]|//|```|[-<o]-[->o]$|\.\.\.$|\(.+\)$|\[.+\]$)",
    "dot": r'[\x00\x1b\r\xa0\ufeff]|(?<!\\)(?:\\\\)*+\\(?:["\n]|\Z)',
    "dagitty": rf"[{_CONTROL}]|\\\Z|^graph\Z",
    "modelstring": rf"[\[\]|:{_CONTROL}]|^\s|\s\Z|^\Z",
}


def _names(format: str, nodes: Sequence[Hashable]) -> dict[Hashable, str]:
    return dict(zip(nodes, _spelled(format, tuple(map(str, nodes))), strict=True))


@lru_cache(maxsize=1)  # every DAG of a class has the same vertices
def _spelled(format: str, names: tuple[str, ...]) -> list[str]:
    forbidden, seen = re.compile(rf"[\ud800-\udfff]|{_FORBIDDEN[format]}"), set()
    for name in names:
        if name in seen:
            raise MecSizeError(f"two vertices would both be written {name!r}", vertices=[name])
        if forbidden.search(name):
            advice = "rename it" + ("" if format == "edges" else ", or write the format edges")
            message = f"the format {format} cannot hold the name {name!r}: {advice}"
            raise MecSizeError(message, vertices=[name])
        seen.add(name)
    return [_spell(format, name) for name in names]


def _spell(format: str, name: str) -> str:
    if format == "edges" and (not re.fullmatch(_WORD, name) or name.endswith(".")):
        escaped = re.sub(
            rf'["\\{_CONTROL}]', lambda c: _ESCAPES.get(c[0], f"\\u{ord(c[0]):04x}"), name
        )
        return f'"{escaped}"'
    if format == "dot" or (format == "dagitty" and not re.fullmatch(_WORD, name, re.ASCII)):
        return '"' + name.replace('"', '\\"') + '"'
    return name


def write_edges(nodes: Sequence[Hashable], arcs: Arcs) -> str:
    name = _names("edges", nodes)
    arrows = "".join([f"{name[u]} -> {name[v]}\n" for u, v in arcs])
    return f"nodes: {', '.join(name.values())}\n{arrows}\n"


def write_tetrad(nodes: Sequence[Hashable], arcs: Arcs) -> str:
    name = _names("tetrad", nodes)
    arrows = "".join([f"{i}. {name[u]} --> {name[v]}\n" for i, (u, v) in enumerate(arcs, 1)])
    return f"Graph Nodes:\n{';'.join(name.values())}\n\nGraph Edges:\n{arrows}\n"


def write_dot(nodes: Sequence[Hashable], arcs: Arcs) -> str:
    return _in_braces("digraph", _names("dot", nodes), arcs)


def write_dagitty(nodes: Sequence[Hashable], arcs: Arcs) -> str:
    return _in_braces("dag", _names("dagitty", nodes), arcs)


def _in_braces(keyword: str, name: dict[Hashable, str], arcs: Arcs) -> str:
    statements = [*name.values(), *[f"{name[u]} -> {name[v]}" for u, v in arcs]]
    return "\n  ".join([f"{keyword} {{", *statements]) + "\n}\n"


def write_modelstring(nodes: Sequence[Hashable], arcs: Arcs) -> str:
    name = _names("modelstring", nodes)
    if len(name) < 2 and not re.fullmatch(_WORD, "".join(name.values())):
        # Nothing, or [1, 2], would not show its format.
        raise MecSizeError("the format modelstring cannot hold this graph: write the format edges")
    parents: dict[Hashable, list[str]] = {node: [] for node in nodes}
    for u, v in arcs:
        parents[v].append(name[u])
    families = (
        f"{name[v]}|{':'.join(found)}" if found else name[v] for v, found in parents.items()
    )
    return f"[{']['.join(families)}]\n"


WRITERS: dict[str, Writer] = {
    "edges": write_edges,
    "tetrad": write_tetrad,
    "dot": write_dot,
    "dagitty": write_dagitty,
    "modelstring": write_modelstring,
}
