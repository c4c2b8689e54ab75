"""Ratio against `fractions.Fraction`, most of all where machine integers would overflow."""

import operator
from fractions import Fraction
from itertools import product

import pytest

from mecsize.counting.cliques.ratio import Ratio

EDGES = [1, 2, 3, 6, 2**30 + 3, 2**31 - 1, 2**31, 3037000500, 2**32, 2**53 + 1, 3**38]
EDGES += [2**power + offset for power in (60, 61, 62, 63, 64) for offset in (-1, 0, 1)]
VALUES = [Fraction(a, b) for a in [0, *EDGES] for b in (1, 3, 2**31, 2**61 - 1, 2**62 - 1, 2**63)]


def ratio(fraction):
    return Ratio(fraction.numerator).over(Ratio(fraction.denominator)).shortened()


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (Ratio.plus, operator.add),
        (Ratio.minus, operator.sub),
        (Ratio.times, operator.mul),
        (Ratio.over, operator.truediv),
    ],
)
def test_arithmetic(ours, theirs):
    for a, b in product(VALUES + [-a for a in VALUES], filter(None, VALUES)):
        result = ours(ratio(a), ratio(b))
        assert result.value() == result.shortened().value() == theirs(a, b)
        assert result.plus(result).value() == 2 * theirs(a, b)


def test_rescaling_a_whole_number():
    for whole, factor in product(EDGES, filter(None, VALUES)):
        start = Ratio(whole * factor.denominator)
        scaled = start.rescaled(ratio(factor), False)
        assert scaled.integer() == whole * factor.numerator
        assert scaled.rescaled(ratio(factor), True).integer() == start.integer()


def test_a_fraction_is_never_passed_off_as_a_count():
    with pytest.raises(ArithmeticError):
        ratio(Fraction(1, 2)).integer()


def test_zeros_cancel_in_quotients_and_drop_out_of_sums():
    nothing = Ratio(6).vanishing()
    assert (nothing.over(Ratio(2).vanishing()).zeros, nothing.zeros) == (0, 1)
    assert Ratio(5).plus(nothing).integer() == Ratio(5).minus(nothing).integer() == 5
    assert nothing.minus(Ratio(2**70)).integer() == -(2**70)
