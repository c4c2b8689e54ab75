"""``mecsize draw``: a picture of the class, or of what makes the graph invalid."""

from __future__ import annotations

import os
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from dataclasses import dataclass, field

from mecsize.api.drawing import Drawing, draw, format_of
from mecsize.api.repair import Repair
from mecsize.api.support.dag_sets import DagSet
from mecsize.cli.flags import add_input, add_partial
from mecsize.cli.output import dumps
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.errors import KnowledgeError, MecSizeError, NotEssentialError
from mecsize.graphs.graph import Graph
from mecsize.io.ambiguity import Reading


class Draw(Subcommand["_DrawnClass"]):
    name = "draw"
    summary = "draw the class, or show why a graph is not a DAG or a CPDAG"
    _has_graph = False

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument(
            "-o",
            "--output",
            required=True,
            type=_picture,
            metavar="OUT",
            help="the file to write, which ends in .svg, .png, .pdf or .dot",
        )
        parser.add_argument(
            "--plain", action="store_true", help="show no formulas, and fill no dominating vertices"
        )
        add_partial(parser)

    def resolve(self, reading: Reading, warn: Warn) -> _DrawnClass:
        if self._has_graph:
            raise MecSizeError("a picture holds one graph, so this one is not drawn")
        self._has_graph = True
        try:
            return super().resolve(reading, warn)
        except (NotEssentialError, KnowledgeError) as violation:
            try:
                self._save(draw(violation))
                self.inform(f"the error is drawn in {self.args.output}")
            except MecSizeError as error:  # the graph's own error matters more
                warn(str(error))
            raise

    def answer(self, graph: Graph) -> _DrawnClass:
        drawing = draw(graph, catalog=self.catalog, plain=self.args.plain)
        if drawing.fault:
            raise drawing.fault
        return _DrawnClass(drawing, DagSet(graph))

    def answer_repaired(self, repair: Repair) -> _DrawnClass:
        drawing = draw(repair, catalog=self.catalog, plain=self.args.plain)
        return _DrawnClass(drawing, DagSet(repair.graph))

    def show(self, answer: _DrawnClass, place: Place) -> None:
        self._save(answer.drawing)
        if self.args.json:
            print(dumps(place | {"output": self.args.output}))

    def _save(self, drawing: Drawing) -> None:
        output = self.args.output
        with suppress(OSError):
            if os.path.samefile(output, self.args.files[0]):
                raise MecSizeError("the picture would replace the graph: give it another name")
        try:
            drawing.save(output)
        except ImportError as error:
            raise MecSizeError(str(error)) from None
        except OSError as error:
            raise MecSizeError(f"cannot write {output}: {error.strerror}") from None


@dataclass
class _DrawnClass:
    """The results for two readings of a file are equal if they stand for the same DAGs."""

    drawing: Drawing = field(compare=False)
    dags: DagSet


def _picture(path: str) -> str:
    try:
        format_of(path)
    except MecSizeError as error:
        raise ArgumentTypeError(str(error)) from None
    return path
