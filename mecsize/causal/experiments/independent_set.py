"""A maximum-weight independent set in the undirected part of an MPDAG, which may not be chordal.

This extends Frank's (1976) algorithm for chordal graphs. It takes polynomial time and only adds
and compares integers, so it is exact for weights of any size.

Take any of its DAGs. Inside a component it has no v-structure, so the parents of a vertex are a
clique, and joining each vertex to its last parent gives a forest in which all of a vertex's parents
lie above it. A chosen vertex c *excludes* the later vertices that share an undirected edge with it.
Two chosen vertices can still be adjacent, by a directed edge c → v. Meek's rules then say:

- Below v, c excludes no child of v that v does not exclude too (rule 2).
- In a subtree that has no child of v, it does not matter to c what else is chosen below v, because
  any such vertex has only directed edges into that subtree (rule 1).

So whether to choose a vertex depends only on the last of its parents that is chosen.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection
from graphlib import TopologicalSorter
from typing import Any

from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import restore_graph
from mecsize.graphs.split import Split


def heaviest_independent_set(
    split: Split, vertices: Collection[int], weights: list[int]
) -> list[int]:
    """Return the heaviest subset of `vertices` in which no two share an undirected edge."""
    assert split.known is not None, "without directed edges the component is chordal"
    known = split.known.lists()
    directed = {v: {u for u in known[v] if u in vertices} for v in vertices}
    parents = _parents_in_one_dag(split.skeleton.lists(), directed)

    # below[v][c] is the weight that the subtrees under v lose when c is chosen, and
    # apart[v][c] is the part of that loss in subtrees that have no child of v.
    below: defaultdict[int, Counter[int]] = defaultdict(Counter)
    apart: defaultdict[int, Counter[int]] = defaultdict(Counter)
    # v is worth choosing after these chosen parents. None stands for no chosen parent.
    worth_after: dict[int, set[int | None]] = {}
    for v in reversed(parents):
        lost, lost_apart = below.pop(v, Counter()), apart.pop(v, Counter())
        gain = weights[v] - lost[v]
        gains = {c: max(gain + lost[c] - lost_apart[c], 0) for c in directed[v]}
        gain = max(gain, 0)
        worth_after[v] = {c for c, more in [(None, gain), *gains.items()] if more}
        if parents[v]:
            losses = {c: lost[c] + gain - gains.get(c, 0) for c in parents[v]}
            last = next(reversed(parents[v]))
            below[last].update(losses)
            for u in parents[last].keys() - parents[v].keys():
                apart[u].update({c: losses[c] for c in directed[u] if c in losses})

    chosen: set[int] = set()
    for v in parents:
        if next((c for c in reversed(parents[v]) if c in chosen), None) in worth_after[v]:
            chosen.add(v)
    return sorted(chosen)


def _parents_in_one_dag(
    adjacent: list[list[int]], directed: dict[int, set[int]]
) -> dict[int, dict[int, None]]:
    """Each vertex's parents in a DAG that has the `directed` ones, all in topological order."""
    arcs = [(v, u) for v in directed for u in adjacent[v] if u in directed and u not in directed[v]]
    dag = Elimination(restore_graph(range(len(adjacent)), arcs, None)).extension()
    assert dag is not None
    parents: dict[Any, list[Any]] = {v: [] for v in directed}
    for u, v in dag.directed_edges:
        parents[v].append(u)
    rank = {v: i for i, v in enumerate(TopologicalSorter(parents).static_order())}
    return {v: dict.fromkeys(sorted(parents[v], key=rank.__getitem__)) for v in rank}
