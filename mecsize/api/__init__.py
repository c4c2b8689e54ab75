"""The public functions and result types, with one module for each function or group of them.

Each converts its input to a `Graph`, calls the folders below it on vertex indices, and gives the
result, or the error, in the user's labels. Read `sizes.py` first, and then `support/readings.py`.
"""
