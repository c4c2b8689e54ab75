"""``mecsize explain``: where a size comes from."""

from __future__ import annotations

from argparse import ArgumentParser
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, NamedTuple

import mecsize
from mecsize.api.cores import Component, split_by_knowledge
from mecsize.cli.flags import add_input, add_partial
from mecsize.cli.output import dumps, formula_fields, formula_forms, size_fields
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.graphs.graph import Graph, Pair, edge_counts
from mecsize.integers import digits, product
from mecsize.io.ambiguity import Reading
from mecsize.wording import counted, listing, percent, printable


class Explanation(NamedTuple):
    components: list[Component]
    probabilities: dict[Pair, Any] | None
    split: list[tuple[tuple[Hashable, ...], int]] | None
    """What `split_by_knowledge` gives, if there is knowledge."""
    read: dict[str, Any] | None = None


class Explain(Subcommand[Explanation]):
    name = "explain"
    summary = "show each chain component's core, formula and size"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        add_partial(parser)
        parser.add_argument(
            "--edges",
            action="store_true",
            help="also print the fraction of the DAGs that direct each undirected edge each way",
        )

    def resolve(self, reading: Reading, warn: Warn) -> Explanation:
        read = _read_fields(reading) if isinstance(reading.outcome, Graph) else None
        return super().resolve(reading, warn)._replace(read=read)

    def answer(self, graph: Graph) -> Explanation:
        return Explanation(
            mecsize.explain(graph, catalog=self.catalog),
            mecsize.edge_probabilities(graph) if self.args.edges else None,
            None if self.knowledge is None else split_by_knowledge(graph),
        )

    def show(self, answer: Explanation, place: Place) -> None:
        size = product([component.size for component in answer.components])
        if self.args.json:
            print(dumps(place | size_fields(size) | _fields(answer)))
            return
        is_mpdag = self.knowledge is not None or self.args.extensions
        all_directed = ": every edge is " + ("directed" if is_mpdag else "compelled")
        print(f"size {digits(size)}" + ("" if answer.components else all_directed))
        if answer.split == []:
            print("\nthe knowledge directs no undirected edge")
        for split in _split_fields(answer):
            _print_block("chain component that the knowledge split", _describe_split(split))
        for number, component in enumerate(answer.components, 1):
            whole = component.split_from is None and not component.arrows
            _print_block(f"{'chain component' if whole else 'part'} {number}", _describe(component))
        if answer.probabilities:
            print("\nfraction of the DAGs with each directed edge")
            for (a, b), p in answer.probabilities.items():
                fraction = f"{digits(p.numerator)}/{digits(p.denominator)}"
                percentage = percent(p.numerator, p.denominator)
                print(f"  {printable(a)} -> {printable(b)}  {fraction}  ({percentage})")
        if read := answer.read:
            print(
                f"\nread as {read['format']}: {counted(read['vertices'], 'vertex', 'vertices')}, "
                f"{counted(read['arrows'], 'directed edge')}, "
                f"{counted(read['edges'], 'undirected edge')}"
            )


def _read_fields(reading: Reading) -> dict[str, Any]:
    directed, undirected = edge_counts(reading.graph)
    vertices = len(reading.graph)
    return {"format": reading.format, "vertices": vertices, "arrows": directed, "edges": undirected}


def _fields(answer: Explanation) -> dict[str, Any]:
    record: dict[str, Any] = {"components": list(map(_component_fields, answer.components))}
    if answer.split is not None:
        record["split"] = _split_fields(answer)
    if answer.probabilities is not None:
        record["edges"] = [
            {"from": a, "to": b, "numerator": p.numerator, "denominator": p.denominator}
            for (a, b), p in answer.probabilities.items()
        ]
    return record | {"read": answer.read}


def _split_fields(answer: Explanation) -> list[dict[str, Any]]:
    """Each chain component that was split, with the numbers of the parts that are left of it."""
    parts: dict[Hashable, list[int]] = {}
    for number, component in enumerate(answer.components, 1):
        if component.split_from:
            parts.setdefault(component.split_from[0], []).append(number)
    return [
        {"vertices": vertices, "directed": directed, "parts": parts.get(vertices[0], [])}
        for vertices, directed in answer.split or ()
    ]


def _component_fields(component: Component) -> dict[str, Any]:
    return {
        "vertices": component.vertices,
        "core": {"vertices": list(component.core), "edges": list(component.core.edges)},
        "dominating": component.dominating,
        "m": component.m,
        "formula": component.formula and formula_fields(component.formula),
        "size": component.size,
        "source": component.source,
        "entry": component.entry,
    } | ({"arrows": component.arrows} if component.arrows else {})


def _print_block(title: str, rows: Iterable[tuple[str, str]]) -> None:
    print(f"\n{title}")
    for name, value in rows:
        print(f"  {name:<12}{value}")


def _describe_split(split: dict[str, Any]) -> Iterator[tuple[str, str]]:
    yield "vertices", _names(split["vertices"])
    yield "directed", counted(split["directed"], "edge")
    yield "parts left", _names(split["parts"])


def _describe(component: Component) -> Iterator[tuple[str, str]]:
    yield "vertices", _names(component.vertices)
    if component.formula is None:
        yield "directed", printable(listing([f"{a} -> {b}" for a, b in component.arrows]))
    else:
        dominating = set(component.dominating)
        yield "core K", _names(v for v in component.vertices if v not in dominating)
        yield "dominating", f"{_names(component.dominating)} (m = {component.m})"
        yield "f(K, m)", formula_forms(component.formula)[0]
    yield "size", digits(component.size)
    yield "source", " ".join(filter(None, [component.source, component.entry]))


def _names(vertices: Iterable[Hashable]) -> str:
    return ", ".join(map(printable, vertices)) or "none"
