"""Graphs from Python objects: one file for each library."""
