"""``mecsize formula``: f(K, m) of an undirected graph, or the formula of its family."""

from __future__ import annotations

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from mecsize.api.catalog import Catalog, opener
from mecsize.api.cores import dominating_vertices
from mecsize.api.family import Family
from mecsize.api.support.compiled_formula import METHODS, named_formula
from mecsize.api.support.readings import as_undirected
from mecsize.cli.flags import add_input
from mecsize.cli.output import dumps, formula_fields, formula_forms, is_short
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.errors import MecSizeError
from mecsize.formulas.formula import Formula
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.io.ambiguity import Reading
from mecsize.wording import printable

Answer = tuple[str | None, Formula, int] | Family
"""A formula with its id in the catalog and the graph's own m, or a family."""


class SizeFormula(Subcommand[Answer]):
    name = "formula"
    summary = "print the size formula of an undirected chordal graph, or of a family of graphs"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument(
            "--method",
            choices=METHODS,
            default="auto",
            help="how to find f(K, m), the class size of the graph K with m dominating vertices "
            "added: sizegf is He and Yu's algorithm, cliques is the clique-tree method, and auto "
            "(the default) looks in the catalog first and otherwise uses cliques",
        )
        several = parser.add_argument_group(
            "formulas in several parameters",
            "Treat the graph as the pattern of a family of graphs. NAME is the name of a "
            "parameter, other than m, or a fixed number. Vertices that are given the same NAME "
            "share one parameter. For example: --clique b=p --copies a=j d=k",
        )
        for flag, description in (
            ("--clique", "replace the vertex by a clique of NAME vertices"),
            ("--copies", "replace the vertex by NAME copies; its neighbours must form a clique"),
        ):
            several.add_argument(
                flag,
                action="extend",
                nargs="+",
                type=_assignment,
                default=[],
                metavar="VERTEX=NAME",
                help=description,
            )
        several.add_argument(
            "--family",
            action="store_true",
            help="choose the parameters automatically, one for each group of twins (vertices with "
            "the same neighbours); --clique and --copies override this",
        )

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        super().__init__(args, catalog)
        self.directed = bool(args.directed)  # K is undirected, so a pair is an undirected edge
        self.names_parameters = bool(args.clique or args.copies)
        if args.method == "sizegf" and (self.names_parameters or args.family):
            raise MecSizeError(
                "--method sizegf gives a formula in m alone. Leave it out to use --clique, "
                "--copies or --family"
            )

    def resolve(self, reading: Reading, warn: Warn) -> Answer:
        as_undirected(reading.graph)  # reject directed edges before any warning about them
        return super().resolve(reading, warn)

    def answer(self, graph: Graph) -> Answer:
        if not (self.names_parameters or self.args.family):
            entry, formula = named_formula(graph, self.args.method, opener(self.catalog))
            dominating = dominating_vertices(undirected_part(graph).lists(), graph.nodes)
            return entry, formula, len(dominating)
        from mecsize.api.support.family_arguments import named_pattern, own_pattern

        if not self.names_parameters:
            return Family(*own_pattern(graph))
        return Family(*named_pattern(graph, self.args.clique, self.args.copies))

    def show(self, answer: Answer, place: Place) -> None:
        if isinstance(answer, Family):
            self.show_family(answer, place)
            return
        entry, formula, m = answer
        if self.args.json:
            own = {"core": {"formula": _core_text(formula, m), "m": m} if m else None}
            print(dumps(place | {"entry": entry} | formula_fields(formula) | own))
            return
        print("f(K, m) = " + "\n        = ".join(formula_forms(formula)))
        if entry is not None:
            print(f"catalog entry {entry}" + (f", at m + {m}" if m else ""))
        if m:
            print(f"\nThat m counts added vertices. The graph itself is its core at m = {m}, with")
            print(f"f(core, m) = {_core_text(formula, m)}")

    def show_family(self, family: Family, place: Place) -> None:
        if self.args.json:
            names = "parameters", "values", "cliques", "copies"
            fields = {name: getattr(family, name) for name in names}
            print(dumps(place | fields | {"text": family.text(), "latex": family.latex()}))
            return
        formula, where, parts = family.text().partition("\nwhere\n")
        print(f"f({', '.join(family.parameters)}) = " + formula.replace("\n", "\n    "), end="")
        print(where + parts)
        if not self.names_parameters:
            print("in this graph")
            for name, description in _describe_parameters(family).items():
                print(f"  {name} = {family.values[name]}, {printable(description)}")


def _describe_parameters(family: Family) -> dict[str, str]:
    """What each parameter counts, in a family that was found from a graph's own twins."""
    descriptions = {"m": "the number of dominating vertices"}
    for v, name in family.cliques.items():
        descriptions[str(name)] = f"the size of the clique that {v} forms with its twins"
    for v, name in family.copies.items():
        copied = f"the clique of {v}" if v in family.cliques else v
        descriptions[str(name)] = f"the number of copies of {copied}"
    return descriptions


def _assignment(text: str) -> tuple[str, str | int]:
    """Parse VERTEX=NAME. The vertex may contain an equals sign, but the name cannot."""
    vertex, equals, name = text.rpartition("=")
    if not equals:
        raise ArgumentTypeError(
            f"expected VERTEX=NAME, such as a=p or a=3, not {text!r}. If that is the graph's "
            "file, put it before this flag"
        )
    return vertex, int(name) if re.fullmatch("-?[0-9]+", name) else name


def _core_text(formula: Formula, m: int) -> str:
    """The formula of the core, given that of the graph with its m dominating vertices."""
    core = Formula({j - m: a for j, a in formula.terms.items()})
    return core.text("factored" if is_short(core) else "factorials")
