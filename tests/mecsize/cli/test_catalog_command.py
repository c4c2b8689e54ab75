import argparse
import json

import networkx as nx
import pytest
from support.printed_formulas import reads_as

from mecsize.api.catalog import Catalog
from mecsize.cli import catalog_command as command
from mecsize.errors import MecSizeError


@pytest.fixture
def run(capsys):
    """The lines that the command prints."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--json", action="store_true")
    command.add_arguments(parser)

    def lines(*arguments):
        command.run(parser.parse_args(arguments), Catalog.default())
        return capsys.readouterr().out.splitlines()

    return lines


def test_it_lists_every_core_in_columns(run):
    header, *rows = run()
    for row, entry in zip(rows, Catalog.default(), strict=True):
        id, missing, vertices, degree, graph6 = row[: header.index("f(K, m)")].split()
        assert (id, int(missing), graph6) == (entry.id, entry.missing, entry.graph6)
        assert int(vertices) == len(entry.graph)
        assert int(degree) == len(entry.formula.coefficients) - 1
        assert reads_as(row[header.index("f(K, m)") :], entry.formula)


def test_it_shows_one_core(run):
    assert run("k1-1") == [
        "id             k1-1",
        "vertices       2",
        "missing edges  0-1",
        "graph6         A?",
        "degree         1",
        "polynomial     (2m + 1) m!",
        "factorials     2 (m + 1)! - m!",
        r"LaTeX          (2m + 1)\,m!",
        "m = 0 to 5     1, 3, 10, 42, 216, 1320",
    ]
    assert "missing edges  none" in run("k0-1")


def test_json_is_one_object_a_line(run):
    records = [json.loads(line) for line in run("--json", "--missing", "6")]
    assert len(records) == 13
    for record in records:
        entry = Catalog.default()[record["id"]]
        assert {int(j): a for j, a in record["terms"].items()} == entry.formula.terms
        assert record["missing_edges"] == sorted(map(sorted, nx.non_edges(entry.graph)))
        assert record["sizes"] == [entry.formula(m) for m in range(6)]
        assert [json.loads(line) for line in run("--json", entry.id)] == [record]


def test_filters(run):
    # The chordal graphs on 4 vertices number 10, and 4 of them have a dominating vertex.
    assert len(run("--json", "--vertices", "4")) == 10 - 4
    [four_isolated_vertices] = run("--json", "--vertices", "4", "--degree", "1")
    assert json.loads(four_isolated_vertices)["polynomial"] == "(4m + 1) m!"
    assert len(run("--json", "--missing", "0")) == 1
    assert run("--json", "--missing", "2", "--vertices", "9") == []


@pytest.mark.parametrize("id", ["k3-4", "k13-1", "3", "", "\x1b[2J"])
def test_an_unknown_id_is_rejected(run, id):
    with pytest.raises(MecSizeError, match="goes to 12") as caught:
        run(id)
    assert repr(id) in str(caught.value)
    assert caught.value.witness == {"id": id}


def test_a_level_past_the_catalog_is_rejected(run, capsys):
    with pytest.raises(MecSizeError, match="formulagen --max-missing 13"):
        run("--missing", "13")
    assert capsys.readouterr().out == ""


def test_filters_do_not_go_with_an_id(run):
    with pytest.raises(MecSizeError, match="--degree narrows the list"):
        run("k1-1", "--degree", "1")
