"""The errors and the warning of mecsize.

Every error about input is a `MecSizeError`. Its message is for people. Its `kind` and `witness` say
the same to programs, and are what ``--json`` reports.
"""

from __future__ import annotations


class MecSizeError(ValueError):
    """The base class of every error about input. It is a `ValueError`.

    It is raised itself for an argument of the wrong type or value, such as an unknown vertex.

    Attributes
    ----------
    kind : str
        A fixed name for the cause, which the command's ``--json`` also reports. It is
        ``"bad-input"`` here, and each subclass has its own.
    witness : dict
        The details that programs need, such as the offending vertices in your own labels. Each
        subclass documents its keys. It may be empty.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.sample([("a", "b")], -1)
    ... except mecsize.MecSizeError as error:
    ...     print(error.kind, error)
    bad-input count must not be negative, but is -1
    """

    kind = "bad-input"

    def __init__(self, message: str, **witness: object) -> None:
        super().__init__(message)
        self.witness = witness


class ReadError(MecSizeError):
    """A file cannot be opened, has a syntax error, or does not hold what it should.

    The message begins with the name of the file, and with the line if that is known.

    Attributes
    ----------
    kind : str
        ``"unreadable"``.
    witness : dict
        Where they are known: the ``"file"``, the ``"line"`` counted from 1, and what was
        ``"expected"`` there.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.read("no-such-file.txt")
    ... except mecsize.ReadError as error:
    ...     print(error.witness)
    {'file': 'no-such-file.txt'}
    """

    kind = "unreadable"


class AmbiguousInputError(MecSizeError):
    r"""The input has two equally plausible readings, which give different results.

    For example, bare pairs in a file may be directed or undirected edges. Choose a reading with the
    arguments ``format`` or ``directed`` of `read` or `as_graph`.

    Attributes
    ----------
    kind : str
        ``"ambiguous"``.
    witness : dict
        ``"options"`` lists the flags of the command that would choose a reading.

    Examples
    --------
    >>> import mecsize
    >>> import io
    >>> try:
    ...     mecsize.read(io.StringIO("a b\nc b\n"))
    ... except mecsize.AmbiguousInputError as error:
    ...     print(error.witness["options"])
    ['--directed', '--undirected']
    """

    kind = "ambiguous"


class NotEssentialError(MecSizeError):
    """The graph is neither a DAG nor a CPDAG (essential graph), so it represents no single class.

    This is the base class of `NoExtensionError`, `IncompleteGraphError` and `OtherMarksError`, one
    of which is raised. Pass the error to `draw` to see the cause, or to `repair` to get the nearest
    CPDAG.

    Attributes
    ----------
    kind : str
        ``"not-essential"``, which each subclass overrides.
    witness : dict
        See the subclasses.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.size([("a", "b"), ("b", "c"), ("c", "a")])
    ... except mecsize.NotEssentialError as error:
    ...     print(error.kind)
    no-extension
    """

    kind = "not-essential"


class OtherMarksError(NotEssentialError):
    """An edge is neither directed nor undirected.

    It may be bidirected, have a circle mark as in the PAGs that FCI learns, or be a NaN in a
    matrix.

    Attributes
    ----------
    kind : str
        ``"other-marks"``.
    witness : dict
        ``"edge"`` is the pair of vertices, and ``"mark"`` says how it is marked, such as ``"<->"``.

    Examples
    --------
    >>> import mecsize
    >>> import io
    >>> try:
    ...     mecsize.read(io.StringIO("a <-> b"))
    ... except mecsize.OtherMarksError as error:
    ...     print(error.witness["edge"], error.witness["mark"])
    ('a', 'b') <->
    """

    kind = "other-marks"


class NoExtensionError(NotEssentialError):
    """No DAG has the graph's skeleton, directed edges and v-structures.

    Such a DAG would be a consistent extension. A constraint-based algorithm such as PC returns a
    graph without one when its independence tests conflict. `repair` gives the nearest CPDAG.

    Attributes
    ----------
    kind : str
        ``"no-extension"``.
    witness : dict
        ``"vertices"`` is a minimal list of vertices whose subgraph has no extension. Their
        ``"shape"`` is ``"loop"``, ``"directed cycle"``, ``"chordless cycle"`` or ``"conflict"``.
        The vertices of a cycle are listed in order around it.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.size([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    ... except mecsize.NoExtensionError as error:
    ...     print(error.witness)
    {'vertices': ['a', 'b', 'c'], 'shape': 'directed cycle'}
    """

    kind = "no-extension"


class IncompleteGraphError(NotEssentialError):
    """The graph has consistent extensions, but it is not their CPDAG.

    This is usual for a graph that was learned with background knowledge. `essential_graph` gives
    the CPDAG, and `count_extensions` counts only the DAGs that keep every directed edge.

    Attributes
    ----------
    kind : str
        ``"not-completed"``.
    witness : dict
        ``"edge"`` is a pair of vertices that the CPDAG joins differently, and ``"should_be"`` is
        ``"undirected"``, or ``"directed"`` from the first vertex of the pair to the second.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.size([("a", "b"), ("c", "b"), ("b", "d"), ("d", "b")])
    ... except mecsize.IncompleteGraphError as error:
    ...     print(error.witness)
    {'edge': ('b', 'd'), 'should_be': 'directed'}
    """

    kind = "not-completed"


class KnowledgeError(MecSizeError):
    """No DAG of the class agrees with the background knowledge.

    Pass the error to `draw` to see the conflict.

    Attributes
    ----------
    kind : str
        ``"contradiction"``.
    witness : dict
        ``"statements"`` is a minimal list of the statements that conflict. ``"arrows"`` lists the
        directed edges that they require, which no DAG of the class has together.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.restrict([("a", "b"), ("b", "c")], required=[("a", "b"), ("c", "b")])
    ... except mecsize.KnowledgeError as error:
    ...     print(sorted(error.witness["arrows"]))
    [('a', 'b'), ('c', 'b')]
    """

    kind = "contradiction"


class LimitError(MecSizeError):
    """The input is too large, or the work needs too much memory or time.

    A graph may have at most 5,000,000 vertices and 50,000,000 edges, where an undirected edge
    counts twice. A file may hold 256 MiB once decompressed, with brackets nested 100 deep. The m of
    a formula may be at most 5,000,000. Functions with limits of their own describe them.

    Attributes
    ----------
    kind : str
        ``"limit"``.
    witness : dict
        ``"limit"`` names what there is too much of, such as ``"vertices"`` or ``"memory"``.
        ``"maximum"`` is the most that is allowed, where that is known.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.size_from_missing_edges(10**9, [])
    ... except mecsize.LimitError as error:
    ...     print(error.witness)
    {'limit': 'vertices', 'maximum': 5000000}
    """

    kind = "limit"


class CatalogError(MecSizeError):
    """A catalog is missing, is damaged, has a newer format, or cannot be written.

    Attributes
    ----------
    kind : str
        ``"catalog"``.
    witness : dict
        ``"file"`` is the path of the offending file, if there is one.

    Examples
    --------
    >>> import mecsize
    >>> try:
    ...     mecsize.Catalog.load("no-such-folder")
    ... except mecsize.CatalogError as error:
    ...     print(error.kind)
    catalog
    """

    kind = "catalog"


class MecSizeWarning(UserWarning):
    """The result is exact for the input as it was read, but you may have meant something else.

    For example, a 0/1 matrix is read from row to column, and its transpose may give another result.
    The message says how to confirm the reading, or to choose the other. It is a `UserWarning`, so
    the filters of the `warnings` module apply.

    Examples
    --------
    >>> import mecsize
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     mecsize.size([[0, 1, 0], [0, 0, 0], [0, 1, 0]])
    1
    >>> caught[0].category is mecsize.MecSizeWarning
    True
    """
