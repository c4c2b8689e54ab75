"""Possible parent sets, ancestors and causal effects, weighted by numbers of DAGs.

Read `parent_sets.py` first. `regression.py` estimates an effect for each parent set, as IDA does,
and `nonzero_effects.py` decides which effects are exactly 0.
"""
