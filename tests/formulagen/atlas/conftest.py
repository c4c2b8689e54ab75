from itertools import combinations
from math import factorial

import pytest

from formulagen.atlas import render
from mecsize.api.catalog import Catalog
from mecsize.catalogs.entry import Entry
from mecsize.formulas.formula import Formula
from mecsize.graphs import graph6


@pytest.fixture(scope="session")
def entries():
    return list(Catalog.default())


@pytest.fixture(scope="session")
def deep_entry():
    """A clique of 30 beside an isolated vertex: the widest drawing and formula of its level."""
    formula = Formula({30: 1, 1: factorial(30), 0: -factorial(30)})
    return Entry("k30-1", 30, graph6.encode(31, combinations(range(30), 2)), formula)


@pytest.fixture(scope="session")
def rendered(entries):
    """The text of each file of the shipped catalog's atlas."""
    return {path: data.decode() for path, data in render(entries, entries[-1].missing).items()}


@pytest.fixture(scope="session")
def sharing(entries):
    """For each id, the other ids with its formula."""
    ids = {}
    for entry in entries:
        ids.setdefault(entry.formula, []).append(entry.id)
    return {entry.id: [id for id in ids[entry.formula] if id != entry.id] for entry in entries}
