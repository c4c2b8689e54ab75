"""Published figures: He and Yu's formulas (arXiv:1610.07921), and the cores that geng counts."""

import networkx as nx

LEVEL_COUNTS = [1, 1, 1, 3, 4, 7, 13, 21, 37, 64, 113, 192, 343, 591, 1046, 1836, 3240]


def drawn(vertices, edges):
    graph = nx.empty_graph(vertices)
    graph.add_edges_from((int(u), int(v)) for u, v in edges.split())
    return graph


# The paper's table of all cores with up to five missing edges, in its order: K and f(K, m)/m!.
TABLE = [
    (drawn(2, ""), lambda m: 2 * m + 1),
    (drawn(3, "01"), lambda m: m**2 + 5 * m + 2),
    (drawn(3, ""), lambda m: 3 * m + 1),
    (drawn(4, "01 03 23"), lambda m: 3 * m**2 + 7 * m + 4),
    (drawn(4, "01 02 12"), lambda m: m**3 + 6 * m**2 + 17 * m + 6),
    (drawn(4, "02 13"), lambda m: 4 * m**2 + 12 * m + 4),
    (drawn(4, "01 02"), lambda m: 2 * m**2 + 8 * m + 3),
    (drawn(5, "01 02 03 13 23 24"), lambda m: (m + 1) * (m + 4) * (2 * m + 3)),
    (drawn(5, "01 02 03 12 13 23"), lambda m: 24 * m + (m + 4) * (m + 3) * (m + 2) * (m + 1)),
    (drawn(4, "02"), lambda m: m**2 + 7 * m + 2),
    (drawn(5, "01 02 03 13 23"), lambda m: 2 * m**3 + 11 * m**2 + 29 * m + 10),
    (drawn(5, "01 03 04 13 23"), lambda m: m**3 + 10 * m**2 + 19 * m + 10),
    (drawn(5, "01 03 13 23 24"), lambda m: m**3 + 10 * m**2 + 19 * m + 10),
    (
        drawn(6, "01 02 12 13 14 23 24 34 35 45"),
        lambda m: m**4 + 14 * m**3 + 55 * m**2 + 82 * m + 40,
    ),
    (
        drawn(6, "01 12 13 14 23 24 25 34 35 45"),
        lambda m: (m + 1) * (2 * m + 3) * (m**2 + 7 * m + 16),
    ),
    (
        drawn(6, "01 02 03 04 12 13 14 23 24 34"),
        lambda m: 120 * m + (m + 5) * (m + 4) * (m + 3) * (m + 2) * (m + 1),
    ),
]

# The worked example: a core with 8 vertices, and f(K, m)/m!.
EXAMPLE = (
    nx.complement(drawn(8, "01 02 03 12 13 16 23 25 34 37")),
    lambda m: (m**3 + 16 * m**2 + 77 * m + 108) * (m + 2) * (m + 1),
)
