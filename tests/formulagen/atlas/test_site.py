"""The page as a visitor meets it: opened from a file, in headless Chromium."""

import json
import re
from math import factorial

import networkx as nx
import pytest
from support.atlas_page import copied, python_function, run_python
from support.browser import PHONE, contrast, luminance, needs_chromium
from support.printed_formulas import reads_as

from mecsize.integers import digits

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = needs_chromium


@pytest.fixture(scope="module")
def example(entries):
    """The core of He and Yu's worked example."""
    return next(entry for entry in entries if entry.formula(7) == 643749120)


def listed(page):
    """The ids of all the cards, once the list has been shown to its end."""
    page.evaluate(
        """() => { const more = document.getElementById("more");
                   while (!more.hidden) more.click(); }"""
    )
    return page.locator(".card h2").all_text_contents()


def found(page, query):
    page.get_by_role("searchbox").fill(query)
    return listed(page)


def test_every_card_agrees_with_the_catalog(visit, entries, sharing):
    page = visit()
    page.evaluate("document.body.hidden = true")  # to lay out the cards would take most of the time
    assert listed(page) == [entry.id for entry in entries]
    cards = page.locator(".card").evaluate_all(
        """cards => JSON.stringify(cards.map(card => {
            const all = (selector, read = node => node.textContent) =>
                [...card.querySelectorAll(selector)].map(read);
            return {
                forms: all(".math"), sizes: all(".sizes"), graph6: all("code"),
                same: all("dd.sharing a"),
                lines: all("path:not(.lit)", path => path.getAttribute("d")),
                dots: all("circle", dot => `${dot.getAttribute("cx")},${dot.getAttribute("cy")}`),
            };
        }))"""
    )
    for card, entry in zip(json.loads(cards), entries, strict=True):
        core = entry.graph
        assert len(card["forms"]) == (2 if entry.missing else 1)
        assert all(reads_as(form, entry.formula) for form in card["forms"])
        assert re.findall(r"\d+", *card["sizes"]) == [str(entry.formula(m)) for m in range(4)]
        assert card["graph6"] == [entry.graph6]
        assert card["same"] == sharing[entry.id][:4]
        places = card["dots"][: len(core)]
        assert card["dots"] == places * 2
        for lines, graph in zip(card["lines"], [core, nx.complement(core)], strict=True):
            edges = [sorted(map(places.index, line.split("L"))) for line in lines.split("M")[1:]]
            assert sorted(edges) == sorted(map(sorted, graph.edges))


def test_cards_are_built_as_the_visitor_scrolls(visit):
    page = visit()
    first = page.locator(".card").count()
    assert 0 < first < 100
    page.keyboard.press("End")
    expect(page.locator(".card").nth(first)).to_be_attached()


def test_filters(visit, entries, sharing):
    page = visit(PHONE)
    expected = entries
    for label, value, measure in [
        ("Missing edges", 9, lambda entry: entry.missing),
        ("Vertices", 7, lambda entry: len(entry.graph)),
        ("Degree", 4, lambda entry: len(entry.formula.coefficients) - 1),
    ]:
        page.get_by_role("combobox", name=label).select_option(str(value))
        expected = [entry for entry in expected if measure(entry) == value]
        assert listed(page) == [entry.id for entry in expected]
    page.get_by_label("Shared formulas").check()
    shared = [entry.id for entry in expected if sharing[entry.id]]
    assert 0 < len(shared) < len(expected)
    assert listed(page) == shared
    page.reload()
    assert listed(page) == shared
    page.get_by_role("button", name="Clear").click()
    expect(page.locator("#status")).to_have_text("800 of 800 cores.")


def test_the_null_core_can_be_filtered_for(visit):
    assert listed(visit(missing=0)) == ["k0-1"]


def test_search_by_id_and_graph6(visit, example):
    page = visit(PHONE)
    assert found(page, " K12-1 ") == ["k12-1"]
    assert found(page, "k3-") == found(page, "k3") == ["k3-1", "k3-2", "k3-3"]
    assert found(page, example.graph6) == [example.id]
    assert found(page, "k99-1") == []
    expect(page.locator("#status")).to_have_text("No core matches.")


def test_search_by_formula_in_any_notation(visit, entries, example):
    page = visit(PHONE)
    expected = [entry.id for entry in entries if entry.formula == example.formula]
    for query in [
        "(m³+16m²+77m+108)(m+2)!",
        "m**3 + 16*m**2 + 77*m + 108",
        r"$\left(m^{3} + 16 m^{2} + 77 m + 108\right)$",
        "(m+5)! + 4(m+4)! + 2(m+3)! − 6(m+2)!",
        "factorial(m + 5) + 4 * factorial(m + 4) + 2 * factorial(m + 3) - 6 * factorial(m + 2)",
        "f(K, m) = (m + 1)(m + 2)(108 + 7*11m + (4m)^2 + m·m·m)",
        "-6(m+2)! + (m+3)! * 2 + (m+4)!(m + 9)",
        str(example.formula),
        example.formula.latex(),
        "16m^2 + 77m",
    ]:
        assert found(page, query) == expected, query
    assert found(page, "2m + 1") == ["k1-1"]
    assert found(page, "24m + (m+1)(m+2)(m+3)(m+4)") == ["k4-2"]  # as in the paper's table


def test_search_matches_whole_terms(visit, entries):
    page = visit(PHONE)
    assert found(page, "(m + 11)!") == [e.id for e in entries if 11 in e.formula.terms]
    page.get_by_role("combobox", name="Degree").select_option("2")
    assert found(page, "2m^2") == [e.id for e in entries if e.formula.coefficients[2:] == (2,)]
    assert any(e.formula.coefficients[2:] == (12,) for e in entries)


def test_search_does_not_pass_off_a_part_as_a_match(visit):
    page = visit(PHONE)
    assert found(page, "m^2+11m+20")
    assert found(page, "m^2+11m+2") == []
    assert found(page, "16m^2 + 77m")
    expect(page.locator("#status")).to_contain_text("No formula equals this")


def test_search_finds_a_family_and_its_members(visit):
    page = visit(PHONE, q="none")
    for query, id in ("F3-1", "f3-1"), ("windmill", "windmills"), ("double star", "double-stars"):
        members = page.locator(f"#family-{id} .members a").all_text_contents()
        assert found(page, query) == members != []
    page.locator("#status a").click()
    expect(page.locator(f"#family-{id}")).to_be_focused()


def test_search_says_when_a_filter_hides_the_match(visit):
    page = visit(PHONE, q="k5-3", missing=4)
    expect(page.locator("#status")).to_contain_text("The filters hide 1 match.")
    page.get_by_role("link", name="Show all matches").click()
    assert listed(page) == ["k5-3"]


@pytest.mark.parametrize(("n", "order"), [(7, "rising"), (300, "")])
def test_sorting_by_size(visit, entries, n, order):
    page = visit(PHONE, missing=8, order=order)
    page.get_by_label("Sort by size at").fill(str(n))
    level = [entry for entry in entries if entry.missing == 8]
    sizes = {e.id: e.formula(n - len(e.graph)) for e in level if len(e.graph) <= n}
    ids = sorted(sizes, key=sizes.get, reverse=not order)
    assert listed(page) == ids
    assert ("leaves out" in page.inner_text("#status")) == (len(ids) < len(level))
    for id, text in zip(ids, page.locator(".sorted").all_text_contents(), strict=True):
        number, _, m = text.rstrip("!").partition(" × ")
        assert int(number) * factorial(int(m or 0)) == sizes[id]
    page.reload()
    page.locator(".card h2 a").first.click()
    for id in ids[:4]:
        expect(page.locator("#size")).to_have_text(str(sizes[id]))
        page.keyboard.press("ArrowRight")


def test_a_query_that_is_no_formula_or_a_vast_one_finds_nothing(visit):
    page = visit(PHONE)
    vast = ["m^99999999999", "(m^9)!", "((((m^64)^64)^64)^64)^64", "(m!)^4" * 80, "(" * 500]
    for query in [*vast, "m^(0-1)", "(0-m)!", "m +* 1", "=", "{}", "m/2", "m/0"]:
        assert found(page, query) == [], query


def test_exact_sizes_up_to_the_limit(visit, example):
    page = visit(PHONE, core=example.id)
    expect(page.locator("#m-limit")).to_have_text("from 0 to 10,000")
    for typed, m in [("7", 7), ("0", 0), (" 25 ", 25), ("1,000", 1000), ("10000", 10_000)]:
        page.locator("#m").fill(typed)
        assert page.locator("#size").text_content() == digits(example.formula(m))
    for typed in ["10001", "9" * 20, "-1", "2.5", "1,5", "1e3", "0x10", "seven", ""]:
        page.locator("#m").fill(typed)
        expect(page.locator("#size")).to_be_hidden()
        expect(page.locator("#size-note")).to_contain_text("whole number up to 10,000")


def test_copying(visit, example):
    page = visit(core=example.id, m=7)
    assert run_python(copied(page, "Python")) == "643749120"
    product, factorials = copied(page, "LaTeX").split(" = ")
    assert product == r"(m^{3} + 16m^{2} + 77m + 108)\,(m + 2)!"
    assert factorials == example.formula.latex("factorials")
    assert copied(page, "graph6") == example.graph6
    assert copied(page, "Size") == "643749120"
    link = copied(page, "Link")
    page.goto("about:blank")
    page.goto(link)
    expect(page.get_by_role("dialog", name=f"Core {example.id}")).to_be_visible()
    expect(page.locator("#size")).to_have_text("643749120")


def test_the_python_and_latex_of_the_first_levels(visit, entries):
    program = """count => {
        const texts = [];
        document.body.hidden = true; // to lay out each core would take most of the time
        history.replaceState = () => {};
        navigator.clipboard.writeText = text => texts.push(text);
        for (let i = 0; i < count; i++) {
            const [latex, python] = document.querySelectorAll("#detail-copy button");
            for (const button of [latex, python, document.getElementById("next")]) button.click();
        }
        return JSON.stringify(texts);
    }"""
    entries = [entry for entry in entries if entry.missing <= 9]
    texts = json.loads(visit(core="k0-1").evaluate(program, len(entries)))
    for latex, python, entry in zip(texts[::2], texts[1::2], entries, strict=True):
        assert all(reads_as(form, entry.formula) for form in latex.split(" = "))
        size = python_function(python)
        assert all(size(m) == entry.formula(m) for m in (0, 1, 5, 40))


def test_the_copied_python_prints_a_size_beyond_the_limit(visit, example):
    page = visit(PHONE, core=example.id, m="12,000")
    assert run_python(copied(page, "Python")) == digits(example.formula(12_000))


def test_copying_without_a_clipboard(visit, example):
    page = visit(core=example.id)
    page.evaluate("() => { delete Navigator.prototype.clipboard; }")
    page.get_by_role("button", name="graph6").click()
    by_hand = page.get_by_role("textbox", name="Text to copy")
    expect(by_hand).to_be_focused()
    expect(by_hand).to_have_value(example.graph6)


def test_following_a_shared_formula_and_going_back(visit, sharing):
    id, others = max(sharing.items(), key=lambda item: len(item[1]))
    page = visit(q=id)
    expect(page.locator(".card")).to_contain_text(f"and {len(others) - 4} more")
    page.locator(".card").click(position={"x": 80, "y": 100})
    links = page.locator("#detail-sharing a")
    assert links.all_text_contents() == others
    links.last.click()
    expect(page.locator("#detail-id")).to_have_text(f"Core {others[-1]}")
    page.go_back()
    expect(page.locator("#detail-id")).to_have_text(f"Core {id}")
    page.go_back()
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert listed(page) == [id]


def test_from_a_core_to_its_family_and_on_to_another_member(visit):
    page = visit(q="k3-3")
    page.locator(".card").get_by_role("link", name="f4-1").click()
    family = page.get_by_role("article", name="f4-1", exact=True)
    expect(family).to_be_focused()
    expect(family.get_by_role("heading")).to_be_in_viewport()
    family.get_by_text("95 cores").click()
    member = family.get_by_role("listitem").last
    id, values = member.text_content().split(" ", 1)
    member.get_by_role("link").click()
    expect(page.get_by_role("dialog", name=f"Core {id}")).to_contain_text(f"f4-1 ({values})")
    page.go_back()
    expect(member.get_by_role("link")).to_be_focused()
    expect(member).to_be_in_viewport()
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("k3-3")
    page.get_by_role("link", name="k3-3").click()
    page.get_by_role("dialog").get_by_role("link", name="Double stars").click()
    expect(page.get_by_role("article", name="Double stars")).to_be_focused()
    page.reload()
    expect(page.get_by_role("heading", name="Double stars")).to_be_in_viewport()


def test_pointing_at_a_vertex_highlights_its_edges_in_both_drawings(visit, example):
    page = visit(core=example.id)
    page.locator('#detail-core [data-vertex="0"]').hover()
    lit = [path.get_attribute("d").count("M") for path in page.locator(".pair path.lit").all()]
    degree = example.graph.degree[0]
    assert lit == [degree, len(example.graph) - 1 - degree]


def test_by_keyboard_alone(visit, entries):
    page = visit()
    keys = page.keyboard
    keys.press("/")
    keys.type("k3-")
    keys.press("Enter")
    expect(page.locator("#detail-id")).to_have_text("Core k3-1")
    for key, id in [("Left", "k3-1"), ("Right", "k3-2"), ("Right", "k3-3"), ("Right", "k3-3")]:
        keys.press(f"Arrow{key}")
        expect(page.locator("#detail-id")).to_have_text(f"Core {id}")
    while not page.locator("#m:focus").count():
        keys.press("Tab")
        assert page.locator("dialog :focus-visible").count() == 1
    keys.type("4")
    expect(page.locator("#size")).to_have_text(str(entries[5].formula(4)))
    keys.press("Escape")
    expect(page.get_by_role("link", name="k3-3")).to_be_focused()
    assert page.url.endswith("#q=k3-")
    keys.press("Shift+Tab")
    expect(page.get_by_role("link", name="f2-1")).to_be_focused()
    keys.press("Shift+Tab")
    ring = "link => getComputedStyle(link, '::after').outlineStyle"
    assert page.get_by_role("link", name="k3-2").evaluate(ring) == "solid"
    keys.press("Enter")
    expect(page.locator("#detail-id")).to_have_text("Core k3-2")


def test_a_visitor_who_is_quicker_than_the_first_frame_keeps_the_focus(tab, address):
    page, logged = tab.context.browser.new_page(offline=True), []
    page.on("console", lambda message: logged.append(message.text))
    page.add_init_script(
        """new MutationObserver(() => document.querySelector("[type=search]")?.focus())
               .observe(document, { childList: true, subtree: true })"""
    )
    page.goto(address)
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    expect(page.get_by_role("searchbox")).to_be_focused()
    page.close()
    assert logged == []


def test_the_dialog_opens_at_its_heading(visit):
    page = visit(core="k2-1")
    expect(page.locator("#detail-id")).to_be_focused()
    page.get_by_role("button", name="Next core").click()
    expect(page.get_by_role("button", name="Next core")).to_be_focused()
    page.get_by_role("button", name="Close").click()
    page.get_by_role("link", name="k3-1", exact=True).first.click()
    expect(page.locator("#detail-id")).to_be_focused()


def test_the_backdrop_closes_the_dialog(visit):
    page = visit(core="k2-1")
    page.locator("#detail-forms").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    page.mouse.click(5, 400)
    expect(page.get_by_role("dialog")).to_be_hidden()


@pytest.mark.parametrize("text", ['"><img src=x><b id="mine">', "__proto__", "([\\", "%"])
def test_what_a_visitor_gives_stays_text(visit, text):
    keys = ["q", "missing", "vertices", "degree", "at", "order", "core", "m", "view"]
    page = visit(PHONE, **dict.fromkeys(keys, text))
    expect(page.get_by_role("searchbox")).to_have_value(text)
    expect(page.get_by_role("combobox", name="Vertices")).to_have_value("")
    expect(page.locator("#status")).to_have_text(f"This atlas has no core “{text}”.")
    assert page.locator("img, #mine").count() == 0
    page = visit(PHONE, core="k1-1", m=text)
    expect(page.locator("#m")).to_have_value(text)
    expect(page.locator("#size")).to_be_hidden()


def test_nothing_overflows_a_phone(visit, entries):
    longest = max(entries, key=lambda entry: len(str(entry.formula)))
    overflowing = """() => [
        ...document.querySelectorAll("html, .card, .forms, .family, dialog")
    ].filter(node => node.scrollWidth > node.clientWidth).length"""
    assert visit(PHONE, vertices=13).evaluate(overflowing) == 0
    assert visit(PHONE, core=longest.id, m=500).evaluate(overflowing) == 0
    assert visit(PHONE, view="families").evaluate(overflowing) == 0


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_stands_out_in_both_colour_schemes(visit, scheme):
    page = visit(scheme=scheme)

    def luminances(selector, name):
        read = "(nodes, name) => nodes.map(node => getComputedStyle(node)[name])"
        return set(map(luminance, page.locator(selector).evaluate_all(read, name)))

    for ground in luminances("body, .card", "backgroundColor"):
        assert (ground < 0.1) == (scheme == "dark")
        for ink in luminances("body :not(:disabled, option)", "color"):
            assert contrast(ink, ground) >= 4.5
