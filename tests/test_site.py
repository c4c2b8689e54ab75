"""The site builds without a warning, covers the interface, and works in a browser offline."""

import code
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from support.browser import DESKTOP, PHONE, contrast, luminance, needs_chromium, offline_tab
from support.examples import run_formulagen_examples

import formulagen.cli
import mecsize
from mecsize.api import type_aliases
from mecsize.cli.arguments import SUBCOMMANDS, build_parser

ROOT = Path(__file__).parents[1]
# A page with each kind of link and formula that the real pages may use.
SAMPLE = r"""---
orphan: true
---
# Sample

[readme](../../README.md) [file](../../examples/census.py) [folder](../../examples/)
[atlas](../../generated/README.md) [core](../../generated/level-03.md#k3-2)
[family](../../generated/families.md#windmills) [table](../../generated/atlas.csv)
[page](../installing.md#wheels) `[code](../../README.md)` `mecsize.size(graph)` `ReadError` `size`

It costs $5 or $6 to compute $\frac{a}{b}$.

$$
\sum_j a_j (m + |Q|)!
$$

```pycon
>>> for n in (1, 2):
...     print(n)
1
2
>>> "<&>"
'<&>'
```

```console
$ cat a.txt
$HOME -- b
$ mecsize size a.txt \
    examples/garden.txt
2
```

```sh
mecsize size examples/garden.txt examples/tiers.txt examples/absent.txt
```

```text
>>> not code
```
"""
ANY_SLIDES = "boxes => boxes.some(box => box.scrollWidth > box.clientWidth)"
# The colour of each word, and that of the nearest background behind it.
COLOURS = """words => words.map(word => {
    let behind = word;
    while (getComputedStyle(behind).backgroundColor == "rgba(0, 0, 0, 0)") {
        behind = behind.parentElement;
    }
    return [getComputedStyle(word).color, getComputedStyle(behind).backgroundColor];
})"""


def build(folder, pages, *options):
    """Build a copy of docs/ with these pages added, among links to the rest of the project."""
    for path in ROOT.iterdir():
        if path.name != "docs":
            (folder / path.name).symlink_to(path)
    shutil.copytree(ROOT / "docs", folder / "docs", ignore=shutil.ignore_patterns("api"))
    for name, text in pages.items():
        (folder / "docs" / name).parent.mkdir(exist_ok=True)
        (folder / "docs" / name).write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", *options]
    return subprocess.run([*command, "docs", "html"], cwd=folder, capture_output=True, text=True)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    done = build(folder, {"nested/sample.md": SAMPLE})
    assert done.returncode == 0, done.stderr
    return folder / "html"


@pytest.fixture(scope="module")
def pages(site):
    """The pages that Sphinx wrote, parsed."""
    return {
        path.relative_to(site).as_posix(): BeautifulSoup(path.read_bytes(), "html.parser")
        for path in site.rglob("*.html")
        if path.parent.name not in ("_static", "generated")
    }


@pytest.fixture(scope="module")
def reference(pages):
    """The main signature on each page of the API reference, by the name that it documents."""
    found = [page.select_one("dt.sig") for name, page in pages.items() if name.startswith("api/")]
    return {signature["id"].removeprefix("mecsize."): signature for signature in found}


def test_each_public_name_has_a_page(reference):
    assert sorted(reference) == sorted(mecsize.__all__)


def test_no_two_pages_share_a_file_where_names_ignore_case(pages):
    assert len({name.lower() for name in pages}) == len(pages)


def test_the_members_of_a_compiled_class_are_documented(pages):
    shown = {member["id"] for member in pages["api/mecsize.Graph-class.html"].select("dt.sig")}
    assert shown >= {f"mecsize.Graph.{name}" for name in vars(mecsize.Graph) if name[0] != "_"}


def test_signatures_link_to_the_type_aliases(pages, reference):
    listed = [alias["id"] for alias in pages["api.html"].select("dt.sig")]
    assert listed == list(type_aliases.__annotations__)
    for name, signature in reference.items():
        if name.islower():
            written = re.findall(r"\w+", str(getattr(mecsize, name).__annotations__))
            linked = {link.get_text() for link in signature.select("a[href*='api.html']")}
            assert linked == set(listed) & set(written), name
    assert "GraphLike" in reference["size"].get_text()
    assert [name for name, page in pages.items() if "ForwardRef" in page.get_text()] == []


def test_only_the_classes_that_users_construct_show_a_constructor(reference):
    assert "terms" in reference["Formula"].get_text()
    assert "(" not in reference["Repair"].get_text()


def test_each_command_is_listed_with_its_flags(pages):
    page = pages["commands.html"]
    [commands] = [action for action in build_parser()._actions if action.dest == "command"]
    assert commands.choices.keys() >= SUBCOMMANDS.keys()
    for name, parser in commands.choices.items():
        section = page.find(id=f"mecsize-{name}")
        linked = [page.find(id=link["href"][1:]) for link in section.select("p a[href^='#']")]
        listed = [flag.text for part in [section, *linked] for flag in part.select("dt .sig-name")]
        assert sorted(flag for flag in listed if flag[0] == "-") == sorted(
            parser._option_string_actions
        )
        assert section.select_one(".usage").text.strip() == parser.usage
    for flag in re.findall(r"--[\w-]+", formulagen.cli.build_parser().format_usage()):
        assert flag in page.find(id="formulagen").get_text()


def test_a_shared_flag_is_described_once(pages):
    flags = [flag.text for flag in pages["commands.html"].select("dt .sig-name")]
    assert [flags.count(flag) for flag in ("--json", "--format", "--repair", "--tier")] == [1] * 4


def pasted(page, language):
    """What the buttons of a page copy from its examples in this language, and what they show."""
    blocks = page.select(f".example.{language}")
    return [(block.select_one(".pasteable").text, block.pre.text) for block in blocks]


@pytest.fixture
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


class Prompt(code.InteractiveConsole):
    """Python's prompt, which keeps its errors and does not print them."""

    def __init__(self):
        super().__init__()
        self.errors = []

    def showtraceback(self, *_, **__):
        self.errors.append(repr(sys.exception()))

    showsyntaxerror = showtraceback


@pytest.mark.usefixtures("beside_the_examples")
@pytest.mark.filterwarnings("ignore::mecsize.MecSizeWarning")
def test_python_examples_run_when_pasted_at_the_prompt(pages):
    """tests/test_docs.py runs the other pages, whose imports would take many seconds here."""
    assert all(pasted(pages[name], "pycon") for name in ("errors.html", "api/mecsize.size.html"))
    run_formulagen_examples((ROOT / "README.md").read_text(encoding="utf-8"))
    for name in ["index.html", "errors.html", *(name for name in pages if name.startswith("api/"))]:
        prompt = Prompt()
        for copied, shown in pasted(pages[name], "pycon"):
            prompt.errors.clear()
            *_, wants_more = map(prompt.push, copied.split("\n"))
            assert not wants_more, name
            assert len(prompt.errors) == shown.count("Traceback"), (name, prompt.errors)


@pytest.mark.usefixtures("beside_the_examples")
def test_commands_print_what_is_shown_when_pasted_into_a_shell(pages):
    """tests/test_docs.py checks every command, and these write the files that they read."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.defpath])
    examples = [pair for pair in pasted(pages["formats.html"], "console") if "<<" in pair[0]]
    assert examples
    for copied, shown in examples:
        printed = re.sub(r"(?m)^\$ (cat .*\n(?:[^$].*\n)*|.*\n)", "", shown)
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        done = subprocess.run(["sh"], input=copied, env=os.environ | {"PATH": path}, **output)
        assert done.stdout == printed


def test_a_page_offers_once_each_example_file_that_it_uses(site, pages):
    for name, page in pages.items():
        copied = " ".join(block.text for block in page.select(".pasteable"))
        used = [file for file in (ROOT / "examples").iterdir() if f"examples/{file.name}" in copied]
        links = page.select(".downloads a[download]:not([href$='.zip'])")
        offered = [(a.text, ((site / name).parent / a["href"]).read_bytes()) for a in links]
        assert sorted(offered) == sorted((file.name, file.read_bytes()) for file in used), name
    assert [line.text for line in pages["nested/sample.html"].select(".downloads")] == [
        f"To run this, save {file} in a folder named examples, or unzip all the examples."
        for file in ("garden.txt", "tiers.txt")
    ]


def test_every_link_leads_somewhere_and_nothing_loads_from_the_network(site, pages):
    anchors = {site / name: {tag["id"] for tag in pages[name].select("[id]")} for name in pages}
    for name, page in pages.items():
        for tag in page.select("[href], [src]"):
            address = urlsplit(tag.get("href") or tag.get("src") or "")
            if address.scheme or address.netloc:
                assert tag.name == "a", (name, address)
                continue
            target = ((site / name).parent / unquote(address.path or Path(name).name)).resolve()
            assert target.is_relative_to(site), (name, address)
            assert target.is_file(), (name, address)
            if address.fragment and target in anchors:
                assert unquote(address.fragment) in anchors[target], (name, address)


def test_links_of_the_repository_are_translated(site, pages):
    article = pages["nested/sample.html"].article
    links = {
        link.get_text(): link["href"].removesuffix("#")
        for link in article.select("p:not(.downloads) a")
    }
    script, archive = (site / "nested" / links.pop(name) for name in ("file", "folder"))
    assert script.read_bytes() == (ROOT / "examples" / "census.py").read_bytes()
    with zipfile.ZipFile(archive) as examples:
        assert "examples/health.txt" in examples.namelist()
    assert links == {
        "readme": "../index.html",
        "atlas": "../generated/index.html",
        "core": "../generated/index.html#core=k3-2",
        "family": "../generated/index.html#view=families&family=windmills",
        "table": "../generated/atlas.csv",
        "page": "../installing.html#wheels",
        "mecsize.size(graph)": "../api/mecsize.size.html#mecsize.size",
        "ReadError": "../api/mecsize.ReadError-class.html#mecsize.ReadError",
    }
    assert "[code](../../README.md)" in article.get_text()


def test_formulas_are_typeset_and_prices_are_not(pages):
    article = pages["nested/sample.html"].article
    inline, block = article.select("math")
    assert [part.get_text() for part in inline.select("mfrac > mi")] == ["a", "b"]
    assert block["display"] == "block"
    assert "$5 or $6" in article.get_text()


def test_a_broken_link_or_formula_fails_the_build(tmp_path):
    page = r"[a](../examples/absent.txt) [b](../generated/absent.md) $\absent$"
    done = build(tmp_path, {"index.md": page}, "--define", "include_patterns=index.md")
    assert done.returncode
    for cause in "examples/absent.txt", "generated/absent.md", r"cannot typeset \absent":
        assert cause in done.stderr


def test_the_front_page_is_the_readme(pages):
    headings = re.findall(r"(?m)^## (.*)", (ROOT / "README.md").read_text(encoding="utf-8"))
    shown = [heading.get_text().removesuffix("#") for heading in pages["index.html"].select("h2")]
    assert shown == [heading.replace("`", "") for heading in headings]
    assert mecsize.__version__ in pages["index.html"].title.get_text()


def test_every_page_links_to_the_atlas(pages):
    assert [name for name, page in pages.items() if not page.select("header .atlas-link")] == []


@pytest.fixture(scope="module")
def browser_tab():
    with offline_tab(permissions=["clipboard-read", "clipboard-write"]) as tab:
        yield tab


@pytest.fixture
def tab(browser_tab):
    browser_tab.set_viewport_size(DESKTOP)
    return browser_tab


@needs_chromium
def test_the_button_copies_the_code_alone(site, tab):
    tab.goto((site / "nested" / "sample.html").as_uri())
    copied = []
    for button in tab.locator(".copybtn").all():
        button.click()
        copied.append(tab.evaluate("navigator.clipboard.readText()"))
    assert copied == [
        'for n in (1, 2):\n    print(n)\n\n"<&>"',
        "cat > a.txt <<'EOF'\n$HOME -- b\nEOF\nmecsize size a.txt \\\n    examples/garden.txt",
        "mecsize size examples/garden.txt examples/tiers.txt examples/absent.txt",
    ]


@needs_chromium
def test_the_bars_of_a_size_are_next_to_its_letter(site, tab):
    tab.goto((site / "nested" / "sample.html").as_uri())
    parts = tab.locator("math[display] > *").filter(has_text=re.compile(r"[|Q]")).all()
    left, letter, right = (part.bounding_box() for part in parts)
    assert right["x"] - left["x"] - left["width"] == pytest.approx(letter["width"], abs=1)


@needs_chromium
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_linked_signature_is_readable(site, tab, scheme):
    tab.goto((site / "api" / "mecsize.restrict.html").as_uri() + "#mecsize.restrict")
    tab.evaluate("scheme => document.documentElement.dataset.theme = scheme", scheme)
    colours = tab.eval_on_selector_all("dt:target .pre", COLOURS)
    assert len(colours) > 20
    for text, background in colours:
        assert contrast(luminance(text), luminance(background)) >= 4.5, (text, background)


@needs_chromium
def test_a_search_for_a_topic_finds_its_function_and_its_guide(site, tab):
    tab.goto((site / "search.html").as_uri() + "?q=background+knowledge")
    results = tab.locator("ul.search > li > a")
    assert [results.nth(n).inner_text() for n in (0, 1)] == ["restrict", "Background knowledge"]


@needs_chromium
def test_a_search_leads_into_the_reference(site, tab):
    tab.goto((site / "index.html").as_uri())
    tab.get_by_role("button", name="Search").click()
    tab.get_by_role("searchbox").fill("edge_probabilities")
    tab.keyboard.press("Enter")
    tab.get_by_role("link", name="mecsize.edge_probabilities", exact=True).first.click()
    tab.wait_for_url("**/api/mecsize.edge_probabilities.html*")
    assert mecsize.edge_probabilities.__doc__.split()[0] in tab.inner_text("article dd")
    tab.locator("dt.sig").get_by_role("link", name="GraphLike").click()
    tab.wait_for_url("**/api.html#GraphLike")


@needs_chromium
@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_pages_fit_the_screen_and_the_atlas_is_one_click_away(site, tab, viewport):
    tab.set_viewport_size(viewport)
    for name in "index", "commands", "mathematics", "api/mecsize.size_from_missing_edges":
        tab.goto((site / f"{name}.html").as_uri())
        assert not tab.eval_on_selector_all("html, .bd-article-container", ANY_SLIDES), name
    tab.get_by_role("banner").get_by_role("link", name="Atlas").click()
    tab.wait_for_url("**/generated/index.html*")
    assert "Atlas" in tab.title()


@needs_chromium
def test_both_columns_of_a_translation_fit_on_a_phone(site, tab):
    tab.set_viewport_size(PHONE)
    tab.goto((site / "other-libraries.html").as_uri())
    cells = tab.eval_on_selector_all("td", "cells => cells.map(td => td.getBoundingClientRect())")
    assert len(cells) > 40
    assert max(cell["right"] for cell in cells) <= PHONE["width"]
    assert min(cell["width"] for cell in cells) > PHONE["width"] / 2
