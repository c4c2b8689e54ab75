"""From a path or a stream to its graphs or its table, and back. Read `reading.py` first."""
