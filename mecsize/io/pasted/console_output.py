"""What stands around a pasted graph: fences, prompts, prefixes, and the code that holds it.

Every line keeps its number, and each kind comes off only where the start of the text shows it.
"""

from __future__ import annotations

import re
from itertools import islice

from mecsize.io.edge_marks import has_mark
from mecsize.io.text.decoding import visible
from mecsize.io.text.syntax import WIDTH, lines, shown

_HEAD = 40
_LAYERS = 6

_FENCE = r"(?m)^[ \t>]*+(?:```|~~~)[^`\n]*+$"
_CALL = r"(?:[\w.$, ]++(?:<-|=) *+)?[\w.:$@]++\(.*|[\w.]++ *+=(?![=>]).*|(?:from \S++ )?import .*"
_CODE = rf"{_CALL}|[\w.$@]++(?:\[.*\])?"
_PROMPT = r"""(?x) (?: >{1,3} | In\ ?\[[0-9 ]*+\]: | julia> | \$ | PS\ \S+>
    | (?:\(\S+\)\ )? \w++@[\w.-]++[: ]\S*[$%\#] ) (?:\ |$)"""
_CONTINUED = r"(?:\+|\.\.\.| *+\.\.\.:)(?: |$)"
_STRING = r"""(?sx) \s*+ (?:\[1\]\ ++)? (?:[\w.]++\ *+(?:=|<-)\ *+)?
    (?P<call> (?:\w++(?:::|\.))*+
        (?:dagitty|model2network|fastBN|fastDAG|Source|grViz|parse_gml) \(\s*+ )?
    r?(?P<quote> \"{3} | '{3} | ["'] )"""


def inside(text: str, notes: list[str]) -> str:
    """The text within. Any lines that are passed over are told in `notes`."""
    steps = (_unstring, _unquote, _unfence, _unprefix, _unprompt)
    for _ in range(_LAYERS):
        text = visible(text)
        inner = next((found for step in steps if (found := step(text, notes)) != text), None)
        if inner is None:
            break
        text = inner
    return text


def _head(text: str) -> list[str]:
    return [line[:WIDTH] for _, line in islice(lines(text), _HEAD)]


def _may_be_graph(line: str) -> bool:
    return "[" in line or "{" in line or has_mark(line)


def _unquote(text: str, notes: list[str]) -> str:
    """The ``>`` of a quoted mail or of Markdown."""
    head = _head(text)
    quoted = [line[1:].strip() for line in head if re.match(r">(?!>>|>\w++<<)(?:[ >]|$)", line)]
    # R's prompt is the same sign, but on few lines, or before a call.
    mostly = len(quoted) == len(head) or (len(quoted) > 2 and len(quoted) + 2 >= len(head))
    if quoted and mostly and not any(re.fullmatch(_CALL, line) for line in quoted[:3]):
        return re.sub(r"(?m)^(?:> ?)++", "", text)
    return text


def _unfence(text: str, notes: list[str]) -> str:
    """Markdown's fences, and the prose around them."""
    if not any(sign in text and sign * 3 in text for sign in "`~"):
        return text
    parts = re.split(_FENCE, text)
    if len(parts) < 3 or len(parts) % 2 == 0:
        return "".join(parts)
    prose = [line.strip() for part in parts[::2] for _, line in lines(part)]
    prose = [line for line in prose if not line.startswith("#")]
    if any(has_mark(line[:WIDTH]) or "{" in line for line in prose):
        return "".join(parts)
    if prose:
        notes.append(f"the text outside the fences is passed over: {shown(prose[0])}")
    blocks = [part for part in parts[1::2] if part.strip() and not re.match(_CALL, part.strip())]
    if len(blocks) > 1:
        notes.append(f"the {len(blocks)} fenced blocks are read as one text")
    return "".join(part if i % 2 else "\n" * part.count("\n") for i, part in enumerate(parts))


def _unprefix(text: str, notes: list[str]) -> str:
    """The ``##`` or ``#>`` that knitr and reprex put before R's output, and the code above it."""
    for prefix in ("#>", "##"):
        if prefix not in text[: _HEAD * WIDTH]:
            continue
        printed = rf"(?m)^[ \t]*+{prefix}(?: |$)"
        head = _head(text)
        rest = [line.strip() for line in head if not re.match(printed, line)]
        code = [line for line in rest if not line.startswith("#")]
        shows = len(head) - len(rest)
        # R's code comes before its output. Otherwise they are comments above a graph.
        ordered = not code or prefix == "#>" or (shows > 1 and not re.match(printed, head[0]))
        whole = len(head) < _HEAD or not code or bool(re.match(printed, head[-1]))
        whole = whole and not any(prefix in line for line in code)
        if shows and ordered and whole and all(re.fullmatch(_CODE, line) for line in code):
            return _outputs(text, printed, notes)
        comments = [line for line in head if re.match(printed, line)]
        if shows and (prefix == "#>" or shows >= len(code) or any(map(_may_be_graph, comments))):
            notes.append(f"the lines that begin with {prefix} are read as comments, not as output")
    return text


def _outputs(text: str, printed: str, notes: list[str]) -> str:
    kept, runs, code = [], 0, True
    for line in text.split("\n"):
        prefix = re.match(printed, line)
        if prefix:
            runs, code = runs + code, False
        elif line.strip() and not line.lstrip().startswith("#"):
            code = True
            if not re.fullmatch(_CODE, line.strip()):
                kept.append(line)
                continue
        kept.append(line[prefix.end() :] if prefix else "")
    notes += _several_outputs(runs)
    return "\n".join(kept)


def _several_outputs(count: int) -> list[str]:
    return [f"the outputs of {count} commands are read as one text"] if count > 1 else []


def _unprompt(text: str, notes: list[str]) -> str:
    """The commands of a console session. If they printed nothing, they hold the graph."""
    first = next(lines(text), (0, ""))[1]
    prompt = re.match(_PROMPT, first)
    if not (prompt or first.startswith("Out[")):
        return text
    if first[:2] in ("> ", "$ ") and not re.match(r"[^\W\d](?!.*\$$)", first[2:]):
        return text
    outputs, commands, runs, typing = [], [], 0, True
    for line in text.split("\n"):
        prompt = re.match(_PROMPT, line) or (re.match(_CONTINUED, line) if typing else None)
        if line.startswith("$ ") and not first.startswith("$ "):  # LaTeX's, and no shell's
            prompt = None
        line = line[prompt.end() :] if prompt else re.sub(r"^Out\[[0-9]++\]: ?", "", line)
        # A line of the graph that is only quoted is no command.
        if prompt and prompt[0] == "> " and line.strip() and not re.fullmatch(_CODE, line.strip()):
            prompt = None if not re.search(r"%>%|\|>|\w\(", line) else prompt
        if line.strip():
            runs, typing = runs + (typing and not prompt), bool(prompt)
        outputs.append("" if prompt else line)
        commands.append(line)
    notes += _several_outputs(runs)
    return "\n".join(outputs if runs else commands)


def _unstring(text: str, notes: list[str]) -> str:
    """The quotes of a text that is one string of Python or R, and any assignment or call around."""
    opening = re.match(_STRING, text)
    if not opening:
        return text
    quote, inside = opening["quote"], text[opening.end() :].rstrip().removesuffix(";")
    if opening["call"]:
        inside = inside.removesuffix(")").rstrip()
    if not inside.endswith(quote):
        return text
    inside = inside.removesuffix(quote)
    if quote in inside.replace("\\" + quote[0], ""):
        return text
    if len(quote) == 1:
        inside = inside.replace("\\" + quote, quote)
    if "\n" not in inside:
        inside = inside.replace("\\n", "\n").replace("\\t", "\t")
    return "\n" * opening[0].count("\n") + inside
