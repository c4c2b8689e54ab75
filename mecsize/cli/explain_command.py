"""``mecsize explain``: where a size comes from."""

from __future__ import annotations

from argparse import ArgumentParser
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, NamedTuple

import mecsize
from mecsize.api.cores import Component, split_by_knowledge
from mecsize.cli.flags import add_input, add_partial
from mecsize.cli.output import dumps, formula_fields, formula_forms, size_fields
from mecsize.cli.subcommand import Note, Place, Subcommand
from mecsize.graphs.graph import Graph, Pair, edge_counts
from mecsize.integers import digits, product
from mecsize.io.ambiguity import Reading
from mecsize.wording import listing, printable


class Explanation(NamedTuple):
    components: list[Component]
    shares: dict[Pair, Any] | None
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
            help="add the share of DAGs with each direction of each edge",
        )

    def resolve(self, reading: Reading, note: Note) -> Explanation:
        read = _read_fields(reading) if isinstance(reading.outcome, Graph) else None
        return super().resolve(reading, note)._replace(read=read)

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
        restricted = self.knowledge is not None or self.args.extensions
        settled = ": every edge is " + ("directed" if restricted else "compelled")
        print(f"size {digits(size)}" + ("" if answer.components else settled))
        if answer.split == []:
            print("\nthe knowledge directs no edge that was open")
        for split in _split_fields(answer):
            _print_block("chain component that the knowledge split", _describe_split(split))
        for number, component in enumerate(answer.components, 1):
            whole = component.split_from is None and not component.arrows
            _print_block(f"{'chain component' if whole else 'part'} {number}", _describe(component))
        if answer.shares:
            print("\nshare of the DAGs with each arrow")
            for (a, b), p in answer.shares.items():
                fraction = f"{digits(p.numerator)}/{digits(p.denominator)}"
                print(f"  {printable(a)} -> {printable(b)}  {fraction}  ({float(p):.1%})")
        if read := answer.read:
            print(
                f"\nread as {read['format']}: {_some(read['vertices'], 'vertex', 'vertices')}, "
                f"{_some(read['arrows'], 'arrow')}, {_some(read['edges'], 'undirected edge')}"
            )


def _read_fields(reading: Reading) -> dict[str, Any]:
    arrows, edges = edge_counts(reading.graph)
    vertices = len(reading.graph.nodes)
    return {"format": reading.format, "vertices": vertices, "arrows": arrows, "edges": edges}


def _fields(answer: Explanation) -> dict[str, Any]:
    record: dict[str, Any] = {"components": list(map(_component_fields, answer.components))}
    if answer.split is not None:
        record["split"] = _split_fields(answer)
    if answer.shares is not None:
        record["edges"] = [
            {"from": a, "to": b, "numerator": p.numerator, "denominator": p.denominator}
            for (a, b), p in answer.shares.items()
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
    yield "directed", _some(split["directed"], "edge")
    yield "parts left", _names(split["parts"])


def _describe(component: Component) -> Iterator[tuple[str, str]]:
    yield "vertices", _names(component.vertices)
    if component.formula is None:
        yield "arrows", printable(listing([f"{a} -> {b}" for a, b in component.arrows]))
    else:
        dominating = set(component.dominating)
        yield "core K", _names(v for v in component.vertices if v not in dominating)
        yield "dominating", f"{_names(component.dominating)} (m = {component.m})"
        yield "f(K, m)", formula_forms(component.formula)[0]
    yield "size", digits(component.size)
    yield "source", " ".join(filter(None, [component.source, component.entry]))


def _names(vertices: Iterable[Hashable]) -> str:
    return ", ".join(map(printable, vertices)) or "none"


def _some(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"
