"""Integer programs that find a plan with fewer experiments, or prove that there is none."""

from __future__ import annotations

from collections.abc import Callable
from math import comb, inf
from time import monotonic

from mecsize.causal.experiments.packing import (
    Code,
    Codes,
    Task,
    experiments_of,
    lighten,
    lightest_codes,
)
from mecsize.solver import Program, Solution

_WORK = "proving this plan the best"
MAX_SECONDS = 20  # for all the programs of one plan
_MOST_CHOICES = 3000  # pairs of a vertex and a code: with more, the solver seldom ends in time
_MOST_NODES = 2000


class Solver:
    """Improves plans with HiGHS. Out of time it proves nothing, and without HiGHS it also warns."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn, self._deadline = warn, monotonic() + MAX_SECONDS

    def fewer(self, task: Task, codes: Codes, bound: int) -> tuple[Codes, int]:
        """Return codes that use fewer experiments, or else a better lower `bound`."""
        while (count := len(experiments_of(codes))) > bound:
            better, proved = self._within(task, count - 1)
            if better is None:
                return codes, count if proved else bound
            codes = lighten(task, better)
        return codes, bound

    def _within(self, task: Task, experiments: int) -> tuple[Codes | None, bool]:
        """Return codes in this many experiments, or None, and whether that answer is proved."""
        # A vertex needs a code only if all its subsets are taken, so its degree limits the size.
        most = {
            v: (len(task.neighbours[v]) + (v in task.forced) + 1).bit_length() - 1
            for v in task.order
        }
        choices = sum(comb(experiments, j) for size in most.values() for j in range(size + 1))
        if choices > _MOST_CHOICES:
            return None, False
        program = Program(_WORK)
        columns: dict[int, dict[Code, int]] = {}
        uses: list[dict[int, float]] = [{} for _ in range(experiments)]
        for v, size in most.items():
            codes = lightest_codes(range(experiments), size, v in task.forced)
            columns[v] = {code: program.variable() for code in codes}
            program.row(dict.fromkeys(columns[v].values(), 1), 1, 1)
            for code, column in columns[v].items():
                for i in code:
                    uses[i][column] = 1
        for row in uses:
            program.row(row, most=task.together)
        for clique in task.cliques:
            for code in dict.fromkeys(code for v in clique for code in columns[v]):
                program.row({columns[v][code]: 1 for v in clique if code in columns[v]}, most=1)
        found = self._solve(program)
        if (values := found.values) is None:
            return None, found.proved
        return {v: code for v in most for code, i in columns[v].items() if values[i]}, True

    def _solve(self, program: Program) -> Solution:
        try:
            if (seconds := self._deadline - monotonic()) > 0:
                return program.solve(seconds, nodes=_MOST_NODES)
        except ModuleNotFoundError as error:
            self._warn(str(error))
            self._deadline = 0
        return Solution(None, 0, -inf, False)
