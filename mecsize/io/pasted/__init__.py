"""Text that people type or copy from a screen. All heuristics for untidy text are here.

Read `reader.py` first, which gives the rules. The other modules run in this order:

- `console_output` strips code fences, prompts and quotes from around the whole text.
- `titles` skips lines above the graph.
- `typed_text` strips `markup` from edge lists, and borders from `printed_tables`.
- `name_checks` warns if the resulting names suggest that the text was misread.
- `unknown_text` words the error for a text that is in no known format.
"""
