"""Edges with marks or attributes, in files and objects alike. Read `table.py` first."""
