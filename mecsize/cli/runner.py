"""Run a subcommand on each graph of each file, and continue past a bad one."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from itertools import islice
from typing import Any

from mecsize.api.catalog import Catalog
from mecsize.cli import catalog_command
from mecsize.cli.arguments import SUBCOMMANDS
from mecsize.cli.output import dumps, tell
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Place, Subcommand, prefix
from mecsize.errors import LimitError, MecSizeError
from mecsize.io.ambiguity import Reading
from mecsize.io.files.reading import read_all
from mecsize.wording import counted, file_name


def run(args: Namespace) -> int:
    """Run the command, and return its exit status: 1 if any input was rejected, else 0."""
    try:
        catalog = Catalog.default() if args.catalog is None else Catalog.load(args.catalog)
        if args.command == "catalog":
            catalog_command.run(args, catalog)
            return 0
        command = SUBCOMMANDS[args.command](args, catalog)
    except MecSizeError as error:
        _report_error(error, {}, args.json)
        return 1
    answered = [_run_on_file(command, file, args) for file in args.files]
    return 0 if all(answered) else 1


def _run_on_file(command: Subcommand[Any], file: str, args: Namespace) -> bool:
    """Print the result for each graph in a file, and return whether all were valid."""
    answered = True
    # Where bare sizes stand one a line, an invalid graph keeps its line. But a file that holds just
    # one graph prints an integer or nothing, so the first line waits for a second graph.
    bare = args.command == "size" and not args.json and len(args.files) == 1
    place: Place = {"file": file}
    command.place = place
    warned: dict[str, set[int | None]] = {}

    def warn(message: str) -> None:
        # In a file of many graphs, a warning is shown for the first that it concerns.
        lines = warned.setdefault(message, set())
        if lines <= {place.get("line")}:
            tell(f"{prefix(place)}warning: {message}")
        lines.add(place.get("line"))

    for number, reading in enumerate(_readings(file, args.format, command.directed)):
        if bare and number == 1 and not answered:
            print("refused")
        if number:  # only then is the file alone not enough to find the graph
            place["line"] = reading.line
        try:
            command.show(command.resolve(reading, warn), place)
        except (MecSizeError, MemoryError) as error:
            if isinstance(error, MemoryError):
                error = LimitError("there is not enough memory for this graph", limit="memory")
            answered = False
            _report_error(error, place, args.json)
            if bare and number:
                print("refused")
    for message, lines in warned.items():
        if len(lines) > 1:
            more = counted(len(lines) - 1, "more graph")
            tell(f"{prefix({'file': file})}warning: for {more} too, {message}")
    return answered


def _readings(file: str, format: str | None, directed: bool | None) -> Iterator[Reading]:
    try:
        report(f"reading {file_name(file)}")
        readings = read_all(file, format, directed)
        for first in islice(readings, 1):
            report(f"working on {file_name(file)}")
            yield first
        yield from readings
    except MecSizeError as error:
        yield Reading(error)


def _report_error(error: MecSizeError, place: Place, as_json: bool) -> None:
    # A reader's message already begins with its file and line.
    is_located = "file" in place and error.witness.get("file") == place["file"]
    tell(str(error) if is_located else f"{prefix(place)}{error}")
    if as_json:
        fields = {"kind": error.kind, "message": str(error), "witness": error.witness}
        print(dumps({**place, "error": fields}))
