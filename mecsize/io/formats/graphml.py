"""GraphML (http://graphml.graphdrawing.org). A vertex is named by its ``id``."""

from __future__ import annotations

from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.edges.attributes import AttributedGraphBuilder, from_text
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED, mark_of
from mecsize.io.text.syntax import Document, expected, last_line
from mecsize.io.text.xml_parsing import Elements, root_of

_DIRECTED = {"true": DIRECTED, "1": DIRECTED, "false": UNDIRECTED, "0": UNDIRECTED}
_EDGE_DEFAULT = {"directed": DIRECTED, "undirected": UNDIRECTED}
YED_ENDS = {"none": "-", "circle": "o", "transparent_circle": "o"}


def recognises(document: Document) -> bool:
    return root_of(document.text) == "graphml"


def read(document: Document) -> Iterator[Reading]:
    graphs = _Graphs()
    graphs.parse(document.text)
    if not graphs.readings:
        raise expected("a <graph> element", "</graphml>", last_line(document.text))
    yield from graphs.readings


class _Graphs(Elements):
    root = "graphml"

    def __init__(self) -> None:
        super().__init__()
        self.readings: list[Reading] = []
        self._defaults: list[str | None] = []  # the mark of edges in each open <graph>
        self._graph, self._first_line = AttributedGraphBuilder(), 0
        self._edge = ("", "", "")
        self._names: dict[str, str] = {}  # of the attribute, for each <key>
        self._name = ""  # of the one that is being read
        self._default_data: dict[str, str] = {}
        self._data: dict[str, str] = {}

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if "data" in self.path[:-1]:  # whose elements are not GraphML
            if tag == "arrows" and "edge" in self.path:  # what yEd draws, whatever the default
                ends = (YED_ENDS.get(attributes.get(e, "none"), ">") for e in ("source", "target"))
                self._edge = (self._edge[0], mark_of(*ends), self._edge[2])
        elif tag == "key":
            id, for_edges = (
                attributes.get("id", ""),
                attributes.get("for", "all") in ("edge", "all"),
            )
            self._name = self._names[id] = attributes.get("attr.name", id) if for_edges else ""
        elif tag == "data":
            self._name = self._names.get(key := attributes.get("key", ""), key)
        elif tag == "graph":
            if not self._defaults:
                self._graph, self._first_line = AttributedGraphBuilder(), self.line
            self._defaults.append(_EDGE_DEFAULT.get(attributes.get("edgedefault", "").lower()))
        elif tag == "hyperedge" or (tag in ("node", "edge") and not self._defaults):
            raise expected("only <node> and <edge>, inside a <graph>", f"<{tag}>", self.line)
        elif tag == "node":
            self._graph.builder.declare(self.required(attributes, "id"))
        elif tag == "edge":
            own = attributes.get("directed")
            mark = self._defaults[-1] if own is None else _DIRECTED.get(own.lower())
            if mark is None:
                what = 'edgedefault="directed" or "undirected", or directed="true" or "false"'
                raise expected(what, "<edge>", self.line)
            ends = (self.required(attributes, end) for end in ("source", "target"))
            self._edge, self._data = (next(ends), mark, next(ends)), dict(self._default_data)

    def closed(self, tag: str, content: str) -> None:
        if "data" in self.path:
            return
        if tag == "default" and self._name:
            self._default_data[self._name] = content
        elif tag == "data" and self.path[-1] == "edge":
            self._data[self._name] = content
        elif tag == "edge":
            self._graph.join(*self._edge, from_text(self._data), self.line)
        elif tag == "graph":
            self._defaults.pop()
            if not self._defaults:
                self.readings.append(self._graph.reading(self._first_line))
