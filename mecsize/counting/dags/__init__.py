"""The DAGs of a class: listing them, sampling them, and how many direct an edge each way.

The three are independent: see `listing.py`, `sampling.py` and `edge_fractions.py`.
"""
