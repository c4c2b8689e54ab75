"""Which format a file is in, from its content.

Patterns are compiled, and readers imported, only as the questions reach them.
"""

from __future__ import annotations

import re
from itertools import islice

from mecsize.formats import gr, graph6, tetrad
from mecsize.formats.syntax import statements, title_notes
from mecsize.reading.columns import end_columns

_HEAD = 40  # statements that decide
_WIDTH = 10_000  # characters of each, where its start is enough
_TITLE = 5  # lines, at most

_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_GAP = r"(?:\s++|(?://|#)[^\n]*+|/\*.*?\*/)*+"
_OPENING = (
    rf"(?is){_GAP}(?:strict\b{_GAP})?(digraph|graph|p?dag|mag|pag)\b{_GAP}"
    rf"(?:(?:[\w.]++|{_QUOTED}){_GAP})?\{{"
)
_BIF = r"(?im)^[ \t]*+(?:network|variable)\b[^{}\n<>]{0,1000}+\s{0,100}+\{"
_MODEL_STRING = (
    r"""(?:\[[0-9]++\]\s++)?["']?(?:\[[\w.]++\]|\[[^\[\]|]++\|[^\[\]]++\]|\[[^\[\]]++\](?=\s*\[))"""
    r"""(?:\s*+\[[^\[\]]*+\]?)*+["']?"""
)
_OLD_DAGITTY = r"\S++\s++[EOAU01]++\s++@[-0-9.]++,[-0-9.]++"
_NODES = r"(?i)nodes:(?:\s|$)"


def format_of(text: str, file: str) -> str | None:
    """The name of the format, or None for plain rows, which `tables` must tell apart."""
    head = _head(text)
    if opening := re.match(_OPENING, text):
        return "dot" if opening[1].lower().endswith("graph") else "dagitty"
    if re.match(_NODES, head[0]):
        return "edges"
    if re.match(r"<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?graphml)", head[0]):
        return "graphml"
    if tetrad.shows_itself(text):
        return "tetrad"
    if _is_graph6(head):
        return "graph6"
    if _is_model_string(head[0]):
        return "modelstring"
    if "{" in text and re.search(_BIF, text):
        return "bif"
    if gr.shows_itself(text, file):
        return "gr"
    if re.fullmatch(_OLD_DAGITTY, head[0]):
        return "dagitty"
    if is_marked_list(text):
        return "dagitty" if _is_bare_dagitty(head) else "edges"
    return None


def without_title(text: str) -> tuple[str, list[str]]:
    """`text` with a title above DOT, dagitty, a model string or .gr made blank, and a note of it.

    The readers of the other formats find their own beginnings.
    """
    title: list[tuple[int, str]] = []
    for number, line in islice(statements(text), _TITLE + 1):
        numeric = re.fullmatch(r"[0-9\s,;]++", line)
        if title and (numeric or re.match(_OPENING, line) or _is_model_string(line)):
            rest = "\n" * (number - 1) + text.split("\n", number - 1)[-1]
            if numeric and not (gr.shows_itself(rest, "") and gr.would_be_header(rest)):
                break
            if tetrad.shows_itself(text) or _is_graph6(_head(text)):
                break
            return rest, title_notes(title)
        start = line[:_WIDTH]
        if numeric or re.search(r"[{\[<>]|--|/\*|^nodes:|^p\s", start):
            break
        if end_columns(re.split(r"\W+", start, maxsplit=3)):  # the header of a table
            break
        title.append((number, line))
    return text, []


def starts_graph6(start: str) -> bool:
    """Whether the `start` of a file shows enough to read the rest as it arrives."""
    whole = any(graph6.is_whole(graph6.HEADER.sub("", line)) for line in _head(start))
    return whole and format_of(start, "") == "graph6"


def is_marked_list(text: str) -> bool:
    """Whether `text` is edges with marks, and not a table under a title."""
    from mecsize.formats import edges

    head = [line[:_WIDTH] for line in _head(text)]
    marked = [edges.is_marked(line) for line in head if not edges.is_lone_name(line)]
    mostly = any(marked) and (marked[-1] or 2 * sum(marked) >= len(marked))
    return mostly or any(re.match(_NODES, line) for line in head)


def _head(text: str) -> list[str]:
    return [line for _, line in islice(statements(text), _HEAD)]


def _is_model_string(line: str) -> bool:
    return "[" in line and bool(re.fullmatch(_MODEL_STRING, line))


def _is_graph6(head: list[str]) -> bool:
    """Whether these statements are graphs in nauty's formats, a few bad ones aside.

    A word such as Dog is a graph too, so one such line among others of another kind proves nothing.
    """
    if not head:
        return False
    if graph6.HEADER.match(head[0]):
        return True
    # [A][B|A] has only characters of graph6, and a graph of 28 vertices begins with a bracket.
    if _is_model_string(head[0]) and (head[0].endswith("]") or not graph6.is_whole(head[0])):
        return False
    strays = [line for line in head if not graph6.LINE.fullmatch(line)]
    if any(re.search("->|<-|--|[,\t]", line[:_WIDTH]) for line in strays):
        return False
    return 2 * len(strays) < len(head) and (len(head) == 1 or any(map(graph6.is_whole, head)))


def _is_bare_dagitty(head: list[str]) -> bool:
    """Whether edges with marks have dagitty's groups or attributes, and no names with spaces."""
    text = re.sub(r'"[^"\n]*+"| #.*', "x", "\n".join(line[:_WIDTH] for line in head))
    outside = re.sub(r"\{[^{}]*+\}|\[[^\[\]]*+\]", "", text)
    return bool(re.search(r"[{}]|\w \[", text)) and not re.search(r"\w[ \t]++\w", outside)
