"""Edge lists with marks, one edge or chain of edges a line.

    nodes: a, b, c, "d -> e"
    a -> b
    b -- c

The ``nodes:`` line is optional. It can name isolated vertices, and each further one starts another
graph. A name may hold spaces; in double quotes it may hold anything, with JSON's escapes.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from mecsize.formats.syntax import WIDTH, Document, expected, statements
from mecsize.formats.titles import check_titles
from mecsize.formats.writers import CONTROL, WORD, Arcs, Nodes, Spelling
from mecsize.reading.draft import Draft, mark_of
from mecsize.reading.meanings import Reading
from mecsize.reading.names import lookalike_notes

_NODES = re.compile(r"nodes:(?:\s|$)", re.IGNORECASE)

_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
# A circle is a letter too, so it counts as a mark only with a space outside it.
_MARK = r"""
    (?<=\s)[o@*]-++(?:>|[o@*](?=\s))? (?<![o@*]-) | <?-++[o@*](?=\s) (?<![^-<]-[o@*])
    | <-++>? | -++> | --++ | [→←↔⟶⟵] | (?<=\s)[-–—](?=\s)"""
_TOKEN = re.compile(
    rf"""(?P<quoted> {_QUOTED} ) | (?P<unclosed> ".* ) | (?P<mark> {_MARK} ) | (?P<stop> [,;] )
    | (?P<comment> (?<=\s)(?:\#|//).* )""",
    re.VERBOSE,
)
_WHOLE_MARK = re.compile(rf"\s(?:{_MARK})\s", re.VERBOSE)
_PLAIN_EDGE = re.compile(r"([\w.]++) (->|--|<-) ([\w.]++)")
_PLAIN_MARKS = {"->": "-->", "--": "---", "<-": "<--"}
_SIGNS = {"→": "->", "⟶": "->", "←": "<-", "⟵": "<-", "↔": "<->", "–": "-", "—": "-"}
_NUMBER = re.compile(r"[0-9]++\.\s++(?=[^\s<>-])")
_WORD = re.compile(r"[\w.]++")
_LONE_NAME = re.compile(rf"(?:[\w.]++|{_QUOTED})[,;]?(?:\s++(?:#|//).*)?")
_NOT_A_NAME = re.compile(r'["{}]|\s\[|^[>=]|<$')
_ESCAPE = re.compile(r'\\(?:(["\\nrt])|u(?![dD][89a-fA-F])([0-9a-fA-F]{4}))')
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}

_EDGE = "an edge such as 'a -> b' or 'a -- b'"
_QUOTE_IT = "put an unusual name in double quotes"

Token = tuple[str, str]  # its kind and its text


def parse_mark(text: str) -> str | None:
    """`text` in the spelling of `Draft`, if it is a mark."""
    if not _WHOLE_MARK.fullmatch(f" {text} "):
        return None
    text = _SIGNS.get(text, text).replace("@", "o")
    return mark_of(text[0], text[-1])


def is_marked(line: str) -> bool:
    """Whether `line` has a mark between two names, and not as a cell of a table."""
    kinds = [kind for kind, _ in islice(_tokens(line), 2)]
    return kinds in (["name", "mark"], ["quoted", "mark"])


def is_lone_name(line: str) -> bool:
    return bool(_LONE_NAME.fullmatch(line))


def opens_with_nodes(document: Document) -> bool:
    return bool(_NODES.match(document.head[0]))


def recognises(document: Document) -> bool:
    """Whether the text is edges with marks, and not a table under a title."""
    head = [line[:WIDTH] for line in document.head]
    marked = [is_marked(line) for line in head if not is_lone_name(line)]
    mostly = any(marked) and (marked[-1] or 2 * sum(marked) >= len(marked))
    return mostly or any(map(_NODES.match, head))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    graph = _Graph()
    for number, line in statements(text):
        if (nodes := _NODES.match(line)) and not is_marked(line[nodes.end() :]):
            if graph.has_nodes_line:
                yield graph.reading()
                graph = _Graph()
            graph.add_nodes(line[nodes.end() :], number)
        else:
            graph.add_line(line, number)
    yield graph.reading()


class _Graph:
    def __init__(self) -> None:
        self.has_nodes_line = False
        self._draft = Draft()
        self._first_line = 0  # of the graph itself, below any title
        self._opening_word = 0  # the line of a lone name above everything else
        self._titles: list[tuple[int, str]] = []
        self._bare: dict[str, None] = {}  # unquoted names that are more than a word

    def add_nodes(self, text: str, number: int) -> None:
        self.has_nodes_line = True
        self._first_line = self._first_line or number
        for statement in _split(text):
            if len(statement) != 1 or statement[0][0] == "mark":
                raise expected("names parted by commas", text, number, _QUOTE_IT)
            self._draft.add(self._name(statement[0], number))

    def add_line(self, line: str, number: int) -> None:
        if plain := _PLAIN_EDGE.fullmatch(line):
            self._draft.join(plain[1], _PLAIN_MARKS[plain[2]], plain[3], number)
            self._first_line = self._first_line or number
            return
        numbered = _NUMBER.match(line)
        parts = list(_split(line[numbered.end() :] if numbered else line))
        if not line.strip("-=,; "):  # a rule, or an empty row of a spreadsheet
            return
        if any(kind == "mark" for part in parts for kind, _ in part):
            self._first_line = self._first_line or number
            for part in parts:
                self._add_chain(part, line, number)
        elif is_lone_name(line) and parts:
            self._draft.add(self._name(parts[0][0], number))
            if len(self._draft.nodes) == 1 and not self._first_line:
                self._opening_word = number
        elif self._first_line:
            raise expected(_EDGE, line, number)
        else:
            self._titles.append((number, line))

    def reading(self) -> Reading:
        draft = self._draft
        titles = [(number, line, re.split(r"[\s,;]+", line)) for number, line in self._titles]
        draft.notes += check_titles(titles, draft.nodes, _EDGE)
        draft.notes += lookalike_notes(self._bare, draft.nodes)
        if self._opening_word and not draft.is_joined(word := next(iter(draft.nodes))):
            draft.note(
                f"line {self._opening_word}: {word} is read as an isolated vertex, not a title"
            )
        return draft.reading(self._first_line or 1)

    def _add_chain(self, tokens: list[Token], line: str, number: int) -> None:
        ends, marks = tokens[::2], tokens[1::2]
        alternates = all((kind == "mark") == i % 2 for i, (kind, _) in enumerate(tokens))
        if not (marks and alternates and len(ends) > len(marks)):
            raise expected(_EDGE, line, number)
        # 'a -> b c -> d' may be two edges, and 'a - b -> c' one.
        spaced = any(kind == "name" and len(text.split()) > 1 for kind, text in ends[1:-1])
        if spaced or (len(marks) > 1 and any(text in "-–—" for _, text in marks)):
            advice = "put the name in double quotes, or each edge on its own line"
            raise expected("a chain with one meaning", line, number, advice)
        names = [self._name(end, number) for end in ends]
        for u, (_, mark), v in zip(names, marks, names[1:], strict=False):
            self._draft.join(u, parse_mark(mark) or mark, v, number)

    def _name(self, token: Token, number: int) -> str:
        kind, text = token
        if kind == "quoted":
            return _ESCAPE.sub(_unescape, text[1:-1])
        if len(text) > 2 and text[0] + text[-1] in ("''", "“”", "‘’"):  # noqa: RUF001
            return text[1:-1]
        if _NOT_A_NAME.search(text):
            raise expected("a name", text, number, _QUOTE_IT)
        if not _WORD.fullmatch(text):
            self._bare[text] = None
        return text


def _tokens(line: str) -> Iterator[Token]:
    position = 0
    for match in _TOKEN.finditer(line):
        if name := line[position : match.start()].strip():
            yield "name", name
        position = match.end()
        if match.lastgroup != "comment":
            yield match.lastgroup or "", match[0]
    if name := line[position:].strip():
        yield "name", name


def _split(line: str) -> Iterator[list[Token]]:
    """The tokens of each statement, where commas or semicolons part them."""
    statement: list[Token] = []
    for token in _tokens(line):
        if token[0] != "stop":
            statement.append(token)
        elif statement:
            yield statement
            statement = []
    if statement:
        yield statement


def _unescape(escape: re.Match[str]) -> str:
    return chr(int(escape[2], 16)) if escape[2] else _ESCAPES.get(escape[1], escape[1])


def _spell(name: str) -> str:
    if re.fullmatch(WORD, name) and not name.endswith("."):
        return name
    return '"' + re.sub(rf'["\\{CONTROL}]', _escape, name) + '"'


def _escape(character: re.Match[str]) -> str:
    short = {'"': '"', "\\": "\\", "\n": "n", "\r": "r", "\t": "t"}
    return "\\" + short.get(character[0], f"u{ord(character[0]):04x}")


_SPELLING = Spelling("edges", spell=_spell)


def write(nodes: Nodes, arcs: Arcs) -> str:
    name = _SPELLING.of(nodes)
    arrows = "".join([f"{name[u]} -> {name[v]}\n" for u, v in arcs])
    return f"nodes: {', '.join(name.values())}\n{arrows}\n"
