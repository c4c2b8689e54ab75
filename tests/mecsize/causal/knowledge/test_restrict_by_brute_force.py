"""Random statements of every kind on seeded classes, against the definitions."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations
from math import prod
from random import Random

import pytest
from support import oracle

import mecsize
from mecsize import KnowledgeError, restrict


def random_dag(random):
    """Mostly with few v-structures, so that much is left open."""
    n = random.randint(2, 8)
    names = random.sample(range(n), n)
    parents = {names[0]: []}
    for v in names[1:]:
        u = random.choice(list(parents))
        pool = list(parents) if random.random() < 0.12 else parents[u]
        parents[v] = list({u, *(w for w in pool if random.random() < 0.7)})[:4]
    return frozenset((u, v) for v in parents for u in parents[v])


def random_statements(random, truth):
    """Each as the witness of an error would give it. Most are true of `truth`."""
    vertices = sorted({v for arc in truth for v in arc})
    arcs, pairs = sorted(truth), list(permutations(vertices, 2))
    lie = random.choice([0, 0.2, 0.6])
    statements = []
    for _ in range(random.randint(0, 4)):
        a, b = random.choice(pairs if random.random() < lie / 4 else arcs)
        if random.random() < lie:
            a, b = b, a
        kind = random.choice(["required", "forbidden"])
        statements.append({"kind": kind, "edge": (a, b) if kind == "required" else (b, a)})
    if random.random() < 0.5:
        order = random.sample(vertices, len(vertices))
        if random.random() >= lie:
            order.sort(key=lambda v: depth(truth, v))
        order = [v for v in order if random.random() < 0.6]
        cuts = sorted(random.choices(range(len(order) + 1), k=2))
        for number, (i, j) in enumerate(zip([0, *cuts], [*cuts, None], strict=True), 1):
            statements.append({"kind": "tier", "vertices": order[i:j], "tier": number})
    for _ in range(random.choice([0, 0, 1, 2])):
        statements.append({"kind": "target", "vertices": random.sample(vertices, k=2)[lie > 0 :]})
    return statements


def depth(dag, v):
    return 1 + max((depth(dag, a) for a, b in dag if b == v), default=0)


def keywords(statements):
    def of(kind, field):
        return [statement[field] for statement in statements if statement["kind"] == kind]

    return {
        "required": of("required", "edge"),
        "forbidden": of("forbidden", "edge"),
        "tiers": of("tier", "vertices"),
        "targets": of("target", "vertices"),
    }


def cut_by(targets, arcs):
    return {(a, b) for a, b in arcs for target in targets if (a in target) != (b in target)}


def fitting(dags, statements, given):
    known = keywords(statements)
    tier = {v: number for number, members in enumerate(known["tiers"]) for v in members}
    present = set(known["required"]) | cut_by(known["targets"], oracle.arrows(given))
    return {
        dag
        for dag in dags
        if present <= dag
        and dag.isdisjoint(known["forbidden"])
        and not any(tier[a] > tier[b] for a, b in dag if a in tier and b in tier)
    }


def check(graph, given, dags, statements, **options):
    """The restricted graph and its DAGs, if there is one."""
    left = fitting(dags, statements, given)
    if not left:
        with pytest.raises(KnowledgeError) as raised:
            restrict(graph, **keywords(statements), **options)
        check_witness(raised.value.witness, given, dags, statements)
        return None
    agreed, either = frozenset.intersection(*left), frozenset.union(*left)
    if unknown := cut_by(keywords(statements)["targets"], either - agreed):
        with pytest.raises(mecsize.MecSizeError, match="direction is not known") as raised:
            restrict(graph, **keywords(statements), **options)
        assert raised.value.witness["edge"] in unknown
        return None
    known = restrict(graph, **keywords(statements), **options)
    assert set(known.directed_edges) == agreed
    assert mecsize.size(known) == mecsize.count_extensions(known) == len(left)
    assert Counter(map(frozenset, mecsize.dags(known))) == Counter(left)
    drawn = set(map(frozenset, mecsize.sample(known, min(15 * len(left), 300), seed=0)))
    assert drawn == left if len(left) <= 20 else drawn <= left
    assert mecsize.edge_probabilities(known) == {
        arc: Fraction(sum(arc in dag for dag in left), len(left)) for arc in either - agreed
    }
    assert prod(part.size for part in mecsize.explain(known)) == len(left)
    return known, left


def check_witness(witness, given, dags, statements):
    named = witness["statements"]
    assert not fitting(dags, named, given)
    assert not any(dag.issuperset(witness["arrows"]) for dag in dags)
    for i, statement in enumerate(named):
        assert fitting(dags, named[:i] + named[i + 1 :], given)
        if statement["kind"] != "tier":
            assert statement in statements
            continue
        [whole] = [s for s in statements if s.get("tier") == statement["tier"]]
        assert set(statement["vertices"]) <= set(whole["vertices"])
        for fewer in combinations(statement["vertices"], len(statement["vertices"]) - 1):
            assert fitting(
                dags, [*named[:i], statement | {"vertices": fewer}, *named[i + 1 :]], given
            )


def trial(seed):
    random = Random(seed)
    dag = random_dag(random)
    dags = oracle.markov_class(dag)
    essential = frozenset.union(*dags)
    partial = essential - {(b, a) for a, b in sorted(dag) if random.random() < 0.2}
    for given, start, options in [
        (dag, dags, {}),
        (essential, dags, {}),
        (partial, {d for d in dags if d <= partial}, {"extensions": True}),
    ]:
        found = check(sorted(given), given, start, random_statements(random, dag), **options)
        if found:
            known, left = found
            truth = random.choice(sorted(left, key=sorted))
            check(known, frozenset.union(*left), left, random_statements(random, truth))


@pytest.mark.parametrize("batch", range(10))
def test_every_function_agrees(batch):
    for seed in range(20 * batch, 20 * batch + 20):
        trial(seed)
