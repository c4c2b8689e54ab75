"""Effects and ancestors where the order of the columns, or an edge's direction, is ambiguous."""

import networkx
import numpy
import pandas
import pytest
from causallearn.search.ConstraintBased.PC import pc
from pgmpy.causal_discovery import PC

import mecsize
from mecsize.graphs.graph import with_alternatives
from mecsize.io.ambiguity import Alternative

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

NAMES = ["X1", "X2", "X3"]
COLLIDER = [("X1", "X3"), ("X2", "X3")]
EFFECTS = [
    lambda graph, **given: mecsize.effects(graph, "X1", "X3", **given)[0].value,
    lambda graph, **given: mecsize.effect_table(graph, "X1", "X3", **given).mean[0, 0],
]


@pytest.fixture(scope="module")
def frame():
    values = numpy.random.default_rng(0).normal(size=(2000, 3))
    values[:, 2] += 2 * values[:, 0] - values[:, 1]
    return pandas.DataFrame(values, columns=NAMES)


@pytest.mark.parametrize("effect", EFFECTS)
def test_an_array_goes_by_the_order_that_the_source_has(frame, effect):
    matrix = pandas.DataFrame([[0, 0, 1], [0, 0, 1], [0, 0, 0]], NAMES, NAMES)
    for graph in [
        PC(ci_test="pearsonr", show_progress=False).fit(frame),
        pc(frame.to_numpy(), show_progress=False),
        mecsize.as_graph(COLLIDER, nodes=NAMES),
        mecsize.restrict(mecsize.as_graph(COLLIDER, nodes=NAMES), required=COLLIDER),
        mecsize.as_graph(matrix, format="matrix"),
    ]:
        assert effect(graph, data=frame.to_numpy()) == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize("effect", EFFECTS)
def test_an_order_that_is_only_assumed_warns_once(frame, effect, tmp_path):
    (tmp_path / "edges.txt").write_text("X1 -> X3\nX2 -> X3\n")
    for graph in COLLIDER, networkx.DiGraph(COLLIDER), mecsize.read(tmp_path / "edges.txt"):
        for given in {"data": frame.to_numpy()}, {"covariance": frame.cov().to_numpy()}:
            with pytest.warns(mecsize.MecSizeWarning, match="taken to be X1, X3, X2") as warned:
                effect(graph, **given)
            assert [warning.filename for warning in warned] == [__file__]
        assert effect(graph, data=frame) == pytest.approx(2, abs=0.1)


def pcalgs_matrix():
    """Of a→c←b, c→d, c→e, and f−g apart. There the row of a vertex marks its parents."""
    matrix = pandas.DataFrame(0, list("abcdefg"), list("abcdefg"))
    for tail, head in "ac", "bc", "cd", "ce", "fg", "gf":
        matrix.loc[head, tail] = 1
    return matrix


DATA = dict(zip("abcdefg", numpy.random.default_rng(0).normal(size=(7, 20)), strict=True))


@pytest.mark.parametrize(
    "function",
    [
        mecsize.ancestor_probability,
        mecsize.ancestor_probabilities,
        lambda *pair: mecsize.effects(*pair, data=DATA),
        lambda *pair: mecsize.effect_table(*pair, data=DATA).mean.tolist(),
    ],
)
def test_the_transpose_warns_where_it_changes_the_answer(function):
    matrix = pcalgs_matrix()
    meant = mecsize.as_graph(matrix, format="pcalg")
    for graph in matrix, mecsize.as_graph(matrix):
        with pytest.warns(mecsize.MecSizeWarning, match="pcalg") as warned:
            assert function(graph, "a", "d") != function(meant, "a", "d")
        assert len(warned) == 1
        assert function(graph, "f", "g") == function(meant, "f", "g")


def test_the_transpose_warns_even_if_its_regression_is_singular():
    data = DATA | {"b": DATA["a"]}
    with pytest.warns(mecsize.MecSizeWarning, match="pcalg"):
        assert mecsize.effects(pcalgs_matrix(), "c", "f", data=data)[0].parents == {"d", "e"}


@pytest.mark.parametrize("function", [mecsize.effects, mecsize.effect_table])
def test_direct_effects_compare_the_readings_at_the_effect(function):
    function(pcalgs_matrix(), "f", "a", data=DATA)
    with pytest.warns(mecsize.MecSizeWarning, match="pcalg"):
        function(pcalgs_matrix(), "f", "c", data=DATA, direct=True)


def test_readings_that_differ_only_in_a_distant_path_are_told_apart():
    """x → m ← a in both, and then m → y ← b, or else y → m."""
    shared = [("x", "m"), ("a", "m"), ("b", "y")]
    one, other = (
        mecsize.as_graph([*shared, arc], nodes="xmyab") for arc in [("m", "y"), ("y", "m")]
    )
    graph = with_alternatives(one, (Alternative(lambda: other, "it may be the other"),))
    data = dict(zip("xmyab", DATA.values(), strict=False))
    for function in mecsize.effects, mecsize.effect_table:
        with pytest.warns(mecsize.MecSizeWarning, match="the other"):
            function(graph, "x", "y", data=data)
        function(graph, "x", "y", data=data, method="local")
        function(graph, "x", "m", data=data)
