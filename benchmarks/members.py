"""Listing, sampling, known edges and edge fractions beside cliquepicking, up to 128 vertices."""

from __future__ import annotations

import tracemalloc
from collections import deque
from functools import partial
from itertools import combinations, islice
from random import Random

import cliquepicking

import mecsize
from benchmarks.counting import spread
from benchmarks.families import Edges, both_ways
from benchmarks.timing import Row, race
from benchmarks.workloads import Workload

_MOST_LISTED = 100_000  # cliquepicking takes many minutes to list a larger class


def _time_ratio(ours: partial[object], theirs: partial[object]) -> float:
    mine, other = race(ours, theirs, seconds=0.2, rounds=1)
    return mine / other


def _list(arcs: Edges) -> object:
    return list(mecsize.dags(arcs))


def _draw(arcs: Edges) -> object:
    return list(mecsize.sample(arcs, 1000, seed=0))


def _draw_theirs(arcs: Edges) -> object:
    sampler = cliquepicking.MecSampler(arcs)
    return [sampler.sample_dag() for _ in range(1000)]


def _with_knowledge(arcs: Edges, seed: int) -> Edges:
    """The graph with 10 directed edges of one of its DAGs."""
    [dag] = mecsize.sample(arcs, 1, seed=seed)
    against = {(b, a) for a, b in Random(seed).sample(dag, 10)}
    return [arc for arc in arcs if arc not in against]


def members(source: str, workloads: list[Workload]) -> list[Row]:
    listing, drawing, knowledge, fractions = [], [], [], []
    for _, vertices, arcs in (work for work in workloads if work.vertices <= 128):
        drawing.append(_time_ratio(partial(_draw, arcs), partial(_draw_theirs, arcs)))
        if (size := mecsize.size(arcs)) <= _MOST_LISTED:
            if sum(1 for _ in mecsize.dags(arcs)) != size:
                raise AssertionError("the list is not as long as the count")
            theirs = partial(cliquepicking.mec_list_dags, arcs)
            listing.append(_time_ratio(partial(_list, arcs), theirs))
        if vertices == 128:
            plain = partial(cliquepicking.mec_size, arcs)
            fractions.append(_time_ratio(partial(mecsize.edge_probabilities, arcs), plain))
            for seed in range(3):
                count = partial(mecsize.count_extensions, _with_knowledge(arcs, seed))
                knowledge.append(_time_ratio(count, plain))
    # Listing and sampling must not be a reason to use the peer. It lacks the other two, which
    # must cost less than the many plain counts that would replace them.
    return [
        (
            f"{work}, {len(ratios)} {source} cases",
            f"{most}× {what}",
            spread(ratios),
            max(ratios) <= most,
        )
        for work, ratios, most, what in [
            ("Listing a whole class", listing, 1, "its time"),
            ("Drawing 1,000 DAGs", drawing, 1, "its time"),
            ("`count_extensions` with 10 directed edges", knowledge, 25, "its plain count"),
            ("`edge_probabilities`", fractions, 200, "its plain count"),
        ]
        if ratios
    ]


def listing_memory() -> list[Row]:
    """On the complete graph of 80 vertices, whose class holds over 10^118 DAGs."""
    arcs = both_ways(combinations(range(80), 2))
    peaks = []
    for count in (1, 100, 100_000):  # the first only loads the modules
        tracemalloc.start()
        deque(islice(mecsize.dags(arcs), count), maxlen=0)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    ratio = peaks[2] / peaks[1]
    work = "Listing 100,000 DAGs of a huge class against 100: peak memory"
    # Keeping the DAGs would give 1,000×. The 20% is for the allocator.
    return [(work, "flat", f"{ratio:.2f}× ({peaks[2] / 1024:.0f} KiB)", ratio <= 1.2)]
