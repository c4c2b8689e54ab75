"""What a subcommand asks of a graph, and how it prints the answer."""

from __future__ import annotations

from abc import ABC, abstractmethod
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from mecsize.api.catalog import Catalog
from mecsize.api.faults import complete
from mecsize.graphs.graph import Graph
from mecsize.reading.meanings import Reading, settle

T = TypeVar("T")
Place = dict[str, Any]  # the file and, for any graph but its first, the line
Note = Callable[[str], None]


class Question(ABC, Generic[T]):
    """A subcommand. Where a file has two meanings, its answers for them are compared."""

    name: str
    summary: str

    @classmethod
    @abstractmethod
    def add_arguments(cls, parser: ArgumentParser) -> None: ...

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        self.args, self.catalog = args, catalog
        self.directed: bool | None = args.directed

    def settle(self, reading: Reading, note: Note) -> T:
        if self.args.complete:
            return settle(reading, lambda graph: self.answer(complete(graph)), note)
        return settle(reading, self.answer, note)

    @abstractmethod
    def answer(self, graph: Graph) -> T: ...

    @abstractmethod
    def show(self, answer: T, place: Place) -> None: ...
