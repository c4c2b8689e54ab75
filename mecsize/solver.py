"""Integer programs, solved by HiGHS, which is imported on first use.

A program is plain data, so rows can be added between one solution and the next. HiGHS gets one
thread and a fixed seed: unless its time runs out, the same program has the same solution. It
computes in floating point, so its proofs hold only for programs with small integer coefficients.

HiGHS cannot be interrupted while it solves a linear relaxation, which can take minutes. So it gets
only half a second in this process, which is enough for nearly every program. A program that needs
longer starts again in a child process, which Ctrl-C can end at once.
"""

from __future__ import annotations

import json
import os
import pickle
import subprocess
import sys
from collections.abc import Mapping
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import import_module
from math import inf
from threading import Thread
from time import monotonic
from typing import Any, NamedTuple

from mecsize.errors import MecSizeError

_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,  # by default it stops within 0.01% of the least cost
    "mip_heuristic_run_feasibility_jump": False,  # it doubles the time of a small program
}
_SECONDS_IN_PROCESS = 0.5
_MOST_ENTRIES_IN_PROCESS = 100_000  # HiGHS sets a program up without looking at its clock
_SECONDS_BETWEEN_SIGNAL_CHECKS = 0.1

# The parent alone responds to Ctrl-C, and the child imports from where the parent does.
_CHILD_SCRIPT = """
import pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = pickle.load(sys.stdin.buffer)
from mecsize.solver import _serve_parent
_serve_parent()
"""


class Solution(NamedTuple):
    """The best `values` found, or None, their `cost`, and a lower `bound` on the optimal cost."""

    values: list[int] | None
    cost: float
    bound: float
    proved: bool
    """Whether the values are proved optimal, or the program is proved infeasible."""


@dataclass
class _Model:
    """The arrays that HiGHS takes. The matrix is stored row by row."""

    costs: list[float] = field(default_factory=list)
    ceilings: list[float] = field(default_factory=list)
    least: list[float] = field(default_factory=list)
    most: list[float] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    columns: list[int] = field(default_factory=list)
    factors: list[float] = field(default_factory=list)


class _Result(NamedTuple):
    """What HiGHS reports. The `status` is the name of a `HighsModelStatus`."""

    status: str
    values: list[int] | None
    bound: float


class Program:
    """An integer linear program that minimizes cost. `work` names it in errors, as in "a repair".

    Turn `presolve` off if the linear relaxation is nearly tight: it then costs more than it saves.
    """

    def __init__(self, work: str, presolve: bool = True) -> None:
        self._work, self._options = work, _OPTIONS | {"presolve": "choose" if presolve else "off"}
        self._model = _Model()

    def variable(self, cost: float = 0, most: float = 1) -> int:
        """Add an integer variable from 0 to `most`, and return its index: 0, 1, 2, ..."""
        self._model.costs.append(cost)
        self._model.ceilings.append(most)
        return len(self._model.costs) - 1

    def row(self, terms: Mapping[int, float], least: float = -inf, most: float = inf) -> None:
        """Constrain the weighted sum of some variables to lie between `least` and `most`."""
        model = self._model
        model.starts.append(len(model.columns))
        model.columns += terms
        model.factors += terms.values()
        model.least.append(least)
        model.most.append(most)

    def solve(self, seconds: float, *, nodes: int | None = None) -> Solution:
        """Return the best solution that can be found in `seconds`.

        A limit on the branch-and-bound `nodes`, unlike one on time, gives the same result on every
        machine. Raises `ImportError` without highspy.
        """
        _require_highspy(self._work)
        model = self._model
        if not model.costs:  # HiGHS does not look at the rows of such a program
            if all(a <= 0 <= b for a, b in zip(model.least, model.most, strict=True)):
                return Solution([], 0, 0, True)
            return Solution(None, inf, inf, True)
        options = self._options | ({} if nodes is None else {"mip_max_nodes": nodes})
        status, values, bound = _run_interruptibly(model, options, seconds)
        if status == "kInfeasible":
            return Solution(None, inf, inf, True)
        if status not in ("kOptimal", "kTimeLimit", "kSolutionLimit"):
            raise MecSizeError(f"HiGHS failed on {self._work}: {status}")
        if values is None:
            return Solution(None, inf, bound, False)
        cost = sum(cost * value for cost, value in zip(model.costs, values, strict=True))
        proved = status == "kOptimal"
        return Solution(values, cost, cost if proved else bound, proved)


def _require_highspy(work: str) -> None:
    try:
        import_module("highspy")
    except ImportError:
        message = f"{work} needs the HiGHS solver: install it with pip install 'mecsize[solver]'"
        raise ModuleNotFoundError(message, name="highspy") from None


def _run_interruptibly(model: _Model, options: dict[str, Any], seconds: float) -> _Result:
    deadline = monotonic() + seconds

    def limited_to(most: float) -> dict[str, Any]:
        return options | {"time_limit": max(min(deadline - monotonic(), most), 0.0)}

    if len(model.columns) <= _MOST_ENTRIES_IN_PROCESS:
        result = _run_in_thread(model, limited_to(_SECONDS_IN_PROCESS))
        if result.status != "kTimeLimit" or seconds <= _SECONDS_IN_PROCESS:
            return result
    return _run_in_child(model, limited_to(inf)) or _run_in_thread(model, limited_to(inf))


def _run_in_thread(model: _Model, options: dict[str, Any]) -> _Result:
    """Solve in a thread. After Ctrl-C this raises at once, and the thread ends at its time limit.

    HiGHS fixes its number of workers for each thread that calls it, so a new thread also keeps our
    setting apart from that of a caller who uses HiGHS too.
    """
    future: Future[_Result] = Future()

    def run() -> None:
        try:
            future.set_result(_run(model, options))
        except BaseException as error:
            future.set_exception(error)

    try:
        Thread(target=run, name="HiGHS", daemon=False).start()
    except RuntimeError:  # some versions of Python start no thread once the main script has ended
        run()
    while wait([future], _SECONDS_BETWEEN_SIGNAL_CHECKS).not_done:
        pass
    return future.result()


def _run_in_child(model: _Model, options: dict[str, Any]) -> _Result | None:
    """Solve in a child process. Returns None if none can be run, as in a frozen application."""
    if not sys.executable or getattr(sys, "frozen", False):
        return None
    command, pipe = [sys.executable, "-P", "-c", _CHILD_SCRIPT], subprocess.PIPE
    try:
        child = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
    except OSError:
        return None
    assert child.stdin
    assert child.stdout
    try:
        with suppress(BrokenPipeError):  # it has ended, and its status says how
            pickle.dump(sys.path, child.stdin)
            pickle.dump((model, options), child.stdin)
            child.stdin.flush()
        last_line = child.stdout.read().rpartition(b"\n")[2]
        status = child.wait()
    finally:
        child.kill()
        child.communicate()  # this closes the pipes
    if status < 0:  # perhaps for lack of memory, so it is not tried again in this process
        return _Result(f"its process was ended by signal {-status}", None, -inf)
    return _Result(*json.loads(last_line)) if status == 0 and last_line else None


def _serve_parent() -> None:
    """Solve the program on standard input, and write the result as the last line of output."""

    def exit_with_parent() -> None:
        os.read(0, 1)  # the pipe closes when the parent ends, even if it is killed
        os._exit(1)

    model, options = pickle.load(sys.stdin.buffer)
    # On Windows, importing NumPy hangs while a thread reads standard input (numpy/numpy#24290).
    import_module("highspy")
    Thread(target=exit_with_parent, daemon=True).start()
    print(f"\n{json.dumps(_run(model, options))}", end="", flush=True)
    os._exit(0)  # nothing may be printed after the result


def _run(model: _Model, options: dict[str, Any]) -> _Result:
    highspy: Any = import_module("highspy")
    highs = highspy.Highs()
    for option, value in options.items():
        highs.setOptionValue(option, value)
    count = len(model.costs)
    rows = len(model.starts), model.least, model.most
    entries = len(model.columns), model.starts, model.columns, model.factors
    statuses = [
        highs.addVars(count, [0] * count, model.ceilings),
        highs.changeColsCost(count, range(count), model.costs),
        highs.changeColsIntegrality(count, range(count), [1] * count),
        highs.addRows(*rows, *entries),
    ]
    if highspy.HighsStatus.kError in statuses:
        return _Result("kModelError", None, -inf)
    highs.run()
    info, values = highs.getInfo(), None
    if info.primal_solution_status == highspy.kSolutionStatusFeasible:
        values = [round(value) for value in highs.getSolution().col_value]
    return _Result(highs.getModelStatus().name, values, info.mip_dual_bound if info.valid else -inf)
