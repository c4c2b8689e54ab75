"""``mecsize effects``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from types import MappingProxyType
from typing import Any

from mecsize.api.effect_table import SUMMARIES, format_effect, ranked_pairs, require_table, tabulate
from mecsize.api.effects import ancestor_probabilities
from mecsize.api.support.cause_effect_pairs import Pairs, advising_fewer, comparison_key
from mecsize.causal.effects.estimand import METHODS, Estimand
from mecsize.cli.flags import add_input, add_partial, natural
from mecsize.cli.output import dumps, tell
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading
from mecsize.io.measurements.sources import Measurements
from mecsize.wording import percent, printable

_DIGITS = 10  # as wide as -1.234e-05


class _Query:
    """The pairs asked for in a `graph`. Readings are compared by it, before any data is read."""

    def __init__(self, graph: Graph, args: Namespace) -> None:
        self.graph = graph
        self.causes, self.effects = Pairs(args.cause, args.effect).found_in(graph)
        with advising_fewer():
            require_table(len(self.causes), len(self.effects))
        estimand = Estimand(args.method, args.direct)
        self.comparison_key = comparison_key(graph, self.causes, self.effects, estimand)

    def paths(self, causes: Iterable[int], effects: Iterable[int]) -> dict[Any, Any]:
        """Return the fraction of the DAGs with a path, for these rows and columns of the table."""
        report("finding the fraction of the DAGs with each path")
        nodes = self.graph.nodes
        return ancestor_probabilities(
            self.graph,
            [nodes[self.causes[i]] for i in causes],
            [nodes[self.effects[j]] for j in effects],
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Query) or self.comparison_key != other.comparison_key:
            return False
        whole = range(len(self.causes)), range(len(self.effects))
        return self.paths(*whole) == other.paths(*whole)


class _MeasurementsInFile(Measurements):
    """The data or the covariance in a file, of which only the wanted columns are parsed."""

    def _columns(self, vertices: Vertices, wanted: list[int]) -> Any:
        from mecsize.io.measurements.covariance_table import read_covariance
        from mecsize.io.measurements.data_table import read_data

        report("reading the data")
        read = read_data if self._is_data else read_covariance
        # The columns are matched already, and a plain mapping is never matched by position.
        return MappingProxyType(read(self._table, vertices, wanted))


class Effects(Subcommand[_Query]):
    name = "effects"
    summary = "estimate causal effects by IDA, and rank the pairs by their weakest over the DAGs"

    _measurements: Measurements | None = None

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        given = parser.add_mutually_exclusive_group(required=True)
        given.add_argument(
            "--data",
            metavar="FILE",
            help="a table with a row for each observation, under the names of the vertices",
        )
        given.add_argument(
            "--covariance",
            metavar="FILE",
            help="a covariance or correlation matrix: a square, or Tetrad's lower triangle",
        )
        parser.add_argument(
            "--method",
            choices=METHODS,
            default="global",
            help="global: a total effect is 0 in a DAG with no directed path (default); "
            "local: it is a regression coefficient there too, as in pcalg",
        )
        parser.add_argument(
            "--direct",
            action="store_true",
            help="estimate direct effects, the coefficients of the edges, not total effects",
        )
        for role in "cause", "effect":
            parser.add_argument(
                f"--{role}",
                nargs="+",
                action="extend",
                metavar="VERTEX",
                help=f"only these as {role}s (default: all)",
            )
        parser.add_argument(
            "--standardize",
            action="store_true",
            help="measure each variable in its standard deviations",
        )
        parser.add_argument("--limit", type=natural, metavar="N", help="show only the first N")
        add_partial(parser)

    def resolve(self, reading: Reading, warn: Warn) -> _Query:
        from mecsize.io.files.table_file import TableFile

        paths = self.args.data, self.args.covariance
        if "-" in paths and "-" in self.args.files:
            raise MecSizeError("the graph and the data cannot both be standard input")
        try:
            if self._measurements is None:
                files = [None if path is None else TableFile(path, warn, tell) for path in paths]
                self._measurements = _MeasurementsInFile("mecsize effects", *files)
        except ModuleNotFoundError as error:
            raise MecSizeError(error.msg) from None
        return super().resolve(reading, warn)

    def answer(self, graph: Graph) -> _Query:
        return _Query(graph, self.args)

    def show(self, answer: _Query, place: Place) -> None:
        assert self._measurements is not None
        report("finding the parent sets")
        table = tabulate(
            answer.graph,
            answer.causes,
            answer.effects,
            self._measurements,
            lambda done: report(f"regressing: {done:.0%}"),
            method=self.args.method,
            direct=self.args.direct,
            standardize=self.args.standardize,
        )
        rows, columns = (places[: self.args.limit] for places in ranked_pairs(table))
        paths = answer.paths(set(rows), set(columns))
        names = {label: printable(label) for label in [*table.causes, *table.effects]}
        width = max([len("effect"), *map(len, names.values())])
        line = f"{{:{width}}}  {{:{width}}}" + f"  {{:>{_DIGITS}}}" * len(SUMMARIES) + "  {:>6}"
        if not self.args.json:
            print(line.format("cause", "effect", *SUMMARIES, "path"))
        for i, j in zip(rows, columns, strict=True):
            cause, effect = table.causes[i], table.effects[j]
            values = {name: getattr(table, name).item(i, j) for name in SUMMARIES}
            fraction = paths[cause, effect]
            if self.args.json:
                path = {"numerator": fraction.numerator, "denominator": fraction.denominator}
                print(dumps(place | {"cause": cause, "effect": effect} | values | {"path": path}))
            else:
                numbers = map(format_effect, values.values())
                shown = percent(fraction.numerator, fraction.denominator)
                print(line.format(names[cause], names[effect], *numbers, shown))
