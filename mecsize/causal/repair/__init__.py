"""The valid CPDAGs nearest to a graph that a structure-learning algorithm returned.

Read `unshielded_triples.py` first, which defines what the learned graph asserts, and then
`nearest_classes.py`, which contradicts as little of that as it can. `problem.py` is what `api`
calls.
"""
