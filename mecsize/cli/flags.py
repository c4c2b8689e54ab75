"""The flags that several subcommands share. The site lists each group of them once."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeVar

from mecsize.io.formats.registry import FORMATS

T = TypeVar("T")


def add_general(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("general use").add_argument
    add("-h", "--help", action="help", help="show this help message and exit")
    add("--json", action="store_true", help="print one JSON object a line, with integers in full")
    add("--catalog", metavar="DIR", help="use this catalog from formulagen, not the shipped one")


def add_input(parser: argparse.ArgumentParser, many: bool = False) -> None:
    parser.add_argument(
        "files",
        nargs="+" if many else 1,
        metavar="FILE",
        help="a graph file, which may be gzipped; - is standard input",
    )
    reading = parser.add_argument_group("reading the graph")
    reading.add_argument(
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help=f"the file's format (default: recognised from its content): {', '.join(FORMATS)}",
    )
    pairs = reading.add_mutually_exclusive_group()
    for kind in "directed", "undirected":
        pairs.add_argument(
            f"--{kind}",
            dest="directed",
            action="store_const",
            const=kind == "directed",
            help=f"read bare pairs, such as 'a b', as {kind} edges",
        )


def add_partial(parser: argparse.ArgumentParser) -> None:
    """The flags that say which DAGs the graph stands for. `Subcommand` applies them."""
    partial_graphs = parser.add_argument_group(
        "partially directed graphs", "Give at most one of these, to say which DAGs are meant."
    )
    group = partial_graphs.add_mutually_exclusive_group()
    group.add_argument(
        "--complete",
        action="store_true",
        help="complete any partially directed graph to the CPDAG of its consistent extensions, "
        "and take that whole class",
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
        help="for a learned graph that is not a CPDAG, take the nearest one that agrees with "
        "the background knowledge",
    )
    add_knowledge(parser)


def add_knowledge(parser: argparse.ArgumentParser) -> None:
    known = parser.add_argument_group(
        "background knowledge",
        "Take only the DAGs that agree with the knowledge. Each flag may be repeated.",
    )
    add = partial(known.add_argument, action="append", default=[])
    add("--knowledge", metavar="FILE", help="a Tetrad knowledge file")
    add("--whitelist", metavar="FILE", help="bnlearn's table of required directed edges")
    add("--blacklist", metavar="FILE", help="bnlearn's table of forbidden directed edges")
    add("--require", nargs=2, metavar=("A", "B"), help="require the directed edge A -> B")
    add("--forbid", nargs=2, metavar=("A", "B"), help="forbid the directed edge A -> B")
    add(
        "--tier",
        nargs="+",
        metavar="A",
        help="the next tier, from which no edge points to an earlier one",
    )
    add("--target", nargs="+", metavar="A", help="the vertices that one experiment intervened on")


def natural(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"expected 0, 1, 2, ..., not {text!r}")
    return int(text)


def up_to(items: Iterable[T], limit: int | None) -> Iterator[T]:
    """The first `limit` items, or all. Unlike `islice`, this takes a limit of any size."""
    if limit is None:
        return iter(items)
    return (x for _, x in zip(range(limit), items, strict=False))
