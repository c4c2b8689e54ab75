"""Data, covariances and costs, from objects and from files. Read `sources.py` first."""
