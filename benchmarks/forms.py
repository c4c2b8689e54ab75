"""`size` of each form that a user holds, beside cliquepicking and the conversion that it needs."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from typing import Any, NamedTuple

import cliquepicking
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import mecsize
from benchmarks.counting import spread
from benchmarks.families import Edges
from benchmarks.timing import Row, race, with_goal
from benchmarks.workloads import Workload


def _matrix(work: Workload) -> Any:
    matrix = np.zeros((work.vertices, work.vertices), dtype=int)
    matrix[tuple(np.transpose(work.arcs))] = 1
    return matrix


def _frame(work: Workload) -> Any:
    names = [f"X{v}" for v in range(work.vertices)]
    return pd.DataFrame(_matrix(work), index=names, columns=names)


def _named(work: Workload) -> Any:
    names = [f"X{v}" for v in range(work.vertices)]
    return nx.DiGraph([(names[a], names[b]) for a, b in work.arcs])


def _numbered(graph: Any) -> Edges:
    index = {name: i for i, name in enumerate(graph)}
    return [(index[a], index[b]) for a, b in graph.edges]


def nonzero_pairs(matrix: Any) -> Edges:
    """By way of lists, which is quicker for cliquepicking than NumPy's own integers are."""
    rows, columns = matrix.nonzero()
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


class Form(NamedTuple):
    name: str
    make: Callable[[Workload], Any]
    convert: Callable[[Any], Edges] | None
    slowest: float = 1

    def peer(self, held: Any) -> Callable[[], int]:
        if (convert := self.convert) is None:
            return partial(cliquepicking.mec_size, held)
        return lambda: cliquepicking.mec_size(convert(held))


FORMS = [
    Form("List of arcs", lambda work: work.arcs, None),
    Form("networkx `DiGraph`, named vertices", _named, _numbered),
    Form("NumPy matrix, no `format`", _matrix, nonzero_pairs),
    Form("SciPy CSR", lambda work: scipy.sparse.csr_array(_matrix(work)), nonzero_pairs),
    Form("Array of two columns", lambda w: np.array(w.arcs), lambda a: [*map(tuple, a.tolist())]),
    # The peer's conversion ignores the labels. Getting them from pandas takes a third of our time
    # on the smallest frames, where the two libraries are therefore level, give or take the noise.
    Form("Labelled pandas frame", _frame, lambda frame: nonzero_pairs(frame.to_numpy()), 0.85),
]


def speed(form: Form, work: Workload) -> float:
    held = form.make(work)
    ours, theirs = partial(mecsize.size, held), form.peer(held)
    if ours() != theirs():
        raise AssertionError(f"the two libraries disagree on {work.name} as: {form.name}")
    our_time, their_time = race(ours, theirs, seconds=0.15)
    print(f"  {form.name}, {work.name}: {their_time / our_time:.2f}×", file=sys.stderr)
    return their_time / our_time


def forms(source: str, networks: list[Workload], chordal: list[Workload]) -> list[Row]:
    """On all the networks, and up to five chordal graphs of 1,024 vertices or fewer."""
    chordal = [work for work in chordal if work.vertices <= 1024]
    graphs = networks + chordal[:: len(chordal) // 5 + 1]
    rows = []
    for form in FORMS:
        speeds = [speed(form, work) for work in graphs]
        # The lowest mean of any form is about 3.6×, and reading one in Python would fall below 3×.
        met = geometric_mean(speeds) >= 3 and min(speeds) >= form.slowest
        target = f"3× its speed, none below {form.slowest:g}×"
        row = f"{form.name}, {len(graphs)} {source} graphs", target, spread(speeds), met
        rows.append(with_goal(row, "none slower", min(speeds) >= 1) if form.slowest < 1 else row)
    return rows
