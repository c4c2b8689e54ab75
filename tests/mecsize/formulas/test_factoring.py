import pytest
from support.printed_formulas import reads_as

import mecsize
from mecsize.formulas.formula import Formula


@pytest.mark.parametrize(
    ("terms", "text"),
    [
        ({0: 1}, "m!"),
        ({}, "0 m!"),
        ({2: -1}, "-1 (m + 2)!"),
        ({3: 1}, "(m + 3)!"),
        ({3: 6}, "6 (m + 3)!"),
        ({1: 2, 0: -1}, "(2m + 1) m!"),
        ({2: 3, 1: -2}, "(3m + 4) (m + 1)!"),
        # He and Yu's worked example, as they print it.
        ({5: 1, 4: 4, 3: 2, 2: -6}, "(m^3 + 16m^2 + 77m + 108) (m + 2)!"),
        ({4: 6, 3: 2, 2: -8}, "2(m + 5)(3m + 7) (m + 2)!"),
        ({3: 1, 2: 3, 1: 1}, "(m^2 + 8m + 13) (m + 1)!"),
        ({3: 1, 2: -3, 1: 1}, "(m + 1)^2 (m + 1)!"),
    ],
)
def test_the_shortest_product(terms, text):
    formula = Formula(terms)
    assert reads_as(text, formula)
    assert formula.text("factored") == text
    assert reads_as(formula.latex("factored"), formula)


def test_a_power_of_a_factor_in_latex():
    assert Formula({3: 1, 2: -3, 1: 1}).latex("factored") == (r"(m + 1)^{2}\,(m + 1)!")


def test_every_entry_reads_back_and_is_never_longer_than_its_polynomial():
    for entry in mecsize.Catalog.default():
        text = entry.formula.text("factored")
        assert reads_as(text, entry.formula)
        assert len(text) <= len(str(entry.formula))


def test_many_dominating_vertices_are_not_expanded():
    assert Formula({10**6: -1, 10**6 + 1: 2}).text("factored") == "(2m + 2000001) (m + 1000000)!"
