"""Adjacency matrices, in files and objects alike. Read `codings.py` first."""
