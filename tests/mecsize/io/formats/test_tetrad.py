import pytest
from support.texts import counted, drawn, read_error, readings, spelled

from mecsize import NoExtensionError, OtherMarksError


def tetrad(*edges, nodes="A;B;C", after=""):
    numbered = "".join(f"{i}. {edge}\n" for i, edge in enumerate(edges, 1))
    return f"Graph Nodes:\n{nodes}\n\nGraph Edges:\n{numbered}{after}"


@pytest.mark.parametrize("nodes", ["A;B;C", "A,B,C", "A B\nC", "A; B;\nC;", "A\tB\tC", "A;B;(C)"])
def test_nodes_in_every_spelling(nodes):
    assert drawn(tetrad("B <-- A", nodes=nodes)) == "A>B C"


def test_marks_of_a_class_and_the_null_edge():
    assert drawn(tetrad("A --> B", "B --- C", "A ... C")) == "A>B B-C"


def test_names_may_be_numbers_or_hold_spaces_quotes_and_lags():
    assert drawn("Graph Nodes:\n0;21\n\nGraph Edges:\n0 --> 21\n") == "0>21"
    text = tetrad("heart rate --> X:1", 'X:1 --> "q"', nodes='heart rate;X:1;"q"')
    assert drawn(text) == 'X:1>"q" heart rate>X:1'


def test_log_and_later_sections_are_skipped():
    after = "\nGraph Attributes:\nScore: -12.3\n\nGraph Node Attributes:\nScore: [A: 1.0;B: 2.0]\n"
    text = "Search: a --> b\n=====\n12:00 INFO " + tetrad("A --> B", after=after)
    assert drawn(text) == "A>B C"
    assert drawn(tetrad("A --> B", after="\nElapsed time: 2 s\n")) == "A>B C"


def test_blank_rows_do_not_end_the_edges():
    assert drawn(tetrad("A --> B", "B --> C").replace("\n", "\n\n")) == "A>B B>C"


def test_several_graphs_are_kept_apart_and_survive_a_bad_one():
    parts = [tetrad("A --> B"), tetrad("A <-> B"), tetrad("B -"), tetrad("B --- C")]
    first, marked, broken, last = readings("-----\n".join(parts))
    assert (spelled(first.graph), spelled(last.graph), last.line) == ("A>B C", "A B-C", 19)
    assert (marked.outcome.witness["line"], broken.outcome.witness["line"]) == (11, 17)


@pytest.mark.parametrize("mark", ["<->", "o->", "<-o", "o-o", "o--", "--o"])
def test_other_marks_name_the_edge_and_its_line(mark):
    error = read_error(tetrad("A --> B", f"B {mark} C"), OtherMarksError)
    assert (error.witness["edge"], error.witness["mark"]) == (("B", "C"), mark)
    assert "line 6" in str(error)
    assert "not a single class" in str(error)


def test_properties_show_a_pag_even_on_a_directed_edge():
    assert read_error(tetrad("A --> B dd nl"), OtherMarksError).witness["edge"] == ("A", "B")


def test_two_edges_between_one_pair_are_not_an_undirected_edge():
    cycle = read_error(tetrad("A --> B", "B --> A"), NoExtensionError)
    assert cycle.witness["vertices"] == ["A", "B"]
    assert read_error(tetrad("A --> B", "B --- A"), OtherMarksError).witness["edge"] == (
        "A",
        "B",
    )
    assert drawn(tetrad("A --> B", "B <-- A")) == "A>B C"


@pytest.mark.parametrize("shares", ["[A --> B]:0.7;[A <-- B dd nl]:0.1", "nil:0.0 ta:0.92 at:0.08"])
def test_bootstrap_frequencies_are_no_edges(shares):
    size, warned = counted(tetrad(f"A --> B {shares}"))
    assert size == 2
    assert "bootstrap" in warned


def test_ambiguous_triples_are_named_in_a_warning():
    after = "\nAmbiguous triples (i.e. ...):\n<A, B, C>\n\nUnderline triples:\n<C, B, A>\n"
    size, warned = counted(tetrad("A --- B", "B --- C", after=after))
    assert size == 3
    assert "<A, B, C>" in warned
    assert "<C, B, A>" not in warned
    assert "not a single class" in warned


def test_latent_and_unlisted_nodes_warn():
    assert "observed: L, S" in counted(tetrad("L --> A", nodes="A;(L);[S]"))[1]
    assert "not listed: D" in counted(tetrad("A --> D"))[1]


def test_a_file_cut_inside_a_line_is_rejected():
    text = tetrad("X10 --> X11", "X11 --> X12", nodes="X10;X11;X12")
    for end in range(text.rindex("2. ") + 1, len(text) - 1):
        assert read_error(text[:end]).witness["line"] == 6
    assert "cut short" in str(read_error(text[:20]))


def test_a_broken_edge_is_not_taken_for_the_log():
    assert read_error(tetrad("A --> B", after="\nB => C\n")).witness["line"] == 7
    assert read_error(tetrad("A --> B", after="\nand then\n2. B --> C\n")).witness["line"] == 7
    assert read_error(tetrad("A --> B 0.5")).witness["expected"] == "the end of the edge"
