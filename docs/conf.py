"""The settings of the site, which `make docs` builds. Nothing here may need the network."""

import inspect
import sys
from pathlib import Path

import mecsize
from mecsize.api import type_aliases

sys.path.insert(0, str(Path(__file__).with_name("_extensions")))

project = "mecsize"
version = release = mecsize.__version__

extensions = [
    "myst_parser",
    "numpydoc",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx_copybutton",
    # These are in _extensions.
    "commands",
    "mathml",
    "reference",
    "repository_links",
    "runnable_examples",
]
templates_path = ["_templates"]
smartquotes = False  # it would turn the two hyphens of a flag into a dash
highlight_language = "none"
copybutton_selector = "pre.pasteable"

# Markdown is read as GitHub reads it, so that a page means the same in both places.
myst_enable_extensions = ["dollarmath", "html_image"]
myst_dmath_allow_space = myst_dmath_allow_digits = False
myst_fence_as_directive = ["math"]
myst_heading_anchors = 6
myst_url_schemes = {"http": None, "https": None, "site": "{{path}}#{{fragment}}"}

default_role = "py:obj"  # in a docstring, `name` links to a public name and is code otherwise
autodoc_member_order = "groupwise"
autodoc_type_aliases = {name: name for name in type_aliases.__annotations__}
# `Formula` and `formula` would share one file on macOS and Windows.
autosummary_filename_map = {
    f"mecsize.{name}": f"mecsize.{name}-class"
    for name in mecsize.__all__
    if inspect.isclass(getattr(mecsize, name))
}
numpydoc_show_class_members = False
numpydoc_class_members_toctree = False
python_maximum_signature_line_length = 88
# What readers search for, where a function's name does not say it.
search_topics = {
    "mecsize.effects": ["causal effect", "IDA"],
    "mecsize.equivalent": ["Markov equivalent"],
    "mecsize.plan": ["experimental design"],
    "mecsize.restrict": ["background knowledge", "blacklist", "MPDAG", "tiers", "whitelist"],
}

html_theme = "pydata_sphinx_theme"
html_title = f"mecsize {release}"
html_math_renderer = "mathml"
html_static_path = ["_static"]
html_css_files = ["site.css"]
html_show_copyright = html_show_sourcelink = False
html_sidebars = {"index": []}
html_theme_options = {
    "logo": {"text": "mecsize"},
    "navbar_align": "left",
    "navbar_persistent": ["atlas-link", "search-button"],
    "secondary_sidebar_items": ["page-toc"],
    "show_toc_level": 2,
}
