"""The size formula f(K, m) of a chordal graph K with m dominating vertices added.

Every such formula is a sum of factorials, f(K, m) = Σ a_j (m+j)!, with unique integers a_j. He and
Yu (2016) write the polynomial f/m! instead, which costs far more to expand for a large K.
"""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NoReturn

from mecsize.errors import MecSizeError
from mecsize.formulas import typeset
from mecsize.formulas.factoring import expanded, shortest_product
from mecsize.formulas.sums import Terms, evaluate
from mecsize.integers import digits, is_symbolic, natural
from mecsize.limits import MAX_DOMINATING, check_limit

if TYPE_CHECKING:
    import sympy


class Formula:
    """The size formula f(K, m) of a chordal graph K, as a function of m.

    f(K, m) is the number of DAGs in the Markov equivalence class of the undirected graph that is K
    with m dominating vertices added, each adjacent to all other vertices. It is a polynomial in m
    times m!, and also a sum of factorials, which is how it is stored. `formula` derives it from K.

    A formula is immutable, can be compared, hashed and pickled, and is typeset in a notebook.
    sympy takes it wherever it takes an expression.

    Parameters
    ----------
    terms : mapping of int to int
        ``{j: a}``, for the sum of the terms a (m + j)!. No j may be negative.

    Raises
    ------
    MecSizeError
        If `terms` is not such a mapping.
    LimitError
        If a j exceeds 5,000,000.

    See Also
    --------
    formula : Derive the formula of a graph.
    family : Derive a formula in several parameters.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> f = mecsize.Formula({1: 2, 0: -1})  # K is two isolated vertices
    >>> print(f)
    (2m + 1) m!
    >>> f(3), f.terms, f.coefficients
    (42, {0: -1, 1: 2}, (1, 2))
    """

    __slots__ = ("_terms",)
    _terms: Terms

    def __init__(self, terms: Mapping[int, int]) -> None:
        try:
            given = [(j, operator.index(a)) for j, a in terms.items() if a != 0]
        except (AttributeError, TypeError, ValueError):
            raise MecSizeError(
                "terms must map each j to the integer coefficient of (m + j)!, as {1: 2, 0: -1} "
                f"does, not be {reprlib.repr(terms)}. For the formula of a graph, use "
                "mecsize.formula"
            ) from None
        exact = {natural(j, "the j of a term"): a for j, a in given}
        check_limit("dominating vertices", max(exact, default=0), MAX_DOMINATING)
        object.__setattr__(self, "_terms", dict(sorted(exact.items())))

    def __call__(self, m: int | sympy.Expr) -> Any:
        """Evaluate the formula exactly, at a number or at a sympy expression.

        Parameters
        ----------
        m : int or sympy.Expr
            The number of dominating vertices.

        Returns
        -------
        int or sympy.Expr
            The number of DAGs. If `m` has a symbol, it is an expression in the factored form.

        Raises
        ------
        MecSizeError
            If `m` is negative or is not an integer.
        LimitError
            If `m` exceeds 5,000,000.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.formula([("a", "b"), ("b", "c"), ("c", "d")])
        >>> [f(m) for m in range(4)]
        [4, 14, 60, 312]

        With n vertices in all, n − 4 of them are dominating.

        >>> import sympy
        >>> f(sympy.Symbol("n") - 4)
        (3*n - 8)*factorial(n - 3)
        """
        if type(m) is not int and is_symbolic(m):
            return shortest_product(self._terms).at(m)
        m = natural(m, "m")
        check_limit("dominating vertices", m, MAX_DOMINATING)
        return evaluate(self._terms, m)

    @property
    def terms(self) -> Terms:
        """A new dict ``{j: a}`` of the terms a (m + j)!, by increasing j and without zeros."""
        return dict(self._terms)

    @property
    def coefficients(self) -> tuple[int, ...]:
        """The coefficients of the polynomial f/m!, as a tuple with the lowest power first.

        Expanding a formula of very high degree raises `LimitError` if it would not fit in memory.
        """
        return expanded(self._terms)

    def as_sympy(self, form: str = "polynomial") -> sympy.Expr:
        """Convert the formula to a sympy expression.

        Parameters
        ----------
        form : {"polynomial", "factored", "factorials"}, default "polynomial"
            A polynomial in m times m!; the form of He and Yu's paper, which takes out the largest
            factorial and factors the polynomial where that is shorter; or a sum of factorials. For
            a large graph the last is the quickest to make.

        Returns
        -------
        sympy.Expr
            An expression in ``sympy.Symbol("m")``.

        Raises
        ------
        MecSizeError
            If `form` is none of these.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.formula([("a", "b"), ("b", "c"), ("c", "d")])
        >>> f.as_sympy()
        (3*m**2 + 7*m + 4)*factorial(m)
        """
        import sympy

        m = sympy.Symbol("m")
        if _checked(form) == "factored":
            return self(m)
        if form == "polynomial":
            powers = (c * m**i for i, c in enumerate(self.coefficients))
            return sympy.Add(*powers) * sympy.factorial(m)
        return sympy.Add(*(a * sympy.factorial(m + j) for j, a in self._terms.items()))

    def text(self, form: str = "polynomial") -> str:
        """Write the formula as plain text.

        Parameters
        ----------
        form : {"polynomial", "factored", "factorials"}, default "polynomial"
            A polynomial in m times m!; the form of He and Yu's paper, which takes out the largest
            factorial and factors the polynomial where that is shorter; or a sum of factorials. For
            a large graph the last is the quickest to make.

        Returns
        -------
        str
            The text. ``str(f)`` gives the default form.

        Raises
        ------
        MecSizeError
            If `form` is none of these.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.formula([("a", "b"), ("b", "c"), ("c", "d")])
        >>> f.text(), f.text("factored"), f.text("factorials")
        ('(3m^2 + 7m + 4) m!', '(3m + 4) (m + 1)!', '3 (m + 2)! - 2 (m + 1)!')
        """
        return self._typeset(form, typeset.TEXT)

    def latex(self, form: str = "polynomial") -> str:
        r"""Write the formula as LaTeX.

        Parameters
        ----------
        form : {"polynomial", "factored", "factorials"}, default "polynomial"
            A polynomial in m times m!; the form of He and Yu's paper, which takes out the largest
            factorial and factors the polynomial where that is shorter; or a sum of factorials. For
            a large graph the last is the quickest to make.

        Returns
        -------
        str
            The source for math mode, without dollar signs.

        Raises
        ------
        MecSizeError
            If `form` is none of these.

        Examples
        --------
        >>> import mecsize
        >>> f = mecsize.formula([("a", "b"), ("b", "c"), ("c", "d")])
        >>> print(f.latex())
        (3m^{2} + 7m + 4)\,m!
        """
        return self._typeset(form, typeset.LATEX)

    def _typeset(self, form: str, style: typeset.Style) -> str:
        if _checked(form) == "factored":
            return shortest_product(self._terms).typeset(style)
        if form == "polynomial":
            return typeset.times_factorial(self.coefficients, style)
        return typeset.factorials(self._terms, style)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        terms = ", ".join(f"{j}: {digits(a)}" for j, a in self._terms.items())
        return f"Formula({{{terms}}})"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def _sympy_(self) -> sympy.Expr:
        return self.as_sympy()

    def _latex(self, printer: Any) -> str:
        return str(printer._print(self.as_sympy()))

    def __eq__(self, other: object) -> bool:
        return self._terms == other._terms if isinstance(other, Formula) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self._terms.items()))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Formula is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Formula is immutable")

    def __reduce__(self) -> tuple[type[Formula], tuple[Terms]]:
        return Formula, (self._terms,)


def unchecked(terms: Terms) -> Formula:
    """Wrap `terms` without a copy. They must be sorted, hold no zeros, and never be changed."""
    formula = _NEW(Formula)
    _SET_TERMS(formula, terms)
    return formula


_NEW, _SET_TERMS = object.__new__, vars(Formula)["_terms"].__set__


def _checked(form: str) -> str:
    if not isinstance(form, str) or form not in ("polynomial", "factored", "factorials"):
        raise MecSizeError(f'form must be "polynomial", "factored" or "factorials", not {form!r}')
    return form
