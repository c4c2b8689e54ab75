"""Time and memory at 1,000,000 vertices against 100,000. Each kind has a process of its own."""

from __future__ import annotations

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import mecsize
from benchmarks import families
from benchmarks.timing import Row, duration, peak_bytes, race

KINDS = {
    "Strip of triangles": families.strip,
    "Random 2-tree": families.two_tree,
    "Chain of 4-cliques": families.clique_chain,
    "Random DAG, two parents a vertex": families.two_parent_dag,
}


def _arcs(kind: str, n: int) -> families.Edges:
    pairs = KINDS[kind](n)
    directed = KINDS[kind] is families.two_parent_dag
    return families.shuffled(pairs if directed else families.both_ways(pairs))


def _measure(kind: str) -> tuple[float, float, int]:
    """Both times, and the peak bytes of the whole process: the lists of arcs included."""
    few, many = _arcs(kind, 100_000), _arcs(kind, 1_000_000)
    # Ten small counts make a turn as long as one large one, and as open to the machine's noise.
    ten_small, large = race(
        lambda: [mecsize.size(few) for _ in range(10)], partial(mecsize.size, many), rounds=4
    )
    return ten_small / 10, large, peak_bytes()


def scaling() -> list[Row]:
    rows = []
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for kind in KINDS:
            small, large, peak = pool.submit(_measure, kind).result()
            measured = f"{large / small:.1f}× ({duration(large)}), {peak / 2**20:,.0f} MiB"
            # Linear work gives 10×, which outgrowing the cache can nearly double.
            met = large <= 20 * small and peak <= 2**31
            rows.append((f"{kind}, 1,000,000 vertices", "20× 100,000; 2 GiB", measured, met))
    return rows
