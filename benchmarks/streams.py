"""A pipe of many small graphs, against the program that makes them."""

from __future__ import annotations

import shutil
import subprocess
import sys

from benchmarks.timing import Row, against, race, usual_environment

_CHORDAL_GRAPHS = 126_758  # on 10 vertices (OEIS A048193)


def chordal_stream() -> list[Row]:
    """``geng -T 10 | mecsize size -``, start-up included. No row without nauty."""
    program = shutil.which("geng") or shutil.which("nauty-geng")
    if not program:
        return []
    geng = [program, "-qT", "10"]

    def alone() -> None:
        subprocess.run(geng, stdout=subprocess.PIPE, check=True)

    def piped() -> None:
        with subprocess.Popen(geng, stdout=subprocess.PIPE) as graphs:
            command = [sys.executable, "-m", "mecsize", "size", "-"]
            sizes = subprocess.check_output(command, stdin=graphs.stdout, env=environment)
        assert sizes.count(b"\n") == _CHORDAL_GRAPHS

    with usual_environment() as environment:
        ours, other = race(piped, alone, rounds=6)
    work = "`geng -T 10 \\| mecsize size -`"
    # That allows about 10 µs a graph, which any Python in the loop would exceed.
    return [(work, "6× the time of `geng` alone", against(ours, other), ours <= 6 * other)]
