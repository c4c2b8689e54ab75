import bz2
import gzip
import io
import json
import lzma
import pickle
import tarfile
import zipfile

import networkx as nx
import numpy as np
import polars
import pytest
from scipy.io import savemat
from support.texts import drawn, read_error

PATH = nx.DiGraph([("a", "b"), ("b", "c")])
LFS = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0a' * 32}\nsize 99\n"


def saved(write):
    write(file := io.BytesIO())
    return file.getvalue()


def zipped(*names):
    def write(file):
        with zipfile.ZipFile(file, "w") as archive:
            for name in names:
                archive.writestr(name, "a,b")

    return saved(write)


def tarred(file):
    with tarfile.open(fileobj=file, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("graph.csv"))


KNOWN = [
    ("read_gexf", "\n".join(nx.generate_gexf(PATH))),
    ("read_leda", "#header\nLEDA.GRAPH\nstring\nint\n-1\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{}|\n"),
    ("read.dsc", 'belief network "unknown"\nnode A {\n  type : discrete [ 2 ] = { "y", "n" };\n}'),
    (".dsl", "net mine\n{\n node a\n {\n TYPE = CPT;\n PARENTS = ();\n };\n};"),
    ("Netica", "// ~->[DNET-1]->~\nbnet mine {\nnode a {\n states = (y, n);\n };\n};"),
    ("UAI", "BAYES\n2\n2 2\n2\n1 0\n2 0 1\n"),
    ("UCINET", "DL n=2\nformat = edgelist1\ndata:\n1 2\n"),
    ("git lfs pull", LFS),
    ("git annex get", f"../.git/annex/objects/Xx/Yy/MD5E-s99--{'0a' * 16}.csv\n"),
    (
        "mecsize.restrict",
        "/knowledge\naddtemporal\n\n1 a\n2 b\n\nforbiddirect\n\nrequiredirect\na b\n",
    ),
    ("mecsize.restrict", "requiredirect\na b\nb c\n"),
    ("web page", "\n\n<!DOCTYPE html>\n<html><pre>\nGraph Nodes:\na;b\n</pre></html>"),
    ("web page", "<html>\n<head><title>404 Not Found</title></head>\n</html>\n"),
    ("picture (SVG)", '<svg xmlns="http://www.w3.org/2000/svg"><text>a -> b</text></svg>'),
    ("root <gxl>", '<?xml version="1.0"?>\n<gxl><graph/></gxl>'),
    ("Tetrad's XML: save the graph from Tetrad as text", "<graph><variables/><edges/></graph>"),
    ("Tetrad's XML", '<?xml version="1.0"?>\n<bayesNet><bnVariables/></bayesNet>'),
    ("plain text", "{\\rtf1\\ansi a -> b\\par}"),
    ("json.dumps", str({"directed": True, "nodes": [{"id": 0}], "edges": []})),
    ("Cytoscape", json.dumps(nx.cytoscape_data(PATH))),
    ("adjacency JSON", json.dumps(nx.adjacency_data(PATH))),
    ("notebook", json.dumps({"cells": [{"cell_type": "code"}], "nbformat": 4}, indent=1)),
    ("read_json", json.dumps([{"from": "a", "to": "b"}], indent=1)),
    ("node-link", json.dumps({"message": "Not Found"})),
    ("node-link", json.dumps({"graph": {"nodes": [], "edges": []}})),
    *[("pickle", pickle.dumps(PATH, protocol)) for protocol in range(6)],
    ("pickle", zipped("model/data.pkl")),
    (".npz", saved(lambda file: np.savez(file, np.eye(2)))),
    ("MATLAB", saved(lambda file: savemat(file, {"A": np.eye(2)}))),
    ("read_parquet", saved(polars.DataFrame({"a": [1]}).write_parquet)),
    ("read_feather", saved(polars.DataFrame({"a": [1]}).write_ipc)),
    ("Excel", zipped("[Content_Types].xml", "xl/workbook.xml")),
    ("Excel", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100)),
    ("zip archive", zipped("graph.csv")),
    ("archive", saved(tarred)),
    (".rds", gzip.compress(b"X\n\0\0\0\3\0\4\3\1")),
    (".rds", "A\n3\n262913\n197888\n5\nUTF-8\n"),
    (".RData", gzip.compress(b"RDX3\nX\n\0\0\0\3")),
    ("bunzip2", bz2.compress(b"a,b", 1)),
    ("unxz", lzma.compress(b"a,b")),
    ("PDF", b"%PDF-1.7\n1 0 obj\n"),
    ("picture", b"\x89PNG\r\n\x1a\n\0\0"),
]


@pytest.mark.parametrize(("words", "content"), KNOWN, ids=[words for words, _ in KNOWN])
def test_is_named_with_advice(words, content):
    assert words in str(read_error(content))


def test_naming_a_format_does_not_make_a_pointer_a_graph():
    assert "Git LFS" in str(read_error(LFS, format="edges"))


@pytest.mark.parametrize(
    "name", ["graph", "net", "version", "BAYES", "PAR1", "DL", "MATLAB", "X", "GIF89a", "smile"]
)
def test_a_vertex_may_have_the_name_of_a_sign(name):
    assert drawn(f"{name} -> z\n") == f"{name}>z"
    assert drawn(f"{name},z\n", directed=True) == f"{name}>z"


def test_the_advice_to_use_networkx_works():
    graph = nx.read_gexf(io.BytesIO(saved(lambda file: nx.write_gexf(PATH, file))))
    assert drawn(saved(lambda file: nx.write_gml(graph, file))) == "a>b b>c"
