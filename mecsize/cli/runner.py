"""Put one question to each graph of each file, and go on past a bad one."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from itertools import islice
from typing import Any

from mecsize.api.catalog import Catalog
from mecsize.api.files import read_all
from mecsize.cli import catalog_command
from mecsize.cli.arguments import SUBCOMMANDS
from mecsize.cli.output import dumps, tell
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Subcommand
from mecsize.errors import LimitError, MecSizeError
from mecsize.io.ambiguity import Reading
from mecsize.wording import file_name


def run(args: Namespace) -> int:
    """The exit status: 1 if anything was refused, else 0."""
    try:
        catalog = Catalog.default() if args.catalog is None else Catalog.load(args.catalog)
        if args.command == "catalog":
            catalog_command.run(args, catalog)
            return 0
        question = SUBCOMMANDS[args.command](args, catalog)
    except MecSizeError as error:
        _refuse(error, {}, args.json)
        return 1
    answered = [_ask_file(question, file, args) for file in args.files]
    return 0 if all(answered) else 1


def _ask_file(question: Subcommand[Any], file: str, args: Namespace) -> bool:
    """Whether every graph in the file was answered."""
    answered = True
    # Where bare sizes stand one a line, a refused graph keeps its line. But a file that holds just
    # one graph prints an integer or nothing, so the first line waits for a second graph.
    bare = args.command == "size" and not args.json and len(args.files) == 1
    place: dict[str, Any] = {"file": file}

    def note(message: str) -> None:
        tell(f"{_prefix(place)}note: {message}")

    for number, reading in enumerate(_readings(file, args.format, question.directed)):
        if bare and number == 1 and not answered:
            print("refused")
        if number:  # only then is the file alone not enough to find the graph
            place["line"] = reading.line
        try:
            question.show(question.resolve(reading, note), place)
        except (MecSizeError, MemoryError) as error:
            if isinstance(error, MemoryError):
                error = LimitError("there is not enough memory for this graph", limit="memory")
            answered = False
            _refuse(error, place, args.json)
            if bare and number:
                print("refused")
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


def _refuse(error: MecSizeError, place: dict[str, Any], as_json: bool) -> None:
    # A reader's message already begins with its file and line.
    is_located = "file" in place and error.witness.get("file") == place["file"]
    tell(str(error) if is_located else f"{_prefix(place)}{error}")
    if as_json:
        fault = {"kind": error.kind, "message": str(error), "witness": error.witness}
        print(dumps({**place, "error": fault}))


def _prefix(place: dict[str, Any]) -> str:
    if not place:
        return ""
    file = file_name(place["file"])
    return f"{file}, line {place['line']}: " if "line" in place else f"{file}: "
