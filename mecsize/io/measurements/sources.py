"""The data, the covariance or the costs that a query was given. Each reader loads on first use."""

from __future__ import annotations

import os
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from mecsize.errors import MecSizeError
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import warn

if TYPE_CHECKING:
    from mecsize.causal.effects.regression import Covariance
    from mecsize.causal.experiments.costs import Costs


class Measurements:
    """The `data` or the `covariance` that a `function` was given: an object, a path or a file."""

    def __init__(self, function: str, data: Any, covariance: Any) -> None:
        if (data is None) == (covariance is None):
            raise MecSizeError(f"{function} needs either data or covariance, and not both")
        try:
            import numpy  # noqa: F401
        except ModuleNotFoundError as error:
            error.msg = f"{error.msg}. {function} needs NumPy: pip install 'mecsize[effects]'"
            raise
        self._is_data = data is not None
        self._table = data if self._is_data else covariance

    def covariance(self, vertices: Vertices, wanted: list[int]) -> Covariance:
        """Read and check the columns of the `wanted` vertices, and no others."""
        from mecsize.io.measurements.covariances import covariance_of_data, given_covariance

        if isinstance(self._table, str | os.PathLike):
            from mecsize.io.files.table_file import TableFile

            self._table = TableFile(self._table, warn)
        # No import is needed to see that an array or a frame is not a file.
        is_file = type(self._table).__name__ == "TableFile"
        columns = self._read_file(vertices, wanted) if is_file else self._table
        estimate = covariance_of_data if self._is_data else given_covariance
        return estimate(columns, vertices, wanted)

    def _read_file(self, vertices: Vertices, wanted: list[int]) -> Any:
        from mecsize.io.measurements.covariance_table import read_covariance
        from mecsize.io.measurements.data_table import read_data

        read = read_data if self._is_data else read_covariance
        # The columns are matched already, and a plain mapping is never matched by position.
        return MappingProxyType(read(self._table, vertices, wanted))


def as_costs(costs: Any, vertices: Vertices) -> Costs:
    from mecsize.causal.experiments.costs import Costs
    from mecsize.io.files.table_file import TableFile
    from mecsize.io.measurements.cost_table import read_costs

    found = Costs(vertices.labels)
    if isinstance(costs, str | os.PathLike):
        costs = TableFile(costs, warn)
    if isinstance(costs, TableFile):
        read_costs(costs, vertices, found)
    elif hasattr(costs, "items") and not hasattr(costs, "columns"):
        for name, cost in costs.items():
            found.state(vertices.require(name), cost)
    else:
        raise MecSizeError(
            "costs must map vertices to numbers, as {'a': 2} or a pandas Series does, or be the "
            f"path of a table; not an object of type {type(costs).__name__}"
        )
    return found
