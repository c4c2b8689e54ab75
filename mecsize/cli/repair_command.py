"""``mecsize repair``: the valid CPDAG nearest to a learned graph, and how it differs."""

from __future__ import annotations

import sys
from argparse import ArgumentParser

from mecsize.api.repair import Repair, described, in_one_line, is_unique
from mecsize.api.support.dag_sets import DagSet
from mecsize.cli.flags import add_input, add_knowledge
from mecsize.cli.output import dumps
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.graphs.graph import Graph
from mecsize.graphs.mpdag import is_proper_mpdag
from mecsize.io.ambiguity import Reading
from mecsize.io.files.writing import graph_text
from mecsize.io.formats.registry import WRITERS

_RESTORE = "read it with --extensions"


class RepairCommand(Subcommand[object]):
    name = "repair"
    summary = "print the valid CPDAG that is nearest to a learned graph and fits the knowledge"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument(
            "--to",
            choices=WRITERS,
            help="write this format, and report the changes on standard error "
            "(default: an edge list, with the changes as comments)",
        )
        add_knowledge(parser)

    def resolve(self, reading: Reading, warn: Warn) -> str | dict[str, object]:
        repaired = self.repaired(reading, self.answer, warn)
        if self.args.json:
            return _fields(repaired)
        if self.args.to:
            self.inform(in_one_line(repaired))
            return graph_text(repaired.graph, self.args.to, warn, _RESTORE)
        lines = described(repaired, repaired.changes).split("\n")
        return "".join(f"# {line}\n" for line in lines) + graph_text(repaired.graph)

    def answer(self, graph: Graph) -> object:
        return DagSet(graph)

    def show(self, answer: object, place: Place) -> None:
        sys.stdout.write(dumps(place | answer) + "\n" if isinstance(answer, dict) else str(answer))


def _fields(repaired: Repair) -> dict[str, object]:
    changes = [{"edge": (u, v), "before": old, "after": new} for u, v, old, new in repaired.changes]
    return {
        "distance": repaired.distance,
        "unique": is_unique(repaired),
        "changes": changes,
        "nodes": repaired.graph.nodes,
        "arrows": repaired.graph.directed_edges,
        "edges": repaired.graph.undirected_edges,
        "mpdag": is_proper_mpdag(repaired.graph),
    }
