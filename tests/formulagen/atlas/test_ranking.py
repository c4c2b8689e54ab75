"""The page of the largest and smallest classes, read back and checked by counting."""

import re
from itertools import pairwise
from math import factorial

import networkx as nx
import pytest
from support.browser import PHONE, needs_chromium

import mecsize

LINK = r"k\d+-\d+"


def read_size(text):
    """A dict from d to the coefficient of (n - d)!, from Markdown, HTML or LaTeX."""
    text = re.sub(r"</?i>|\\,|[\s{}]", "", text).replace("−", "-").replace("n!", "(n-0)!")
    terms = re.findall(r"([+-]?)(\d*)\(n-(\d+)\)!", text)
    assert text == "".join(f"{sign}{a}(n-{d})!" for sign, a, d in terms)
    return {int(d): int(sign + (a or "1")) for sign, a, d in terms}


def at(size, n):
    return sum(a * factorial(n - d) for d, a in size.items())


@pytest.fixture(scope="module")
def levels(rendered):
    """For each level, its sizes with their cores, and the n from which their order holds."""
    found = []
    for block in rendered["extremes.md"].split("\n## ")[1:]:
        rows = re.findall(r"^\| \d+ \| (.*) \| (.*) \|$", block, re.M)
        sizes = [(read_size(size), re.findall(rf"\[({LINK})\]", cores)) for size, cores in rows]
        least = re.search(r"([\d,]+) on\.", block)
        found.append((sizes, least and int(least[1].replace(",", ""))))
    return found


def test_the_numbers_of_sizes_and_the_extremes(levels):
    assert [len(sizes) for sizes, _ in levels] == [1, 1, 1, 2, 4, 4, 8, 12, 17, 27, 40, 58, 85]
    for level, smallest, size, largest in [
        (1, "k1-1", {1: 2, 2: -1}, "k1-1"),
        (3, "k3-1", {2: 3, 3: -2}, "k3-2"),
        (6, "k6-1", {3: 4, 4: -3}, "k6-8"),
        (12, "k12-27", {4: 3, 5: 2, 6: -4}, "k12-304"),
    ]:
        sizes, _ = levels[level]
        assert sizes[-1][0] == size
        assert smallest in sizes[-1][1]
        assert largest in sizes[0][1]
    for k, (sizes, _) in list(enumerate(levels))[1:]:  # one vertex lacks all the edges
        assert at(sizes[0][0], 40) == factorial(39) + factorial(k) * (39 - k) * factorial(39 - k)


def test_each_core_stands_once_beside_its_size(levels, entries):
    listed = [(id, size) for sizes, _ in levels for size, cores in sizes for id in cores]
    assert sorted(id for id, _ in listed) == sorted(entry.id for entry in entries)
    by_id = {entry.id: entry.graph for entry in entries}
    for id, size in listed:
        missing = nx.complement(by_id[id])
        for n in len(missing), len(missing) + 1, 30:
            assert at(size, n) == mecsize.size_from_missing_edges(n, missing)


def test_the_order_holds_from_the_stated_n_and_no_earlier(levels):
    for level, (sizes, least) in list(enumerate(levels))[3:]:

        def holds(n, sizes=sizes):
            return all(a > b for a, b in pairwise(at(size, n) for size, _ in sizes))

        assert all(map(holds, [*range(least, least + 30), 10 * least]))
        assert least == level + 1 or not holds(least - 1)  # no core has more vertices


def test_the_three_forms_agree_and_open_with_the_extremes(levels, rendered):
    whole = [size for sizes, _ in levels for size in sizes]
    ends = [size for sizes, _ in levels for size in [sizes[-1], sizes[0]][: len(sizes)]]
    view = rendered["index.html"].split('<div id="extremes-view"')[1].split("</main>")[0]
    page = re.findall(r'<div class="math">(.*?)</div>(.*?)</td>', view)
    latex = re.findall(r"^\\size\{.*\n +\{(.*)\}\n(.*)", rendered["atlas.tex"], re.M)
    opening = re.findall(r"([^|]*)<br>([^|]*)", rendered["extremes.md"])
    for found, wanted in (page, ends + whole), (latex, ends + whole), (opening, ends):
        assert [(read_size(a), re.findall(LINK, b)[::2]) for a, b in found] == wanted


@needs_chromium
def test_in_the_page_the_arrows_follow_the_ranking(visit, levels):
    page = visit(PHONE)
    page.get_by_role("link", name="Extremes").click()
    page.get_by_text("6 missing edges: 8 sizes").click()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    first, second, *_ = [id for _, cores in levels[6][0] for id in cores]
    page.locator("details[open]").get_by_role("link", name=first, exact=True).click()
    page.keyboard.press("ArrowRight")
    assert page.locator("#detail-id").text_content() == f"Core {second}"
    assert f"view=extremes&core={second}" in page.url
