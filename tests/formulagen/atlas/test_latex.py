import re
import shutil
import subprocess

import networkx as nx
import pytest
from support.printed_formulas import reads_as

from formulagen.atlas import render


def test_the_rows_agree_with_the_catalog(entries, rendered):
    rows = re.findall(r"^\\row" + r"\n  ".join([r"\{(.*)\}"] * 6), rendered["atlas.tex"], re.M)
    for (id, code, core, complement, formula, notes), entry in zip(rows, entries, strict=True):
        assert id == entry.id
        assert re.sub(r"\{\\char(\d+)\}", lambda char: chr(int(char[1])), code) == entry.graph6
        assert all(reads_as(form, entry.formula) for form in formula.split(r"\equals"))
        assert f": {', '.join(str(entry.formula(m)) for m in range(4))}." in notes
        point = r"(\{-?\d+\}\{-?\d+\})"
        places = re.findall(rf"\\v{point}", core)
        assert places == re.findall(rf"\\v{point}", complement)
        for drawing, graph in [(core, entry.graph), (complement, nx.complement(entry.graph))]:
            lines = re.findall(rf"\\e{point}{point}", drawing)
            edges = [sorted(map(places.index, line)) for line in lines]
            assert sorted(edges) == sorted(map(sorted, graph.edges))


def has_tikz():
    found = shutil.which("pdflatex") and shutil.which("kpsewhich")
    return found and subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).stdout


@pytest.mark.skipif(not has_tikz(), reason="needs pdflatex and TikZ")
def test_it_compiles_in_one_run_and_fits_the_page(entries, deep_entry, tmp_path):
    # Several pages, the longest formula, and every character that the graph6 strings use.
    longest = max(entries, key=lambda entry: len(str(entry.formula)))
    by_character = {character: entry for entry in entries for character in entry.graph6}
    chosen = {*entries[:30], longest, *by_character.values()}
    document = render([*(entry for entry in entries if entry in chosen), deep_entry], 30)[
        "atlas.tex"
    ]
    (tmp_path / "atlas.tex").write_bytes(document)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "atlas.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout
    assert not re.search("Overfull|Warning", run.stdout)
    assert (tmp_path / "atlas.pdf").read_bytes().startswith(b"%PDF")
