"""Jobs that must take about linear time, at two sizes a factor of ten apart."""

from __future__ import annotations

import io
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy

import mecsize
from benchmarks.timing import Row, against, race
from mecsize.cli import main

Job = Callable[[], object]

_MOST = 20  # n log n gives 13, and a quadratic job 100


def growth() -> list[Row]:
    """In a new process, or only the larger job would collect garbage among the other workloads."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measure).result()


def _measure() -> list[Row]:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for work, job, n in [
            ("`mecsize plan` on a path", partial(_plan, Path(folder)), 10_000),
            ("`ancestor_probabilities` for one effect on a star", _ancestors, 4_000),
            ("`effect_table` for one effect on a star", _table, 4_000),
        ]:
            large, small = race(job(10 * n), job(n), seconds=0, rounds=2)
            work += f", {10 * n:,} vertices against {n:,}"
            rows.append((work, f"at most {_MOST}×", against(large, small), large <= _MOST * small))
    return rows


def _plan(folder: Path, n: int) -> Job:
    (path := folder / f"path-{n}.txt").write_text("".join(f"{v} -- {v + 1}\n" for v in range(1, n)))

    def run() -> None:
        with redirect_stdout(io.StringIO()):
            assert main(["plan", str(path)]) == 0

    return run


def _star(n: int) -> mecsize.Graph:
    return mecsize.as_graph([(0, v) for v in range(1, n)], directed=False, nodes=range(n))


def _ancestors(n: int) -> Job:
    return partial(mecsize.ancestor_probabilities, _star(n), effects=[1])


def _table(n: int) -> Job:
    data = numpy.random.default_rng(0).normal(size=(100, n))
    return partial(mecsize.effect_table, _star(n), effects=[1], data=data)
