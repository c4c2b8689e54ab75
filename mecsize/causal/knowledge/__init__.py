"""Background knowledge: required and forbidden edges, and tiers.

Read `statements.py` first, which holds the knowledge as the user stated it. `matching.py` matches
it to a graph's vertices, `restriction.py` applies it, and `conflicts.py` explains why no DAG is
left.
"""
