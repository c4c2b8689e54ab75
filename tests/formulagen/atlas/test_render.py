import os
import subprocess
import sys
from pathlib import Path

from support.printed_formulas import reads_as

from formulagen.atlas import render

ROOT = Path(__file__).parents[3]


def test_the_committed_atlas_is_current_and_small(rendered):
    folder = ROOT / "generated"
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("[!.]*.*")}
    assert files.keys() == rendered.keys()
    assert [name for name in files if files[name].read_text("utf-8") != rendered[name]] == []
    assert sum(path.stat().st_size for path in files.values()) < 5_000_000


def test_the_bytes_depend_on_neither_hashing_nor_sympys_integers():
    program = (
        "import itertools, mecsize.api.catalog as c, formulagen.atlas as a;"
        "print(ascii(a.render(itertools.islice(c.Catalog.default(), 457), 12)))"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program],
            cwd=ROOT,
            env=os.environ | {"PYTHONHASHSEED": seed, "SYMPY_GROUND_TYPES": integers},
        )
        for seed, integers in [("1", "python"), ("2", "gmpy")]
    }
    assert len(outputs) == 1


def test_the_null_core_alone(entries):
    files = render(entries[:1], 0)
    pages = [
        "README.md",
        "atlas.csv",
        "atlas.tex",
        "extremes.md",
        "families.md",
        "index.html",
        "level-00.md",
    ]
    assert sorted(name for name in files if not name.startswith("drawings/")) == pages
    assert b"at most 0 missing edges: 1 core," in files["README.md"]


def test_it_says_when_the_catalog_is_deeper(entries, rendered):
    files = render(entries[:3], 20)
    for name in ("README.md", "atlas.tex", "index.html"):
        assert b"The catalog itself goes on to 20 missing edges." in files[name]
        assert "goes on to" not in rendered[name]


def test_a_deep_core(deep_entry):
    files = render([deep_entry], 30)
    polynomial = files["level-30.md"].decode().splitlines()[-1].split(" | ")[3].split("<br>")[0]
    assert reads_as(polynomial, deep_entry.formula)
    assert f'"{deep_entry.formula.terms[1]}"'.encode() in files["index.html"]
