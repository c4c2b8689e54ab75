"""What the XML formats share: recognition by the root element, and a parser with size limits."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from xml.parsers import expat

from mecsize.errors import ReadError
from mecsize.io.text.syntax import expected, last_line
from mecsize.limits import MAX_NESTING, check_limit

_ROOT = re.compile(
    r"""(?: \s++ | <\?.*?\?> | <!--.*?--> )*+
    < (?: !DOCTYPE \s++ )? (?: [\w.-]++ : )? ( [\w.-]++ ) [\s/>\[]""",
    re.DOTALL | re.IGNORECASE | re.VERBOSE,
)
_CUT_SHORT = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
# The parser gives every element each default that a DTD declares for it.
_MAX_DEFAULTS = 100
_MAX_DEFAULT_LENGTH = 200


def root_of(text: str) -> str:
    """The name of the element that `text` opens with, in lower case, or else nothing."""
    found = _ROOT.match(text)
    return found[1].lower() if found else ""


class Elements(ABC):
    """Walks through XML. `path` holds the open elements, in lower case and without prefixes."""

    root: str

    def __init__(self) -> None:
        self.path: list[str] = []
        self._parser = expat.ParserCreate()
        self._characters: list[str] = []
        self._skipped_lines = self._defaults_declared = 0

    @abstractmethod
    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        """Handle the start of an element, which is now the last of `path`."""

    @abstractmethod
    def closed(self, tag: str, content: str) -> None:
        """Handle the end of an element, which has left `path`, given the text just before it."""

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def required(self, attributes: dict[str, str], key: str) -> str:
        if key not in attributes:
            raise expected(f"the attribute '{key}'", f"<{self.path[-1]}>", self.line)
        return attributes[key]

    def parse(self, text: str) -> None:
        body = text.lstrip()  # XML allows nothing before its declaration
        self._skipped_lines = text.count("\n", 0, len(text) - len(body))
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters.append
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._entity
        parser.AttlistDeclHandler = self._attribute_declared
        try:
            parser.Parse(body, True)
        except expat.ExpatError as error:
            problem = expat.ErrorString(error.code)
            if problem in _CUT_SHORT:
                raise expected(f"'</{self.root}>'", None, last_line(text)) from None
            message = f"expected well-formed XML, but found this error: {problem}"
            raise ReadError(message, line=self.line, expected="well-formed XML") from None

    def _entity(self, name: str, *_: object) -> None:
        # Entities that refer to each other let a small file grow without bound.
        raise expected("no entity declarations", name, self.line)

    def _attribute_declared(
        self, element: str, name: str, kind: str, default: str | None, required: bool
    ) -> None:
        self._defaults_declared += 1
        check_limit("attributes declared in a DTD", self._defaults_declared, _MAX_DEFAULTS)
        check_limit("characters in a default of a DTD", len(default or ""), _MAX_DEFAULT_LENGTH)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        if not self.path and tag != self.root.lower():
            raise expected(f"<{self.root}>", f"<{name}>", self.line)
        self.path.append(tag)
        check_limit("levels of nesting", len(self.path), MAX_NESTING)
        self._characters.clear()
        self.opened(tag, attributes)

    def _end(self, _: str) -> None:
        content = "".join(self._characters).strip()
        self._characters.clear()
        self.closed(self.path.pop(), content)
