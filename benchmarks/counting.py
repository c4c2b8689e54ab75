"""`size` beside cliquepicking, from the same arcs, with our validation included."""

from __future__ import annotations

import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import cliquepicking

import mecsize
from benchmarks import families
from benchmarks.timing import Row, against, duration, race, usual_environment, with_goal
from benchmarks.workloads import Workload, undirected


class Result(NamedTuple):
    work: Workload
    ours: float
    theirs: float

    @property
    def speed(self) -> float:
        return self.theirs / self.ours

    def __str__(self) -> str:
        speed = f"{self.speed:,.{0 if self.speed >= 100 else 1}f}"
        return f"{speed}× ({duration(self.ours)} against {duration(self.theirs)})"


def compare(work: Workload) -> Result:
    if mecsize.size(work.arcs) != cliquepicking.mec_size(work.arcs):
        raise AssertionError(f"the two libraries disagree on {work.name}")
    contenders = partial(mecsize.size, work.arcs), partial(cliquepicking.mec_size, work.arcs)
    result = Result(work, *race(*contenders))
    print(f"  {work.name}: {result}", file=sys.stderr)
    return result


def spread(ratios: list[float]) -> str:
    return f"{geometric_mean(ratios):.2f}× ({min(ratios):.2f}× to {max(ratios):.2f}×)"


def chordal(source: str, results: list[Result]) -> list[Row]:
    rows = []
    if speeds := [result.speed for result in results if result.work.vertices >= 256]:
        work = f"{len(speeds)} {source} chordal graphs, 256 vertices and up"
        # The same code has given 5.6× on one processor and 9× on another. The floor is the
        # lower of these, less the noise.
        met = geometric_mean(speeds) >= 4.4 and min(speeds) >= 1
        row = work, "4.4× its speed, none slower", spread(speeds), met
        rows.append(with_goal(row, "6×", geometric_mean(speeds) >= 6))
    if speeds := [result.speed for result in results if result.work.vertices < 256]:
        work = f"{len(speeds)} smaller {source} chordal graphs"
        # The fixed cost of a call is much of their time, so the lead is smaller.
        rows.append((work, "2× its speed", spread(speeds), geometric_mean(speeds) >= 2))
    return rows


def networks(source: str, results: list[Result]) -> list[Row]:
    speeds = [result.speed for result in results]
    work = f"CPDAGs of {len(speeds)} {source} networks"
    # Validation, which the peer skips, must not cost a user anything.
    return [(work, "none slower", spread(speeds), min(speeds) >= 1)]


def nearly_complete() -> list[Row]:
    """The slowest of three catalog cores, with 1, 6 and 12 missing edges."""
    as_arcs, as_missing = [], []
    catalog = mecsize.Catalog.default()
    for level in (1, 6, 12):
        entry = [entry for entry in catalog if entry.missing == level][-1]
        core = entry.graph
        missing = [(a, b) for a in core for b in core if a < b and not core.has_edge(a, b)]
        result = compare(undirected(entry.id, families.complete_less(1000, missing)))
        count = partial(mecsize.size_from_missing_edges, 1000, missing)
        if count() != mecsize.size(result.work.arcs):
            raise AssertionError(f"the two ways in disagree on {entry.id}")
        as_arcs.append(result)
        as_missing.append(result._replace(ours=race(count)[0]))
    work = "Complete graph on 1,000 vertices less 1, 6 or 12 edges (the worst)"
    # From arcs, reading them is nearly all the work. From the missing edges, anything that visits
    # every pair would fall far below 500×.
    return [
        _at_least(work, 4, min(as_arcs, key=lambda result: result.speed)),
        _at_least("The same from its missing edges", 500, min(as_missing, key=lambda r: r.speed)),
    ]


def awkward() -> list[Row]:
    windmill = compare(undirected("windmill", families.windmill(5000)))
    nested = compare(undirected("nested", families.nested(600)))
    few, many = (families.both_ways(families.parts_of_a_clique(n)) for n in (10_000, 40_000))
    growth = against(*race(partial(mecsize.size, many), partial(mecsize.size, few)))
    # The peer is superlinear on these two. Losing our shortcut for one would fall below its floor.
    return [
        ("40,000 vertices on random parts of a 20-clique, against 10,000", "none", growth, True),
        _at_least("5,000 triangles that share one vertex", 50, windmill),
        _at_least("Nested neighbourhoods, 600 vertices", 10, nested),
    ]


def _at_least(work: str, target: int, result: Result) -> Row:
    return work, f"{target}× its speed", str(result), result.speed >= target


def whole_formula(workloads: list[Workload]) -> list[Row]:
    """The worst case among the graphs of 1,024 vertices."""
    times = [
        race(partial(mecsize.formula, graph), partial(mecsize.size, graph))
        for graph in (work.arcs for work in workloads if work.vertices == 1024)
    ]
    formula, size = max(times, key=lambda pair: pair[0] / pair[1])
    work = f"`formula` against `size`, worst of {len(times)} graphs of 1,024 vertices"
    # A formula is the same sum as a size, and one more walk of the tree.
    return [(work, "3× the time", against(formula, size), formula <= 3 * size)]


def start_up() -> list[Row]:
    """On an example whose core is looked up, so that the catalog and pynauty load too."""
    example = Path(__file__).parent.parent / "examples" / "worked-example.gr"
    commands = ["-m", "mecsize", "size", str(example)], ["-c", "import networkx"]
    with usual_environment() as environment:
        run = partial(subprocess.run, check=True, capture_output=True, env=environment)
        ours, other = race(*(partial(run, [sys.executable, *c]) for c in commands), rounds=10)
    work = '`mecsize size` as a process, against `python -c "import networkx"`'
    # This fails as soon as counting imports networkx or sympy.
    return [(work, "less time", against(ours, other), ours < other)]
