"""Catalogs of cores and their formulas: the files (docs/catalog.md), and the look-up.

Read `store.py` first, which finds a core's formula. `writing.py` is what formulagen writes through.
"""
