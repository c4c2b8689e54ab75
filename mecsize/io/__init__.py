"""Everything that reads or writes a graph, a table or background knowledge.

- `measurements` and `knowledge` read the input that is not a graph.
- `files` leads from a path or a stream to its graphs, and back.
- `pasted` reads text that people type or copy from a screen.
- `objects` reads the objects of other libraries, and `formats` reads and writes exact files.
- `text`, `edges` and `matrices` hold the parsing and decoding that those share.

Read `ambiguity.py` first: every reader of a graph returns its `Reading`. Throughout, an *arc* is an
ordered pair of vertices: a directed edge is one arc, and an undirected edge is two opposite arcs.
The *mark* of an edge is its pair of endpoints, such as ``-->``.
"""
