"""Size formulas in several parameters. The mathematics is in docs/mathematics.md.

Read `pattern.py` first, which defines a family, and then `derivation.py`, which finds its formula.
`twins.py` finds the pattern of a given graph, and `evaluation.py` the value of a formula.

The other files turn a formula into what a person would print. `shared_parts.py` decides which
subexpressions get a name, `simplification.py` shortens each sum with the help of `products.py` and
`polynomials.py`, and `printing.py` writes the result as plain text or LaTeX (`notation.py`).
"""
