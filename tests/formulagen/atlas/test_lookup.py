"""Looking up one's own graph in the page, in headless Chromium."""

import random
from itertools import combinations
from math import factorial

import networkx as nx
import pytest
from support.atlas_page import answer, answers, as_graph6, copied, run_python
from support.browser import PHONE, needs_chromium

import mecsize
from formulagen.atlas import render
from mecsize.integers import digits

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = needs_chromium


def relabelled(graph, dominating, rng):
    """`graph` with dominating vertices added, and with random names in a random order."""
    joined = nx.complement(nx.disjoint_union(nx.complement(graph), nx.empty_graph(dominating)))
    names = [f"{rng.choice(['', 'x', 'Gene_'])}{i}" for i in rng.sample(range(99), len(joined))]
    result = nx.empty_graph(rng.sample(names, len(names)))
    result.add_edges_from((names[a], names[b]) for a, b in joined.edges)
    return result


def typed(graph, rng):
    """The edges or the missing edges of `graph`, in a random order and each either way round."""
    lists = rng.choice(["edges", "missing"])
    listed = graph if lists == "edges" else nx.complement(graph)
    items = ["-".join(rng.sample(edge, 2)) for edge in listed.edges] + list(nx.isolates(listed))
    return {"graph": "; ".join(rng.sample(items, len(items))), "lists": lists}


def test_every_core_is_found_under_a_random_relabelling(visit, entries):
    rng = random.Random(5)
    added = [rng.randrange(0 if entry.missing else 1, 4) for entry in entries]
    graphs = [relabelled(entry.graph, m, rng) for entry, m in zip(entries, added, strict=True)]
    shown = answers(visit(view="lookup"), [typed(graph, rng) for graph in graphs])
    for entry, m, graph, found in zip(entries, added, graphs, shown, strict=True):
        (part,) = found["parts"]
        assert (part["id"], part["m"]) == (entry.id, m)
        assert found["size"] == str(mecsize.size(graph))
        assert set(part["dominating"]) == {v for v in graph if graph.degree[v] == len(graph) - 1}
        assert set(part["core"]) == set(graph) - set(part["dominating"])
        # The drawing puts the visitor's names on the entry's vertices by an isomorphism.
        named = nx.relabel_nodes(entry.graph, dict(enumerate(part["drawn"])))
        assert nx.utils.graphs_equal(named, graph.subgraph(part["core"]))


def test_every_core_is_found_by_any_graph6(visit, entries):
    rng = random.Random(6)
    codes = [as_graph6(relabelled(entry.graph, rng.randrange(3), rng)) for entry in entries]
    assert len(set(codes) & {entry.graph6 for entry in entries}) < 20
    page = visit()
    program = """codes => codes.map(code => {
        const box = document.querySelector("[type=search]");
        box.value = code;
        box.dispatchEvent(new Event("input", {bubbles: true}));
        return [...document.querySelectorAll(".card h2")].map(node => node.textContent).join();
    })"""
    page.evaluate("() => { history.replaceState = () => {}; document.body.hidden = true; }")
    assert page.evaluate(program, codes) == [entry.id for entry in entries]


def test_a_search_for_graph6_leads_to_the_look_up(visit):
    page = visit(q=as_graph6(nx.cycle_graph(5)))
    expect(page.locator("#status")).to_contain_text("No core matches.")
    page.get_by_role("link", name="Look up this graph6").click()
    assert sorted(answer(page)["offending"][1:]) == list("01234")
    assert answer(page)["reading"] == (
        "Read as graph6 · 5 vertices · 5 undirected edges · 5 missing edges"
    )


def test_vertices_that_no_pair_names(visit):
    cases = [
        ({"graph": "a-b, c"}, "k2-1", 0, 2),
        ({"graph": "a b\nc"}, "k2-1", 0, 2),
        ({"graph": "a-b", "n": "3"}, "k2-1", 0, 2),
        ({"graph": "", "n": "3"}, "k3-1", 0, 1),
        ({"graph": "a-b; c", "lists": "missing"}, "k1-1", 1, 3),
        ({"graph": "2-9", "lists": "missing", "n": "5"}, "k1-1", 3, 7 * 6),
        (
            {"graph": "1-2", "lists": "missing", "n": "10,000"},
            "k1-1",
            9998,
            19997 * factorial(9998),
        ),
        ({"graph": "", "lists": "missing", "n": "600"}, "k0-1", 600, factorial(600)),
        ({"graph": "a-b-c-a"}, "k0-1", 3, 6),
        ({"graph": "a"}, "k0-1", 1, 1),
        ({"graph": "", "n": "0"}, "k0-1", 0, 1),
        ({"graph": "a-b-c", "n": "5000"}, "k1-1", 1, 3),
        ({"graph": as_graph6(nx.complete_graph(70))}, "k0-1", 70, factorial(70)),
        ({"graph": ">>graph6<<Ch\n", "lists": "missing"}, "k3-3", 0, 4),
    ]
    shown = answers(visit(view="lookup"), [fields for fields, *_ in cases])
    for (_, id, m, size), found in zip(cases, shown, strict=True):
        assert [(part["id"], part["m"]) for part in found["parts"]] == [(id, m)]
        assert found["size"] == digits(size)
        assert ("is complete" in found["verdict"]) == (id == "k0-1")
    assert "10,000 vertices · 49,994,999 undirected edges · 1 missing edge" in shown[6]["reading"]
    assert "5,000 vertices · 2 undirected edges · 12,497,498 missing" in shown[11]["reading"]


def test_names_stay_text_and_survive_a_click(visit):
    names = ['<img src=x id="mine">', "__proto__", "it's a-b, c", "größe", "{{data}}", "</script>"]
    quoted = [f"'{name}'" if '"' in name else f'"{name}"' for name in names]
    page = visit(view="lookup", graph="-".join(quoted))
    assert sorted(answer(page)["parts"][0]["core"]) == sorted(names)
    ends = page.locator("#editor .end")
    order = ends.locator("title").all_text_contents()
    for name in names[0], names[-1]:
        ends.nth(order.index(name)).click()
    assert sorted(answer(page)["offending"][1:]) == sorted(names)
    assert ends.locator("title").all_text_contents() == order
    assert page.locator("img, #mine").count() == 0


def click_edge(page, a, b):
    """Click with the mouse, a third of the way from one vertex to the other."""
    answer(page)
    boxes = [page.locator("#editor circle").nth(v).bounding_box() for v in (a, b)]
    (ax, ay), (bx, by) = ((p["x"] + p["width"] / 2, p["y"] + p["height"] / 2) for p in boxes)
    page.mouse.click(ax + (bx - ax) * 0.4, ay + (by - ay) * 0.4)


def test_clicking_edges_out_of_a_complete_graph(visit):
    page = visit()
    page.get_by_role("link", name="Look up a graph").click()
    graph = nx.complete_graph(6)
    for a, b in [(0, 1), (0, 2), (1, 2), (0, 3), (0, 1)]:
        click_edge(page, a, b)
        graph = nx.symmetric_difference(graph, nx.compose(nx.empty_graph(6), nx.Graph([(a, b)])))
        assert answer(page)["size"] == str(mecsize.size(graph))
    before = answer(page)
    page.reload()
    assert answer(page) == before
    click_edge(page, 4, 5)
    assert len(answer(page)["offending"][1:]) == page.locator("#editor .offending").count() == 4
    page.get_by_label("Number of vertices").fill("9")
    page.get_by_role("button", name="Complete graph").click()
    assert answer(page)["size"] == str(factorial(9))
    page.get_by_role("button", name="Clear").click()
    assert answer(page)["size"] is None
    assert page.url.endswith("#view=lookup")


@pytest.mark.parametrize(
    "fields", [{"graph": "a-b-c"}, {"graph": "Bg"}, {"graph": "1-2-3", "n": 3}]
)
def test_a_vertex_stays_when_its_last_edge_goes(visit, fields):
    page = visit(view="lookup", **fields)
    for a, b in [(0, 1), (1, 2)]:
        click_edge(page, a, b)
    assert "3 vertices · 0 undirected edges" in answer(page)["reading"]


def test_edges_that_are_typed_after_a_click_are_edges(visit):
    page = visit(view="lookup")
    for start in lambda: click_edge(page, 0, 1), page.locator("#complete").click:
        start()
        page.locator("#graph").fill("a-b, b-c")
        assert answer(page)["size"] == "3"
        page.get_by_role("button", name="Clear").click()


def test_clicks_list_missing_edges_if_the_visitor_chose_those(visit):
    page = visit(view="lookup", lists="missing", n=6)
    for a, b in [(0, 2), (1, 2)]:
        click_edge(page, a, b)
    expect(page.locator("#graph")).to_have_value("1-3, 2-3")


def test_a_click_keeps_the_other_directed_edges(visit):
    page = visit(view="lookup", graph='a -> c, b -> c, c -> "IL-6", "IL-6" -> z')
    assert answer(page)["size"] == "1"
    assert page.locator("#editor polygon").count() == 4
    click_edge(page, 1, 2)
    assert answer(page)["size"] == "4"
    expect(page.locator("#graph")).to_have_value('a -> c, c -> "IL-6", "IL-6" -> z\nb')


@pytest.mark.parametrize("button", ["Complete graph", "Clear"])
def test_a_typed_graph_can_be_brought_back(visit, button):
    page, text = visit(PHONE, view="lookup"), "a -> b  # mine"
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    page.locator("#graph").fill(text)
    page.get_by_role("button", name=button).click()
    assert answer(page)["size"] != "2"
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#graph")).to_have_value(text)
    assert answer(page)["size"] == "2"


def test_only_the_last_text_is_answered(visit):
    program = """texts => {
        const box = document.getElementById("graph");
        for (box.value of texts) box.dispatchEvent(new Event("input", {bubbles: true}));
    }"""
    page, long = visit(view="lookup"), as_graph6(nx.path_graph(300))
    page.evaluate(program, [long, "a ->", "a-b-c"])
    assert answer(page)["size"] == "3"


def test_a_large_complete_graph(visit):
    page = visit(PHONE, view="lookup", graph="a-b", n=700)
    page.get_by_role("button", name="Complete graph").click()
    assert answer(page)["size"] == digits(factorial(700))


def test_copying_the_link_and_a_derived_formula(visit):
    graph = nx.complement(nx.disjoint_union(nx.complement(nx.path_graph(7)), nx.empty_graph(2)))
    page = visit(view="lookup")
    page.locator("#graph").fill(", ".join(f"{a} -- {b}" for a, b in graph.edges))
    before = answer(page)
    assert run_python(copied(page, "Python")) == copied(page, "Size") == str(mecsize.size(graph))
    assert copied(page, "LaTeX") == r"(6m + 7)\,(m + 1)! = 6\,(m + 2)! - 5\,(m + 1)!"
    link = copied(page, "Link")
    page.goto("about:blank")
    page.goto(link)
    assert answer(page) == before


def test_a_long_text_counts_in_full_though_only_its_start_is_shown(visit):
    page = visit(PHONE, view="lookup")
    box, text = (
        page.locator("#graph"),
        "\n".join(f"{a} -- {b}" for a, b in combinations(range(160), 2)),
    )
    box.fill(text)
    assert answer(page)["size"] == str(factorial(160))
    assert len(box.input_value()) < len(text) / 10
    expect(page.locator("#unshown")).to_contain_text(f"{len(text) - len(box.input_value()):,} more")
    page.get_by_role("button", name="Link").click()
    expect(page.locator("#answer")).to_contain_text("too long for a link")
    box.press("Control+Home")
    page.keyboard.type("x -- y; ")
    assert answer(page)["size"] == str(2 * factorial(160))
    page.get_by_role("button", name="Clear").click()
    page.go_back()
    expect(page.locator("#found-size")).to_have_text(str(2 * factorial(160)))
    box.fill("a -- b")
    assert answer(page)["size"] == "2"
    box.fill(text)
    page.get_by_role("button", name="Show all").click()
    assert box.input_value() == text


def test_by_keyboard_alone(visit):
    page = visit(view="lookup")
    keys = page.keyboard
    page.get_by_role("button", name="Clear").focus()
    for key in ["Tab", "Enter", "Escape", "ArrowLeft", "Space"]:
        keys.press(key)
    expect(page.get_by_role("button", pressed=True)).to_have_accessible_name(
        "Vertex 6, joined to all"
    )
    for key in ["ArrowRight", "ArrowRight", "Enter"]:
        keys.press(key)
    expect(page.get_by_role("button", name="Vertex 2, not joined to 6")).to_be_focused()
    expect(page.locator("#verdict")).to_have_text("This graph is the core k1-1 with m = 4.")


def test_the_entry_opens_at_the_graphs_m(visit):
    page = visit(view="lookup")
    page.get_by_label("Missing edges", exact=True).last.check()
    page.get_by_role("textbox", name="Graph").press_sequentially("a-b-c")
    page.get_by_label("Number of vertices").fill("30")
    size = answer(page)["size"]
    page.get_by_role("link", name="k2-1").click()
    expect(page.locator("#m")).to_have_value("27")
    expect(page.locator("#size")).to_have_text(size)
    page.go_back()
    expect(page.get_by_role("dialog")).to_be_hidden()
    page.get_by_role("link", name="Cores", exact=True).click()
    page.get_by_role("link", name="Look up a graph").click()
    assert answer(page)["size"] == size


@pytest.mark.parametrize("depth", [0, 3])
def test_a_shallow_atlas_says_where_it_ends(visit, entries, tmp_path, depth):
    page = visit().context.browser.new_page(offline=True)
    files = render([entry for entry in entries if entry.missing <= depth], depth)
    (tmp_path / "index.html").write_bytes(files["index.html"])
    page.goto((tmp_path / "index.html").as_uri() + "#view=lookup")
    stars = [", ".join(f"0-{v + 1}" for v in range(k)) for k in (depth, depth + 1)]
    within, beyond = answers(page, [{"graph": s, "lists": "missing", "n": "7"} for s in stars])
    assert within["parts"][0]["id"].startswith(f"k{depth}-")
    assert "its formula was derived" in beyond["verdict"]
    lacked = [(0, v + 1) for v in range(depth + 1)]
    assert beyond["size"] == str(mecsize.size_from_missing_edges(7, lacked))
    expect(page.locator("#findings")).to_contain_text(f"the atlas ends at {depth}.")
    page.close()


def test_nothing_overflows_a_phone(visit):
    names = [f"a_long_name_{'x' * 40}_{i}" for i in range(5)]
    for text in "-".join(names), ", ".join(map("-".join, combinations(names, 2))) + " ?":
        page = visit(PHONE, view="lookup", graph=text, lists="missing", n=900)
        answer(page)
        assert page.locator("html").evaluate("node => node.scrollWidth <= node.clientWidth")


@pytest.mark.parametrize(
    ("text", "shown"),
    [("a -> b", "#found-size"), ("a -> b -- c", "#offending"), ("a ->", "#verdict")],
)
def test_a_phone_shows_the_answer_with_the_text(visit, text, shown):
    page = visit(PHONE, view="lookup", graph=text)
    answer(page)
    for selector in "#graph", shown:
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)


def test_the_drawing_stays_under_the_finger_on_a_phone(visit):
    page = visit(PHONE, view="lookup")
    page.locator("#editor").scroll_into_view_if_needed()
    top = page.locator("#editor").bounding_box()["y"]
    click_edge(page, 0, 1)
    assert answer(page)["size"]
    assert page.locator("#editor").bounding_box()["y"] == pytest.approx(top, abs=1)
