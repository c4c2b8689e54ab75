"""examples/census.py against brute force and published counts, and the table that it made."""

import csv
import importlib
import os
import shutil
import signal
import subprocess
import sys
from collections import Counter
from math import comb, factorial
from pathlib import Path

import pytest
from support.oracle import all_graphs, is_acyclic, v_structures

pytest.importorskip("pynauty")

ROOT = Path(__file__).parents[1]
SCRIPT = ROOT / "examples" / "census.py"
GENG = shutil.which("geng") or shutil.which("nauty-geng")
needs_geng = pytest.mark.skipif(GENG is None, reason="needs nauty's geng")

# OEIS A007984 and A003024: the numbers of classes and of DAGs on n vertices.
TOTALS = {
    1: (1, 1),
    2: (2, 3),
    3: (11, 25),
    4: (185, 543),
    5: (8782, 29281),
    6: (1067825, 3781503),
    7: (312510571, 1138779265),
    8: (212133402500, 783702329343),
    9: (326266056291213, 1213442454842881),
    10: (1118902054495975181, 4175098976430598143),
    11: (8455790399687227104576, 31603459396418917607425),
    12: (139537050182278289405732939, 521939651343829405020504063),
}


@pytest.fixture
def census(monkeypatch):
    monkeypatch.syspath_prepend(SCRIPT.parent)
    return importlib.import_module("census")


def python(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)


def table(text):
    return {int(row["size"]): int(row["classes"]) for row in csv.DictReader(text.splitlines())}


def totals(classes):
    return sum(classes.values()), sum(size * count for size, count in classes.items())


def alone_in_their_class(n):
    """The DAGs that no other is equivalent to, by Steinsky's recurrence (2003)."""
    terms = (
        (-1) ** (n - k + 1) * comb(n, k) * (2**k - k) ** (n - k) * alone_in_their_class(k)
        for k in range(n)
    )
    return sum(terms) if n else 1


@needs_geng
@pytest.mark.parametrize("n", range(1, 9))
def test_the_totals_are_those_of_the_oeis(census, n):
    classes = census.census(n)
    assert totals(classes) == TOTALS[n]
    assert classes[1] == alone_in_their_class(n)


def test_the_table_for_twelve_vertices_has_the_known_totals():
    classes = table((ROOT / "examples" / "census-12.csv").read_text(encoding="utf-8"))
    assert totals(classes) == TOTALS[12]
    assert (classes[1], classes[factorial(12)]) == (alone_in_their_class(12), 1)


@pytest.mark.parametrize("n", range(1, 12))
def test_the_smaller_tables_have_the_known_totals(n):
    header, *rows = (ROOT / "examples" / "census-1-to-11.csv").read_text("utf-8").splitlines()
    classes = table("\n".join([header, *(row for row in rows if row.startswith(f"{n},"))]))
    assert totals(classes) == TOTALS[n]
    assert (classes[1], classes[factorial(n)]) == (alone_in_their_class(n), 1)


@needs_geng
def test_five_vertices_against_brute_force():
    classes = Counter(
        (frozenset(map(frozenset, dag)), frozenset(v_structures(dag)))
        for dag in filter(is_acyclic, all_graphs(5, undirected_edges=False))
    )
    done = python(SCRIPT, 5)
    assert list(table(done.stdout).items()) == sorted(Counter(classes.values()).items())
    assert done.stderr.endswith("graphs on 5 vertices: 100%\n")
    assert done.returncode == 0


@needs_geng
def test_workers_may_be_spawned():
    program = (
        "import multiprocessing, runpy; multiprocessing.set_start_method('spawn');"
        f"runpy.run_path({str(SCRIPT)!r}, run_name='__main__')"
    )
    assert totals(table(python("-c", program, 8).stdout)) == TOTALS[8]


def test_the_order_of_a_group_is_exact_where_pynauty_scales_it(census):
    for n in range(1, census.MOST_VERTICES + 1):
        complete = tuple(frozenset(range(v)) for v in range(n))
        assert census.automorphisms(complete) == factorial(n)


@pytest.mark.parametrize("n", ["0", "-1", "17", "2.5", "five"])
def test_a_bad_number_of_vertices_is_named(n):
    done = python(SCRIPT, n)
    assert (done.returncode, done.stdout) == (2, "")
    assert n in done.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("geng", "message"),
    [
        (None, "geng is not on the path"),
        ("exit 3", "geng -qTc 1 0/1 failed with status 3"),
        # Without the triangle, the six DAGs of its class are missing.
        pytest.param(
            f'{GENG} -t "$@"', "the classes hold 19 DAGs, but there are 25", marks=needs_geng
        ),
    ],
    ids=["absent", "failing", "incomplete"],
)
def test_no_table_is_printed_unless_geng_lists_every_graph(tmp_path, geng, message):
    if geng:
        (tmp_path / "geng").write_text(f"#!/bin/sh\n{geng}\n")
        (tmp_path / "geng").chmod(0o755)
    done = python(SCRIPT, 3, PATH=str(tmp_path))
    assert (done.returncode, done.stdout) == (1, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr


@needs_geng
def test_ctrl_c_ends_every_process_quietly():
    with subprocess.Popen(
        [sys.executable, SCRIPT, "11"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        next(line for line in process.stderr if "9 vertices" in line)
        os.killpg(process.pid, signal.SIGINT)
        # Workers and geng share this pipe, so it closes only once they have all ended.
        rest = [line for line in process.stderr.read().splitlines() if "vertices" not in line]
        assert ("".join(rest), process.stdout.read()) == ("interrupted", "")
    assert process.returncode == 130
