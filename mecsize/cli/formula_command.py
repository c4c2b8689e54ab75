"""``mecsize formula``: f(K, m) of an undirected graph."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from mecsize.api.catalog import Catalog
from mecsize.api.cores import METHODS, named_formula
from mecsize.api.inputs import as_undirected
from mecsize.cli.flags import add_input
from mecsize.cli.question import Note, Place, Question
from mecsize.cli.text import dumps, formula_fields, formula_forms
from mecsize.formulas.formula import Formula
from mecsize.graphs.graph import Graph
from mecsize.reading.meanings import Reading


class SizeFormula(Question[tuple[str | None, Formula]]):
    name = "formula"
    summary = "print f(K, m) for an undirected chordal graph K"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument(
            "--method",
            choices=METHODS,
            default="auto",
            help="auto (the catalog, else cliques), the paper's sizegf, or the clique-tree method",
        )

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        super().__init__(args, catalog)
        self.directed = bool(args.directed)  # K is undirected, so a bare pair is an edge

    def settle(self, reading: Reading, note: Note) -> tuple[str | None, Formula]:
        as_undirected(reading.graph)  # refuse arrows before any note about them
        return super().settle(reading, note)

    def answer(self, graph: Graph) -> tuple[str | None, Formula]:
        return named_formula(graph, self.args.method, self.catalog)

    def show(self, answer: tuple[str | None, Formula], place: Place) -> None:
        entry, formula = answer
        if self.args.json:
            print(dumps(place | {"entry": entry} | formula_fields(formula)))
            return
        print("f(K, m) = " + "\n        = ".join(formula_forms(formula)))
        if entry is not None:
            shift = max(formula.terms) - max(self.catalog[entry].formula.terms)
            print(f"catalog entry {entry}" + (f", at m + {shift}" if shift else ""))
