"""Reading the marks of edges from their attributes, in a library's graph or in its files.

networkx, igraph and rustworkx have no mixed graphs. A graph that came to them from DOT, from a
table or from a matrix of endpoint codes keeps its other marks in edge attributes, and so do the
GML, GraphML and JSON files that they write.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Real
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, has_undirected_edges
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.graphviz_arrowheads import (
    DIRECTIONS,
    DRAWING,
    INVISIBLE_WARNING,
    drawn_mark,
    is_invisible,
)
from mecsize.io.edges.marks import FLAGS, attribute_mark
from mecsize.io.graph_builder import DIRECTED, REVERSED, UNDIRECTED, GraphBuilder, mark_of
from mecsize.io.matrices.codings import Matrix
from mecsize.wording import directed_option, format_option

Data = Mapping[Any, Any]
Edges = Iterable[tuple[Hashable, Hashable, Data]]

_KIND_KEYS = ("type", "Type", "edge_type", "kind", "mark", *FLAGS)
_MARK_KEYS = frozenset([*DRAWING, *_KIND_KEYS, "marks"])
_ID_KEYS = ("source", "target", "from", "to", "id", "key")
_ENDPOINT_CODES = frozenset([-1, 1, 2, 3, 4, 5])

_DIRECTION_LOST = (
    "the attributes of some edges say that they are directed, but an undirected graph does not "
    "keep which way they point: they are read as undirected"
)


class AttributedGraphBuilder:
    """A wrapper of a `GraphBuilder` for edges that come with attributes.

    `records` is true for GML and JSON, which people also write by hand. There an attribute of any
    name may give a mark, which runs from the source to the target. `ignorable` is true for a
    library's graph, whose attributes the user can have ignored by naming the format edges.
    """

    def __init__(
        self, nodes: Iterable[Hashable] = (), records: bool = False, ignorable: bool = False
    ):
        self.builder = GraphBuilder(nodes)
        self._records, self._ignorable = records, ignorable
        self._edges: list[tuple[Hashable, Hashable, Data]] = []
        self._directed, self._marked, self._arcs = False, False, True

    def plain_mark(self, stated: bool | None, directed: bool | None, guess: bool) -> str:
        """Choose the default mark: as the file `stated`, else as the user did, else by `guess`."""
        if stated is None and directed is None:
            message = (
                "the file does not say whether it is directed, and its edges are read as "
                f"{'directed' if guess else 'undirected'}: "
                f"use {directed_option(True)} or {directed_option(False)}"
            )
            self.builder.warn(with_keyword_hint(message))
        choice = next(each for each in (stated, directed, guess) if each is not None)
        return DIRECTED if choice else UNDIRECTED

    def join(
        self, u: Hashable, plain: str, v: Hashable, data: Data, line: int | None = None
    ) -> None:
        """Add an edge, which has the `plain` mark unless its `data` give another."""
        mark = self._mark(u, plain, v, data) if data else plain
        if mark is not None:
            self.builder.join(u, mark, v, line)
        self._edges.append((u, v, data))
        self._directed |= plain != UNDIRECTED
        self._marked |= mark != plain

    def reading(self, line: int | None = None) -> Reading:
        reading = self.builder.reading(line, self._arcs)
        if self._marked or not isinstance(reading.outcome, Graph):
            return reading
        data = [each for _, _, each in self._edges if each]
        found = _check_weights_and_colours(
            reading.outcome, self._directed, data, lambda: self._edges, self._ignorable
        )
        return found._replace(line=line, warnings=reading.warnings + found.warnings)

    def _mark(self, u: Hashable, plain: str, v: Hashable, data: Data) -> str | None:
        ends = data.get("marks", data)  # pgmpy's, for each end
        if isinstance(ends, dict) and _is_end(ends.get(u)) and _is_end(ends.get(v)):
            self._arcs = False
            return mark_of(ends[u], ends[v])
        name, mark = _stated_mark(data, plain, self._records) or ("", _graphviz_mark(data, plain))
        if mark == plain:
            return plain
        in_record = self._records and bool(name)
        usual = in_record and name in FLAGS  # as GML has it for mixed graphs
        if mark is None:
            self.builder.warn(INVISIBLE_WARNING)
        elif plain == UNDIRECTED and mark in (DIRECTED, REVERSED) and not in_record:
            self.builder.warn(_DIRECTION_LOST)
            return plain
        elif mark in (DIRECTED, REVERSED, UNDIRECTED) and not usual:  # others will raise
            self.builder.warn(_marks_changed_warning(self._ignorable))
        return mark


def with_attributes(
    graph: Graph, directed: bool, data: list[Data], edges: Callable[[], Edges]
) -> Reading:
    """Apply the attributes in `data` to a library's `graph`, which was read without them."""
    names = set[Any]().union(*data)
    if _MARK_KEYS.isdisjoint(names) and names.isdisjoint(graph.nodes):
        return _check_weights_and_colours(graph, directed, data, edges, ignorable=True)
    found, plain = (
        AttributedGraphBuilder(graph.nodes, ignorable=True),
        DIRECTED if directed else UNDIRECTED,
    )
    for u, v, each in edges():
        found.join(u, plain, v, each)
    return found.reading()


def _marks_changed_warning(ignorable: bool) -> str:
    message = "some edges are read with the marks that their attributes give"
    if ignorable:
        return with_keyword_hint(f"{message}: {format_option('edges')} ignores the attributes")
    return message


def from_text(data: Data) -> Data:
    """Convert the weight to a number, if it is one, among attributes that a file holds as text."""
    try:
        return {**data, "weight": float(data["weight"])} if "weight" in data else data
    except ValueError:
        return data


def default_edge_warnings(attributes: object, plain: str) -> list[str]:
    """Check the default ``edge [...]`` of DOT, which networkx keeps among a graph's `attributes`.

    networkx loses where in the file it stood, and so which edges it applies to. This raises if the
    default would change their marks, and otherwise returns any warning.
    """
    defaults = attributes.get("edge") if isinstance(attributes, dict) else None
    if not isinstance(defaults, dict):
        return []
    advice = "networkx does not keep which edges that is for, so pass the file to mecsize.read"
    if _stated_mark(defaults, plain, False) or _graphviz_mark(defaults, plain) != plain:
        raise MecSizeError(f"the graph's DOT file gave its edges the default {defaults}: {advice}")
    return [f"the graph's DOT file set a default dir: {advice}"] if "dir" in defaults else []


def _is_end(sign: object) -> bool:
    return isinstance(sign, str) and sign in ("-", ">", "o")


def _stated_mark(data: Data, plain: str, any_name: bool) -> tuple[str, str] | None:
    """The name of the first attribute that gives a mark other than `plain`, and that mark."""
    for name, value in data.items():
        counts = name not in _ID_KEYS if any_name else name in _KIND_KEYS
        if counts and (mark := attribute_mark(name, value)) and mark != plain:
            return name, mark
    return None


def _graphviz_mark(data: Data, plain: str) -> str | None:
    """The mark that Graphviz would draw, or None if the edge is invisible."""
    if data.keys().isdisjoint(DRAWING):
        return plain
    # pydot leaves the quotes on.
    drawing = {name: data[name].strip('"') for name in DRAWING if isinstance(data.get(name), str)}
    if is_invisible(drawing):
        return None
    if drawing.get("dir") in DIRECTIONS:
        return drawn_mark(drawing["dir"], drawing)
    return drawn_mark("forward", drawing) if plain == DIRECTED else plain


def _check_weights_and_colours(
    graph: Graph, directed: bool, data: list[Data], edges: Callable[[], Edges], ignorable: bool
) -> Reading:
    """Read a graph whose attributes give no marks, but whose weights or colours may encode some."""
    if data and "weight" in data[0] and (has_undirected_edges(graph) or not directed):
        weights = [each.get("weight") for each in data]
        if _are_codes(weights) and (
            reading := _read_endpoint_codes(graph, directed, set(weights), edges(), ignorable)
        ):
            return reading
    if data and "color" in data[0] and directed:
        return Reading(graph, None, _colour_warnings(list(edges())))
    return Reading(graph)


def _are_codes(weights: list[Any]) -> bool:
    try:
        return _ENDPOINT_CODES.issuperset(weights) and all(
            isinstance(x, Real) for x in set(weights)
        )
    except TypeError:
        return False


def _read_endpoint_codes(
    graph: Graph, directed: bool, codes: set[Any], edges: Edges, ignorable: bool
) -> Reading | None:
    """Read the weights as endpoint codes, or warn, if they seem to come from such a matrix."""
    if not directed:
        warning = (
            "the weights are -1 and 1, as in causal-learn's matrix, whose directions an undirected "
            "graph loses: if it came from one, pass the matrix itself"
        )
        return Reading(graph, None, (warning,)) if -1 in codes and codes <= {-1, 1} else None
    if codes == {1} or graph.directed_edges:
        return None
    place = {label: i for i, label in enumerate(graph.nodes)}
    cells = {(place[u], place[v]): data.get("weight", 0) for u, v, data in edges}
    if -1 in codes:
        if not all(cells.values()):
            return None
        matrix = Matrix(graph.nodes, ((i, j, code) for (i, j), code in cells.items()))
        found = matrix.reading("causal-learn").outcome
        changed = isinstance(found, Graph) and found.directed_edges
        return Reading(found, None, (_marks_changed_warning(ignorable),) if changed else ())
    warning = (
        "the weights differ each way and are all 1, 2 or 3, as the marks of pcalg's amat.pag are: "
        "they are read as undirected edges, so if they are marks, pass the matrix itself"
    )
    unequal = codes <= {1, 2, 3} and any(code != cells[j, i] for (i, j), code in cells.items())
    return Reading(graph, None, (warning,)) if unequal else None


def _colour_warnings(edges: list[tuple[Hashable, Hashable, Data]]) -> tuple[str, ...]:
    """causal-learn's `nx_graph` tells a bidirected edge from an undirected one only by colour."""
    colours = {(u, v): data.get("color") for u, v, data in edges}
    if not all(
        isinstance(colour, str) and colour in ("b", "g", "r") for colour in colours.values()
    ):
        return ()
    return tuple(
        f"the red edges between {u} and {v} are read as an undirected edge; in causal-learn's "
        "nx_graph they are a bidirected one, so pass the learned graph itself"
        for (u, v), colour in colours.items()
        if colour == "r" and (v, u) in colours
    )[:1]
