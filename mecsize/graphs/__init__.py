"""The indexed graph, on which every algorithm runs.

Read `graph.py` first. `indexing.py` numbers the user's vertices, `essential.py` checks that a graph
is a CPDAG, and `split.py` finds its chain components.
"""
