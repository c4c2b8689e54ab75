"""networkx's node-link JSON: ``nodes`` with an ``id``, and ``edges`` or ``links`` between them."""

from __future__ import annotations

import json
import re
import reprlib
from collections.abc import Hashable, Iterator
from typing import Any

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.attributes import AttributedGraphBuilder, default_edge_warnings
from mecsize.io.edges.marks import parse_bool
from mecsize.io.formats.unsupported import reject_text
from mecsize.io.text.syntax import COMMENTS, Document, expected, last_line
from mecsize.limits import MAX_NESTING, check_limit

_GAP = re.compile(rf"(?:\s++|(?:{'|'.join(COMMENTS)})[^\n]*+)*+")
_LISTS = (("nodes",), ("edges", "links"))
_ADVICE = "write it with networkx.node_link_data, or as one 'a -> b' a line"


def recognises(document: Document) -> bool:
    return document.head[0][0] == "{" and all(
        re.search(rf'"(?:{"|".join(keys)})"\s*+:\s*+\[', document.text) for keys in _LISTS
    )


def read(document: Document) -> Iterator[Reading]:
    for data, line in _values(document.text):
        if not _has_lists(data):
            reject_text(document)  # it may know whose JSON this is
            raise ReadError(
                f"this JSON has no 'nodes' and 'edges' at its top: {_ADVICE}", line=line
            )
        try:
            yield _graph(data, document.directed).reading(line)
        except ReadError as error:
            error.witness["line"] = line
            raise


def _values(text: str) -> Iterator[tuple[Any, int]]:
    """Each value of JSON in `text`, with the line where it starts."""
    decoder, start, end, line = json.JSONDecoder(object_pairs_hook=_object), 0, 0, 1
    while (gap := _GAP.match(text, end)) and gap.end() < len(text):
        line += text.count("\n", start, gap.end())
        start = gap.end()
        try:
            data, end = decoder.raw_decode(text, start)
        except RecursionError:
            check_limit("levels of nesting", MAX_NESTING + 1, MAX_NESTING)
        except json.JSONDecodeError as error:
            if not text[error.pos :].strip() or error.msg.startswith("Unterminated"):
                raise expected("the rest of the JSON", None, last_line(text)) from None
            found = text[error.pos : error.pos + 80].partition("\n")[0]
            raise expected("well-formed JSON", found, error.lineno) from None
        except ReadError:
            raise
        except ValueError:
            raise ReadError("a number in the JSON has too many digits", line=line) from None
        yield data, line


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ReadError("an object in the JSON has one key twice, so a part of it would be lost")
    return found


def _has_lists(data: Any) -> bool:
    return isinstance(data, dict) and all(
        any(isinstance(data.get(key), list) for key in keys) for keys in _LISTS
    )


def _graph(data: dict[str, Any], directed: bool | None) -> AttributedGraphBuilder:
    filled = [key for key, value in data.items() if isinstance(value, list) and value]
    key = next((key for key in ("edges", "links") if key in filled), None)
    for other in filled:
        if other not in ("nodes", key, "graph"):
            raise ReadError(f"the JSON has a list {other!r} too, which may hold edges: {_ADVICE}")
    graph = AttributedGraphBuilder(records=True)
    builder = graph.builder
    for place, node in enumerate(data["nodes"]):
        name = node.get("id", node.get("name", place)) if isinstance(node, dict) else node
        builder.declare(_label(name))
        if len(builder.nodes) == place:
            raise ReadError(f"two nodes have the id {reprlib.repr(name)}")
    edges = [_edge(edge) for edge in data[key]] if key else []
    # D3, and networkx before version 2, give the places of the nodes.
    by_place = not any(isinstance(name, int | float) for name in builder.nodes)
    vertices = (dict(enumerate(builder.nodes)) if by_place else {}) | {v: v for v in builder.nodes}
    mark = graph.plain_mark(parse_bool(data.get("directed")), directed, guess=True)
    builder.warnings += default_edge_warnings(data.get("graph"), mark)
    for u, v, attributes in edges:
        for end in u, v:
            if end not in vertices:
                raise ReadError(
                    f"an edge ends at {reprlib.repr(end)}, which is not among the nodes"
                )
        graph.join(vertices[u], mark, vertices[v], attributes)
    return graph


def _edge(edge: Any) -> tuple[Hashable, Hashable, dict[str, Any]]:
    if isinstance(edge, list) and len(edge) == 2:
        return _label(edge[0]), _label(edge[1]), {}
    for tail, head in (("source", "target"), ("from", "to")) if isinstance(edge, dict) else ():
        if tail in edge and head in edge:
            return _label(edge[tail]), _label(edge[head]), edge
    raise ReadError(
        f"expected an edge with a 'source' and a 'target', but found {reprlib.repr(edge)}"
    )


def _label(value: Any, depth: int = 1) -> Hashable:
    """A vertex. JSON has a list where networkx had a tuple."""
    if type(value) in (str, int) or (type(value) is float and value == value):
        return value  # type: ignore[no-any-return]
    if not isinstance(value, list):
        raise ReadError(f"expected a name or a number for a node, but found {reprlib.repr(value)}")
    check_limit("levels of nesting", depth, MAX_NESTING)
    return tuple(_label(item, depth + 1) for item in value)
