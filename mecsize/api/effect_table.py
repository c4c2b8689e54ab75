"""The effects of many causes on many vertices, summarized over a class."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from typing import TYPE_CHECKING, Any

from mecsize.api.cause_effect_pairs import Pairs, advising_fewer
from mecsize.api.effects import Estimand, Measured, count_sets, grounds
from mecsize.api.inputs import ask
from mecsize.api.violations import answer_or_raise
from mecsize.errors import LimitError
from mecsize.graphs.graph import Graph
from mecsize.graphs.split import Split, split_class
from mecsize.resources import require_memory

if TYPE_CHECKING:
    from mecsize.causal.effects.nonzero_effects import Support

MAX_TABLE_SETS = 20_000_000  # parent sets of all the vertices together: minutes of regressions
SUMMARIES = ("weakest", "least", "most", "mean")
_BYTES_A_PAIR = 8 * (len(SUMMARIES) + 1)  # and their correlation
_BYTES_A_RANK = 32  # a sorted copy, its order, a row and a column
_BYTES_A_ROW = 16 + 8 * (len(SUMMARIES) + 2)  # of a frame, but for its text


class EffectTable:
    """The result of `effect_table`: four arrays, with NaN where the cause is the effect.

    Attributes
    ----------
    causes, effects : list
        The vertices of the rows, and those of the columns.
    weakest : numpy.ndarray
        The least absolute value of the effect over the DAGs.
    least, most, mean : numpy.ndarray
        Its range, and its mean over the DAGs.
    """

    def __init__(self, causes: list[Hashable], effects: list[Hashable], summaries: Any) -> None:
        self.causes, self.effects = causes, effects
        self.weakest, self.least, self.most, self.mean = summaries

    def __repr__(self) -> str:
        return f"<EffectTable of {len(self.causes):,} causes and {len(self.effects):,} effects>"

    def to_pandas(self) -> Any:
        """A frame with a row for each pair of different vertices, by falling `weakest`.

        Raises `LimitError` if the frame would not fit in memory.
        """
        import pandas  # type: ignore[import-untyped]

        # With Arrow's strings, pandas stores the text of a name anew in each row.
        text = _text_bytes(self.causes) * len(self.effects)
        text += _text_bytes(self.effects) * len(self.causes)
        with advising_fewer():
            size = self.weakest.size
            require_memory(_BYTES_A_ROW * size + 2 * text, f"a frame of {size:,} pairs")
        rows, columns = ranked_pairs(self)
        pairs = {
            "cause": pandas.Series(self.causes).array[rows],
            "effect": pandas.Series(self.effects).array[columns],
        }
        summaries = {name: getattr(self, name)[rows, columns] for name in SUMMARIES}
        return pandas.DataFrame(pairs | summaries, copy=False)


def effect_table(
    graph: Any,
    causes: Any = None,
    effects: Any = None,
    *,
    data: Any = None,
    covariance: Any = None,
    method: str = "global",
    direct: bool = False,
) -> EffectTable:
    """Summarize what `effects` estimates, for many pairs at once.

    Parameters
    ----------
    graph : graph-like
        A CPDAG, the result of `restrict`, or a DAG. A DAG stands for its whole class: to keep its
        own directed edges, pass ``restrict(dag, extensions=True)``.
    causes, effects : vertex or iterable of vertices, optional
        The rows and the columns of the table. By default, all vertices.
    data, covariance : frame, mapping of columns or array
        Exactly one of them, as for `effects`.
    method : {"global", "local"}
        With "global", the total effect is exactly 0 in a DAG that has no directed path. With
        "local", as in pcalg, it is 0 only where the effect is a parent of the cause.
    direct : bool
        Estimate direct effects, the coefficients of the edges, in place of total effects.

    Returns
    -------
    EffectTable
        The weakest, least, greatest and mean effect of each pair over the DAGs.

    Raises
    ------
    MecSizeError
        If a regression lacks a column or a value, or its covariance is singular.
    NotEssentialError
        If the graph stands for no class.
    LimitError
        If there are too many parent sets, or the table would not fit in memory.

    References
    ----------
    Maathuis, Kalisch and Bühlmann (2009), Estimating high-dimensional intervention effects from
    observational data, arXiv:0810.4214. They rank causes by their weakest effect.

    Examples
    --------
    >>> table = effect_table([(0, 1)], covariance=[[1, 0.5], [0.5, 1]])
    >>> table.mean.tolist()
    [[nan, 0.25], [0.25, nan]]
    """
    measured, pairs = Measured("effect_table", data, covariance), Pairs(causes, effects)
    return ask(
        graph,
        lambda graph: tabulate(
            graph, *pairs.found_in(graph), measured, lambda done: None, method=method, direct=direct
        ),
        by=lambda graph: grounds(graph, *pairs.found_in(graph), method=method, direct=direct),
    )


def tabulate(
    graph: Graph,
    causes: list[int],
    effects: list[int],
    measured: Measured,
    progress: Callable[[float], None],
    *,
    method: str = "global",
    direct: bool = False,
    standardize: bool = False,
) -> EffectTable:
    """The same for one reading of the input, telling `progress` what fraction is done.

    With `standardize`, each variable is measured in its standard deviations.
    """
    import numpy

    from mecsize.causal.effects.parent_sets import parent_sets_of

    estimand, nodes = Estimand(method, direct), graph.nodes
    vertices, targets = estimand.ends(causes, effects)

    def supported(split: Split) -> Iterator[Support]:
        return estimand.supports(split, parent_sets_of(split, vertices), targets)

    with advising_fewer():
        require_table(len(causes), len(effects))
        supports, work = [], 0
        for support in answer_or_raise(graph, split_class(graph), supported):
            if support.possible:  # or all its effects are 0
                supports.append(support)
                _check_work(work := work + count_sets(graph, support.sets))
        regressions = measured.regressions(graph, supports, targets, direct, standardize)
        summaries = numpy.zeros((len(SUMMARIES), len(vertices), len(targets)))
        rows = dict(zip(vertices, summaries.swapaxes(0, 1), strict=True))
        regressions.summarize(rows, lambda done: progress(done / work))
    _, least, most, mean = summaries
    mean.clip(least, most, out=mean)  # rounding may have taken it out
    for j, v in enumerate(targets):
        if v in rows:
            rows[v][:, j] = numpy.nan
    if direct:
        summaries = summaries.swapaxes(1, 2)
    return EffectTable([nodes[v] for v in causes], [nodes[v] for v in effects], summaries)


def require_table(causes: int, effects: int) -> None:
    work = f"a table of {causes:,} causes and {effects:,} effects"
    require_memory(_BYTES_A_PAIR * causes * effects, work)


def ranked_pairs(table: EffectTable) -> tuple[Any, Any]:
    """The rows and the columns of the pairs, by falling `weakest`. Ties keep the table's order."""
    import numpy

    size = table.weakest.size
    require_memory(_BYTES_A_RANK * size, f"ranking {size:,} pairs")
    order = numpy.argsort(-table.weakest, axis=None, kind="stable")  # NaN goes last
    count = numpy.count_nonzero(~numpy.isnan(table.weakest))
    return numpy.divmod(order[:count], len(table.effects))


def _text_bytes(labels: list[Hashable]) -> int:
    return sum(len(label.encode(errors="replace")) for label in labels if isinstance(label, str))


def _check_work(sets: int) -> None:
    if sets > MAX_TABLE_SETS:
        raise LimitError(
            f"the table has over {MAX_TABLE_SETS:,} possible parent sets in all, each with a "
            "regression. Narrow the class with restrict, or ask for fewer causes and effects",
            limit="parent sets in a table",
            maximum=MAX_TABLE_SETS,
        )
