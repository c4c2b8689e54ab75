"""Both tables, against the single calls and against every DAG of the class."""

import copy
import dataclasses
import pickle
import tracemalloc
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import networkx
import numpy
import pandas
import pytest
from support import classes
from support.linear_models import covariance_of, traced_effects

import mecsize
from benchmarks import families, pairs
from mecsize import ancestor_probabilities, effect_table

CHAIN = [("x", "y"), ("y", "z")]
SUMMARIES = ["weakest", "least", "most", "mean"]


def paths(dag):
    return networkx.transitive_closure_dag(networkx.DiGraph(list(dag))).edges


def summaries(table):
    return numpy.array([getattr(table, name) for name in SUMMARIES])


def summarized(values, weights=None):
    values = numpy.array(values)
    return [abs(values).min(0), values.min(0), values.max(0), numpy.average(values, 0, weights)]


@pytest.mark.parametrize("seed", [None, *range(14)])
def test_against_brute_force(seed, monkeypatch):
    if seed and seed % 2:  # a cause's sets then span batches, and the causes span groups
        monkeypatch.setattr("mecsize.causal.effects.regression._NUMBERS_A_BATCH", 200)
        monkeypatch.setattr("mecsize.causal.effects.regression._REGRESSORS_A_GROUP", 3)
    random = numpy.random.default_rng(seed or 0)
    for graph, dags in classes.all_small()[::5] if seed is None else classes.seeded(seed):
        joined = Counter(pair for dag in dags for pair in paths(dag))
        fractions = [(pair, Fraction(joined[pair], len(dags))) for pair in sorted(joined)]
        found = ancestor_probabilities(graph)
        for pair in product(graph.nodes, repeat=2):
            assert found[pair] == Fraction(joined[pair], len(dags))
        assert list(found.items()) == fractions

        weights = {arc: random.uniform(-1, 1) for arc in min(map(sorted, dags))}
        covariance = covariance_of(weights, graph.nodes)
        wanted = numpy.array(summarized([traced_effects(dag, covariance) for dag in dags]))
        wanted[:, graph.nodes, graph.nodes] = numpy.nan
        found = summaries(effect_table(graph, covariance=covariance))
        numpy.testing.assert_allclose(found, wanted, atol=1e-9)


def test_a_pair_without_a_path_is_zero_and_the_result_is_still_a_dict():
    found = ancestor_probabilities([("a", "b"), ("c", "b")])
    plain = {("a", "b"): Fraction(1), ("c", "b"): Fraction(1)}
    for each in found, pickle.loads(pickle.dumps(found)), copy.copy(found), copy.deepcopy(found):
        assert repr(each["b", "a"]) == "Fraction(0, 1)"
        assert isinstance(each, dict)
        assert (each, repr(each), each.get(("b", "a"))) == (plain, repr(plain), None)
        for key in ("a", "z"), ("z", "a"), "ba", ("b", "a", "c"), 1:
            with pytest.raises(KeyError):
                each[key]
    holder = dataclasses.make_dataclass("Holder", ["found"])(found)
    assert dataclasses.asdict(holder) == {"found": plain}


def test_a_pair_that_was_not_asked_for_is_not_taken_for_zero():
    found = ancestor_probabilities([("a", "b"), ("c", "b")], causes="a")
    assert found["a", "c"] == 0
    with pytest.raises(KeyError):
        found["c", "b"]


def larger_class(seed):
    """Too many DAGs to list: chordal parts that lead into each other, perhaps with known edges."""
    random = Random(seed)
    arcs = []
    for first in 0, 12, 24:
        arcs += [(first + a, first + b) for a, b in families.chordal(12, 0.8, seed + first)]
        arcs += product(random.sample(range(first), min(first, 2)), range(first, first + 12))
    graph = mecsize.as_graph(arcs, nodes=range(36))
    known = random.sample([(a, b) for a, b in arcs if a % 12 > 5], 4)
    return mecsize.restrict(graph, required=known) if seed % 2 else graph


@pytest.mark.parametrize("seed", range(6))
def test_against_the_single_calls(seed):
    graph, random = larger_class(seed), Random(seed)
    data = numpy.random.default_rng(seed).normal(size=(25, 36)).cumsum(axis=1)
    causes, effects = random.sample(graph.nodes, 9), random.sample(graph.nodes, 9)
    table, whole = effect_table(graph, causes, effects, data=data), effect_table(graph, data=data)
    assert (table.causes, table.effects) == (causes, effects)
    numpy.testing.assert_allclose(summaries(table), summaries(whole)[:, causes][:, :, effects])
    fractions, all_fractions = (
        ancestor_probabilities(graph, causes, effects),
        ancestor_probabilities(graph),
    )
    assert list(fractions) == [pair for pair in product(causes, effects) if pair in all_fractions]
    for x, y in product(causes, effects):
        if x != y:
            fraction = mecsize.ancestor_probability(graph, x, y)
            assert fractions.get((x, y), 0) == all_fractions.get((x, y), 0) == fraction
            _, counts, values = zip(*mecsize.effects(graph, x, y, data=data), strict=True)
            assert summaries(whole)[:, x, y] == pytest.approx(summarized(values, counts))


def test_counts_too_long_for_a_float_still_give_a_mean():
    arcs = families.both_ways(families.diamond_chain(3001))
    assert mecsize.size(arcs) > 10**309
    graph = mecsize.as_graph(arcs, nodes=range(3001))
    data = numpy.random.default_rng(0).normal(size=(20, 3001))
    found, size = mecsize.effects(graph, 700, 3, data=data), mecsize.size(arcs)
    mean = sum(each.count / size * each.value for each in found)
    assert effect_table(graph, [700, 701], 3, data=data).mean[0, 0] == pytest.approx(mean)


@pytest.fixture
def frame():
    values = numpy.random.default_rng(0).normal(size=(50, 3)).cumsum(axis=1)
    return pandas.DataFrame(values, columns=list("xyz"))


def test_vertices_are_chosen_singly_or_together():
    graph = [("ab", ("a", "b")), (("a", "b"), 1)]
    for causes, chosen in [
        ("ab", ["ab"]),
        (("a", "b"), [("a", "b")]),
        (1, [1]),
        (iter(["1", "ab", 1]), [1, "ab"]),
        (numpy.array([1]), [1]),
        ([], []),
    ]:
        data = dict(zip(["ab", ("a", "b"), 1], numpy.eye(3, 5), strict=True))
        table = effect_table(graph, causes, data=data)
        assert (table.causes, table.mean.shape) == (chosen, (len(chosen), 3))
        assert table.to_pandas().cause.value_counts().to_dict() == dict.fromkeys(chosen, 2)
    with pytest.raises(mecsize.MecSizeError, match="no vertex 'abc'; the nearest name is 'ab'"):
        ancestor_probabilities(graph, effects=["abc"])


def test_the_frame_ranks_each_pair(frame):
    collider = [("x", "z"), ("y", "z")]
    table = pickle.loads(pickle.dumps(effect_table(collider, data=frame)))
    rows = table.to_pandas()
    assert list(rows) == ["cause", "effect", *SUMMARIES]
    assert sorted(zip(rows.cause, rows.effect, strict=True)) == list(permutations("xyz", 2))
    assert rows.weakest.is_monotonic_decreasing
    for cause, effect, *values in rows.itertuples(index=False):
        slope = numpy.polyfit(frame[cause], frame.z, 1)[0] if effect == "z" else 0
        assert values == pytest.approx([abs(slope), slope, slope, slope])
    assert repr(table) == "<EffectTable of 3 causes and 3 effects>"


@pytest.mark.parametrize(
    "spoil",
    [
        lambda f: f.drop(columns="y"),
        lambda f: f.assign(y=f.y.shift()),
        lambda f: f.assign(y=0.1),
        lambda f: f.assign(y=0.3 * f.x + 7),
        lambda f: f.assign(z=f.x - f.y),
        lambda f: f[:2],
        lambda f: f.cov(),
    ],
)
def test_bad_data_gets_the_errors_of_effects(frame, spoil):
    with pytest.raises(mecsize.MecSizeError) as single:
        mecsize.effects(CHAIN, "x", "z", data=spoil(frame), method="local")
    with pytest.raises(mecsize.MecSizeError) as table:
        effect_table(CHAIN, "x", "z", data=spoil(frame), method="local")
    assert (str(table.value), table.value.witness) == (str(single.value), single.value.witness)
    with pytest.raises(mecsize.MecSizeError, match=str(single.value)[:20]):
        effect_table(CHAIN, data=spoil(frame))


def test_parents_need_no_regression_for_each_other(frame):
    twins = frame.assign(y=frame.x)
    table = effect_table([("x", "z"), ("y", "z")], "z", data=twins, method="local")
    numpy.testing.assert_equal(table.most, [[0, numpy.nan, 0]])


def test_a_graph_without_a_class_is_rejected_wherever_the_violation_is():
    graph = mecsize.as_graph([(0, 1), (2, 3), (3, 4), (4, 5), (5, 2)], directed=False)
    with pytest.raises(mecsize.NoExtensionError):
        ancestor_probabilities(graph, 0, 1)
    with pytest.raises(mecsize.NoExtensionError):
        effect_table(graph, 0, 1, covariance=numpy.eye(6))


def test_one_response_needs_no_whole_covariance():
    n = 2000
    graph = mecsize.as_graph(families.two_parent_dag(n), nodes=range(n))
    data = numpy.random.default_rng(0).normal(size=(20, n))
    tracemalloc.start()
    try:
        table = effect_table(graph, effects=7, data=data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * n * n / 2
    [effect] = mecsize.effects(graph, n - 1, 7, data=data)
    assert table.mean[-1, 0] == pytest.approx(effect.value)


def test_a_table_too_large_is_rejected_and_a_part_of_it_is_not(monkeypatch):
    monkeypatch.setattr("mecsize.resources.free_memory", lambda: 2**24)
    graph = mecsize.as_graph([(v, v + 1) for v in range(999)])
    data = numpy.random.default_rng(0).normal(size=(5, 1000))
    with pytest.raises(mecsize.LimitError, match=r"1,000 causes .* causes= and effects="):
        effect_table(graph, data=data)
    with pytest.raises(mecsize.LimitError, match=r"memory.* causes= and effects="):
        ancestor_probabilities(graph)
    assert effect_table(graph, [0, 1], data=data).mean.shape == (2, 1000)
    assert ancestor_probabilities(graph, effects=0)[999, 0] == Fraction(1, 1000)


def test_a_frame_too_large_for_memory_raises_a_limit_error(monkeypatch):
    data = numpy.random.default_rng(0).normal(size=(5, 600))
    table = effect_table(mecsize.as_graph([(0, 1)], nodes=range(600)), data=data)
    monkeypatch.setattr("mecsize.resources.free_memory", lambda: 2**24)
    with pytest.raises(mecsize.LimitError, match=r"frame of 360,000 pairs .* causes= and effects="):
        table.to_pandas()


def test_too_many_parent_sets_in_all_are_rejected(monkeypatch):
    monkeypatch.setattr("mecsize.causal.effects.estimation.MAX_TABLE_SETS", 100)
    clique = list(combinations(range(6), 2))
    with pytest.raises(mecsize.LimitError, match="over 100 possible parent sets in all"):
        effect_table(clique, covariance=numpy.eye(6))
    assert effect_table(clique, range(3), 5, covariance=numpy.eye(6)).most.tolist() == [[0]] * 3


def test_the_benchmark_holds_each_row_to_its_target(monkeypatch):
    def race(*contenders):
        assert all(contender() for contender in contenders)
        return [30, 1, 9, 0.6][: len(contenders)]  # a table, then 20 single calls

    monkeypatch.setattr(pairs, "race", race)
    rows = pairs.compare("tiny", *pairs.model(families.chordal(8, 0.7), 8, 30))
    assert [met for *_, met in rows] == [False, True, True, True]


@pytest.mark.parametrize("seed", range(12))
def test_many_causes_of_one_effect_agree_with_one_cause_at_a_time(seed, monkeypatch):
    """They walk the graph from opposite ends, and regress in other batches."""
    monkeypatch.setattr("mecsize.causal.effects.regression._MOST_SHARED", 0)
    monkeypatch.setattr("mecsize.causal.effects.regression._REGRESSORS_A_GROUP", 5)
    random, edges = Random(seed), families.chordal(40, seed / 16)
    exits = [(v, 40) for v in random.sample(range(40), 2)]
    dag = mecsize.as_graph([*edges, *exits, (41, 40)], nodes=range(42))
    graph = mecsize.restrict(dag, required=edges[: seed % 3])
    data = numpy.random.default_rng(seed).normal(size=(80, 42))
    for effect in 40, *random.sample(range(40), 3):
        fractions = ancestor_probabilities(graph, effects=[effect])
        table = effect_table(graph, effects=[effect], data=data)
        for cause in set(range(42)) - {effect}:
            assert fractions[cause, effect] == mecsize.ancestor_probability(graph, cause, effect)
            alone = effect_table(graph, [cause], [effect], data=data)
            assert table.mean[cause, 0] == pytest.approx(alone.mean[0, 0])
