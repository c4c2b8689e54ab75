"""Bayesian networks in Hugin's, GeNIe's and XMLBIF's files."""

import networkx as nx
import pytest
from support.texts import counted, drawn, read_error, readings

from mecsize import LimitError, NoExtensionError

FORMATS = {"net": "hugin", "xdsl": "xdsl", "bifxml": "xmlbif"}
HUGIN = "net { }\nnode p { }\nnode q { }\npotential ( p ) { }\npotential ( q | p ) { }\n"
XDSL = '<smile><nodes><cpt id="p"/><cpt id="q"><parents>p</parents></cpt></nodes></smile>'
XMLBIF = (
    "<BIF><NETWORK><NAME>n</NAME><VARIABLE><NAME>p</NAME></VARIABLE>"
    "<VARIABLE><NAME>q</NAME></VARIABLE>"
    "<DEFINITION><FOR>q</FOR><GIVEN>p</GIVEN></DEFINITION></NETWORK></BIF>"
)


def random_dag(seed, names):
    pairs = nx.gnp_random_graph(len(names), 0.4, seed).edges
    return [(names[u], names[v]) for u, v in pairs]


def check(path, names, arcs):
    [reading] = readings(path.read_bytes())
    assert (reading.format, reading.warnings) == (FORMATS[path.suffix[1:]], ())
    assert (set(reading.graph.nodes), set(reading.graph.directed_edges)) == (set(names), set(arcs))


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("seed", range(3))
def test_what_pgmpy_writes(suffix, seed, tmp_path):
    import locale

    from pgmpy import readwrite
    from pgmpy.models import DiscreteBayesianNetwork

    # pgmpy writes in the locale's encoding, which may have no such letters.
    accented = "größe" if locale.getpreferredencoding().lower() == "utf-8" else "groesse"
    names = ["node", "potential", "blood pressure", "x.1", accented, "Z_9"]
    model = DiscreteBayesianNetwork(arcs := random_dag(seed, names))
    model.add_nodes_from(names)
    model.get_random_cpds(n_states=2, inplace=True, seed=seed)
    writers = {"net": "NETWriter", "xdsl": "XDSLWriter", "bifxml": "XMLBIFWriter"}
    getattr(readwrite, writers[suffix])(model).write(str(path := tmp_path / f"graph.{suffix}"))
    check(path, names, arcs)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("seed", range(3))
def test_what_pyagrum_writes(suffix, seed, tmp_path):
    import pyagrum

    names = ["a", "net", "c_2", "D", "e", "f"]
    model = pyagrum.BayesNet("mine")
    for name, states in zip(names, ["{yes|no}", "[3]", "[1,4]", "[0,0.5,1]", "", ""], strict=True):
        model.add(name + states)
    model.addArcs(arcs := random_dag(seed, names))
    model.generateCPTs()
    path = tmp_path / f"graph.{suffix}"
    pyagrum.saveBN(model, str(path), allowModificationWhenSaving=True)
    check(path, names, arcs)


@pytest.mark.parametrize(
    "text",
    [
        HUGIN,
        HUGIN.replace("net { }", 'class n {\n inputs = ();\n HR_Desc = "a ; } \\" b";') + "} % n",
        HUGIN.replace("node q {", '% node r {\ncontinuous node q { label = "potential (p|q) }";'),
        HUGIN.replace("net { }", "").replace("node p", "discrete node p"),
        XDSL,
        XDSL.replace("cpt", "equation"),
        XDSL.replace("</nodes>", '</nodes><extensions><node id="r"><name/></node></extensions>'),
        XMLBIF,
        XMLBIF.lower(),
        XMLBIF.replace("DEFINITION", "PROBABILITY").replace(">p<", ">\n p <"),
        '<?xml version="1.0"?>\n<!-- a -->\n<!DOCTYPE BIF [ <!ELEMENT BIF ( NETWORK )*>\n'
        '<!ATTLIST VARIABLE TYPE (nature|decision|utility) "nature"> ]>' + XMLBIF,
    ],
)
def test_forms(text):
    assert (drawn(text), counted(text)) == ("p>q", (2, ""))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (HUGIN.replace("node q", "utility q"), "ordinary variables: q"),
        (XDSL.replace('cpt id="p"', 'decision id="p"'), "ordinary variables: p"),
        (XMLBIF.replace("<VARIABLE>", '<VARIABLE TYPE="decision">', 1), "ordinary variables: p"),
        (HUGIN.partition("potential ( q")[0], "no potential for q"),
    ],
)
def test_warnings(text, warning):
    assert warning in counted(text)[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HUGIN[:-3], "a whole block"),
        (HUGIN.replace("| p", "| r"), "a declared variable, but found 'r'"),
        (HUGIN.replace("node q", "node p"), "declared once"),
        (HUGIN + "potential ( q ) { }", "given once"),
        (HUGIN + "instance i : other ( ) { }", "one flat net"),
        (HUGIN.replace("| p", "| p q") + "node p q { }", "told apart"),
        (XDSL[:-9], "cut short"),
        (XDSL.replace(' id="p"', ""), "the attribute 'id'"),
        (XDSL.replace("</nodes>", '</nodes><dynamic><cpt id="p" order="1"/></dynamic>'), "unroll"),
        ("<smile><nodes/></smile>", "no variables"),
        (XMLBIF.replace("<FOR>q</FOR>", ""), "one <FOR>"),
        (XMLBIF.replace("<NETWORK>", "").replace("</NETWORK>", ""), "inside <NETWORK>"),
        ('<!DOCTYPE BIF [<!ENTITY a "b">]>' + XMLBIF, "no entity"),
        ('<!DOCTYPE smile SYSTEM "none.dtd">' + XDSL.replace(">p<", ">&p;<"), "no entity"),
    ],
)
def test_errors(text, cause):
    assert cause in str(read_error(text))


def test_parents_of_each_other_are_a_cycle():
    read_error(HUGIN.replace("( p )", "( p | q )"), NoExtensionError)


@pytest.mark.parametrize(
    "text",
    [
        "<smile>" + "<a>" * 5000,
        f'<!DOCTYPE BIF [<!ATTLIST a b CDATA "{"c" * 5000}">]>{XMLBIF}',
        f"<!DOCTYPE BIF [{'<!ATTLIST a b CDATA #IMPLIED>' * 5000}]>{XMLBIF}",
    ],
    ids=["nesting", "long default", "many defaults"],
)
def test_limits(text):
    read_error(text, LimitError)
