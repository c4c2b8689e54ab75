"""A file that a program wrote reads back with exactly its names. Those in names.json are
model-written, from many fields."""

import csv
import json
import random
from itertools import combinations
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support.texts import counted, drawn, read_error, readings

SETS = json.loads(Path(__file__).with_name("names.json").read_text("utf-8"))


def table(arcs):
    return pd.DataFrame(arcs, columns=["from", "to"], index=map(str, range(1, len(arcs) + 1)))


def matrix(arcs):
    return nx.to_pandas_adjacency(nx.DiGraph(arcs), dtype=int)


def as_r_does(frame, **options):
    return frame.to_csv(quoting=csv.QUOTE_NONNUMERIC, **options)


def quoted(name):
    for plain, escape in ("\\", "\\\\"), ('"', '\\"'), ("\n", "\\n"), ("\r", "\\r"):
        name = name.replace(plain, escape)
    return f'"{name}"'


TABLES = {
    "pandas": lambda arcs: table(arcs).to_csv(index=False),
    "pandas with its index": lambda arcs: table(arcs).to_csv(),
    "pandas with tabs": lambda arcs: table(arcs).to_csv(index=False, sep="\t"),
    "pandas with semicolons": lambda arcs: table(arcs).to_csv(index=False, sep=";"),
}
DECLARING = {
    "write.csv": lambda arcs: as_r_does(table(arcs)),
    "write.csv2": lambda arcs: as_r_does(table(arcs), sep=";", index=False),
    "pandas' matrix": lambda arcs: matrix(arcs).to_csv(),
    "R's matrix": lambda arcs: as_r_does(matrix(arcs)),
    "GML": lambda arcs: "\n".join(nx.generate_gml(nx.DiGraph(arcs))),
    "GraphML": lambda arcs: "\n".join(nx.generate_graphml(nx.DiGraph(arcs))),
    "JSON": lambda arcs: json.dumps(
        nx.node_link_data(nx.DiGraph(arcs), **EDGES_KEY), ensure_ascii=False
    ),
    "quoted edges": lambda arcs: "".join(f"{quoted(u)} -> {quoted(v)}\n" for u, v in arcs),
}
EDGES_KEY = {"edges": "edges"} if nx.__version__ >= "3.4" else {}


def read_back(text, arcs, **options):
    """The warnings about a text, which must hold just these arcs."""
    [reading] = readings(text, **options)
    assert (sorted(reading.graph.directed_edges), reading.graph.undirected_edges) == (
        sorted(arcs),
        [],
    )
    return reading.warnings


def check(arcs, but=()):
    names = {name for arc in arcs for name in arc}
    are_alike = len({name.strip().casefold() for name in names}) < len(names)
    for name, write in DECLARING.items():
        for warning in () if name in but else read_back(write(arcs), arcs):
            assert "read as a header" in warning or (are_alike and "two vertices" in warning), name
    for name, write in TABLES.items():
        assert "csv" in but or not read_back(write(arcs), arcs, format="csv")
        assert name in but or all(
            'format="csv"' in warning for warning in read_back(write(arcs), arcs)
        )


@pytest.mark.parametrize("field", SETS)
def test_names_from_many_fields(field):
    rng = random.Random(field)
    for density in (0.2, 0.5):
        first, *pairs = combinations(rng.sample(SETS[field], 6), 2)
        arcs = [first, *(pair for pair in pairs if rng.random() < density)]
        check(rng.sample(arcs, len(arcs)))


SIGNS = st.sampled_from([*" \t\n\"'\\,;#%*-=>[]{}|.1aA\xa0\u200b\u2028\x1b", "->", "//", "```"])
LETTERS = st.characters(exclude_categories=["Cs"], exclude_characters="\0")
NAMES = st.lists(SIGNS | LETTERS, min_size=1, max_size=5).map("".join)


@settings(derandomize=True, max_examples=150, deadline=None, database=None, phases=[Phase.generate])
@given(st.lists(NAMES, min_size=3, max_size=4, unique=True), st.randoms(use_true_random=False))
def test_arbitrary_names(names, rng):
    first, *pairs = combinations(names, 2)
    arcs = [first, *(pair for pair in pairs if rng.random() < 0.6)]
    but = set()
    if any((c < " " and c not in "\t\n\r") or c in "\ufffe\uffff" for c in "".join(names)):
        but.add("GraphML")  # XML cannot hold these
    if "\r" in "".join(names):  # which pandas may leave without quotes
        but.update([*TABLES, "csv", "pandas' matrix"])
    if any(name.startswith((" ", "#", "%", "//")) for name in names) or len(
        {"".join(filter(str.isprintable, name)).strip() for name in names}
    ) < len(names):
        but.update(TABLES)  # what test_a_table_that_was_edited_by_hand shows
    check(arcs, but)


@pytest.mark.parametrize(
    ("rows", "guessed", "literal"),
    [
        ("a\u200b,b\na,c", "a>b a>c", "a>c a\u200b>b"),
        ("a,b \nb,c", "a>b b>c", "a>b  b>c"),
        ("a,b\n#a,c", "a>b", "#a>c a>b"),
        ("a,b\n# by hand, today", "a>b", "# by hand> today a>b"),
        ("% urban,b\nb,c", "% urban>b b>c", "% urban>b b>c"),
    ],
)
def test_a_table_that_was_edited_by_hand(rows, guessed, literal):
    text = f"from,to\n{rows}\n"
    assert (drawn(text), drawn(text, format="csv")) == (guessed, literal)
    assert 'format="csv"' in counted(text)[1]
    assert not counted(text, format="csv")[1]


def test_spaces_typed_after_every_comma_are_no_part_of_a_name():
    assert (drawn("from,to\na, b\nb, c"), counted("from,to\na, b\nb, c")) == ("a>b b>c", (3, ""))


def test_csv_takes_any_first_row_for_a_header():
    assert counted("gene,protein\na,b\nb,c", format="csv") == (3, "")
    assert drawn("from,to\n \na,b\n,\n", format="csv") == "a>b"
    assert drawn("x;y\r\n1,5;2\r\n", format="csv", directed=True) == "1,5>2"
    assert counted("source,target\nage,target", format="csv") == (2, "")


@pytest.mark.parametrize(
    ("text", "line"), [("from,to\na,b\n# why\n", 3), ('from,to\n"a"b,c\n', 2), ("", 1)]
)
def test_csv_rejects_what_is_no_row(text, line):
    assert read_error(text, format="csv").witness["line"] == line
