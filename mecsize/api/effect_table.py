"""The effects of many causes on many vertices, summarized over a class."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from functools import partial
from types import MappingProxyType
from typing import Any

from mecsize.api.repair import warn_of_other_repairs
from mecsize.api.support.cause_effect_pairs import Pairs, advising_fewer, comparison_key
from mecsize.api.support.readings import answer_for
from mecsize.api.support.reports import Report, short_name
from mecsize.api.support.violations import answer_for_class
from mecsize.api.type_aliases import GraphLike, TableLike, VerticesLike
from mecsize.causal.effects.estimand import Estimand
from mecsize.graphs.graph import Graph, repair_of
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import warn
from mecsize.io.measurements.sources import Measurements
from mecsize.resources import require_memory
from mecsize.wording import counted

SUMMARIES = ("weakest", "least", "most", "mean")
_BYTES_A_PAIR = 8 * (len(SUMMARIES) + 1)  # and their correlation
_BYTES_A_RANK = 48  # two keys, a sorted copy, its order, a row and a column
SIGN_MARK = "changes sign"
_BYTES_A_ROW = 16 + 8 * (len(SUMMARIES) + 2)  # of a frame, apart from its text
_MOST_PAIRS = 20  # that a table shows of itself
_PAIRS_A_BLOCK = 2**16


class EffectTable:
    """The causal effects of many pairs, summarized over the DAGs, as `effect_table` returns them.

    Each of the four arrays has a row for each cause and a column for each effect, with NaN where
    the two are the same vertex. ``print`` and a notebook show the 20 pairs with the largest
    `weakest`, and mark those whose sign differs between DAGs. `to_pandas` gives them all.

    Attributes
    ----------
    causes : list
        The vertices of the rows.
    effects : list
        The vertices of the columns.
    weakest : numpy.ndarray
        The smallest absolute value of the effect over the DAGs, by which IDA ranks causes.
    least : numpy.ndarray
        The minimum of the effect over the DAGs.
    most : numpy.ndarray
        The maximum of the effect over the DAGs.
    mean : numpy.ndarray
        The mean of the effect, with equal weight on every DAG.

    See Also
    --------
    effect_table : Make one.

    Examples
    --------
    >>> import mecsize
    >>> table = mecsize.effect_table([(0, 1)], covariance=[[1, 1], [1, 4]])
    >>> table.most.tolist()
    [[nan, 1.0], [0.25, nan]]
    >>> print(table)
    Total effects by the global method, of 2 pairs over the DAGs, ranked by the weakest
    cause  effect  weakest  least  most   mean
    0      1             0      0     1    0.5
    1      0             0      0  0.25  0.125
    """

    _about: Mapping[str, Any] = MappingProxyType({})  # earlier pickles do not say what they hold

    def __init__(
        self, causes: list[Hashable], effects: list[Hashable], summaries: Any, about: dict[str, Any]
    ) -> None:
        self.causes, self.effects, self._about = causes, effects, about
        self.weakest, self.least, self.most, self.mean = summaries

    def __repr__(self) -> str:
        return f"<EffectTable of {len(self.causes):,} causes and {len(self.effects):,} effects>"

    def __str__(self) -> str:
        return _report(self).text()

    def _repr_html_(self) -> str:
        return _report(self).html()

    def to_pandas(self) -> Any:
        """Convert the table to a pandas frame, with a row for each pair of different vertices.

        Returns
        -------
        pandas.DataFrame
            The columns ``cause``, ``effect``, ``weakest``, ``least``, ``most`` and ``mean``, sorted
            by decreasing ``weakest``, and then by the largest absolute effect. Its ``attrs`` give
            the ``kind`` of effect and the ``method``, and say whether it is ``standardized`` and
            whether the graph was ``repaired``.

        Raises
        ------
        LimitError
            If the frame would not fit in memory.
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> import mecsize
        >>> table = mecsize.effect_table([(0, 1)], covariance=[[1, 1], [1, 4]])
        >>> table.to_pandas()
           cause  effect  weakest  least  most   mean
        0      0       1      0.0    0.0  1.00  0.500
        1      1       0      0.0    0.0  0.25  0.125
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
        frame = pandas.DataFrame(pairs | summaries, copy=False)
        frame.attrs.update(self._about)
        return frame


def effect_table(
    graph: GraphLike,
    causes: VerticesLike | None = None,
    effects: VerticesLike | None = None,
    *,
    data: TableLike | None = None,
    covariance: TableLike | None = None,
    method: str = "global",
    direct: bool = False,
    standardize: bool = False,
) -> EffectTable:
    """Estimate the causal effects of many pairs at once, and summarize each over the DAGs.

    The estimates are those of `effects`, but this is far faster than a loop over the pairs. It
    assumes a linear model without hidden confounders.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts, or a path object that names its file. A DAG stands for its whole class.
        To keep a DAG's own directed edges, pass ``restrict(dag, extensions=True)``.
    causes, effects : VerticesLike, optional
        The rows and the columns of the table. Each is one vertex or several, and by default all.
    data : TableLike, optional
        A row for each observation. The columns of a frame or a mapping are matched with the
        vertices by name, and those of an array by the order of ``as_graph(graph).nodes``. Only
        the columns that a regression uses are read.
    covariance : TableLike, optional
        A covariance matrix in place of `data`, matched in the same way. A correlation matrix
        gives standardized effects. Exactly one of `data` and `covariance` is needed.
    method : {"global", "local", "fitted"}, default "global"
        With ``"global"``, the total effect is exactly 0 in a DAG that has no directed path. With
        ``"local"``, as in pcalg's ``ida``, it is 0 only where the effect is a parent of the cause.
        ``"fitted"`` is ``"global"`` on the covariance that `fit` gives.
    direct : bool, default False
        Estimate direct effects, the coefficients of the edges, in place of total effects.
    standardize : bool, default False
        Measure each variable in its standard deviations, so that causes can be compared.

    Returns
    -------
    EffectTable
        For each pair, the smallest absolute effect over the DAGs, its range and its mean.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    AmbiguousInputError
        If the input has two readings whose classes differ in size. `as_graph` resolves that.
    MecSizeError
        If the graph lacks one of the vertices; if a regression lacks a column, meets a missing or
        non-numeric value, or has a singular covariance; or if `covariance` is not square and
        symmetric, or `data` is.
    LimitError
        If one vertex has over 1,000,000 parent sets, or all together have over 20,000,000, or the
        table would not fit in memory, at 40 bytes a pair.
    ImportError
        If NumPy is missing: ``pip install 'mecsize[effects]'``.

    Warns
    -----
    MecSizeWarning
        If the matching of columns to vertices is uncertain, as for an array when the vertices are
        ordered only by their first edges; if an alternative reading of the graph gives another
        answer; or if the graph is a repair to which other classes are as near.

    See Also
    --------
    effects : List the estimate for each parent set of one pair.
    ancestor_probabilities : Find the fraction of the DAGs that have each directed path.

    References
    ----------
    Maathuis, Kalisch and Bühlmann (2009), Estimating high-dimensional intervention effects from
    observational data, arXiv:0810.4214.

    Examples
    --------
    >>> import mecsize
    >>> table = mecsize.effect_table([(0, 1)], covariance=[[1, 0.5], [0.5, 1]])
    >>> table.causes, table.mean.tolist()
    ([0, 1], [[nan, 0.25], [0.25, nan]])
    """
    measurements, pairs = Measurements("effect_table", data, covariance), Pairs(causes, effects)
    estimand = Estimand(method, direct, standardize)

    def table(graph: Graph) -> EffectTable:
        found = tabulate(graph, *pairs.found_in(graph), measurements, lambda done: None, estimand)
        warn_of_other_repairs(graph, warn)
        return found

    return answer_for(graph, table, by=lambda g: comparison_key(g, *pairs.found_in(g), estimand))


def tabulate(
    graph: Graph,
    causes: list[int],
    effects: list[int],
    measurements: Measurements,
    progress: Callable[[float], None],
    estimand: Estimand,
) -> EffectTable:
    """Make the table for one reading of the input, reporting the fraction done to `progress`."""
    from mecsize.causal.effects.estimation import summarize_effects

    nodes, covariance = graph.nodes, partial(measurements.covariance, Vertices(graph))
    with advising_fewer():
        require_table(len(causes), len(effects))
        summaries = answer_for_class(
            graph, summarize_effects, causes, effects, estimand, covariance, progress
        )
    about = {
        "kind": "direct" if estimand.direct else "total",
        "method": estimand.method,
        "standardized": bool(estimand.standardize),
        "repaired": repair_of(graph) is not None,
    }
    return EffectTable([nodes[v] for v in causes], [nodes[v] for v in effects], summaries, about)


def require_table(causes: int, effects: int) -> None:
    work = f"a table of {causes:,} causes and {effects:,} effects"
    require_memory(_BYTES_A_PAIR * causes * effects, work)


def ranked_pairs(table: EffectTable) -> tuple[Any, Any]:
    """Return the rows and columns of the pairs, in the order of `_ranked`."""
    import numpy

    size = table.weakest.size
    require_memory(_BYTES_A_RANK * size, f"ranking {size:,} pairs")
    return _ranked(table, *numpy.nonzero(~numpy.isnan(table.weakest)))


def _ranked(table: EffectTable, rows: Any, columns: Any) -> tuple[Any, Any]:
    """Sort pairs by decreasing `weakest`, and then by their largest absolute effect."""
    import numpy

    strongest = numpy.maximum(-table.least[rows, columns], table.most[rows, columns])
    order = numpy.lexsort((-strongest, -table.weakest[rows, columns]))
    return rows[order], columns[order]


def about(table: EffectTable) -> Mapping[str, Any]:
    """The fields that say what a table holds, in JSON and in a frame."""
    return table._about


def heading(table: EffectTable) -> str:
    """The same in words."""
    if not (known := about(table)):
        return "Causal effects"
    kind = "standardized " * known["standardized"] + known["kind"]
    method = f" by the {known['method']} method" if known["kind"] == "total" else ""
    where = " in a repaired graph" if known["repaired"] else ""
    return f"{kind.capitalize()} effects{method}{where}"


def changes_sign(table: EffectTable, i: int, j: int) -> bool:
    return bool(table.least[i, j] < 0 < table.most[i, j])


def format_effect(value: float) -> str:
    return f"{value:z.4g}"


def _text_bytes(labels: list[Hashable]) -> int:
    return sum(len(label.encode(errors="replace")) for label in labels if isinstance(label, str))


def _report(table: EffectTable) -> Report:
    rows = [["cause", "effect", *SUMMARIES, ""]]
    for i, j in _first_pairs(table):
        values = [format_effect(getattr(table, summary).item(i, j)) for summary in SUMMARIES]
        mark = SIGN_MARK * changes_sign(table, i, j)
        rows.append([short_name(table.causes[i]), short_name(table.effects[j]), *values, mark])
    pairs = table.weakest.size - len(set(table.causes).intersection(table.effects))
    title = f"{heading(table)}, of {counted(pairs, 'pair')} over the DAGs, ranked by the weakest"
    omitted = pairs - len(rows[1:])
    remarks = [f"... and {counted(omitted, 'more pair')}, in .to_pandas()"] if omitted else []
    width = len(rows[0]) - (not any(row[-1] for row in rows))
    return Report(title, [row[:width] for row in rows], "<<>>>><"[:width], remarks)


def _first_pairs(table: EffectTable) -> list[tuple[int, int]]:
    """Find the first of `ranked_pairs` in one pass, without sorting or copying the whole table."""
    import numpy

    height, width = table.weakest.shape
    step = 1 + _PAIRS_A_BLOCK // (width + 1)
    rows = columns = numpy.empty(0, int)
    for start in range(0, height, step):
        least = table.weakest[rows[-1], columns[-1]] if len(rows) == _MOST_PAIRS else 0
        i, j = numpy.nonzero(table.weakest[start : start + step] >= least)
        rows, columns = _ranked(table, numpy.r_[rows, start + i], numpy.r_[columns, j])
        rows, columns = rows[:_MOST_PAIRS], columns[:_MOST_PAIRS]
    return list(zip(rows.tolist(), columns.tolist(), strict=True))
