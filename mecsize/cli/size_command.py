"""``mecsize size``: the number of DAGs."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from mecsize.api.catalog import Catalog, opener
from mecsize.api.sizes import count_extensions
from mecsize.api.support.compiled_size import count_object
from mecsize.cli.flags import add_input, add_partial
from mecsize.cli.output import dumps, size_fields
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.graphs.graph import Graph
from mecsize.integers import digits
from mecsize.io.ambiguity import Reading
from mecsize.wording import printable


class Size(Subcommand[int]):
    name = "size"
    summary = "print the number of DAGs in the class of a CPDAG or a DAG"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser, many=True)
        add_partial(parser)

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        super().__init__(args, catalog)
        self._store = opener(catalog)

    def resolve(self, reading: Reading, warn: Warn) -> int:
        if self.chooses or reading.warnings or reading.alternatives:
            return super().resolve(reading, warn)
        return count_object(reading.graph, self._store)  # fewer calls, for streams of small graphs

    def answer(self, graph: Graph) -> int:
        if self.args.extensions:
            return count_extensions(graph, catalog=self.catalog)
        return count_object(graph, self._store)

    def show(self, answer: int, place: Place) -> None:
        if self.args.json:
            print(dumps(place | size_fields(answer)))
        elif len(self.args.files) > 1:
            line = f":{place['line']}" if "line" in place else ""
            print(f"{printable(place['file'])}{line}\t{digits(answer)}")
        else:
            sys.stdout.write(digits(answer) + "\n")  # `print` is slow for a stream of small graphs
