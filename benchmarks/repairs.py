"""What a repair costs, and how much nearer the truth it comes, on seeded learned graphs."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable
from functools import partial
from itertools import combinations
from pathlib import Path
from statistics import mean

import mecsize
from benchmarks.learned_graphs import LearnedGraph, Pair, copies, learn, simulate
from benchmarks.timing import Row, against, duration, race
from mecsize.causal.repair.cycles import short_cycles
from mecsize.solver import Program

Marks = dict[frozenset[int], frozenset[int]]  # for each edge, its ends that have an arrowhead


def repairs() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        timed = [
            *many_conflicts(Path(folder), 1000, range(3)),
            independent_conflicts(Path(folder), 100),
        ]
    return [*timed, *nearer_the_truth(range(40))]


def many_conflicts(folder: Path, vertices: int, seeds: Iterable[int]) -> list[Row]:
    rows = []
    for seed in seeds:
        found = learn(simulate(vertices, 3.5, 1000, seed)[1])
        path = folder / f"{seed}.txt"
        path.write_text(found.text())
        distance = mecsize.repair(path).distance
        assert distance == undivided(found, presolve=False), "the distances disagree"
        ours, usual, tuned = race(
            partial(mecsize.repair, path),
            *(partial(undivided, found, presolve) for presolve in (True, False)),
        )
        work = (
            f"`repair` of a file of PC's: {vertices:,} vertices, {len(found.edges):,} edges, "
            f"{found.conflicts:,} conflicts, distance {distance:,}"
        )
        measured = f"{against(ours, usual)}; {ours / tuned:.2f}× if that skips presolve, as ours do"
        # Dividing the graph into regions must pay for itself.
        rows.append((work, "The undivided integer program", measured, ours <= usual))
    return rows


def independent_conflicts(folder: Path, count: int) -> Row:
    one = learn(simulate(12, 3.5, 1000, seed=1)[1])
    paths = [folder / f"{each}.txt" for each in (1, count, 10 * count)]
    for path in paths:
        path.write_text(copies(one, int(path.stem)).text())
    distance, *distances = (mecsize.repair(path).distance for path in paths)
    assert distance
    assert distances == [count * distance, 10 * count * distance], "the distances do not add up"
    # Ten small calls take as long as one large, so a quick spell of the machine favours neither.
    ten_few, many = race(
        lambda: [mecsize.repair(paths[1]).distance for _ in range(10)],
        partial(mecsize.repair, paths[2]),
    )
    few = ten_few / 10
    work = f"`repair` of {10 * count:,} independent conflicts in one graph, against {count:,}"
    measured = f"{many / few:.1f}× ({duration(many)} against {duration(few)})"
    # Linear work gives 10×, and quadratic work 100×.
    return work, "About 10×; at most 15×", measured, many <= 15 * few


def undivided(found: LearnedGraph, presolve: bool) -> int:
    """The distance, by one program for the whole graph that gains rows until it shows no cycle."""
    program = Program("the undivided program", presolve)
    rises = {edge: program.variable() for edge in found.edges}
    around: list[list[int]] = [[] for _ in range(found.vertices)]
    for a, b in found.edges:
        around[a].append(b)
        around[b].append(a)

    def not_all(arcs: list[Pair], unless: int | None = None) -> None:
        terms = {rises[min(arc), max(arc)]: 1 if arc[0] < arc[1] else -1 for arc in arcs}
        slack = {} if unless is None else {unless: -1}
        program.row(terms | slack, most=sum(a < b for a, b in arcs) - 1)

    for b, others in enumerate(around):
        for a, c in combinations(sorted(others), 2):
            if (a, c) not in rises:
                slack = program.variable(cost=1)
                collider = {(a, b), (c, b)} <= found.heads
                for arcs in ([(b, a)], [(b, c)]) if collider else ([(a, b), (c, b)],):
                    not_all(arcs, slack)
    while True:
        values, cost, _, proved = program.solve(600)
        assert proved
        cycles = list(short_cycles([e if values[x] else e[::-1] for e, x in rises.items()]))
        if not cycles:
            return round(cost)
        for cycle in cycles:
            not_all(cycle)
            not_all([arc[::-1] for arc in cycle])


def nearer_the_truth(seeds: Iterable[int], vertices: int = 20) -> list[Row]:
    """Only results that need a repair are counted. The truth is the true DAG's class."""
    from causallearn.search.ConstraintBased.PC import pc

    tiers = [range(i, i + vertices // 4) for i in range(0, vertices, vertices // 4)]
    tier = {v: i for i, members in enumerate(tiers) for v in members}
    names = list(map(str, range(vertices)))
    conflicting, tiered = [], []
    for seed in seeds:
        arcs, data = simulate(vertices, 3, 1000, seed)
        dag = mecsize.as_graph(arcs, nodes=range(vertices))
        run = partial(pc, data, 0.01, show_progress=False, node_names=names)
        if (fixed := mecsize.repair(result := run(uc_priority=1))).distance:
            truth = _marks(mecsize.restrict(dag))
            conflicting.append([_wrong(m, truth) for m in (_learned(result), _marks(fixed.graph))])
        if (fixed := mecsize.repair(result := run(), tiers=tiers)).distance:
            truth, before = _marks(mecsize.restrict(dag, tiers=tiers)), _learned(result)
            across = {e: frozenset([max(e)]) for e in before if tier[min(e)] != tier[max(e)]}
            tiered.append([_wrong(m, truth) for m in (before | across, _marks(fixed.graph))])
    return [
        _nearer("PC that keeps conflicting colliders", "as it was", conflicting),
        _nearer("PC, and then four true tiers", "overwritten by the tiers", tiered),
    ]


def _nearer(work: str, other: str, wrong: list[list[int]]) -> Row:
    before, after = (mean(column) for column in zip(*wrong, strict=True))
    nearer, further = sum(b < a for a, b in wrong), sum(b > a for a, b in wrong)
    measured = (
        f"{after:.1f} edges with a wrong mark, against {before:.1f}: nearer in {nearer} of "
        f"{len(wrong)} results, further in {further}"
    )
    return f"`repair` of {work}", f"Nearer the truth than {other}", measured, after < before


def _learned(result: object) -> Marks:
    cells = result.G.graph  # 1 in row a, column b is an arrowhead at a
    return {
        frozenset((a, b)): frozenset(v for v, u in ((a, b), (b, a)) if cells[v, u] == 1)
        for a, b in combinations(range(len(cells)), 2)
        if cells[a, b]
    }


def _marks(graph: mecsize.Graph) -> Marks:
    marks = {frozenset(map(int, edge)): frozenset() for edge in graph.edges}
    return marks | {
        frozenset((int(a), int(b))): frozenset([int(b)]) for a, b in graph.directed_edges
    }


def _wrong(marks: Marks, truth: Marks) -> int:
    """Of the edges that are rightly present, those with another mark than in the truth."""
    return sum(truth.get(edge, heads) != heads for edge, heads in marks.items())
