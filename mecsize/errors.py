"""What mecsize raises and warns about.

Every error about input is a `MecSizeError`. Its message is for people; `kind` and `witness` say the
same to programs, and are what ``--json`` reports.
"""

from __future__ import annotations


class MecSizeError(ValueError):
    """Bad input. `witness` holds the places at fault, in the user's own labels."""

    kind = "bad-input"

    def __init__(self, message: str, **witness: object) -> None:
        super().__init__(message)
        self.witness = witness


class ReadError(MecSizeError):
    """A file cannot be read as a graph. Witness, where known: `file`, `line`, `expected`."""

    kind = "unreadable"


class AmbiguousInputError(MecSizeError):
    """The input has two meanings with different answers. Witness: the `options` that settle it."""

    kind = "ambiguous"


class NotEssentialError(MecSizeError):
    """The graph is neither a DAG nor an essential graph, so it stands for no single class."""

    kind = "not-essential"


class OtherMarksError(NotEssentialError):
    """An edge is neither an arrow nor undirected. Witness: `edge`, `mark`."""

    kind = "other-marks"


class NoExtensionError(NotEssentialError):
    """No DAG has the graph's skeleton, arrows and v-structures.

    Witness: `vertices`, from which none can be dropped, and their `shape`: "loop",
    "directed cycle", "chordless cycle" (each listed in order around it) or "conflict".
    """

    kind = "no-extension"


class IncompleteGraphError(NotEssentialError):
    """DAGs extend the graph, but it is not their essential graph.

    Witness: `edge`, and what it `should_be`: "undirected", or "directed" from its first end.
    """

    kind = "not-completed"


class KnowledgeError(MecSizeError):
    """No DAG of the class fits the knowledge.

    Witness: the `statements` that conflict, from which none can be dropped, and the `arrows` that
    they call for, which no DAG has together.
    """

    kind = "contradiction"


class LimitError(MecSizeError):
    """The input is past a limit of `mecsize.limits`. Witness: `limit`, `maximum`."""

    kind = "limit"


class CatalogError(MecSizeError):
    """A catalog cannot be opened or written. Witness, where one is at fault: `file`."""

    kind = "catalog"


class MecSizeWarning(UserWarning):
    """The answer is exact for the input as read, but the input may have meant something else."""
