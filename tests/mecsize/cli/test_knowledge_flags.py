import json

import pytest

from mecsize.cli import main

FILES = {
    "path": "1 -- 2\n2 -- 3\n",
    "dag": "a -> b\na -> c\nb -> c\n",
    "partial": "a -> b\na -- c\nb -- c\n",
    "pairs": "a b\nb c\n",
    "first": "requiredirect\n2 1\n",
    "second": "forbiddirect\n2 3\n",
}


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize(
    ("line", "size"),
    [
        ("path --require 1 2", 1),
        ("path --forbid 1 2", 2),
        ("path --tier 2 --tier 1 3", 1),
        ("path --knowledge first", 2),
        ("path --knowledge first --knowledge second", 1),
        ("dag --target a", 2),
        ("dag --target a --complete", 2),
        ("dag --target a --target b", 1),
        ("partial --extensions", 3),
        ("partial --extensions --require a c", 2),
        ("partial --complete --require b a", 3),
    ],
)
def test_every_command_takes_the_same_dags(run, line, size):
    assert run(f"size {line}") == (0, f"{size}\n", "")
    assert json.loads(run(f"explain {line} --json")[1])["size"] == size
    listed = run(f"list {line} --json")[1].splitlines()
    assert len(listed) == size
    assert len(set(run(f"sample {line} -n 40 --seed 1 --json")[1].splitlines())) == size


def test_a_contradiction_is_an_error_with_a_witness(run):
    status, out, err = run("size path --knowledge second --require 1 2 --json")
    assert status == 1
    assert "forbidden 2 -> 3 (second, line 2)" in err
    error = json.loads(out)["error"]
    assert (error["kind"], len(error["witness"]["statements"])) == ("contradiction", 2)


def test_a_bad_knowledge_file_is_reported_once(run):
    status, out, err = run("size path dag --knowledge dag")
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert err.startswith("mecsize: dag, line 1: expected a section")


def test_a_warning_comes_once_for_all_readings_of_a_file(run):
    status, out, err = run("size pairs --forbid A b")
    assert (status, out, err.count("the nearest name is 'a'")) == (0, "3\n", 1)


def test_readings_are_compared_after_the_knowledge(run):
    status, _, err = run("size pairs --target a")
    assert status == 1
    assert "--directed" in err
    assert run("size pairs --target a --directed")[1] == "1\n"


def test_explain_shows_the_split_and_what_was_read(run):
    record = json.loads(run("explain dag --require a b --json")[1])
    assert record["read"] == {"format": "edges", "vertices": 3, "arrows": 3, "edges": 0}
    assert record["split"] == [{"vertices": ["a", "b", "c"], "directed": 1, "parts": [1]}]
    [part] = record["components"]
    assert (part["formula"], part["arrows"], part["size"]) == (None, [["a", "b"]], 3)
    lines = run("explain partial --complete --forbid a a")[1].splitlines()
    assert "the knowledge directs no undirected edge" in lines
    assert lines[-1] == "read as edges: 3 vertices, 1 directed edge, 2 undirected edges"


@pytest.mark.parametrize(
    "table",
    [
        '"","from","to"\n"1","2","1"\n',  # write.csv
        '"from" "to"\n"7" "2" "1"\n',  # write.table
        "  from to\n7    2  1\n",  # as R prints it
        '"","V1","V2"\n"1","2","1"\n',
        "to;from;strength\n1;2;0,5\n",
        "2\t1\n",
    ],
)
def test_the_lists_of_bnlearn(run, table, tmp_path):
    (tmp_path / "list").write_text(table)
    assert run("size path --whitelist list")[:2] == (0, "2\n")
    assert run("size path --blacklist list")[:2] == (0, "1\n")
    assert run("size path --blacklist list")[2].startswith("mecsize: list: read 1 row of")


def test_both_directions_in_a_list(run, tmp_path):
    (tmp_path / "list").write_text("from,to\n1,3\n3,1\n")
    assert run("size path --blacklist list")[:2] == (0, "3\n")
    assert "1 -- 3, in either direction (list, line 2)" in run("size path --whitelist list")[2]
    assert run("size path --whitelist list --repair")[1] == "6\n"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "list: the file is empty"),
        ("a,b,c\n1,2,3\n", "list, line 1: expected a table with the columns from and to"),
        ("from,to\n1,2\n2,\n", "list, line 3: expected both ends of an edge"),
    ],
)
def test_a_bad_list(run, table, message, tmp_path):
    (tmp_path / "list").write_text(table)
    status, out, err = run("size path --blacklist list")
    assert (status, out) == (1, "")
    assert message in err


def test_a_result_whose_directed_edges_follow_from_the_knowledge(run):
    assert run("size partial --require a b") == (0, "3\n", "")
    assert "--extensions" in run("size partial --require a c")[2]


def test_a_graph_that_was_learned_with_tiers_is_told_of_the_flags(tmp_path, capsys):
    (tmp_path / "learned.txt").write_text("a -> b\nb -> c\nc -> d\nx -- y\n")
    assert main(["size", str(tmp_path / "learned.txt")]) == 1
    assert "give that with --knowledge or --tier" in capsys.readouterr().err
