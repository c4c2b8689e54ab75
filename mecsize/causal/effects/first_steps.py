"""The first steps from every vertex of a chain component toward one target, in linear time.

Walk the clique tree away from a clique that holds the target, whose other vertices step straight to
it. A clique that is entered through the separator S keeps the first steps R of the clique before,
if R ⊆ S. Otherwise a vertex of R outside S leads on to the target and is adjacent to all of S, so
the first steps are S.
"""

from __future__ import annotations

from mecsize.counting.cliques.tree import CliqueTree

Steps = dict[int, frozenset[int]]


def first_steps_toward(tree: CliqueTree, members: list[int], targets: list[int]) -> list[Steps]:
    """For each target, the first steps of each other vertex. `members` names the tree's graph."""
    label = [members[v] for v in tree.graph_vertices()]
    own, separators = tree.own_vertices(), tree.separator_lists()
    home = {label[i]: c for c, vertices in enumerate(own) for i in vertices}
    cliques = [[label[i] for i in (*s, *rest)] for s, rest in zip(separators, own, strict=True)]
    adjacent: list[list[tuple[int, frozenset[int]]]] = [[] for _ in cliques]
    for c, separator in enumerate(separators[1:], 1):
        parent, shared = home[label[max(separator)]], frozenset(cliques[c][: len(separator)])
        adjacent[c].append((parent, shared))
        adjacent[parent].append((c, shared))

    def toward(target: int) -> Steps:
        found: Steps = {}
        stack = [(home[target], -1, frozenset([target]))]
        while stack:
            c, before, steps = stack.pop()
            for v in cliques[c]:
                found.setdefault(v, steps)
            stack += [(d, c, steps if steps <= s else s) for d, s in adjacent[c] if d != before]
        del found[target]
        return found

    return list(map(toward, targets))
