"""Background knowledge: required and forbidden edges, tiers, and intervention targets.

Read `statements.py` first, which holds the knowledge as the user stated it. `matching.py` matches
it to a graph's vertices, `restriction.py` applies it to a CPDAG to give an MPDAG, and
`conflicts.py` explains why no DAG is left.
"""
