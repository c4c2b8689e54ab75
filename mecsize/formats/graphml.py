"""GraphML (http://graphml.graphdrawing.org). A vertex is named by its ``id``."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.parsers import expat

from mecsize.errors import ReadError
from mecsize.formats.syntax import Document, expected, last_line
from mecsize.limits import MAX_NESTING, check_limit
from mecsize.reading.draft import ARROW, UNDIRECTED, Draft, mark_of
from mecsize.reading.meanings import Reading

_DIRECTED = {"true": ARROW, "1": ARROW, "false": UNDIRECTED, "0": UNDIRECTED}
_EDGE_DEFAULT = {"directed": ARROW, "undirected": UNDIRECTED}
_YED_ENDS = {"none": "-", "circle": "o", "transparent_circle": "o"}
_CUT_SHORT = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)


def recognises(document: Document) -> bool:
    return bool(re.match(r"<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?graphml)", document.head[0]))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    body = text.lstrip()  # XML allows nothing before its declaration
    elements = _Elements(text.count("\n", 0, len(text) - len(body)))
    try:
        elements.parser.Parse(body, True)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        if problem in _CUT_SHORT:
            raise expected("'</graphml>'", None, last_line(text)) from None
        message = f"expected well-formed XML, but found this fault: {problem}"
        raise ReadError(message, line=elements.line, expected="well-formed XML") from None
    if not elements.readings:
        raise expected("a <graph> element", "</graphml>", last_line(text))
    yield from elements.readings


class _Elements:
    def __init__(self, skipped_lines: int) -> None:
        self.readings: list[Reading] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._open
        self.parser.EndElementHandler = self._close
        self.parser.EntityDeclHandler = self._entity
        self._skipped_lines = skipped_lines
        self._path: list[str] = []
        self._defaults: list[str | None] = []  # the mark of edges in each open <graph>
        self._draft, self._first_line = Draft(), 0
        self._edge = ("", "", "")

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self._skipped_lines

    def _entity(self, name: str, *_: object) -> None:
        # Entities that refer to each other let a small file grow without bound.
        raise expected("no entity declarations", name, self.line)

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self._path and tag != "graphml":
            raise expected("<graphml>", f"<{tag}>", self.line)
        foreign = "data" in self._path
        self._path.append("" if foreign else tag)
        check_limit("levels of nesting", len(self._path), MAX_NESTING)
        if foreign:
            if tag == "Arrows" and "edge" in self._path:  # what yEd draws, whatever the default
                ends = (_YED_ENDS.get(attributes.get(e, "none"), ">") for e in ("source", "target"))
                self._edge = (self._edge[0], mark_of(*ends), self._edge[2])
        elif tag == "graph":
            if not self._defaults:
                self._draft, self._first_line = Draft(), self.line
            self._defaults.append(_EDGE_DEFAULT.get(attributes.get("edgedefault", "").lower()))
        elif tag == "hyperedge" or (tag in ("node", "edge") and not self._defaults):
            raise expected("only <node> and <edge>, inside a <graph>", f"<{tag}>", self.line)
        elif tag == "node":
            self._draft.add(self._required(attributes, "id"))
        elif tag == "edge":
            own = attributes.get("directed")
            mark = self._defaults[-1] if own is None else _DIRECTED.get(own.lower())
            if mark is None:
                what = 'edgedefault="directed" or "undirected", or directed="true" or "false"'
                raise expected(what, "<edge>", self.line)
            ends = (self._required(attributes, end) for end in ("source", "target"))
            self._edge = (next(ends), mark, next(ends))

    def _close(self, _: str) -> None:
        tag = self._path.pop()
        if tag == "edge":
            self._draft.join(*self._edge, self.line)
        elif tag == "graph":
            self._defaults.pop()
            if not self._defaults:
                self.readings.append(self._draft.reading(self._first_line, arcs=True))

    def _required(self, attributes: dict[str, str], key: str) -> str:
        if key not in attributes:
            raise expected(f"the attribute '{key}'", f"<{self._path[-1]}>", self.line)
        return attributes[key]
