"""A search's result as a repair takes it: with the bidirected edges that no `Graph` holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from mecsize.api.knowledge import apply_knowledge
from mecsize.causal.knowledge.conflicts import contradiction
from mecsize.causal.knowledge.matching import match_statements
from mecsize.causal.knowledge.skeleton import Skeleton, indexed
from mecsize.causal.knowledge.statements import Knowledge, Statement
from mecsize.causal.repair.problem import RepairProblem
from mecsize.causal.repair.unshielded_triples import LearnedGraph, Triple
from mecsize.errors import KnowledgeError, MecSizeError
from mecsize.graphs.graph import Graph, Pair, origin_of, set_ordered
from mecsize.graphs.indexing import index_arcs
from mecsize.graphs.marked import ARCS, CONFLICT, AmbiguousTriples, MarkedGraph, found_in, graph_of
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import ARROW, UNDIRECTED, other_marks
from mecsize.io.objects import causal_learn_graphs
from mecsize.limits import check_limit

_BIDIRECTED = "<->"
_KEPT_ARCS = 100_000  # a reader keeps no more with a refusal
_CONFOUNDERS = (
    "in a graph of this kind a bidirected edge is a hidden confounder, and a repair assumes that "
    "there is none: it takes the edge as two colliders in conflict"
)
_RESTRICTED = (
    "A restricted graph does not remember which of its arrows are known: repair the search's own "
    "result, with all the knowledge at once"
)


def as_learned_graph(reading: Reading, obj: object = None) -> tuple[LearnedGraph, Reading]:
    """The result that was read from `obj`, and a reading of its `graph` with the notes on it."""
    outcome = reading.outcome
    searched = LearnedGraph(outcome) if isinstance(outcome, Graph) else _refused(outcome)
    silent = [note for note in reading.notes if isinstance(note, AmbiguousTriples)]
    triples = [triple for note in silent for triple in _triples(note, searched.graph)]
    notes = tuple([note for note in reading.notes if note not in silent])
    if searched.bidirected and _has_confounders(reading, obj):
        notes += (_CONFOUNDERS,)
    return (
        searched._replace(ambiguous=[*searched.ambiguous, *triples]),
        reading._replace(outcome=searched.graph, notes=notes),
    )


def _has_confounders(reading: Reading, obj: object) -> bool:
    """Whether its reader or format says so, or its class in a library, or causal-learn's `fci`."""
    marked = graph_of(reading.outcome) if isinstance(reading.outcome, MecSizeError) else None
    if reading.format == "dagitty" or (isinstance(marked, MarkedGraph) and marked.confounded):
        return True
    names = {kind.__name__ for kind in type(obj).__mro__}
    is_pag = getattr(causal_learn_graphs.graph_in(obj), "pag", False)
    return is_pag or not names.isdisjoint(("ADMG", "AncestralGraph", "MAG", "PAG"))


def _refused(error: MecSizeError) -> LearnedGraph:
    """The graph that a reader refused, if it did so only for edges with two arrowheads."""
    marked, at_fault = graph_of(error), str(error.witness.get("mark"))
    if marked is None and at_fault in (_BIDIRECTED, CONFLICT):
        check_limit("arcs in a graph with a bidirected edge", _KEPT_ARCS + 1, _KEPT_ARCS)
    if not isinstance(marked, MarkedGraph) or " " in at_fault:  # two marks, or a PAG's properties
        raise error
    marks: dict[Pair, str] = {}
    for mark, ends in marked.ends.items():
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            if mark not in (ARCS, ARROW, UNDIRECTED, _BIDIRECTED, CONFLICT):
                other = other_marks(u, v, mark, f"no repair takes the edge {u} {mark} {v}")
                raise error if at_fault == mark else found_in(marked, other)
            if (first := marks.get((u, v)) or marks.get((v, u)) or mark) != mark:
                both, fault = f"{first} and {mark}", f"{u} and {v} are joined by two edges"
                raise found_in(marked, other_marks(u, v, both, fault, "keep one of the two"))
            marks[u, v] = mark
    backward = [(v, u) for (u, v), mark in marks.items() if mark not in (ARCS, ARROW)]
    graph = set_ordered(index_arcs([*marks, *backward], marked.nodes), marked.ordered)
    labels, (_, edges) = graph.nodes, indexed(graph)
    pairs = {(a, b): (labels[a], labels[b]) for a, b in edges}
    drawn = {edge: marks.get((u, v)) or marks[v, u] for edge, (u, v) in pairs.items()}
    searched = LearnedGraph(graph, {e for e in edges if drawn[e] in (ARROW, _BIDIRECTED, CONFLICT)})
    # A conflict may come from colliders or from Meek's rules, so its arrowheads claim no collider.
    conflicts = [edge for edge in edges if drawn[edge] == CONFLICT]
    return searched._replace(ambiguous=sorted(searched.colliders_on(conflicts)))


def _triples(note: AmbiguousTriples, graph: Graph) -> Iterator[Triple]:
    vertices = Vertices(graph)
    for text in note.triples:
        found = [vertices.find(name.strip()) for name in text.strip()[1:-1].split(",")]
        match found:
            case int(a), int(b), int(c):
                yield min(a, c), b, max(a, c)
            case _:
                raise MecSizeError(f"the ambiguous triple {text} is not three of the vertices")


def prepare(
    searched: LearnedGraph, knowledge: Knowledge, note: Callable[[str], None]
) -> RepairProblem:
    """Raises `KnowledgeError` if no DAG on the skeleton obeys the knowledge."""
    graph, vertices = searched.graph, Vertices(searched.graph)
    if origin_of(graph) is not None:  # its arrows are firm, and so there is nothing to give up
        try:
            closed = apply_knowledge(graph, knowledge, vertices, False, note)
        except KnowledgeError as error:
            error.args = (f"{error}. {_RESTRICTED}",)
            raise
        tails, heads = ([arrow[end] for arrow in indexed(closed)[0]] for end in (0, 1))
        statements = [Statement("required", tails, heads)]
        return RepairProblem(searched, Skeleton(graph, statements), statements)
    try:
        statements = match_statements(knowledge, vertices, note)
        skeleton = Skeleton(graph, statements)
        if skeleton.conflict(statements):
            raise contradiction(skeleton, statements)
    except KnowledgeError as error:
        raise found_in(_marked(searched), error) from None
    return RepairProblem(searched, skeleton, statements)


def _marked(searched: LearnedGraph) -> MarkedGraph:
    labels, (arrows, edges) = searched.graph.nodes, indexed(searched.graph)
    lists = {
        ARROW: arrows,
        UNDIRECTED: [edge for edge in edges if edge not in searched.bidirected],
        _BIDIRECTED: sorted(searched.bidirected),
    }
    ends = {mark: [labels[v] for edge in each for v in edge] for mark, each in lists.items()}
    return MarkedGraph(labels, ends)
