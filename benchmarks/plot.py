"""The plot of docs/performance.md."""

from __future__ import annotations

from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.counting import Result


def draw(groups: dict[str, list[Result]], path: Path) -> None:
    figure = Figure(figsize=(7, 4), dpi=110, layout="constrained")
    axes = figure.subplots()
    for (name, results), marker in zip(groups.items(), "os^D", strict=False):
        arcs = [len(result.work.arcs) for result in results]
        axes.scatter(arcs, [result.speed for result in results], marker=marker, label=name, s=28)
    axes.axhline(1, color="black", linewidth=0.8)
    axes.set(xscale="log", yscale="log", xlabel="pairs", ylabel="speed of mecsize / cliquepicking")
    axes.set_yticks([0.5, 1, 2, 4, 8, 16], ["0.5×", "1×", "2×", "4×", "8×", "16×"])
    axes.minorticks_off()
    axes.grid(alpha=0.3)
    axes.legend()
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path)
