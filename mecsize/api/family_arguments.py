"""From the arguments of `family` and of a `Family` to a checked pattern and checked values."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import Any
from unicodedata import normalize

from mecsize.api.faults import answer_or_refuse
from mecsize.cliques.tree import CliqueTree
from mecsize.counting.families.pattern import Count, Pattern
from mecsize.counting.families.twins import twin_groups
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.graphs.vertices import Vertices
from mecsize.integers import natural
from mecsize.limits import MAX_DOMINATING, MAX_PATTERN_VERTICES, MAX_VERTICES, check_limit
from mecsize.wording import listing

Pairs = Sequence[tuple[Hashable, Any]]
"""Vertices as the user named them, each with what was given for it."""


def pairs_of(counts: Any, keyword: str) -> Pairs:
    if counts is None:
        return []
    if not isinstance(counts, Mapping):
        raise MecSizeError(
            f"{keyword} must map each vertex to a name or a number, as in {{'a': 'p'}}, "
            f"but is {reprlib.repr(counts)}"
        )
    return list(counts.items())


def named_pattern(graph: Graph, cliques: Pairs, copies: Pairs) -> tuple[Pattern, dict[str, int]]:
    """The graph as a pattern, and the values at which it is its own member."""
    order = _perfect_order(graph)
    vertices = Vertices(graph)
    s = _counts(vertices, cliques, "the size of the clique")
    c = _counts(vertices, copies, "the number of copies")
    for v, size in s.items():
        if size == 0:
            raise _empty_clique(vertices.labels[v], "its size is given as 0")
    pattern = _pattern(graph, order, s, c)
    _check_copies(pattern)
    names = [count for count in [*s.values(), *c.values()] if isinstance(count, str)]
    return pattern, {"m": 0} | dict.fromkeys(names, 1)


def own_pattern(graph: Graph) -> tuple[Pattern, dict[str, int]]:
    """The graph's core with its twins merged, and the values at which the member is the graph."""
    order = _perfect_order(graph)
    lists = undirected_part(graph).lists()
    core = {v: around for v, around in enumerate(lists) if len(around) < len(lists) - 1}
    groups = {group.vertices[0]: group for group in twin_groups(core)}
    values = {"m": len(lists) - len(core)}

    def parameters(numbers: dict[int, int], letters: str) -> dict[int, Count]:
        several = [v for v, number in numbers.items() if number > 1]
        numbered = [f"{letters[0]}{i}" for i in range(1, len(several) + 1)]
        names = dict(zip(several, letters if len(several) <= len(letters) else numbered, strict=False))
        values.update({name: numbers[v] for v, name in names.items()})
        return dict(names)

    s = parameters({v: group.clique_size for v, group in groups.items()}, "pqrstuvw")
    c = parameters({v: group.copies for v, group in groups.items()}, "jkl")
    return _pattern(graph, [v for v in order if v in groups], s, c), values


def checked_values(
    values: Mapping[str, Any], parameters: Sequence[str], pattern: Pattern
) -> dict[str, int]:
    """The values as plain integers, if they describe a member of the family."""
    if unknown := [name for name in values if name not in parameters]:
        message = f"the family has no parameter {unknown[0]!r}; it has {listing(parameters)}"
        raise MecSizeError(message, parameters=unknown)
    if missing := [name for name in parameters if name not in values]:
        message = f"every parameter needs a value, and none is given for {listing(missing)}"
        raise MecSizeError(message, parameters=missing)
    numbers = {name: natural(values[name], name) for name in parameters}
    check_limit("dominating vertices", numbers["m"], MAX_DOMINATING)
    for label, (size, copies), name in zip(
        pattern.labels, pattern.counts(numbers), pattern.cliques, strict=True
    ):
        check_limit("vertices in a clique", size, MAX_VERTICES)
        check_limit("copies", copies, MAX_VERTICES)
        if size == 0:
            raise _empty_clique(label, f"its size {name} is 0")
    return numbers


def _perfect_order(graph: Graph) -> list[int]:
    """An order in which each vertex's earlier neighbours form a clique, if the graph is chordal."""
    return answer_or_refuse(graph, undirected_part(graph), CliqueTree).graph_vertices()


def _pattern(
    graph: Graph, kept: list[int], s: Mapping[int, Count], c: Mapping[int, Count]
) -> Pattern:
    """The pattern on the vertices `kept`, which are numbered in that order."""
    check_limit("vertices in a pattern", len(kept), MAX_PATTERN_VERTICES)
    labels, lists = graph.nodes, undirected_part(graph).lists()
    place = {v: i for i, v in enumerate(kept)}
    return Pattern(
        labels=tuple(labels[v] for v in kept),
        neighbours=tuple(frozenset(place[u] for u in lists[v] if u in place) for v in kept),
        cliques=tuple(s.get(v, 1) for v in kept),
        copies=tuple(c.get(v, 1) for v in kept),
    )


def _counts(vertices: Vertices, given: Iterable[tuple[Hashable, Any]], what: str) -> dict[int, Count]:
    counts: dict[int, Count] = {}
    for name, value in given:
        v = vertices.require(name)
        label = vertices.labels[v]
        count = _count(value, f"{what} at {label}")
        if counts.setdefault(v, count) != count:
            message = f"{what} at {label} is given twice, as {counts[v]} and as {count}"
            raise MecSizeError(message, vertices=[label])
    return counts


def _count(value: Any, what: str) -> Count:
    if isinstance(value, str):
        return _parameter_name(value, what)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise MecSizeError(
            f"{what} must be a parameter's name or a whole number, not {reprlib.repr(value)}"
        )
    number = natural(value, what)
    check_limit("twins of one vertex", number, MAX_VERTICES)
    return number


def _parameter_name(value: str, what: str) -> str:
    name = "".join(value)  # a plain str, also for a subclass such as NumPy's
    if not name.isidentifier():
        reason = "a name must be an identifier, such as p or n_1"
    elif (keyword := normalize("NFKC", name)) == "m":
        reason = "m is the number of dominating vertices, which every family has"
    elif keyword != name:
        reason = f"Python reads that as the keyword {keyword!r} ({keyword!a}), so use this instead"
    else:
        return name
    raise MecSizeError(f"{what} cannot be named {name!r}: {reason}", parameters=[name])


def _check_copies(pattern: Pattern) -> None:
    """Raise an error if two copies of a vertex would lie on a chordless cycle."""
    labels, neighbours, _, copies = pattern
    for v in (v for v, count in enumerate(copies) if count != 1):
        around = sorted(neighbours[v])
        for a, b in combinations(around, 2):
            if b not in neighbours[a]:
                raise MecSizeError(
                    f"{labels[v]} cannot have copies, because it is not simplicial: its neighbours "
                    f"{labels[a]} and {labels[b]} are not adjacent, so they would form a chordless "
                    "cycle with two copies. It can become a clique instead",
                    vertices=[labels[v], labels[a], labels[b]],
                )
        for u in around:
            if copies[u] != 1 and neighbours[u] | {u} == neighbours[v] | {v}:
                raise MecSizeError(
                    f"{labels[v]} and {labels[u]} cannot both have copies, because they are "
                    "adjacent, so two copies of each would form a chordless cycle. To copy them "
                    "together, remove one and let the other become a clique",
                    vertices=[labels[v], labels[u]],
                )


def _empty_clique(label: Hashable, cause: str) -> MecSizeError:
    return MecSizeError(
        f"the clique at {label} needs at least 1 vertex, but {cause}. Only a number of copies "
        "may be 0",
        vertices=[label],
    )
