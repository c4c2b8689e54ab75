"""Mermaid's flowcharts (https://mermaid.js.org/syntax/flowchart.html). Ids name the vertices.

flowchart LR
  A[Rain] --> B & C
  B ---|label| C
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.errors import ReadError
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import REVERSED, GraphBuilder, mark_of
from mecsize.io.text.syntax import WIDTH, Document, expected

_QUOTED = r'"[^"]*+"'
_LETTER = r"[\w!#$%'*+.,`?/\\]"
_ID = rf"{_LETTER}++ (?: (?: -(?![->.]) | :(?!::) | &(?={_LETTER}) ) {_LETTER}*+ )*+"
_DIRECTIVE = r"%%\{ (?: [^%] | %(?!%) )*+ (?<=\}) %%"
_HEADER = rf"""
    (?: ---\n (?: (?!---) .*+\n )*+ ---\n )? (?: \s++ | {_DIRECTIVE} | (?:[#%]|//|```) .*+ )*+
    (?: (?:flowchart(?:-elk)?|graph) [ \t]++ (?:TD|TB|BT|LR|RL) | flowchart )
    [ \t]*+ (?: ; | $ )"""
_OPENING = re.compile(rf"\s*+ {_HEADER}", re.VERBOSE | re.MULTILINE)
_COMMENT = re.compile(rf"(?<!\S) (?: {_DIRECTIVE} ) | ^ [ \t]*+ %% .*+", re.VERBOSE | re.MULTILINE)
# Statements that add no vertex or edge. Of these, only headers and the ids of subgraphs matter.
_OTHER = re.compile(
    rf"""[\s;]++ | (?P<header> (?=[-fg]) {_HEADER} )
    | (?: %% | ``` | (?: \#++ | % | // ) (?: $ | [ \t]++ (?! [-=&] ) ) ) .*+  # others' comments too
    | acc(?:Title|Descr) \s*+ (?: : .*+ | \{{ [^}}]*+ \}} )
    | (?: end | graph ) (?= [ \t]*+ (?: ; | $ ) | [ \t]++ \w )
    | (?: subgraph (?: [ \t]++ (?P<subgraph> {_ID} ) (?= [ \t]*+ (?: [\[;] | $ ) ) | (?=[\s;]) )
        | (?: style | classDef | class | linkStyle | click | direction ) [ \t]++ {_LETTER} )
      (?: {_QUOTED} | \[ [^\[\]"\n]*+ \] | [^;\n]
        | ; (?= \ *+ [\w-]++ : [\w \#]*+ (?: [;,] | $ ) ) )*+  # between two styles""",
    re.VERBOSE | re.MULTILINE,
)
_NODE = re.compile(
    rf"""\s*+ (?P<id> {_ID} )
    (?: \ ?[\[({{>]++ (?: {_QUOTED} | [^\[\](){{}}"] )*+ [\])}}]++ )? (?: ::: {_ID} )?
    (?: @\{{ (?: {_QUOTED} | [^}}"] )*+ \}} )? [^\S\n]*+""",
    re.VERBOSE,
)
_LINK = re.compile(
    rf"""(?: \s++ (?![ox]) )? (?: (?P<id> {_ID} ) @ \s*+ )? (?P<left> [<ox]? )
    (?: -- (?![-ox>]) (?: {_QUOTED} | (?!--) . )*+  # text in the middle, up to a stroke of its kind
      | == (?![=ox>]) (?: {_QUOTED} | (?!==) . )*+
      | -\. (?!\.*+-) (?: {_QUOTED} | (?!\.-) . )*+
      | (?:--|==|-\.) (?![-=.>ox]) [^-=.|>\n]++ )?
    (?: (?: --++(?=[>ox]) | ==++(?=[>ox]) | ---++ | ===++ | -?\.++- ) (?P<right> [>ox]? )
      | (?P<invisible> ~~~++ ) ) (?: \s*+ \| (?: {_QUOTED} | [^|"\n] )*+ \| )?""",
    re.VERBOSE,
)
_LABELLED = re.compile(r"(\w++)\[([^\[\]]*[^\W\d][^\[\]]*+)\]")


def recognises(document: Document) -> bool:
    if _OPENING.match(document.text):
        return True
    # Without its header: vertices that are labelled once, and otherwise go by their ids.
    text = "\n".join(line[: WIDTH // 10] for line in document.head)
    labelled = set(_LABELLED.findall(text)) if "-->" in text else ()
    ids = {name for name, _ in labelled}
    bare = set(re.findall(r"\w++", _LABELLED.sub("", text)))
    return len(ids) == len(labelled) > 1 and not ids.isdisjoint(bare)


def read(document: Document) -> Iterator[Reading]:
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), document.text)
    chart, position, line, opening = _Chart(text, 1), 0, 1, _OPENING.match(text)
    if opening:
        position, line = opening.end(), 1 + opening[0].count("\n")
        chart = _Chart(text, line)
    while position < len(text):
        other = _OTHER.match(text, position)
        end = other.end() if other else chart.statement(position, line)
        line += text.count("\n", position, position := end)
        if other and other["header"]:
            yield chart.reading(bool(opening))
            chart, opening = _Chart(text, line), other
        elif other and other["subgraph"]:
            chart.other_ids.add(other["subgraph"])
    yield chart.reading(bool(opening))


class _Chart:
    def __init__(self, text: str, line: int) -> None:
        self.other_ids: set[str] = set()  # of subgraphs and links, which are styled as vertices are
        self._text, self._line = text, line
        self._ids: list[str] = []
        self._links: list[tuple[list[str], str, list[str], int]] = []

    def statement(self, position: int, line: int) -> int:
        """Read a chain of links, and return where it ends."""
        tails, position = self._group(position)
        while link := _LINK.match(self._text, position):
            heads, position = self._group(link.end())
            self.other_ids.add(link["id"])
            if not link["invisible"]:
                mark = mark_of(link["left"] or "-", link["right"] or "-")
                self._links.append((tails, mark, heads, line))
            tails = heads
        if position < len(self._text) and not self._text.startswith((";", "\n", "%%"), position):
            raise self._error("a link such as '-->' or '---'", position)
        return position

    def reading(self, has_header: bool) -> Reading:
        builder = GraphBuilder()
        for id in self._ids:
            if id not in self.other_ids:
                builder.add(id)
        if not has_header:
            builder.warn(
                "the text is read as Mermaid, so what is in brackets is not part of a name"
            )
        for tails, mark, heads, line in self._links:
            for id in sorted(self.other_ids.intersection(tails + heads)):
                raise expected("links between vertices, not to a subgraph or a link", id, line)
            if mark == REVERSED:
                builder.warn(
                    "'<---' is read as directed to the left, though Mermaid draws no arrowhead"
                )
            builder.join_all(tails, mark, heads, line)
        return builder.reading(self._line)

    def _group(self, position: int) -> tuple[list[str], int]:
        ids = []
        while node := _NODE.match(self._text, position):
            ids.append(node["id"])
            if not self._text.startswith("&", node.end()):
                self._ids += ids
                return ids, node.end()
            position = node.end() + 1
        raise self._error("a vertex", position)

    def _error(self, what: str, position: int) -> ReadError:
        found = self._text[position : position + WIDTH].strip().partition("\n")[0]
        return expected(what, found or None, 1 + self._text.count("\n", 0, position))
