import json
import math
from itertools import combinations

import pytest

from mecsize.cli import decision_commands, main

KITE = "1 -- 2\n1 -- 3\n2 -- 3\n2 -- 4\n3 -- 4\n4 -- 5\n"


def clique(n):
    return "".join(f"v{a} -- v{b}\n" for a, b in combinations(range(n), 2))


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, command, *arguments, status=0):
        path = tmp_path / "graph.txt"
        path.write_text(text, encoding="utf-8")
        assert main([command, str(path), *arguments]) == status
        output = capsys.readouterr()
        lines = (output.err if status else output.out).splitlines()
        return list(map(json.loads, lines)) if "--json" in arguments else lines

    return run


def test_parents_come_commonest_first(run):
    assert run(KITE, "parents", "1", "--limit", "3") == [
        "DAGs  fraction  parents",
        "   8     66.7%  {2, 3}",
        "   2     16.7%  {}",
        "   1      8.3%  {2}",
    ]
    records = run(KITE, "parents", "5", "--json", "--require", "2", "3")
    assert [(list(map(str, r["parents"])), r["count"]) for r in records] == [(["4"], 5), ([], 1)]


def test_a_huge_number_of_parent_sets_is_streamed(run):
    records = run(clique(70), "parents", "v0", "--json", "--limit", "1100")
    assert len({tuple(record["parents"]) for record in records}) == 1100
    assert records[0]["count"] == math.factorial(69)


def test_equal_scores_share_a_rank(run):
    assert run(KITE, "interventions", "--criterion", "worst") == [
        "12 DAGs, or 3.58 bits to learn",
        "",
        "rank  target  DAGs left at worst  fraction  neighbours to measure",
        "   1  2                        3     25.0%  1, 3, 4",
        "   1  3                        3     25.0%  1, 2, 4",
        "   3  4                        6     50.0%  2, 3, 5",
        "   4  1                        8     66.7%  2, 3",
        "   5  5                       10     83.3%  4",
    ]


def test_json_is_exact(run):
    [record] = run("a -> b\nb -> c\n", "interventions", "--json", "--limit", "2")
    assert (record["size"], record["criterion"]) == (3, "expected")
    assert record["targets"][1] == {
        "rank": 2,
        "vertex": "a",
        "score": {"numerator": 5, "denominator": 3},
        "neighbours": ["b"],
    }
    [record] = run("a -> b\nb -> c\n", "ancestor", "a", "c", "--json")
    assert [record[key] for key in ("cause", "effect", "numerator", "denominator")] == [*"ac", 1, 3]


def test_numbers_too_large_for_a_float_are_rounded(run):
    lines = run(clique(200), "interventions", "--criterion", "worst", "--limit", "1")
    assert lines[0].startswith("7.887e374 DAGs")  # 200!
    assert lines[3].split()[:4] == ["1", "v0", "3.943e372", "0.5%"]
    assert "more" in lines[3]


def test_one_dag_needs_no_experiment(run):
    [line] = run("a -> b\nb -> c\n", "interventions", "--target", "b")
    assert "no experiment is needed" in line


def test_advice_names_the_flag(run):
    [message] = run(KITE, "parents", "1", "--target", "5", status=1)
    assert "with --require, whichever" in message


def test_a_limit_names_the_flag(run, monkeypatch):
    monkeypatch.setattr("mecsize.causal.experiments.ranking.MAX_OUTCOME_KINDS", 1)
    [message] = run(KITE, "interventions", "--criterion", "worst", status=1)
    assert "Use --criterion expected" in message


def test_a_partial_graph_needs_a_flag(run):
    text = "a -> b\nb -- c\na -- c\n"
    run(text, "ancestor", "a", "c", status=1)
    assert run(text, "ancestor", "a", "c", "--extensions") == ["2/3  (66.7%)"]
    assert run(text, "ancestor", "a", "c", "--complete") == ["1/2  (50.0%)"]


def test_a_misspelt_vertex(run):
    [message] = run("rain -> wet\n", "parents", "rian", status=1)
    assert "nearest name is 'rain'" in message


def test_two_readings_with_other_parent_sets_are_rejected(run):
    [message] = run("a b\nc b\n", "parents", "b", status=1)
    assert "--undirected" in message


@pytest.mark.parametrize("criterion", ["expected", "worst", "entropy"])
def test_progress_rises_to_the_end(run, monkeypatch, criterion):
    reports = []
    monkeypatch.setattr(decision_commands, "report", reports.append)
    run(KITE, "interventions", "--criterion", criterion)
    percents = [int(text.split()[-1][:-1]) for text in reports if text.endswith("%")]
    assert percents == sorted(percents)
    assert percents[0] < percents[-1] == 100
