"""Path objects in place of graphs, and open files in place of paths."""

import bz2
import gzip
import io
import lzma
import sys
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import mecsize
from mecsize import AmbiguousInputError, MecSizeError, MecSizeWarning, ReadError, as_graph, read

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

TEXT = "a -- b\nb -- c\nc -- é\n"
PATH = as_graph([("a", "b"), ("b", "c"), ("c", "é")], directed=False)
COVARIANCE = np.eye(4) + 1

FUNCTIONS = {
    "as_graph": as_graph,
    "size": mecsize.size,
    "count_extensions": mecsize.count_extensions,
    "essential_graph": lambda g: list(mecsize.essential_graph(g).edges),
    "equivalent": lambda g: (mecsize.equivalent(g, PATH), mecsize.equivalent(PATH, g)),
    "explain": mecsize.explain,
    "core": lambda g: list(mecsize.core(g).graph.edges),
    "formula": mecsize.formula,
    "family": lambda g: mecsize.family(g).text(),
    "lookup": lambda g: mecsize.Catalog.default().lookup(g),
    "dags": lambda g: list(mecsize.dags(g)),
    "sample": lambda g: list(mecsize.sample(g, 5, 1)),
    "edge_probabilities": mecsize.edge_probabilities,
    "parent_sets": lambda g: list(mecsize.parent_sets(g, "b")),
    "restrict": lambda g: mecsize.restrict(g, required=[("b", "c")]),
    "repair": lambda g: mecsize.repair(g).graph,
    "interventions": mecsize.interventions,
    "plan": mecsize.plan,
    "outcomes": lambda g: list(mecsize.outcomes(g, [["b"]])),
    "ancestor_probability": lambda g: mecsize.ancestor_probability(g, "a", "c"),
    "ancestor_probabilities": mecsize.ancestor_probabilities,
    "effects": lambda g: mecsize.effects(g, "a", "c", covariance=COVARIANCE),
    "effect_table": lambda g: mecsize.effect_table(g, covariance=COVARIANCE).most.tobytes(),
    "draw": lambda g: mecsize.draw(g).dot,
}


@pytest.fixture
def file(tmp_path):
    def file(content, name="graph.txt"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return file


def outcome(function, *arguments, **options):
    """The result or the kind of error, and the number of warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            return function(*arguments, **options), len(caught)
        except MecSizeError as error:
            return error.kind, len(caught)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_takes_a_path_object(name, file):
    result, _ = ours = outcome(FUNCTIONS[name], file(TEXT))
    assert ours == outcome(FUNCTIONS[name], PATH)
    assert result != "bad-input"


def test_any_class_of_path_will_do(file):
    class Located:
        def __fspath__(self):
            return str(file(TEXT))

    assert mecsize.size(Located()) == 4


def test_missing_edges_in_a_file_are_numbers(file):
    assert mecsize.size_from_missing_edges(5, file("0 -- 1\n2 -- 0\n")) == 32
    with pytest.raises(MecSizeError, match="whole number, not 'a'"):
        mecsize.size_from_missing_edges(5, file("a -- b\n"))


def test_a_string_is_not_a_path_and_the_error_says_what_to_do(file):
    with pytest.raises(MecSizeError, match=r"mecsize\.read"):
        mecsize.size(str(file(TEXT)))


def test_errors_in_the_file_name_it(file, tmp_path):
    for path in tmp_path / "absent", tmp_path, file("Bw\nBw\n"):
        with pytest.raises(ReadError) as caught:
            mecsize.size(path)
        assert caught.value.witness["file"] == str(path)
    assert mecsize.draw(file("a <-> b\n")).fault.witness["mark"] == "<->"


@pytest.mark.parametrize(
    "function", [mecsize.size, mecsize.count_extensions, lambda g: len(list(mecsize.dags(g)))]
)
@pytest.mark.parametrize("edges", [[(0, 1), (2, 1)], [(0, 1), (0, 2), (1, 3), (2, 3)], [(0, 1)]])
def test_a_matrix_in_a_file_is_as_ambiguous_as_the_object(function, edges, tmp_path):
    matrix = np.zeros((4, 4), int)
    matrix[tuple(zip(*edges, strict=True))] = 1
    np.save(tmp_path / "m.npy", matrix)
    assert outcome(function, tmp_path / "m.npy") == outcome(function, matrix)
    for options in {"nodes": "wxyz"}, {"nodes": "wxyz", "format": "pcalg"}:
        ours, theirs = (outcome(as_graph, m, **options) for m in (tmp_path / "m.npy", matrix))
        assert ours == theirs
        assert outcome(function, ours[0]) == outcome(function, theirs[0])


def test_bare_pairs(file):
    path = file("a b\nc b\n")
    with pytest.raises(AmbiguousInputError):
        mecsize.dags(path)
    assert [mecsize.size(as_graph(path, directed=d)) for d in (True, False)] == [1, 3]
    assert mecsize.formula(path)(0) == 3  # only an undirected graph makes sense here
    with pytest.warns(MecSizeWarning, match="directed=False applies only") as caught:
        as_graph(file("a -> b\n"), directed=False)
    assert len(caught) == 1


def test_the_formats_are_those_of_read(file):
    assert len(as_graph(file("Bw\n"), format="graph6")) == 3
    with pytest.raises(MecSizeError, match=r"format must be one of.*graph6"):
        as_graph(file("Bw\n"), format="yaml")


def test_nodes_order_and_add_to_the_names_in_a_file(file):
    graph = as_graph(file("1 -> 0\n"), nodes=range(3))
    assert (graph.nodes, graph.directed_edges) == ((0, 1, 2), [(1, 0)])
    assert as_graph(file(TEXT), nodes="cz").nodes == ("c", "z", "a", "b", "é")
    with pytest.warns(MecSizeWarning, match="renames nothing"):
        as_graph(file(TEXT), nodes="wxyz")


def test_nodes_name_the_vertices_of_a_file_that_only_numbers_them(file):
    path = file("0 1 0\n1 0 0\n0 0 0\n")
    assert as_graph(path, nodes="xyz").undirected_edges == [("x", "y")]
    assert as_graph(path, nodes=range(3)).undirected_edges == [(0, 1)]
    assert as_graph(path, nodes=range(5)).undirected_edges == [(1, 2)]
    for nodes in "xy", "xyy", "wxyz":
        with pytest.raises(MecSizeError, match="numbers its 3 vertices from 1"):
            as_graph(path, nodes=nodes)


class Trickle(io.RawIOBase):
    """A stream that gives one byte at a time, as a pipe may."""

    def __init__(self, data):
        self.rest = io.BytesIO(data)

    def read(self, size):
        return self.rest.read(1)


OPENERS = {
    "StringIO": lambda file: io.StringIO(TEXT),
    "CRLF": lambda file: io.StringIO(TEXT.replace("\n", "\r\n")),
    "BytesIO": lambda file: io.BytesIO(TEXT.encode("utf-16")),
    "text": lambda file: file(TEXT.encode("latin-1")).open(encoding="latin-1"),
    "binary": lambda file: file(TEXT).open("rb"),
    "still gzipped": lambda file: file(gzip.compress(TEXT.encode())).open("rb"),
    "trickle": lambda file: Trickle(gzip.compress(TEXT.encode())),
    "gzip": lambda file: gzip.open(file(gzip.compress(TEXT.encode()))),  # noqa: SIM115
    "bz2": lambda file: bz2.open(file(bz2.compress(TEXT.encode())), "rt", encoding="utf-8"),  # noqa: SIM115
}


@pytest.mark.parametrize("kind", OPENERS)
def test_an_open_file_is_read_and_left_open(kind, file):
    with OPENERS[kind](file) as opened:
        assert read(opened) == PATH
        assert not opened.closed


def test_standard_input_as_a_file(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode()), "utf-8"))
    assert read(sys.stdin) == PATH


def test_reading_starts_at_the_files_position():
    opened = io.StringIO(f"x -> y\n{TEXT}")
    opened.readline()
    assert read(opened) == PATH


def test_a_long_file_and_a_binary_format():
    text = "".join(f"v{i} -- v{i + 1}\n" for i in range(20_000))
    assert mecsize.size(read(io.StringIO(text))) == 20_001
    opened = io.BytesIO()
    np.save(opened, 1 - np.eye(3))
    assert mecsize.size(read(Trickle(opened.getvalue()))) == 6


def test_decoded_xml_is_not_decoded_again():
    opened = io.BytesIO()
    nx.write_graphml(nx.Graph(PATH.undirected_edges), opened, encoding="ISO-8859-1")
    assert read(io.StringIO(opened.getvalue().decode("latin-1"))) == PATH


def test_a_file_that_cannot_be_read_says_why(file):
    closed = io.StringIO(TEXT)
    closed.close()
    for opened, cause in [
        (closed, "<stream>: cannot be read: .*closed file"),
        (io.StringIO(""), "<stream>: the file"),
        (file(b"\xff").open(encoding="utf-8"), "graph.txt: .*open it in binary mode"),
        (file("", "out").open("w"), "not open for reading"),
        (lzma.LZMAFile(io.BytesIO(b"not compressed at all")), "Input format"),  # noqa: SIM115
        (io.BytesIO(gzip.compress(TEXT.encode())[:-9]), "cut short"),
    ]:
        with pytest.raises(ReadError, match=cause):
            read(opened)
        opened.close()


def test_an_open_file_has_the_limit_of_a_path(monkeypatch):
    monkeypatch.setattr("mecsize.io.text.decoding.MAX_FILE_BYTES", 10)
    with pytest.raises(mecsize.LimitError, match="bytes"):
        read(io.StringIO(TEXT))


def test_a_path_object_named_like_standard_input_is_a_file(file, monkeypatch):
    monkeypatch.chdir(file(TEXT, "-").parent)
    assert mecsize.size(Path("-")) == 4


@pytest.mark.parametrize("kind", [list, tuple])
def test_strings_are_read_as_the_lines_of_a_file(kind):
    assert mecsize.size(kind(["a --> b", "c --> b", "d --- e"])) == 2
    assert mecsize.as_graph(kind(["1. a --> b", "2. b --> c"]), nodes="cba").nodes == tuple("cba")
    with pytest.raises(mecsize.ReadError, match="the list of edges, line 2"):
        mecsize.size(kind(["a --> b", "c -->"]))
    with pytest.raises(mecsize.MecSizeError, match="so all must be"):
        mecsize.size(kind(["a --> b", ("b", "c")]))


def test_a_column_of_whole_edges_is_no_column_of_names():
    text = '"","x"\n"1","rain --> mud"\n"2","sun --- heat"\n'
    with pytest.warns(mecsize.MecSizeWarning, match="it holds whole edges"):
        mecsize.read(io.StringIO(text), format="csv", directed=True)
