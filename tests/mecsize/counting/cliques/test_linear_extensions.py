from collections import Counter
from itertools import combinations, permutations, product
from math import comb
from random import Random

import pytest
from scipy.stats import chisquare

from mecsize.counting.cliques.linear_extensions import Poset


@pytest.mark.parametrize("seed", range(40))
def test_counts_and_draws_the_orders_that_obey(seed):
    random = Random(seed)
    pairs = combinations(random.sample(range(6), 6), 2)
    arrows = [pair for pair in pairs if random.random() < 0.4]
    orders = {
        order
        for order in permutations(range(6))
        if all(order.index(a) < order.index(b) for a, b in arrows)
    }
    poset = Poset(6, arrows)
    assert poset.count == len(orders)
    drawn = Counter(tuple(poset.draw(random.randrange)) for _ in range(15 * len(orders)))
    assert drawn.keys() == orders
    assert len(orders) == 1 or chisquare(list(drawn.values())).pvalue > 0.0001


def test_a_zigzag_has_the_euler_number():
    """OEIS A000111."""
    zigzag = [(v, v + 1) if v % 2 else (v + 1, v) for v in range(19)]
    assert Poset(20, zigzag).count == 370371188237525


@pytest.mark.parametrize("size", [63, 64, 65])
def test_sets_in_a_machine_word_and_past_it(size):
    """A zigzag of 19 beside a chain, both with elements near each end of the word."""
    name = Random(size).sample(range(size), size)
    zigzag = [(v, v + 1) if v % 2 else (v + 1, v) for v in range(18)]
    arrows = [(name[a], name[b]) for a, b in [*zigzag, *((v, v + 1) for v in range(19, size - 1))]]
    poset = Poset(size, arrows)
    assert poset.count == 29088885112832 * comb(size, 19)
    order = poset.draw(Random(0).randrange)
    assert all(order.index(a) < order.index(b) for a, b in arrows)


def test_a_long_chain_needs_no_deep_stack():
    assert Poset(1200, [(v, v + 1) for v in range(1199)]).count == 1


def series_parallel(size, cut):
    """Series and parallel in turn: the covering arrows, and the count by the two product rules."""
    arrows, stack, done = [], [(0, size, True, None)], []
    while stack:
        low, high, series, middle = stack.pop()
        if high - low == 1:
            done.append(([low], [low], 1))
        elif middle is None:
            middle = cut(low, high)
            stack += [(low, high, series, middle), (middle, high, not series, None)]
            stack.append((low, middle, not series, None))
        else:
            (first2, last2, count2), (first, last, count) = done.pop(), done.pop()
            if series:
                arrows += product(last, first2)
                done.append((first, last2, count * count2))
            else:
                shuffles = comb(high - low, middle - low)
                done.append((first + first2, last + last2, count * count2 * shuffles))
    return arrows, done[0][2]


@pytest.mark.parametrize(
    "cut",
    [
        lambda low, high: low + 1,
        lambda low, high: high - 1,
        lambda low, high: max(low + 1, high - 2),
        lambda low, high: Random(low * high).randrange(low + 1, high),
    ],
)
def test_a_series_parallel_order_spends_nothing_of_the_limit(cut, monkeypatch):
    monkeypatch.setattr("mecsize.counting.cliques.linear_extensions.MAX_ORDER_STEPS", 0)
    arrows, count = series_parallel(2001, cut)
    name = Random(0).sample(range(2001), 2001)
    poset = Poset(2001, [(name[a], name[b]) for a, b in arrows])
    assert poset.count == count
    place = {v: i for i, v in enumerate(poset.draw(Random(0).randrange))}
    assert len(place) == 2001
    assert all(place[name[a]] < place[name[b]] for a, b in arrows)
