import json
import math
from itertools import combinations, pairwise

import pytest

from mecsize.cli import main

KITE = "1 -- 2\n1 -- 3\n2 -- 3\n2 -- 4\n3 -- 4\n4 -- 5\n"
PATH = "a -- price\nprice -- é\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, *arguments, costs=None, status=0):
        (tmp_path / "g.txt").write_text(text, encoding="utf-8")
        if costs is not None:
            (tmp_path / "c.csv").write_bytes(costs if type(costs) is bytes else costs.encode())
            arguments += "--costs", "c.csv"
        assert main(["plan", "g.txt", *arguments]) == status
        output = capsys.readouterr()
        if status:
            return output.err
        return json.loads(output.out) if "--json" in arguments else output.out + output.err

    return run


def test_json_has_each_step_and_the_plan(run):
    record = run(KITE, "--json", "--never", "1", "3")
    first, second = record["experiments"]
    assert (first["set"], first["measure"], second["set"]) == (["2"], ["1", "3", "4"], ["4"])
    assert second["measure"] == ["3", "5"]
    assert first["bits"] == pytest.approx(sum(n / 12 * math.log2(12 / n) for n in (3, 2, 1) * 2))
    assert second["bits"] == record["bits"]
    assert (record["uncut"], record["exact"], record["bound"]) == ([["1", "3"]], True, 2)
    assert record["left"] == {"numerator": 4, "denominator": 3}


def test_what_is_claimed(run):
    assert "either end can be intervened on: 1 -- 3\n" in run(KITE, "--never", "1", "--never", "3")
    assert "No plan within the budget gains more" in run(KITE, "--budget", "1")
    assert "No cheaper plan" in run(KITE, costs="2,9")
    assert "No cheaper plan" not in run(KITE, "--budget", "3", costs="2,9")
    assert run("a -> c\nb -> c\n").startswith("1 DAG")
    assert "1 experiment will identify" in run(
        KITE, "--require", "1", "2", "--require", "1", "3", "--together", "all"
    )


def test_estimates_are_marked(run):
    output = run("".join(f"v{a} -- v{b}\n" for a, b in combinations(range(20), 2)), "--budget", "2")
    assert output.count("about") == 2
    assert "as estimated from samples" in output
    assert "It is the best that was found" in output


@pytest.mark.parametrize(
    "costs",
    [
        "a,1.5\nprice,7\né,2\n",
        "price,inf\na,1.5\né,2\né,2.0\n",
        "Costs of the lab\n\nvariable;cost (€)\r\na;1,5\r\nprice;1.200,5\r\né;2\r\n",
        "vertex\tcost\na\t1.5\nprice\t7\né\t2\n".encode("utf-16"),
        '"","vertex","cost"\n"1","a",1.5\n"2","price",7\n"3","é",2\n',
        ",0\na,1.5\nprice,7\né,2\n",
        ",a,1.5,\n,price,7,\n,é,2,\n",
        "cost,vertex\n1.5,a\n7,price\n2,é\n",
        "a 1.5\nprice   7\né 2\n",
    ],
)
def test_tables_of_costs(run, costs):
    record = run(PATH, "--json", costs=costs)
    assert [(step["set"], step["cost"]) for step in record["experiments"]] == [
        (["a"], 1.5),
        (["é"], 2),
    ]


def test_a_total_cost_too_large_for_a_float(run):
    complete = "".join(f"{a} -- {b}\n" for a, b in combinations("abcd", 2))
    costs = "a,1.5e308\nb,1e308\nc,1e308\nd,0.25\n"
    assert "3 experiments, at a cost of 2.000e308," in run(complete, costs=costs)
    assert run(complete, "--json", costs=costs)["cost"] == 2 * 10**308


def test_an_ambiguous_number_warns_once(run):
    assert run(PATH, costs="price;1,200\n").count("1,200 is read as 1.2") == 1


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        ("vertex,cost\nprize,2\n", "c.csv, line 2: the graph has no vertex 'prize'; the nearest"),
        ("a,-2\n", "line 1: the cost of 'a' must not be negative"),
        ("a,high\nprice,2\n", "line 1: the cost of 'a' must be a number, not 'high'"),
        ("price,high\na,2\n", "line 1: the cost of 'price' must be a number, not 'high'"),
        ("a,2\nprice\n", "line 2: the cost of 'price' must be a number, not ''"),
        ("a;4\nprice,2\né,3\n", "line 1: expected a vertex and its cost, but this row has one"),
        ("a,2\na,inf\n", "line 2: the cost of 'a' is given twice"),
        ("a,2,5\nprice,3\n", "line 1: expected a vertex and its cost, but this row has more"),
        ("vertex,cost\n", "c.csv: no row has a vertex and its cost"),
    ],
)
def test_errors_in_a_table_of_costs(run, costs, message):
    assert message in run(PATH, costs=costs, status=1)


def test_bad_flags(run):
    assert "no vertex 'prize'" in run(PATH, "--never", "prize", status=1)
    assert "none.csv: cannot be read" in run(PATH, "--costs", "none.csv", status=1)
    with pytest.raises(SystemExit):
        run(PATH, "--together", "0")


def test_a_long_plan_halves_what_is_left_and_has_the_right_bits(run):
    """On a path, an intervention tells only whether the root is there, or on which side."""
    n = 255
    steps = run("".join(f"{v} -- {v + 1}\n" for v in range(1, n)), "--json")["experiments"]
    targets = [int(step["set"][0]) for step in steps]
    assert sorted(targets) == list(range(2, n, 2))
    assert targets[0] == 128
    for done, step in enumerate(steps, 1):
        gaps = [b - a - 1 for a, b in pairwise([0, *sorted(targets[:done]), n + 1])]
        left = sum(gap / n * math.log2(gap) for gap in gaps)
        assert (step["bits"], step["exact"]) == (pytest.approx(math.log2(n) - left), True)
