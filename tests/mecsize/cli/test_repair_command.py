import json
import sys
from pathlib import Path

import pytest
from support.texts import drawn

from mecsize.cli import main
from mecsize.io.formats.registry import WRITERS

LEARNED = (Path(__file__).parents[3] / "examples" / "searched.txt").read_text()
KNOWN = "--require weight pressure"
REPAIRED = "diet-weight pressure>stroke sleep-stress stress>pressure weight>pressure"


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g").write_text(LEARNED)
    (tmp_path / "dag").write_text("a -> b\na -> c\nb -> c\n")
    (tmp_path / "class").write_text("a -- b\n")
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize("to", ["", "--to dot", "--to tetrad", "--to dagitty", "--to edges"])
def test_the_class_reads_back_and_the_changes_are_told(run, to):
    status, out, err = run(f"repair g {KNOWN} {to}")
    assert (status, drawn(out)) == (0, REPAIRED)
    told = err if to else out
    assert "distance 1, 2 edges changed; no other class is as near" in told
    assert "weight <-> pressure becomes weight --> pressure" in told


def test_the_comments_have_every_change(run):
    Path("long").write_text("".join(f"v{i} -> v{i + 1}\n" for i in range(100)))
    assert run("repair long")[1].count("becomes") == 100


def test_json(run):
    record = json.loads(run(f"repair g {KNOWN} --json")[1])
    assert (record["distance"], record["unique"]) == (1, True)
    assert {"edge": ["diet", "weight"], "before": "-->", "after": "---"} in record["changes"]
    assert (len(record["nodes"]), len(record["arrows"]), len(record["edges"])) == (6, 3, 2)


@pytest.mark.parametrize(
    "command",
    ["size g", "explain g", "list g", "sample g", "interventions g", "plan g", "draw g -o g.dot"],
)
def test_no_command_repairs_unasked_or_in_silence(run, command):
    status, _, err = run(command)
    assert status == 1
    assert "--repair" in err
    status, _, err = run(f"{command} --repair")
    assert status == 0
    assert "note: repaired, at distance 1, " in err
    assert "; other classes are as near: " in err


def test_the_answers_are_those_of_the_nearest_class(run):
    assert run(f"size g --repair {KNOWN}")[1] == "4\n"
    assert run("size class --repair") == (0, "2\n", "mecsize: class: note: nothing needs repair\n")
    assert run("size dag --repair --target a")[1] == run("size dag --target a")[1] == "2\n"
    assert "direction is not known" in run("size class --repair --target a")[2]
    assert "no DAG fits" in run("size dag --repair --target a --forbid a b")[2]
    run(f"draw g --repair {KNOWN} -o g.dot")
    assert "was ↔" in Path("g.dot").read_text(encoding="utf-8")


def test_without_the_solver(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    status, out, err = run("repair g")
    assert (status, out) == (1, "")
    assert "pip install 'mecsize[solver]'" in err


def test_progress_is_reported(run, monkeypatch):
    reports = []
    monkeypatch.setattr("mecsize.cli.subcommand.report", reports.append)
    run("repair g")
    assert reports[0] == "repairing (conflicting edges: 1; distance >= 0)"
    assert reports[-1] == "looking for another class at distance 1"


TIERS = "--tier age --tier weight --tier pulse"


def test_every_command_reads_the_saved_repair_as_the_same_dags(run):
    Path("path").write_text(
        "nodes: age, weight, pulse, x, y, alone\nage -- weight -- pulse\nx -- y"
    )
    Path("saved").write_text(run(f"repair path {TIERS}")[1])
    assert run("size saved") == run("size saved --extensions") == (0, "2\n", "")
    assert run("size saved --complete")[1] == "6\n"
    for command in "size", "list", "sample --seed 1", "interventions", "plan":
        assert run(f"{command} saved") == run(f"{command} path {TIERS}")
    assert run("repair saved")[1].endswith(Path("saved").read_text().partition("nodes:")[2])


@pytest.mark.parametrize("to", sorted(WRITERS.keys() - {"edges"}))
def test_another_format_warns_and_names_the_flag_that_helps(run, to):
    Path("path").write_text("age -- weight -- pulse")
    _, out, err = run(f"repair path {TIERS} --to {to}")
    assert "read it with --extensions" in err
    Path("saved").write_text(out)
    assert run("size saved --extensions") == (0, "1\n", "")
    assert "MPDAG" not in run(f"repair path --to {to}")[2]
    assert run(f"list path {TIERS} --to {to}")[2] == ""


def test_json_says_whether_the_graph_is_an_mpdag(run):
    assert json.loads(run("repair class --require a b --json")[1])["mpdag"] is True
    assert json.loads(run("repair class --json")[1])["mpdag"] is False


@pytest.mark.parametrize("name", [r"a\nb -> c", r"\u001b[2J", r"a\u2028b", "```", "x {", "</b>"])
def test_a_name_stays_inside_the_comments(run, name):
    Path("odd").write_text(f'"{name}" -- x\nx -- y\n')
    out = run("repair odd --require y x")[1]
    assert out.replace("\n", "").isprintable()
    Path("saved").write_text(out)
    assert run("size saved") == (0, "1\n", "")
