"""Plans that identify the DAG, whichever one of the class it is.

For each undirected edge, two of the DAGs differ in that edge alone (Chickering, 1995). So a plan
must cut every undirected edge. With one vertex per experiment, it is a vertex cover. With any
number, it is a colouring in which each colour has its own set of experiments (Hauser and Bühlmann,
arXiv:1205.4174). The *idle* vertices, which are in no experiment, form an independent set.

A vertex that cannot be intervened on *forces* an intervention on its neighbours. Background
knowledge can leave a component of undirected edges that is not chordal. Its cheapest cover is still
found exactly, but its colouring may need the solver.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from mecsize.causal.experiments.colouring import Colouring, cliques_of, degrees, isolate
from mecsize.causal.experiments.independent_set import heaviest_independent_set
from mecsize.causal.experiments.packing import (
    Task,
    experiments_of,
    lightest_codes,
    lower_bound,
    pack,
)
from mecsize.counting.cliques.tree import CliqueTree, NotChordal
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.graph import undirected_part
from mecsize.graphs.split import Split

if TYPE_CHECKING:
    from mecsize.causal.experiments.integer_programs import Solver

_ANY_NUMBER = 2**31 - 1


class Design(NamedTuple):
    """`experiments`, a lower `bound` on their number in any plan, and whether they are optimal."""

    experiments: list[list[int]]
    bound: int
    optimal: bool


class IdentifyingPlanner:
    """Finds such plans. `costs` are integers, or None if all are equal. Raises `NotChordal`."""

    def __init__(
        self, split: Split, costs: list[int] | None, never: set[int], warn: Callable[[str], None]
    ) -> None:
        self._split, self._costs, self._warn = split, costs, warn
        lists = undirected_part(split.graph)
        self._degrees = degrees(lists)
        self._lists, self._forced = isolate(lists, never) if never else (lists, never)
        self._nonchordal = set() if split.known is None else _nonchordal_vertices(self._lists)
        chordal = isolate(self._lists, self._nonchordal)[0] if self._nonchordal else self._lists
        self._tree = CliqueTree(chordal)
        self._ones = [1] * lists.n
        # Among the cheapest plans, that of the fewest vertices.
        self._cheap = self._ones if costs is None else [cost * lists.n + 1 for cost in costs]

    def design(self, together: int | None, budget: int | None) -> Design:
        """Find a plan. Fitting the `budget` takes precedence over a low cost.

        The solver is not called if the lower bound already exceeds the budget.
        """
        if together == 1:
            experiments, bound = self._one_at_a_time(budget)
        else:
            experiments, bound = self._any_number(budget)
            if together is not None and any(len(members) > together for members in experiments):
                experiments, bound = self._packed(self._task(together), bound, budget)
        degree = self._degrees.__getitem__
        experiments.sort(key=lambda members: -sum(map(degree, members)))
        return Design(experiments, bound, together == 1 or len(experiments) == bound)

    def _one_at_a_time(self, budget: int | None) -> tuple[list[list[int]], int]:
        """Return the cheapest vertex cover, or the smallest if that exceeds the budget.

        The second result is the size of the smallest.
        """
        idle, largest, n = self._cheapest, self._largest, len(self._ones)
        if budget is not None and n - len(idle) > budget:
            idle = largest
        return [[v] for v in sorted(set(range(n)).difference(idle))], n - len(largest)

    def _any_number(self, budget: int | None) -> tuple[list[list[int]], int]:
        """Find the fewest experiments of any size. The costliest colours are in the fewest."""
        count, colouring, _ = self._first_colour()
        colours = [colouring.take(self._cheap, 2**count - 1 - i) or [] for i in range(count)]
        weight = self._cheap.__getitem__
        colours += colouring.rest()
        colours.sort(key=lambda colour: -sum(map(weight, colour)))
        experiments: list[list[int]] = [[] for _ in range(count)]
        for colour, code in zip(colours, lightest_codes(range(count), count, 1), strict=False):
            for i in code:
                experiments[i] += colour
        if not self._nonchordal:
            return experiments, count
        others, bound = self._packed(self._nonchordal_task, count, budget)
        experiments += [[] for _ in others[count:]]
        for members, more in zip(experiments, others, strict=False):
            members += more
        return experiments, bound

    def _first_colour(self) -> tuple[int, Colouring, list[int]]:
        """Count the experiments that chordal components need. Add a colouring and its idle set."""
        weights = self._unforced(self._cheap)
        for v in self._nonchordal:
            weights[v] = 1  # it has no edge here, so it is taken, and plays no further part
        colouring = Colouring(self._tree)
        count = max(colouring.largest_clique() - 1, 0).bit_length()
        while (idle := colouring.take(weights, 2**count)) is None:
            count, colouring = count + 1, Colouring(self._tree)
        return count, colouring, idle

    def _packed(self, task: Task, least: int, budget: int | None) -> tuple[list[list[int]], int]:
        inside = set(task.order)
        idle_sets = [
            self._largest,
            [v for v in self._first_colour()[2] if v not in self._nonchordal],
        ]
        if self._costs is not None:
            idle_sets.insert(0, self._cheapest)
        bound = lower_bound(task, len(self._ones) - len(self._largest), least)
        codes = pack(task, [[v for v in idle if v in inside] for idle in idle_sets], bound)
        if bound < len(experiments_of(codes)) and (budget is None or bound <= budget):
            codes, bound = self._solver.fewer(task, codes, bound)
        return experiments_of(codes), bound

    @cached_property
    def _cheapest(self) -> list[int]:
        """The vertices outside the cheapest cover."""
        return self._independent(self._cheap)

    @cached_property
    def _largest(self) -> list[int]:
        """The vertices outside the cheapest of the smallest covers."""
        if self._costs is None:
            return self._cheapest
        total = sum(self._costs) + 1
        return self._independent([total + cost for cost in self._costs])

    def _independent(self, weights: list[int]) -> list[int]:
        """Return a maximum-weight set of vertices that no experiment needs."""
        idle = Colouring(self._tree).take(self._unforced(weights), _ANY_NUMBER) or []
        if not self._nonchordal:
            return idle
        others = heaviest_independent_set(self._split, self._nonchordal - self._forced, weights)
        return [v for v in idle if v not in self._nonchordal] + others

    def _unforced(self, weights: list[int]) -> list[int]:
        weights = weights.copy()
        for v in self._forced:
            weights[v] = 0
        return weights

    def _task(self, together: int) -> Task:
        order = [
            v
            for v in self._tree.graph_vertices()
            if v not in self._nonchordal and (self._neighbours[v] or v in self._forced)
        ]
        cliques = cliques_of(self._tree)
        if self._nonchordal:
            order, cliques = (
                order + self._nonchordal_task.order,
                cliques + self._nonchordal_task.cliques,
            )
        return Task(order, self._neighbours, cliques, self._forced, together)

    @cached_property
    def _nonchordal_task(self) -> Task:
        """The components that are not chordal, in the best order for colouring their skeleton."""
        order = [
            v for v in CliqueTree(self._split.skeleton).graph_vertices() if v in self._nonchordal
        ]
        cliques = _covering_cliques(order, self._neighbours)
        return Task(order, self._neighbours, cliques, self._forced, _ANY_NUMBER)

    @cached_property
    def _neighbours(self) -> list[list[int]]:
        return self._lists.lists()

    @cached_property
    def _solver(self) -> Solver:
        from mecsize.causal.experiments.integer_programs import Solver

        return Solver(self._warn)


def _nonchordal_vertices(lists: Adjacency) -> set[int]:
    found = []
    for vertices, component in Components(lists).nontrivial():
        try:
            CliqueTree(component)
        except NotChordal:
            found.append(vertices)
    return set(chain.from_iterable(found))


def _covering_cliques(order: list[int], neighbours: list[list[int]]) -> list[list[int]]:
    """Return maximal cliques that cover every edge, each grown toward the start of the order."""
    rank = {v: i for i, v in enumerate(order)}.__getitem__
    adjacent = {v: set(neighbours[v]) for v in order}
    missing = {v: set(neighbours[v]) for v in order}
    cliques = []
    for v in reversed(order):
        while missing[v]:
            clique = [v, min(missing[v], key=rank)]
            common = adjacent[v] & adjacent[clique[1]]
            for u in sorted(common, key=rank):
                if u in common:
                    clique.append(u)
                    common &= adjacent[u]
            for u in clique:
                missing[u].difference_update(clique)
            cliques.append(clique)
    return cliques
