"""Every example in the docs and docstrings does what it shows, and every link leads somewhere."""

import ast
import doctest
import importlib
import inspect
import io
import re
import shlex
import shutil
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest
from support.examples import run_formulagen_examples

import mecsize
from mecsize.cli import main

ROOT = Path(__file__).parents[1]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}
SESSIONS = [
    pytest.param(session, id=f"{name}-{number}")
    for name, page in PAGES.items()
    for number, session in enumerate(re.findall(r"```console\n(.*?)```", page, re.DOTALL))
]


def docstrings_with_examples(path):
    """Read from the source, because doctest misses some docstrings of a compiled module."""
    return [
        (node.lineno - 1, node.value.value)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if re.search(r"(?m)^ *>>> ", str(node.value.value))
    ]


DOCSTRINGS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): found
    for package in ("mecsize", "formulagen")
    for path in sorted((ROOT / package).rglob("*.py"))
    if (found := docstrings_with_examples(path))
}


@pytest.fixture(autouse=True)
def _beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("session", SESSIONS)
def test_commands(session):
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "cat":
            Path(*arguments).write_text(shown, encoding="utf-8")
        else:
            with redirect_stdout(io.StringIO()) as output, redirect_stderr(output):
                main(arguments)
            assert output.getvalue().rstrip() == shown.rstrip()


def test_the_guide_to_formulagen():
    for folder in "catalog", "generated":
        shutil.copytree(ROOT / folder, folder)
    assert run_formulagen_examples(PAGES["docs/catalog.md"]) == 4
    assert mecsize.Catalog.load("scratch/deep").max_missing == 16


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if ">>>" in page])
def test_python(name):
    if name == "README.md":  # its first example opens the catalog that its commands build
        run_formulagen_examples(PAGES[name])
    page = PAGES[name].replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, name, name, 0)
    assert doctest.DocTestRunner().run(examples) == (0, page.count(">>> "))


@pytest.mark.parametrize("module", DOCSTRINGS)
def test_docstrings(module):
    names = vars(importlib.import_module(module))
    runner = doctest.DocTestRunner()
    for line, docstring in DOCSTRINGS[module]:
        runner.run(doctest.DocTestParser().get_doctest(docstring, names, module, module, line))
    assert runner.tries > 0
    assert runner.failures == 0


def test_the_examples_of_compiled_classes_are_among_those_that_run():
    found = {inspect.cleandoc(text) for _, text in DOCSTRINGS[mecsize.Graph.__module__]}
    members = [mecsize.Graph, *vars(mecsize.Graph).values()]
    shown = {text for text in map(inspect.getdoc, members) if text and ">>> " in text}
    assert inspect.getdoc(mecsize.Graph) in shown
    assert shown <= found


@pytest.mark.parametrize("name", PAGES)
def test_links(name):
    page = ROOT / name
    prose = re.sub(r"```.*?```|`.*?`", "", PAGES[name], flags=re.DOTALL)
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"]*)#?([^)"]*)', prose):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or path.suffix != ".md" or anchor in anchors(path), f"{target}#{anchor}"


def anchors(path):
    """The anchors that GitHub gives a Markdown page."""
    page = re.sub(r"(?s)```.*?```", "", path.read_text(encoding="utf-8"))
    headings = re.findall(r"(?m)^#+ (.*)", page.lower())
    named = re.findall(r'<a name="(.*?)"', page)
    return named + [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
