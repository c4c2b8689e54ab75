"""Timing that holds up on a noisy machine: contenders take turns, and each keeps its best."""

from __future__ import annotations

import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

Row = tuple[str, str, str, bool]
"""A line of the report: the work, the target, what was measured, and whether that meets it.

A target is a floor against regressions, and a run fails if it is missed. Ratios move by about 20%
between runs, and more between processors, so a target leaves room for that. Its reason stands
beside it. What we aim for, if that is more than we can rely on, is a goal: see `with_goal`.
"""


def with_goal(row: Row, goal: str, reached: bool) -> Row:
    """The row with a goal beside its target. A miss is reported, and does not fail the run."""
    work, target, measured, met = row
    return work, f"{target} (goal: {goal})", measured + "; **goal missed**" * (not reached), met


def race(*contenders: Callable[[], object], seconds: float = 0.5, rounds: int = 3) -> list[float]:
    """The best time of one call of each, over at least `rounds` turns and about `seconds`."""
    deadline = time.perf_counter() + seconds
    times = [_time(contender, 1) for contender in contenders]
    batches = [max(1, int(0.0005 / first)) for first in times]  # long enough for the clock
    while rounds > 1 or time.perf_counter() < deadline:
        rounds -= 1
        for i, contender in enumerate(contenders):
            times[i] = min(times[i], _time(contender, batches[i]))
    return times


@contextmanager
def usual_environment() -> Iterator[dict[str, str]]:
    """That of a user's processes: Python keeps its bytecode, and buffers its output."""
    with tempfile.TemporaryDirectory() as cache:
        unusual = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONUNBUFFERED": ""}
        yield os.environ | unusual | {"PYTHONPYCACHEPREFIX": cache}


def best(function: Callable[[], object], seconds: float = 0.2, rounds: int = 3) -> float:
    """The best time of one call."""
    return race(function, seconds=seconds, rounds=rounds)[0]


def duration(seconds: float) -> str:
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{float(f'{seconds * scale:.3g}'):g} {unit}"


def _time(function: Callable[[], object], calls: int) -> float:
    start = time.perf_counter()
    for _ in range(calls):
        function()
    return max(time.perf_counter() - start, 1e-9) / calls


def against(ours: float, other: float) -> str:
    return f"{ours / other:.2f}× the time ({duration(ours)} against {duration(other)})"


def peak_bytes() -> int:
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # There `ru_maxrss` starts from the peak of the process that launched this one.
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024
