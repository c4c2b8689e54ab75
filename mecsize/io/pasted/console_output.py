"""Stripping what surrounds a pasted graph: code fences, prompts, output prefixes and quotes.

Removed lines are left blank, so that errors can give the original line numbers. Each kind of
decoration is stripped only if the start of the text shows that it is present.
"""

from __future__ import annotations

import re
from itertools import islice

from mecsize.io.edges.marks import has_mark
from mecsize.io.text.decoding import visible
from mecsize.io.text.syntax import WIDTH, lines, shown

_HEAD_LINES = 40
_MAX_LAYERS = 6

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


def strip_decorations(text: str, warnings: list[str]) -> str:
    """Strip the decorations, layer by layer. Appends to `warnings` if it skips any text."""
    steps = (
        _strip_string_literal,
        _strip_quotation,
        _strip_fences,
        _strip_output_prefix,
        _strip_prompts,
    )
    for _ in range(_MAX_LAYERS):
        text = visible(text)
        inner = next((found for step in steps if (found := step(text, warnings)) != text), None)
        if inner is None:
            break
        text = inner
    return text


def _head(text: str) -> list[str]:
    return [line[:WIDTH] for _, line in islice(lines(text), _HEAD_LINES)]


def _may_be_graph(line: str) -> bool:
    return "[" in line or "{" in line or has_mark(line)


def _strip_quotation(text: str, warnings: list[str]) -> str:
    """Strip the ``>`` that begins each line of a quoted email or a Markdown quotation."""
    head = _head(text)
    quoted = [line[1:].strip() for line in head if re.match(r">(?!>>|>\w++<<)(?:[ >]|$)", line)]
    # R's prompt is also >, but it begins only a few lines, or comes before a call.
    mostly = len(quoted) == len(head) or (len(quoted) > 2 and len(quoted) + 2 >= len(head))
    if quoted and mostly and not any(re.fullmatch(_CALL, line) for line in quoted[:3]):
        return re.sub(r"(?m)^(?:> ?)++", "", text)
    return text


def _strip_fences(text: str, warnings: list[str]) -> str:
    """Strip Markdown's code fences, and the prose outside them unless it may hold edges."""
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
        warnings.append(f"the text outside the code fences is skipped: {shown(prose[0])}")
    blocks = [part for part in parts[1::2] if part.strip() and not re.match(_CALL, part.strip())]
    if len(blocks) > 1:
        warnings.append(f"the {len(blocks)} fenced blocks are read as one text")
    return "".join(part if i % 2 else "\n" * part.count("\n") for i, part in enumerate(parts))


def _strip_output_prefix(text: str, warnings: list[str]) -> str:
    """Strip the ``##`` or ``#>`` that knitr and reprex put before R's output, and R's code."""
    for prefix in ("#>", "##"):
        if prefix not in text[: _HEAD_LINES * WIDTH]:
            continue
        output_prefix = rf"(?m)^[ \t]*+{prefix}(?: |$)"
        head = _head(text)
        rest = [line.strip() for line in head if not re.match(output_prefix, line)]
        code = [line for line in rest if not line.startswith("#")]
        output_lines = len(head) - len(rest)
        # R's code comes before its output. Otherwise they are comments above a graph.
        code_first = (
            not code
            or prefix == "#>"
            or (output_lines > 1 and not re.match(output_prefix, head[0]))
        )
        consistent = len(head) < _HEAD_LINES or not code or bool(re.match(output_prefix, head[-1]))
        consistent = consistent and not any(prefix in line for line in code)
        if (
            output_lines
            and code_first
            and consistent
            and all(re.fullmatch(_CODE, line) for line in code)
        ):
            return _outputs(text, output_prefix, warnings)
        comments = [line for line in head if re.match(output_prefix, line)]
        if output_lines and (
            prefix == "#>" or output_lines >= len(code) or any(map(_may_be_graph, comments))
        ):
            warnings.append(
                f"the lines that begin with {prefix} are read as comments, not as output"
            )
    return text


def _outputs(text: str, output_prefix: str, warnings: list[str]) -> str:
    """Keep the lines that begin with `output_prefix`, without it, and blank the lines of code."""
    kept, output_count, code = [], 0, True
    for line in text.split("\n"):
        prefix = re.match(output_prefix, line)
        if prefix:
            output_count, code = output_count + code, False
        elif line.strip() and not line.lstrip().startswith("#"):
            code = True
            if not re.fullmatch(_CODE, line.strip()):
                kept.append(line)
                continue
        kept.append(line[prefix.end() :] if prefix else "")
    warnings += _several_outputs_warning(output_count)
    return "\n".join(kept)


def _several_outputs_warning(count: int) -> list[str]:
    return [f"the outputs of {count} commands are read as one text"] if count > 1 else []


def _strip_prompts(text: str, warnings: list[str]) -> str:
    """Keep the output of a console session. If there is none, keep the commands, unprompted."""
    first = next(lines(text), (0, ""))[1]
    prompt = re.match(_PROMPT, first)
    if not (prompt or first.startswith("Out[")):
        return text
    if first[:2] in ("> ", "$ ") and not re.match(r"[^\W\d](?!.*\$$)", first[2:]):
        return text
    outputs, commands, output_count, typing = [], [], 0, True
    for line in text.split("\n"):
        prompt = re.match(_PROMPT, line) or (re.match(_CONTINUED, line) if typing else None)
        if line.startswith("$ ") and not first.startswith("$ "):  # LaTeX, not a shell prompt
            prompt = None
        line = line[prompt.end() :] if prompt else re.sub(r"^Out\[[0-9]++\]: ?", "", line)
        # A quoted line of the graph is not a command.
        if prompt and prompt[0] == "> " and line.strip() and not re.fullmatch(_CODE, line.strip()):
            prompt = None if not re.search(r"%>%|\|>|\w\(", line) else prompt
        if line.strip():
            output_count, typing = output_count + (typing and not prompt), bool(prompt)
        outputs.append("" if prompt else line)
        commands.append(line)
    warnings += _several_outputs_warning(output_count)
    return "\n".join(outputs if output_count else commands)


def _strip_string_literal(text: str, warnings: list[str]) -> str:
    """Unwrap a text that is one string literal of Python or R, perhaps assigned or in a call."""
    opening = re.match(_STRING, text)
    if not opening:
        return text
    quote, content = opening["quote"], text[opening.end() :].rstrip().removesuffix(";")
    if opening["call"]:
        content = content.removesuffix(")").rstrip()
    if not content.endswith(quote):
        return text
    content = content.removesuffix(quote)
    if quote in content.replace("\\" + quote[0], ""):
        return text
    if len(quote) == 1:
        content = content.replace("\\" + quote, quote)
    if "\n" not in content:
        content = content.replace("\\n", "\n").replace("\\t", "\t")
    return "\n" * opening[0].count("\n") + content
