"""`read` on a large graph as a table, as DOT and as dagitty, beside `pandas.read_csv`."""

from __future__ import annotations

import random
import tempfile
from functools import partial
from pathlib import Path

import pandas

import mecsize
from benchmarks.timing import Row, against, race

_NAMES = {"numbers": "{}", "words": "gene_{}"}


def texts(rows: int, name: str) -> dict[str, str]:
    """A seeded DAG with four arcs for each vertex, in each format."""
    rng, n = random.Random(0), rows // 4
    arcs = [[name.format(v) for v in sorted(rng.sample(range(n), 2))] for _ in range(rows)]
    directed = "".join(f"  {u} -> {v};\n" for u, v in arcs)
    return {
        "a table": "from,to\n" + "".join(f"{u},{v}\n" for u, v in arcs),
        "DOT": f"digraph {{\n{directed}}}\n",
        "dagitty": f"dag {{\n{directed}}}\n",
    }


def large_files(rows: int = 200_000) -> list[Row]:
    report = []
    with tempfile.TemporaryDirectory() as folder:
        for kind, name in _NAMES.items():
            paths = {}
            for format, text in texts(rows, name).items():
                paths[format] = Path(folder, format)
                paths[format].write_text(text)
            ours = (partial(mecsize.read, path) for path in paths.values())
            theirs, *times = race(partial(pandas.read_csv, paths["a table"]), *ours, seconds=3)
            for format, time in zip(paths, times, strict=True):
                # We also index the names and sort the edges. The other two have a grammar.
                most = 4 if format == "a table" else 10
                work = f"Reading {rows:,} arcs as {format}, named by {kind}"
                target = f"{most}× the time of `pandas.read_csv` on the table"
                report.append((work, target, against(time, theirs), time <= most * theirs))
    return report
