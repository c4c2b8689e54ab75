"""Plot a table that census.py printed. docs/census.md shows the result."""

import argparse
import csv
from pathlib import Path

from matplotlib.figure import Figure


def draw(classes: dict[int, int]) -> Figure:
    total = sum(classes.values())
    figure = Figure(figsize=(8, 3.8), dpi=110, layout="constrained")
    small, every = figure.subplots(1, 2, width_ratios=[2, 3])

    sizes = range(1, 25)
    small.bar(sizes, [100 * classes.get(size, 0) / total for size in sizes])
    small.set(title="The smallest sizes", ylabel="% of the classes", xticks=[1, *sizes[3::4]])

    every.scatter(list(classes), [count / total for count in classes.values()], s=3, linewidths=0)
    every.set(title=f"All {len(classes):,} sizes", ylabel="fraction of the classes")
    every.set(xscale="log", yscale="log")

    for axes in (small, every):
        axes.set(xlabel="DAGs in the class", axisbelow=True)
        axes.grid(alpha=0.3)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="the CSV file to read")
    parser.add_argument("picture", type=Path, help="the file to write, such as census.png")
    arguments = parser.parse_args()
    try:
        rows = csv.DictReader(arguments.table.read_text(encoding="utf-8").splitlines())
        if rows.fieldnames != ["size", "classes"]:
            raise ValueError(f"{arguments.table} does not begin with the header size,classes")
        draw({int(row["size"]): int(row["classes"]) for row in rows}).savefig(arguments.picture)
    except (OSError, ValueError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
