"""What the readers of text share: lines, tokens and the wording of a syntax error."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from mecsize.errors import ReadError

COMMENTS = ("#", "%", "//", "```")  # the last fences an example copied from Markdown

WIDTH = 10_000  # characters of a line to look at, where its start is enough

_HEAD = 40
_FIRST_BLOCK, _BLOCK = 2**10, 2**16  # most callers want only the first few lines


@dataclass
class Document:
    """The text of a file, with the options that the user gave for it."""

    text: str
    file: str = ""
    format: str | None = None
    directed: bool | None = None
    header_line: int = 0
    """The line of a table's header, if a horizontal rule below it has shown which that is."""

    def with_text(self, text: str) -> Document:
        return self if text == self.text else replace(self, text=text)

    @cached_property
    def head(self) -> list[str]:
        """The first `statements`, which decide the format."""
        return [line for _, line in islice(statements(self.text), _HEAD)]


def blocks(text: str) -> Iterator[str]:
    """Yield the text in blocks of whole lines, so that it is never copied all at once."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + min(start + _FIRST_BLOCK, _BLOCK))
        block = text[start:end] if end >= 0 else text[start:]
        yield block
        start += len(block) + 1


def lines(text: str, number: int = 1) -> Iterator[tuple[int, str]]:
    """The number and text of each line that is not blank. The first has this `number`."""
    for block in blocks(text):
        if not block.isspace():
            for offset, line in enumerate(block.split("\n"), number):
                if line and not line.isspace():
                    yield offset, line
        number += block.count("\n") + 1


def statements(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    """Like `lines`, but stripped, and without the lines that are comments."""
    for number, line in lines(text, first):
        if not (line := line.strip()).startswith(COMMENTS):
            yield number, line


def last_line(text: str) -> int:
    return text.count("\n") + (not text.endswith("\n"))


def shown(text: str) -> str:
    """Some of the user's text, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def expected(what: str, found: str | None, line: int, advice: str = "") -> ReadError:
    """A syntax error. `found` is None at the end of the file."""
    instead = "the file is cut short" if found is None else f"found {shown(found)}"
    message = f"expected {what}, but {instead}" + (f": {advice}" if advice else "")
    return ReadError(message, line=line, expected=what)


def empty_file_error(text: str) -> ReadError:
    """The error for a text without a statement."""
    return ReadError("the file holds only comments" if text.strip() else "the file is empty")


class Tokens:
    """A cursor over the tokens of `text`.

    `pattern` skips what is ignored and then matches one named group, whose name becomes `kind`.
    It must match anywhere, and at the end of the text as the group ``end``.
    """

    def __init__(self, text: str, pattern: re.Pattern[str]) -> None:
        self.text, self._pattern = text, pattern
        self.kind = self.value = ""
        self.start = self.end = 0
        self.line = 1
        self.take()

    def take(self) -> str:
        """Return the current token and move on."""
        match = self._pattern.match(self.text, self.end)
        assert match is not None
        taken, self.kind = self.value, match.lastgroup or ""
        start, self.end = match.span(self.kind)
        self.line += self.text.count("\n", self.start, start)
        self.start, self.value = start, match[self.kind]
        return taken

    def seek(self, position: int) -> None:
        """Go to the token at `position`, which may lie a little way back."""
        if position < self.start:
            self.line -= self.text.count("\n", position, self.start)
            self.start = position
        self.end = position
        self.take()

    def at(self, symbol: str) -> bool:
        return self.value == symbol and self.kind == "symbol"

    def skip(self, symbol: str) -> bool:
        """Move past `symbol`, if it is next."""
        if found := self.at(symbol):
            self.take()
        return found

    def expect(self, symbol: str) -> None:
        if not self.skip(symbol):
            raise self.error(repr(symbol))

    def error(self, what: str, advice: str = "") -> ReadError:
        if self.kind == "end":
            return expected(what, None, last_line(self.text))
        found = self.text[self.start : self.start + 80].partition("\n")[0]
        return expected(what, found, self.line, advice)


def title_warnings(title: Sequence[tuple[int, str]]) -> list[str]:
    """The warning that these lines, if there are any, were skipped as a title."""
    if not title:
        return []
    first, last = title[0][0], title[-1][0]
    which = f"line {first} is" if first == last else f"lines {first} to {last} are"
    return [f"{which} skipped as a title: {shown(title[0][1])}"]


def check_titles(
    titles: Sequence[tuple[int, str, list[str]]], nodes: Collection[Hashable], what: str
) -> list[str]:
    """Check the lines that were skipped as a title, and return the warning about them.

    Each is given as its number, its text and its words. A line that names vertices is more likely a
    mistyped `what`, and raises `ReadError`.
    """
    for number, line, words in titles:
        named = [word for word in words if word in nodes]
        # 'Graph 1' is a title even where 1 is a vertex.
        pair = len(words) == 2 and (not all(words) or not all(map(str.isdigit, named)))
        if not nodes or len(named) > 1 or (named and pair):
            raise expected(what, line, number)
    return title_warnings([(number, line) for number, line, _ in titles])


def truncated_error(text: str, position: int) -> ReadError:
    """The error for a line which says that some of the graph was not printed."""
    start = text.rfind("\n", 0, position) + 1
    line = text[start : position + 200].partition("\n")[0].strip()
    advice = "some of it has been left out, so print it in full or save it to a file"
    return expected("the whole graph", line, text.count("\n", 0, start) + 1, advice)
