"""The real objects of causal-learn, pgmpy, pandas and polars say what the keywords say."""

import warnings
from itertools import combinations, permutations
from random import Random

import numpy as np
import pandas as pd
import polars as pl
import pytest
from causallearn.graph.GraphNode import GraphNode
from causallearn.search.ConstraintBased.PC import pc
from causallearn.utils.PCUtils.BackgroundKnowledge import BackgroundKnowledge
from pgmpy.causal_discovery import PC, ExpertKnowledge

import mecsize
from benchmarks import families
from mecsize import KnowledgeError, MecSizeError, MecSizeWarning

PATH = [("a", "b"), ("b", "c")]


def outcome(graph, knowledge=None, **keywords):
    try:
        known = mecsize.restrict(graph, knowledge, **keywords)
    except KnowledgeError:
        return None
    return known.directed_edges, mecsize.size(known)


def test_the_same_knowledge_in_every_form(tmp_path):
    outcomes = []
    for seed in range(60):
        random = Random(seed)
        graph = families.both_ways((f"X{a}", f"X{b}") for a, b in families.chordal(8, 0.8, seed))
        required, forbidden = random.sample(graph, 1), random.sample(graph, 2)
        names = random.sample(sorted({a for a, _ in graph}), 4)
        tiers = [names[:1], names[1:3], names[3:]]

        background = BackgroundKnowledge()
        lines = ["/knowledge", "addtemporal"]
        for number, tier in enumerate(tiers):
            lines.append(" ".join([str(number), *tier]))
            for name in tier:
                background.add_node_to_tier(GraphNode(name), number)
        for section, add, directed_edges in [
            ("forbiddirect", background.add_forbidden_by_node, forbidden),
            ("requiredirect", background.add_required_by_node, required),
        ]:
            lines += [section, *map(" ".join, directed_edges)]
            for edge in directed_edges:
                add(*map(GraphNode, edge))
        (tmp_path / "k.txt").write_text("\n".join(lines))
        expert = ExpertKnowledge(forbidden, required, tiers)

        outcomes.append(outcome(graph, required=required, forbidden=forbidden, tiers=tiers))
        for knowledge in tmp_path / "k.txt", background, expert:
            assert outcome(graph, knowledge) == outcomes[-1]
    assert 10 < outcomes.count(None) < 50


@pytest.mark.filterwarnings("ignore:the pattern")
@pytest.mark.parametrize(
    "state",
    [
        lambda k, x: k.add_forbidden_by_pattern("X1", "X2|Y"),
        lambda k, x: k.add_required_by_pattern("Y", "X.$"),
        lambda k, x: k.add_required_by_pattern("X1", "X1"),
        lambda k, x: [k.add_node_to_tier(x[v], t) for v, t in [(0, 0), (1, 1), (0, 2)]],
        lambda k, x: k.add_node_to_tier(x[0], 1).add_node_to_tier(x[1], 1).forbid_within_tier(1),
    ],
)
def test_causal_learn_is_read_as_it_answers(state):
    nodes = [GraphNode(name) for name in ("X1", "X10", "X2", "Y")]
    graph = list(combinations(map(str, nodes), 2))
    knowledge = BackgroundKnowledge()
    state(knowledge, nodes)
    required = [pair for pair in permutations(nodes, 2) if knowledge.is_required(*pair)]
    forbidden = [pair for pair in permutations(nodes, 2) if knowledge.is_forbidden(*pair)]
    assert required or forbidden
    assert outcome(graph, knowledge) == outcome(graph, required=required, forbidden=forbidden)


def test_a_pattern_that_looks_like_a_name_warns():
    knowledge = BackgroundKnowledge().add_forbidden_by_pattern("Y", "X1")
    with pytest.warns(MecSizeWarning, match="'X1' also matches X10"):
        assert outcome(list(combinations(["X1", "X10", "Y"], 2)), knowledge)[1] == 2


def test_pgmpy_search_space():
    assert outcome(PATH, ExpertKnowledge()) == ([], 3)
    space = {("b", "a"), ("b", "c"), ("c", "b"), ("a", "c")}
    assert outcome(PATH, ExpertKnowledge(search_space=space)) == ([("b", "a")], 2)
    with pytest.raises(KnowledgeError, match=r"the search space\. .* edge . -- . no direction"):
        mecsize.restrict(PATH, ExpertKnowledge(search_space=[("a", "b")]))


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_bnlearn_tables(frame):
    one = frame({"": [1], "to": ["b"], "from": ["a"]})
    assert outcome(PATH, required=one) == (PATH, 1)
    assert outcome(PATH, forbidden=one) == ([("b", "a")], 2)
    assert outcome(PATH, required=frame({"from": [], "to": []})) == ([], 3)
    either = frame({"from": ["a", "b"], "to": ["b", "a"]})
    assert outcome(PATH, required=either) == ([], 3)
    for whitelist, expected in (either, ([], 3)), (one, (PATH, 1)):
        with pytest.warns(mecsize.MecSizeWarning, match="both lists have a -> b. As in bnlearn"):
            assert outcome(PATH, required=whitelist, forbidden=one) == expected
    marked = frame({"from": ["a", "b"], "to": ["b", "c"], "type": ["<--", "---"]})
    assert outcome(PATH, required=marked) == ([("b", "a")], 2)
    with pytest.raises(MecSizeError, match="a directed or an undirected edge, but row 0"):
        mecsize.restrict(PATH, required=frame({"from": ["a"], "to": ["b"], "type": ["<->"]}))
    assert outcome(PATH, forbidden=either) is None
    with pytest.raises(KnowledgeError, match="required a -- c, in either direction"):
        mecsize.restrict(PATH, required=frame({"from": ["a", "c"], "to": ["c", "a"]}))
    with pytest.raises(MecSizeError, match="needs the columns from and to"):
        mecsize.restrict(PATH, required=frame({"a": [0, 0], "b": [1, 0]}))


@pytest.mark.filterwarnings("error")
def test_the_newer_settings_of_pgmpy():
    """pgmpy 1.1.2 drops these as arguments, so they are set as its later source sets them."""
    expert = ExpertKnowledge()
    expert.temporal_order = None
    assert outcome(PATH, expert) == ([], 3)
    expert.root_nodes, expert.forbidden_edges_, expert.orientations = {"b"}, {("b", "a")}, set()
    assert outcome(PATH, expert) == ([("b", "a"), ("b", "c")], 1)
    expert.leaf_nodes, expert.search_space = ["a"], "a screening"
    with pytest.warns(MecSizeWarning) as warned:
        assert outcome(PATH, expert)[1] == 1
    assert sorted(str(warning.message).split()[2] for warning in warned) == [
        "leaf_nodes",
        "search_space",
    ]


def test_a_frame_with_named_axes_and_a_list_with_sets():
    frame = pd.DataFrame({"from": ["b"], "to": ["a"]}).rename_axis(index="arc", columns="end")
    assert outcome(PATH, required=frame) == ([("b", "a")], 2)
    assert outcome(PATH, required=[("b", "a"), {"b", "c"}]) == ([("b", "a")], 2)
    assert outcome(PATH, forbidden=[frozenset("ac"), ("a", "b")]) == ([("b", "a")], 2)
    assert outcome(PATH, required=[("b", "a"), {"a", "c"}]) is None
    assert outcome(PATH, forbidden=[("b", "a"), {"b", "c"}]) is None


@pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")
def test_the_result_of_an_algorithm_that_had_the_same_knowledge():
    noise = np.random.RandomState(0).normal(size=(2000, 3))
    data = pd.DataFrame(noise @ [[1, 1, 3], [0, 1, 1], [0, 0, 1]], columns=list("abc"))
    background = BackgroundKnowledge()
    for name, tier in zip("abc", (0, 1, 1), strict=True):
        background.add_node_to_tier(GraphNode(name), tier)
    expert = ExpertKnowledge(temporal_order=[["a"], ["b", "c"]])
    quiet = {"show_progress": False}
    for result, knowledge in [
        (
            pc(data.values, node_names=list("abc"), background_knowledge=background, **quiet),
            background,
        ),
        (
            PC(
                ci_test="pearsonr", return_type="pdag", expert_knowledge=expert, n_jobs=1, **quiet
            ).fit(data),
            expert,
        ),
    ]:
        with pytest.raises(mecsize.IncompleteGraphError):
            mecsize.size(result)
        assert outcome(result, knowledge) == ([("a", "b"), ("a", "c")], 2)
        for less in {}, {"required": [("a", "b")]}:
            with pytest.raises(mecsize.IncompleteGraphError, match="extensions=True"):
                mecsize.restrict(result, **less)


def test_a_transpose_is_compared_by_what_is_restricted_or_drawn():
    matrix = np.array([[0, 1, 0], [0, 0, 1], [0, 0, 0]])  # a chain, whose transpose is equivalent
    with warnings.catch_warnings(action="error"):
        mecsize.restrict(matrix, required=iter([(0, 1)]))
        mecsize.draw(matrix)
    with pytest.warns(MecSizeWarning, match="transpose"):
        assert mecsize.size(mecsize.restrict(matrix, targets=iter([[0]]))) == 1
    # a -> c <- b, c -> d, c -> e: like its transpose a class of one DAG, but not the same one
    matrix = np.zeros((5, 5))
    matrix[[0, 1, 2, 2], [2, 2, 3, 4]] = 1
    with pytest.warns(MecSizeWarning, match="transpose"):
        mecsize.draw(matrix)
