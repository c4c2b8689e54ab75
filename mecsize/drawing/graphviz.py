"""DOT as a picture, by the Graphviz that pygraphviz bundles.

It runs in a process of its own. In ours it could be neither timed out nor stopped by Ctrl-C, and if
it crashed it would take the user's notebook with it.
"""

from __future__ import annotations

import html
import os
import re
import subprocess
import sys
from importlib.util import find_spec

from mecsize.drawing.figure import Figure
from mecsize.drawing.labels import full_name
from mecsize.drawing.lettering import Lettering
from mecsize.drawing.palette import DARK
from mecsize.drawing.styling import to_dot, vertex_ids
from mecsize.errors import LimitError, MecSizeError

_PROGRAM = """
import sys, pygraphviz
graph = pygraphviz.AGraph(string=sys.stdin.buffer.read().decode())
sys.stdout.buffer.write(graph.draw(format=sys.argv[1], prog="dot", args=sys.argv[2]))
"""
_OPTIONS = {"png": "-Gdpi=192 -Gsize=32,32"}  # at most 6,144 pixels a side
_ADVICE = "Write DOT instead (a path that ends in .dot), and lay it out with Graphviz's sfdp"


def render(dot: str, format: str, seconds: float) -> bytes:
    """Lay out `dot`. Raises `ImportError` without pygraphviz, and `LimitError` after `seconds`."""
    if find_spec("pygraphviz") is None:
        raise ModuleNotFoundError(
            f"{format.upper()} needs Graphviz: install it with pip install 'mecsize[draw]', or "
            "write DOT (a path that ends in .dot)",
            name="pygraphviz",
        )
    # It must find the pygraphviz that we found, and no stray module in the working directory.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, map(str, sys.path)))}
    command = [sys.executable, "-P", "-c", _PROGRAM, format, _OPTIONS.get(format, "")]
    try:
        done = subprocess.run(
            command, input=dot.encode(), capture_output=True, timeout=seconds, env=environment
        )
    except subprocess.TimeoutExpired:
        message = f"Graphviz found no layout in {seconds:g} seconds. {_ADVICE}"
        raise LimitError(message, limit="seconds of layout", maximum=seconds) from None
    if done.returncode or not done.stdout:
        reason = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise MecSizeError(f"Graphviz failed ({reason or f'status {done.returncode}'}). {_ADVICE}")
    return done.stdout


def render_svg(figure: Figure, seconds: float) -> str:
    """SVG that can stand inside any page, light or dark, with the full names as tooltips."""
    lettering = Lettering()
    svg = render(to_dot(figure, lettering.blank), "svg", seconds).decode()
    names = {id: full_name(v) for v, id in vertex_ids(figure).items()}

    def tooltip(match: re.Match[str]) -> str:
        ends = [names[id] for id in dict.fromkeys(re.findall(r"v\d+", match[1]))]
        return f"<title>{html.escape(', '.join(ends))}</title>" if ends else ""

    # Two pictures on one page would share their ids.
    svg = re.sub(r'(?<=<g) id="\w+"|<!--.*?-->\n?', "", svg[svg.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r"<title>(.*?)</title>", tooltip, svg)
    opening, _, body = lettering.filled(svg).partition(">")
    return f'{opening} class="mecsize"><title>{html.escape(figure.title)}</title>{_style()}{body}'


def _style() -> str:
    """The rules reach all of a page that holds the picture, so each names its class."""
    dark = "".join(
        f'.mecsize [{paint}="{light}"]{{{paint}:{colour}}}'
        for light, colour in DARK.items()
        for paint in ("fill", "stroke")
    )
    return f"<style>@media screen and (prefers-color-scheme:dark){{{dark}}}</style>"
