"""What the API reference needs beyond autodoc: type aliases, result types, links and search."""

import inspect
import re

from docutils import nodes
from sphinx import addnodes
from sphinx.pycode import ModuleAnalyzer
from sphinx.util.docutils import SphinxDirective
from sphinx.util.inspect import TypeAliasForwardRef

import mecsize
from mecsize.api import type_aliases

FIELD = type(mecsize.Effect.value)


class TypeAliases(SphinxDirective):
    """List each alias with its docstring. Most are `Any`, so their values would say nothing."""

    def run(self):
        lines = []
        docstrings = ModuleAnalyzer.for_module(type_aliases.__name__).find_attr_docs()
        for (_, name), docstring in docstrings.items():
            lines += [f".. py:type:: {name}", "", *(f"   {line}" for line in docstring), ""]
        return self.parse_text_to_nodes("\n".join(lines))


def hide_constructor(app, kind, name, value, options, signature, _):
    """Users do not construct result types and errors, which therefore document no parameters."""
    if signature and inspect.isclass(value) and "Parameters\n---" not in inspect.getdoc(value):
        return "", None
    return None


def skip_field(app, kind, name, value, *_):
    """The fields of a named tuple are already described under its Attributes."""
    return True if isinstance(value, FIELD) else None


def link_public_names(app, doctree):
    """Link code such as `mecsize.size(graph)` or `ReadError` to its page of the reference.

    A bare `size` stays as it is, because commands, arguments and JSON fields have such names too.
    """
    for code in list(doctree.findall(nodes.literal)):
        match = re.fullmatch(r"(?:mecsize\.|(?=[A-Z]))(\w+)([.(].*)?", code.astext())
        if match and match[1] in mecsize.__all__ and _is_running_text(code):
            link = addnodes.pending_xref(
                "", code.deepcopy(), refdomain="py", reftype="obj", reftarget=f"mecsize.{match[1]}"
            )
            code.replace_self(link)


def _is_running_text(node):
    while node := node.parent:
        if isinstance(node, nodes.reference | nodes.title | addnodes.pending_xref):
            return False
    return True


def index_topics(app, doctree):
    """Put a function first in a search for its topic, which would else rank it with any mention."""
    for signature in doctree.findall(addnodes.desc_signature):
        for anchor in signature["ids"]:
            topics = app.config.search_topics.get(anchor, [])
            entries = [("single", topic, anchor, "main", None) for topic in topics]
            doctree += addnodes.index(entries=entries)


def setup(app):
    app.add_config_value("search_topics", {}, "env")
    app.connect("doctree-read", index_topics, priority=400)  # before Sphinx collects the entries
    app.add_directive("type-aliases", TypeAliases)
    app.connect("autodoc-process-signature", hide_constructor)
    app.connect("autodoc-skip-member", skip_field)
    # Inside a union or an Iterable, Sphinx 9.0 would print TypeAliasForwardRef('GraphLike').
    TypeAliasForwardRef.__repr__ = lambda alias: alias.name
    app.connect("doctree-read", link_public_names)
    return {"parallel_read_safe": True}
