"""The `formulagen` command. Results go to standard output; notes, progress and errors do not."""

from __future__ import annotations

import argparse
import os
import shlex
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from formulagen.atlas.plates import counted
from formulagen.capacity import estimate, require_room
from formulagen.checking import check
from formulagen.progress import note
from formulagen.tables import check_tables, render_tables, write_tables
from formulagen.workers import available_cores, open_workers
from formulagen.writing import extend, sole_writer, stored_levels
from mecsize.catalogs.manifest import Level, read_manifest
from mecsize.errors import CatalogError, MecSizeError
from mecsize.graphs.canonical import has_nauty

_ANNOUNCED_CORES = 100_000  # a longer run begins by saying what it will take
_FAULTS_SHOWN = 20


def main(argv: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(argv)
    try:
        if not has_nauty():
            raise CatalogError("pynauty is needed and not installed (on Windows, use WSL)")
        return _check(options) if options.check else _generate(options)
    except MecSizeError as error:
        note(str(error))
    except BrokenPipeError:
        # Python would try the closed pipe once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        note("stopped, because standard output was closed")
    except OSError as error:
        note(f"{error.filename or options.out}: {error.strerror or error}")
    except MemoryError:
        note("out of memory; the levels already written are kept")
    except KeyboardInterrupt:
        note("interrupted" if options.check else "interrupted: run again to resume")
        return 130
    return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="formulagen",
        description="Derive the size formula of every core with at most K missing edges, and write "
        "DIR/catalog for mecsize and DIR/generated for people. Levels already there are kept.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--max-missing", metavar="K", type=_at_least(0), required=True, help="the deepest level")
    add("--out", metavar="DIR", type=Path, default=Path(), help="where to write (default: here)")
    add("--check", action="store_true", help="derive again, compare with DIR and write nothing")
    add(
        "--table-depth",
        metavar="K",
        type=_at_least(0),
        default=12,
        help="the deepest level that DIR/generated shows (default: 12)",
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--jobs",
        metavar="N",
        type=_at_least(1),
        default=available_cores(),
        help="the number of processes (default: one for each core)",
    )
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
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
    require_room(depth, needed, options.out)
    if depth >= stored and needed.cores > _ANNOUNCED_CORES:
        note(f"depth {depth} takes about {needed}")

    total = 0
    with open_workers(options.jobs, options.scheduler) as workers, sole_writer(catalog):
        for level, new in extend(catalog, options.max_missing, workers):
            _report(level, "new" if new else "kept")
            total += level.cores
        write_tables(generated, render_tables(catalog, options.table_depth))

    folder = shlex.quote(str(catalog))
    print(
        f"\n{catalog} holds {counted(total, 'core')}, the null core included. To use it:\n"
        f"    mecsize size FILE --catalog {folder}\n"
        f"    export MECSIZE_CATALOG={shlex.quote(str(catalog.absolute()))}\n"
        f"    mecsize.size(graph, catalog=mecsize.Catalog.load({str(catalog)!r}))\n"
        f"To browse levels 0 to {min(depth, options.table_depth)}, open {generated / 'index.html'}"
    )
    return 0


def _check(options: argparse.Namespace) -> int:
    catalog, generated = options.out / "catalog", options.out / "generated"
    levels = read_manifest(catalog)
    faults = []
    with open_workers(options.jobs, options.scheduler) as workers:
        for level, found in check(catalog, levels, workers):
            _report(level, "differs" if found else "current")
            faults += found
    if len(levels) <= options.max_missing:
        faults.append(f"{catalog} ends at level {len(levels) - 1}, not {options.max_missing}")
    if not faults:
        faults += check_tables(generated, render_tables(catalog, options.table_depth))
    for fault in faults[:_FAULTS_SHOWN]:
        note(fault)
    if faults:
        note(f"not current ({len(faults)} found): run again without --check")
        return 1
    print(f"\n{catalog} and {generated} are current.")
    return 0


def _report(level: Level, state: str) -> None:
    print(f"level {level.missing:2}: {counted(level.cores, 'core'):>16}  {state}", flush=True)
