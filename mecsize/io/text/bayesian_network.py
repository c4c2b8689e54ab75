"""A Bayesian network as its files give it: variables, and for each its family, child first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import ARROW, GraphBuilder
from mecsize.io.text.syntax import expected
from mecsize.wording import listing

_MOST_WORDS = 20  # of a name that stands among others without quotes


class Network:
    """Every variable is declared before the first family is given."""

    def __init__(self) -> None:
        self.draft = GraphBuilder()
        self._children: set[str] = set()
        self._not_chance: list[str] = []

    def declare(self, name: str, line: int, chance: bool = True) -> None:
        """Add a variable: one of `chance`, or else a decision, a utility or the like."""
        if not name:
            raise ReadError("a variable has no name", line=line)
        if name in self.draft.nodes:
            raise expected("each variable to be declared once", name, line)
        self.draft.declare(name)
        if not chance:
            self._not_chance.append(name)

    def give(self, child: str, parents: Sequence[str], line: int) -> None:
        for name in (child, *parents):
            if name not in self.draft.nodes:
                raise expected("a declared variable", name, line)
        if child in self._children:
            raise expected("the parents of each variable to be given once", child, line)
        self._children.add(child)
        self.draft.join_all(parents, ARROW, [child], line)

    def without_family(self) -> list[str]:
        """The variables of chance whose parents were not given."""
        settled = self._children.union(self._not_chance)
        return [str(name) for name in self.draft.nodes if name not in settled]

    def reading(self, line: int | None = None) -> Reading:
        if not self.draft.nodes:
            raise ReadError("the network has no variables", line=line)
        if self._not_chance:
            self.draft.note(
                "decisions, utilities and functions are counted as ordinary variables: "
                + listing(self._not_chance, most=8)
            )
        return self.draft.reading(line)

    def names_in(self, text: str, line: int) -> list[str]:
        """The names in a list that only white space parts.

        pgmpy and pyAgrum put names with spaces in such lists. Those are found if there is one way.
        """
        words = text.split()
        if self._most_words == 1:
            return words
        # For each number of words: in how many ways they are names, up to 2, and the last step.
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
        spaces = max((str(name).count(" ") for name in self.draft.nodes), default=0)
        return min(spaces + 1, _MOST_WORDS)

    def _names_from(self, words: list[str], start: int) -> Iterator[tuple[int, str]]:
        for end in range(start + 1, min(start + self._most_words, len(words)) + 1):
            if (name := " ".join(words[start:end])) in self.draft.nodes:
                yield end, name
