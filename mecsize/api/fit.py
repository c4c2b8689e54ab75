"""`fit`: how well a class agrees with the data."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from typing import TYPE_CHECKING

from mecsize.api.support.dag_sets import DagSet
from mecsize.api.support.readings import answer_for
from mecsize.api.support.reports import Report, short_name
from mecsize.api.support.violations import answer_for_class
from mecsize.api.type_aliases import GraphLike, TableLike
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.vertices import Vertices
from mecsize.integers import natural
from mecsize.io.measurements.sources import Measurements
from mecsize.wording import counted

if TYPE_CHECKING:
    from mecsize.causal.effects.fitting import Model

_MOST_PAIRS = 5  # that a fit shows of itself


class Fit:
    """A class fitted to data as a linear Gaussian model, as `fit` returns it.

    ``print`` and a notebook show the test, and the pairs with the largest residuals.

    Attributes
    ----------
    nodes : tuple
        The vertices, in the order of the rows and columns of both arrays.
    covariance : numpy.ndarray
        The covariance that the class implies, which is the maximum-likelihood estimate. From data,
        it is on the scale of ``numpy.cov``, which divides by N − 1.
    residuals : numpy.ndarray
        The sample correlation less the fitted correlation. A large one shows a dependence that the
        graph leaves out.
    deviance : float or None
        The likelihood-ratio statistic against the complete graph. It is None if the number of
        observations is unknown, or the sample covariance is singular.
    degrees_of_freedom : int
        The number of pairs of vertices that are not adjacent.
    p_value : float or None
        The probability of so large a deviance if the class is right. It is too kind to a graph that
        was learned from the same data. It is None without a deviance or a degree of freedom.

    See Also
    --------
    fit : Make one.

    Examples
    --------
    >>> import mecsize
    >>> covariance = [[1, 0.5, 0.5], [0.5, 1, 0.5], [0.5, 0.5, 1]]
    >>> print(mecsize.fit([(0, 1), (1, 2)], covariance=covariance, observations=100))
    Deviance 11.78 on 1 degree of freedom, p = 0.000599. The largest residual correlations:
    between  and  residual
    0        2       0.250
    """

    def __init__(self, nodes: tuple[Hashable, ...], model: Model, observations: int | None) -> None:
        from mecsize.causal.effects.fitting import chi_squared_tail

        self.nodes, self.residuals, rows = nodes, model.residuals(), model.sample.observations
        self.covariance = model.fitted * model.spread[:, None] * model.spread
        self.covariance /= rows - 1 if rows else 1
        self.degrees_of_freedom = len(nodes) * (len(nodes) - 1) // 2 - model.edges
        self._observations = rows or observations
        self.deviance = None if self._observations is None else model.deviance(self._observations)
        self.p_value: float | None = None
        if self.deviance is not None and self.degrees_of_freedom:
            self.p_value = chi_squared_tail(self.deviance, self.degrees_of_freedom)

    def __repr__(self) -> str:
        return f"<mecsize.Fit: {_test(self)}>"

    def __str__(self) -> str:
        return _report(self).text()

    def _repr_html_(self) -> str:
        return _report(self).html()


def fit(
    graph: GraphLike,
    *,
    data: TableLike | None = None,
    covariance: TableLike | None = None,
    observations: int | None = None,
) -> Fit:
    """Fit a class to data, and test whether the data have dependences that it leaves out.

    All DAGs of a class fit equally well. Where they fit badly, the total and the direct effects
    that `effects` estimates can contradict each other. The model is linear and Gaussian.

    Parameters
    ----------
    graph : GraphLike
        A CPDAG (essential graph), a DAG, or an MPDAG from `restrict`, in any form that `as_graph`
        accepts.
    data : TableLike, optional
        A row for each observation and a column for every vertex, matched as in `effects`.
    covariance : TableLike, optional
        A covariance or correlation matrix in place of `data`.
    observations : int, optional
        The number of observations behind `covariance`, without which there is no test.

    Returns
    -------
    Fit
        The fitted covariance, the residuals and the test. Its p-value is too kind to a graph that
        was learned from the same data.

    Raises
    ------
    NotEssentialError
        If `graph` is neither a DAG, a CPDAG nor an MPDAG from `restrict`.
    MecSizeError
        If a vertex lacks a column, a value is missing or not a number, or a vertex and its parents
        have a singular covariance; or if `observations` is given with `data`.
    LimitError
        If the matrices would not fit in memory.
    ImportError
        If NumPy is missing: ``pip install 'mecsize[effects]'``.

    Warns
    -----
    MecSizeWarning
        If the matching of columns to vertices is uncertain, or an alternative reading of the graph
        gives another class.

    See Also
    --------
    effects : Estimate effects from the fitted covariance, with ``method="fitted"``.

    Examples
    --------
    >>> import mecsize
    >>> graph = mecsize.read("examples/greenhouse.txt")
    >>> mecsize.fit(graph, data="examples/greenhouse.csv")
    <mecsize.Fit: deviance 10.46 on 17 degrees of freedom, p = 0.883>
    """
    measurements = Measurements("fit", data, covariance)
    if observations is not None:
        if data is not None:
            raise MecSizeError("observations goes with covariance: data has its own number of rows")
        if (observations := natural(observations, "observations")) < 2:
            raise MecSizeError(f"observations must be at least 2, and is {observations}")
    return answer_for(graph, lambda graph: fit_class(graph, measurements, observations), by=DagSet)


def fit_class(graph: Graph, measurements: Measurements, observations: int | None = None) -> Fit:
    """Fit one reading of the input."""
    from mecsize.causal.effects.fitting import fit_whole

    model = answer_for_class(graph, fit_whole, partial(measurements.covariance, Vertices(graph)))
    return Fit(graph.nodes, model, observations)


def in_one_line(result: Fit) -> str:
    largest = [
        f"; the largest residual correlation is {r}, of {a} and {b}" for a, b, r in _largest(result)
    ]
    return _test(result) + "".join(largest[:1])


def _test(result: Fit) -> str:
    freedom = counted(result.degrees_of_freedom, "degree") + " of freedom"
    if result.deviance is None:
        if result._observations:
            return "no test, since the sample covariance is singular"
        return "no test, since the number of observations is unknown"
    text, p = f"deviance {result.deviance:,.2f} on {freedom}", result.p_value
    return text if p is None else f"{text}, p {f'= {p:.3g}' if p >= 1e-16 else '< 1e-16'}"


def _largest(result: Fit) -> list[list[str]]:
    """The pairs with the largest residuals, apart from those that round to 0."""
    import numpy

    sizes = numpy.triu(abs(result.residuals), 1).ravel()
    places = numpy.flatnonzero(sizes >= 0.0005)
    places = places[numpy.argsort(-sizes[places], kind="stable")[:_MOST_PAIRS]]
    pairs = (divmod(place, len(result.nodes)) for place in places.tolist())
    names = result.nodes
    return [
        [short_name(names[i]), short_name(names[j]), f"{result.residuals[i, j]:.3f}"]
        for i, j in pairs
    ]


def _report(result: Fit) -> Report:
    rows, test = _largest(result), _test(result)
    title = f"{test[0].upper()}{test[1:]}." + " The largest residual correlations:" * bool(rows)
    return Report(title, [["between", "and", "residual"], *rows], "<<>", [])
