from itertools import combinations, count
from math import factorial
from urllib.parse import urlencode

import pytest
from support.browser import DESKTOP, offline_tab

from formulagen.atlas import render
from mecsize.api.catalog import Catalog
from mecsize.catalogs.entry import Entry
from mecsize.formulas.formula import Formula
from mecsize.graphs import graph6

VISITS = count()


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


@pytest.fixture(scope="session")
def address(rendered, tmp_path_factory):
    path = tmp_path_factory.mktemp("site") / "index.html"  # alone: it needs no other file
    path.write_text(rendered["index.html"], encoding="utf-8")
    return path.as_uri()


@pytest.fixture(scope="module")
def tab():
    with offline_tab(permissions=["clipboard-read", "clipboard-write"]) as page:
        yield page


@pytest.fixture
def visit(tab, address):
    """Loads the page afresh with a state in its address. It may fetch nothing and log nothing."""
    problems = []
    own = address, "blob:"  # the page makes its worker from a blob
    listeners = {
        "request": lambda request: request.url.startswith(own) or problems.append(request.url),
        "console": lambda message: problems.append(message.text),
        "pageerror": lambda error: problems.append(error),
    }

    def load(viewport=DESKTOP, scheme="light", **state):
        tab.set_viewport_size(viewport)
        tab.emulate_media(color_scheme=scheme)
        # Under another query the page loads again, and does not merely move to the fragment.
        tab.goto(f"{address}?{next(VISITS)}#{urlencode(state)}")
        return tab

    for event, listener in listeners.items():
        tab.on(event, listener)
    yield load
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert problems == []
