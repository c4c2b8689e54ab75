"""A picture of a class, or of why a graph is none. What draws it loads on first use."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from mecsize.api.catalog import Catalog
from mecsize.api.dag_sets import DagSet
from mecsize.api.inputs import ask, check_path
from mecsize.api.repair import Repair
from mecsize.errors import KnowledgeError, MecSizeError, NotEssentialError
from mecsize.graphs.graph import NOTEBOOK_VIEWS, Bundle, Graph, edge_counts, undirected_part
from mecsize.io.ambiguity import warn

if TYPE_CHECKING:
    from mecsize.drawing.figure import Figure

FORMATS = ("svg", "png", "pdf", "dot")
_SECONDS = 30
# A `Graph` shows itself unasked, so only where that is quick.
_UNASKED_VERTICES, _UNASKED_EDGES, _UNASKED_SECONDS = 40, 60, 3


class Drawing:
    """A picture, as `draw` returns it. It shows itself in a notebook.

    `fault` is the error that it shows, or None if it shows a class.
    """

    def __init__(self, figure: Figure, fault: MecSizeError | None = None) -> None:
        self._figure, self.fault = figure, fault
        self._svg: str | None = None

    @property
    def dot(self) -> str:
        """Its text in Graphviz's language, which needs no extra."""
        from mecsize.drawing.styling import to_dot

        return to_dot(self._figure)

    @property
    def svg(self) -> str:
        """Its text as SVG. Raises `ImportError` without the extra ``draw``."""
        return self._svg_within(_SECONDS)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it in the format that `path` ends in: .svg, .png, .pdf or .dot."""
        from mecsize.drawing.graphviz import render

        format = format_of(path)
        if format in ("dot", "svg"):
            data = (self.dot if format == "dot" else self.svg).encode()
        else:
            data = render(self.dot, format, _SECONDS)
        with open(path, "wb") as file:
            file.write(data)

    def _svg_within(self, seconds: float) -> str:
        from mecsize.drawing.graphviz import render_svg

        if self._svg is None:
            self._svg = render_svg(self._figure, seconds)
        return self._svg

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Bundle:
        try:
            return {"image/svg+xml": self.svg}
        except (ImportError, MecSizeError) as error:
            return {"text/plain": "\n".join([repr(self), *self._figure.caption, str(error)])}

    def __repr__(self) -> str:
        return f"<mecsize.Drawing: {self._figure.title}>"


def draw(
    graph: Any, path: str | os.PathLike[str] | None = None, *, catalog: Catalog | None = None
) -> Drawing:
    """A picture of a class, saved to `path` if there is one: .svg, .png, .pdf or .dot.

    >>> draw([("a", "b"), ("b", "c")])
    <mecsize.Drawing: A class of 3 DAGs>

    A `Repair` is drawn with its changes picked out.
    A graph that is no class is drawn too, with its witness picked out. If it is saved, and so may
    go unseen, its fault is also issued as a `MecSizeWarning`. In place of the graph, pass the
    `NotEssentialError` or `KnowledgeError` that another function raised.

    >>> draw([("a", "b"), ("b", "c"), ("c", "a")])
    <mecsize.Drawing: Not a class: a directed cycle>

    Raises `ImportError` if `path` is not DOT and the extra ``draw`` is not installed.
    """
    if path is not None:
        format_of(path)
    drawing = _drawing(graph, catalog)
    if path is not None:
        drawing.save(path)
        if drawing.fault and drawing.fault is not graph:
            warn(str(drawing.fault))
    return drawing


def _drawing(graph: Any, catalog: Catalog | None) -> Drawing:
    from mecsize.api.class_figure import class_figure, repair_figure
    from mecsize.drawing.violation_figure import contradiction_figure, violation_figure

    if isinstance(graph, KnowledgeError):
        return Drawing(contradiction_figure(graph), graph)
    if isinstance(graph, NotEssentialError):
        return Drawing(violation_figure(graph), graph)
    if isinstance(graph, Repair):
        return Drawing(repair_figure(graph, catalog))
    try:
        return Drawing(ask(graph, lambda graph: class_figure(graph, catalog), by=DagSet))
    except NotEssentialError as error:
        return Drawing(violation_figure(error), error)


def format_of(path: str | os.PathLike[str]) -> str:
    check_path(path)
    format = os.path.splitext(path)[1][1:].lower()
    if format not in FORMATS:
        endings = ", ".join(f".{format}" for format in FORMATS)
        raise MecSizeError(f"the name of a picture ends in one of {endings}; not {str(path)!r}")
    return format


def _notebook_view(graph: Graph) -> Bundle:
    if undirected_part(graph).n > _UNASKED_VERTICES:
        return {}
    if sum(edge_counts(graph)) > _UNASKED_EDGES:
        return {}
    try:
        return {"image/svg+xml": draw(graph)._svg_within(_UNASKED_SECONDS)}
    except Exception:  # whatever went wrong, nobody asked for a picture, and text will do
        return {}


NOTEBOOK_VIEWS.append(_notebook_view)
