"""The size of a class, the formulas that give it, and the DAGs that it counts.

Read `class_size.py` first, which multiplies the sizes of the chain components.

- `paper` holds SizeGF and ChainCom, as He and Yu (2016) give them.
- `cliques` derives the same formulas in polynomial time, from a clique tree.
- `families` derives formulas in several parameters.
- `dags` lists and samples the DAGs.
"""
