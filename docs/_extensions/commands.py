"""The reference of the commands, made from their parsers.

A group of flags that several subcommands have is listed once, and each of them links to it.
"""

import argparse
import pkgutil
from collections import Counter

from docutils import nodes
from sphinx.util.docutils import SphinxDirective
from sphinx.util.rst import escape

from mecsize.cli.usage import spelled, usage


class Command(SphinxDirective):
    """Document the parser that a function builds, as in ``.. command:: module:function``."""

    required_arguments = 1

    def run(self):
        self.env.note_reread()
        parser = pkgutil.resolve_name(self.arguments[0])()
        text = "\n\n".join(reference(parser))
        return self.parse_text_to_nodes(text, allow_section_headings=True)


def reference(parser):
    """Yield the paragraphs of a program's reference, in reStructuredText."""
    commands = subcommands(parser)
    groups = [group for command in commands for group in named_groups(command)]
    uses = Counter(group.title for group in groups)
    shared = {group.title: group for group in groups if uses[group.title] > 1}
    yield from section(parser, "=", {})
    for command in commands:
        yield from section(command, "-", shared)
    for group in shared.values():
        yield f".. program:: {parser.prog}"
        yield heading(title_of(group), "-")
        yield escape(group.description or "")
        yield from options(group._group_actions)


def section(parser, underline, shared):
    groups = [group for group in named_groups(parser) if group.title in shared]
    elsewhere = [action for group in groups for action in group._group_actions]
    own = [action for action in parser._actions if action not in elsewhere]
    yield heading(parser.prog, underline)
    yield f".. program:: {parser.prog}"
    yield f".. code-block:: text\n   :class: usage\n\n   {usage(parser)}"
    yield escape(parser.description)
    yield from options(sorted(own, key=lambda action: bool(action.option_strings)))
    if groups:
        *links, last = map(link, groups)
        listed = f"{', '.join(links)} and {last}" if links else last
        yield f"It takes the shared flags for {listed}."
    yield escape(parser.epilog or "")


def options(actions):
    for action in actions:
        if action.help:
            names = action.option_strings or [action.metavar]
            forms = [spelled(action, name) for name in names] if action.option_strings else names
            yield f".. option:: {', '.join(forms)}\n\n   {escape(action.help % vars(action))}"


def subcommands(parser):
    choosers = [a for a in parser._actions if isinstance(a, argparse._SubParsersAction)]
    return [command for chooser in choosers for command in chooser.choices.values()]


def named_groups(parser):
    return [g for g in parser._action_groups if g not in (parser._positionals, parser._optionals)]


def heading(title, underline):
    return f"{title}\n{underline * len(title)}"


def title_of(group):
    return f"Flags for {group.title}"


def link(group):
    return f"`{group.title} <#{nodes.make_id(title_of(group))}>`__"


def setup(app):
    app.add_directive("command", Command)
    return {"parallel_read_safe": True}
