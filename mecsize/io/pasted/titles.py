"""Skipping a title above a graph. The readers of tables find their own titles."""

from __future__ import annotations

import re
from itertools import islice

from mecsize.io.column_roles import end_columns
from mecsize.io.edges.marks import has_mark
from mecsize.io.formats import edges, gr
from mecsize.io.formats.registry import BY_NAME
from mecsize.io.text.syntax import WIDTH, Document, expected, statements, title_warnings

_MAX_TITLE_LINES = 40  # lines


def without_title(text: str, warnings: list[str]) -> str:
    """Blank out any title above DOT, dagitty, GML, a printed list, a model string or .gr."""
    title: list[tuple[int, str]] = []
    for number, line in islice(statements(text), _MAX_TITLE_LINES + 1):
        numeric = re.fullmatch(r"[0-9\s,;]++", line)
        if line == "model:" or line.startswith("Creator "):  # bnlearn's summary; a key of GML
            break
        if title and (numeric or _opens_graph(line)):
            rest = "\n" * (number - 1) + text.split("\n", number - 1)[-1]
            if numeric and not (gr.recognises(Document(rest)) and gr.would_be_header(rest)):
                break
            if any(
                BY_NAME[name].module.recognises(Document(text)) for name in ("tetrad", "graph6")
            ):
                break
            warnings += title_warnings(title)
            return rest
        start = line[:WIDTH]
        if numeric or re.search(r"[{\[<>]|--|/\*|^nodes:|^p\s", start):
            break
        if end_columns(re.split(r"\W+", start, maxsplit=3)):  # the header of a table
            break
        title.append((number, line))
    return text


def _opens_graph(line: str) -> bool:
    if re.match(r"graph\s*+\[", line):  # GML
        return True
    if "{" not in line and "[" not in line:
        return False
    from mecsize.io.formats import modelstring
    from mecsize.io.text import dot_grammar

    return bool(
        dot_grammar.graph_type(line) or re.match(r"\[[\[(]|array\(", line)
    ) or modelstring.is_model_string(line)


def split_prose_above_edges(text: str) -> tuple[str, list[tuple[int, str, list[str]]]]:
    """Blank out the prose above the first edge. Returns the text, and those lines to check."""
    titles, rows = list[tuple[int, str, list[str]]](), text.split("\n")
    for number, line in statements(text):
        if edges.is_rule(line) or edges.LONE_NAME.fullmatch(line):
            continue
        if edges.NODES.match(line) or has_mark(line[:WIDTH]):
            if titles and _heads_columns(titles[-1][1], line):
                advice = "save just the ends and the mark, as a table under from, to and type"
                raise expected(f"{edges.EDGE}, not a row of a table", line, number, advice)
            break
        titles.append((number, line, re.split(r"[\s,;]+", line)))
        rows[number - 1] = ""
    return "\n".join(rows), titles


def _heads_columns(title: str, line: str) -> bool:
    """Whether a title is set out in columns, one for each word of a line that has over three."""
    words = len(title.split())
    return words > 3 and len(line.split()) - words in (0, 1) and bool(re.search(r"\t|  ", title))
