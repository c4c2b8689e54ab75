import pytest
from support.printed_formulas import reads_as

from formulagen.atlas.factoring import shortest_product
from mecsize.formulas.formula import Formula
from mecsize.formulas.typeset import LATEX, TEXT


@pytest.mark.parametrize(
    ("terms", "text"),
    [
        ({0: 1}, "m!"),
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
    assert shortest_product(formula).typeset(TEXT) == text
    assert reads_as(shortest_product(formula).typeset(LATEX), formula)


def test_a_power_of_a_factor_in_latex():
    assert shortest_product(Formula({3: 1, 2: -3, 1: 1})).typeset(LATEX) == (
        r"(m + 1)^{2}\,(m + 1)!"
    )


def test_never_longer_than_the_polynomial(entries):
    for entry in entries[::5]:
        assert len(shortest_product(entry.formula).typeset(TEXT)) <= len(str(entry.formula))
