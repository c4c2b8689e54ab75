"""Deriving the formula of a pattern with 30 vertices, against the time that sympy takes to import.

Each measurement is a new process, which imports sympy and then makes the calls that a user makes.
So the derivation gains nothing from sympy's caches, and pays for what sympy loads on first use.
"""

from __future__ import annotations

import json
import subprocess
import sys

from benchmarks import families
from benchmarks.timing import Row, against, usual_environment

VERTICES = 30

_PROGRAM = """
import json, sys, time
import mecsize

edges = [tuple(edge) for edge in json.load(sys.stdin)]
start = time.perf_counter()
import sympy
imported = time.perf_counter()
f = mecsize.family(edges, cliques={v: f"p{v}" for edge in edges for v in edge})
size = f(**f.values)
evaluated = time.perf_counter()
f.text()
printed = time.perf_counter()
assert size == mecsize.size(mecsize.as_graph(edges, directed=False)), "the sizes disagree"
print(json.dumps([imported - start, evaluated - imported, printed - imported]))
"""


def patterns(rounds: int = 5) -> list[Row]:
    shapes = {
        "tree": families.chordal(VERTICES, 0),
        "sparse": families.chordal(VERTICES, 0.6),
        "dense": families.chordal(VERTICES, 0.97),
        "nested": families.nested(VERTICES),
    }
    with usual_environment() as environment:
        times = {name: _best_times(edges, environment, rounds) for name, edges in shapes.items()}
    rows = []
    for column, calls in (1, "derived and evaluated"), (2, "derived, evaluated and printed"):
        slowest = max(times, key=lambda name: times[name][column] / times[name][0])
        ours, importing = times[slowest][column], times[slowest][0]
        work = f"`family`, {len(times)} patterns of {VERTICES} vertices and parameters, {calls}"
        measured = f"at worst {against(ours, importing)}, on the {slowest} pattern"
        # The user waits for that import anyway, so the derivation at most doubles the wait.
        rows.append((work, "less time than `import sympy`", measured, ours < importing))
    return rows


def _best_times(edges: families.Edges, environment: dict[str, str], rounds: int) -> list[float]:
    """The least times to import sympy, to get a size, and to get the text as well."""
    command, given = [sys.executable, "-c", _PROGRAM], json.dumps(edges)
    runs = [
        json.loads(subprocess.check_output(command, input=given, env=environment, text=True))
        for _ in range(rounds)
    ]
    return [min(column) for column in zip(*runs, strict=True)]
