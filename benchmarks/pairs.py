"""Effects and ancestors for all pairs at once, in calls for one pair."""

from __future__ import annotations

import io
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from random import Random
from typing import Any

import numpy
import pandas

import mecsize
from benchmarks import families
from benchmarks.timing import Row, against, best, duration, peak_bytes, race

_VERTICES, _ROWS, _CALLS = 1000, 1000, 20


def all_pairs() -> list[Row]:
    rows = []
    for kind, arcs in [
        ("sparse", families.two_parent_dag(_VERTICES)),
        ("chordal", families.chordal(_VERTICES, 0.7)),
    ]:
        rows += compare(f"{_VERTICES:,} vertices, {kind}", *model(arcs, _VERTICES, _ROWS))
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        seconds, peak = pool.submit(_one_response).result()
    work = "`effect_table`, 5,000 variables and 63 rows, every cause of one response"
    return [*rows, (work, "runs", f"{duration(seconds)}, {peak / 2**20:,.0f} MiB", True)]


def compare(name: str, graph: mecsize.Graph, frame: pandas.DataFrame) -> list[Row]:
    """A single call is the mean over seeded pairs, on a graph that has been read already."""
    random = Random(0)
    pairs = [random.sample(graph.nodes, 2) for _ in range(_CALLS)]

    def singly(function: Callable[..., object], **given: Any) -> Callable[[], object]:
        return lambda: [function(graph, *pair, **given) for pair in pairs]

    def in_calls(work: str, whole: float, singles: float, most: int) -> Row:
        calls = whole / singles * _CALLS
        measured = f"{calls:,.0f} calls ({duration(whole)} against {duration(singles / _CALLS)})"
        return f"{work}, {name}", f"{most:,} single calls", measured, calls <= most

    # pandas keeps each column of a file apart, and has to copy them together at each call.
    loaded = pandas.read_csv(io.StringIO(frame.to_csv(index=False, float_format="%.4f")))
    table, of_frame, of_loaded, of_array = race(
        partial(mecsize.effect_table, graph, data=frame),
        *(singly(mecsize.effects, data=data) for data in (frame, loaded, frame.to_numpy())),
    )
    fractions = race(
        partial(mecsize.ancestor_probabilities, graph), singly(mecsize.ancestor_probability)
    )
    # A table has a million pairs, and must share its work among them. A frame must not be copied
    # whole for one pair.
    return [
        in_calls("`effect_table` from a frame", table, of_frame, 500),
        in_calls("`ancestor_probabilities`", *fractions, 2000),
        (
            f"One `effects` call from a frame, {name}",
            "2× the same array's",
            against(of_frame / _CALLS, of_array / _CALLS),
            of_frame <= 2 * of_array,
        ),
        ("The same from `read_csv`", "none", against(of_loaded / _CALLS, of_array / _CALLS), True),
    ]


def model(arcs: families.Edges, n: int, rows: int) -> tuple[mecsize.Graph, pandas.DataFrame]:
    """The class of a DAG whose arcs run upward, and data from a linear model on it."""
    random, names = numpy.random.default_rng(0), [f"X{v}" for v in range(n)]
    values = random.normal(size=(rows, n))
    for a, b in sorted(arcs, key=lambda arc: arc[1]):
        values[:, b] += random.uniform(-0.8, 0.8) * values[:, a]
    dag = mecsize.as_graph([(names[a], names[b]) for a, b in arcs], nodes=names)
    return mecsize.as_graph(mecsize.essential_graph(dag), nodes=names), pandas.DataFrame(
        values, columns=names
    )


def _one_response() -> tuple[float, int]:
    """The time, and the peak bytes of a whole process that does only this."""
    graph, frame = model(families.two_parent_dag(5000), 5000, 63)
    call = partial(mecsize.effect_table, graph, effects=[graph.nodes[-1]], data=frame)
    return best(call), peak_bytes()
