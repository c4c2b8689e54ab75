"""The figure of a class: the answers to its questions, for as much of it as is drawn."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from mecsize.api.catalog import Catalog
from mecsize.api.class_members import edge_probabilities
from mecsize.api.cores import explain
from mecsize.api.repair import Change, Repair, summary
from mecsize.api.sizes import size
from mecsize.api.violations import complete
from mecsize.drawing.excerpt import Room, excerpt
from mecsize.drawing.figure import Edge, Figure, Group, Role, edges_of
from mecsize.drawing.labels import counted, name, number, short_formula
from mecsize.errors import LimitError
from mecsize.graphs.components import Components
from mecsize.graphs.graph import Graph, Pair, origin_of, undirected_part, with_origin
from mecsize.graphs.indexing import index_arcs
from mecsize.io.graph_builder import UNDIRECTED

# Shares cost far more than a size, and little of a component this large is shown.
_DETAILED = Room(5_000, 100_000)
_WAS = {None: "added", UNDIRECTED: "was undirected", "<->": "was ↔"}


def repair_figure(fixed: Repair, catalog: Catalog | None) -> Figure:
    """The class of a repair, with its changes picked out."""
    figure = class_figure(fixed.graph, catalog, fixed.changes)
    caption = [f"{figure.title}.", f"{summary(fixed).capitalize()}.", *figure.caption]
    return figure._replace(title="A nearest class", caption=caption)


def class_figure(graph: Graph, catalog: Catalog | None, changes: Sequence[Change] = ()) -> Figure:
    """Raises `NotEssentialError` as `size` does."""
    count = size(graph, catalog=catalog)
    essential = complete(graph)
    restricted = origin_of(graph) is not None
    if restricted:
        whole = counted(size(essential, catalog=catalog), "DAG")
        title, caption = f"Knowledge leaves {number(count)} of {whole}", []
    else:
        title = f"A class of {counted(count, 'DAG')}"
        from_dag = count > 1 and not graph.undirected_edges
        caption = ["This is the essential graph of the DAG that was given."] * from_dag
        graph = essential

    nodes, edges = graph.nodes, edges_of(graph)
    parts = [
        [nodes[v] for v in part] for part, _ in Components(undirected_part(graph)).nontrivial()
    ]
    parts.sort(key=len, reverse=True)
    removed = [
        Edge(u, str(mark), v, Role.REMOVED, remark="removed")
        for u, v, mark, after in changes
        if after is None
    ]
    shown = excerpt(nodes, edges + removed, [*([u, v] for u, v, *_ in changes), *parts])
    drawn = set(shown.vertices)
    every, parts = len(parts), [part for part in parts if not drawn.isdisjoint(part)]
    if shown.left_out and every > 1:
        which = "every" if len(parts) == every else f"{len(parts)} of {every:,}"
        caption.append(
            f"Shown: {which} chain component{'s' * (len(parts) < every)}, with neighbours."
        )

    if hidden := sum(not drawn.issuperset(change[:2]) for change in changes):
        caption.append(f"Shown: {len(changes) - hidden:,} of {len(changes):,} changes.")

    groups = []
    shares: dict[Pair, Fraction] = {}
    for part, inside in zip(parts, _edges_inside(parts, edges), strict=True):
        group, found = _group(part, inside, drawn, catalog)
        groups.append(group)
        shares |= found
    compelled = set(essential.directed_edges) if restricted else None
    marked = [_marked(edge, shares, compelled) for edge in shown.edges]
    if any(edge.role == Role.OPEN and edge.share is None for edge in marked):
        caption.append("The shares of a very large component are not shown.")
    changed = {frozenset(change[:2]): change for change in changes}
    marked = [_changed(edge, changed.get(frozenset((edge.u, edge.v)))) for edge in marked]
    return Figure(title, caption + shown.left_out, shown.vertices, marked, groups)


def _edges_inside(parts: Sequence[Sequence[Hashable]], edges: Sequence[Edge]) -> list[list[Edge]]:
    part_of = {v: i for i, part in enumerate(parts) for v in part}
    inside: list[list[Edge]] = [[] for _ in parts]
    for edge in edges:
        if (i := part_of.get(edge.u)) is not None and i == part_of.get(edge.v):
            inside[i].append(edge)
    return inside


def _group(
    part: list[Hashable], edges: list[Edge], drawn: Collection[Hashable], catalog: Catalog | None
) -> tuple[Group, Mapping[Pair, Fraction]]:
    """A component and its shares. It is directed apart from the rest, so it is asked alone."""
    arcs = [(e.u, e.v) for e in edges] + [(e.v, e.u) for e in edges if e.mark == UNDIRECTED]
    alone = index_arcs(arcs, part)
    if len(arcs) < 2 * len(edges):  # it has known arrows inside
        alone = with_origin(alone, alone)
    lines = [counted(size(alone, catalog=catalog), "orientation")]
    dominating: Collection[Hashable] = ()
    shares: Mapping[Pair, Fraction] = {}
    if _DETAILED.holds(len(part), len(arcs)):
        with suppress(LimitError):
            shares = edge_probabilities(alone)
        [component] = explain(alone, catalog=catalog)
        if component.formula:
            dominating = [v for v in component.dominating if v in drawn]
            if formula := short_formula(component.formula):
                lines.append(f"{formula} at m = {component.m}")
    vertices = [v for v in part if v in drawn]
    if len(vertices) < len(part):
        lines.append(f"{len(vertices)} of {len(part):,} vertices shown")
    return Group(vertices, lines, dominating), shares


def _marked(edge: Edge, shares: Mapping[Pair, Fraction], compelled: set[Pair] | None) -> Edge:
    """`compelled` has the arrows from before the knowledge, if there is any."""
    if edge.role == Role.REMOVED:
        return edge
    if edge.mark == UNDIRECTED:
        return edge._replace(role=Role.OPEN, share=shares.get((edge.u, edge.v)))
    if compelled is not None and (edge.u, edge.v) not in compelled:
        return edge._replace(role=Role.KNOWN)
    return edge._replace(role=Role.COMPELLED)


def _changed(edge: Edge, change: Change | None) -> Edge:
    """An edge that was undirected and that the knowledge settled has a look of its own already."""
    if change is None or change.after is None:
        return edge
    if edge.role == Role.KNOWN and change.before == UNDIRECTED:
        return edge
    remark = _WAS.get(change.before) or (
        f"was → {name(change.v)}" if change.after == UNDIRECTED else "reversed"
    )
    return edge._replace(role=Role.CHANGED, remark=remark)
