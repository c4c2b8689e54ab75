"""Data that once gave a wrong effect in silence, or raised for a column that nothing uses."""

import warnings
from types import MappingProxyType

import numpy
import pandas
import polars
import pytest
from causallearn.search.ConstraintBased.PC import pc

import mecsize
from mecsize import MecSizeError, MecSizeWarning

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

TRIANGLE = [(0, 1), (0, 2), (1, 2), (2, 3)]
VALUES = numpy.random.default_rng(0).normal(size=(60, 4)).cumsum(axis=1)
FRAME = pandas.DataFrame(VALUES, columns=list("wxyz"))
SLOPE = pytest.approx(numpy.linalg.lstsq(numpy.c_[VALUES[:, :2], [1] * 60], VALUES[:, 2])[0][1])


def effect(names="wxyz", **given):
    """That of the second vertex on the third, given the first. The fourth is not used."""
    graph = mecsize.as_graph([(names[a], names[b]) for a, b in TRIANGLE], nodes=names)
    [found] = mecsize.effects(mecsize.restrict(graph, extensions=True), *names[1:3], **given)
    return found.value


@pytest.mark.parametrize("form", [lambda f: f, dict, lambda f: polars.DataFrame(f.to_dict("list"))])
def test_an_unused_column_may_hold_anything(form):
    for frame in FRAME.drop(columns="z"), FRAME.assign(z="wet"), FRAME.assign(z=FRAME.z.shift()):
        assert effect(data=form(frame)) == SLOPE
    assert effect(covariance=form(FRAME.assign(z=numpy.nan).cov())) == SLOPE
    assert effect(covariance=form(FRAME.drop(columns="z").cov())) == SLOPE


def test_an_unused_column_of_an_array_may_hold_words():
    assert effect(data=FRAME.assign(z="wet").to_numpy()) == SLOPE


def test_a_gap_in_a_covariance_is_named_when_it_is_used():
    for a, b in "wx", "wy":
        covariance = FRAME.cov()
        covariance.loc[a, b] = numpy.nan
        with pytest.raises(MecSizeError, match=f"missing or infinite values for {a}, {b}"):
            effect(covariance=covariance)


GAP = [None, *numpy.arange(59).tolist()]
WHOLE = (FRAME * 10).astype(int)


@pytest.mark.parametrize(
    "data",
    [
        *(WHOLE.assign(x=pandas.Series(GAP, dtype=t)) for t in ["Int64", "UInt8", "Float32"]),
        WHOLE.assign(x=pandas.Categorical(GAP)),
        WHOLE.assign(x=pandas.Categorical(GAP)).astype("category"),
        WHOLE.assign(x=pandas.array(GAP, "Int64")).astype("category"),
        WHOLE.assign(x=pandas.array([None] + [True, False] * 29 + [True], "boolean")),
        WHOLE.assign(x=pandas.arrays.SparseArray(numpy.array(GAP, float))),
        numpy.c_[WHOLE.w, [-(2**63), *GAP[1:]], WHOLE.y, WHOLE.z],
        *(
            polars.DataFrame(WHOLE.to_dict("list") | {"x": GAP}).cast({"x": kind})
            for kind in [polars.Int8, polars.Float32, polars.Boolean, polars.Decimal(9, 2)]
        ),
    ],
)
@pytest.mark.parametrize("few", [0, 8])
def test_a_missing_value_never_becomes_a_number(data, few, monkeypatch):
    monkeypatch.setattr("mecsize.io.measurements.column_values._FEW", few)
    with pytest.raises(MecSizeError, match="missing or infinite values for x:"):
        effect(data=data)


def test_a_null_among_pyarrow_categories_is_missing():
    arrow = pytest.importorskip("pyarrow")
    data = arrow.table(WHOLE.to_dict("list") | {"x": arrow.array(GAP).dictionary_encode()})
    with pytest.raises(MecSizeError, match="missing or infinite values for x:"):
        effect(data=data)


def test_many_columns_of_a_frame_are_read_as_few_are(monkeypatch):
    monkeypatch.setattr("mecsize.io.measurements.column_values._FEW", 0)
    shuffled = FRAME[list("yzxw")]
    kept = shuffled.copy()
    assert effect(data=shuffled.assign(z="wet")) == effect(data=shuffled) == SLOPE
    assert effect(covariance=shuffled.cov().loc[list("xzwy")]) == SLOPE
    assert shuffled.equals(kept)


def test_series_are_matched_by_index():
    shuffled = {name: FRAME[name].sample(frac=1, random_state=i) for i, name in enumerate(FRAME)}
    assert effect(data=shuffled) == SLOPE
    assert effect(data=dict(FRAME) | {"x": FRAME.x.to_numpy()}) == SLOPE
    assert effect(data=dict(FRAME.set_axis([7] * 60))) == SLOPE
    covariance = FRAME.cov()
    assert effect(covariance={name: covariance[name].sort_values() for name in FRAME}) == SLOPE
    for x in FRAME.x[1:], FRAME.x.set_axis(range(1, 61)), FRAME.x.set_axis([7] * 60):
        with pytest.raises(MecSizeError, match="'w' and 'x' of data have different indexes"):
            effect(data=dict(FRAME) | {"x": x})
    with pytest.raises(MecSizeError, match="different indexes"):
        effect(data=shuffled | {"y": FRAME.y.to_numpy()})


SINGLE = [
    lambda values: values.astype("float32"),
    lambda values: pandas.DataFrame(values, columns=list("wxyz")).astype({"x": "float32"}),
    lambda values: pandas.DataFrame(values, columns=list("wxyz")).astype("Float32"),
    lambda values: polars.DataFrame(values.astype("float32"), list("wxyz"), orient="row"),
]


@pytest.mark.parametrize("single", SINGLE)
@pytest.mark.parametrize("direct", [False, True])
def test_singularity_is_judged_at_the_precision_of_the_input(single, direct):
    for given in {"data": single(VALUES + 100)}, {"covariance": single(numpy.cov(VALUES.T))}:
        assert effect(**given, direct=direct) == pytest.approx(SLOPE.expected, rel=1e-4)
    for seed in range(20):
        random = numpy.random.default_rng(seed)
        values = VALUES.copy()
        values[:, 1] = values[:, 0] * random.normal() + 10 ** random.uniform(0, 3)
        for given in {"data": single(values)}, {"covariance": single(numpy.cov(values.T))}:
            with pytest.raises(MecSizeError, match="singular"):
                effect(**given, direct=direct)


def test_causal_learns_default_names_may_belie_the_frames():
    values = numpy.random.default_rng(0).normal(size=(2000, 3))
    values[:, 2] += 2 * values[:, 0] - values[:, 1]
    graph = pc(values, show_progress=False)
    for names in ["X3", "X1", "X2"], ["Y", "X1", "X3"]:
        with pytest.warns(MecSizeWarning, match="causal-learn calls the columns X1, X2"):
            mecsize.effects(graph, "X1", "X3", data=pandas.DataFrame(values, columns=names))
    frame = pandas.DataFrame(values, columns=["X1", "X2", "X3"])
    for data in values, frame, frame.reset_index(), frame[["X1", "X3"]]:
        [found] = mecsize.effects(graph, "X1", "X3", data=data)
        assert found.value == pytest.approx(2, abs=0.1)


def numbered(stem, first):
    return [f"{stem}{i}" if stem else i for i in range(first, first + 4)]


@pytest.mark.parametrize(
    ("names", "data"),
    [
        (numbered("", 0), VALUES),
        (numbered("", 1), VALUES),
        (numbered("X", 1), pandas.DataFrame(VALUES)),
        (numbered("X", 1), polars.DataFrame(VALUES)),
        (numbered("", 0), FRAME.set_axis(numbered("V", 1), axis=1)),
        (numbered("", 1), pandas.DataFrame(numpy.c_[range(60), VALUES])),  # by name
    ],
)
def test_two_numberings_are_matched_in_silence_where_that_is_unambiguous(names, data):
    assert effect(names, data=data) == SLOPE


@pytest.mark.parametrize(("stem", "ours", "theirs"), [("", 1, 0), ("", 0, 1), ("X", 1, 0)])
def test_numberings_that_are_off_by_one_go_by_position_with_a_warning(stem, ours, theirs):
    frame = FRAME.set_axis(numbered(stem, theirs), axis=1)
    for given in {"data": frame}, {"covariance": frame.cov()}:
        with pytest.warns(MecSizeWarning, match="numbered differently"):
            assert effect(numbered(stem, ours), **given) == SLOPE


def test_real_names_are_never_matched_by_position():
    for names, data in ("wxyz", pandas.DataFrame(VALUES)), (numbered("X", 1), FRAME):
        with pytest.raises(MecSizeError, match="To match by position, pass an array"):
            effect(names, data=data)


def test_a_covariance_is_told_from_square_data():
    covariance = FRAME.cov()
    for data in covariance[::-1], dict(covariance), MappingProxyType(dict(covariance)):
        with pytest.raises(MecSizeError, match="pass it as covariance"):
            effect(data=data)
    square = {"x": [1, 0, 1, 1], "y": [0, 1, 1, 0], "u": [0, 0, 1, 1], "v": [1, 1, 0, 1]}
    for data in square, MappingProxyType(square):
        assert mecsize.effects([("x", "y")], "x", "y", data=data)[0].value == pytest.approx(-2 / 3)


@pytest.mark.parametrize("data", [VALUES, FRAME.set_axis(["X2", "X1", "X3", "X4"], axis=1)])
def test_the_matching_is_checked_though_the_effect_is_zero(data):
    names = [f"X{i}" for i in range(1, 5)]
    edges = [("X1", "X2"), ("X3", "X2"), ("X2", "X4")]
    graph = edges if data is VALUES else mecsize.as_graph(edges, nodes=names)
    with pytest.warns(MecSizeWarning, match="the columns of data"):
        assert mecsize.effects(graph, "X2", "X1", data=data)[0].value == 0


def test_only_ordered_categories_are_numbers_without_a_warning():
    numbers = FRAME.round()
    for kind in "category", pandas.CategoricalDtype(ordered=True):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            assert effect(data=numbers.astype({"x": kind})) == effect(data=numbers)
        assert ["categories of x" in str(w.message) for w in caught] == [True] * (type(kind) is str)


@pytest.mark.parametrize("form", [polars.DataFrame, polars.LazyFrame])
def test_polars_may_be_lazy_and_have_long_integers(form):
    whole = (FRAME * 1000).astype(int)
    data = form(whole.to_dict("list") | {"*": ["text"] * 60}).cast({"x": polars.Int128})
    assert effect(data=data) == pytest.approx(effect(data=whole))
