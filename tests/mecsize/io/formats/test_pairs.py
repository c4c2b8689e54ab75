import networkx as nx
import pandas as pd
import pytest
from support.texts import counted, drawn, read_error, readings

import mecsize
from mecsize import AmbiguousInputError, OtherMarksError
from mecsize.io.ambiguity import resolve


@pytest.mark.parametrize(
    "text",
    [
        "from,to\nA,B\nC,B",
        "TO;FROM\nB;A\nB;C",
        " Parent \t Child \nA\tB\n\nC\tB",
        '"","from","to"\n"1","A","B"\n"2","C","B"',
        '"from" "to"\n"1" "A" "B"\n"2" "C" "B"',
        '     from to \n[1,] "A"  "B"\n[2,] "C"  "B"',
        "Arcs from run 1 to 5\n\nfrom to\nA B  # first\nC B",
        "sep=;\nArcs;;;\n;;;\n;from;to;\n;A;B;\n;;;\n;C;B;",
        'from , to\n"A" , "B"\nC, B',
        "from|to\nA|B\nC|B",
        "A,-->,B\nB,<--,C",
    ],
)
def test_tables_that_say_they_hold_arcs(text):
    assert drawn(text) == "A>B C>B"
    assert counted(text) == (1, "")


def test_an_arc_each_way_is_an_undirected_edge():
    assert drawn("from,to\nA,B\nB,A\nB,C") == "A-B B>C"


def test_a_header_alone_is_a_graph_with_no_arcs():
    assert counted('"","from","to"\n') == (1, "the table has no rows, so the graph has no edges")


def test_names_may_hold_spaces_and_delimiters():
    assert drawn('from,to\nheart rate,"a, ""b"""') == 'heart rate>a, "b"'
    assert drawn('from to\n"heart rate" "a \\"b\\""') == 'heart rate>a "b"'
    assert drawn('from,to\n"heart\nrate",b') == "heart\nrate>b"
    assert drawn("from;to\na, b;c, d") == "a, b>c, d"


def test_bare_pairs_are_rejected_only_where_the_reading_changes_the_answer():
    assert counted("a b\nb c") == (3, "")
    error = read_error("a b\nc b", AmbiguousInputError)
    assert error.witness["options"] == ["--directed", "--undirected"]
    assert counted("a b\nc b", directed=True) == (1, "")
    assert counted("a b\nc b", directed=False) == (3, "")


@pytest.mark.parametrize("text", ["a b\nb c\nc a", "a b\nb c\nc d\na d"])
def test_an_error_under_one_reading_is_a_change_of_answer(text):
    read_error(text, AmbiguousInputError)


def test_whether_the_answer_changes_depends_on_the_query():
    [path] = readings("a b\nb c")
    with pytest.raises(AmbiguousInputError):
        resolve(path, mecsize.count_extensions, print)


@pytest.mark.parametrize("text", ["source,target\na,b\nc,b", "a b\nc b\nx y\ny x"])
def test_pairs_that_are_probably_arcs_get_a_warning(text):
    assert "directed=False" in counted(text)[1]


@pytest.mark.parametrize("data", [False, True, ["weight"]])
@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_what_networkx_writes(data, delimiter):
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 0.5), (1, 2, 2), (1, 3, -1), (3, 4, 1)], colour="red")
    text = "\n".join(nx.generate_edgelist(graph, delimiter, data))
    assert drawn(text, directed=False) == "0-1 1-2 1-3 3-4"


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("columns", [None, ["node1", "node2"], ["V1", "V2"], ["from", "to"]])
def test_what_pandas_writes(index, columns):
    frame = pd.DataFrame([("a", "b"), ("b", "c"), ("b", "d")], columns=columns)
    assert drawn(frame.to_csv(index=index)) == "a>b b>c b>d"


def test_a_column_of_marks():
    text = "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,2\n"
    assert drawn(text) == "a>b b-c"
    assert drawn("node1,edge,node2\na,-->,b\nb,---,c") == "a>b b-c"
    read_error('"a","o->","b"', OtherMarksError)


def test_a_first_row_that_may_be_a_header_warns():
    assert "line 1 is read as an edge" in counted("gene,protein\na,b\nb,c")[1]
    assert counted("gene,protein\n1,2\n2,3")[0] == 3
    assert drawn("V1,V2\nV3,V4") == "V1>V2 V3>V4"


def test_headings_may_be_vertices_too():
    assert drawn("source,target\nage,target") == "age>target"
    assert "line 2 has 'target' as a vertex" in counted("source,target\nage,target")[1]
    assert "line 3 has 'from' as a vertex" in counted("from,to\na,b\nfrom,to\nc,d")[1]
    assert drawn("a b\nb c\ncause effect\nx y") == "a>b b>c cause>effect x>y"
    assert drawn("cause effect") == "cause>effect"


def test_pairs_that_end_like_a_small_matrix():
    assert drawn("from,to\na,c\nc,0") == drawn("a,c\nc,0") == "a>c c>0"
    assert drawn(",from,to\n0,1,2\n1,0,1") == "0>1 1>2"
    assert drawn('"","c"\n"c",0') == "c"


def test_a_title_that_could_be_a_pair_warns_or_raises():
    assert "line 1 is skipped as a title: 'My arcs'" in counted("My arcs\nfrom to\nA B")[1]
    assert read_error("A C\nfrom to\nA B").witness["line"] == 1


def test_ignored_columns_and_lookalike_names_warn():
    assert "other columns are ignored" in counted("from,to,strength\na,b,0.9")[1]
    assert "NA is read as" in counted("from,to\na,NA")[1]
    assert "'2e0' is read as a vertex" in counted("from,to\n1,2e0\n2,3")[1]
    assert "two vertices" in counted("from,to\na,\xe9\ne\u0301,b")[1]
    assert "'2' and '2.0'" in counted("from,to\n1,2.0\n2,3.0")[1]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("from,to\na,b\nc", 3),
        ("from,to\na,b\nc,", 3),
        ('from,to\na,b\nc,"d', 3),
        ("from,to\na,b\nc,d,e\nf,g", 3),
        ("from,to,weight\na,b,1\nb,c,0", 3),
        ("from,to\na,b\n#REF!,c", 3),
        (",2\n2,3\n3,4", 1),
        ("a b c\nb d\nc d", 1),
        ("(0, 1\n(1, 2", 1),
        ("a\nb\nc", 1),
    ],
)
def test_rows_that_are_no_pairs_are_rejected(text, line):
    assert read_error(text).witness["line"] == line


def test_among_many_numbers_each_spelling_is_a_name_of_its_own():
    names = [*map(str, range(6000)), "007", "00", "1000000", "999999", "12a", "7.5", "5999", "007"]
    text = "from,to\n" + "".join(f"{name},x{i}\n" for i, name in enumerate(names))
    [reading] = readings(text)
    assert sorted(reading.graph.directed_edges) == sorted(
        (name, f"x{i}") for i, name in enumerate(names)
    )
