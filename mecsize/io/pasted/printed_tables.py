"""Stripping the borders and captions that R, pandas, polars, SQL, Markdown and LaTeX print."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import islice

from mecsize.io.text.syntax import Document, expected, last_line, lines, statements, truncated_error

_END_LENGTH = 20_000  # characters at each end of a text, in which to look for borders

_BORDER = r"""(?mx) ^(?:
      (?= .*? (?: [-=_\u2500-\u257f]{3} | \|[ :]*+- ) ) [-=+|:_ \t\u2500-\u257f]++  # rules
    | -++ (?: [,;\t ]++ -++ )++ | \\(?:hline|(?:top|mid|bottom)rule)
    | (?: [ \t*]*+ <[a-z]{3,7}> )++  # the types of the columns
    ) [ \t]*+$"""
_TYPES = r"""| ^[| ]*+ (?: (?:str|cat|enum|bool|[iuf](?:8|16|32|64)|String|Symbol|Int64|Float64)
    [| ]*+ ){2,}+ $"""
_SIZE = re.compile(
    r"""(?mx) ^[ \t]*+(?: \(([0-9]++)\ rows?\) | \[([0-9]++)\ rows\ x\ [0-9]++\ columns\]
    | shape:\ \(([0-9_]++),\ [0-9]++\) | (?:\#\ )?A\ (?:tibble|data\.frame):\ ([0-9,]++)\ [x×]\ .*
    | ([0-9]++)×[0-9]++\ (?:DataFrame|Matrix|BitMatrix).* | \\(?:begin|end)\{tab.* )[ \t]*+$"""
)
_SIGNS_OF_OMISSION = ("...", "…", "⋮", " more", " omitted", "truncated", "etc.", " so on")
_OMISSION = r"""(?mx) ^(?:
      (?!\#|%|//) [^"\n]*? (?: (?<![^\s|(\[,]) (?:\.\.\.|…|⋮) (?![^\s|)\],])
        | \bomitted\ (?:[0-9]|several) | [0-9]\ \w++\ omitted | (?:Output\ (?:is\ )?|\[)truncated )
    | \ *+\[\ reached\ .*omitted
    | [^\w\n\#"]*+ (?:and\ )? [0-9][0-9,]*+\ more\b (?!.*(?:->|--|<-|→))
    | \#\ \S++\ (?:with\ )? [0-9][0-9,]*+\ more\ (?:row|variable)  # of a tibble
    | [^\w\n\#"]*+ (?:etc\.|and\ so\ on) [^\w\n]*+$ )"""
_PROGRESS = r"(?:\s*+[^\W\d][\w ]*+(?:\.\.\.|…) *+\n)++"  # a title such as 'Running PC ...'
_R_INDEX = re.compile(r"(?<!\S)\[(?:([0-9]++),|,([0-9]++))\](?!\S)")


def without_borders(document: Document) -> Document:
    """Keep only the cells, each on its original line, and record which line is the header."""
    text = document.text
    reject_truncated(text)
    ends = text if len(text) < 2 * _END_LENGTH else f"{text[:_END_LENGTH]}\n{text[-_END_LENGTH:]}"
    if len(text) > _END_LENGTH and re.fullmatch(r"[\w,]++\n[0-9,\n]++", ends):
        return document  # plain numbers: skip the slow searches below
    rows = None
    if _SIZE.search(ends):
        stated = ("".join(filter(str.isdigit, "".join(found))) for found in _SIZE.findall(text))
        rows = next((int(count[:18]) for count in stated if count), None)
        text = _SIZE.sub("", text)
    if "[1,]" in ends or "[,1]" in ends:
        text = _R_INDEX.sub(r"\1\2", text)
    if ":" in ends and re.search(r"(?m)^ *+1: .*\n *+2: ", ends):
        # R's data.table, which prints --- in place of omitted rows
        if gap := re.search(r"(?m)^ *+--- *+$", text):
            raise truncated_error(text, gap.start())
        text = re.sub(r"(?m)^( *+[0-9]++):", r"\1", text)
    if "&" in ends and re.search(r"(?m) &.*\\\\", ends):
        text = (
            re.sub(r"(?m)\\\\(?: *+\\hline)? *+$", "", text).replace("\\_", "_").replace("&", "\t")
        )
    if not ends.isascii():
        text = text.replace("Row │", "│") if "─┼─" in ends else text
        text = re.sub("[│┆┃║]", " " if "─┼─" in ends and "┌" not in ends else "|", text)
    header = 0
    # Types that are plain words, such as cat and bool, count only if the table's size is printed.
    border = _BORDER if rows is None else _BORDER + _TYPES
    if re.search(border, ends):
        top = [(n, bool(re.fullmatch(border, line))) for n, line in islice(lines(text), 8)]
        first = next((n for n, is_border in top if not is_border), 0)
        text, header = re.sub(border, "", text), first if (first + 1, True) in top else 0
    if rows and (count := sum(1 for _ in statements(text)) - bool(header)) < rows:
        what = f"the {rows:,} rows that the table is said to have, not {count:,}"
        raise expected(what, None, last_line(text), "save the whole table to a file")
    return replace(document, text=_rejoin_columns(text), header_line=header)


def reject_truncated(text: str) -> None:
    """Raise `ReadError` if the text says that part of it was omitted, as by ``...``."""
    # The search for one character is much the quickest, so it goes first.
    signs = (sign for sign in _SIGNS_OF_OMISSION if sign[0] in text and sign[-1] in text)
    if any(sign in text for sign in signs):
        start = re.match(_PROGRESS, text)
        if found := re.compile(_OMISSION).search(text, start.end() if start else 0):
            raise truncated_error(text, found.start())


def _rejoin_columns(text: str) -> str:
    """Put back side by side the blocks of columns of a table that was too wide for the console."""
    top = [line.removesuffix("\\").split() for _, line in islice(lines(text), 2)]
    if len(top) < 2 or len(top[0]) + 1 != len(top[1]):
        return text
    if not re.search(
        rf"\n[ \t].*\n *+{re.escape(top[1][0][:100])}\s", text[text.index("\n") + 1 :]
    ):
        return text
    numbers, rows = zip(
        *((n, line.removesuffix("\\").split()) for n, line in lines(text)), strict=True
    )
    period = next((i - 1 for i in range(3, len(rows)) if rows[i][:1] == rows[1][:1]), 0)
    if not period or len(rows) % period:
        return text
    joined = [row.copy() for row in rows[:period]]
    for i in range(period, len(rows)):
        place = i % period
        if place and (rows[i][:1] != rows[place][:1] or len(rows[i]) != len(rows[i - place]) + 1):
            return text
        joined[place] += rows[i][place > 0 :]
    placed = dict(zip(numbers, joined, strict=False))
    return "\n".join(" ".join(placed.get(n, ())) for n in range(1, numbers[period - 1] + 1))
