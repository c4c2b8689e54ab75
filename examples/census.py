"""Count the Markov equivalence classes on N labelled vertices by size, and print them as CSV.

A CPDAG (essential graph) is built from its chain components, which are connected chordal graphs.
Its size is the product of theirs, and the number q of their nonempty cliques fixes the number of
ways to add another. So the census sizes each chordal graph once, and never lists a class.
docs/census.md explains the method.
"""

import argparse
import shutil
import signal
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from math import comb, factorial
from multiprocessing import Pool

import pynauty

import mecsize

# pynauty gives a group's order in floating point, where orders up to 16! survive rounding.
MOST_VERTICES = 16

Graph = tuple[frozenset[int], ...]  # for each vertex, its neighbours with lower numbers
Tally = Counter[tuple[int, int]]  # how many labelled graphs have each (q, size)


class CensusError(Exception):
    """The census cannot be taken, or its result is wrong."""


def chordal_graphs(k: int, parts: int, part: int) -> Iterator[Graph]:
    """One part of the connected chordal graphs on k vertices, up to isomorphism."""
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if geng is None:
        raise CensusError("nauty's geng is not on the path, as geng or as nauty-geng")
    command = [geng, "-qTc", str(k), f"{part}/{parts}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        yield from map(from_graph6, process.stdout or ())
    if process.returncode:
        raise CensusError(f"{' '.join(command)} failed with status {process.returncode}")


SIX_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def from_graph6(line: str) -> Graph:
    """graph6 is the number of vertices, and then the adjacency matrix's lower triangle."""
    bits = line[1:].translate(SIX_BITS)
    return tuple([ones(bits[row]) for row in rows(ord(line[0]) - 63)])


@cache
def rows(k: int) -> list[slice]:
    return [slice(comb(v, 2), comb(v + 1, 2)) for v in range(k)]


@cache
def ones(bits: str) -> frozenset[int]:
    return frozenset(u for u, bit in enumerate(bits) if bit == "1")


@lru_cache(maxsize=64)  # geng lists graphs together that differ only in their last vertices
def cliques(graph: Graph) -> list[tuple[int, ...]]:
    """Every clique, the empty one included."""
    if not graph:
        return [()]
    before, last = cliques(graph[:-1]), (len(graph) - 1,)
    return before + [clique + last for clique in filter(graph[-1].issuperset, before)]


def automorphisms(graph: Graph) -> int:
    adjacency = dict(enumerate(graph))
    _, mantissa, exponent, *_ = pynauty.autgrp(pynauty.Graph(len(graph), False, adjacency))
    return round(mantissa * 10**exponent)


def size(graph: Graph) -> int:
    edges = [(u, v) for v, lower in enumerate(graph) for u in lower]
    return mecsize.size(edges + [(v, u) for u, v in edges])  # an undirected edge goes both ways


def tally_part(k: int, parts: int, part: int) -> Tally:
    tally = Tally()
    for graph in chordal_graphs(k, parts, part):
        tally[len(cliques(graph)) - 1, size(graph)] += factorial(k) // automorphisms(graph)
    return tally


def ignore_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def tally_components(n: int) -> dict[int, Tally]:
    """C[k], the connected chordal graphs on k labelled vertices, for k = 1 to n."""
    components = {k: Tally() for k in range(1, n + 1)}
    # Workers end with this block. They are renewed because pynauty leaks a little on each graph.
    with Pool(initializer=ignore_ctrl_c, maxtasksperchild=20) as pool:
        for k, total in components.items():
            parts = 4 ** max(0, k - 7)
            tallies = pool.imap_unordered(partial(tally_part, k, parts), range(parts))
            for done, tally in enumerate(tallies, 1):
                total.update(tally)
                end = "\n" if done == parts else "\r"
                print(f"graphs on {k} vertices: {100 * done // parts}%", end=end, file=sys.stderr)
    return components


def add_product(total: Tally, ways: int, first: Tally, second: Tally) -> None:
    """Add each pair of graphs, joined in so many `ways`: their q add, and their sizes multiply."""
    for (q1, size1), count1 in first.items():
        for (q2, size2), count2 in second.items():
            total[q1 + q2, size1 * size2] += ways * count1 * count2


def tally_cpdags(components: dict[int, Tally]) -> Tally:
    """E[n], the CPDAGs on as many vertices as the largest `components` have."""
    empty = Tally({(0, 1): 1})
    sets = {(0, 0): empty}  # S[k, j]: sets of j components with k vertices in all
    cpdags = [empty]
    for n in range(1, len(components) + 1):
        for j in range(1, n + 1):
            sets[n, j] = Tally()
            for k in range(1, n + 1):  # the component that holds the first vertex has k vertices
                rest = sets.get((n - k, j - 1), Tally())
                add_product(sets[n, j], comb(n - 1, k - 1), components[k], rest)
        cpdags.append(Tally())
        for k in range(1, n + 1):
            for j in range(1, k + 1):  # j last components, each with 2^(n−k) − q sets of parents
                extended = Tally()
                for (q, size), count in cpdags[n - k].items():
                    extended[q, size] = (2 ** (n - k) - q) ** j * count
                add_product(cpdags[n], (-1) ** (j + 1) * comb(n, k), sets[k, j], extended)
    return cpdags[-1]


@cache
def count_dags(n: int) -> int:
    """The number of DAGs on n labelled vertices, by Robinson's recurrence."""
    if n == 0:
        return 1
    return sum(
        (-1) ** (k + 1) * comb(n, k) * 2 ** (k * (n - k)) * count_dags(n - k)
        for k in range(1, n + 1)
    )


def census(n: int) -> dict[int, int]:
    """The number of classes of each size, from the smallest size up."""
    classes = Counter[int]()
    for (_, size), count in tally_cpdags(tally_components(n)).items():
        classes[size] += count
    dags = sum(size * count for size, count in classes.items())
    if dags != count_dags(n):
        raise CensusError(f"the classes hold {dags} DAGs, but there are {count_dags(n)}")
    return dict(sorted(classes.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", metavar="N", type=int, help="the number of vertices")
    n = parser.parse_args().n
    if not 1 <= n <= MOST_VERTICES:
        parser.error(f"N must be from 1 to {MOST_VERTICES}, not {n}")
    try:
        classes = census(n)
    except (CensusError, OSError) as error:
        sys.exit(f"{parser.prog}: error: {error}")
    except KeyboardInterrupt:
        parser.exit(130, "\ninterrupted\n")
    print("size,classes")
    for size, count in classes.items():
        print(f"{size},{count}")


if __name__ == "__main__":
    main()
