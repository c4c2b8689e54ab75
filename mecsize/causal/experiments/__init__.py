"""Interventions: what their outcomes can be, what they are worth, and which to choose.

For one intervention, read `ranking.py` first. For rounds of them, read `planner.py`, which chooses
between `identifying.py` and `budget.py`.
"""
