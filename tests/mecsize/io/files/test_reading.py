import gzip
import io
import re
import subprocess
import sys

import pytest
from support.texts import counted, drawn, read_error, readings, spelled

import mecsize
from mecsize import AmbiguousInputError, LimitError, MecSizeError, MecSizeWarning, ReadError
from mecsize.io.files.reading import read_all
from mecsize.io.text import decoding

# The same graph in each format that has names.
SAMPLES = {
    "tetrad": "Graph Nodes:\nâge;b;c\n\nGraph Edges:\n1. âge --> b\n2. b --> c\n",
    "dagitty": 'dag {\n"âge" -> b\nb -> c\n}\n',
    "dot": "digraph {\nâge -> b\nb -> c\n}\n",
    "bif": "variable âge {\n}\nvariable b {\n}\nvariable c {\n}\n"
    "probability ( âge ) {\n}\nprobability ( b | âge ) {\n}\nprobability ( c | b ) {\n}\n",
    "graphml": '<graphml>\n<graph edgedefault="directed">\n<edge source="âge" target="b"/>\n'
    '<edge source="b" target="c"/>\n</graph>\n</graphml>\n',
    "modelstring": "[âge][b|âge][c|b]\n",
    "edges": "âge -> b\nb -> c\n",
    "pairs": "from,to\nâge,b\nb,c\n",
    "matrix": ",âge,b,c\nâge,0,1,0\nb,0,0,1\nc,0,0,0\n",
}
SAVED = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip twice over": lambda text: b"".join(
        gzip.compress(t.encode()) for t in (text[:3], text[3:])
    ),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "crcrlf": lambda text: text.replace("\n", "\r\r\n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "padded": lambda text: ("\n \n" + text.replace("\n", " \n") + "\n\n").encode(),
    "ctrl-z": lambda text: f"{text}\x1a".encode(),
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    },
}


@pytest.mark.parametrize("save", SAVED)
def test_files_as_people_save_them(save):
    for text in SAMPLES.values():
        assert drawn(SAVED[save](text)) == "b>c âge>b"
    assert drawn(SAVED[save]("3 2\n\n1 2\n2 3\n")) == "1-2 2-3"
    assert [spelled(r.graph) for r in readings(SAVED[save]("A_\nBg\n"))] == ["0-1", "0-1 1-2"]


@pytest.mark.parametrize("format", [name for name in SAMPLES if name != "graphml"])
@pytest.mark.parametrize("above", ["# a -> z, from the paper\n", "Results of run 2\n\n"])
def test_a_comment_or_a_title_above_the_graph(format, above):
    assert drawn(above + SAMPLES[format]) == "b>c âge>b"


@pytest.mark.parametrize("encoding", ["cp437", "cp1251", "mac-roman", "shift-jis", "gbk"])
def test_another_code_page_misspells_names_but_keeps_the_graph(encoding):
    a, b, c = ("é", "ü", "ä") if encoding in ("cp437", "mac-roman") else ("дб", "жб", "юб")
    size, warned = counted(f"from,to\n{a},{b}\n{b},{c}\n".encode(encoding))
    assert size == 3
    assert "not UTF-8" in warned


def test_pasted_text_loses_what_cannot_be_seen():
    assert drawn("```\n\x1b[32ma -> b\xa0c\x1b[0m\nb c -> d\n```") == "a>b c b c>d"


@pytest.mark.parametrize("format", ["dagitty", "dot", "bif", "graphml", "matrix"])
def test_a_file_cut_anywhere_is_rejected(format):
    text = SAMPLES[format].replace("â", "a")
    for end in range(text.index("\n") + 1, len(text.rstrip())):
        if not (format == "matrix" and end < text.index("\nb")):  # could be a pair so far
            read_error(text[:end], MecSizeError)


def test_a_gzip_file_cut_short_or_damaged_is_rejected():
    data = gzip.compress(SAMPLES["edges"].encode())
    for end in range(2, len(data)):
        assert "cut short" in str(read_error(data[:end]))
    assert "damaged" in str(read_error(data[:-8] + bytes(8)))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"# nothing\n", "only comments"),
        (b">>graph6<<", "no graph"),
        (b"PK\x03\x04\x14\x00", "CSV"),
        (b"a -> b\n" * 9 + b"\0\0", "NUL"),
        ("a -> b\n".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_files_that_hold_no_graph(content, words):
    assert words in str(read_error(content))


def test_errors_name_the_file_the_line_and_what_was_expected(tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("dag {\na ->\n}")
    with pytest.raises(ReadError) as raised:
        mecsize.read(path)
    assert str(raised.value) == f"{path}, line 3: expected a name, but found '}}'"
    assert raised.value.witness == {"file": str(path), "line": 3, "expected": "a name"}


@pytest.mark.parametrize("path", ["missing.txt", ".", "a\0b", 3, None])
def test_paths_that_cannot_be_read(path):
    with pytest.raises(MecSizeError):
        mecsize.read(path)


def test_the_format_overrules_the_content():
    assert drawn("[a][b]", format="modelstring") == "a b"
    for format in mecsize.io.formats.registry.FORMATS:
        if format not in ("edges", "dagitty"):
            read_error("a -> b\n", format=format)
    assert "one of" in str(read_error("a -> b", MecSizeError, format="xls"))


def test_undirected_leaves_directed_edges_alone_and_says_so():
    size, warned = counted("a -> b <- c", directed=False)
    assert size == 1
    assert "which stay" in warned


def test_read_takes_one_graph_and_speaks_of_keywords(tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("A_\nBw\n")
    with pytest.raises(ReadError, match="line 2: the file holds several graphs"):
        mecsize.read(path)
    path.write_text("a b\nc b\n")
    with pytest.raises(AmbiguousInputError, match="directed=True or directed=False"):
        mecsize.read(path)
    assert mecsize.size(mecsize.read(path, directed=False)) == 3
    path.write_text("0 1 0\n0 0 0\n0 1 0\n")
    with pytest.warns(MecSizeWarning, match='format="pcalg"'):
        assert spelled(mecsize.read(path)) == "1>2 3>2"


def test_read_returns_a_graph_that_has_no_size(tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("0 1 0\n0 0 1\n0 1 0\n")
    assert spelled(mecsize.read(path, format=None)) == "1>2 2-3"


def test_standard_input_may_be_gzipped(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a -> b"))))
    assert spelled(mecsize.read("-")) == "a>b"


def test_graph6_is_answered_while_the_pipe_is_still_open():
    code = (
        "from mecsize.io.files.reading import read_all\n"
        "for reading in read_all('-'): print(len(reading.graph.undirected_edges), flush=True)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as child:
        for line, edges in [(b"Bw\n", 3), (b"A_\n", 1)]:
            child.stdin.write(line)
            assert int(child.stdout.readline()) == edges


def test_only_a_plain_stream_of_graph6_may_be_longer_than_the_limit(monkeypatch, tmp_path):
    monkeypatch.setattr(decoding, "MAX_FILE_BYTES", 2**17)
    monkeypatch.setattr(decoding, "_CHUNK", 2**10)
    stream = b"A_" + b" " * 500 + b"\n"
    assert len(readings(stream * 300)) == 300
    for content in (gzip.compress(stream * 300), b"a -> b\n" * 2**15, stream + b"?" * 2**18):
        (tmp_path / "big").write_bytes(content)
        with pytest.raises(LimitError):
            list(read_all(tmp_path / "big"))


GROUP = "{" + " ".join(f"v{i}" for i in range(10_000)) + "}"
PAST_A_LIMIT = {
    "vertices": [b"1000000000000 1\n\n1 2\n", b"p tw 1000000000000 0\n", b":~~~~~~~~\n"],
    "arcs": [b"1000000 100000000000\n\n1 2\n", f"dag {{ {GROUP} -> {GROUP} }}".encode()],
    "levels of nesting": [
        b"dag " + b"{" * 10**5,
        b"digraph " + b"{" * 10**5,
        b"digraph { a [label=" + b"<" * 10**5,
        b"variable a " + b"{" * 10**5,
        b"<graphml>" + b"<graph>" * 10**5,
    ],
    "bytes in a file, once decompressed": [gzip.compress(b"0," * 2**22) * 40],
    "expansion of a gzip file": [
        gzip.compress(lines * 2**17) * 300
        for lines in (b"a -> b\n", b"# a b\n", b"0 1\n", b"\n" * 9, b"a -> b;", b"a,b\nb,c\n")
    ],
}


@pytest.mark.capped
@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
def test_past_each_limit_comes_an_error_within_a_gibibyte(tmp_path):
    cases = [(limit, content) for limit, found in PAST_A_LIMIT.items() for content in found]
    for i, (_, content) in enumerate(cases):
        (tmp_path / str(i)).write_bytes(content)
    code = (
        "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))\n"
        "import mecsize\n"
        "for path in sys.argv[1:]:\n"
        "    try: mecsize.read(path)\n"
        "    except mecsize.LimitError as error: print(error.witness['limit'])"
    )
    paths = [tmp_path / str(i) for i in range(len(cases))]
    output = subprocess.check_output([sys.executable, "-c", code, *paths], text=True)
    assert output.splitlines() == [limit for limit, _ in cases]


@pytest.mark.capped
@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
@pytest.mark.parametrize("graph", ["digraph {{ {} -> {} }}", "dag {{ {} <-> {} }}"])
def test_two_large_groups_end_in_an_answer_or_an_error_within_a_gibibyte(graph, tmp_path):
    groups = ("{" + " ".join(f"{side}{i}" for i in range(7000)) + "}" for side in "ab")
    (tmp_path / "groups").write_text(graph.format(*groups))
    code = (
        "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))\n"
        "from mecsize.cli import main; sys.exit(main(['size', sys.argv[1]]))"
    )
    done = subprocess.run([sys.executable, "-c", code, tmp_path / "groups"], capture_output=True)
    assert done.stdout == b"1\n" or re.search(b"needs about .* of memory|bidirected", done.stderr)


def test_a_gzipped_matrix_may_expand_without_bound(monkeypatch):
    monkeypatch.setattr(decoding, "_FREE_BYTES", 1000)
    for zero in ("0", "0.0e+00", "FALSE"):
        text = (",".join([zero] * 400) + "\n") * 400
        assert len(text) > 200 * len(packed := gzip.compress(text.encode()))
        assert counted(packed) == (1, "")


@pytest.mark.parametrize("format", SAMPLES)
def test_a_reading_names_its_format(format):
    [reading] = readings(SAMPLES[format])
    assert reading.format == format.replace("pairs", "edges")


@pytest.mark.parametrize("start", ["[[", "[{", "[x\\to?{"])
def test_graph6_that_spells_brackets_or_an_arrow(start):
    [reading] = readings(start.ljust(64, "?"))
    assert (reading.format, len(reading.graph.nodes)) == ("graph6", 28)
