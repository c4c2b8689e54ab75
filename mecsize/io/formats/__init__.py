"""File formats, with one module for each, which recognises, reads and perhaps writes it.

Read `registry.py` first, which lists them. A reader takes a file's decoded text, and yields a
`Reading` for each graph.
"""
