"""GeNIe's ``.xdsl``. Each element in ``<nodes>`` is a vertex, with an id and ``<parents>``."""

from __future__ import annotations

from collections.abc import Iterator

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.text.bayesian_network import Network
from mecsize.io.text.syntax import Document
from mecsize.io.text.xml_parsing import Elements, root_of

_NOT_CHANCE = ("decision", "utility", "mau")


def recognises(document: Document) -> bool:
    return root_of(document.text) == "smile"


def read(document: Document) -> Iterator[Reading]:
    smile = _Smile()
    smile.parse(document.text)
    network = smile.network
    for child, parents, line in smile.families:
        network.set_parents(child, network.names_in(parents, line), line)
    yield network.reading()


class _Smile(Elements):
    root = "smile"

    def __init__(self) -> None:
        super().__init__()
        self.network = Network()
        self.families: list[tuple[str, str, int]] = []
        self._node = ""

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        section = self.path[1] if len(self.path) == 3 else None
        if section == "nodes":
            self._node = self.required(attributes, "id")
            self.network.declare(self._node, self.line, tag not in _NOT_CHANCE)
        elif section == "dynamic":
            message = "this is a dynamic network, whose graph has many slices: unroll it in GeNIe"
            raise ReadError(message, line=self.line)

    def closed(self, tag: str, content: str) -> None:
        if tag == "parents" and len(self.path) == 3 and self.path[1] == "nodes":
            self.families.append((self._node, content, self.line))
