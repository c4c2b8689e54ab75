"""The algorithms of He and Yu (2016), arXiv:1610.07921, under the paper's names.

Read `sizegf.py` first. They use nothing of the clique-tree method, so that each checks the other.
"""
