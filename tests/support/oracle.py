"""Brute force, straight from the definitions and with nothing of mecsize.

A graph is a set of arcs, in which an undirected edge is both.
"""

from itertools import combinations, product


def arrows(graph):
    return {(a, b) for a, b in graph if (b, a) not in graph}


def v_structures(graph):
    return {
        (frozenset((a, c)), b)
        for (a, b), (c, d) in combinations(arrows(graph), 2)
        if b == d and (a, c) not in graph and (c, a) not in graph
    }


def is_acyclic(arcs):
    while arcs:
        heads = {b for _, b in arcs}
        rest = {(a, b) for a, b in arcs if a in heads}
        if len(rest) == len(arcs):
            return False
        arcs = rest
    return True


def orientations(graph, fixed):
    """The DAGs with the graph's skeleton and v-structures that have the `fixed` arcs."""
    wanted = v_structures(graph)
    skeleton = {frozenset(arc) for arc in graph}

    def allowed(dag, a, b):
        return is_acyclic(dag | {(a, b)}) and all(
            frozenset((a, c)) in skeleton or (frozenset((a, c)), b) in wanted
            for c, d in dag
            if d == b
        )

    found = [frozenset(fixed)] if is_acyclic(fixed) else []
    for a, b in sorted(map(sorted, skeleton - {frozenset(arc) for arc in fixed})):
        found = [dag | {arc} for dag in found for arc in ((a, b), (b, a)) if allowed(dag, *arc)]
    return {dag for dag in found if v_structures(dag) == wanted}


def extensions(graph):
    return orientations(graph, arrows(graph))


def markov_class(dag):
    return orientations(dag, {(a, b) for pair, b in v_structures(dag) for a in pair})


def induced(graph, vertices):
    return {(a, b) for a, b in graph if a in vertices and b in vertices}


def all_graphs(n, undirected_edges=True):
    """Every labelled graph on n vertices with arrows, and undirected edges if wanted."""
    marks = [
        [(), ((a, b),), ((b, a),), ((a, b), (b, a))][: 3 + undirected_edges]
        for a, b in combinations(range(n), 2)
    ]
    for choice in product(*marks):
        yield frozenset(arc for arcs in choice for arc in arcs)
