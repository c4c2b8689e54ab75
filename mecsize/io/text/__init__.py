"""The lexing and parsing that file formats share.

Read `decoding.py` first, which turns bytes into text, and then `syntax.py`, for lines and tokens.
`delimited.py` reads every CSV file, and `scanner.py` speeds up large files.
"""
