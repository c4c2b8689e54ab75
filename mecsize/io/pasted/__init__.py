"""Text that people type or copy from a screen. All guessing about text is done here.

Read `reader.py` first, which gives the rules.
"""
