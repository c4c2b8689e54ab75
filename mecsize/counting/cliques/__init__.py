"""The clique-tree method: size formulas in polynomial time (docs/mathematics.md).

Read `derive.py` first, which calls the steps in order: `tree.py`, `flowers.py`, `weights.py` and
`terms.py`. `known_edges.py` and the modules that it uses extend the method to MPDAGs.
"""
