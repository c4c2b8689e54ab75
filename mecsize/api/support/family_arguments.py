"""Validation of the arguments of `family`, and of the values at which a `Family` is called."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations
from numbers import Integral
from typing import Any
from unicodedata import normalize

from mecsize.api.support.violations import answer_or_raise
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.families.pattern import Count, Pattern
from mecsize.counting.families.twins import twin_groups
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.graphs.indexing import index_arcs
from mecsize.graphs.vertices import Vertices
from mecsize.integers import natural
from mecsize.limits import MAX_DOMINATING, MAX_PATTERN_VERTICES, MAX_VERTICES, check_limit
from mecsize.wording import by_interface, label_order, listing

_TOO_FEW = {0: "a number of copies cannot be negative", 1: "a clique needs at least 1 vertex"}

Assignments = Sequence[tuple[Hashable, Any]]
"""Vertices, each with a parameter's name or a number, as the user gave them."""


def as_assignments(keyword: str, counts: object) -> Assignments:
    if not isinstance(counts, Mapping | None):
        raise MecSizeError(
            f"{keyword} must map each vertex to a name or a number, as in {{'a': 'p'}}, "
            f"but is {reprlib.repr(counts)}"
        )
    return list((counts or {}).items())


def named_pattern(
    graph: Graph, cliques: Assignments, copies: Assignments
) -> tuple[Pattern, dict[str, int]]:
    """The graph as a pattern with the user's parameters, and their default values."""
    graph = _in_label_order(graph)
    order = _perfect_order(graph)
    vertices = Vertices(graph)
    cliques_option = by_interface(python="cliques", command="--clique")
    copies_option = by_interface(python="copies", command="--copies")
    s = _counts(vertices, cliques, cliques_option, least=1)
    c = _counts(vertices, copies, copies_option, least=0)
    pattern = _pattern(graph, order, s, c)
    _check_copies(pattern, cliques_option, copies_option)
    names = [count for count in [*s.values(), *c.values()] if isinstance(count, str)]
    return pattern, {"m": 0} | dict.fromkeys(names, 1)


def own_pattern(graph: Graph) -> tuple[Pattern, dict[str, int]]:
    """The graph's core with its twins merged, and the values at which the member is the graph."""
    graph = _in_label_order(graph)
    order = _perfect_order(graph)
    lists = undirected_part(graph).lists()
    core = {v: around for v, around in enumerate(lists) if len(around) < len(lists) - 1}
    groups = {group.vertices[0]: group for group in twin_groups(core)}
    values = {"m": len(lists) - len(core)}

    def parameters(numbers: dict[int, int], letters: str) -> dict[int, Count]:
        """Give a name to each number above 1, and record its value."""
        several = [v for v, number in numbers.items() if number > 1]
        numbered = [f"{letters[0]}{i}" for i in range(1, len(several) + 1)]
        names = list(letters[: len(several)]) if len(several) <= len(letters) else numbered
        values.update(zip(names, map(numbers.__getitem__, several), strict=True))
        return dict(zip(several, names, strict=True))

    s = parameters({v: group.clique_size for v, group in groups.items()}, "pqrstuvw")
    c = parameters({v: group.copies for v, group in groups.items()}, "jkl")
    return _pattern(graph, [v for v in order if v in groups], s, c), values


def checked_values(
    values: Mapping[str, Any], parameters: Sequence[str], pattern: Pattern
) -> dict[str, int]:
    """The values as plain integers. Raises an error unless they describe a member."""
    if unknown := [name for name in values if name not in parameters]:
        message = f"the family has no parameter {unknown[0]!r}; it has {listing(parameters)}"
        raise MecSizeError(message, parameters=unknown)
    if missing := [name for name in parameters if name not in values]:
        message = f"every parameter needs a value, and none is given for {listing(missing)}"
        raise MecSizeError(message, parameters=missing)
    numbers = {name: natural(values[name], name) for name in parameters}
    check_limit("dominating vertices", numbers["m"], MAX_DOMINATING)
    for name, number in numbers.items():
        is_clique = name in pattern.cliques
        check_limit("vertices in a clique" if is_clique else "copies", number, MAX_VERTICES)
        if is_clique and number == 0:
            label = pattern.labels[pattern.cliques.index(name)]
            raise MecSizeError(
                f"{name} is 0, but it is the size of the clique at {label}, and a clique needs at "
                "least 1 vertex. Only m and a number of copies may be 0",
                vertices=[label],
                parameters=[name],
            )
    return numbers


def _in_label_order(graph: Graph) -> Graph:
    """The graph with its vertices sorted, so that equal graphs give equal families."""
    return index_arcs(graph.undirected_edges, sorted(graph.nodes, key=label_order), undirected=True)


def _perfect_order(graph: Graph) -> list[int]:
    """An order in which each vertex's earlier neighbours form a clique, if the graph is chordal."""
    return answer_or_raise(graph, undirected_part(graph), CliqueTree).graph_vertices()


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


def _counts(vertices: Vertices, given: Assignments, option: str, least: int) -> dict[int, Count]:
    """The parameter's name, or the number from `least` up, for each vertex that is given one."""
    counts: dict[int, Count] = {}
    for name, value in given:
        v = vertices.find(name)
        if v is None:
            message = vertices.lacks(name, f", which is named in {option}")
            raise MecSizeError(message, vertices=[name], nearest=vertices.nearest(name))
        label = vertices.labels[v]
        if isinstance(value, str):
            count: Count = str.__str__(value)  # a plain str, also for a subclass such as NumPy's
            problem = _problem_with_name(value)
        elif isinstance(value, Integral) and not isinstance(value, bool):
            count = int(value)
            check_limit("vertices in a clique" if least else "copies", count, MAX_VERTICES)
            problem = None if count >= least else _TOO_FEW[least]
        else:
            problem = "that is neither a parameter's name nor a whole number"
        if not problem and counts.setdefault(v, count) != count:
            problem = f"it already has {counts[v]!r}"
        if problem:
            message = f"in {option}, the vertex {label} is given {reprlib.repr(value)}"
            raise MecSizeError(f"{message}, but {problem}", vertices=[label])
    return counts


def _problem_with_name(name: str) -> str | None:
    """Why a name cannot be a keyword in a call of the family, if it cannot."""
    if not name.isidentifier():
        return "a parameter's name must be an identifier, such as p or n_1"
    keyword = normalize("NFKC", name)
    if keyword == "m":
        return "m is the number of dominating vertices, which every family has. Choose another name"
    if keyword != name:
        return f"Python reads that name as {keyword!r} ({keyword!a}), so use that spelling"
    return None


def _check_copies(pattern: Pattern, cliques_option: str, copies_option: str) -> None:
    """Raise an error if two copies of a vertex would lie on a chordless cycle."""
    labels, neighbours = pattern.labels, pattern.neighbours
    copied = [v for v, count in enumerate(pattern.copies) if count != 1]
    for v in copied:
        for a, b in combinations(sorted(neighbours[v]), 2):
            if b not in neighbours[a]:
                raise MecSizeError(
                    f"{labels[v]} cannot be in {copies_option}, because it is not simplicial: its "
                    f"neighbours {labels[a]} and {labels[b]} are not adjacent, so they would form "
                    f"a chordless cycle with two copies. It can be in {cliques_option} instead",
                    vertices=[labels[v], labels[a], labels[b]],
                )
    for u, v in combinations(copied, 2):
        if u in neighbours[v]:
            raise MecSizeError(
                f"{labels[u]} and {labels[v]} cannot both be in {copies_option}, because they are "
                "adjacent, so two copies of each would form a chordless cycle. To copy them "
                "together, remove one from the graph and make the other a clique of 2, with "
                f"{cliques_option}",
                vertices=[labels[u], labels[v]],
            )
