"""The page reads a text as the library does, or says how it read it, or gives no size."""

import io
import json
import re
import warnings
from pathlib import Path

import pytest
from support.atlas_page import answer, answers
from support.browser import needs_chromium

import mecsize

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = needs_chromium

ROOT = Path(__file__).parents[3]
TETRAD = "Graph Nodes:\nA;B;C\n\nGraph Edges:\n"
UNDIRECTED_PAIRS = re.compile(
    "Read as (pairs, each|an edge list, in which a hyphen is) an undirected"
)


def library_size(text):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mecsize.MecSizeWarning)
        try:
            return str(mecsize.size(mecsize.read(io.StringIO(text))))
        except mecsize.MecSizeError:
            return None


def test_every_paste_gets_the_librarys_size_or_none(visit):
    [pastes] = (ROOT / "tests").rglob("pastes.txt")
    texts = re.split(r"(?m)^@@@ .*\n", pastes.read_text("utf-8"))[1:]
    agreed = 0
    for text, found in zip(texts, answers(visit(view="lookup"), texts), strict=True):
        if found["size"] is None:
            assert found["offending"] or re.match(r"Line \d+: ", found["verdict"]), text
        elif found["size"] == library_size(text):
            agreed += 1
        else:
            assert UNDIRECTED_PAIRS.match(found["reading"]), text
    assert agreed > 60


def test_the_examples(visit):
    paths = sorted(path for path in (ROOT / "examples").iterdir() if path.is_file())
    texts = [path.read_text("utf-8") for path in paths]
    for path, text, found in zip(paths, texts, answers(visit(view="lookup"), texts), strict=True):
        assert found["size"] == (library_size(text) if path.suffix == ".txt" else None), path


@pytest.mark.parametrize("format", ["edges", "tetrad"])
def test_what_the_library_writes(visit, tmp_path, format):
    [file] = (ROOT / "tests").rglob("names.json")
    name_sets = [*json.loads(file.read_text("utf-8")).values(), ['a"b', "c\\", "d\ne", *"fgh"]]
    texts = []
    for a, b, c, d, e, f in name_sets:
        if format != "edges" and not re.fullmatch(r"[\w.-]+", a + b + c + d + e + f):
            continue
        arcs = [(a, b), (b, a), (b, c), (c, b), (b, d), (e, d), (d, f)]
        mecsize.write(mecsize.as_graph(arcs, directed=True), tmp_path / "graph", format=format)
        texts.append((tmp_path / "graph").read_text("utf-8"))
    assert len(texts) > 10
    for text, found in zip(texts, answers(visit(view="lookup"), texts), strict=True):
        assert found["size"] == "3", (text, found["verdict"])
        assert "6 vertices · 2 undirected edges · 3 directed edges" in found["reading"]


def test_ways_to_write_a_path(visit):
    texts = [
        "1-2, 2-3, 3-4",
        "1-2-3-4",
        "1-2 2-3 3-4 4-3",
        "1 - 2 2 - 3, 3-4",
        "1 -- 2;\r\n2 --- 3;\n\n3 – 4;",
        "1\N{NON-BREAKING HYPHEN}2 2\N{NON-BREAKING HYPHEN}3-4",  # as the Markdown has them
        "1 2\n2\t3\n3 4\n",
        "1,2\n2,3\n3,4",
        "1 2, 2 3, 3 4",
        "[(1, 2), (2, 3), (3, 4)]",
        "[[1,2],[2,3],[3,4]]",
        json.dumps([[1, 2], [2, 3], [3, 4]], indent=2),
        "[('1', '2'), ('2', \"3\"), (3, 4)]",
        "# a path\nnodes: 1, 2\n1 <- 2 -> 3  // so far\n3→4.",
    ]
    for text, found in zip(texts, answers(visit(view="lookup"), texts), strict=True):
        [part] = found["parts"]
        assert (part["id"], part["m"]) == ("k3-3", 0), text
        assert "".join(part["drawn"]) in ("1432", "4123")


def test_it_says_how_the_text_was_read(visit):
    cases = [
        ("IL-6 -- TNF\nTNF -- CRP", 3, "Line 1: “IL-6” is read as one name"),
        ("a-b, b-c, c-a.", 6, "a hyphen is an undirected edge · 3 vertices"),
        ("a-b, b -> d, c -> d", 2, "a hyphen is an undirected edge"),
        ("from,to\na,c\nb,c", 1, "header “from,to”, each a directed edge"),
        ("child\tparent\nIL-6\ta\nIL-6\tb", 1, "3 vertices · 0 undirected edges · 2 directed"),
        ("[('A','B'),('B','A'),('B','D'),('C','D')]", 2, "directed edge unless it is given both"),
        ("[('a', 'c'), ('b', 'c')]", 3, "Read as pairs, each an undirected edge"),
        ("gene,protein\na,b", 4, "Line 1: “gene,protein” is read as an edge"),
        ("3 2\n1 2\n1 3", 6, "Line 1: “3 2” is read as an edge"),
        ("source,target\na,c\nb,c", 1, "Line 1: the rows are read as directed"),
        ("a -- b, c", 2, "Line 1: “c” is read as a vertex"),
        ("a b\nc", 2, "Line 2: “c” is read as a vertex"),
        ("rain - wet grass - slip", 4, "the space in “wet grass” separates two edges"),
        ("nodes: wet grass\nrain -- wet grass -- slip", 3, "Read as an edge list · 3 vertices"),
        ("Age -> b\nb -> c\nage -> c", 2, "Line 3: “Age” and “age” are read as two vertices"),
        ("from,to\nNA,a\nNA,b", 3, "“NA” is read as a vertex"),
        ("a -> b\n# b -> c", 2, "apart from 1 line of comment"),
        (f"{TETRAD}1. A --> B\n2. B <-- C\n\nGraph Attributes:\nBIC: -1", 1, "Tetrad's text"),
        (f"{TETRAD}1. A --- B\n\nAmbiguous triples (i.e.):\n<A, B, C>", 2, "counted as they are"),
        ({"graph": "from to\na b", "lists": "missing", "n": "3"}, 3, "the missing edges of a"),
    ]
    shown = answers(visit(view="lookup"), [text for text, *_ in cases])
    for (text, size, words), found in zip(cases, shown, strict=True):
        assert found["size"] == str(size), text
        assert words in " ".join([found["reading"], *found["notes"]])


def test_bare_pairs_can_be_read_as_directed(visit):
    page = visit(view="lookup", graph="[('a', 'IL-6'), ('b', 'IL-6')]")
    page.get_by_role("button", name="Read them as directed").click()
    expect(page.locator("#graph")).to_have_value('a -> "IL-6", b -> "IL-6"')
    assert answer(page)["size"] == "1"


def test_bad_input_gets_its_cause_and_no_number(visit):
    cases = [
        ("a-b\n\nb-", "Line 3: cannot read “b-”. An edge needs a name on each side"),
        ("a-b, b-b", "Line 1: an edge cannot join “b” to itself"),
        ("a -> b\nb -> a", "Line 2: “b” and “a” are already joined by a different edge"),
        ("a -- b\na -> b", "Line 2: “a” and “b” are already joined"),
        ("a -> b\na -- b", "Line 2: “a” and “b” are already joined"),
        *((f"a {mark} b", f"“{mark}” is neither") for mark in ["<->", "o->", "o-o", "--x-->"]),
        ("a-b\nc d", "Line 2: cannot read “c d”"),
        ("wet grass - rain", "quotes around a name with a space"),
        ("a -> wet grass -> c", "quotes around a name with a space"),
        ("a -> b, c", "Write each edge in full"),
        ("IL-6 -- TNF\nIL-8", "Line 1: “IL-6” may be a name or an edge"),
        ("a-b -> c\nb -> d", "Line 1: “a-b” may be a name or an edge"),
        ("IL-6,TNF\nTNF,CRP", "quotes around the names that have a hyphen"),
        ("a-b.\nb-c", "Line 1: cannot read “b.”. Delete the full stop"),
        ("a -> ... -> z", "Line 1: cannot read “...”"),
        ("(1, 2), 3-4", "cannot read “(1”"),
        ("a b c", "one edge or one vertex on each line"),
        ("a,b,0.5", "“a,b,0.5”"),
        ("0 1 1\n1 0 0\n1 0 0", "“0 1 1”"),
        ("3 4\n1 2\n1 3\n2 3\n2 1", "the numbers of vertices and edges"),
        ("from,to\na,b\nc", "Line 3: cannot read “c”. Each row must have two names"),
        ("My graph\n\nfrom,to\na,b\nc,b", "Line 3: cannot read “from,to”. A header must be"),
        ("from,to,\na,b,\nc,b,", "Line 1: cannot read “from,to,”. A header must be"),
        ("from,to\n#visits,b", "Line 2: cannot read “#visits,b”"),
        ("['a -> b', 'b -> c']", "write it without quotes"),
        ("EdgeView([(0, 1)])", "cannot read “(”"),
        ('a-"b', "quote is not closed"),
        ("# a -> b", "Line 1: this is a comment"),
        ("nodes: a\nnodes: b", "Line 2: a second graph"),
        ("type: MPDAG\na -> b", "does not count the DAGs of an MPDAG"),
        (f"{TETRAD}1. A o-> B", "Line 5: “o->” is neither"),
        (f"{TETRAD}1. A --> B dd nl", "Line 5: “B dd nl” is not under"),
        (f"{TETRAD}1. A --> B\n{TETRAD}", "Line 6: a second graph"),
        (f"{TETRAD}Graph Attributes:\n1. A --> B", "Line 6: cannot read"),
        ("Graph Nodes:\nA;B", "“Graph Edges:” is missing"),
        ("F@\\z", "not valid graph6"),
        ({"graph": "a -> b", "lists": "missing"}, "a missing edge has no direction"),
        ({"graph": "Ch", "n": "5"}, "graph6 for 4 vertices"),
        ({"graph": "a-b-c", "n": "2"}, "names 3 vertices, but the number of vertices is 2"),
        *(({"graph": "a-b", "n": n}, "whole number up to") for n in ["x", "-1", "2.5", "10001"]),
        ("-".join(map(str, range(501))), "names 501 vertices, and this page reads at most 500"),
    ]
    page = visit(view="lookup")
    shown = answers(page, [each for fields, _ in cases for each in ("a-b", fields)])[1::2]
    for (_, cause), found in zip(cases, shown, strict=True):
        assert cause in found["verdict"]
        assert (found["size"], found["parts"]) == (None, [])
    expect(page.get_by_role("link", name="The mecsize library")).to_be_visible()
