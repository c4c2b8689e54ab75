"""Background knowledge, from Python objects and from the files of Tetrad and bnlearn."""
