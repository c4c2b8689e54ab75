"""Everything that reads or writes a graph, a table or background knowledge.

- `objects` reads the objects of other libraries.
- `formats` reads and writes files, exactly as their formats define them.
- `pasted` reads text that people type or copy from a screen.
- `text` holds the lexing and parsing that formats share.

The modules beside them serve all four. Read `ambiguity.py` first: every reader returns its
`Reading`. `graph_builder.py` collects edges, and `matrix_codings.py` decodes adjacency matrices.
Throughout, an *arc* is an ordered pair of vertices: a directed edge is one arc, and an undirected
edge is two opposite arcs. The *mark* of an edge is its pair of endpoints, such as ``-->``.
"""
