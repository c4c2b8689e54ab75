"""Stripping markup from typed edge lists: bullets, headings, quotes, weights and full stops.

Each function returns the text without one kind of markup, with every line still in its place, and
may append to `warnings`. What looks like markup may be part of a name: `typed_text` decides.
"""

from __future__ import annotations

import re

from mecsize.io.edges.marks import MARK, has_mark, parse_mark
from mecsize.io.formats.edges import NODES, PLAIN_EDGE, QUOTED, is_marked
from mecsize.io.graph_builder import UNDIRECTED
from mecsize.io.matrices.codings import is_counting
from mecsize.io.text.decoding import visible
from mecsize.io.text.syntax import COMMENTS, WIDTH, Document, expected

_MARKER = r"""(?:[-*•]\ )? (?: (?:[-*+–—]|\\item) [ \t]++ (?:\[[ xX]\][ \t]++)?
    | [•·◦▪▫‣●○■\uf0b7\uf0a7] [ \t]*+
    | (?: \(?(?:[0-9]{1,9}|[a-z]|[ivx]{2,5})\) | \[[0-9]{1,9}\] ) [ \t]++
    | [0-9]{1,9}\. [ \t]++ (?![-+0-9.e \t]++$) )"""
_OPPOSITE_MARKERS = {  # markers that may mean present and absent: a diff, and a checklist
    ("+", "-"): (r"(?m)^\+[ \t]", r"(?m)^-[ \t]"),
    ("[x]", "[ ]"): (r"[-*+] \[[xX]\] ", r"[-*+] \[ \] "),
}
_PAIR = r"[^,;]++[,;][^,;]++$|\S++\s++\S++$|[(\[].*[)\]],?$"
_IGRAPH = r"(?m)^(?:IGRAPH .*|\+ (?:attr:|edges\b|[0-9]++/[0-9]++ edges?\b).*|\| .*)$"
_HEADING = r"""(?ix) \**+ (?:
      (?: (?P<kind> (?:un)?directed ) (?:\ (?:edges?|arcs?))?
        | (?:graph\ )?(?:edge|arc|arrow|link)s? | edge\ list | path | chain | e(?=[0-9])
      ) \ ?\(?[0-9]*+\)? \**+ : (?![^\s*'"\[])
    | (?P<graph> (?:\w++\ )? (?:(?:c?p)?dag|graph|model|output|result) (?:\ \w++)? )
      \**+ : (?![^\s*])
    | [\w.]++ \ *+ (?: = | <-(?=\ *+c\() ) (?=\ *+(?:[\[{]|c\()) ) \**+ \s*+ (?:[0-9]++$)?"""
_STRING = rf"""{QUOTED}|'(?:[^']|\b'\b)*+'|“[^”]*+”"""
_STRINGS = rf"(?:c\(|[\[({{\s])*+((?:(?:{_STRING})[,;\s]*+)++)[\])}},;\s]*+"
_NUMBER = r"[-+−]?(?:[0-9]*+\.)?[0-9]++(?:e[-+]?[0-9]++)?"
_WEIGHT = rf"""(?mx) (?<=[^\s<>-]) (?: (?:\t|\ \ |\ ?[:=]\ |,)[ \t]*+ ( {_NUMBER} )
    | [ \t]++ [(\[] (?:\w++\ ?[=:]\ ?|(?=.?[0-9]*+\.)) ( {_NUMBER} ) [)\]] ) [ \t]*+$"""
_EMPHASIS = rf"""(?mx) ({QUOTED}) | (?<![\w*`$']) (?:
      (?:^|(?=\*?.\S)) (\*\*|[*`$']) (?!\2|[)\]>\#%-]) ((?:(?!\2).|\b'\b){{1,500}}+) \2 (?!\w)
    | [“‘] ((?:[^“”‘’\n]|\b’\b){{1,500}}+) [”’] )"""  # noqa: RUF001


def strip_list_markers(document: Document, warnings: list[str]) -> str:
    """Strip bullets and item numbers, and the header lines of a graph that igraph printed."""
    if document.text.lstrip().startswith("IGRAPH "):
        document = document.with_text(re.sub(_IGRAPH, "", document.text))
    text = _strip_marker(document, _MARKER)
    for (one, other), signs in _OPPOSITE_MARKERS.items() if text != document.text else ():
        if all(re.search(sign, document.text) for sign in signs):
            warnings.append(
                f"the lines marked {one} and those marked {other} are all read as edges"
            )
    return text


def strip_list_letters(document: Document, warnings: list[str]) -> str:
    """Strip the ``a.`` and ``b.`` of a lettered list, which look like the start of ``e. coli``."""
    return _strip_marker(document, r"[a-z]\.[ \t]++")


def _strip_marker(document: Document, marker: str) -> str:
    """Strip `marker` from the start of each line, if what follows it looks like edges."""
    if not any(re.match(r"[^\w\"]|\w{1,9}[.)]\s", line) for line in document.head):
        return document.text
    # A marker before # or % is kept, since stripping it would turn the line into a comment.
    pattern = rf"(?mx)^[ \t]*+{marker}(?![ \t\#%]|$|(?:{MARK})\s)"
    found = (re.match(pattern, line[:WIDTH]) for line in document.head)
    items = [item.string[item.end() :] for item in found if item]
    pairs = sum(bool(re.match(_PAIR, item)) and "  " not in item for item in items)
    is_list = any(map(has_mark, items)) or 2 * pairs > len(document.head)
    return re.sub(pattern, "", document.text) if is_list else document.text


def strip_line_numbers(document: Document, warnings: list[str]) -> str:
    """Strip the line numbers that pandas and ``cat -n`` print before edges."""
    head = [line[:WIDTH] for line in document.head]
    if not any(re.match(r"1:?[ \t]++\w.*[^\w\s.]", line) for line in head):
        return document.text
    numbered = rf"(?mx)^[ \t]*+([0-9]++)(:?[ \t]++)(?!{MARK})(?=\S.*?(?:{MARK}))"
    rows = [re.match(numbered, line) for line in head if has_mark(line)]
    if len(rows) < 2 or not is_counting([row and row[1] for row in rows]):
        return document.text
    if all(row and row[2] == " " for row in rows):
        warnings.append("the numbers that begin the lines are read as numbering, not as names")
    return re.sub(r"(?m)^(?:Name: .*)?dtype: \w++$", "", re.sub(numbered, "", document.text))


def strip_headings_and_lists(document: Document, warnings: list[str]) -> str:
    """Strip headings such as ``Edges:`` and trailing comments, and split lists of edges.

    Raises `ReadError` if a heading starts a second graph, or contradicts the edges below it.
    """
    kept, kind, begun = [], "", False
    for number, line in enumerate(map(str.strip, document.text.split("\n")), 1):
        if not line or (not kind and PLAIN_EDGE.fullmatch(line)):  # as most of a long list are
            kept.append(line)
            begun = begun or bool(line)
            continue
        if line.startswith(COMMENTS) or (NODES.match(line) and not has_mark(line)):
            begun = begun and not NODES.match(line)
            kept.append(line)
            continue
        if (":" in line or "=" in line or "c(" in line) and (heading := re.match(_HEADING, line)):
            if heading["graph"] and begun:
                raise expected("one graph", line, number, "begin each graph with a line 'nodes:'")
            kind, line = (heading["kind"] or "").lower(), line[heading.end() :]
        if "#" in line or "//" in line:
            whole, line = line, re.sub(rf"({QUOTED})|\s(?:#|//).*", r"\1", line)
            if has_mark(whole[:WIDTH]) and not has_mark(line):
                warnings.append(
                    f"line {number} is read as a vertex and a comment, not as an edge. Put a name "
                    "that holds # or // in double quotes, and a comment on a line of its own"
                )
        kept.append(line := _split_edge_list(line))
        begun = begun or is_marked(line[:WIDTH])
        for mark in re.findall(MARK, re.sub(QUOTED, "x", line), re.VERBOSE) if kind else ():
            if is_marked(line) and (kind == "undirected") != (parse_mark(mark) == UNDIRECTED):
                raise expected(f"only {kind} edges below that heading", line, number)
    return "\n".join(kept)


def _split_edge_list(line: str) -> str:
    """Rewrite a line that lists edges as strings, between spaces or with long dashes."""
    if strings := re.fullmatch(_STRINGS, line):
        edges = [string[1:-1] for string in re.findall(_STRING, strings[1])]
        if all(map(is_marked, edges)):
            return visible("; ".join(edges))
    if re.fullmatch(r"(?:[\w.]++ ?(?:--?>|--)[\w.]++(?: ++|$)){2,}+", line):
        return re.sub(r"(?<=[\w.]) ++(?=[\w.])", "; ", line)
    long_dashes = re.fullmatch(r"\w++–\w++|(?:\w++(?:—\w++)++[,;]?\s*+)++", line)
    return re.sub("[–—]", " -- ", line) if long_dashes else line


def strip_state_counts(document: Document, warnings: list[str]) -> str:
    """Strip the numbers of states from pyAgrum's fast syntax, as in ``a[3]->b;c->a``."""
    line, variable = document.head[0], r"(\w++)(\[[0-9]++(?:,[0-9]++)?\])?"
    if len(document.head) == 1 and ";" in line and "[" in line and not re.search('[ "]', line):
        mentions = set(re.findall(variable, line))
        stated = [name for name, count in mentions if count]
        if len(set(stated)) == len(stated) and any((name, "") in mentions for name in stated):
            warnings.append(
                "the line is read as pyAgrum's syntax, so a number in brackets is not part of a "
                "name"
            )
            return re.sub(variable, r"\1", document.text)
    return document.text


def strip_weights(document: Document, warnings: list[str]) -> str:
    """Strip the number from the end of each edge, if every edge has one."""
    if not all(re.search(_WEIGHT, line) for line in _edge_line_ends(document)):
        return document.text

    def unweighted(edge: re.Match[str]) -> str:
        weight = re.search(_WEIGHT, edge[0]) if is_marked(edge[0][:WIDTH]) else None
        if weight and not float((weight[1] or weight[2]).replace("−", "-")):
            number = document.text.count("\n", 0, edge.start()) + 1
            raise expected("a weight other than 0", edge[0], number, "delete edges that are absent")
        return edge[0][: weight.start()] if weight else edge[0]

    text = re.sub(r"(?m)^(?![#%]|//).++", unweighted, document.text)
    if text != document.text:
        warnings.append("the numbers that end the lines are read as weights, and ignored")
    return text


def strip_full_stops(document: Document, warnings: list[str]) -> str:
    """Strip final full stops, if every edge ends in a full stop, a comma or a semicolon."""
    stopped = all(line.endswith((".", ",", ";")) for line in _edge_line_ends(document))
    return re.sub(r"(?m)(?<!\.)(?<!\betc)\.$", "", document.text) if stopped else document.text


def _edge_line_ends(document: Document) -> list[str]:
    return [line[-WIDTH:] for line in document.head if is_marked(line[:WIDTH])] or [""]


def strip_emphasis(document: Document, warnings: list[str]) -> str:
    """Strip Markdown's stars and backticks, LaTeX's dollars, and single or curly quotes."""
    text = document.text
    for _ in range(3):
        if any(sign in text for sign in "*`$'“‘"):  # noqa: RUF001
            text = re.sub(_EMPHASIS, lambda found: found[1] or found[3] or found[4], text)
    return text


def strip_brackets(document: Document, warnings: list[str]) -> str:
    """Strip the brackets around an edge, or around a list of edges."""

    def unbracketed(found: re.Match[str]) -> str:
        edge = found[0].strip()
        names = re.split(MARK, re.sub(QUOTED, "x", edge), flags=re.VERBOSE)
        opened = min(_depth(names[0]), len(edge) - len(edge.lstrip("([{")))
        closed = min(-_depth(names[-1]), len(edge) - len(edge.rstrip(")]}")))
        inner = edge[max(opened, 0) : len(edge) - max(closed, 0)].strip()
        kept = len(names) == 1 or inner == edge or inner.startswith(COMMENTS)
        return found[0] if kept else f" {inner}"

    text = document.text
    is_list = any(sign in text for sign in "([{")
    return re.sub(rf'(?:{QUOTED}|[^",;\n])++', unbracketed, text) if is_list else text


def _depth(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
