"""``mecsize list`` and ``mecsize sample``: the DAGs themselves."""

from __future__ import annotations

import sys
from abc import abstractmethod
from argparse import ArgumentParser
from collections.abc import Iterator

import mecsize
from mecsize.api.support.dag_sets import DagSet
from mecsize.cli.flags import add_input, add_partial, natural, up_to
from mecsize.cli.output import dumps
from mecsize.cli.subcommand import Place, Subcommand
from mecsize.graphs.graph import Graph, Pair
from mecsize.io.formats.registry import WRITERS


class _DagCommand(Subcommand["_LazyDags"]):
    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        add_partial(parser)
        parser.add_argument(
            "--to", choices=WRITERS, default="edges", help="the format to write (default: edges)"
        )

    def answer(self, graph: Graph) -> _LazyDags:
        return _LazyDags(graph, self.dags(graph))

    @abstractmethod
    def dags(self, graph: Graph) -> Iterator[list[Pair]]: ...

    def show(self, answer: _LazyDags, place: Place) -> None:
        nodes, write = answer.graph.nodes, WRITERS[self.args.to]
        for edges in answer.dags:
            text = dumps({"nodes": nodes, "arcs": edges}) + "\n" if self.args.json else None
            sys.stdout.write(text or write(nodes, edges))


class List(_DagCommand):
    name = "list"
    summary = "print every DAG of the class"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        parser.add_argument("--limit", type=natural, metavar="N", help="stop after N DAGs")
        super().add_arguments(parser)

    def dags(self, graph: Graph) -> Iterator[list[Pair]]:
        return up_to(mecsize.dags(graph, self.args.extensions), self.args.limit)


class Sample(_DagCommand):
    name = "sample"
    summary = "print DAGs drawn uniformly from the class"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        parser.add_argument(
            "-n",
            "--count",
            type=natural,
            default=1,
            metavar="N",
            help="the number of DAGs to draw (default: 1)",
        )
        parser.add_argument(
            "--seed",
            type=natural,
            metavar="N",
            help="a whole number; the same seed gives the same DAGs",
        )
        super().add_arguments(parser)

    def dags(self, graph: Graph) -> Iterator[list[Pair]]:
        return mecsize.sample(graph, self.args.count, self.args.seed, self.args.extensions)


class _LazyDags:
    """DAGs that are not yet generated. Two are equal if they come from the same set of DAGs."""

    def __init__(self, graph: Graph, dags: Iterator[list[Pair]]) -> None:
        self.graph, self.dags = graph, dags

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _LazyDags) and DagSet(self.graph) == DagSet(other.graph)
