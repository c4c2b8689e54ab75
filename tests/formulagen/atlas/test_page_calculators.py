"""The calculators of the families, against the sizes of their members' graphs."""

import random

import pytest
from support.atlas_page import copied, python_function, run_python
from support.browser import PHONE, needs_chromium

import mecsize
from formulagen.atlas.families import named_families, pattern_families
from formulagen.atlas.patterns import own_pattern
from mecsize.integers import digits

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = needs_chromium

CALCULATE = """(form, trials) => trials.map(values => {
    for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
    form.dispatchEvent(new Event("input"));
    const texts = [".facts", "output"].map(selector => form.querySelector(selector).textContent);
    navigator.clipboard.writeText = text => texts.push(text);
    for (const button of [...form.querySelectorAll("button")].slice(0, 2)) button.click();
    return texts;
})"""


@pytest.fixture(scope="module")
def families(entries):
    patterns = {entry.id: own for entry in entries if (own := own_pattern(entry.graph.adj))}
    shown = named_families({}, {}) + pattern_families(patterns)
    return {family.id: family.formula for family in shown}


def test_every_family(visit, families):
    page, rng = visit(PHONE, view="families"), random.Random(35)
    assert page.locator(".family").count() == len(families)
    for id, family in families.items():
        least = {name: int(name in family.cliques.values()) for name in family.parameters}
        trials = [least, *({name: rng.randint(least[name], 4) for name in least} for _ in range(8))]
        shown = page.locator(f"#family-{id} form").evaluate(CALCULATE, trials)
        assert shown[0][2] == family.latex()
        for values, (facts, size, _, python) in zip(trials, shown, strict=True):
            member = family.graph(**values)
            assert f"has {len(member)} vert" in facts
            assert size == str(mecsize.size(member)) == str(python_function(python)(**values))


def test_limits_and_the_link(visit, families):
    page = visit(PHONE, view="families")
    article = page.locator("#family-windmills")
    for name, value in {"m": "1,000", "p": "30", "j": "300"}.items():
        article.get_by_label(f"{name} =").fill(value)
    size = digits(families["windmills"](m=1000, p=30, j=300))
    assert article.locator("output").text_content() == copied(article, "Size") == size
    link = copied(article, "Link")
    assert link == page.url
    page.goto("about:blank")
    page.goto(link)
    assert article.locator("output").text_content() == size

    article.get_by_label("j =").fill("301")
    expect(article).to_contain_text("10,030 vertices. For numbers above 10,000, copy the Python")
    expect(article.locator("output")).to_be_hidden()
    assert run_python(copied(article, "Python")) == digits(
        families["windmills"](m=1000, p=30, j=301)
    )
    for typed in "0", "-1", "1.5", "":
        article.get_by_label("p =").fill(typed)
        expect(article).to_contain_text("p must be a whole number from 1.")
        expect(article.locator("output")).to_be_hidden()
