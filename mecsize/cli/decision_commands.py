"""``mecsize parents``, ``mecsize interventions`` and ``mecsize ancestor``."""

from __future__ import annotations

import math
from argparse import ArgumentParser
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

import mecsize
from mecsize.api.catalog import Catalog
from mecsize.api.decisions import CRITERIA, rank_targets
from mecsize.api.plans import NOTHING_TO_LEARN
from mecsize.api.support.reports import rounded, table_lines
from mecsize.cli.flags import add_input, add_partial, natural, up_to
from mecsize.cli.output import dumps, exact, size_fields
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Place, Subcommand
from mecsize.graphs.graph import Graph
from mecsize.graphs.split import split_class
from mecsize.graphs.vertices import find_vertex
from mecsize.integers import digits
from mecsize.wording import listing, percent, printable

_MOST_SORTED = 1000  # parent sets; more are printed as they come
_HEADINGS = {
    "expected": ["DAGs left on average", "fraction"],
    "worst": ["DAGs left at worst", "fraction"],
    "entropy": ["bits gained", "fraction"],
}


class _Sets:
    """A vertex's parent sets: the `first` few, by which readings are compared, and the `rest`."""

    def __init__(self, graph: Graph, vertex: str, catalog: Catalog) -> None:
        self.rest = mecsize.parent_sets(graph, vertex)
        self.first = dict(islice(self.rest, _MOST_SORTED + 1))
        self.size, self.nodes = mecsize.size(graph, catalog=catalog), graph.nodes

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Sets) and (self.size, self.first) == (other.size, other.first)

    def __iter__(self) -> Iterator[tuple[list[Hashable], int]]:
        place = {label: v for v, label in enumerate(self.nodes)}
        sets: Iterable[tuple[frozenset[Hashable], int]] = chain(self.first.items(), self.rest)
        if len(self.first) <= _MOST_SORTED:
            sets = sorted(
                sets, key=lambda s: (-s[1], len(s[0]), sorted(map(place.__getitem__, s[0])))
            )
        return ((sorted(parents, key=place.__getitem__), count) for parents, count in sets)


class Parents(Subcommand[_Sets]):
    name = "parents"
    summary = "print each possible parent set of a vertex, with its number of DAGs"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument("vertex", metavar="VERTEX", help="the vertex whose parents to list")
        parser.add_argument("--limit", type=natural, metavar="N", help="stop after N sets")
        add_partial(parser)

    def answer(self, graph: Graph) -> _Sets:
        return _Sets(graph, self.args.vertex, self.catalog)

    def show(self, answer: _Sets, place: Place) -> None:
        width = max(len(digits(max(answer.first.values()))), len("DAGs"))
        if not self.args.json:
            print(f"{'DAGs':>{width}}  fraction  parents")
        for parents, count in up_to(answer, self.args.limit):
            if self.args.json:
                print(dumps(place | {"parents": parents, "count": count}))
            else:
                names = "{" + ", ".join(map(printable, parents)) + "}"
                print(f"{digits(count):>{width}}  {percent(count, answer.size):>8}  {names}")


class _Ranking(NamedTuple):
    size: int
    scores: dict[Hashable, Any]
    neighbours: dict[Hashable, list[Hashable]]


class Interventions(Subcommand[_Ranking]):
    name = "interventions"
    summary = "rank the vertices by how much an intervention on each would narrow down the class"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument(
            "--criterion",
            choices=CRITERIA,
            default="expected",
            help="expected: the mean number of DAGs left (default); worst: the most that can be "
            "left; entropy: the bits of information gained",
        )
        parser.add_argument("--limit", type=natural, metavar="N", help="show only the best N")
        add_partial(parser)

    def answer(self, graph: Graph) -> _Ranking:
        report("preparing to rank the targets")
        scores = rank_targets(
            graph, self.args.criterion, lambda done: report(f"ranking the targets: {done:.0%}")
        )
        split = split_class(graph)
        assert split is not None
        neighbours: dict[Hashable, list[Hashable]] = {target: [] for target in scores}
        for a, b in split.graph.undirected_edges:
            neighbours[a].append(b)
            neighbours[b].append(a)
        return _Ranking(mecsize.size(graph, catalog=self.catalog), scores, neighbours)

    def show(self, answer: _Ranking, place: Place) -> None:

        size, criterion = answer.size, self.args.criterion
        ranked = list(up_to(_ranks(answer.scores), self.args.limit))
        if self.args.json:
            targets = [
                {"rank": rank, "vertex": target, "score": exact(score)}
                | {"neighbours": answer.neighbours[target]}
                for rank, target, score in ranked
            ]
            print(dumps(place | size_fields(size) | {"criterion": criterion, "targets": targets}))
        elif not answer.scores:
            print(NOTHING_TO_LEARN)
        else:
            rows = [["rank", "target", *_HEADINGS[criterion], "neighbours to measure"]]
            scores = {rank: score for rank, _, score in ranked}  # long ones are slow to round
            cells = {rank: _cells(score, size) for rank, score in scores.items()}
            for rank, target, _ in ranked:
                measured = printable(listing(answer.neighbours[target]))
                rows.append([str(rank), printable(target), *cells[rank], measured])
            print(f"{rounded(size, 1)} DAGs, or {math.log2(size):,.2f} bits to learn\n")
            print(*table_lines(rows, "><>><"), sep="\n")


class Ancestor(Subcommand[tuple[Hashable, Hashable, Any]]):
    name = "ancestor"
    summary = "print the fraction of the DAGs with a directed path from one vertex to another"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument("cause", metavar="CAUSE", help="the vertex at which the path starts")
        parser.add_argument("effect", metavar="EFFECT", help="the vertex at which it ends")
        add_partial(parser)

    def answer(self, graph: Graph) -> tuple[Hashable, Hashable, Any]:
        names = self.args.cause, self.args.effect
        cause, effect = (graph.nodes[find_vertex(graph, name)] for name in names)
        return cause, effect, mecsize.ancestor_probability(graph, cause, effect)

    def show(self, answer: tuple[Hashable, Hashable, Any], place: Place) -> None:
        cause, effect, fraction = answer
        if self.args.json:
            print(dumps(place | {"cause": cause, "effect": effect} | exact(fraction)))
        else:
            top, bottom = fraction.numerator, fraction.denominator
            print(f"{digits(top)}/{digits(bottom)}  ({percent(top, bottom)})")


def _ranks(scores: dict[Hashable, Any]) -> Iterator[tuple[int, Hashable, Any]]:
    """Yield each vertex with its rank and score. Equal scores have the same rank."""
    rank, previous = 0, None
    for number, (target, score) in enumerate(scores.items(), 1):
        if score is not previous and score != previous:
            rank, previous = number, score
        yield rank, target, score


def _cells(score: Any, size: int) -> list[str]:
    """Format a score, and its fraction of the DAGs or of the bits."""

    if isinstance(score, float):
        return [f"{score:,.3f}", percent(round(score / math.log2(size) * 1e9), 10**9)]
    top, bottom = score.numerator, score.denominator
    places = 0 if isinstance(score, int) else 2
    return [rounded(top, bottom, places), percent(top, bottom * size)]
