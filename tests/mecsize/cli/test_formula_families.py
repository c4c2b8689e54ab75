import json
from pathlib import Path

import pytest
from support.patterns import read_text

import mecsize
from mecsize.cli import main

PATH = "a -- b\nb -- c\nc -- d\n"
BOW_TIE = "hub -- a\nhub -- b\na -- b\nhub -- c\nhub -- d\nc -- d\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, flags="", status=0):
        (tmp_path / "g.txt").write_text(text, encoding="utf-8")
        assert main(["formula", "g.txt", *flags.split()]) == status
        output = capsys.readouterr()
        return output.err if status and "--json" not in flags else output.out

    return run


def test_without_the_flags_the_formula_is_in_m_alone(run):
    assert run(PATH).startswith("f(K, m) = (3m^2 + 7m + 4) m!\n        = 3 (m + 2)! - 2 (m + 1)!\n")


@pytest.mark.parametrize(
    "flags", ["--copies a=j d=k", "--copies a=j --copies d=k", "--family --copies a=j d=k"]
)
def test_named_parameters(run, flags):
    assert run(PATH, flags) == "f(m, j, k) = ((j + k + 1)(m + 1) + 1) (m + 1)!\n"


def test_fixed_numbers_and_vertices_with_odd_names(run):
    assert run('graph { "x=1" -- y }', "--clique x=1=p y=3") == "f(m, p) = (m + p + 3)!\n"


def test_the_graphs_own_family_says_what_each_parameter_counts(run):
    assert run(BOW_TIE, "--family").splitlines() == [
        "f(m, p, j) = (p!)^(j - 1) (j (m + p)! - (j - 1) p! m!)",
        "in this graph",
        "  m = 1, the number of dominating vertices",
        "  p = 2, the size of the clique that a forms with its twins",
        "  j = 2, the number of copies of the clique of a",
    ]


def test_json_has_a_line_for_each_graph_of_a_stream(run):
    bow_tie, path = map(
        json.loads, run("D{c\nCh\n", "--format graph6 --family --json").splitlines()
    )
    assert list(bow_tie) == ["file", "parameters", "values", "cliques", "copies", "text", "latex"]
    assert (bow_tie["parameters"], bow_tie["cliques"]) == (["m", "p", "j"], {"1": "p"})
    assert read_text(bow_tie["text"], bow_tie["values"]) == 20
    assert (path["line"], path["latex"]) == (2, r"(3m + 4)\,(m + 1)!")


def test_a_long_formula_is_printed_whole(run, tmp_path):
    nested = "".join(f"{u} -- {v}\n" for v in range(1, 10, 2) for u in range(v))
    printed = run(nested, "--clique " + " ".join(f"{v}=p{v}" for v in range(10)))
    assert "\nwhere\n" in printed
    values = {"m": 0} | {f"p{v}": 1 for v in range(10)}
    size = mecsize.size(mecsize.read(tmp_path / "g.txt"))
    assert read_text(printed.partition(" = ")[2], values) == size


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--copies b=j", "b cannot be in --copies, because it is not simplicial"),
        ("--copies b=j", "It can be in --clique instead"),
        ("--clique x=p", "no vertex 'x', which is named in --clique"),
        ("--clique a=m", "in --clique, the vertex a is given 'm', but m is the number of"),
        ("--copies a=j+1", "in --copies, the vertex a is given 'j+1', but a parameter's name"),
        ("--clique a=0", "a clique needs at least 1 vertex"),
        ("--copies a=-1", "cannot be negative"),
        ("--clique a=p a=q", "is given 'q', but it already has 'p'"),
        ("--clique a=99999999", "too many vertices in a clique"),
        ("--family --method sizegf", "--method sizegf gives a formula in m alone"),
    ],
)
def test_errors_name_the_flags(run, flags, message):
    assert message in run(PATH, flags, status=1)


def test_an_error_in_json(run):
    error = json.loads(run(PATH + "d -- a\n", "--family --json", status=1))["error"]
    assert (error["kind"], error["witness"]["shape"]) == ("no-extension", "chordless cycle")


def test_a_vertex_without_a_name_is_bad_usage(run, capsys):
    with pytest.raises(SystemExit, match="2"):
        run(PATH, "--clique a")
    assert "expected VERTEX=NAME, such as a=p or a=3, not 'a'" in capsys.readouterr().err


def test_a_graph_with_dominating_vertices_gets_the_papers_formula(capsys):
    example = Path(__file__).parents[3] / "examples" / "worked-example.gr"
    assert main(["formula", str(example)]) == main(["formula", str(example), "--json"]) == 0
    *text, record = capsys.readouterr().out.splitlines()
    papers = "(m^3 + 16m^2 + 77m + 108) (m + 2)!"
    assert "m = 7" in text[-2]
    assert text[-1] == f"f(core, m) = {papers}"
    assert json.loads(record)["core"] == {"formula": papers, "m": 7}
