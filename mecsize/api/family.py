"""Size formulas in several parameters, for whole families of chordal graphs."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from mecsize.api.support.readings import answer_for, as_undirected
from mecsize.api.type_aliases import GraphLike, Vertex
from mecsize.integers import is_symbolic
from mecsize.wording import counted

# Everything that a family needs loads on first use, so that `import mecsize` stays quick.
if TYPE_CHECKING:
    import networkx
    import sympy

    from mecsize.counting.families.derivation import Derivation
    from mecsize.counting.families.pattern import Pattern
    from mecsize.graphs.graph import Graph

VertexCounts = Mapping[Any, str | int]
"""For some vertices, the name of a parameter or a fixed number."""


def family(
    graph: GraphLike, *, cliques: VertexCounts | None = None, copies: VertexCounts | None = None
) -> Family:
    """Derive one size formula for a whole family of chordal graphs.

    The graph serves as a pattern. In a member of its family, any vertex may become a clique, any
    simplicial vertex (one whose neighbours are all adjacent) may become several copies, and m
    dominating vertices (which are adjacent to all others) are added. The formula gives the number
    of DAGs in the Markov equivalence class whose CPDAG (essential graph) is that member.

    Parameters
    ----------
    graph : GraphLike
        An undirected chordal graph, connected or not, in any form that `as_graph` accepts. Here a
        pair of vertices is an undirected edge.
    cliques : mapping, optional
        For each vertex that becomes a clique, the name of a parameter for the clique's size, or a
        fixed size of at least 1. A name is any identifier but ``m``, and is never evaluated.
        Vertices that are given the same name share one parameter.
    copies : mapping, optional
        For each simplicial vertex that is copied, a name or a fixed number for how many copies
        there are, which may be 0. A vertex that is also in `cliques` is copied with its clique.

    Returns
    -------
    Family
        The formula, which can be called, printed and converted to sympy.

    Raises
    ------
    NoExtensionError
        If the graph is not chordal. The error names a chordless cycle.
    MecSizeError
        If the graph has a directed edge, if a vertex is unknown, if a name or a number is not
        allowed, or if the copies would make a chordless cycle.
    LimitError
        If the pattern has more than 200 vertices, or a fixed number exceeds 5,000,000.

    See Also
    --------
    formula : The formula in m alone, for a graph of any size.

    Notes
    -----
    With neither `cliques` nor `copies`, the pattern is the graph with its twins merged. Twins are
    vertices that have the same neighbours, apart from each other. The dominating vertices become
    m, each clique of two or more twins gets a parameter p, q, ..., and each set of two or more
    copies gets a parameter j, k, ..., in the order of their labels. Then ``f(**f.values)`` is the
    size of the graph's class. To keep the graph as it is, pass ``cliques={}``.

    The formula is derived when it is first called or printed, and sympy is imported then. That
    takes up to about a second for a pattern of 30 vertices, and can take minutes for one of 200.

    References
    ----------
    .. [1] Y. He and B. Yu, "Formulas for Counting the Sizes of Markov Equivalence Classes of
       Directed Acyclic Graphs", 2016, arXiv:1610.07921, for the formulas in m.

    Examples
    --------
    >>> import mecsize
    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> f = mecsize.family(path, copies={"a": "j", "d": "k"})
    >>> print(f)
    ((j + k + 1)(m + 1) + 1) (m + 1)!
    >>> f(m=2, j=3, k=4)
    150

    A star has one dominating vertex, and its leaves are copies of each other.

    >>> star = mecsize.family([("hub", "x"), ("hub", "y"), ("hub", "z")])
    >>> print(star, star.values)
    (jm + 1) m! {'m': 1, 'j': 3}
    """
    from mecsize.api.support.family_arguments import as_assignments, named_pattern, own_pattern

    given = as_assignments("cliques", cliques), as_assignments("copies", copies)

    def build(indexed: Graph) -> Family:
        if cliques is None and copies is None:
            return Family(*own_pattern(indexed))
        return Family(*named_pattern(indexed, *given))

    return answer_for(as_undirected(graph), build)


class Family:
    """A formula in several parameters, for the class size of every member of a family of graphs.

    `family` returns one. Call it with a value for each parameter to get an exact size, or print it
    to see the formula. It is immutable and hashable, can be pickled, and is typeset in a notebook.
    Two families are equal if they have the same pattern, with the same labels, parameters and
    `values`.

    Attributes
    ----------
    parameters : tuple of str
        The names of the parameters, with m first.
    values : dict
        Their values in the graph that was given.
    cliques, copies : dict
        The vertices that become cliques, and those that are copied.

    See Also
    --------
    family : Derive the formula of a pattern.

    Examples
    --------
    >>> import mecsize
    >>> f = mecsize.family(mecsize.as_graph([], nodes="ab"), cliques={"a": "p", "b": "q"})
    >>> print(f)
    q! (m + p)! + p! (m + q)! - p! q! m!
    >>> f(m=1, p=2, q=3), mecsize.size(f.graph(m=1, p=2, q=3))
    (72, 72)
    """

    _pattern: Pattern
    _values: dict[str, int]

    def __init__(self, pattern: Pattern, values: Mapping[str, int]) -> None:
        vars(self).update(_pattern=pattern, _values=dict(values))

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters: m, then those of the cliques, then those of the copies.

        Returns
        -------
        tuple of str
            Each name once, in the order in which it was first given.

        Examples
        --------
        >>> import mecsize
        >>> mecsize.family([("a", "b")], cliques={"a": "p"}, copies={"b": "j"}).parameters
        ('m', 'p', 'j')
        """
        return tuple(self._values)

    @property
    def values(self) -> dict[str, int]:
        """The value of each parameter in the graph that was given.

        Returns
        -------
        dict
            A number for each name. If `family` found the twins itself, ``f(**f.values)`` is the
            size of the graph's class. If you named the parameters, m is 0 and the others are 1.
            That member is the pattern itself, apart from any numbers that you fixed.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.family([("hub", "x"), ("hub", "y"), ("hub", "z")])
        >>> f.values, f(**f.values)
        ({'m': 1, 'j': 3}, 4)
        """
        return dict(self._values)

    @property
    def cliques(self) -> dict[Vertex, str | int]:
        """The vertices of the pattern that become cliques.

        Returns
        -------
        dict
            For each of them, the parameter's name or the fixed size. Where twins were merged, the
            first of them stands for all.

        Examples
        --------
        >>> import mecsize
        >>> mecsize.family([("a", "b"), ("c", "d"), ("d", "e")]).cliques
        {'a': 'p'}
        """
        pairs = zip(self._pattern.labels, self._pattern.cliques, strict=True)
        return {label: count for label, count in pairs if count != 1}

    @property
    def copies(self) -> dict[Vertex, str | int]:
        """The vertices of the pattern that are copied.

        Returns
        -------
        dict
            For each of them, the parameter's name or the fixed number of copies. Where twins were
            merged, the first of them stands for all.

        Examples
        --------
        >>> import mecsize
        >>> mecsize.family([("a", "b"), ("c", "d"), ("d", "e")]).copies
        {'c': 'j'}
        """
        pairs = zip(self._pattern.labels, self._pattern.copies, strict=True)
        return {label: count for label, count in pairs if count != 1}

    def __call__(self, /, **values: int | sympy.Expr) -> Any:
        """Calculate the class size of one member exactly, without building its graph.

        Parameters
        ----------
        **values : int or sympy.Expr
            A value for every parameter: at least 1 for the size of a clique, and at least 0 for
            m and for a number of copies. Pass a name that is a Python keyword from a dict, as in
            ``f(m=0, **{"lambda": 3})``.

        Returns
        -------
        int or sympy.Expr
            The number of DAGs in the Markov equivalence class of that member. It is an expression
            if one of the values has a symbol.

        Raises
        ------
        MecSizeError
            If a value is missing or not allowed, or if a parameter is unknown.
        LimitError
            If a value exceeds 5,000,000, or the size could have more than 100 million digits.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.family([("a", "b")], cliques={"a": "p"}, copies={"b": "j"})
        >>> f(m=0, p=3, j=1_000_000)
        18000006
        >>> import sympy
        >>> n, p = sympy.symbols("n p")
        >>> f(m=n - p - 2, p=p, j=2)
        (2*n - 3)*factorial(n - 2)
        """
        from mecsize.counting.families.evaluation import check_length, evaluate

        if symbolic := {name: value for name, value in values.items() if is_symbolic(value)}:
            return self._written_out(self._checked(values | dict.fromkeys(symbolic, 1)) | symbolic)
        values = self._checked(values)
        check_length(self._pattern, values)
        return evaluate(self._derivation, values)

    def graph(self, /, **values: int) -> networkx.Graph[int]:
        """Build one member of the family.

        Parameters
        ----------
        **values : int
            A value for every parameter, as in a call of the family.

        Returns
        -------
        networkx.Graph
            A new graph on 0, 1, .... The m dominating vertices come last. Each other vertex has
            the label of the vertex that it came from in its attribute ``pattern_vertex``.

        Raises
        ------
        MecSizeError
            If a value is missing or not allowed, or if a parameter is unknown.
        LimitError
            If the member has too many vertices or edges to be built.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.family([("a", "b")], copies={"b": "j"})
        >>> list(f.graph(m=0, j=3).edges)
        [(0, 1), (0, 2), (0, 3)]
        """
        from mecsize.counting.families.pattern import build_member

        return build_member(self._pattern, self._checked(values))

    def text(self) -> str:
        """Write the formula as plain text.

        Returns
        -------
        str
            The formula, with common factors taken out. A long one takes several lines. Its
            repeated subexpressions are then named A, B, ..., and are defined after "where".

        Examples
        --------
        >>> import mecsize
        >>> mecsize.family([("a", "b")], cliques={"a": "p"}, copies={"b": "j"}).text()
        '(jm + jp + 1) (m + p)!'
        """
        from mecsize.counting.families.printing import as_text

        return as_text(self._simplified, self.parameters)

    def latex(self) -> str:
        r"""Write the formula in LaTeX.

        Returns
        -------
        str
            The same as `text`, for math mode. Several lines use amsmath's ``aligned``.

        Examples
        --------
        >>> import mecsize
        >>> print(mecsize.family([("a", "b")], cliques={"a": "alpha", "b": "n_1"}).latex())
        (m + \alpha + n_{1})!
        """
        from mecsize.counting.families.printing import as_latex

        return as_latex(self._simplified, self.parameters)

    def as_sympy(self) -> sympy.Expr:
        """Convert the formula to one sympy expression.

        Returns
        -------
        sympy.Expr
            The formula, with a plain ``sympy.Symbol(name)`` for each parameter. Repeated
            subexpressions are not named, so for a large pattern it may be too long to print.

        Examples
        --------
        >>> import mecsize
        >>> mecsize.family([("a", "b")], cliques={"a": "p"}).as_sympy()
        factorial(m + p + 1)
        """
        return self._written_out({})

    def _written_out(self, values: Mapping[str, Any]) -> sympy.Expr:
        from mecsize.counting.families.shared_parts import written_out

        return written_out(self._simplified, values)

    @cached_property
    def _derivation(self) -> Derivation:
        from mecsize.counting.families.derivation import derive

        return derive(self._pattern)

    @cached_property
    def _simplified(self) -> Derivation:
        from mecsize.counting.families.shared_parts import simplify_parts

        return simplify_parts(self._derivation)

    def _checked(self, values: Mapping[str, int]) -> dict[str, int]:
        from mecsize.api.support.family_arguments import checked_values

        return checked_values(values, self.parameters, self._pattern)

    def _key(self) -> Hashable:
        """What equality compares, which does not depend on the order of the vertices."""
        labels, _, cliques, copies = self._pattern
        vertices = frozenset(zip(labels, cliques, copies, strict=True))
        edges = frozenset(frozenset([labels[u], labels[v]]) for u, v in self._pattern.edges())
        return vertices, edges, frozenset(self._values.items())

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Family) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        vertices = counted(len(self._pattern.labels), "vertex", "vertices")
        return f"<mecsize.Family: f({', '.join(self.parameters)}) of a pattern with {vertices}>"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"

    def _sympy_(self) -> sympy.Expr:
        return self.as_sympy()

    def _latex(self, printer: Any) -> str:
        return str(printer._print(self.as_sympy()))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Family is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Family is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_family, (tuple(self._pattern), self._values)


def restore_family(pattern: tuple[Any, ...], values: dict[str, int]) -> Family:
    """Rebuild a pickled family. Stored pickles name this function, so it must keep its name."""
    from mecsize.counting.families.pattern import Pattern

    return Family(Pattern(*pattern), values)
