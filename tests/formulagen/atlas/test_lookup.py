"""Looking up one's own graph in the page, in headless Chromium.

The page answers within the handler of each input, so a test can read the answer at once.
"""

import json
import random
from itertools import combinations
from math import factorial

import networkx as nx
import pytest
from support.browser import PHONE, needs_chromium

import mecsize
from formulagen.atlas import render
from mecsize.integers import digits

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = needs_chromium

ANSWER = """() => {
    const all = (selector, root = document) =>
        [...root.querySelectorAll(selector)].map(node => node.textContent);
    const part = node => {
        const rows = Object.fromEntries([...node.querySelectorAll("dt")].map(
            term => [term.textContent, term.nextElementSibling]));
        return {
            id: rows.Entry?.textContent ?? null,
            m: parseInt(rows.m.textContent.replace(/,(?=\\d)/g, "")),
            dominating: all("bdi", rows.m),
            core: all("bdi", rows.Core),
            drawn: all("svg.core title", node),
        };
    };
    return {
        verdict: all("#verdict")[0], facts: all("#findings > .facts")[0] ?? null,
        size: all("#found-size")[0] ?? null, cycle: all("#cycle bdi").slice(1),
        parts: [...document.querySelectorAll(".part")].map(part),
    };
}"""


def answer(page):
    return page.evaluate(ANSWER)


def answers(page, inputs):
    """What the page shows after each set of fields is entered. One call, since there are many."""
    program = f"""inputs => JSON.stringify(JSON.parse(inputs).map(fields => {{
        const form = document.getElementById("lookup-form");
        for (const [name, value] of Object.entries({{lists: "edges", n: "", ...fields}})) {{
            form.elements[name].value = value;
        }}
        form.elements.graph.dispatchEvent(new Event("input", {{bubbles: true}}));
        return ({ANSWER})();
    }}))"""
    # Chromium warns of a page that changes its address hundreds of times within seconds.
    page.evaluate("() => { history.replaceState = () => {}; }")
    return json.loads(page.evaluate(program, json.dumps(inputs)))


def relabelled(graph, dominating, rng):
    """`graph` with dominating vertices added, and with random names in a random order."""
    joined = nx.complement(nx.disjoint_union(nx.complement(graph), nx.empty_graph(dominating)))
    names = [f"{rng.choice(['', 'x', 'Gene_'])}{i}" for i in rng.sample(range(99), len(joined))]
    result = nx.empty_graph(rng.sample(names, len(names)))
    result.add_edges_from((names[a], names[b]) for a, b in joined.edges)
    return result


def typed(graph, lists, rng):
    """The fields for `graph`, with the pairs in a random order and each either way round."""
    listed = graph if lists == "edges" else nx.complement(graph)
    items = ["-".join(rng.sample(edge, 2)) for edge in listed.edges] + list(nx.isolates(listed))
    return {"graph": "; ".join(rng.sample(items, len(items))), "lists": lists}


def as_graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


def missing(graph):
    return nx.complement(graph).number_of_edges()


@pytest.mark.parametrize("lists", ["edges", "missing"])
def test_every_core_is_found_under_a_random_relabelling(visit, entries, lists):
    rng = random.Random(lists)
    added = [rng.randrange(0 if entry.missing else 1, 4) for entry in entries]
    graphs = [relabelled(entry.graph, m, rng) for entry, m in zip(entries, added, strict=True)]
    shown = answers(visit(view="lookup"), [typed(graph, lists, rng) for graph in graphs])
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
    page.evaluate("() => { history.replaceState = () => {}; }")
    assert page.evaluate(program, codes) == [entry.id for entry in entries]


def test_a_search_for_graph6_leads_to_the_look_up(visit):
    page = visit(q=as_graph6(nx.cycle_graph(5)))
    expect(page.locator("#status")).to_contain_text("No core matches.")
    page.get_by_role("link", name="Look up this graph6").click()
    assert sorted(answer(page)["cycle"]) == list("01234")
    assert answer(page)["facts"] == "Read as graph6 · 5 vertices · 5 edges · 5 missing edges"


def test_verdicts_agree_with_networkx(visit):
    rng = random.Random(2)
    shapes = [*nx.graph_atlas_g()[1:209], *map(nx.cycle_graph, range(7, 30, 4))]
    for seed in range(120):
        sparse = nx.gnp_random_graph(rng.randrange(7, 25), rng.uniform(0.03, 0.25), seed)
        shapes.append(nx.complete_to_chordal_graph(sparse)[0] if seed % 2 else sparse)
    graphs = [relabelled(shape, rng.choice([0, 0, 1]), rng) for shape in shapes]
    inputs = [typed(graph, rng.choice(["edges", "missing"]), rng) for graph in graphs]
    seen = set()
    for graph, found in zip(graphs, answers(visit(view="lookup"), inputs), strict=True):
        pieces = [graph.subgraph(members) for members in nx.connected_components(graph)]
        if not nx.is_chordal(graph):
            verdict, cycle = "not chordal", found["cycle"]
            assert len(set(cycle)) == len(cycle) >= 4
            assert nx.utils.graphs_equal(graph.subgraph(cycle), nx.cycle_graph(cycle))
            assert found["size"] is None
        elif max(map(missing, pieces)) > 12:
            verdict = "beyond the atlas"
            assert found["size"] is None
            beyond = [part for part in found["parts"] if not part["id"]]
            assert sorted(part["m"] for part in beyond) == sorted(
                sum(degree == len(piece) - 1 for _, degree in piece.degree)
                for piece in pieces
                if missing(piece) > 12
            )
        else:
            verdict = "disconnected" if missing(graph) > 12 else "core"
            assert found["size"] == str(mecsize.size(graph))
        assert verdict in found["verdict"]
        seen.add(verdict)
    assert len(seen) == 4


@pytest.mark.parametrize(
    "text",
    [
        "1-2, 2-3, 3-4",
        "1-2-3-4",
        "1-2 2-3 3-4 4-3",
        "1 -- 2;\r\n2 --- 3;\n\n3 – 4;",
        "1\N{NON-BREAKING HYPHEN}2 2\N{NON-BREAKING HYPHEN}3-4",  # as the Markdown has them
        "1 2\n2\t3\n3 4\n",
        "1,2\n2,3\n3,4",
        "1 2, 2 3, 3 4",
        "[(1, 2), (2, 3), (3, 4)]",
        "[[1,2],[2,3],[3,4]]",
        "[('1', '2'), ('2', \"3\"), (3, 4)]",
    ],
)
def test_ways_to_write_a_path(visit, text):
    (part,) = answer(visit(view="lookup", graph=text))["parts"]
    assert (part["id"], part["m"]) == ("k3-3", 0)
    assert part["drawn"] in [list(order) for order in ["1432", "4123"]]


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
    assert shown[6]["facts"] == "10,000 vertices · 49,994,999 edges · 1 missing edge"
    assert shown[11]["facts"] == "5,000 vertices · 2 edges · 12,497,498 missing edges"


def test_bad_input_gets_its_cause_and_no_number(visit):
    cases = [
        ({"graph": "a-b, b-"}, "“b -”. A dash needs a name on each side"),
        ({"graph": "a-b, b-b"}, "cannot join “b” to itself"),
        ({"graph": "a -> b"}, "“->” marks a directed edge"),
        ({"graph": "a <-- b"}, "“<--” marks a directed edge"),
        ({"graph": "a-b\nc d"}, "“c d”. Write every edge as a-b"),
        ({"graph": "wet grass - rain"}, "quotes around a name with a space"),
        ({"graph": "(1, 2), 3-4"}, "Write every edge as a-b"),
        ({"graph": "a b c"}, "one edge or one vertex on each line"),
        ({"graph": "wet grass,rain"}, "“wet grass, rain”"),
        ({"graph": "a,b,0.5"}, "“a, b, 0.5”"),
        ({"graph": "0 1 1\n1 0 0\n1 0 0"}, "“0 1 1”"),
        ({"graph": "EdgeView([(0, 1)])"}, "Cannot read “(”"),
        ({"graph": 'a-"b'}, "quote is not closed"),
        ({"graph": "a-b # c"}, "Cannot read “#”"),
        ({"graph": "F@\\z"}, "not valid graph6"),
        ({"graph": "Ch", "n": "5"}, "graph6 for 4 vertices"),
        ({"graph": "a-b-c", "n": "2"}, "names 3 vertices, but the number of vertices is 2"),
        *(({"graph": "a-b", "n": n}, "whole number up to") for n in ["x", "-1", "2.5", "10001"]),
        ({"graph": "-".join(map(str, range(501)))}, "names 501 vertices"),
    ]
    inputs = [each for fields, _ in cases for each in ({"graph": "a-b"}, fields)]
    shown = answers(visit(view="lookup"), inputs)[1::2]
    for (_, cause), found in zip(cases, shown, strict=True):
        assert cause in found["verdict"]
        assert (found["size"], found["parts"]) == (None, [])


def test_names_stay_text_and_survive_a_click(visit):
    names = ['<img src=x id="mine">', "__proto__", "it's a-b, c", "größe", "{{data}}", "</script>"]
    quoted = [f"'{name}'" if '"' in name else f'"{name}"' for name in names]
    page = visit(view="lookup", graph="-".join(quoted))
    assert sorted(answer(page)["parts"][0]["core"]) == sorted(names)
    ends = page.locator("#editor .end")
    order = ends.locator("title").all_text_contents()
    for name in names[0], names[-1]:
        ends.nth(order.index(name)).click()
    assert sorted(answer(page)["cycle"]) == sorted(names)
    assert ends.locator("title").all_text_contents() == order
    assert page.locator("img, #mine").count() == 0


def click_edge(page, a, b):
    """Click with the mouse, a third of the way from one vertex to the other."""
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
    expect(page.get_by_role("textbox", name="Graph")).to_have_value("1-3, 1-4, 2-3")
    before = answer(page)
    page.reload()
    assert answer(page) == before
    click_edge(page, 4, 5)
    assert page.locator("#editor .cycle").count() == len(answer(page)["cycle"]) == 4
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
    assert answer(page)["facts"] == "3 vertices · 0 edges · 3 missing edges"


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
    assert "beyond the atlas" in beyond["verdict"]
    expect(page.locator("#findings")).to_contain_text(f"ends at {depth} missing edges")
    page.close()


def test_nothing_overflows_a_phone(visit):
    names = [f"a_long_name_{'x' * 40}_{i}" for i in range(5)]
    for text in "-".join(names), ", ".join(map("-".join, combinations(names, 2))) + " ?":
        page = visit(PHONE, view="lookup", graph=text, lists="missing", n=900)
        assert page.locator("html").evaluate("node => node.scrollWidth <= node.clientWidth")
