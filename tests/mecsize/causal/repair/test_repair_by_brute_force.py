"""Seeded learned graphs, with every mark and kind of knowledge, against the definition."""

from collections import Counter, defaultdict
from itertools import combinations, islice, permutations, product
from random import Random

import pandas as pd
import pytest
from pgmpy.causal_discovery import ExpertKnowledge

import mecsize
from mecsize import KnowledgeError


class Case:
    """`marks` maps a pair to its mark. Knowledge is kept both as it is given and as bare pairs."""

    def __init__(self, seed, most):
        self.random = random = Random(seed)
        self.names = random.sample("abcdefg", random.randint(3, most))
        pairs = list(combinations(self.names, 2))
        count = random.randint(len(self.names) - 1, min(len(pairs), 12))
        weights = random.choice([(1, 1, 1, 1), (2, 2, 4, 0), (3, 1, 0, 0), (1, 0, 6, 0)])
        marks = random.choices(["-->", "<--", "---", "<->"], weights, k=count)
        self.marks = dict(zip(random.sample(pairs, count), marks, strict=True))
        self.edges = set(map(frozenset, self.marks))
        self.heads = {(a, b) for (a, b), mark in self.marks.items() if mark[2] == ">"}
        self.heads |= {(b, a) for (a, b), mark in self.marks.items() if mark[0] == "<"}
        rate = random.choice([0, 0, 0.2])
        self.ambiguous = [t for t in unshielded(self.names, self.edges) if random.random() < rate]
        self.required, self.forbidden, self.adjacent = set(), set(), set()
        self.keywords, self.lines, self.expert = {}, [], None
        for kind in random.sample(KINDS, random.choice([0, 0, 1, 1, 2, 3])):
            kind(self)

    def some(self, count):
        return self.random.sample(self.names, count)

    def arc(self):
        """Mostly along an edge."""
        ends = self.random.choice(list(self.marks)) if self.random.random() < 0.7 else self.some(2)
        return tuple(self.random.sample(ends, 2))

    def text(self):
        lines = ["Graph Nodes:", ";".join(self.names), "", "Graph Edges:"]
        lines += [f"{i}. {a} {m} {b}" for i, ((a, b), m) in enumerate(self.marks.items(), 1)]
        if self.ambiguous:
            lines += [
                "",
                "Ambiguous triples (i.e. list of triples for which there is ambiguous data",
            ]
            lines += ["about whether they are colliders or not):"]
            lines += [f"<{c}, {b}, {a}>" for a, b, c in self.ambiguous]
        return "\n".join(lines) + "\n"

    def repair(self, folder):
        (folder / "graph").write_text(self.text())
        (folder / "knowledge").write_text("\n".join(["/knowledge", *self.lines]))
        return mecsize.repair(
            folder / "graph", self.expert or folder / "knowledge", **self.keywords
        )


def required(case):
    if "required" not in case.keywords:
        case.keywords["required"] = directed = [
            case.arc() for _ in range(case.random.randint(1, 2))
        ]
        case.required.update(directed)


def whitelist(case):
    if "required" not in case.keywords:
        a, b = case.some(2)
        case.keywords["required"] = pd.DataFrame({"from": [a, b], "to": [b, a]})
        case.adjacent.add(frozenset((a, b)))


def forbidden(case):
    directed, edge = [case.arc() for _ in range(case.random.randint(1, 4))], case.arc()
    case.keywords["forbidden"] = [*directed, set(edge)]
    case.forbidden.update([*directed, edge, edge[::-1]])


def tiers(case):
    a, b, *rest = case.some(case.random.randint(2, len(case.names)))
    case.keywords["tiers"] = ordered = [[a, *rest[::3]], rest[1::3], [b, *rest[2::3]]]
    for earlier, later in combinations(ordered, 2):
        case.forbidden.update(product(later, earlier))


def tetrad_tiers(case):
    if not case.expert:
        a, b, c = case.some(3)
        if case.random.random() < 0.5:
            case.lines += ["addtemporal", f"1* {a} {b}", f"2 {c}"]
            case.forbidden.update([(a, b), (b, a), (c, a), (c, b)])
        else:
            case.lines += ["addtemporal", f"1- {a}", f"2 {b}", f"3 {c}"]
            case.forbidden.update([(b, a), (c, a), (c, b), (a, c)])


def groups(case):
    if not case.expert:
        a, b, c = case.some(3)
        if case.random.random() < 0.5:
            case.lines += ["requiredgroup", a, f"{b} {c}"]
            case.required.update([(a, b), (a, c)])
        else:
            case.lines += ["forbiddengroup", "*", a]
            case.forbidden.update((v, a) for v in case.names)


def search_space(case):
    if not case.lines:
        outside = {case.arc() for _ in range(4)}
        space = set(permutations(case.names, 2)) - outside
        case.expert = ExpertKnowledge(search_space=space)
        case.forbidden |= outside


KINDS = [required, whitelist, forbidden, tiers, tetrad_tiers, groups, search_space]


def unshielded(names, edges):
    return [
        (a, b, c)
        for b in names
        for a, c in combinations(names, 2)
        if {frozenset((a, b)), frozenset((b, c))} <= edges and frozenset((a, c)) not in edges
    ]


def brute_force(case):
    """The least distance, and the DAGs of each class at it that obey. Every DAG has an order."""
    edges = {edge for edge in case.edges if not case.forbidden >= set(permutations(edge))}
    edges |= set(map(frozenset, case.required)) | case.adjacent
    arcs = {arc for edge in edges for arc in permutations(edge)}
    dags = {frozenset(arcs.intersection(combinations(o, 2))) for o in permutations(case.names)}
    triples = unshielded(case.names, edges)
    claimed = set(triples) & set(unshielded(case.names, case.edges)) - set(case.ambiguous)

    def colliders(heads):
        return frozenset((a, b, c) for a, b, c in triples if (a, b) in heads and (c, b) in heads)

    classes = defaultdict(set)
    for dag in dags:
        if case.required <= dag and dag.isdisjoint(case.forbidden):
            classes[colliders(dag)].add(dag)
    drawn = colliders(case.heads)
    distance = {found: len((found ^ drawn) & claimed) for found in classes}
    least = min(distance.values(), default=None)
    nearest = [frozenset(classes[found]) for found in classes if distance[found] == least]
    return least, nearest, frozenset(classes.get(drawn, ()))


def dags_of(repaired):
    return frozenset(map(frozenset, mecsize.dags(repaired)))


def check_changes(case, repaired):
    """Made to the given graph, they give the repaired one."""

    def both_ways(marks):
        turned = {"-->": "<--", "<--": "-->"}
        return marks | {(b, a): turned.get(mark, mark) for (a, b), mark in marks.items()}

    marks = both_ways(case.marks)
    for u, v, before, after in repaired.changes:
        assert marks.get((u, v)) == before != after
        marks |= both_ways({(u, v): after})
    now = dict.fromkeys(repaired.graph.directed_edges, "-->") | dict.fromkeys(
        repaired.graph.undirected_edges, "---"
    )
    assert {pair: mark for pair, mark in marks.items() if mark} == both_ways(now)


def trial(seed, folder, most=7, most_listed=None):
    case = Case(seed, most)
    least, nearest, as_drawn = brute_force(case)
    if least is None:
        with pytest.raises(KnowledgeError):
            case.repair(folder)
        return "contradiction"
    repaired = case.repair(folder)
    every = [repaired, *islice(repaired.others(), most_listed)]
    assert {each.distance for each in every} == {least}
    listed = Counter(map(dags_of, every))
    assert listed <= Counter(nearest)
    assert len(every) == len(nearest) or len(every) - 1 == most_listed
    assert repaired.unique == (len(nearest) == 1)
    assert not as_drawn or dags_of(repaired) == as_drawn
    for each in every:
        assert set(each.graph.directed_edges) == frozenset.intersection(*dags_of(each))
        check_changes(case, each)
    return "sound" if not least else "unique" if repaired.unique else "tied"


@pytest.mark.parametrize("batch", range(4))
def test_the_nearest_classes_and_their_dags(batch, tmp_path):
    seeds = range(40 * batch, 40 * batch + 40)
    kinds = {trial(seed, tmp_path, most_listed=8) for seed in seeds}
    assert kinds >= {"sound", "unique", "tied"}
