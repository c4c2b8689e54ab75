"""What the public functions share. Read `readings.py` first, and then `violations.py`."""
