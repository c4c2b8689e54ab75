"""Graphs from Python objects, with one module for each library.

Read `libraries.py` first, which chooses the module for an object's class.
"""
