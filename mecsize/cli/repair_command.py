"""``mecsize repair``: the nearest class, and how it differs."""

from __future__ import annotations

import sys
from argparse import ArgumentParser

from mecsize.api.dag_sets import DagSet
from mecsize.api.repair import Repair, in_one_line, is_unique
from mecsize.api.writing import graph_text
from mecsize.cli.flags import add_input, add_knowledge
from mecsize.cli.output import dumps
from mecsize.cli.subcommand import Note, Place, Subcommand
from mecsize.graphs.graph import Graph
from mecsize.graphs.mpdag import is_proper_mpdag
from mecsize.io.ambiguity import Reading
from mecsize.io.formats.registry import WRITERS

_RESTORE = "read it with --extensions"


class RepairCommand(Subcommand[object]):
    name = "repair"
    summary = "print the class that is nearest to a search's result, and obeys the knowledge"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument(
            "--to",
            choices=WRITERS,
            help="the format to write, with the changes as a note (default: edges, under comments)",
        )
        add_knowledge(parser)

    def resolve(self, reading: Reading, note: Note) -> str | dict[str, object]:
        fixed = self.repaired(reading, self.answer, note)
        if self.args.json:
            return _fields(fixed)
        if self.args.to:
            note(in_one_line(fixed))
            return graph_text(fixed.graph, self.args.to, note, _RESTORE)
        return "".join(f"# {line}\n" for line in str(fixed).split("\n")) + graph_text(fixed.graph)

    def answer(self, graph: Graph) -> object:
        return DagSet(graph)

    def show(self, answer: object, place: Place) -> None:
        sys.stdout.write(dumps(place | answer) + "\n" if isinstance(answer, dict) else str(answer))


def _fields(fixed: Repair) -> dict[str, object]:
    changes = [{"edge": (u, v), "before": old, "after": new} for u, v, old, new in fixed.changes]
    return {
        "distance": fixed.distance,
        "unique": is_unique(fixed),
        "changes": changes,
        "nodes": fixed.graph.nodes,
        "arrows": fixed.graph.directed_edges,
        "edges": fixed.graph.undirected_edges,
        "mpdag": is_proper_mpdag(fixed.graph),
    }
