import io
import json
import sys
from fractions import Fraction
from operator import itemgetter

import numpy
import pandas
import pytest

import mecsize
from mecsize.cli import main

GRAPH = "x -- y\ny -> z\nw -> z\n"
VALUES = numpy.random.default_rng(0).normal(size=(30, 4)).cumsum(axis=1).round(2)
FRAME = pandas.DataFrame(VALUES, columns=list("wxyz"))
CSV = FRAME.to_csv(index=False)


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(data, *arguments, graph=GRAPH, status=0):
        (tmp_path / "graph.txt").write_text(graph)
        (tmp_path / "data.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        assert main(["effects", "graph.txt", "--data", "data.csv", *arguments]) == status
        output = capsys.readouterr()
        run.stderr = output.err
        lines = output.out.splitlines()
        if "--json" in arguments:
            return list(map(json.loads, lines))
        run.title = "".join(lines[:1])
        return lines[1:]

    return run


@pytest.mark.parametrize("standardize", [False, True])
def test_json_has_both_tables(run, standardize):
    lines = run(CSV, "--json", *["--standardize"] * standardize)
    graph = mecsize.read("graph.txt")
    covariance = FRAME.corr() if standardize else FRAME.cov()
    rows = mecsize.effect_table(graph, covariance=covariance).to_pandas().to_dict("records")
    assert [line["weakest"] for line in lines] == pytest.approx([row["weakest"] for row in rows])
    assert len(lines) == 12
    pair = itemgetter("cause", "effect")
    for line, row in zip(sorted(lines, key=pair), sorted(rows, key=pair), strict=True):
        fraction = mecsize.ancestor_probability(graph, row["cause"], row["effect"])
        assert Fraction(**line.pop("path")) == fraction
        about = {"kind": "total", "method": "global", "standardized": standardize}
        about |= {"repaired": False, "changes_sign": row["least"] < 0 < row["most"]}
        assert line == pytest.approx({"file": "graph.txt"} | row | about)


def test_direct_effects_say_so_and_count_edges(run):
    pair = "--direct", "--cause", "x", "--effect", "z"
    header, row = run(CSV, *pair, "--standardize")
    assert run.title == "Standardized direct effects"
    assert (header.split()[-1], row.split()[-1]) == ("edge", "0.0%")
    [line] = run(CSV, *pair, "--json")
    assert (line["kind"], Fraction(**line["edge"])) == ("direct", 0)
    assert Fraction(**line["path"]) == Fraction(1, 2)


def test_one_line_on_the_fit_where_it_can_be_had(run):
    [line] = run(CSV, "--method", "fitted", "--cause", "x", "--effect", "z", "--json")
    fit = mecsize.fit(mecsize.read("graph.txt"), data=FRAME)
    assert f"fit: deviance {fit.deviance:.2f} on 3 degrees of freedom, p = " in run.stderr
    path = numpy.polyfit(FRAME.x, FRAME.y, 1)[0]
    path *= numpy.linalg.lstsq(FRAME[["y", "w"]].assign(one=1), FRAME.z, rcond=None)[0][0]
    assert (line["method"], line["most"]) == ("fitted", pytest.approx(path))
    run(FRAME[["x", "y"]].to_csv(index=False), "--cause", "x", "--effect", "y")
    assert "fit" not in run.stderr


def test_a_repair_is_named_and_its_rivals_draw_one_warning(run):
    run(CSV, "--repair", graph="w -- x\nx -- y\ny -- z\nz -- w\n")
    assert run.title.endswith("in a repaired graph")
    assert run.stderr.count("warning: the graph is a repair") == 1


def test_flags_choose_the_pairs_and_the_dags(run):
    slope = f"{numpy.polyfit(FRAME.x, FRAME.z, 1)[0]:.4g}"
    lines = run(CSV, "--cause", "z", "--cause", "x", "--effect", "z", "y", "--require", "x", "y")
    assert lines[0].split() == ["cause", "effect", "weakest", "least", "most", "mean", "path"]
    assert ["x", "z", slope, slope, slope, slope, "100.0%"] in map(str.split, lines[1:3])
    assert lines[3:] == ["z       y" + " " * 5 + f"{0:>12}" * 4 + "    0.0%"]
    assert run(CSV, "--limit", "2") == run(CSV)[:3]
    assert run(CSV, "--limit", "9" * 30) == run(CSV)


def saved_by_numpy():
    text = io.StringIO()
    numpy.savetxt(text, VALUES, header="w x y z")
    return text.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        FRAME.to_csv(),
        FRAME[list("zyxw")].assign(site="a; b, c", day="1.2.2024").to_csv(index=False),
        FRAME.to_csv(sep=";", decimal=","),
        FRAME.to_csv(sep="\t", lineterminator="\r\n").encode("utf-16"),
        FRAME.rename(index=str).to_csv(sep=" ", index_label=False, quoting=2),  # as R's write.table
        saved_by_numpy(),
        f"Trial 3: x, y and so on\nSaved,2024\n\n{CSV}\n,,,\n# the end\n",
        CSV.replace("\n", ",\n"),
    ],
    ids=range(8),
)
def test_data_as_people_save_it(run, data):
    assert run(CSV) == run(data)
    assert "warning" not in run.stderr


def test_names_may_differ_in_case_and_punctuation(run):
    graph = '"heart rate" -- age\nage -- Age\n'
    exact = run(CSV.replace("w,x,y,z", "heart rate,age,Age,AGE"), graph=graph)
    assert "it takes" not in run.stderr
    assert run(CSV.replace("w,x,y,z", "Heart.Rate,age,Age,AGE"), graph=graph) == exact
    assert "it takes 'Heart.Rate' for 'heart rate'" in run.stderr
    run(CSV.replace("w,x,y", "heart rate,AGE,aGe"), graph=graph, status=1)
    assert "no column for age, Age" in run.stderr


def test_rows_that_may_be_no_observations_are_pointed_at(run):
    run(pandas.concat([FRAME, FRAME.sum().to_frame("Total").T]).to_csv())
    assert "line 32 has 'Total' where the rows above have numbers" in run.stderr
    run(CSV.replace("z\n", "z\n-,-,-,-\n"), status=1)
    assert "line 2: the value of 'x' is missing" in run.stderr


def test_data_on_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CSV.encode())))
    assert run("", "--data", "-") == run(CSV)


def test_numbered_vertices_are_not_found_among_the_observations(run):
    rows, graph = "1,2\n2,1\n4,4\n", "1 -- 2\n"
    assert len(run("Title\n2,1\n" + rows, graph=graph)) == 3
    assert len(run("a,b\n" + rows, graph=graph)) == 3
    assert "taken by position for 1, 2" in run.stderr
    run("a,b,c\n1,2,1\n2,1,2\n4,4,4\n", graph=graph, status=1)
    assert "line 1: the header has no column for 1, 2; it has a, b, c. Columns are" in run.stderr


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "data.csv: the file is empty"),
        ("w,x,y,z\n", "at least 2 rows of data, and has 0"),
        (CSV.replace("w", "v"), "data.csv, line 1: the header has no column for w; it has v, x"),
        (FRAME[list("wxyzz")].to_csv(), "more than one column for 'z'"),
        (CSV + "1,2,3\n", "line 32: the header has 4 cells, but this row has 3"),
        (CSV + "1,2,3,4,5\n", "line 32: the header has 4 cells, but this row has 5"),
        (CSV + "1,2,wet,4\n", "line 32: 'wet' is not a number, in the column 'y'"),
        (CSV + "1,NA,3,\n", "line 32: the value of 'x' is missing or infinite"),
        (FRAME.assign(y=True).to_csv(), "the variance of y is not positive"),
        (FRAME.assign(v=FRAME.w**2).cov().to_csv(), "symmetric matrix, not observations"),
        (FRAME.cov().to_csv(), "symmetric matrix, not observations"),
        (b"PK\3\4\0\0\0\0", "data.csv: this is not text"),
    ],
    ids=range(12),
)
def test_bad_data(run, data, message):
    for flags in [], ["--standardize"]:
        assert run(data, *flags, status=1) == []
        assert message in run.stderr


def test_the_transpose_warns_only_for_pairs_that_it_changes(run):
    rows = ["0,0,0,0", "0,0,0,0", "0,0,0,0", "0,1,1,0"]
    matrix = "\n".join([",w,x,y,z", *map("{},{}".format, "wxyz", rows)])
    run(CSV, "--cause", "w", graph=matrix)
    assert "warning" not in run.stderr
    run(CSV, "--cause", "x", graph=matrix)
    assert "--format pcalg" in run.stderr


def test_a_limit_names_the_flags(run, monkeypatch):
    monkeypatch.setattr("mecsize.causal.effects.estimation.MAX_TABLE_SETS", 1)
    run(CSV, status=1)
    assert "--knowledge, or ask for fewer pairs with --cause and --effect" in run.stderr


def test_without_numpy_the_error_names_the_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    run(CSV, status=1)
    assert "pip install 'mecsize[effects]'" in run.stderr
