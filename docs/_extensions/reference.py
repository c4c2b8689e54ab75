"""What the API reference needs beyond autodoc: the type aliases, and links from the pages."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.pycode import ModuleAnalyzer
from sphinx.util.docutils import SphinxDirective

import mecsize
from mecsize.api import type_aliases


class TypeAliases(SphinxDirective):
    """List each alias with its docstring. Most are `Any`, so their values would say nothing."""

    def run(self):
        lines = []
        docstrings = ModuleAnalyzer.for_module(type_aliases.__name__).find_attr_docs()
        for (_, name), docstring in docstrings.items():
            lines += [f".. py:type:: {name}", "", *(f"   {line}" for line in docstring), ""]
        return self.parse_text_to_nodes("\n".join(lines))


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


def setup(app):
    app.add_directive("type-aliases", TypeAliases)
    app.connect("doctree-read", link_public_names)
    return {"parallel_read_safe": True}
