"""The `formulagen` command. Results go to standard output, and all else to standard error."""

from __future__ import annotations

import argparse
import os
import shlex
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from formulagen.capacity import estimate, require_capacity
from formulagen.pipeline import check, extend
from formulagen.progress import print_message
from formulagen.tables import check_tables, render_tables, write_tables
from formulagen.workers import available_processors, open_workers
from mecsize import CatalogError, MecSizeError
from mecsize.catalogs.writing import locked, stored_levels
from mecsize.graphs.canonical import has_nauty
from mecsize.wording import counted

_ANNOUNCED_CORES = 100_000  # a larger run first prints an estimate of what it needs
_PROBLEMS_SHOWN = 20


def main(argv: Sequence[str] | None = None) -> int:
    options = build_parser().parse_args(argv)
    options.jobs = options.jobs or available_processors()
    try:
        if not has_nauty():
            raise CatalogError("pynauty is needed and not installed (on Windows, use WSL)")
        return _check(options) if options.check else _generate(options)
    except MecSizeError as error:
        print_message(str(error))
    except BrokenPipeError:
        # Python would try the closed pipe once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        print_message("stopped, because standard output was closed")
    except OSError as error:
        print_message(f"{error.filename or options.out}: {error.strerror or error}")
    except MemoryError:
        print_message("out of memory; the levels already written are kept")
    except KeyboardInterrupt:
        print_message("interrupted" if options.check else "interrupted: run again to resume")
        return 130
    return 1


def build_parser() -> argparse.ArgumentParser:
    """The parser of the command's flags, from which their reference is also generated."""
    parser = argparse.ArgumentParser(
        prog="formulagen",
        description="Derive the size formula of every core (a chordal graph with no dominating "
        "vertex) that has at most K missing edges. The formulas go to DIR/catalog, which mecsize "
        "reads with --catalog, and to DIR/generated, an atlas in HTML, Markdown, LaTeX and CSV. "
        "The cores with the same number of missing edges form a level. Levels that are already "
        "there are kept, so the same command resumes an interrupted run.",
        epilog="For example: formulagen --max-missing 16 --out deep. The exit status is 0 for "
        "success, 1 for a failure, 2 for bad usage and 130 after Ctrl-C.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add(
        "--max-missing",
        metavar="K",
        type=_at_least(0),
        required=True,
        help="derive the cores with 0 to K missing edges; deeper levels in DIR are kept",
    )
    add(
        "--out",
        metavar="DIR",
        type=Path,
        default=Path(),
        help="the folder that holds catalog/ and generated/ (default: the current folder)",
    )
    add(
        "--check",
        action="store_true",
        help="write nothing: derive the formulas again, and fail if the files in DIR differ",
    )
    add(
        "--table-depth",
        metavar="K",
        type=_at_least(0),
        default=12,
        help="show in the atlas only the cores with at most K missing edges (default: 12)",
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--jobs",
        metavar="N",
        type=_at_least(1),
        help="the number of worker processes on this machine (default: one for each processor)",
    )
    add(
        "--scheduler",
        metavar="ADDRESS",
        help="run on the Dask cluster whose scheduler has this address (needs the cluster extra)",
    )
    return parser


def _at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not text.isdecimal() or int(text) < least:
            raise argparse.ArgumentTypeError(f"expected a whole number from {least}, not {text!r}")
        return int(text)

    return whole_number


def _generate(options: argparse.Namespace) -> int:
    catalog, generated = options.out / "catalog", options.out / "generated"
    stored = len(stored_levels(catalog))
    depth = max(options.max_missing, stored - 1)
    needed = estimate(depth, stored, options.table_depth, 0 if options.scheduler else options.jobs)
    require_capacity(depth, needed, options.out)
    if depth >= stored and needed.cores > _ANNOUNCED_CORES:
        print_message(f"depth {depth} takes about {needed}")

    total = 0
    with open_workers(options.jobs, options.scheduler) as workers, locked(catalog):
        for k, (cores, new) in enumerate(extend(catalog, options.max_missing, workers)):
            _report(k, cores, "new" if new else "kept")
            total += cores
        write_tables(generated, render_tables(catalog, options.table_depth))

    folder = shlex.quote(str(catalog))
    print(
        f"\n{catalog} holds {counted(total, 'core')}, the null core included. To use it:\n"
        f"    mecsize size FILE --catalog {folder}\n"
        f"    export MECSIZE_CATALOG={shlex.quote(str(catalog.absolute()))}\n"
        f"    mecsize.size(graph, catalog=mecsize.Catalog.load({str(catalog)!r}))\n"
        f"To browse levels 0 to {min(depth, options.table_depth)}, open {generated / 'index.html'}"
    )
    if depth > options.table_depth:
        print(f"To browse as far as level {depth}, run this again with --table-depth {depth}")
    return 0


def _check(options: argparse.Namespace) -> int:
    catalog, generated = options.out / "catalog", options.out / "generated"
    levels = stored_levels(catalog, must_exist=True)
    problems = []
    with open_workers(options.jobs, options.scheduler) as workers:
        for k, (cores, found) in enumerate(check(catalog, workers)):
            _report(k, cores, "differs" if found else "current")
            problems += found
    if len(levels) <= options.max_missing:
        problems.append(f"{catalog} ends at level {len(levels) - 1}, not {options.max_missing}")
    if not problems:
        problems += check_tables(generated, render_tables(catalog, options.table_depth))
    for problem in problems[:_PROBLEMS_SHOWN]:
        print_message(problem)
    if problems:
        print_message(
            f"the check found {counted(len(problems), 'problem')}: run again without --check"
        )
        return 1
    print(f"\n{catalog} and {generated} are current.")
    return 0


def _report(missing: int, cores: int, state: str) -> None:
    print(f"level {missing:2}: {counted(cores, 'core'):>16}  {state}", flush=True)
