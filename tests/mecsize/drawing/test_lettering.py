"""The text of an SVG, whose place does not depend on any font."""

import pytest
from support.fonts import FAMILIES, bundled_fonts
from support.pictures import Picture

import mecsize
from mecsize.drawing.text_widths import text_width

pytest.importorskip("pygraphviz")

PATH = [("blood pressure", "Größe"), ("Größe", "血圧")]


def test_the_svg_is_the_same_whichever_font_graphviz_finds(tmp_path, monkeypatch):
    svgs, pngs = set(), set()
    for generic in "sans-serif", "serif":
        fonts = bundled_fonts(tmp_path, {"sans-serif": FAMILIES[generic]})
        monkeypatch.setenv("FONTCONFIG_FILE", str(fonts))
        svgs.add(mecsize.draw(PATH, tmp_path / "path.png").svg)
        pngs.add((tmp_path / "path.png").read_bytes())
    assert len(svgs) == 1
    if len(pngs) == 1:
        pytest.skip("this Graphviz does not find its fonts through fontconfig")


def test_a_name_that_looks_like_a_blank_or_has_no_width_is_written():
    names = ['<a xlink:href="0">', "\u0301", "two  spaces"]
    svg = mecsize.draw([(name, "end") for name in names]).svg
    assert Picture(svg).names == {name: [name] for name in [*names, "end"]}


@pytest.mark.parametrize(
    ("text", "like"),
    [("Éï", "Ei"), ("e\u0301", "e"), ("血圧", "——"), ("\u200eab\u200e", "ab"), ("да", "da")],
)
def test_other_characters_are_as_wide_as_similar_ones(text, like):
    assert text_width(text, 10) == text_width(like, 10) > 0
