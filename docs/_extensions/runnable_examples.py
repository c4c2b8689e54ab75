"""Let a reader run an example: copy its code alone, and download the files that it reads."""

import ast
import doctest
import html
import re
from pathlib import Path

from docutils import nodes
from repository_links import target_in_site
from sphinx import addnodes

EXAMPLE_FILE = re.compile(r"(?<![\w/])examples/[\w.-]*\w")
SHELL_STEP = re.compile(
    r"^\$ (?P<command>(?:.*\\\n)*.*)\n(?P<shown>(?:(?!\$ ).*\n)*)", re.MULTILINE
)


def python_code(session):
    """The statements of a session. At the prompt, a compound one must end with a blank line."""
    sources = [example.source for example in doctest.DocTestParser().get_examples(session)]
    return "".join(f"{s}\n" if is_compound(s) else s for s in sources)


def is_compound(statement):
    return hasattr(ast.parse(statement).body[0], "body")


def shell_code(session):
    """The commands of a session. Where it shows a file with `cat`, they write that file."""
    return "".join(
        f"cat > {command.removeprefix('cat ')} <<'EOF'\n{shown}EOF\n"
        if command.startswith("cat ")
        else f"{command}\n"
        for command, shown in SHELL_STEP.findall(f"{session}\n")
    )


CODE = {"pycon": python_code, "console": shell_code, "python": str, "sh": str}


def make_runnable(app, doctree):
    root, offered = Path(app.srcdir).parent, set()
    for block in list(doctree.findall(lambda node: language(node) in CODE)):
        code = CODE[language(block)](block.astext().rstrip("\n"))
        # sphinx-copybutton puts its button beside the hidden code, and the theme styles it there.
        hidden = f'<pre class="pasteable" hidden>{html.escape(code)}</pre>'
        example = nodes.container(classes=["example", language(block), "highlight"])
        block.replace_self(example)
        example += [block, nodes.raw("", hidden, format="html")]
        files = [root / name for name in dict.fromkeys(EXAMPLE_FILE.findall(code))]
        if new := [file for file in files if file.is_file() and file not in offered]:
            offered.update(new)
            example.parent.insert(example.parent.index(example) + 1, downloads(app, new))


def language(node):
    if isinstance(node, nodes.doctest_block):
        return "pycon"
    return node.get("language") if isinstance(node, nodes.literal_block) else None


def downloads(app, files):
    def link(path, text):
        target = target_in_site(app, path, "")
        return addnodes.download_reference("", "", nodes.Text(text), reftarget=target)

    line = nodes.paragraph("", "To run this, save ", classes=["downloads"])
    for file in files:
        line += [link(file, file.name), nodes.Text(" " if file == files[-1] else " and ")]
    line += [nodes.Text("in a folder named "), nodes.literal("", "examples")]
    line += [nodes.Text(", or unzip "), link(files[0].parent, "all the examples"), nodes.Text(".")]
    return line


def setup(app):
    app.connect("doctree-read", make_runnable, priority=400)  # before Sphinx collects downloads
    return {"parallel_read_safe": True}
