"""The structure of a Bayesian network as its files give it: variables, and the parents of each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import DIRECTED, GraphBuilder
from mecsize.io.text.syntax import expected
from mecsize.wording import listing

_MOST_WORDS = 20  # in one unquoted name


class Network:
    """Collects a network. All variables must be declared before any parents are set."""

    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self._children: set[str] = set()
        self._not_chance: list[str] = []

    def declare(self, name: str, line: int, chance: bool = True) -> None:
        """Add a variable. `chance` is false for a decision, a utility or the like."""
        if not name:
            raise ReadError("a variable has no name", line=line)
        if name in self.builder.nodes:
            raise expected("each variable to be declared once", name, line)
        self.builder.declare(name)
        if not chance:
            self._not_chance.append(name)

    def set_parents(self, child: str, parents: Sequence[str], line: int) -> None:
        for name in (child, *parents):
            if name not in self.builder.nodes:
                raise expected("a declared variable", name, line)
        if child in self._children:
            raise expected("the parents of each variable to be given once", child, line)
        self._children.add(child)
        self.builder.join_all(parents, DIRECTED, [child], line)

    def without_parents_set(self) -> list[str]:
        """The chance variables whose parents were never set."""
        complete = self._children.union(self._not_chance)
        return [str(name) for name in self.builder.nodes if name not in complete]

    def reading(self, line: int | None = None) -> Reading:
        if not self.builder.nodes:
            raise ReadError("the network has no variables", line=line)
        if self._not_chance:
            self.builder.warn(
                "decisions, utilities and functions are counted as ordinary variables: "
                + listing(self._not_chance, most=8)
            )
        return self.builder.reading(line)

    def names_in(self, text: str, line: int) -> list[str]:
        """Split a list of names that are separated only by white space.

        pgmpy and pyAgrum write names that contain spaces into such lists. The list is then split
        into declared names, if there is exactly one way to do so.
        """
        words = text.split()
        if self._most_words == 1:
            return words
        # For each prefix of the words: its number of splits into names (at most 2), and its last
        # name.
        ways, steps = [1] + [0] * len(words), {}
        for start in range(len(words)):
            for end, name in self._names_from(words, start) if ways[start] else ():
                ways[end] = min(ways[end] + ways[start], 2)
                steps[end] = start, name
        if ways[-1] != 1:
            what = "names that can be told apart" if ways[-1] else "declared variables"
            raise expected(what, text, line, "names with spaces have no quotes in this format")
        names, end = [], len(words)
        while end:
            end, name = steps[end]
            names.append(name)
        return names[::-1]

    @cached_property
    def _most_words(self) -> int:
        spaces = max((str(name).count(" ") for name in self.builder.nodes), default=0)
        return min(spaces + 1, _MOST_WORDS)

    def _names_from(self, words: list[str], start: int) -> Iterator[tuple[int, str]]:
        for end in range(start + 1, min(start + self._most_words, len(words)) + 1):
            if (name := " ".join(words[start:end])) in self.builder.nodes:
                yield end, name
