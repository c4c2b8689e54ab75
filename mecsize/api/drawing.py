"""Pictures of a class, or of what makes a graph invalid. The drawing code loads on first use."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from mecsize.api.catalog import Catalog, opener
from mecsize.api.repair import Repair
from mecsize.api.support.dag_sets import DagSet
from mecsize.api.support.readings import answer_for
from mecsize.api.type_aliases import FilePath, GraphLike
from mecsize.errors import KnowledgeError, MecSizeError, NotEssentialError
from mecsize.graphs.graph import NOTEBOOK_VIEWS, Bundle, Graph, edge_counts, undirected_part
from mecsize.io.ambiguity import warn
from mecsize.io.files.paths import check_output_path

if TYPE_CHECKING:
    from mecsize.drawing.figure import Figure

FORMATS = ("svg", "png", "pdf", "dot")
_SECONDS = 30
# A notebook draws any `Graph` that it displays, so that must be quick.
_NOTEBOOK_VERTICES, _NOTEBOOK_EDGES, _NOTEBOOK_SECONDS = 40, 60, 3


class Drawing:
    """A picture of a class, or of what makes a graph invalid, as `draw` returns it.

    It shows itself in a notebook, as text if the extra ``draw`` is not installed.

    Attributes
    ----------
    fault : MecSizeError or None
        The error that the picture shows, or None if it shows a class.

    Examples
    --------
    >>> import mecsize
    >>> drawing = mecsize.draw([("a", "b"), ("b", "c"), ("c", "a")])
    >>> drawing.fault.witness["shape"]
    'directed cycle'
    >>> drawing.dot.startswith("digraph")
    True
    """

    def __init__(self, figure: Figure, fault: MecSizeError | None = None) -> None:
        self._figure, self.fault = figure, fault
        self._svg: str | None = None

    @property
    def dot(self) -> str:
        """The picture as text in Graphviz's DOT language, which needs no extra.

        Captions and percentages are nodes in it, so it cannot be read as a graph. For that, use
        `write`.
        """
        from mecsize.drawing.styling import to_dot

        return to_dot(self._figure)

    @property
    def svg(self) -> str:
        """The picture as SVG text, which turns dark on a dark screen.

        It raises `ImportError` without the extra ``draw``, and `LimitError` if layout takes 30
        seconds.
        """
        return self._svg_within(_SECONDS)

    def save(self, path: FilePath) -> None:
        """Save the picture to a file.

        Parameters
        ----------
        path : str or path object
            The file to write. Its suffix chooses the format: ``.svg``, ``.png``, ``.pdf`` or
            ``.dot``.

        Raises
        ------
        ImportError
            If the format is not DOT, and the extra ``draw`` is not installed.
        LimitError
            If Graphviz finds no layout in 30 seconds.
        MecSizeError
            If `path` is not a path with one of these suffixes, or Graphviz fails.
        OSError
            If the file cannot be written.

        Examples
        --------
        >>> import mecsize
        >>> import os, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     mecsize.draw([("a", "b"), ("b", "c")]).save(os.path.join(folder, "class.dot"))
        ...     os.listdir(folder)
        ['class.dot']
        """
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
    graph: GraphLike,
    path: FilePath | None = None,
    *,
    catalog: Catalog | None = None,
    plain: bool = False,
) -> Drawing:
    """Draw a Markov equivalence class, or show why a graph does not represent one.

    A class is drawn as its CPDAG. Each chain component is a tinted box with its size and formula,
    and each undirected edge shows the fraction of the DAGs that direct it the commoner way. Edges
    that background knowledge directed are orange, and those that a repair changed are purple. A
    graph that is not a DAG or a CPDAG raises no error here: it is drawn with the offending vertices
    highlighted.

    Parameters
    ----------
    graph : GraphLike, Repair, NotEssentialError or KnowledgeError
        Anything that `as_graph` accepts, or an error that another function raised. Beyond 100
        vertices or 200 edges, an undirected edge counting twice, only an excerpt is drawn.
    path : str or path object, optional
        A file to save the picture in, whose suffix is ``.svg``, ``.png``, ``.pdf`` or ``.dot``.
    catalog : Catalog, optional
        Where to look up formulas instead of deriving them. By default `Catalog.default`.
    plain : bool, default False
        Leave out the formulas, and do not fill the dominating vertices, which readers may take for
        the important causes.

    Returns
    -------
    Drawing
        The picture, which shows itself in a notebook.

    Raises
    ------
    ImportError
        If `path` is given and is not DOT, and the extra ``draw`` is not installed.
    LimitError
        If the class is too hard to count, or Graphviz finds no layout in 30 seconds.
    MecSizeError
        If an argument is invalid, or the graph is unreadable or ambiguous.
    OSError
        If the file cannot be written.

    Warns
    -----
    MecSizeWarning
        If the input is ambiguous, and another reading of it gives a different result. Also if
        an invalid graph is saved to `path`, where its error might otherwise go unnoticed.

    See Also
    --------
    explain : Get the chain components as data.
    write : Save the graph itself.

    Examples
    --------
    >>> import mecsize
    >>> mecsize.draw([("a", "b"), ("b", "c")])
    <mecsize.Drawing: A class of 3 DAGs>
    >>> mecsize.draw([("a", "b"), ("b", "c"), ("c", "a")])
    <mecsize.Drawing: Not a DAG or a CPDAG: a directed cycle>
    """
    opener(catalog)
    if path is not None:
        format_of(path)
    if plain not in (True, False):
        raise MecSizeError(f"plain must be True or False, not {plain!r}")
    drawing = _drawing(graph, catalog, plain)
    if path is not None:
        drawing.save(path)
        if drawing.fault and drawing.fault is not graph:
            warn(str(drawing.fault))
    return drawing


def _drawing(graph: Any, catalog: Catalog | None, plain: bool) -> Drawing:
    from mecsize.api.class_figure import class_figure, repair_figure
    from mecsize.drawing.violation_figure import contradiction_figure, violation_figure

    if isinstance(graph, KnowledgeError | NotEssentialError) and not graph.witness:
        raise MecSizeError("this error names no vertices, so there is nothing to draw")
    if isinstance(graph, KnowledgeError):
        return Drawing(contradiction_figure(graph), graph)
    if isinstance(graph, NotEssentialError):
        return Drawing(violation_figure(graph), graph)
    if isinstance(graph, Repair):
        return Drawing(repair_figure(graph, catalog, plain))
    try:
        return Drawing(answer_for(graph, lambda g: class_figure(g, catalog, plain), by=DagSet))
    except NotEssentialError as error:
        return Drawing(violation_figure(error), error)


def format_of(path: FilePath) -> str:
    check_output_path(path)
    format = os.path.splitext(path)[1][1:].lower()
    if format not in FORMATS:
        endings = ", ".join(f".{format}" for format in FORMATS)
        raise MecSizeError(f"the name of a picture must end in one of {endings}; not {str(path)!r}")
    return format


def _notebook_view(graph: Graph) -> Bundle:
    if undirected_part(graph).n > _NOTEBOOK_VERTICES:
        return {}
    if sum(edge_counts(graph)) > _NOTEBOOK_EDGES:
        return {}
    try:
        return {"image/svg+xml": draw(graph)._svg_within(_NOTEBOOK_SECONDS)}
    except Exception:  # whatever went wrong, nobody asked for a picture, and text will do
        return {}


NOTEBOOK_VIEWS.append(_notebook_view)
