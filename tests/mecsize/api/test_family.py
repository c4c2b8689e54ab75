import copy
import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
import sympy
from support.patterns import read_text

import mecsize

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


@pytest.fixture
def f():
    return mecsize.family(PATH, cliques={"b": "p", "c": 2}, copies={"a": "j", "d": "j"})


def test_vertices_may_share_a_parameter_or_have_a_fixed_number(f):
    assert f.parameters == ("m", "p", "j")
    assert (f.cliques, f.copies) == ({"b": "p", "c": 2}, {"a": "j", "d": "j"})
    graph = f.graph(m=1, p=3, j=2)
    origins = [origin for _, origin in graph.nodes(data="pattern_vertex", default="m")]
    assert "".join(sorted(origins)) == "aabbbccddm"
    assert f(m=1, p=3, j=2) == mecsize.size(graph)


def test_numpy_values_give_a_plain_int(f):
    size = f(m=np.int8(100), p=np.int8(100), j=np.int64(2))
    assert (type(size), size) == (int, f(m=100, p=100, j=2))
    given = mecsize.family(PATH, cliques={"a": np.str_("p"), "b": np.int8(2)})
    assert repr(given.cliques) == "{'a': 'p', 'b': 2}"


def test_a_graphs_own_twins():
    windmill = nx.windmill_graph(4, 3)
    windmill.add_edge(0, "leaf")
    f = mecsize.family(windmill)
    assert (f.values, f.cliques, f.copies) == ({"m": 1, "p": 2, "j": 4}, {1: "p"}, {1: "j"})
    assert mecsize.family(windmill, cliques={}).parameters == ("m",)


def test_many_groups_of_twins_get_numbered_names():
    cliques = nx.disjoint_union_all([nx.complete_graph(n) for n in range(2, 12)])
    f = mecsize.family(cliques)
    assert f.values == {"m": 0} | {f"p{i}": i + 1 for i in range(1, 11)}


@pytest.mark.parametrize(
    "name",
    ["E", "I", "N", "S", "O", "pi", "gamma", "lambda", "None", "self", "factorial", "exit", "λ"],
)
def test_a_name_that_python_or_sympy_knows_is_an_ordinary_parameter(name):
    f = mecsize.family(PATH, cliques={"b": name}, copies={"d": "j"})
    plain = mecsize.family(PATH, cliques={"b": "p"}, copies={"d": "j"})
    assert f(m=1, j=2, **{name: 3}) == plain(m=1, j=2, p=3)
    assert len(f.graph(m=1, j=2, **{name: 3})) == 8
    renamed = f.as_sympy().xreplace({sympy.Symbol(name): sympy.Symbol("p")})
    assert sympy.expand(renamed - plain.as_sympy()) == 0
    assert read_text(f.text(), {"m": 1, "j": 2, name: 3}) == plain(m=1, j=2, p=3)


def test_a_name_is_never_evaluated(tmp_path):
    with pytest.raises(mecsize.MecSizeError, match="must be an identifier"):
        mecsize.family(PATH, cliques={"a": f"open({str(tmp_path / 'ran')!r}, 'w')"})
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"copies": {"b": "j"}}, "b cannot be in copies, because it is not simplicial.* cliques"),
        ({"cliques": {"aa": "p"}}, "no vertex 'aa', which is named in cliques; the nearest .* 'a'"),
        ({"copies": {"a": "m"}}, "in copies, the vertex a is given 'm', but m is the number of"),
        ({"cliques": {"a": "ｍ"}}, "m is the number of"),  # noqa: RUF001
        ({"cliques": {"a": "ﬁ"}}, "Python reads that name as 'fi'"),
        ({"cliques": {"a": "p + 1"}}, "must be an identifier"),
        ({"cliques": {"a": "3"}}, "must be an identifier"),
        ({"cliques": {"a": ""}}, "must be an identifier"),
        ({"cliques": {"a": 0}}, "a clique needs at least 1 vertex"),
        ({"copies": {"a": -1}}, "cannot be negative"),
        ({"copies": {"a": 2.0}}, "neither a parameter's name nor a whole number"),
        ({"copies": {"a": True}}, "neither a parameter's name nor a whole number"),
        ({"copies": {"a": 10**7}}, "too many copies"),
        ({"cliques": ["a"]}, "cliques must map each vertex"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(mecsize.MecSizeError, match=message) as caught:
        mecsize.family(PATH, **arguments)
    assert "--" not in str(caught.value)


def test_bad_patterns():
    for arguments in {}, {"cliques": {0: "p"}}:
        with pytest.raises(mecsize.NoExtensionError, match="chordless cycle") as caught:
            mecsize.family(nx.cycle_graph(4), **arguments)
        assert sorted(caught.value.witness["vertices"]) == [0, 1, 2, 3]
    with pytest.raises(mecsize.MecSizeError, match="cannot both be in copies"):
        mecsize.family([("a", "b")], copies={"a": "j", "b": 2})
    with pytest.raises(mecsize.MecSizeError, match="undirected graph is needed"):
        mecsize.family(mecsize.as_graph(PATH))
    with pytest.raises(mecsize.LimitError, match="vertices in a pattern"):
        mecsize.family(nx.path_graph(201))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"m": 1}, "none is given for p, j"),
        ({"m": 1, "p": 1, "j": 1, "k": 1}, "no parameter 'k'; it has m, p, j"),
        ({"m": 1, "p": 0, "j": 1}, "p is 0, but it is the size of the clique at b"),
        ({"m": -1, "p": 1, "j": 1}, "m must not be negative"),
        ({"m": 1, "p": 1, "j": 1.5}, "j must be a whole number"),
        ({"m": 10**7, "p": 1, "j": 1}, "too many dominating vertices"),
        ({"m": 1, "p": 10**5000, "j": 1}, "too many vertices in a clique"),
        ({"m": 1, "p": 1, "j": 10**7}, "too many copies"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_bad_values(f, values, message):
    for call in f, f.graph:
        with pytest.raises(mecsize.MecSizeError, match=message):
            call(**values)


def test_what_is_too_large_raises_before_any_work():
    f = mecsize.family([("a", "b")], cliques={"a": "p"}, copies={"a": "j"})
    with pytest.raises(mecsize.LimitError, match="digits"):
        f(m=0, p=100_000, j=10**6)
    with pytest.raises(mecsize.LimitError, match="edges"):
        f.graph(m=0, p=100_000, j=1)


def test_it_is_an_immutable_value(f):
    same = mecsize.family(PATH[::-1], copies={"d": "j", "a": "j"}, cliques={"c": 2, "b": "p"})
    assert len({f, same}) == 1
    assert f != mecsize.family(PATH, cliques={"b": "p", "c": 3}, copies=f.copies)
    assert mecsize.family(nx.star_graph(3)) != mecsize.family(nx.star_graph(4))
    f.values["m"] = 9
    assert f.values["m"] == 0
    with pytest.raises(AttributeError, match="immutable"):
        f.parameters = ()


def test_a_pickle_holds_only_the_pattern(f):
    text = f.text()
    assert b"sympy" not in pickle.dumps(f)
    for restored in pickle.loads(pickle.dumps(f)), copy.deepcopy(f):
        assert (restored, restored.parameters, restored.text()) == (f, f.parameters, text)


def test_it_is_typeset_in_a_notebook():
    f = mecsize.family([("a", "b")], cliques={"a": "lambda"})
    assert f._repr_latex_() == r"$\displaystyle (m + \lambda + 1)!$"
    assert repr(f) == "<mecsize.Family: f(m, lambda) of a pattern with 2 vertices>"


def test_importing_mecsize_does_not_import_sympy():
    code = "import sys, mecsize; mecsize.family([(0, 1)]); print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"False"
