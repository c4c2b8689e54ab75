"""The input of a repair: a learned graph, with the bidirected edges that no `Graph` can hold."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from mecsize.api.support.restrictions import apply_knowledge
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
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED, other_marks
from mecsize.io.objects import causal_learn_graphs
from mecsize.limits import check_limit

_BIDIRECTED = "<->"
_MOST_ARCS_KEPT = 100_000  # a reader attaches no larger graph to its error
_CONFOUNDERS = (
    "in a graph of this kind a bidirected edge is a hidden confounder, and a repair assumes that "
    "there is none: it takes the edge as two colliders in conflict"
)
_ALREADY_MPDAG = (
    "An MPDAG does not record which of its directed edges came from background knowledge: repair "
    "the learned graph itself, with all the knowledge at once"
)


def as_learned_graph(reading: Reading, obj: object = None) -> tuple[LearnedGraph, Reading]:
    """Return the learned graph that was read from `obj`, and a reading of it with its warnings."""
    outcome = reading.outcome
    learned = LearnedGraph(outcome) if isinstance(outcome, Graph) else _from_error(outcome)
    ambiguous = [
        on_warning for on_warning in reading.warnings if isinstance(on_warning, AmbiguousTriples)
    ]
    triples = [triple for each in ambiguous for triple in _triples(each, learned.graph)]
    warnings = tuple([on_warning for on_warning in reading.warnings if on_warning not in ambiguous])
    if learned.bidirected and _has_confounders(reading, obj):
        warnings += (_CONFOUNDERS,)
    return (
        learned._replace(ambiguous=[*learned.ambiguous, *triples]),
        reading._replace(outcome=learned.graph, warnings=warnings),
    )


def _has_confounders(reading: Reading, obj: object) -> bool:
    """Whether bidirected edges mean hidden confounders here.

    The evidence is the file's format, its reader, the object's class, or the flag that
    causal-learn's ``fci`` sets.
    """
    marked = graph_of(reading.outcome) if isinstance(reading.outcome, MecSizeError) else None
    if reading.format == "dagitty" or (isinstance(marked, MarkedGraph) and marked.confounded):
        return True
    names = {kind.__name__ for kind in type(obj).__mro__}
    is_pag = getattr(causal_learn_graphs.graph_in(obj), "pag", False)
    return is_pag or not names.isdisjoint(("ADMG", "AncestralGraph", "MAG", "PAG"))


def _from_error(error: MecSizeError) -> LearnedGraph:
    """Recover the graph that a reader rejected, if only for edges with two arrowheads."""
    marked, offending = graph_of(error), str(error.witness.get("mark"))
    if marked is None and offending in (_BIDIRECTED, CONFLICT):
        check_limit("arcs in a graph with a bidirected edge", _MOST_ARCS_KEPT + 1, _MOST_ARCS_KEPT)
    if not isinstance(marked, MarkedGraph) or " " in offending:  # two marks, or a PAG's properties
        raise error
    marks: dict[Pair, str] = {}
    for mark, ends in marked.ends.items():
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            if mark not in (ARCS, DIRECTED, UNDIRECTED, _BIDIRECTED, CONFLICT):
                other = other_marks(u, v, mark, f"the edge {u} {mark} {v} cannot be repaired")
                raise error if offending == mark else found_in(marked, other)
            if (first := marks.get((u, v)) or marks.get((v, u)) or mark) != mark:
                both, problem = f"{first} and {mark}", f"{u} and {v} are joined by two edges"
                raise found_in(marked, other_marks(u, v, both, problem, "keep one of the two"))
            marks[u, v] = mark
    backward = [(v, u) for (u, v), mark in marks.items() if mark not in (ARCS, DIRECTED)]
    graph = set_ordered(index_arcs([*marks, *backward], marked.nodes), marked.ordered)
    labels, (_, edges) = graph.nodes, indexed(graph)
    pairs = {(a, b): (labels[a], labels[b]) for a, b in edges}
    mark_of = {edge: marks.get((u, v)) or marks[v, u] for edge, (u, v) in pairs.items()}
    learned = LearnedGraph(
        graph, {e for e in edges if mark_of[e] in (DIRECTED, _BIDIRECTED, CONFLICT)}
    )
    # A conflict may come from colliders or from Meek's rules, so its triples are ambiguous.
    conflicts = [edge for edge in edges if mark_of[edge] == CONFLICT]
    return learned._replace(ambiguous=sorted(learned.colliders_on(conflicts)))


def _triples(ambiguous: AmbiguousTriples, graph: Graph) -> Iterator[Triple]:
    vertices = Vertices(graph)
    for text in ambiguous.triples:
        found = [vertices.find(name.strip()) for name in text.strip()[1:-1].split(",")]
        match found:
            case int(a), int(b), int(c):
                yield min(a, c), b, max(a, c)
            case _:
                raise MecSizeError(f"the ambiguous triple {text} is not three of the vertices")


def prepare(
    learned: LearnedGraph, knowledge: Knowledge, on_warning: Callable[[str], None]
) -> RepairProblem:
    """Set up the repair. Raises `KnowledgeError` if no DAG on the skeleton fits the knowledge."""
    graph, vertices = learned.graph, Vertices(learned.graph)
    if origin_of(graph) is not None:  # an MPDAG: none of its directed edges may change
        try:
            mpdag = apply_knowledge(graph, knowledge, vertices, False, on_warning)
        except KnowledgeError as error:
            error.args = (f"{error}. {_ALREADY_MPDAG}",)
            raise
        tails, heads = ([edge[end] for edge in indexed(mpdag)[0]] for end in (0, 1))
        statements = [Statement("required", tails, heads)]
        return RepairProblem(learned, Skeleton(graph, statements), statements)
    try:
        statements = match_statements(knowledge, vertices, on_warning)
        skeleton = Skeleton(graph, statements)
        if skeleton.conflict(statements):
            raise contradiction(skeleton, statements)
    except KnowledgeError as error:
        raise found_in(_marked(learned), error) from None
    return RepairProblem(learned, skeleton, statements)


def _marked(learned: LearnedGraph) -> MarkedGraph:
    labels, (directed, edges) = learned.graph.nodes, indexed(learned.graph)
    lists = {
        DIRECTED: directed,
        UNDIRECTED: [edge for edge in edges if edge not in learned.bidirected],
        _BIDIRECTED: sorted(learned.bidirected),
    }
    ends = {mark: [labels[v] for edge in each for v in edge] for mark, each in lists.items()}
    return MarkedGraph(labels, ends)
