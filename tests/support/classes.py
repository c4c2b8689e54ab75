"""Small sets of DAGs, with and without knowledge: as graphs for mecsize, and by brute force."""

from functools import cache
from itertools import combinations
from random import Random

import mecsize
from benchmarks import families
from mecsize.graphs.graph import with_origin
from support import oracle


def case(dags, n, known=False):
    """The graph that stands for these DAGs on 0..n-1, and the DAGs."""
    graph = mecsize.as_graph(sorted(set().union(*dags)), format="edges", nodes=range(n))
    return with_origin(graph, graph) if known else graph, dags


def knowing(dags, arrows):
    return frozenset(dag for dag in dags if dag.issuperset(arrows))


@cache
def all_small(n=4):
    """Every class on n vertices, and every set of DAGs that required arrows can leave of one."""
    classes = {}
    for dag in filter(oracle.is_acyclic, oracle.all_graphs(n, undirected_edges=False)):
        key = frozenset(map(frozenset, dag)), frozenset(oracle.v_structures(dag))
        classes.setdefault(key, set()).add(dag)
    cases = []
    for dags in map(frozenset, classes.values()):
        left = {dags}
        for arrow in sorted(set().union(*dags)):
            left |= {knowing(some, [arrow]) for some in left}
        cases += [case(some, n, some != dags) for some in left if some]
    return cases


@cache
def seeded(seed):
    """A class of 5 to 9 vertices, often with compelled arrows, and two restrictions of it."""
    random = Random(seed)
    n = 5 + seed % 5
    names = random.sample(range(n), n)
    if seed % 3 == 0:
        edges = [edge for edge in combinations(range(n), 2) if random.random() < 2.6 / n]
    elif seed % 3 == 1:
        edges = families.chordal(n, random.uniform(0.5, 0.9), seed)
    else:  # two chordal graphs, and a few vertices of the first as parents of all the second
        top = n - random.randint(1, 3)
        edges = families.chordal(top, 0.8, seed)
        edges += [(top + a, top + b) for a, b in families.chordal(n - top, 0.5, seed)]
        edges += [(a, b) for a in random.sample(range(top), 2) for b in range(top, n)]
    dag = [(names[a], names[b]) for a, b in edges]
    dags = frozenset(oracle.markov_class(frozenset(dag)))
    cases = [case(dags, n)]
    for count in (1, 3):
        # Late arrows of a DAG force few others, so they tend to stay inside a component.
        member = random.choice(sorted(map(sorted, dags)))
        late = sorted(
            member, key=lambda arc: sum(b == arc[0] for _, b in member) + 3 * random.random()
        )
        cases.append(case(knowing(dags, late[-count:]), n, True))
    return cases
