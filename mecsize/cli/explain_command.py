"""``mecsize explain``: where a size comes from."""

from __future__ import annotations

from argparse import ArgumentParser
from collections.abc import Hashable, Iterable, Iterator
from typing import Any

import mecsize
from mecsize.api.cores import Component
from mecsize.cli.flags import add_input, add_partial
from mecsize.cli.question import Place, Question
from mecsize.cli.text import dumps, formula_fields, formula_forms, printable, size_fields
from mecsize.graphs.graph import Graph, Pair
from mecsize.integers import digits, product

Explanation = tuple[list[Component], dict[Pair, Any] | None]


class Explain(Question[Explanation]):
    name = "explain"
    summary = "show each chain component's core, formula and size"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        add_partial(parser)
        parser.add_argument(
            "--edges",
            action="store_true",
            help="add the share of DAGs with each direction of each edge",
        )

    def answer(self, graph: Graph) -> Explanation:
        components = mecsize.explain(graph, catalog=self.catalog)
        return components, mecsize.edge_probabilities(graph) if self.args.edges else None

    def show(self, answer: Explanation, place: Place) -> None:
        components, shares = answer
        size = product([component.size for component in components])
        if self.args.json:
            record = place | size_fields(size)
            record["components"] = [_component_fields(component) for component in components]
            if shares is not None:
                record["edges"] = [
                    {"from": a, "to": b, "numerator": p.numerator, "denominator": p.denominator}
                    for (a, b), p in shares.items()
                ]
            print(dumps(record))
            return
        print(f"size {digits(size)}" + ("" if components else ": every edge is compelled"))
        for number, component in enumerate(components, 1):
            print(f"\nchain component {number}")
            for name, value in _describe(component):
                print(f"  {name:<12}{value}")
        if shares:
            print("\nshare of the DAGs with each arrow")
            for (a, b), p in shares.items():
                fraction = f"{digits(p.numerator)}/{digits(p.denominator)}"
                print(f"  {printable(a)} -> {printable(b)}  {fraction}  ({float(p):.1%})")


def _component_fields(component: Component) -> dict[str, Any]:
    return {
        "vertices": component.vertices,
        "core": {"vertices": list(component.core), "edges": list(component.core.edges)},
        "dominating": component.dominating,
        "m": component.m,
        "formula": formula_fields(component.formula),
        "size": component.size,
        "source": component.source,
        "entry": component.entry,
    }


def _describe(component: Component) -> Iterator[tuple[str, str]]:
    def names(vertices: Iterable[Hashable]) -> str:
        return ", ".join(map(printable, vertices)) or "none"

    dominating = set(component.dominating)
    yield "vertices", names(component.vertices)
    yield "core K", names(v for v in component.vertices if v not in dominating)
    yield "dominating", f"{names(component.dominating)} (m = {component.m})"
    yield "f(K, m)", formula_forms(component.formula)[0]
    yield "size", digits(component.size)
    yield "source", " ".join(filter(None, [component.source, component.entry]))
