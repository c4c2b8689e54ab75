"""What causes what, and how strongly: directed paths and causal effects over a class."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from mecsize.api.cause_effect_pairs import Pairs, advising_fewer, one_pair
from mecsize.api.decisions import Effect
from mecsize.api.inputs import ask
from mecsize.api.violations import answer_or_raise
from mecsize.counting.class_size import count_dags
from mecsize.errors import LimitError, MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.split import Split, split_class
from mecsize.graphs.vertices import Vertices
from mecsize.limits import MAX_EFFECTS

if TYPE_CHECKING:
    from fractions import Fraction

    from mecsize.causal.effects.nonzero_effects import Support
    from mecsize.causal.effects.parent_sets import ParentSets
    from mecsize.causal.effects.regression import Covariance, Regressions

METHODS = ("global", "local")


def ancestor_probability(graph: Any, cause: Hashable, effect: Hashable) -> Fraction:
    """The share of the DAGs that have a directed path from `cause` to `effect`.

    >>> ancestor_probability([("a", "b"), ("b", "c")], "b", "c")
    Fraction(2, 3)

    Refuses the same graphs as `size`, a vertex that the graph lacks, and one vertex given twice.
    """
    from fractions import Fraction

    def share(graph: Graph) -> Fraction:
        x, y = one_pair(graph, cause, effect)
        return next(iter(_path_shares(graph, [x], [y]).values()), Fraction(0))

    return ask(graph, share)


def ancestor_probabilities(
    graph: Any, causes: Any = None, effects: Any = None
) -> dict[tuple[Hashable, Hashable], Fraction]:
    """`ancestor_probability` for each pair (cause, effect) that has a path in some DAG.

    `causes` and `effects` are each a vertex or several, and by default all.

    >>> ancestor_probabilities([("a", "b"), ("b", "c")], causes=["a"])
    {('a', 'b'): Fraction(1, 3), ('a', 'c'): Fraction(1, 3)}

    Refuses the same graphs as `size`, and a vertex that the graph lacks. Raises `LimitError` if the
    answer would not fit in memory.
    """
    pairs = Pairs(causes, effects)
    with advising_fewer():
        return ask(graph, lambda graph: _path_shares(graph, *pairs.found_in(graph)))


def _path_shares(
    graph: Graph, causes: list[int], effects: list[int]
) -> dict[tuple[Hashable, Hashable], Fraction]:
    from mecsize.causal.effects.ancestors import ancestor_fractions

    return answer_or_raise(
        graph, split_class(graph), lambda split: ancestor_fractions(split, causes, effects)
    )


def effects(
    graph: Any,
    cause: Hashable,
    effect: Hashable,
    *,
    data: Any = None,
    covariance: Any = None,
    method: str = "global",
    direct: bool = False,
) -> list[Effect]:
    """Estimate the causal effect of one vertex on another in every DAG of a class.

    This is IDA with exact multiplicities. It assumes a linear model without hidden confounders,
    and needs NumPy.

    Parameters
    ----------
    graph : graph-like
        A CPDAG, the result of `restrict`, or a DAG. A DAG stands for its whole class: to keep its
        own directed edges, pass ``restrict(dag, extensions=True)``.
    cause, effect : hashable
        Two different vertices.
    data : frame, mapping of columns or array, optional
        A row for each observation. Named columns are matched with the vertices by name, and others
        by the order of ``as_graph(graph).nodes``. Only the columns that a regression uses are read.
    covariance : frame, mapping of columns or array, optional
        A covariance or correlation matrix in place of `data`, matched in the same way.
    method : {"global", "local"}
        With "global", the total effect is exactly 0 in a DAG that has no directed path from `cause`
        to `effect`. With "local", as in pcalg, it is a regression coefficient there too, unless
        `effect` is a parent of `cause`.
    direct : bool
        Estimate the direct effect instead: the coefficient of `cause` when `effect` is regressed
        on its parents, or 0 if `cause` is not among them. Both methods give the same.

    Returns
    -------
    list of Effect
        One ``(parents, count, value)`` for each possible parent set, by rising value. The parents
        are those of `cause`, or with `direct` those of `effect`.

    Raises
    ------
    MecSizeError
        If a regression lacks a column or a value, or its covariance is singular.
    NotEssentialError
        If the graph stands for no class.
    LimitError
        If there are too many parent sets.

    References
    ----------
    Maathuis, Kalisch and Bühlmann (2009), Estimating high-dimensional intervention effects from
    observational data, arXiv:0810.4214.

    Examples
    --------
    >>> from mecsize import restrict
    >>> covariance = [[1, 0.5], [0.5, 1]]
    >>> for parents, count, value in effects([(0, 1)], 0, 1, covariance=covariance):
    ...     print(sorted(parents), count, value)
    [1] 1 0.0
    [] 1 0.5
    >>> effects(restrict([(0, 1)], extensions=True), 0, 1, covariance=covariance)
    [Effect(parents=frozenset(), count=1, value=0.5)]
    """
    from mecsize.causal.effects.parent_sets import ParentSets

    measured, estimand = Measured("effects", data, covariance), Estimand(method, direct)

    def listed(graph: Graph) -> list[Effect]:
        label = graph.nodes.__getitem__
        x, y = one_pair(graph, cause, effect)
        [vertex], targets = estimand.ends([x], [y])

        def supported(split: Split) -> Iterator[Support]:
            sets = ParentSets(split, vertex, count_dags(split, None))
            return estimand.supports(split, [sets], targets)

        [support] = answer_or_raise(graph, split_class(graph), supported)
        support.sets.require_room(count_sets(graph, support.sets), "listing the effects")
        found = [
            Effect(frozenset(map(label, case.parents)), case.dags, value)
            for batch, values in measured.regressions(graph, [support], targets, direct).batches()
            for case, value in zip(batch, values[:, 0].tolist(), strict=True)
        ]
        return sorted(found, key=lambda effect: effect.value)

    def compared(graph: Graph) -> object:
        x, y = one_pair(graph, cause, effect)
        return grounds(graph, [x], [y], method=method, direct=direct)

    return ask(graph, listed, by=compared)


class Estimand:
    """The kind of effect that `method` and `direct` ask for."""

    def __init__(self, method: str, direct: bool) -> None:
        if not isinstance(method, str) or method not in METHODS:
            raise MecSizeError(f"method must be one of {', '.join(METHODS)}; not {method!r}")
        if direct not in (True, False):
            raise MecSizeError(f"direct must be True or False, not {direct!r}")
        self.direct, self.needs_path = direct, method == "global" and not direct

    def ends(self, causes: list[int], effects: list[int]) -> tuple[list[int], list[int]]:
        """The vertices whose parent sets decide the effects, and then the targets."""
        return (effects, causes) if self.direct else (causes, effects)

    def supports(
        self, split: Split, each: list[ParentSets], targets: list[int]
    ) -> Iterator[Support]:
        from mecsize.causal.effects import nonzero_effects

        if self.needs_path:
            return nonzero_effects.descendants(split, each, targets)
        return (nonzero_effects.parents if self.direct else nonzero_effects.non_parents)(
            each, targets
        )


def grounds(
    graph: Graph,
    causes: list[int],
    effects: list[int] | None = None,
    *,
    method: str = "global",
    direct: bool = False,
) -> object:
    """What these effects, by default all, owe to the graph. It tells two readings apart.

    The estimates themselves would not do, since the other reading's regressions may be singular.
    """
    from mecsize.causal.effects.ancestors import Paths
    from mecsize.causal.effects.parent_sets import surroundings

    estimand, nodes = Estimand(method, direct), graph.nodes
    vertices, targets = estimand.ends(causes, [*range(len(nodes))] if effects is None else effects)

    def found(split: Split) -> object:
        edges = surroundings(split, vertices)
        if not estimand.needs_path:
            return nodes, edges
        paths = Paths(split, vertices, targets)
        return nodes, edges, {v: paths.effects_beyond(v) for v in edges}

    return answer_or_raise(graph, split_class(graph), found)


def count_sets(graph: Graph, sets: ParentSets) -> int:
    """Their number, unless there are too many to regress on each."""
    count = sum(1 for _ in islice(sets.bare(), MAX_EFFECTS + 1))
    if count > MAX_EFFECTS:
        raise LimitError(
            f"{graph.nodes[sets.vertex]!r} has over {MAX_EFFECTS:,} possible parent sets, each "
            "with a regression. Narrow the class with restrict, or take the parents from some "
            "DAGs of sample",
            limit="parent sets",
            maximum=MAX_EFFECTS,
        )
    return count


class Measured:
    """The `data` or the `covariance` that a `function` was given."""

    def __init__(self, function: str, data: Any, covariance: Any) -> None:
        if (data is None) == (covariance is None):
            raise MecSizeError(f"{function} needs either data or covariance, and not both")
        require_numpy(function)
        self._data, self._covariance = data, covariance

    def regressions(
        self,
        graph: Graph,
        supports: list[Support],
        targets: list[int],
        direct: bool,
        standardize: bool = False,
    ) -> Regressions:
        """Reads and checks the columns that these regressions use, and no other."""
        from mecsize.causal.effects.nonzero_effects import used_vertices
        from mecsize.causal.effects.regression import Regressions

        vertices = Vertices(graph)
        covariance = self.covariance(vertices, used_vertices(supports, targets))
        return Regressions(
            covariance, supports, targets, vertices.labels, direct=direct, standardize=standardize
        )

    def covariance(self, vertices: Vertices, wanted: list[int]) -> Covariance:
        from mecsize.io.objects.measurements import covariance_of_data, given_covariance

        if self._data is None:
            return given_covariance(self._covariance, vertices, wanted)
        return covariance_of_data(self._data, vertices, wanted)


def require_numpy(function: str) -> None:
    try:
        import numpy  # noqa: F401
    except ModuleNotFoundError as error:
        error.msg = f"{error.msg}. {function} needs NumPy: pip install 'mecsize[effects]'"
        raise
