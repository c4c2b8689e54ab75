"""Interventions: their possible outcomes, the information that they give, and which to choose.

For one intervention, read `ranking.py` first. For a round of experiments, read `planner.py`, which
chooses between `identifying.py` and `budget.py`.
"""
