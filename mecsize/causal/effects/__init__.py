"""Possible parent sets, ancestors and causal effects, weighted by numbers of DAGs.

Read `parent_sets.py` first, and then `estimation.py`, which estimates an effect for each parent
set, as IDA does. `nonzero_effects.py` decides which effects are exactly 0, and `fitting.py`
fits a class to a covariance.
"""
