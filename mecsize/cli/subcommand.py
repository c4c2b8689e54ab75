"""The base class of the subcommands: what each computes for a graph, and how it prints that."""

from __future__ import annotations

from abc import ABC, abstractmethod
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from mecsize.api.catalog import Catalog
from mecsize.api.repair import Repair, in_one_line, is_unique, resolve_repair
from mecsize.api.support.restrictions import apply_knowledge, gather
from mecsize.api.support.violations import complete
from mecsize.cli.output import tell
from mecsize.cli.progress import report
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, with_origin
from mecsize.graphs.split import split_extensions
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading, resolve
from mecsize.wording import file_name

if TYPE_CHECKING:
    from mecsize.causal.knowledge.statements import Knowledge

T = TypeVar("T")
Place = dict[str, Any]  # the file and, for any graph but its first, the line
Warn = Callable[[str], None]  # prints a warning


class Subcommand(ABC, Generic[T]):
    """A subcommand. If a file is ambiguous, its results for all the readings are compared."""

    name: str
    summary: str

    @classmethod
    @abstractmethod
    def add_arguments(cls, parser: ArgumentParser) -> None: ...

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        self.args, self.catalog = args, catalog
        self.directed: bool | None = args.directed
        self.knowledge = _knowledge_of(args)
        self.repairs: bool = getattr(args, "repair", False)
        self.chooses = bool(self.knowledge or args.complete or args.extensions or self.repairs)
        self.place: Place = {}

    def inform(self, message: str) -> None:
        """Tell the user something about the current graph that is not a warning."""
        tell(f"{prefix(self.place)}note: {message}")

    def resolve(self, reading: Reading, warn: Warn) -> T:
        """Apply the flags to a graph, resolve its ambiguity, and compute the result."""
        if self.repairs:
            fixed = self.repaired(reading, self.answer, warn)
            is_same = not fixed.changes and is_unique(fixed)
            self.inform("nothing needs repair" if is_same else f"repaired, at {in_one_line(fixed)}")
            return self.answer_repaired(fixed)
        if not self.chooses:
            return resolve(reading, self.answer, warn)
        once = cache(warn)  # each reading of the file would repeat the warnings on the knowledge
        return resolve(reading, lambda graph: self.answer(self.chosen(graph, once)), warn)

    def repaired(self, reading: Reading, by: Callable[[Graph], object], warn: Warn) -> Repair:
        from mecsize.api.support.learned_graph import as_learned_graph
        from mecsize.causal.knowledge.statements import Knowledge

        knowledge = self.knowledge or Knowledge()
        try:
            return resolve_repair(*as_learned_graph(reading), knowledge, by, warn, report)
        except ModuleNotFoundError as error:
            raise MecSizeError(str(error)) from None

    def answer_repaired(self, fixed: Repair) -> T:
        return self.answer(fixed.graph)

    def chosen(self, graph: Graph, warn: Warn) -> Graph:
        """A graph that stands for the DAGs that the flags choose."""
        start = complete(graph) if self.args.complete else graph
        if self.knowledge is not None:
            vertices = Vertices(graph)
            return apply_knowledge(start, self.knowledge, vertices, self.args.extensions, warn)
        # A graph without extensions is left to the command, whose result may then be 0.
        if self.args.extensions and (split := split_extensions(graph)):
            return with_origin(split.graph, split.graph)
        return start

    @abstractmethod
    def answer(self, graph: Graph) -> T: ...

    @abstractmethod
    def show(self, answer: T, place: Place) -> None: ...


def _knowledge_of(args: Namespace) -> Knowledge | None:
    """The background knowledge in the flags, or None if they give none."""
    if "knowledge" not in args:
        return None
    flags = args.require, args.forbid, args.tier, args.target
    if not any([*flags, args.knowledge, args.whitelist, args.blacklist]):
        return None
    stated = gather(args.knowledge, *flags)
    if args.whitelist or args.blacklist:
        from mecsize.io.knowledge import bnlearn_lists

        stated += bnlearn_lists.read(args.whitelist, args.blacklist, tell)
    return stated


def prefix(place: Place) -> str:
    """The file and line with which a message about a graph begins."""
    if not place:
        return ""
    file = file_name(place["file"])
    return f"{file}, line {place['line']}: " if "line" in place else f"{file}: "
