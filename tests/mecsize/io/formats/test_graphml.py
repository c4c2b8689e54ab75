import pytest
from support.texts import drawn, read_error, readings, spelled

from mecsize import OtherMarksError


def graphml(body, default="directed"):
    return f'<graphml>\n<graph edgedefault="{default}">\n{body}</graph></graphml>'


def test_an_edge_may_overrule_the_default():
    edges = '<edge source="a" target="b"/><edge source="b" target="c" directed="{}"/><node id="d"/>'
    assert drawn(graphml(edges.format("false"))) == "a>b b-c d"
    assert drawn(graphml(edges.format("true"), "undirected")) == "a-b b>c d"


def test_nested_graphs_are_one_and_data_is_none():
    inner = '<graph edgedefault="undirected"><edge source="a" target="b"/></graph>'
    body = f'<node id="g">{inner}<data><node id="x"/></data></node><edge source="b" target="c"/>'
    assert drawn(graphml(body)) == "a-b b>c g"


def test_yed_arrows_are_read_as_drawn():
    edge = '<edge source="a" target="b"><data><y:Arrows source="{}" target="{}"/></data></edge>'
    assert drawn(graphml(edge.format("none", "none"))) == "a-b"
    assert drawn(graphml(edge.format("standard", "none"))) == "b>a"
    read_error(graphml(edge.format("standard", "standard")), OtherMarksError)


def test_data_go_by_the_name_of_their_key_which_may_have_a_default():
    keys = (
        '<graphml><key id="d0" for="edge" attr.name="dir"><default>none</default></key>'
        '<key id="d1" for="node" attr.name="style"><default>invis</default></key>'
    )
    edges = (
        '<edge source="a" target="b"><data key="d0">forward</data></edge>'
        '<edge source="b" target="c"/><node id="c"><data key="d0">back</data></node>'
    )
    assert drawn(graphml(edges).replace("<graphml>", keys)) == "a>b b-c"


def test_several_graphs():
    text = '<graphml><graph><node id="a"/></graph>\n<graph><node id="b"/></graph></graphml>'
    assert [(spelled(r.graph), r.line) for r in readings(text)] == [("a", 1), ("b", 2)]


def test_a_declared_encoding_is_honoured():
    text = '<?xml version="1.0" encoding="koi8-r"?>' + graphml('<node id="рост"/>')
    assert drawn(text.encode("koi8-r")) == "рост"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (graphml('<edge source="a"/>'), 3),
        (graphml("<hyperedge/>"), 3),
        (graphml('<edge source="a" target="b"/>', "sideways"), 3),
        ("\n\n" + graphml('<node id="a&b"/>'), 5),
        ('<!DOCTYPE graphml [\n<!ENTITY a "aa">]>' + graphml('<node id="&a;"/>'), 2),
    ],
)
def test_errors_name_their_line(text, line):
    assert read_error(text).witness["line"] == line
