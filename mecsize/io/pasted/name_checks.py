"""Warnings that a table or a typed edge list may have been misread, judged by its vertex names.

When a text is misread, something that stood beside a name has nearly always become part of it, so
that one vertex has become two. The main check, `similar_pairs`, looks for that. The others look for
missing values read as vertices, headings or totals read as edges, and edges read as comments.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, combinations, filterfalse, islice
from typing import Any

from mecsize.graphs.graph import Graph, edge_counts
from mecsize.graphs.marked import MarkedGraph, graph_of
from mecsize.io.advice import format_confirms, literal_csv_advice
from mecsize.io.ambiguity import Reading
from mecsize.io.column_roles import end_columns
from mecsize.io.edges.marks import has_mark
from mecsize.io.formats.registry import CSV, EDGES, ROWS, Format
from mecsize.io.missing_values import MISSING_NAMES
from mecsize.io.text.syntax import WIDTH, Document, expected, shown, statements

_QUOTING_ADVICE = "A name in double quotes is read as written"
_MOST_COMPARED = 40  # of the names that share one word
_SEARCH_LENGTH = 100_000  # characters to search for signs of several graphs
_WORD = re.compile(r"\w(?:[\w./-]*\w)?")
# Signs between digits stay, since X1_11 is not X11_1. A number may have been saved as 07 or 7.0.
_PUNCTUATION = r"(?<![0-9])[^\w\0]++|[^\w\0]++(?![0-9])|(?<=\0)0++(?=[0-9])|\.0++(?=\0)"
_SYNTAX = r"""(?x) ^[-=+*~_.…⋮·•|│:,;\#$"'`\s()\[\]{}<>–—]*+$  # a line, an ellipsis, an empty list
    | -> | <-(?![0-9.]) | [→←↔] | \s--++\s
    | ^<(?:chr|char|fct|fctr|int|dbl|num|lgl|ord)>$ | </\w++> | <br\s?/?>
    | ^[|“‘\u2500-\u257f] | ^\\$ | ^'' | ^\#[\#>] | ^[-*•]\s
    | ^'(?:[^']|\b'\b)*+$ | ^[^“]*+”$ | ^`[^`]*+$ | ^[^`]*+`$"""  # noqa: RUF001
_QUOTED_ROW = r'(?:"[^"]*+"[,;\t ]++)++"[^"]*+"'
_TIGHT_COMMENT = r"(?m)^([#%])(\w++)(?:[\w ]*+(?:[,;|\t]|[-<→←>]++)[-<→←>\t ]*+| )([^,;|\t\n]++)"
# The formats in which an edge can introduce a vertex.
_UNDECLARED = ("csv", "matrix", "dot", "dagitty", "mermaid", "printed")
_GRAPH_HEADING = r"(?im)^#[# ]*+(?:graph|c?p?dag|model) ?[0-9]++:?$"


class Source:
    """A text and its format: what the checks of all the graphs in one text share."""

    def __init__(self, document: Document, format: Format) -> None:
        self.text, self.format, self.format_given = document.text, format, bool(document.format)
        self.is_table = format in (CSV, ROWS)
        # A program that quotes the first row of a table quotes every name.
        self.is_quoted = self.is_table and bool(re.fullmatch(_QUOTED_ROW, document.head[0][:WIDTH]))

    def is_unquoted(self, name: str) -> bool:
        """Whether the name is neither quoted nor declared, so that it may have been misread."""
        return not self.is_quoted if self.is_table else name not in self._literal_names

    @cached_property
    def comments(self) -> list[re.Match[str]]:
        """The comments that would be edges, if their # or % were the start of a name."""
        signed = "#" in self.text or "%" in self.text
        return list(re.finditer(_TIGHT_COMMENT, self.text)) if signed else []

    @cached_property
    def _literal_names(self) -> set[str]:
        printed = re.findall(r"(?<=[(\[{ ])'([^'\n]*+)'(?=[,)\]} ])", self.text)
        return {*EDGES.module.literal_names(self.text), *printed}


class NameChecks:
    """The checks of one `reading`. `all` is its vertex names, and `edges` its number of edges."""

    def __init__(self, reading: Reading, source: Source) -> None:
        self.reading, self._source, self._text = reading, source, source.text
        self._is_unquoted = source.is_unquoted
        self._is_edge_list = reading.format in ("edges", "dagitty")
        graph: Any = reading.outcome
        graph = graph if isinstance(graph, Graph) else graph_of(graph)
        self.all: Sequence[str] = tuple(graph.nodes) if graph is not None else ()
        if isinstance(graph, MarkedGraph):
            self.edges = sum(map(len, graph.ends.values())) // 2
        else:
            self.edges = 0 if graph is None else sum(edge_counts(graph))

    def reject_punctuation(self) -> None:
        """Raise for a name that is clearly punctuation, such as ``...`` or the ``(0`` of a pair."""
        # The strings of a printed list may be whole edges, and then their quotes do not make them
        # names.
        edges = self._source.format.name == "printed" and all(map(has_mark, map(str, self.all)))
        for name in self._phrases if self._is_edge_list else ():
            depths = [0, *accumulate(1 if c in "([{" else -1 for c in name if c in "([{}])")]
            syntax = depths[-1] or min(depths) or re.search(_SYNTAX, name)
            if edges or (syntax and self._is_unquoted(name)):
                line = next((n for n, text in statements(self._text) if name in text), 1)
                raise expected("a name", name, line, "if it is one, put all names in double quotes")

    def checked_reading(self) -> Reading:
        """The reading, with a warning added for the first check that fails."""
        reading, graph = self.reading, self.reading.outcome
        warnings: list[str] = []
        if self._is_edge_list and isinstance(graph, Graph):
            advice = literal_csv_advice() if self._source.is_table else _QUOTING_ADVICE
            messages = (f"{suspicion}. {advice}" for suspicion in self._suspicions(graph))
            warnings += islice(chain(messages, _several_graphs(self._text[:_SEARCH_LENGTH])), 1)
        warnings = warnings or self.near_duplicates()
        return reading._replace(warnings=(*reading.warnings, *warnings))

    def near_duplicates(self) -> list[str]:
        """Warn of two names that differ only in case or in the space around them.

        Where any edge can introduce a vertex, a typo in one name makes a second vertex.
        """
        source, format = self._source, self._source.format.name
        is_matrix = format == "matrix" and self.reading.format != "edges"
        if source.format_given or format not in _UNDECLARED or is_matrix:
            return []
        text = "\0".join(map(str, self.all))
        if text.casefold() == text and text.split(maxsplit=1) == [text]:
            return []  # as in most large files
        first: dict[str, str] = {}
        for name in map(str, self.all):
            if (other := first.setdefault(name.strip().casefold(), name)) != name:
                confirm = "edges" if format == "matrix" else format
                both = f"{shown(other)} and {shown(name)}"
                return [f"{both} are read as two vertices: {format_confirms(confirm)}"]
        return []

    def _suspicions(self, graph: Graph) -> Iterator[str]:
        if _are_plain_numbers(self.all) and not self._source.comments:
            return  # as in most large tables
        text, known = self._text, set(self.all)
        for pair in () if self._source.is_quoted else self.similar_pairs(graph):
            if any(map(self._is_unquoted, pair)):
                alike = len({unicodedata.normalize("NFKC", name) for name in pair}) == 1
                one, other = map(ascii if alike else shown, pair)
                yield f"{one} and {other} are read as two vertices"
        signs = [name for name in self._phrases if not any(map(str.isalnum, name))]
        for name in [*filter(known.__contains__, MISSING_NAMES), *filter(self._is_unquoted, signs)]:
            if f'"{name}"' not in text if self._source.is_table else self._is_unquoted(name):
                yield f"{name} is read as the name of a vertex, not as a missing value"
        for name in filter(self._is_unquoted, self._out_of_place(graph)):
            yield f"{shown(name)} is read as a vertex, not as part of a heading or a total"
        for found in self._source.comments:
            sign, word, other = found.groups()
            named = word in known or any(name.startswith(sign + word) for name in self._phrases)
            if other.strip(" {}") in known and not named:
                line = text.count("\n", 0, found.start()) + 1
                yield f"line {line} is read as a comment, not as an edge"

    def similar_pairs(self, graph: Graph) -> Iterator[tuple[str, str]]:
        """Yield pairs of similar names that could be merged without a loop or a repeated edge."""
        incident: dict[Hashable, set[Hashable]] = {}
        for one, other in self._similar_names():
            if not incident:
                incident = {name: set() for name in self.all}
                for u, v in [
                    *graph.directed_edges,
                    *graph.undirected_edges,
                    *[edge[::-1] for edge in graph.undirected_edges],
                ]:
                    incident[u].add(("to", v))
                    incident[v].add(("from", u))
            if incident[one].isdisjoint({("to", other), ("from", other), *incident[other]}):
                yield one, other

    def _similar_names(self) -> Iterator[tuple[str, str]]:
        """Yield names equal but for case and punctuation, then phrases that share a word."""
        text = "\0".join(["", *self.all, ""])
        plain = unicodedata.normalize("NFKC", text).casefold().replace("_", " ")
        if not plain.replace("\0", "").isalnum() or re.search("\x000[0-9]", plain):
            plain = re.sub(_PUNCTUATION, "", plain)
        keys = plain.split("\0")[1:-1] if plain != text else []
        if len(set(keys)) < len(keys) == len(self.all):
            first: dict[str, str] = {}
            for name, key in zip(self.all, keys, strict=True):
                if key and first.setdefault(key, name) != name:
                    yield name, first[key]
        by_word: dict[str, list[str]] = {}
        for name in sorted(self.all, key=len) if self._phrases else ():
            for word in {word.strip("_") for word in _WORD.findall(name.casefold())}:
                by_word.setdefault(word, []).append(name)
        for word, group in sorted(by_word.items(), key=lambda item: (len(item[1]), item[0])):
            for pair in combinations(group[:_MOST_COMPARED], 2):
                units = all(_is_only_in_unit(word, name) for name in pair)
                if not (units or all(map(_WORD.fullmatch, pair))):
                    yield pair

    def _out_of_place(self, graph: Graph) -> Iterator[str]:
        """Yield names on the first or last line that seem out of place, as in ``Total, 3``.

        A heading such as ``from -> to`` counts too, if nothing else is joined to its names.
        """
        names = self.all
        for name in (*names[:2], *names[-2:]):
            same_kind = (other for other in names if _is_numeral(other) == _is_numeral(name))
            alone = len(list(islice(same_kind, 2))) == 1 and (len(names) > 2 or _is_numeral(name))
            if alone or name.endswith(":"):
                yield name
        title = names[:1] if names and next(statements(self._text))[1] == names[0] else ()
        for line in (title, names[:2], names[-2:]) if len(names) > 2 else ():
            phrased = self._phrases and set(self._phrases) <= set(line)
            if len(line) == 1 or end_columns(line) or phrased:
                touching = [
                    edge
                    for edge in graph.directed_edges + graph.undirected_edges
                    if set(edge) & set(line)
                ]
                if len(touching) == len(line) - 1 and all(set(e) == set(line) for e in touching):
                    yield line[0]

    @cached_property
    def _phrases(self) -> list[str]:
        """The names that are more than a word."""
        if "".join(self.all).encode(errors="replace").replace(b"_", b"").isalnum():
            return []
        return list(filterfalse(_WORD.fullmatch, filterfalse(str.isalnum, self.all)))


def _is_only_in_unit(word: str, name: str) -> bool:
    """Whether the name has the word only in brackets at its end, as 'Pulse (min)' has min."""
    found = re.fullmatch(r"([^(\[]*\w[^(\[]*)[(\[].*[)\]]", name.casefold())
    return found is not None and word not in _WORD.findall(found[1])


def _are_plain_numbers(names: Sequence[str]) -> bool:
    text = " ".join(names).encode(errors="replace")
    plain = text.replace(b" ", b"", len(names) - 1).isdigit()
    return plain and not re.search(b" 0[0-9]", b" " + text)


def _is_numeral(name: str) -> bool:
    return name.lstrip("-−").replace(".", "").isdigit()


def _several_graphs(text: str) -> Iterator[str]:
    """Yield signs that several graphs were pasted together: headings, or a repeated edge."""
    if re.search("(?im)^nodes:", text[:WIDTH]):
        return
    advice = "all is read as one graph, so give each a file of its own"
    if "#" in text and len(re.findall(_GRAPH_HEADING, text)) > 1:
        yield f"comments head several graphs: {advice}"
    earlier: dict[str, int] = {}
    block: dict[str, int] = {}
    last = 0
    for number, line in statements(text) if "\n\n" in text or "#" in text else ():
        if number > last + 1:
            earlier |= block
            block = {}
        if line in earlier and re.search(r"\w\W++\w", line):
            yield f"line {number} repeats line {earlier[line]} after a gap: {advice}"
        block[line] = last = number
