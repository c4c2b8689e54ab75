"""Formulas take sympy's expressions, and sympy takes formulas."""

import networkx as nx
import pytest
import sympy
from sympy import factorial

import mecsize

m, n, p = sympy.symbols("m n p")
PATH = mecsize.formula(nx.path_graph(4))
WINDMILL = mecsize.family(nx.empty_graph(1), cliques={0: "p"}, copies={0: "j"})


def test_the_formulas_of_he_jia_and_yu():
    """Theorem 3 in JMLR 16 (2015), for one missing edge and for two."""
    one, two = (mecsize.size_from_missing_edges(n, e) for e in ([(0, 1)], [(0, 1), (1, 2)]))
    assert sympy.combsimp(one - (2 * factorial(n - 1) - factorial(n - 2))) == 0
    assert two == (n**2 - n - 4) * factorial(n - 3)


def test_each_entry_in_n_equals_its_sizes():
    for entry in mecsize.Catalog.default():
        missing, vertices = list(nx.complement(entry.graph).edges), len(entry.graph)
        in_n = entry.formula(n - vertices)
        assert mecsize.size_from_missing_edges(n, missing) == in_n
        for value in vertices, vertices + 1, 40:
            size = mecsize.size_from_missing_edges(value, missing)
            assert in_n.xreplace({n: sympy.Integer(value)}) == size


def test_numbers_of_sympy_are_numbers():
    assert type(PATH(sympy.Integer(2))) is type(WINDMILL(m=sympy.S.One, p=2, j=2)) is int
    for value in sympy.S.Half, sympy.Integer(-1), sympy.pi:
        with pytest.raises(mecsize.MecSizeError, match="m must"):
            PATH(value)


def test_a_family_takes_its_values_all_at_once():
    swapped = WINDMILL(m=p, p=m, j=3)
    assert swapped.subs({m: 2, p: 4}) == WINDMILL(m=4, p=2, j=3)
    assert sympy.simplify(WINDMILL(m=n, p=p, j=0)) == factorial(n)
    with pytest.raises(mecsize.MecSizeError, match="a clique needs at least 1"):
        WINDMILL(m=n, p=0, j=2)
    with pytest.raises(mecsize.MecSizeError, match="none is given for j"):
        WINDMILL(m=n, p=p)


@pytest.mark.parametrize("f", [PATH, WINDMILL])
def test_sympy_takes_them_as_its_own(f):
    assert sympy.sympify(f, strict=True) == f.as_sympy()
    assert sympy.latex(f) == sympy.latex(f.as_sympy())
    assert f / factorial(m) == f.as_sympy() / factorial(m)


def test_a_core_and_an_entry_are_graphs():
    fan = nx.wheel_graph(5)
    fan.remove_edge(1, 4)
    entry = mecsize.Catalog.default().find(fan)
    assert mecsize.formula(mecsize.core(fan)) == mecsize.formula(entry) == PATH
    assert (entry.id, mecsize.family(entry)(m=1)) == ("k3-3", mecsize.size(fan))
