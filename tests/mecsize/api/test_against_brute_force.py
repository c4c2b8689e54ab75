"""Every function, on every small partially directed graph and on seeded larger ones."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from support import oracle

import mecsize
from benchmarks import families


def listed(dags):
    return Counter(frozenset(dag) for dag in dags)


def check_error(graph):
    assert mecsize.count_extensions(list(graph)) == 0
    assert list(mecsize.dags(list(graph), extensions=True)) == []
    for function in (
        mecsize.size,
        mecsize.explain,
        mecsize.essential_graph,
        mecsize.dags,
        mecsize.edge_probabilities,
        lambda arcs: mecsize.sample(arcs, 1, extensions=True),
    ):
        with pytest.raises(mecsize.NoExtensionError) as caught:
            function(list(graph))
    vertices, shape = caught.value.witness["vertices"], caught.value.witness["shape"]
    assert not oracle.extensions(oracle.induced(graph, vertices))
    for dropped in vertices:
        assert oracle.extensions(oracle.induced(graph, set(vertices) - {dropped}))
    steps = set(zip(vertices, vertices[1:] + vertices[:1], strict=True))
    if shape == "directed cycle":
        assert steps <= oracle.arrows(graph)
    elif shape == "chordless cycle":
        assert oracle.induced(graph, vertices) == set(families.both_ways(steps))


def check(graph):
    extensions = oracle.extensions(graph)
    if not extensions:
        return check_error(graph)
    arcs = list(graph)
    assert mecsize.count_extensions(arcs) == len(extensions)
    assert listed(mecsize.dags(arcs, extensions=True)) == Counter(extensions)
    check_sample(arcs, extensions, True)

    members = oracle.markov_class(next(iter(extensions)))
    cpdag = frozenset().union(*members)
    assert set(mecsize.essential_graph(arcs).edges) == cpdag
    if graph not in members and graph != cpdag:
        with pytest.raises(mecsize.IncompleteGraphError) as caught:
            mecsize.size(arcs)
        edge = caught.value.witness["edge"]
        compelled = caught.value.witness["should_be"] == "directed"
        assert edge in graph
        assert (edge in oracle.arrows(cpdag)) == compelled != (edge in oracle.arrows(graph))
        arcs = list(cpdag)
    assert mecsize.size(arcs) == len(members)
    assert listed(mecsize.dags(arcs)) == Counter(members)
    check_sample(arcs, members, False)
    assert mecsize.edge_probabilities(arcs) == {
        arc: Fraction(sum(arc in dag for dag in members), len(members))
        for arc in cpdag - oracle.arrows(cpdag)
    }


def check_sample(arcs, dags, extensions):
    """Only these DAGs are drawn, and in a small set each about as often as it should be."""
    each = 60 if 1 < len(dags) <= 30 else 0
    drawn = listed(mecsize.sample(arcs, each * len(dags) or 30, seed=1, extensions=extensions))
    assert set(drawn) <= dags
    assert not each or all(25 < drawn[dag] < 105 for dag in dags)


@pytest.mark.parametrize("n", range(5))
def test_every_small_graph(n):
    for graph in oracle.all_graphs(n):
        check(graph)


def relabelled(arcs, n, random):
    label = random.sample(range(n), n)
    return {(label[a], label[b]) for a, b in arcs}


def chordal_with_knowledge(n, random):
    """Some directed edges of one DAG of an undirected class, and sometimes a conflicting one."""
    most = min(n * (n - 1) // 2, 2 * n + 1)
    edges = families.thickened_tree(n, random.randint(n, most), random.randrange(10**6))
    graph = relabelled(families.both_ways(edges), n, random)
    dag = random.choice(sorted(map(sorted, oracle.extensions(graph))))
    graph -= {(b, a) for a, b in random.sample(dag, random.randrange(5))}
    return graph - {random.choice(dag)} if random.random() < 0.2 else graph


def loosened_dag(n, random):
    dag = [pair for pair in combinations(range(n), 2) if random.random() < 0.4]
    return relabelled(dag + [(b, a) for a, b in dag if random.random() < 0.3], n, random)


def any_marks(n, random):
    pairs = [pair for pair in combinations(range(n), 2) if random.random() < 0.4]
    return set(families.both_ways(pairs)) - {
        random.choice([(a, b), (b, a)]) for a, b in pairs if random.random() < 0.3
    }


@pytest.mark.parametrize("make", [chordal_with_knowledge, loosened_dag, any_marks])
@pytest.mark.parametrize("n", range(5, 9))
def test_seeded_graphs(make, n):
    random = Random(n)
    for _ in range(40):
        check(frozenset(make(n, random)))


@pytest.mark.parametrize(("n", "classes"), [(1, 1), (2, 2), (3, 11), (4, 185)])
def test_number_of_classes(n, classes):
    """Gillispie and Perlman (2002), OEIS A007984: each class adds size × 1/size."""
    dags = filter(oracle.is_acyclic, oracle.all_graphs(n, undirected_edges=False))
    assert sum(Fraction(1, mecsize.size(list(dag))) for dag in dags) == classes


def test_classes_on_five_vertices_by_their_edges():
    """OEIS A368569."""
    classes = [0] * 11
    for dag in filter(oracle.is_acyclic, oracle.all_graphs(5, undirected_edges=False)):
        classes[len(dag)] += Fraction(1, mecsize.size(list(dag)))
    assert classes == [1, 10, 75, 350, 1120, 2130, 2595, 1730, 690, 80, 1]
