"""The figure of a class, with sizes, formulas and edge probabilities for the part that is drawn."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from mecsize.api.catalog import Catalog
from mecsize.api.class_members import edge_probabilities
from mecsize.api.cores import explain
from mecsize.api.repair import Change, Repair, summary
from mecsize.api.sizes import size
from mecsize.api.support.violations import complete
from mecsize.drawing.excerpt import Capacity, excerpt
from mecsize.drawing.figure import Edge, Figure, Group, Role, edges_of
from mecsize.drawing.labels import name, number, short_formula
from mecsize.errors import LimitError
from mecsize.graphs.components import Components
from mecsize.graphs.graph import Graph, Pair, origin_of, undirected_part, with_origin
from mecsize.graphs.indexing import index_arcs
from mecsize.io.graph_builder import UNDIRECTED
from mecsize.wording import counted

# Edge probabilities cost far more than a size, and little of a component this large is shown.
_DETAILED = Capacity(5_000, 100_000)
_WAS = {None: "added", UNDIRECTED: "was undirected", "<->": "was ↔"}


def repair_figure(repair: Repair, catalog: Catalog | None, plain: bool) -> Figure:
    """The figure of a repaired graph, with its changes highlighted."""
    figure = class_figure(repair.graph, catalog, plain, repair.changes)
    caption = [f"{figure.title}.", f"{summary(repair).capitalize()}.", *figure.caption]
    return figure._replace(title="A nearest class", caption=caption)


def class_figure(
    graph: Graph, catalog: Catalog | None, plain: bool, changes: Sequence[Change] = ()
) -> Figure:
    """The figure of a CPDAG, a DAG or an MPDAG. Raises `NotEssentialError` as `size` does."""
    count = size(graph, catalog=catalog)
    cpdag = complete(graph)
    is_mpdag = origin_of(graph) is not None
    if is_mpdag:
        whole = counted(size(cpdag, catalog=catalog), "DAG", spell=number)
        title, caption = f"Background knowledge leaves {number(count)} of {whole}", []
    else:
        title = f"A class of {counted(count, 'DAG', spell=number)}"
        from_dag = count > 1 and not graph.undirected_edges
        caption = ["This is the CPDAG of the DAG that was given."] * from_dag
        graph = cpdag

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
    fractions: dict[Pair, Fraction] = {}
    for part, inside in zip(parts, _edges_inside(parts, edges), strict=True):
        group, found = _group(part, inside, drawn, catalog, plain)
        groups.append(group)
        fractions |= found
    compelled = set(cpdag.directed_edges) if is_mpdag else None
    marked = [_with_role(edge, fractions, compelled) for edge in shown.edges]
    if any(edge.role == Role.UNDIRECTED and edge.fraction is None for edge in marked):
        caption.append("The edge probabilities of a very large component are not shown.")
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
    part: list[Hashable],
    edges: list[Edge],
    drawn: Collection[Hashable],
    catalog: Catalog | None,
    plain: bool,
) -> tuple[Group, Mapping[Pair, Fraction]]:
    """A chain component and its edge probabilities, which do not depend on the rest."""
    arcs = [(e.u, e.v) for e in edges] + [(e.v, e.u) for e in edges if e.mark == UNDIRECTED]
    alone = index_arcs(arcs, part)
    if len(arcs) < 2 * len(edges):  # it has directed edges inside
        alone = with_origin(alone, alone)
    lines = [counted(size(alone, catalog=catalog), "orientation", spell=number)]
    dominating: Collection[Hashable] = ()
    fractions: Mapping[Pair, Fraction] = {}
    if _DETAILED.holds(len(part), len(arcs)):
        with suppress(LimitError):
            fractions = edge_probabilities(alone)
        [component] = explain(alone, catalog=catalog)
        if component.formula and not plain:
            dominating = [v for v in component.dominating if v in drawn]
            if formula := short_formula(component.formula):
                lines.append(f"{formula} at m = {component.m}")
    vertices = [v for v in part if v in drawn]
    if len(vertices) < len(part):
        lines.append(f"{len(vertices)} of {len(part):,} vertices shown")
    return Group(vertices, lines, dominating), fractions


def _with_role(edge: Edge, fractions: Mapping[Pair, Fraction], compelled: set[Pair] | None) -> Edge:
    """Give an edge its role. For an MPDAG, `compelled` has the directed edges of its CPDAG."""
    if edge.role == Role.REMOVED:
        return edge
    if edge.mark == UNDIRECTED:
        return edge._replace(role=Role.UNDIRECTED, fraction=fractions.get((edge.u, edge.v)))
    if compelled is not None and (edge.u, edge.v) not in compelled:
        return edge._replace(role=Role.KNOWLEDGE)
    return edge._replace(role=Role.COMPELLED)


def _changed(edge: Edge, change: Change | None) -> Edge:
    """Highlight a changed edge, unless it is already shown as directed by the knowledge."""
    if change is None or change.after is None:
        return edge
    if edge.role == Role.KNOWLEDGE and change.before == UNDIRECTED:
        return edge
    remark = _WAS.get(change.before) or (
        f"was → {name(change.v)}" if change.after == UNDIRECTED else "reversed"
    )
    return edge._replace(role=Role.CHANGED, remark=remark)
