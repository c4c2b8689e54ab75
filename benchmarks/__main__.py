"""Run the benchmarks, print their table in Markdown, and exit with 1 if a target is missed."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from functools import cache
from pathlib import Path

from benchmarks import (
    catalogs,
    counting,
    experiments,
    forms,
    growth,
    hard_shapes,
    knowledge,
    matrices,
    members,
    pairs,
    patterns,
    plans,
    plot,
    reach,
    reading,
    repairs,
    scale,
    sizegf,
    streams,
    workloads,
)
from benchmarks.timing import Row


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help="run only these (default: all)")
    parser.add_argument("--graphs", type=Path, metavar="DIR", help="a folder of .gr files")
    parser.add_argument("--networks", type=Path, metavar="DIR", help="a folder of DAG files")
    parser.add_argument("--plot", type=Path, metavar="PNG", help="draw the speeds of `size` here")
    args = parser.parse_args()

    @cache
    def graphs() -> dict[str, list[workloads.Workload]]:
        given = {"given": workloads.from_folder(args.graphs, "*.gr")} if args.graphs else {}
        return given | {"seeded": workloads.seeded_chordal()}

    @cache
    def networks() -> dict[str, list[workloads.Workload]]:
        given = {"given": workloads.from_folder(args.networks, "*")} if args.networks else {}
        return given | {"seeded": workloads.seeded_networks()}

    def size() -> list[Row]:
        rows, points = [], {}
        for report, sources in (counting.chordal, graphs()), (counting.networks, networks()):
            for source, group in sources.items():
                points[f"{report.__name__}, {source}"] = results = [*map(counting.compare, group)]
                rows += report(source, results)
        if args.plot:
            plot.draw(points, args.plot)
        return rows

    def each_form() -> list[Row]:
        return [
            row
            for source in graphs() | networks()
            for row in forms.forms(source, networks().get(source, []), graphs().get(source, []))
        ]

    parts: dict[str, Callable[[], list[Row]]] = {
        "size": size,
        "forms": each_form,
        "matrices": matrices.matrices,
        "dense": counting.nearly_complete,
        "awkward": counting.awkward,
        "scale": scale.scaling,
        "formula": lambda: counting.whole_formula([w for ws in graphs().values() for w in ws]),
        "patterns": patterns.patterns,
        "start-up": counting.start_up,
        "members": lambda: [row for item in graphs().items() for row in members.members(*item)],
        "memory": members.listing_memory,
        "stream": streams.chordal_stream,
        "files": reading.large_files,
        "knowledge": knowledge.knowledge,
        "expected": lambda: [
            row for item in graphs().items() for row in experiments.expected(*item)
        ],
        "entropy": experiments.entropy,
        "repair": repairs.repairs,
        "pairs": pairs.all_pairs,
        "plans": lambda: (
            [row for item in graphs().items() for row in plans.identifying(*item)] + plans.budget()
        ),
        "growth": growth.growth,
        "hard": hard_shapes.hard_shapes,
        "reach": reach.reach,
        "sizegf": sizegf.sizegf,
        "lookups": catalogs.lookups,
        "depth": catalogs.depth,
    }
    if not parts.keys() >= set(args.parts):
        parser.error(f"the parts are {', '.join(parts)}")
    print("| Work | Target | Measured |\n| --- | --- | --- |")
    missed = False
    for name in args.parts or parts:
        for work, target, measured, met in parts[name]():
            print(f"| {work} | {target} | {measured}{'' if met else ' **missed**'} |", flush=True)
            missed |= not met
    return int(missed)


if __name__ == "__main__":
    raise SystemExit(main())
