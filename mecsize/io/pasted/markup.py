"""What clings to the names of typed text: list markers, labels, quotes, weights and full stops.

Each function takes one kind off, and keeps every line in its place. Whether what it takes was part
of a name after all is for `unwrapping` to weigh.
"""

from __future__ import annotations

import re

from mecsize.io.edge_marks import MARK, has_mark, parse_mark
from mecsize.io.formats.edges import NODES, PLAIN_EDGE, QUOTED, is_marked
from mecsize.io.graph_builder import UNDIRECTED
from mecsize.io.matrix_codings import is_counting
from mecsize.io.text.decoding import visible
from mecsize.io.text.syntax import COMMENTS, WIDTH, Document, expected

_MARKER = r"""(?:[-*•]\ )? (?: (?:[-*+–—]|\\item) [ \t]++ (?:\[[ xX]\][ \t]++)?
    | [•·◦▪▫‣●○■\uf0b7\uf0a7] [ \t]*+
    | (?: \(?(?:[0-9]{1,9}|[a-z]|[ivx]{2,5})\) | \[[0-9]{1,9}\] ) [ \t]++
    | [0-9]{1,9}\. [ \t]++ (?![-+0-9.e \t]++$) )"""
_CONTRASTS = {  # a diff, and a list with ticks
    ("+", "-"): (r"(?m)^\+[ \t]", r"(?m)^-[ \t]"),
    ("[x]", "[ ]"): (r"[-*+] \[[xX]\] ", r"[-*+] \[ \] "),
}
_PAIR = r"[^,;]++[,;][^,;]++$|\S++\s++\S++$|[(\[].*[)\]],?$"
_IGRAPH = r"(?m)^(?:IGRAPH .*|\+ (?:attr:|edges\b|[0-9]++/[0-9]++ edges?\b).*|\| .*)$"
_LABEL = r"""(?ix) \**+ (?:
      (?: (?P<kind> (?:un)?directed ) (?:\ (?:edges?|arcs?))?
        | (?:graph\ )?(?:edge|arc|arrow|link)s? | edge\ list | path | chain | e(?=[0-9])
      ) \ ?\(?[0-9]*+\)? \**+ : (?![^\s*'"\[])
    | (?P<graph> (?:\w++\ )? (?:(?:c?p)?dag|graph|model|output|result) (?:\ \w++)? )
      \**+ : (?![^\s*])
    | [\w.]++ \ *+ (?: = | <-(?=\ *+c\() ) (?=\ *+(?:[\[{]|c\()) ) \**+ \s*+ (?:[0-9]++$)?"""
_STRING = rf"""{QUOTED}|'(?:[^']|\b'\b)*+'|“[^”]*+”"""
_STRINGS = rf"(?:c\(|[\[({{\s])*+((?:(?:{_STRING})[,;\s]*+)++)[\])}},;\s]*+"
_FIGURE = r"[-+−]?(?:[0-9]*+\.)?[0-9]++(?:e[-+]?[0-9]++)?"
_WEIGHT = rf"""(?mx) (?<=[^\s<>-]) (?: (?:\t|\ \ |\ ?[:=]\ |,)[ \t]*+ ( {_FIGURE} )
    | [ \t]++ [(\[] (?:\w++\ ?[=:]\ ?|(?=.?[0-9]*+\.)) ( {_FIGURE} ) [)\]] ) [ \t]*+$"""
_EMPHASIS = rf"""(?mx) ({QUOTED}) | (?<![\w*`$']) (?:
      (?:^|(?=\*?.\S)) (\*\*|[*`$']) (?!\2|[)\]>\#%-]) ((?:(?!\2).|\b'\b){{1,500}}+) \2 (?!\w)
    | [“‘] ((?:[^“”‘’\n]|\b’\b){{1,500}}+) [”’] )"""  # noqa: RUF001


def list_markers(document: Document, notes: list[str]) -> str:
    """Bullets and numbers, and the lines with which igraph heads its list."""
    if document.text.lstrip().startswith("IGRAPH "):
        document = document.with_text(re.sub(_IGRAPH, "", document.text))
    text = _unmarked(document, _MARKER)
    for (one, other), signs in _CONTRASTS.items() if text != document.text else ():
        if all(re.search(sign, document.text) for sign in signs):
            notes.append(f"the lines marked {one} and those marked {other} are all read as edges")
    return text


def letters(document: Document, notes: list[str]) -> str:
    """The ``a.`` and ``b.`` of a list, which look like the initial of ``e. coli``."""
    return _unmarked(document, r"[a-z]\.[ \t]++")


def _unmarked(document: Document, marker: str) -> str:
    if not any(re.match(r"[^\w\"]|\w{1,9}[.)]\s", line) for line in document.head):
        return document.text
    # A marker stays before a comment sign, so as not to make a comment of a name.
    pattern = rf"(?mx)^[ \t]*+{marker}(?![ \t\#%]|$|(?:{MARK})\s)"
    found = (re.match(pattern, line[:WIDTH]) for line in document.head)
    items = [item.string[item.end() :] for item in found if item]
    pairs = sum(bool(re.match(_PAIR, item)) and "  " not in item for item in items)
    listed = any(map(has_mark, items)) or 2 * pairs > len(document.head)
    return re.sub(pattern, "", document.text) if listed else document.text


def line_numbers(document: Document, notes: list[str]) -> str:
    """Those that pandas and ``cat -n`` print before edges."""
    head = [line[:WIDTH] for line in document.head]
    if not any(re.match(r"1:?[ \t]++\w.*[^\w\s.]", line) for line in head):
        return document.text
    numbered = rf"(?mx)^[ \t]*+([0-9]++)(:?[ \t]++)(?!{MARK})(?=\S.*?(?:{MARK}))"
    rows = [re.match(numbered, line) for line in head if has_mark(line)]
    if len(rows) < 2 or not is_counting([row and row[1] for row in rows]):
        return document.text
    if all(row and row[2] == " " for row in rows):
        notes.append("the numbers that begin the lines are read as numbering, not as names")
    return re.sub(r"(?m)^(?:Name: .*)?dtype: \w++$", "", re.sub(numbered, "", document.text))


def labels_and_lists(document: Document, notes: list[str]) -> str:
    """Headings such as ``Edges:``, and whatever parts the edges of a printed list."""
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
        if (":" in line or "=" in line or "c(" in line) and (label := re.match(_LABEL, line)):
            if label["graph"] and begun:
                raise expected("one graph", line, number, "begin each graph with a line 'nodes:'")
            kind, line = (label["kind"] or "").lower(), line[label.end() :]
        if "#" in line or "//" in line:
            whole, line = line, re.sub(rf"({QUOTED})|\s(?:#|//).*", r"\1", line)
            if has_mark(whole[:WIDTH]) and not has_mark(line):
                notes.append(
                    f"line {number} is read as a vertex and a comment, not as an edge. Put a name "
                    "that holds # or // in double quotes, and a comment on a line of its own"
                )
        kept.append(line := _unlisted(line))
        begun = begun or is_marked(line[:WIDTH])
        for mark in re.findall(MARK, re.sub(QUOTED, "x", line), re.VERBOSE) if kind else ():
            if is_marked(line) and (kind == "undirected") != (parse_mark(mark) == UNDIRECTED):
                raise expected(f"only {kind} edges below that heading", line, number)
    return "\n".join(kept)


def _unlisted(line: str) -> str:
    if strings := re.fullmatch(_STRINGS, line):
        edges = [string[1:-1] for string in re.findall(_STRING, strings[1])]
        if all(map(is_marked, edges)):
            return visible("; ".join(edges))
    if re.fullmatch(r"(?:[\w.]++ ?(?:--?>|--)[\w.]++(?: ++|$)){2,}+", line):
        return re.sub(r"(?<=[\w.]) ++(?=[\w.])", "; ", line)
    long_dashes = re.fullmatch(r"\w++–\w++|(?:\w++(?:—\w++)++[,;]?\s*+)++", line)
    return re.sub("[–—]", " -- ", line) if long_dashes else line


def states(document: Document, notes: list[str]) -> str:
    """pyAgrum's fast syntax, ``a[3]->b;c->a``, gives the number of a variable's states once."""
    line, variable = document.head[0], r"(\w++)(\[[0-9]++(?:,[0-9]++)?\])?"
    if len(document.head) == 1 and ";" in line and "[" in line and not re.search('[ "]', line):
        mentions = set(re.findall(variable, line))
        stated = [name for name, count in mentions if count]
        if len(set(stated)) == len(stated) and any((name, "") in mentions for name in stated):
            notes.append(
                "the line is read as pyAgrum's, so a number in brackets is no part of a name"
            )
            return re.sub(variable, r"\1", document.text)
    return document.text


def weights(document: Document, notes: list[str]) -> str:
    """A number at the end of every edge."""
    if not all(re.search(_WEIGHT, line) for line in _ends_of_edges(document)):
        return document.text

    def unweighted(edge: re.Match[str]) -> str:
        weight = re.search(_WEIGHT, edge[0]) if is_marked(edge[0][:WIDTH]) else None
        if weight and not float((weight[1] or weight[2]).replace("−", "-")):
            number = document.text.count("\n", 0, edge.start()) + 1
            raise expected("a weight other than 0", edge[0], number, "delete edges that are absent")
        return edge[0][: weight.start()] if weight else edge[0]

    text = re.sub(r"(?m)^(?![#%]|//).++", unweighted, document.text)
    if text != document.text:
        notes.append("the numbers that end the lines are read as weights, and ignored")
    return text


def full_stops(document: Document, notes: list[str]) -> str:
    """Those of a text in which every edge ends in a stop or a comma."""
    stopped = all(line.endswith((".", ",", ";")) for line in _ends_of_edges(document))
    return re.sub(r"(?m)(?<!\.)(?<!\betc)\.$", "", document.text) if stopped else document.text


def _ends_of_edges(document: Document) -> list[str]:
    return [line[-WIDTH:] for line in document.head if is_marked(line[:WIDTH])] or [""]


def emphasis(document: Document, notes: list[str]) -> str:
    """Markdown's stars and backticks, LaTeX's dollars, and single or curled quotes."""
    text = document.text
    for _ in range(3):
        if any(sign in text for sign in "*`$'“‘"):  # noqa: RUF001
            text = re.sub(_EMPHASIS, lambda found: found[1] or found[3] or found[4], text)
    return text


def brackets(document: Document, notes: list[str]) -> str:
    """Those around an edge, or around a list of edges."""

    def bare(found: re.Match[str]) -> str:
        edge = found[0].strip()
        names = re.split(MARK, re.sub(QUOTED, "x", edge), flags=re.VERBOSE)
        opened = min(_depth(names[0]), len(edge) - len(edge.lstrip("([{")))
        closed = min(-_depth(names[-1]), len(edge) - len(edge.rstrip(")]}")))
        inner = edge[max(opened, 0) : len(edge) - max(closed, 0)].strip()
        kept = len(names) == 1 or inner == edge or inner.startswith(COMMENTS)
        return found[0] if kept else f" {inner}"

    text = document.text
    listed = any(sign in text for sign in "([{")
    return re.sub(rf'(?:{QUOTED}|[^",;\n])++', bare, text) if listed else text


def _depth(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
