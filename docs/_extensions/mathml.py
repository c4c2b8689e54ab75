"""Typeset formulas as MathML while the site is built, so that a page loads no script for them."""

from docutils import nodes
from docutils.utils.math import MathError
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.util import logging

# A browser would space each bar of |Q| as an operator between two terms. TeX gives it no space.
BAR = '<mo stretchy="false">|</mo>'
TIGHT_BAR = '<mo stretchy="false" lspace="0" rspace="0">|</mo>'


def write_formula(translator, node):
    is_block = isinstance(node, nodes.math_block)
    tag = "div" if is_block else "span"
    try:
        markup = tex2mathml(node.astext(), as_block=is_block).replace(BAR, TIGHT_BAR)
    except MathError as error:
        logging.getLogger(__name__).warning(
            "cannot typeset %s: %s", node.astext(), error, location=node
        )
        markup = translator.encode(node.astext())
    translator.body.append(f"{translator.starttag(node, tag, '', CLASS='math')}{markup}</{tag}>")
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))
    return {"parallel_read_safe": True}
