"""The rows of docs/other-libraries.md for pgmpy and cliquepicking."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from random import Random

import cliquepicking
import networkx as nx
import pytest
from pgmpy.base import DAG, PDAG
from pgmpy.causal_discovery import ExpertKnowledge
from support import oracle

import mecsize
from benchmarks.families import both_ways

VERTICES = range(6)
CHAIN = [(0, 1), (1, 2)]
CYCLE = [(0, 1), (1, 2), (2, 3), (3, 0)]


@cache
def class_of(edges):
    return oracle.markov_class(edges)


@pytest.fixture(params=range(12))
def dag(request):
    random = Random(request.param)
    pairs = list(combinations(random.sample(VERTICES, len(VERTICES)), 2))
    return pgmpy_dag(random.sample(pairs, 4 + request.param % 6))


@pytest.fixture
def members(dag):
    """The DAGs of its class, by brute force."""
    return set(class_of(frozenset(dag.edges)))


@pytest.fixture
def cpdag_edges(dag):
    return list(dag.to_pdag().edges)


def pgmpy_dag(edges):
    dag = DAG(sorted(edges))
    dag.add_nodes_from(VERTICES)
    return dag


def as_sets(dags):
    return {frozenset(dag) for dag in dags}


def with_one_more_direction(dag):
    """The CPDAG with one undirected edge directed, in each possible way."""
    cpdag = dag.to_pdag()
    for edge in both_ways(sorted(cpdag.undirected_edges)):
        yield edge, cpdag.orient_undirected_edge(*edge)


def test_pgmpy_a_graph_goes_there_and_back(dag):
    cpdag = dag.to_pdag()
    graph = mecsize.as_graph(cpdag)
    back = PDAG(graph.directed_edges, graph.undirected_edges)
    back.add_nodes_from(graph.nodes)
    assert (set(back.nodes), set(back.edges)) == (set(cpdag.nodes), set(cpdag.edges))


@pytest.mark.filterwarnings("ignore::mecsize.MecSizeWarning")
def test_pgmpy_to_pdag_and_to_cpdag(dag):
    assert set(mecsize.essential_graph(dag).edges) == set(dag.to_pdag().edges)
    for _, pdag in with_one_more_direction(dag):
        assert set(mecsize.essential_graph(pdag).edges) == set(pdag.to_cpdag().edges)


def test_pgmpy_is_iequivalent(dag):
    assert mecsize.equivalent(dag, dag.to_pdag())
    for u, v in dag.edges:
        edges = set(dag.edges) - {(u, v)} | {(v, u)}
        if oracle.is_acyclic(edges):
            other = pgmpy_dag(edges)
            assert mecsize.equivalent(dag, other) == dag.is_iequivalent(other)


def test_pgmpy_is_iequivalent_depends_on_the_order_of_the_edges():
    edges = [(0, 3), (1, 3), (2, 3)]
    assert mecsize.equivalent(DAG(edges), DAG(edges[::-1]))
    if DAG(edges).is_iequivalent(DAG(edges[::-1])):
        pytest.skip("this pgmpy ignores the order, so the page can drop its remark")


def test_pgmpy_to_dag_and_has_acyclic_extension(dag, members):
    for edge, pdag in with_one_more_direction(dag):
        extensions = {member for member in members if edge in member}
        assert frozenset(pdag.to_dag().edges) in extensions
        assert frozenset(next(mecsize.dags(pdag, extensions=True), None)) in extensions
        assert pdag.has_acyclic_extension()
        assert mecsize.count_extensions(pdag) == len(extensions)


def test_pgmpy_answers_where_there_is_no_consistent_extension():
    cycle = PDAG([], CYCLE)
    assert cycle.has_acyclic_extension()
    assert oracle.v_structures(set(cycle.to_dag().edges))
    assert cycle.to_cpdag().directed_edges
    assert mecsize.count_extensions(cycle) == 0
    assert next(mecsize.dags(cycle, extensions=True), None) is None
    with pytest.raises(mecsize.NoExtensionError):
        mecsize.essential_graph(cycle)


def test_pgmpy_orient_undirected_edge_and_apply_meeks_rules(dag):
    for edge, pdag in with_one_more_direction(dag):
        closed = mecsize.restrict(pdag, extensions=True)
        assert closed == mecsize.restrict(dag.to_pdag(), required=[edge])
        assert set(closed.directed_edges) == pdag.apply_meeks_rules(apply_r4=True).directed_edges


def test_pgmpy_applies_the_third_rule_to_adjacent_parents():
    pdag = PDAG([(1, 3), (2, 3)], [(0, 1), (0, 2), (0, 3), (1, 2)])
    extensions = oracle.extensions(frozenset(pdag.edges))
    assert {(0, 3), (3, 0)} <= set().union(*extensions)
    assert set(mecsize.restrict(pdag, extensions=True).directed_edges) == {(1, 3), (2, 3)}
    if (0, 3) not in pdag.apply_meeks_rules(apply_r4=True).directed_edges:
        pytest.skip("this pgmpy has corrected the rule, so the page can drop its remark")


@pytest.mark.parametrize(
    "statement",
    [
        {"required_edges": [(0, 1)]},
        {"forbidden_edges": [(1, 0)]},
        {"temporal_order": [[0], [1, 2]]},
    ],
)
def test_pgmpy_apply_expert_knowledge(statement):
    pdag = PDAG([], CHAIN)
    assert mecsize.restrict(pdag, ExpertKnowledge(**statement)).directed_edges == CHAIN
    assert not pdag.directed_edges
    ExpertKnowledge(**statement).apply_expert_knowledge(pdag)
    assert pdag.directed_edges == {(0, 1)}
    assert pdag.apply_meeks_rules().directed_edges == set(CHAIN)


def test_pgmpy_skips_knowledge_that_conflicts():
    collider = PDAG([(0, 1), (2, 1)])
    knowledge = ExpertKnowledge(required_edges=[(1, 0)])
    assert knowledge.apply_expert_knowledge(collider).directed_edges == {(0, 1), (2, 1)}
    with pytest.raises(mecsize.KnowledgeError):
        mecsize.restrict(collider, knowledge)


def test_pgmpy_chain_component(dag):
    cpdag = dag.to_pdag()
    theirs = as_sets(cpdag.chain_component(v) for v in cpdag)
    ours = as_sets(component.vertices for component in mecsize.explain(cpdag))
    assert ours == {component for component in theirs if len(component) > 1}


def test_pgmpy_get_parents_and_get_ancestors(dag, members):
    dags = [pgmpy_dag(member) for member in members]
    for v in VERTICES:
        parents = Counter(frozenset(each.get_parents(v)) for each in dags)
        assert dict(mecsize.parent_sets(dag, v)) == parents
    for v, w in permutations(VERTICES, 2):
        with_path = sum(v in each.get_ancestors(w) for each in dags)
        assert mecsize.ancestor_probability(dag, v, w) == Fraction(with_path, len(dags))


def test_pgmpy_do_removes_edges_and_targets_keep_them(dag, members):
    for v in VERTICES:
        after = set(dag.do([v]).edges)
        assert after == {edge for edge in dag.edges if edge[1] != v}
        removed = set(dag.edges) - after
        alike = {each for each in members if each - set(pgmpy_dag(each).do([v]).edges) == removed}
        assert as_sets(mecsize.dags(mecsize.restrict(dag, targets=[[v]]))) == alike


def test_cliquepicking_mec_size_and_mec_list_dags(cpdag_edges):
    assert mecsize.size(cpdag_edges) == cliquepicking.mec_size(cpdag_edges)
    ours, theirs = mecsize.dags(cpdag_edges), cliquepicking.mec_list_dags(cpdag_edges)
    assert sorted(map(sorted, ours)) == sorted(map(sorted, theirs))


def test_cliquepicking_sample_dag_and_sample_order(cpdag_edges, members):
    sampler = cliquepicking.MecSampler(cpdag_edges)
    assert as_sets(sampler.sample_dag() for _ in range(20)) <= members
    assert directed_by(sampler.sample_order(), cpdag_edges) in members
    assert as_sets(mecsize.sample(cpdag_edges, 30 * len(members), seed=0)) == members


def test_cliquepicking_mec_list_orders(cpdag_edges):
    ours = [list(nx.topological_sort(nx.DiGraph(dag))) for dag in mecsize.dags(cpdag_edges)]
    theirs = cliquepicking.mec_list_orders(cpdag_edges)
    assert Counter(directed_by(order, cpdag_edges) for order in ours) == Counter(
        directed_by(order, cpdag_edges) for order in theirs
    )


def directed_by(order, edges):
    return frozenset(tuple(sorted(edge, key=order.index)) for edge in edges)


def test_cliquepicking_assumes_a_cpdag_on_integers():
    assert (cliquepicking.mec_size(CHAIN), mecsize.size(CHAIN)) == (1, 3)
    assert cliquepicking.mec_size(both_ways(CYCLE)) == 8
    with pytest.raises(mecsize.NoExtensionError):
        mecsize.size(both_ways(CYCLE))
    named = both_ways([("a", "b")])
    assert mecsize.size(named) == 2
    with pytest.raises(TypeError):
        cliquepicking.mec_size(named)


def test_cliquepicking_after_an_intervention(cpdag_edges, members):
    truth = min(members, key=sorted)
    for target in VERTICES:
        revealed = {edge for edge in truth if target in edge}
        edges = [(a, b) for a, b in cpdag_edges if (b, a) not in revealed]
        left = sum(revealed <= dag for dag in members)
        assert mecsize.count_extensions(mecsize.as_graph(edges, format="edges")) == left
    fork = [(1, 0), (1, 2)]  # the chain, after an intervention on its middle
    assert (cliquepicking.mec_size(fork), mecsize.count_extensions(fork)) == (1, 1)
    assert mecsize.size(fork) == 3
