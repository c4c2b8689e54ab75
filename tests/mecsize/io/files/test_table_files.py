"""Data, covariances, costs and lists of edges, as programs and people save them."""

import gzip
import io
import json
import random
import re
import zipfile

import numpy
import pandas
import pytest

from mecsize.cli import main

WARNING = re.compile("(?:note|warning): ")
COLLIDER = "x -> y\nz -> y\n"
PATH = "age -- weight\nweight -- pulse\n"
EFFECT = "--cause", "x", "--effect", "y"
DATA = pandas.DataFrame({"x": [1.5, 2, 3, 4, 7], "z": [3, 1, 4.5, 1, 2], "y": [2, 4.1, 6, 8, 9]})
SLOPE = numpy.polyfit(DATA.x, DATA.y, 1)[0]


@pytest.fixture
def run(tmp_path, capsys):
    """The first answer of a command that is given a graph and a table, and its standard error."""

    def run(command, graph, flag, table, *more):
        (tmp_path / "graph").write_text(graph, encoding="utf-8")
        (tmp_path / "table").write_bytes(table.encode() if isinstance(table, str) else table)
        files = [str(tmp_path / name) for name in ("graph", "table")]
        status = main([command, files[0], flag, files[1], "--json", *more])
        out, err = capsys.readouterr()
        return None if status else json.loads(out.splitlines()[0]), err

    return run


def as_r_writes(frame, sep=" ", dec="."):
    """write.table, whose header has no cell above the row names."""
    rows = [[f'"{name}"' for name in frame.columns]]
    for name, row in frame.iterrows():
        cells = [f'"{c}"' if isinstance(c, str) else f"{c:.15g}".replace(".", dec) for c in row]
        rows.append([f'"{name}"', *cells])
    return "".join(sep.join(row) + "\n" for row in rows)


SAVED = {
    "pandas": lambda frame: frame.to_csv(),
    "pandas, printed": lambda frame: frame.to_string(float_format="{:.15g}".format),
    "write.table": as_r_writes,
    "write.table with decimal commas": lambda frame: as_r_writes(frame, dec=","),
    "write.table with tabs": lambda frame: as_r_writes(frame, "\t"),
    "write.csv2": lambda frame: '"";' + as_r_writes(frame, ";", ","),
    "Excel's UTF-8": lambda frame: frame.to_csv(lineterminator="\r\n").encode("utf-8-sig"),
    "Excel's Unicode text": lambda frame: frame.to_csv(sep="\t").encode("utf-16"),
    "Excel's hint": lambda frame: "sep=|\n" + frame.to_csv(sep="|"),
    "a title and a comment": lambda frame: "Results\n# of May\n\n" + frame.to_csv(),
    "gzip": lambda frame: gzip.compress(frame.to_csv().encode(), mtime=0),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize(("flag", "frame"), [("--data", DATA), ("--covariance", DATA.cov())])
def test_measurements_are_the_same_however_they_are_saved(run, way, flag, frame):
    answer, err = run("effects", COLLIDER, flag, SAVED[way](frame), *EFFECT)
    assert answer["most"] == pytest.approx(SLOPE)
    assert f"table: read {len(frame)} rows of the columns x, y; the first row has " in err
    assert not WARNING.search(err)


@pytest.mark.parametrize("way", SAVED)
def test_costs_are_the_same_however_they_are_saved(run, way):
    costs = pandas.DataFrame({"variable": ["weight", "age"], "cost": [5, 1.5]})
    answer, err = run("plan", PATH, "--costs", SAVED[way](costs))
    assert answer["cost"] == 2.5
    assert "table: read 2 rows of the columns variable, cost; the first row has " in err
    assert not WARNING.search(err)


@pytest.mark.parametrize("way", SAVED)
def test_lists_are_the_same_however_they_are_saved(run, way):
    edges = pandas.DataFrame({"from": ["weight", "pulse"], "to": ["age", "weight"]})
    answer, err = run("size", PATH, "--blacklist", SAVED[way](edges))
    assert answer["size"] == 1
    assert "table: read 2 rows of the columns from, to; the first row has " in err
    assert not WARNING.search(err)


@pytest.mark.parametrize(
    "table",
    [
        "term,a,b,c\na,1,0.2,0.5\nb,0.2,1,0.3\nc,0.5,0.3,1\n",
        ",a,b,c\nc,0.5,0.3,1\na,1,0.2,0.5\nb,0.2,1,0.3\n",
        "c,b,a,\n0.5,0.2,1,a\n0.3,1,0.2,b\n1,0.3,0.5,c\n",
        "a,b,c\n1,0.2,0.5\n0.2,1,0.3\n0.5,0.3,1\n",
        "100\na\tb\tc\n1\n0.2\t1\n0.5\t0.3\t1\n",
        "/covariance\n100\na b c\n1.0\n0.2 1.0\n0.5 0.3 1.0\n",
    ],
)
def test_the_forms_of_a_covariance(run, table):
    pair = "--cause", "a", "--effect", "c"
    assert run("effects", "a -> c\nb -> c", "--covariance", table, *pair)[0]["most"] == 0.5
    direct, _ = run("effects", "a -> c\nb -> c", "--covariance", table, *pair, "--direct")
    assert direct["most"] == pytest.approx((0.5 - 0.2 * 0.3) / (1 - 0.2**2))
    answer, err = run("effects", "a -> c\nb -> c", "--data", table)
    assert answer is None
    assert "--covariance" in err


def test_without_names_columns_go_by_position(run):
    table = DATA.to_csv(sep=" ", header=False, index=False)
    pair = "--cause", "1", "--effect", "3"
    answer, err = run("effects", "0 0 -1\n0 0 -1\n1 1 0\n", "--data", table, *pair)
    assert answer["most"] == pytest.approx(SLOPE)
    assert "by position" in err


@pytest.mark.parametrize("unused", [list("abcde"), [1, None, 2, 3, 4], ["Ayr, UK"] * 5])
@pytest.mark.parametrize("write", [pandas.DataFrame.to_csv, as_r_writes])
def test_a_column_that_no_regression_uses_may_hold_anything(run, unused, write):
    table = write(DATA.assign(mood=unused))
    answer, _ = run("effects", COLLIDER + "y -> mood", "--data", table, *EFFECT)
    assert answer["most"] == pytest.approx(SLOPE)


def test_standardizing_takes_any_name(run):
    table = DATA.rename(columns={"x": "x\u00a01"}).to_csv()
    graph = COLLIDER.replace("x", '"x\u00a01"')
    answer, _ = run("effects", graph, "--data", table, "--effect", "y", "--standardize")
    assert answer["most"] == pytest.approx(DATA.x.corr(DATA.y))


@pytest.mark.parametrize(
    ("table", "answers", "said"),
    [
        ("x,z,y\n1,3,2,7\n2,1,4.1,1\n3,4,5.9,5\n4,1,8,2\n", True, "one cell shorter"),
        ("x,z,y\n1,3,2\n2,1,4.1,1\n3,4,5.9\n", False, "line 3: the header has 3 cells"),
        ('x\ty\tnote\n1\t2\tok\n2\t5\t"felt ill\n3\t6\tok\n', False, "line 3: expected a closing"),
        ('x,y,warning\n1,2,ok\n2,5,"ill\n3,6,so"\n4,9,ok\n', True, "line 3 opens a quote"),
        ("id,x,y\n1,1,12\n2,2,14.1\n3,3,16\nMean,2,14\nSD,1,2\n", True, "line 5 has 'Mean'"),
        ("x,y\n1,12\n2,14.5\n3,16\n6,42.5\n", True, "line 5 is the total"),
        ("x,y\n1,2\n2,5\nx,y\n3,6\n", True, "line 4 is skipped, since it repeats the header"),
        ("x,y\n1,2\n#2,5\n3,6\n4,9\n", True, "line 3 is skipped as a comment"),
    ],
)
def test_a_suspicious_row_of_data_is_named(run, table, answers, said):
    answer, err = run("effects", COLLIDER, "--data", table, *EFFECT)
    assert (answer is not None) == answers
    assert said in err


def test_a_bad_first_cost_is_no_second_heading(run):
    answer, err = run("plan", PATH, "--costs", "variable,cost\nWeight,never\nage,3\n")
    assert answer is None
    assert "line 2" in err


def test_costs_may_have_a_column_of_remarks(run):
    table = "variable,cost,why\nweight,5,slow\nage,1,cheap\n"
    assert run("plan", PATH, "--costs", table)[0]["cost"] == 2


def test_an_indented_list_keeps_its_first_row(run):
    assert run("size", PATH, "--blacklist", ",weight,age\n,pulse,weight\n")[0]["size"] == 1


def workbook():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in "[Content_Types].xml", "xl/workbook.xml":
            archive.writestr(name, "<a/>")
    return content.getvalue()


def stata(version):
    content = io.BytesIO()
    DATA.to_stata(content, version=version)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "kind"), [(workbook(), "workbook"), (stata(114), "Stata"), (stata(118), "Stata")]
)
@pytest.mark.parametrize(
    ("command", "flag"),
    [
        ("effects", "--data"),
        ("effects", "--covariance"),
        ("plan", "--costs"),
        ("size", "--blacklist"),
    ],
)
def test_a_binary_table_is_named_with_the_way_to_convert_it(run, content, kind, command, flag):
    answer, err = run(command, COLLIDER, flag, content)
    assert answer is None
    assert kind in err
    assert "csv" in err.lower()


def damaged(rows, rng):
    """The lines of the table, after one accident to one row."""
    sign, rows = rng.choice([",", ";", "\t", " "]), [list(row) for row in rows]
    i = rng.choice([1, len(rows) - 1, rng.randrange(1, len(rows))])
    row, j = rows[i], rng.randrange(len(rows[i]))
    match rng.randrange(9):
        case 0:
            row[j] = rng.choice(["never", "NA", "", "?", "#N/A", "1.2.3"])
        case 1:
            row[j] = '"' + row[j]
        case 2:
            row[j], rows[-1][-1] = '"' + row[j], rows[-1][-1] + '"'
        case 3:
            del row[j]
        case 4:
            row.insert(j, rng.choice(["", "7", "extra"]))
        case 5:
            row[0] = rng.choice("#% ") + row[0]
        case 6:
            row[:] = [rng.choice(",;\t|").join(row)]
        case 7:
            row[j] = row[j].upper()
    above = rng.choice([[], [], ["Trial of May"], ["# from the protocol"], ["Table 1", ""]])
    return "\n".join([*above, *[sign.join(row) for row in rows]]) + rng.choice(["", "\n"])


@pytest.mark.parametrize("seed", range(100))
@pytest.mark.parametrize("kind", ["data", "costs", "list"])
def test_no_row_is_lost_without_a_warning(run, kind, seed):
    rng = random.Random(seed)
    names = [f"v{i}" for i in range(rng.randint(4, 7))]
    star = "".join(f"hub -- {name}\n" for name in names)
    if kind == "data":
        command = "effects", COLLIDER, "--data"
        rows = [[f"{rng.uniform(-9, 9):.2f}" for _ in "xzy"] for _ in names]
        header = ["x", "z", "y"]
    elif kind == "costs":
        command = "plan", star, "--costs"
        header, rows = ["variable", "cost"], [[name, str(rng.randint(1, 9))] for name in names]
    else:
        command = "size", star, "--blacklist"
        header, rows = ["from", "to"], [[name, "hub"] for name in names]
    for _ in range(5):
        table = damaged([header, *rows], rng)
        answer, err = run(*command, table)
        if answer is None or WARNING.search(err):
            assert re.search(r"line \d|vertex|vertices", err), table
        else:
            assert f"read {len(rows)} rows" in err, table


TRIAL = "dose -> level\nweight -> level\n"
DOSE = "--cause", "dose", "--effect", "level"


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ('"dose","level","weight"\n"10","2","70",\n"20","5","61",\n', "line 2 has dose = '2'"),
        ("dose,level,note\n0,10,2,\n1,20,5,\n2,35,6,\n", "line 2 has dose = '0', level = '10'"),
        (" level note dose\n0 2  10\n1 5  20\n2 6  35\n", "a run of spaces is read as one"),
        ('dose,note,level\n1,",2\n2,",5\n3,ok,6\n4,ok,9\n', "line 2 opens a quote"),
        ("dose\tlevel\n1\t950\n2\t1.200\n3\t2.400\n", "1.200 is read as 1.2"),
        ('dose,level,note\n1,1.125,"1,5"\n2,2.375,"2,5"\n', "1.125 is read as 1.125"),
    ],
)
def test_a_table_with_two_readings_warns_and_shows_the_one_it_took(run, table, said):
    assert said in run("effects", TRIAL, "--data", table, *DOSE)[1]


@pytest.mark.parametrize(
    "table",
    [
        "dose\tlevel\tbody weight\n1\t1\t950\t70\n2\t2\t1200\t61\n3\t3\t2400\t83\n",
        'dose,level,note\n1,950,"at noon\nslept well\nno rash"\n2,1200,"a b\nc d\ne f"\n3,2400,\n',
        "dose,level,tags;more\n1,950,a;b\n2,1200,a;b\n3,2400,a;b\n",
        "dose\tage\tlevel\n1\t71,5\t950\n2\t60,5\t1.200\n3\t80,5\t2.400\n",
        "dose,level,weight\n1,950,7,\n2,1200,6,\n1,950,8,\n3,2400,5,\n2,1200,4,\n3,2400,1,\n",
    ],
)
def test_a_table_with_one_reading_gets_it(run, table):
    answer, err = run("effects", TRIAL, "--data", table, *DOSE)
    assert answer["most"] == pytest.approx(725)
    assert "; the first row has 1 | 950\n" in err


def test_an_effect_does_not_depend_on_the_other_pairs_that_are_asked_for(run):
    table = "dose\tweight\tlevel\n1\t71,5\t950\n2\t60,5\t1.200\n3\t80,5\t2.400\n4\t1,5\t3.100\n"
    alone, among = (run("effects", TRIAL, "--data", table, *pair)[0] for pair in (DOSE, ()))
    assert alone["most"] == among["most"] == pytest.approx(765)


def test_a_warning_about_many_rows_is_given_once(run):
    table = "x,y\n1,2\n" + "#2,5\nx,y\n" * 10_000 + "3,6\n"
    err = run("effects", COLLIDER, "--data", table, *EFFECT)[1]
    assert err.count("The same holds for 9,999 later lines") == len(WARNING.findall(err)) == 2


def test_the_matching_is_checked_though_no_regression_runs(run):
    graph, table = "nodes: X1, X2, X3\nX1 -> X2\nX3 -> X2\n", "X2,X1,X3\n1,2,3\n4,6,5\n"
    answer, err = run("effects", graph, "--data", table, "--cause", "X2", "--effect", "X1")
    assert answer["most"] == 0
    assert "causal-learn calls the columns" in err


@pytest.mark.parametrize(
    "table", [",x,y\nx,2,1\ny,,3\n", ",x,y\nx,2,NA\ny,1,3\n", ",x,y\nY,1,3\nX,2,1\n"]
)
def test_a_covariance_may_be_either_triangle_or_have_respelled_rows(run, table):
    assert run("effects", COLLIDER, "--covariance", table, *EFFECT)[0]["most"] == pytest.approx(0.5)


@pytest.mark.parametrize("rows", ["2\t1\n1\t3\n", "2\n1\t3\n"])
def test_tetrad_saves_the_square_or_a_triangle(run, rows):
    answer, err = run("effects", COLLIDER, "--covariance", f"100\nx\ty\n{rows}", *EFFECT)
    assert (answer["most"], "warning" in err) == (pytest.approx(0.5), False)


@pytest.mark.parametrize(
    ("headings", "cost", "warns"),
    [("cost centre,amount", 1, True), ("cost centre,Cost (EUR)", 2, False)],
)
def test_a_heading_that_only_begins_with_cost_is_not_surely_the_cost(run, headings, cost, warns):
    table = f"name,{headings}\nage,100,1\nweight,1,5\npulse,100,1\n"
    answer, err = run("plan", PATH, "--costs", table)
    assert (answer["cost"], bool(WARNING.search(err))) == (cost, warns)


@pytest.mark.parametrize(("mark", "size"), [("-->", 1), ("<--", 2), ("---", 3), ("o->", None)])
def test_the_marks_of_a_whitelist_mean_what_a_graphs_do(run, mark, size):
    answer, _ = run("size", PATH, "--whitelist", f"from,to,type\nage,weight,{mark}\n")
    assert (answer and answer["size"]) == size


def test_the_whitelist_overrides_the_blacklist(run, tmp_path):
    both = "--blacklist", str(tmp_path / "table")
    answer, err = run("size", PATH, "--whitelist", "from,to\nage,weight\n", *both)
    assert answer["size"] == 1
    assert "both lists have age -> weight" in err
