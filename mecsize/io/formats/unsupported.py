"""File types that we recognise but do not read, each with advice on how to convert it."""

from __future__ import annotations

import re

from mecsize.errors import ReadError
from mecsize.io.text.syntax import WIDTH, Document
from mecsize.wording import by_interface

_CSV = "save the sheet as CSV"
_UNPACK = "unpack it"
_FROM_R = 'load it in R, and write bnlearn::arcs(x), or a matrix, with write.csv(..., "graph.csv")'
_PICKLE = (
    "a Python pickle, which could run code and is never loaded",
    "if you trust it, load it in Python and pass the graph to mecsize.size",
)
_AS_HUGIN = "save it as Hugin's .net"
_AS_EDGE_LIST = "write the graph with one 'a -> b' a line"
_SOURCE = "use the file that it was drawn from, or " + _AS_EDGE_LIST


def _by_networkx(reader: str) -> str:
    return f'convert it with networkx.write_gml(networkx.{reader}(FILE), "graph.gml")'


def _by_pandas(reader: str) -> str:
    return f'convert it with pandas.{reader}(FILE).to_csv("table.csv", index=False)'


# How each begins, what it is, and the advice. Of two that match, the first counts.
_BINARY = (
    (rb"PK\x03\x04.{26}[^\0]{1,200}?\.npy", "a NumPy archive (.npz)",
     "unzip it for its .npy files, or pass scipy.sparse.load_npz(FILE) to mecsize.size"),
    (rb"PK\x03\x04.{26}[^\0]{0,200}?data\.pkl", *_PICKLE),
    (rb"PK\x03\x04.*?(?:xl/(?:work|_rels|theme|styles)|opendocument\.spreadsheet)",
     "an Excel or OpenDocument workbook", _CSV),
    (rb"PK\x03\x04", "a zip archive or a workbook", f"{_UNPACK}, or {_CSV}"),
    (rb"\xd0\xcf\x11\xe0", "an Excel workbook or another Office file", _CSV),
    (rb"MATLAB [0-9.]+ MAT-file", "a MATLAB file (.mat)",
     'write the matrix with writematrix(full(A), "graph.csv"), or use scipy.io.loadmat'),
    (rb"RD[ABX][23]\n", "an R workspace (.RData, .rda)", _FROM_R),
    (rb"[XB]\n(?:\0\0\0[\2\3]|[\2\3]\0\0\0)|A\r?\n[23]\r?\n(?:[0-9]{6}\r?\n){2}",
     "an R object (.rds)", _FROM_R),
    (rb"\x80[\2-\5]|ccopy_reg\r?\n|\([dl]p0\r?\n", *_PICKLE),
    (rb"<stata_dta>|[\x66-\x73][\1\2]\x01\0", "a Stata file (.dta)", _by_pandas("read_stata")),
    (rb"\$FL[23]@\(#\)", "an SPSS file (.sav)", _by_pandas("read_spss")),
    (rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB", "a SAS file", _by_pandas("read_sas")),
    (rb"\x93NUMPY", "a NumPy array (.npy)",
     'convert it with numpy.savetxt("table.txt", numpy.load(FILE))'),
    (rb"PAR1\x15", "a Parquet table", _by_pandas("read_parquet")),
    (rb"ARROW1\0", "an Arrow or Feather table", _by_pandas("read_feather")),
    (rb"\x89HDF\r\n", "an HDF5 file", "load the matrix with h5py, and write it with numpy.save"),
    (rb"SQLite format 3\0", "an SQLite database", "export the table of edges as CSV"),
    (rb"\xfd7zXZ", "compressed by xz", f"{_UNPACK} with unxz; if it is from R, {_FROM_R}"),
    (rb"BZh[1-9]1AY&SY", "compressed by bzip2",
     f"{_UNPACK} with bunzip2; if it is from R, {_FROM_R}"),
    (rb"\x28\xb5\x2f\xfd", "compressed by Zstandard", f"{_UNPACK} with unzstd"),
    (rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar(?:\0|  \0)", "an archive", _UNPACK),
    (rb"%PDF-[12]", "a PDF document", _SOURCE),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,20}\0", "a picture", _SOURCE),
)  # fmt: skip

# The same, for the first lines that are not comments.
_TEXTS = (
    (r"version https://git-lfs\.github\.com/spec/", "a Git LFS pointer, not the file itself",
     "fetch the file with 'git lfs pull'"),
    (r"\S*annex/objects/\S*--[0-9a-f]{32}", "a git-annex pointer, not the file itself",
     "fetch the file with 'git annex get'"),
    (r"LEDA\.GRAPH\n", "a LEDA graph", _by_networkx("read_leda")),
    (r'belief network "', "a network in Microsoft's .dsc",
     'convert it in R with bnlearn::write.bif("graph.bif", bnlearn::read.dsc(FILE))'),
    (r"net \w+\s*\{(?s:.*)(?:HEADER|TYPE) =", "a network in GeNIe's old .dsl", "save it as .xdsl"),
    (r"bnet \w+ \{", "a Netica network (.dne)", f"open it in GeNIe, and {_AS_HUGIN}"),
    (r"(?:BAYES|MARKOV)\n[0-9]+\b", "a model in the UAI format",
     'convert it with pyagrum.saveBN(pyagrum.loadBN(FILE), "graph.bif")'),
    (r"(?i:dl[\s,]+n\s*=\s*[0-9])", "UCINET's DL", "open it in Gephi, and export GraphML"),
    (r'\(tlp "', "a Tulip graph", "export it from Tulip as GML"),
    (r"\{'directed': (?:True|False),", "networkx's data as Python prints it",
     "write it with json.dumps"),
    (r"\{\\rtf1", "rich text (.rtf)", "save it as plain text"),
)  # fmt: skip

_TETRAD_KNOWLEDGE = r"/knowledge\b|(?:addtemporal|forbiddirect|requiredirect)\n"
_TETRAD_XML = "Tetrad's XML", "save the graph from Tetrad as text, which is read"
_XML = {
    "html": ("a web page (HTML)", "download the file itself, which GitHub calls Raw"),
    "gexf": ("GEXF", _by_networkx("read_gexf")),
    "svg": ("a picture (SVG)", _SOURCE),
    "mxfile": ("a picture from draw.io", _AS_EDGE_LIST),
    "workbook": ("an Excel workbook", _CSV),
    **dict.fromkeys(("bayesnet", "semim"), _TETRAD_XML),
    "analysisnotebook": ("a network in Microsoft's XBN",
                         "load it with pgmpy's XBNReader, and save BIF"),
}  # fmt: skip
_XML_THAT_IS_READ = ("graphml", "smile", "bif")

# The key that identifies each kind.
_JSON = (
    ("nbformat|cell_type", "a Jupyter notebook", "call mecsize.size(graph) in it"),
    ("GumJsonVersion", "pyAgrum's JSON", 'save it with pyagrum.saveBN(bn, "graph.bif")'),
    ("elements", "Cytoscape's JSON", "export GraphML, or load it with networkx.cytoscape_graph"),
    ("adjacency", "networkx's adjacency JSON", "write it with networkx.node_link_data"),
    ("edgesSet", "Tetrad's JSON", "save the graph from Tetrad as text"),
)
# An object of lists of names is a table of neighbours, which is left to its own reader.
_OTHER_JSON = r'(?:\[\s*+)*+\{\s*+"[^"\n]*+"\s*+:'
_ADJACENCY_LIST = r'\{(?:\s*+"[^"\n]*+"\s*+:\s*+\[[^\[\]{}]*+\]\s*+,?)*+\s*+\}\s*+'


def reject_binary(start: bytes, is_table: bool = False) -> None:
    """Raise `ReadError` if a file that begins with `start`, once decompressed, is of a known type.

    The advice is for a graph, unless `is_table` says that data, costs or the like are wanted.
    """
    for pattern, what, advice in _BINARY:
        if re.match(pattern, start, re.DOTALL):
            if is_table and re.search("graph|mecsize|edges|numpy.save$", advice):
                advice = "load it in the program that wrote it, and save the table as CSV"
            raise _unsupported_error(f"not text but {what}", advice)


def reject_text(document: Document) -> None:
    """Raise `ReadError` if the text is of a known type that is not read."""
    head = "".join(f"{line[:WIDTH]}\n" for line in document.head)
    if found := _xml(document.text) if head.startswith("<") else _json(document.text, head):
        raise _unsupported_error(*found)
    if re.match(_TETRAD_KNOWLEDGE, head):
        advice = by_interface(
            python="pass its path to mecsize.restrict(graph, knowledge)",
            command="give it beside a graph, with --knowledge FILE",
        )
        raise _unsupported_error("a Tetrad knowledge file, not a graph", advice)
    for pattern, what, advice in _TEXTS:
        if re.match(pattern, head):
            raise _unsupported_error(what, advice)


def _xml(text: str) -> tuple[str, str] | None:
    from mecsize.io.text.xml_parsing import root_of

    root = root_of(text)
    # <a> may be a vertex, so XML must also be declared or closed.
    is_xml = (
        re.match(r"\s*+<(?:\?xml|!doctype)", text, re.I) or f"</{root}>" in text[-WIDTH:].lower()
    )
    if root in _XML_THAT_IS_READ or not (root and is_xml):
        return None
    if root == "graph" and "<variables" in text[:WIDTH]:
        return _TETRAD_XML
    return _XML.get(root, (f"XML with the root <{root}>", "export GraphML, XMLBIF or .xdsl"))


def _json(text: str, head: str) -> tuple[str, str] | None:
    if not re.match(_OTHER_JSON, head) or re.fullmatch(_ADJACENCY_LIST, text.lstrip()):
        return None
    for keys, what, advice in _JSON:
        if re.search(rf'"(?:{keys})"\s*+:', text):
            return what, advice
    if head.startswith("["):
        return "a list of records in JSON", _by_pandas("read_json")
    advice = f"write it with networkx.node_link_data, or {_AS_EDGE_LIST}"
    return "JSON, but not in networkx's node-link form", advice


def _unsupported_error(what: str, advice: str) -> ReadError:
    return ReadError(f"this is {what}: {advice}")
