"""A message names Python's keywords in Python, and the command's flags on the command line."""

import io
import json
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import mecsize
from mecsize.cli import main

FLAG = re.compile(r"(?<![\w-])--[a-z]{2}")
KEYWORD = re.compile(r"\b(?:format|directed)=|mecsize\.(?:as_graph|read|repair|restrict)\b")
BANNER = "%%MatrixMarket matrix coordinate integer general\n"


def npy(cells):
    stream = io.BytesIO()
    np.save(stream, np.array(cells))
    return stream.getvalue()


def format_(name):
    return f"--format {name}", f'format="{name}"'


DIRECTED, UNDIRECTED = ("--directed", "directed=True"), ("--undirected", "directed=False")
REPAIR = "--repair", "mecsize.repair"
MEASUREMENTS = [[0.5, 1.5], [2.5, 3.5], [4.5, 5.5]]
LINKS = [["", "o-o", ""], ["o-o", "", ""], ["", "", ""]]
# The content of a file, and what its message must name in the command and in Python.
FILES = {
    "bare pairs": ("a b\nc b\n", *DIRECTED),
    "source and target": ("source,target\na,b\nc,b\n", *UNDIRECTED),
    "a transpose": ("0 1 0\n0 0 0\n0 1 0\n", *format_("pcalg")),
    "two by two": ("0 1\n4 0\n", *format_("edges")),
    "too many rows": ("0 1 0 0\n" + "0 0 0 0\n" * 4, *format_("edges")),
    "gCastle": ("0 -1 0\n0 0 0\n0 -1 0\n", *format_("matrix")),
    "unequal weights": ("0 .5 0\n.2 0 0\n0 0 0\n", *format_("matrix")),
    "amat.pag": ("0 2 0\n3 0 3\n0 2 0\n", *format_("matrix")),
    "a conflict of pcalg": ("0 2 0\n2 0 0\n0 1 0\n", *REPAIR),
    "half of causal-learn": ("0 -1 1\n1 0 0\n0 0 0\n", *format_("matrix")),
    "gadjid": (BANNER + "3 3 2\n1 2 2\n3 2 2\n", *format_("matrix")),
    ".gr or pairs": ("4 3\n1 2\n2 3\n1 3\n", *format_("gr")),
    ".gr cut short": ("5 3\n1 2\n2 3\n", *format_("edges")),
    ".gr with too many edges": ("3 1\n\n1 2\n2 3\n", *format_("edges")),
    "perhaps a header": ("gene protein\na b\nb c\n", *format_("csv")),
    "a missing value": ("from,to\na,b\nNA,b\n", *format_("csv")),
    "a comment in a table": ("from,to\na,b\n#a,c\n", *format_("csv")),
    "an invisible character": ("from,to\na\u200b,b\na,c\n", *format_("csv")),
    "case": ("digraph { a -> b; A -> c }", *format_("dot")),
    "dagitty as DOT": ("digraph { a -> b; c <- b }", *format_("dagitty")),
    "GML": ('graph [ node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" ] ]', *DIRECTED),
    "JSON": ('{"nodes": ["a", "b"], "edges": [["a", "b"]]}', *UNDIRECTED),
    "bidirected": ("a <-> b\n", *REPAIR),
    "opposite edges": ("a -> b\nb -> a\n", *REPAIR),
    "knowledge": ("/knowledge\naddtemporal\n1 a\n", "--knowledge", "mecsize.restrict"),
    "unknown": ("@! ?? $$\n", "--format", "format="),
    "measurements": (npy(MEASUREMENTS), *format_("edges")),
    "tigramite": (npy(LINKS), *format_("matrix")),
    "a conflict of tigramite": (npy(np.char.replace(LINKS, "o", "x")), *REPAIR),
}
OBJECTS = {
    "a transpose": np.array([[0, 1, 0], [0, 0, 0], [0, 1, 0]]),
    "two by two": [[0, 1], [4, 0]],
    "measurements": np.array(MEASUREMENTS),
    "whole measurements": np.arange(100, 1100, 100).reshape(5, 2),
    "source and target": pd.DataFrame({"source": ["a", "c"], "target": ["b", "b"]}),
    "a cross-tabulation": pd.crosstab(["a", "b"], ["c", "d"]),
    "attributes": nx.DiGraph([("a", "b", {"dir": "none"})]),
    "run_pcmci": {"graph": np.array(LINKS), "val_matrix": None, "conf_matrix": None},
}


def python_messages(call):
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        try:
            call()
            errors = []
        except mecsize.MecSizeError as error:
            errors = [str(error)]
    return [str(warning.message) for warning in issued] + errors


def check_python(messages):
    for message in messages:
        assert not FLAG.search(message)
        if re.search("(?:format|directed)=", message):  # which size() does not take
            assert message.count("mecsize.as_graph, or to mecsize.read") == 1


@pytest.mark.parametrize(("content", "flag", "keyword"), FILES.values(), ids=FILES)
def test_each_interface_names_its_own_options(content, flag, keyword, tmp_path, capsys):
    path = tmp_path / "graph.txt"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    for _ in range(2):  # so that a cached message would reach the other interface
        messages = python_messages(lambda: list(mecsize.dags(mecsize.read(path))))
        assert keyword in "\n".join(messages)
        check_python(messages)
        main(["size", str(path)])
        main(["list", str(path)])
        printed = capsys.readouterr().err
        assert flag in printed
        assert not KEYWORD.search(printed)


@pytest.mark.parametrize("obj", OBJECTS.values(), ids=OBJECTS)
def test_a_caller_of_size_is_told_which_function_takes_the_keyword(obj):
    messages = python_messages(lambda: mecsize.size(obj))
    assert KEYWORD.search("\n".join(messages))
    check_python(messages)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("bare pairs", ["--directed", "--undirected"]),
        ("two by two", ["--format matrix", "--format edges"]),
        (".gr or pairs", ["--format gr", "--format edges"]),
        ("half of causal-learn", ["--format matrix", "--format causal-learn"]),
    ],
)
def test_the_witness_lists_flags_in_both_interfaces(name, options, tmp_path, capsys):
    path = tmp_path / "graph.txt"
    path.write_text(FILES[name][0])
    with warnings.catch_warnings(action="ignore"), pytest.raises(mecsize.MecSizeError) as raised:
        mecsize.read(path)
    assert main(["size", str(path), "--json"]) == 1
    assert json.dumps(options) in capsys.readouterr().out
    assert raised.value.witness["options"] == options


def test_a_later_warning_names_the_keyword_of_the_reading_that_was_used():
    graph = mecsize.as_graph([[0, 5], [5, 0]])
    with pytest.warns(mecsize.MecSizeWarning, match='This answer is that of format="matrix"$'):
        list(mecsize.dags(graph))


@pytest.mark.parametrize("name", ["--directed", "--format csv", "directed=True"])
def test_a_vertex_named_like_an_option_is_left_alone(name, tmp_path, capsys):
    path = tmp_path / "graph.dot"
    path.write_text(f'digraph {{ "{name}" -> b; "{name.upper()}" -> b }}')
    both = f"'{name}' and '{name.upper()}' are read as two vertices: "
    [message] = python_messages(lambda: mecsize.read(path))
    assert message.startswith(both + 'format="dot"')
    main(["size", str(path)])
    assert both + "--format dot" in capsys.readouterr().err
    path.write_text(f'"{name}" <-> b\n')
    [message] = python_messages(lambda: mecsize.read(path))
    assert f"the edge {name} <-> b is bidirected" in message
