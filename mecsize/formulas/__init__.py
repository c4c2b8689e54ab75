"""Size formulas in one parameter, as sums of factorials.

Read `formula.py` first. `closed.py` has the paper's closed forms, and `typeset.py` prints.
"""
