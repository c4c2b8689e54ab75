"""A picture as a reader meets it: inside a page, light or dark."""

from itertools import combinations
from pathlib import Path

import pytest
from support.browser import contrast, luminance, needs_chromium, offline_tab
from support.fonts import FAMILIES

import mecsize

pytest.importorskip("pygraphviz")
pytestmark = needs_chromium

NAME = '</svg><script>document.title = "ran"</script> \\N'
BOXES = "shapes => shapes.map(shape => shape.getBoundingClientRect().toJSON())"
SET_FONT = "(texts, font) => texts.forEach(text => text.style.fontFamily = font)"


@pytest.fixture(scope="module")
def page():
    garden = mecsize.read(Path(__file__).parents[3] / "examples" / "garden.txt")
    arcs = [*garden.to_networkx().edges, (NAME, "growth")]
    svg = mecsize.draw(mecsize.restrict(arcs, required=[("sun", "light")])).svg
    with offline_tab() as tab:
        tab.set_content(f'<body>{svg}<svg><rect id="other" fill="#ffffff"/></svg></body>')
        yield tab


def test_a_name_is_no_markup(page):
    assert (page.title(), page.locator("script").count()) == ("", 0)
    assert NAME in page.locator(".node title").all_text_contents()


@pytest.mark.parametrize("font", FAMILIES.values())
def test_no_text_is_clipped_or_overlaps(page, font):
    page.eval_on_selector_all(".mecsize text", SET_FONT, font)
    [frame] = page.eval_on_selector_all(".mecsize", BOXES)
    texts = page.eval_on_selector_all(".mecsize text", BOXES)
    assert len(texts) > 20
    assert all(is_inside(text, frame) for text in texts)
    for a, b in combinations(texts, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, down) < 2  # the boxes of two lines may touch


@pytest.mark.parametrize("font", FAMILIES.values())
def test_each_name_stays_inside_its_vertex(page, font):
    page.eval_on_selector_all(".mecsize text", SET_FONT, font)
    vertices = page.locator(".node:has(path)").all()
    assert len(vertices) == 8
    for vertex in vertices:
        outline, *lines = vertex.locator("path, text").evaluate_all(BOXES)
        assert lines
        assert all(is_inside(line, outline) for line in lines)


def is_inside(box, frame):
    across = frame["left"] < box["left"] < box["right"] < frame["right"]
    return across and frame["top"] < box["top"] < box["bottom"] < frame["bottom"]


def fill(page, selector):
    return page.eval_on_selector(selector, "shape => getComputedStyle(shape).fill")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_it_is_readable_in_either_scheme_and_leaves_the_page_alone(page, scheme):
    page.emulate_media(color_scheme=scheme)
    paper, tint = ".graph > polygon", ".cluster path"
    assert (luminance(fill(page, paper)) > 0.5) == (scheme == "light")
    for front, back in [
        (".graph > text", paper),
        (".words text", tint),
        (".dominating text", ".dominating path"),
        (".known polygon", tint),
        (".compelled polygon", tint),
    ]:
        assert contrast(luminance(fill(page, front)), luminance(fill(page, back))) >= 4.5
    assert fill(page, "#other") == "rgb(255, 255, 255)"
