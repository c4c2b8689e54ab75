"""Catalog look-ups beside pynauty and derivation, and a deep build beside nauty's geng."""

from __future__ import annotations

import random
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import psutil
import pynauty

from benchmarks.timing import Row, against, duration, race, usual_environment
from mecsize import Catalog, formula
from mecsize.catalogs.manifest import level_file, read_manifest

GIB = 2**30


class Build(NamedTuple):
    seconds: float
    level_ends: list[float]  # seconds from the start
    peak_bytes: int  # resident, in all its processes together


def build(out: Path, depth: int) -> Build:
    """Run formulagen with two workers, sampling its memory ten times a second."""
    flags = ["--max-missing", str(depth), "--jobs", "2", "--out", str(out)]
    began = time.perf_counter()
    run = psutil.Popen([sys.executable, "-m", "formulagen", *flags], stdout=subprocess.PIPE)
    samples, ended = [0], threading.Event()

    def watch() -> None:
        while not ended.wait(0.1):
            with suppress(psutil.Error):  # a process has just ended
                samples.append(sum(p.memory_info().rss for p in [run, *run.children(True)]))

    threading.Thread(target=watch, daemon=True).start()
    ends = [time.perf_counter() - began for line in run.stdout if line.startswith(b"level")]
    status = run.wait()
    ended.set()
    if status:
        raise RuntimeError(f"formulagen exited with {status}")
    return Build(time.perf_counter() - began, ends, max(samples))


def geng_count(geng: str, missing: int) -> int:
    """How many cores geng lists for one level."""
    count = 0
    for n in range(2, missing + 2):
        if (edges := n * (n - 1) // 2 - missing) >= 0:
            command = [geng, "-q", "-T", f"-D{n - 2}", str(n), f"{edges}:{edges}"]
            count += subprocess.run(command, capture_output=True, check=True).stdout.count(b"\n")
    return count


def depth(deepest: int = 20) -> list[Row]:
    """A whole build on two cores against geng's listing on one, its memory, and its growth."""
    with tempfile.TemporaryDirectory() as out:
        ours = build(Path(out), deepest)
        folder = Path(out, "catalog")
        counts = [level.cores for level in read_manifest(folder)]
        disk = [
            sum(level_file(folder, k, suffix).stat().st_size for suffix in ("yaml", "pickle"))
            for k in range(deepest + 1)
        ]

    work = f"formulagen to depth {deepest} ({sum(counts[1:]):,} cores)"
    measured, met = f"{duration(ours.seconds)}; geng is not installed", False
    if geng := shutil.which("nauty-geng") or shutil.which("geng"):
        began = time.perf_counter()
        listed = [geng_count(geng, k) for k in range(1, deepest + 1)]
        theirs = time.perf_counter() - began
        if listed != counts[1:]:
            raise AssertionError(f"geng lists {listed}, and formulagen {counts[1:]}")
        measured, met = against(ours.seconds, theirs), ours.seconds <= theirs

    seconds = [b - a for a, b in zip([0, *ours.level_ends], ours.level_ends, strict=False)]
    growth = ", ".join(
        f"{name} {(values[-1] / values[-5]) ** (1 / 4):.2f}×"
        for name, values in [("cores", counts), ("time", seconds), ("disk", disk)]
    )
    memory = f"{ours.peak_bytes / 2**20:.0f} MiB"
    # A build must cost no more than the usual way just to list the cores, and must fit a laptop.
    last = f"{counts[-1]:,} cores, {duration(seconds[-1])}, {disk[-1] / 1e6:.1f} MB"
    return [
        (work, "no longer on two cores than geng's listing on one", measured, met),
        ("Its peak memory, all processes together", "1 GiB", memory, ours.peak_bytes <= GIB),
        (f"Its level {deepest}", "none", last, True),
        (f"Growth a level, from level {deepest - 4}", "none", growth, True),
    ]


def lookups() -> list[Row]:
    """`Catalog.lookup` of networkx graphs, as a mean over seeded cores met for the first time."""
    with tempfile.TemporaryDirectory() as out:
        build(Path(out, "shallow"), 6)
        build(Path(out, "deep"), 18)
        shallow, deep = Catalog.load(Path(out, "shallow")), Catalog.load(Path(out, "deep"))
        cores = {k: _sample(deep, Path(out, "deep", "catalog"), k) for k in (6, 12, 18)}
        shallow.lookup(cores[6][0])  # loads the level while its files are there

    rows = []
    for k, graphs in cores.items():
        lists = [nx.to_dict_of_lists(graph) for graph in graphs]
        ours, nauty = _means((partial(_afresh, deep, deep.lookup), graphs), (_certificate, lists))
        # The certificate is the part that no look-up can avoid.
        target = "3× its pynauty.Graph and certificate"
        work = f"Catalog.lookup, {k} missing edges"
        rows.append((work, target, against(ours, nauty), ours <= 3 * nauty))

    in_deep, in_shallow = _means(
        *[(partial(_afresh, each, each.lookup), cores[6]) for each in (deep, shallow)]
    )
    work = "The same cores in a catalog of depth 18, against one of depth 6"
    # A look-up is one hash, whatever the depth. The 15% is for the processor's cache.
    rows.append((work, "flat", against(in_deep, in_shallow), in_deep <= 1.15 * in_shallow))

    for k, graphs in cores.items():
        rows += _whole_call(deep, graphs, f"`formula` by the catalog, {k} missing edges")
    return [*rows, _first_in_a_process()]


_FIRST_CALL = """
import sys, time, mecsize
core = [(v, v + 1) for v in range(5)]
start = time.perf_counter()
mecsize.formula(core, sys.argv[1])
print(time.perf_counter() - start)
"""


def _first_in_a_process() -> Row:
    """That look-up also imports pynauty, and loads a level of the shipped catalog."""
    with usual_environment() as environment:
        run = partial(subprocess.check_output, env=environment)
        found, derived = (
            min(float(run([sys.executable, "-c", _FIRST_CALL, method])) for _ in range(5))
            for method in ("auto", "cliques")
        )
    work = "The first `formula` of a new process, 10 missing edges, against deriving it"
    return work, "none", against(found, derived), True


def _whole_call(catalog: Catalog, graphs: list[nx.Graph[int]], work: str) -> list[Row]:
    """Against the same call with `method="cliques"`. A list cannot show an isolated vertex."""
    edges = [list(graph.edges) for graph in graphs if not nx.number_of_isolates(graph)]
    find = partial(formula, method="auto", catalog=catalog)
    derive = partial(formula, method="cliques", catalog=catalog)
    rows = []
    for case, look_up, cores, target in [
        ("first meeting, with its level loaded", partial(_afresh, catalog, find), edges, None),
        ("met before", find, edges, 0.5),  # or remembering the cores would not be worth its code
        ("met before, from networkx", find, graphs, None),
    ]:
        found, derived = _means((look_up, cores), (derive, cores))
        wanted = f"{target}× deriving it" if target else "none"
        met = not target or found <= target * derived
        rows.append((f"{work}: {case}", wanted, against(found, derived), met))
    return rows


def _afresh(catalog: Catalog, look_up: Callable[[Any], object], core: Any) -> object:
    catalog._store.forget()
    return look_up(core)


def _sample(catalog: Catalog, folder: Path, missing: int) -> list[nx.Graph[int]]:
    """Up to 100 cores of a level, relabelled. Looking them up also loads the level."""
    rng = random.Random(missing)
    count = read_manifest(folder)[missing].cores
    graphs = []
    for position in rng.sample(range(1, count + 1), min(count, 100)):
        entry = catalog[f"k{missing}-{position}"]
        core = entry.graph
        labels = rng.sample(range(len(core)), len(core))
        graph = nx.empty_graph(len(core))
        graph.add_edges_from((labels[u], labels[v]) for u, v in core.edges)
        if catalog.lookup(graph) != entry.formula:
            raise AssertionError(f"{entry.id} was not found")
        graphs.append(graph)
    return graphs


def _certificate(lists: dict[int, list[int]]) -> object:
    return pynauty.certificate(pynauty.Graph(len(lists), adjacency_dict=lists))


def _means(*contenders: tuple[Callable[[Any], object], list[Any]]) -> list[float]:
    """The mean time of each function over its arguments."""

    def run(function: Callable[[Any], object], arguments: Iterable[Any]) -> None:
        for argument in arguments:
            function(argument)

    times = race(*(partial(run, *contender) for contender in contenders))
    return [total / len(arguments) for total, (_, arguments) in zip(times, contenders, strict=True)]
