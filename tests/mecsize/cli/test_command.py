import io
import json
import math
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import mecsize
from benchmarks import families
from mecsize.cli import main
from mecsize.cli.arguments import SUBCOMMANDS, build_parser
from mecsize.integers import digits
from mecsize.io.files.reading import read_all
from mecsize.io.formats.registry import WRITERS

EXAMPLES = Path(__file__).parents[3] / "examples"
COMMAND = [sys.executable, "-m", "mecsize"]


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(EXAMPLES)

    def run(line, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = main(line.split())
        return status, *capsys.readouterr()

    return run


def test_size_prints_the_integer_and_nothing_else(run):
    assert run("size worked-example.gr") == (0, "643749120\n", "")


def test_a_long_size_prints_in_full(run):
    edges = "".join(f"{a} -- {b}\n" for a, b in families.windmill(15_000))
    size = digits(30_001 * 2**15_000)
    assert len(size) > 4300
    assert run("size -", edges)[1] == f"{size}\n"
    record = json.loads(run("size - --json", edges)[1], parse_int=str)
    assert record == {"file": "-", "size": size, "log2": pytest.approx(15_000 + math.log2(30_001))}


def test_many_files_are_labelled_and_a_bad_one_loses_no_other(run):
    status, out, err = run("size tiers.txt nowhere sprinkler.txt")
    assert (status, out) == (1, "sprinkler.txt\t3\n")
    assert [line.split(": ")[1] for line in err.splitlines()] == ["tiers.txt", "nowhere"]


@pytest.mark.parametrize("bad", range(3))
def test_an_invalid_graph_keeps_its_line(run, bad):
    lines, expected = ["Bw", "Bw"], ["6", "6"]
    lines.insert(bad, nx.to_graph6_bytes(nx.cycle_graph(4), header=False).decode().strip())
    expected.insert(bad, "refused")
    status, out, err = run("size -", "\n".join(lines) + "\n")
    assert (status, out.split()) == (1, expected)
    assert "chordless cycle" in err


def test_a_partial_graph(run):
    assert run("size tiers.txt")[:2] == (1, "")
    assert run("size tiers.txt --complete")[1] == "24\n"
    assert run("size tiers.txt --extensions")[1] == "6\n"
    assert run("explain tiers.txt --complete")[1].startswith("size 24\n")
    cycle = "a -> b\nb -> c\nc -> a\n"
    assert json.loads(run("size - --extensions --json", cycle)[1])["size"] == 0
    assert run("list - --extensions", cycle) == (0, "", "")
    assert run("sample - --extensions", cycle)[0] == 1


def test_messages_name_flags_and_not_functions(run):
    err = run("size tiers.txt")[2]
    flags = ["--complete", "--extensions", "--repair", "--knowledge", "--tier"]
    assert re.findall(r"--\w+|mecsize\.\w+", err) == flags
    assert "--undirected applies only" in run("size - --undirected", "a -> b\n")[2]


def test_every_command_describes_itself(run, capsys):
    [commands] = [a for a in build_parser()._actions if a.dest == "command"]
    assert list(commands.choices) == [*SUBCOMMANDS, "catalog"]
    for name, parser in commands.choices.items():
        with pytest.raises(SystemExit, match="0"):
            run(f"{name} --help")
        shown = "".join(capsys.readouterr().out.split())
        assert "".join(parser.description.split()) in shown
        assert set(re.findall(r"--\w+", parser.description)) <= set(parser._option_string_actions)


def test_json_reports_the_witness(run):
    status, out, _ = run("size - --json", "a -> b\nb -> c\nc -> a\n")
    error = json.loads(out)["error"]
    assert (status, error["kind"]) == (1, "no-extension")
    assert error["witness"] == {"vertices": ["a", "b", "c"], "shape": "directed cycle"}


def test_formula_names_its_entry_and_takes_pairs_as_edges(run):
    assert run("formula -", "a b\nb c\nc d\n")[1].splitlines()[-1] == "catalog entry k3-3"
    record = json.loads(run("formula worked-example.gr --json")[1])
    assert record["entry"].startswith("k10-")
    assert mecsize.Formula({int(j): a for j, a in record["terms"].items()})(0) == 643749120
    assert json.loads(run("formula worked-example.gr --json --method sizegf")[1]) == record | {
        "entry": None
    }
    assert "undirected graph is needed" in run("formula sprinkler.txt")[2]


def test_a_formula_of_high_degree_stays_a_sum_of_factorials(run):
    clique = nx.to_graph6_bytes(nx.complete_graph(250), header=False).decode()
    assert run("formula -", clique)[1].startswith("f(K, m) = (m + 250)!\n")


def test_explain_as_json(run):
    record = json.loads(run("explain garden.txt --edges --json")[1])
    first = record["components"][0]
    assert (record["size"], first["size"], first["m"], first["source"]) == (16, 8, 1, "catalog")
    assert first["core"] == {"vertices": ["sun", "light", "soil"], "edges": [["sun", "light"]]}
    assert {"from": "soil", "to": "heat", "numerator": 1, "denominator": 4} in record["edges"]


@pytest.mark.parametrize("format", WRITERS)
def test_listed_dags_read_back(run, format, tmp_path):
    (tmp_path / "dags").write_text(run(f"list garden.txt --to {format}")[1])
    read_back = [frozenset(reading.graph.directed_edges) for reading in read_all(tmp_path / "dags")]
    assert len(read_back) == 16
    assert set(read_back) == set(map(frozenset, mecsize.dags(mecsize.read("garden.txt"))))


def test_limits_counts_and_seeds(run):
    assert len(run("list garden.txt --json --limit 5")[1].splitlines()) == 5
    assert len(run(f"list garden.txt --json --limit {10**30}")[1].splitlines()) == 16
    drawn = run("sample worked-example.gr --json -n 3 --seed 4")
    assert drawn == run("sample worked-example.gr --json --count 3 --seed 4")
    assert len(set(drawn[1].splitlines())) == 3


def test_equal_sizes_do_not_resolve_what_to_list(run):
    transposable = "0 1 1 0\n0 0 0 1\n0 0 0 1\n0 0 0 0\n"
    assert run("size -", transposable)[2] == ""
    assert "standard input: warning: " in (err := run("list -", transposable)[2])
    assert "transpose" in err


def test_a_name_cannot_forge_a_line(run):
    out = run("explain -", '"a\\nsize 9" -- b\n')[1]
    assert [line for line in out.splitlines() if line.startswith("size")] == ["size 2"]


def test_the_catalog_option(run):
    older = Path(__file__).parents[1] / "catalogs" / "version-1"
    assert "derived" in run(f"explain worked-example.gr --catalog {older}")[1]
    assert len(run(f"catalog --json --catalog {older}")[1].splitlines()) == 17
    status, out, err = run("size garden.txt --catalog nowhere")
    assert (status, out) == (1, "")
    assert "nowhere" in err


@pytest.mark.parametrize(
    "line", ["", "size", "size x --complete --extensions", "list x --limit -1", "size x --comp"]
)
def test_bad_usage(run, line):
    with pytest.raises(SystemExit) as caught:
        run(line)
    assert caught.value.code == 2


def test_a_closed_pipe_ends_a_list_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "list", EXAMPLES / "worked-example.gr"], **pipes) as listing:
        assert listing.stdout.readline().startswith(b"nodes:")
        listing.stdout.close()
        assert (listing.stderr.read(), listing.wait()) == (b"", 0)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_reported():
    with open("/dev/full", "w") as full:
        command = [*COMMAND, "size", EXAMPLES / "garden.txt"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (1, "mecsize: [Errno 28] No space left on device\n")
