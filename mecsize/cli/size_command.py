"""``mecsize size``: the number of DAGs."""

from __future__ import annotations

import sys
from argparse import ArgumentParser

import mecsize
from mecsize.cli.flags import add_input, add_partial
from mecsize.cli.question import Place, Question
from mecsize.cli.text import dumps, printable, size_fields
from mecsize.graphs.graph import Graph
from mecsize.integers import digits


class Size(Question[int]):
    name = "size"
    summary = "print the number of DAGs in the class of a DAG or an essential graph"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser, many=True)
        add_partial(parser)

    def answer(self, graph: Graph) -> int:
        count = mecsize.count_extensions if self.args.extensions else mecsize.size
        return count(graph, catalog=self.catalog)

    def show(self, answer: int, place: Place) -> None:
        if self.args.json:
            print(dumps(place | size_fields(answer)))
        elif len(self.args.files) > 1:
            line = f":{place['line']}" if "line" in place else ""
            print(f"{printable(place['file'])}{line}\t{digits(answer)}")
        else:
            sys.stdout.write(digits(answer) + "\n")  # a stream of small graphs would feel `print`
