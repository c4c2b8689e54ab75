"""The flags that several subcommands share."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeVar

from mecsize.io.formats.registry import FORMATS

T = TypeVar("T")


def add_input(parser: argparse.ArgumentParser, many: bool = False) -> None:
    parser.add_argument(
        "files", nargs="+" if many else 1, metavar="FILE", help="a graph file; - is standard input"
    )
    parser.add_argument(
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help=f"overrule what the content suggests: {', '.join(FORMATS)}",
    )
    meaning = parser.add_mutually_exclusive_group()
    for flag, value, what in ("--directed", True, "arcs"), ("--undirected", False, "edges"):
        meaning.add_argument(
            flag, dest="directed", action="store_const", const=value, help=f"bare pairs are {what}"
        )


def add_partial(parser: argparse.ArgumentParser) -> None:
    """The flags that say which DAGs the graph stands for. `Subcommand` applies them."""
    group = parser.add_mutually_exclusive_group()
    group.add_argument(
        "--complete",
        action="store_true",
        help="for any partially directed graph, take the whole class of its extensions",
    )
    group.add_argument(
        "--extensions",
        action="store_true",
        help="take only the DAGs that keep the directed edges of any partially directed graph; "
        "for a DAG, that is the DAG itself rather than its class",
    )
    group.add_argument(
        "--repair",
        action="store_true",
        help="for a search's imperfect result, take the nearest class that obeys the knowledge",
    )
    add_knowledge(parser)


def add_knowledge(parser: argparse.ArgumentParser) -> None:
    known = parser.add_argument_group(
        "background knowledge", "Take only the DAGs that fit. Each flag may be repeated."
    )
    add = partial(known.add_argument, action="append", default=[])
    add("--knowledge", metavar="FILE", help="a Tetrad knowledge file")
    add("--whitelist", metavar="FILE", help="bnlearn's table of arrows that are present")
    add("--blacklist", metavar="FILE", help="bnlearn's table of arrows that are absent")
    add("--require", nargs=2, metavar=("A", "B"), help="the arrow A -> B is present")
    add("--forbid", nargs=2, metavar=("A", "B"), help="the arrow A -> B is absent")
    add("--tier", nargs="+", metavar="A", help="the next tier: it has no arrow to an earlier one")
    add("--target", nargs="+", metavar="A", help="the vertices that one experiment intervened on")


def natural(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"expected 0, 1, 2, ..., not {text!r}")
    return int(text)


def up_to(items: Iterable[T], limit: int | None) -> Iterator[T]:
    """What ``--limit`` lets through. Unlike `islice`, this takes a limit of any size."""
    if limit is None:
        return iter(items)
    return (x for _, x in zip(range(limit), items, strict=False))
