"""Pictures of classes, of chain components, and of what makes a graph invalid.

Read `figure.py` first: a `Figure` says what is shown. `styling.py` and `dot_text.py` turn it into
DOT, and `graphviz.py` lays it out. `lettering.py` writes the text of an SVG.
"""
