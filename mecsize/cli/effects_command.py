"""``mecsize effects``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from mecsize.api.class_members import edge_probabilities
from mecsize.api.effect_table import (
    SIGN_MARK,
    SUMMARIES,
    EffectTable,
    about,
    changes_sign,
    format_effect,
    heading,
    ranked_pairs,
    require_table,
    tabulate,
)
from mecsize.api.effects import ancestor_probabilities
from mecsize.api.fit import fit_class, in_one_line
from mecsize.api.repair import warn_of_other_repairs
from mecsize.api.support.cause_effect_pairs import Pairs, advising_fewer, comparison_key
from mecsize.causal.effects.estimand import METHODS, Estimand
from mecsize.cli.flags import add_input, add_partial, natural
from mecsize.cli.output import dumps, exact, tell
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Place, Subcommand, Warn, prefix
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.io.ambiguity import Reading
from mecsize.io.measurements.sources import Measurements
from mecsize.wording import percent, printable

_DIGITS = 10  # as wide as -1.234e-05
_MOST_FITTED_VERTICES, _MOST_FITTED_CHARACTERS = 500, 2_000_000  # about half a second

_Places = list[tuple[int, int]]  # rows and columns of the table


class _Query:
    """The pairs asked for in a `graph`. Readings are compared by it, before any data is read."""

    def __init__(self, graph: Graph, args: Namespace) -> None:
        self.graph = graph
        self.causes, self.effects = Pairs(args.cause, args.effect).found_in(graph)
        with advising_fewer():
            require_table(len(self.causes), len(self.effects))
        self.estimand = estimand = Estimand(args.method, args.direct, args.standardize)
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


class Effects(Subcommand[_Query]):
    name = "effects"
    summary = "estimate causal effects by IDA, and rank the pairs by their weakest over the DAGs"

    _files: Sequence[Any] = ()  # a `TableFile` of data and None, or None and one of covariances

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
            "local: it is a regression coefficient there too, as in pcalg; fitted: as global, "
            "from the covariance that the class implies, so that total and direct effects agree",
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
        self._files = self._files or [
            None if p is None else TableFile(p, warn, tell) for p in paths
        ]
        query = super().resolve(reading, warn)
        warn_of_other_repairs(query.graph, warn)
        return query

    def answer(self, graph: Graph) -> _Query:
        return _Query(graph, self.args)

    def show(self, answer: _Query, place: Place) -> None:
        report("reading the data, and finding the parent sets")
        table = tabulate(
            answer.graph,
            answer.causes,
            answer.effects,
            _measurements(self._files),
            lambda done: report(f"regressing: {done:.0%}"),
            answer.estimand,
        )
        self._tell_fit(answer.graph, place)
        rows, columns = (places[: self.args.limit] for places in ranked_pairs(table))
        pairs = list(zip(rows.tolist(), columns.tolist(), strict=True))
        fractions = {}
        if self.args.json or not self.args.direct:  # a table of direct effects shows no paths
            fractions["path"] = answer.paths(set(rows), set(columns))
        if self.args.direct:
            fractions["edge"] = edge_probabilities(answer.graph)
        if self.args.json:
            _print_json(table, pairs, fractions, place)
        else:
            _print_table(table, pairs, *fractions.popitem())

    def _tell_fit(self, graph: Graph, place: Place) -> None:
        """Fitting reads every vertex's column, so it is left out if that is slow or impossible."""
        characters = sum(file.characters for file in self._files if file)
        if len(graph) <= _MOST_FITTED_VERTICES and characters <= _MOST_FITTED_CHARACTERS:
            with suppress(MecSizeError):
                again = _measurements([file and file.silenced() for file in self._files])
                tell(f"{prefix(place)}fit: {in_one_line(fit_class(graph, again))}")


def _measurements(files: Sequence[Any]) -> Measurements:
    try:
        return Measurements("mecsize effects", *files)
    except ModuleNotFoundError as error:
        raise MecSizeError(error.msg) from None


def _print_json(
    table: EffectTable, pairs: _Places, fractions: dict[str, Any], place: Place
) -> None:
    for i, j in pairs:
        pair = table.causes[i], table.effects[j]
        fields = place | {"cause": pair[0], "effect": pair[1]}
        fields |= {name: getattr(table, name).item(i, j) for name in SUMMARIES}
        fields |= {name: exact(each[pair]) for name, each in fractions.items()}
        print(dumps({**fields, "changes_sign": changes_sign(table, i, j), **about(table)}))


def _print_table(table: EffectTable, pairs: _Places, last_column: str, fractions: Any) -> None:
    names = {label: printable(label) for label in [*table.causes, *table.effects]}
    width = max([len("effect"), *map(len, names.values())])
    line = f"{{:{width}}}  {{:{width}}}" + f"  {{:>{_DIGITS}}}" * len(SUMMARIES) + "  {:>6}"
    print(heading(table))
    print(line.format("cause", "effect", *SUMMARIES, last_column))
    for i, j in pairs:
        cause, effect = table.causes[i], table.effects[j]
        numbers = [format_effect(getattr(table, name).item(i, j)) for name in SUMMARIES]
        shown = percent(*fractions[cause, effect].as_integer_ratio())
        mark = f"  {SIGN_MARK}" * changes_sign(table, i, j)
        print(line.format(names[cause], names[effect], *numbers, shown) + mark)
