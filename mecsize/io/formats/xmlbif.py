"""XMLBIF. A ``<VARIABLE>`` has a ``<NAME>``; a ``<DEFINITION>`` is ``<FOR>`` one, ``<GIVEN>`` more.

Before version 0.3, a definition was called ``<PROBABILITY>``.
"""

from __future__ import annotations

from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.text.bayesian_network import Network
from mecsize.io.text.syntax import Document, expected
from mecsize.io.text.xml_parsing import Elements, root_of

_DEFINITIONS = ("definition", "probability")


def recognises(document: Document) -> bool:
    return root_of(document.text) == "bif"


def read(document: Document) -> Iterator[Reading]:
    networks = _Networks()
    networks.parse(document.text)
    yield from networks.readings


class _Networks(Elements):
    root = "BIF"

    def __init__(self) -> None:
        super().__init__()
        self.readings: list[Reading] = []
        self._network, self._first_line = Network(), 0
        self._families: list[tuple[str, list[str], int]] = []
        self._fields: dict[str, list[str]] = {}  # of the variable or definition that is open
        self._chance = True

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if self.path[1:] == ["network"]:
            self._network, self._first_line, self._families = Network(), self.line, []
        elif tag == "variable" or tag in _DEFINITIONS:
            if self.path[1:-1] != ["network"]:
                raise expected("this only directly inside <NETWORK>", f"<{tag.upper()}>", self.line)
            self._fields = {"name": [], "for": [], "given": []}
            kind = attributes.get("TYPE", attributes.get("type", ""))
            self._chance = kind.lower() not in ("decision", "utility")

    def closed(self, tag: str, content: str) -> None:
        if tag in self._fields:
            self._fields[tag].append(content)
        elif tag == "variable":
            self._network.declare(self._only("name", tag), self.line, self._chance)
        elif tag in _DEFINITIONS:
            self._families.append((self._only("for", tag), self._fields["given"], self.line))
            self._fields = {}
        elif tag == "network" and len(self.path) == 1:
            for family in self._families:
                self._network.set_parents(*family)
            self.readings.append(self._network.reading(self._first_line))

    def _only(self, field: str, tag: str) -> str:
        if len(self._fields[field]) != 1:
            raise expected(f"one <{field.upper()}>", f"</{tag.upper()}>", self.line)
        return self._fields[field][0]
