"""``mecsize list`` and ``mecsize sample``: the DAGs themselves."""

from __future__ import annotations

import sys
from abc import abstractmethod
from argparse import ArgumentParser
from collections.abc import Iterator

import mecsize
from mecsize.api.dag_sets import DagSet
from mecsize.cli.flags import add_input, add_partial, natural, up_to
from mecsize.cli.output import dumps
from mecsize.cli.subcommand import Place, Subcommand
from mecsize.graphs.graph import Graph, Pair
from mecsize.io.formats.registry import WRITERS


class _Dags(Subcommand["_Source"]):
    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        add_partial(parser)
        parser.add_argument(
            "--to", choices=WRITERS, default="edges", help="the format to write (default: edges)"
        )

    def answer(self, graph: Graph) -> _Source:
        return _Source(graph, self.dags(graph))

    @abstractmethod
    def dags(self, graph: Graph) -> Iterator[list[Pair]]: ...

    def show(self, answer: _Source, place: Place) -> None:
        nodes, write = answer.graph.nodes, WRITERS[self.args.to]
        for arcs in answer.dags:
            text = dumps({"nodes": nodes, "arcs": arcs}) + "\n" if self.args.json else None
            sys.stdout.write(text or write(nodes, arcs))


class List(_Dags):
    name = "list"
    summary = "print every DAG of the class"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        parser.add_argument("--limit", type=natural, metavar="N", help="stop after N DAGs")
        super().add_arguments(parser)

    def dags(self, graph: Graph) -> Iterator[list[Pair]]:
        return up_to(mecsize.dags(graph, self.args.extensions), self.args.limit)


class Sample(_Dags):
    name = "sample"
    summary = "print DAGs drawn uniformly from the class"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        parser.add_argument(
            "-n", "--count", type=natural, default=1, metavar="N", help="how many (default: 1)"
        )
        parser.add_argument("--seed", type=natural, help="the same seed gives the same DAGs")
        super().add_arguments(parser)

    def dags(self, graph: Graph) -> Iterator[list[Pair]]:
        return mecsize.sample(graph, self.args.count, self.args.seed, self.args.extensions)


class _Source:
    """DAGs still to be made. Two sources are equal if they draw on the same set."""

    def __init__(self, graph: Graph, dags: Iterator[list[Pair]]) -> None:
        self.graph, self.dags = graph, dags

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Source) and DagSet(self.graph) == DagSet(other.graph)
