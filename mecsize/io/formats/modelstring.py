"""bnlearn's model strings, ``[A][B][C|A:B]``: each vertex in brackets, with its parents.

Each line is a DAG, unless it takes all the lines to make one, as when R wraps a long string. The
summary that bnlearn prints for a network is read by the model in it.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator

from mecsize.errors import MecSizeError, ReadError
from mecsize.graphs.graph import Graph
from mecsize.io.ambiguity import Reading, attempt
from mecsize.io.graph_builder import DIRECTED, GraphBuilder
from mecsize.io.text.name_quoting import CONTROL, WORD, Arcs, Nodes, Spelling
from mecsize.io.text.syntax import Document, expected, statements

_PRINTED = re.compile(r"""(?:\[[0-9]++\]\s++(?="))?(["']?)(.*)\1""")  # as R prints a string
_MODEL_STRING = re.compile(
    r"""(?x) (?:\[[0-9]++\]\s++(?="))?+ (?!\[[0-9]++\]\s) ["']?
    (?: \[[\w.]++\] | \[[^\[\]|]++\|[^\[\]]++\] | \[[^\[\]]++\](?=\[) | \[[\w. ]++\](?=\s++\[) )
    (?: \s*+ \[[^\[\]]*+\]? )*+ ["']?"""
)
_SUMMARY = re.compile(
    r"""(?mx) ^[ \t]*+model:\s*+ (?P<model> (?:\[.*+\s*+)++ )
    (?: nodes:\ ++(?P<nodes>[0-9]{1,9}+)\s*+ (?:arcs:\ ++(?P<arcs>[0-9]{1,9}+))? | \Z )"""
)
_FAMILY = re.compile(r"\s*+\[([^\[\]|:]++)(?:\|([^\[\]|]++))?\]")
_COMMAS = (
    "a model string has colons between parents, where causaldag prints commas. Replace them, or in "
    "Python pass the DAG itself"
)


def is_model_string(line: str) -> bool:
    return "[" in line and not line.startswith("[,1]") and bool(_MODEL_STRING.fullmatch(line))


def recognises(document: Document) -> bool:
    return is_model_string(document.head[0]) or bool(_SUMMARY.search(document.text))


def read(document: Document) -> Iterator[Reading]:
    text = document.text
    if _SUMMARY.search(text):
        yield from _summaries(text)
        return
    first = next(statements(text))[0]
    repeats = _repeats_a_vertex(text)
    if not repeats:
        alone = all(isinstance(_reading([row]).outcome, Graph) for row in statements(text))
        if not alone or len(document.head) == 1:
            yield _reading(statements(text))
            return
    warnings = ("each line is read as a graph: if they are one model, join them",)
    for row in statements(text):
        reading = _reading([row])
        apart = row[0] == first and not repeats
        yield reading._replace(warnings=warnings) if apart else reading


def _summaries(text: str) -> Iterator[Reading]:
    """The networks in what bnlearn prints for them, checked against the counts printed there."""
    line = 1
    position = 0
    for summary in _SUMMARY.finditer(text):
        line += text.count("\n", position, summary.start("model"))
        position = summary.start("model")
        if re.fullmatch(r"\s*+\[(?:partially |un)directed graph\]\s*+", summary["model"]):
            message = (
                "bnlearn's summary does not show the edges of a graph that is not a DAG: "
                'write them with write.csv(arcs(x), "graph.csv")'
            )
            yield Reading(ReadError(message, line=line), line)
            continue
        reading = _reading((number + line - 1, row) for number, row in statements(summary["model"]))
        if isinstance(graph := reading.outcome, Graph):
            for what, found in (("nodes", graph.nodes), ("arcs", graph.directed_edges)):
                if summary[what] and int(summary[what]) != len(found):
                    wanted = f"the {summary[what]} {what} of the summary, not {len(found)}"
                    reading = Reading(expected(wanted, None, line), line)
                    break
        yield reading


def _repeats_a_vertex(text: str) -> bool:
    """Whether two lines give brackets to one vertex, and so are not parts of one model."""
    seen: set[str] = set()
    for _, line in statements(text):
        children = {family[1].strip() for family in _FAMILY.finditer(line)}
        if not seen.isdisjoint(children):
            return True
        seen |= children
    return False


def _reading(rows: Iterable[tuple[int, str]]) -> Reading:
    rows = list(rows)
    builder = attempt(lambda: _network(rows))
    return (
        builder.reading(rows[0][0])
        if isinstance(builder, GraphBuilder)
        else Reading(builder, rows[0][0])
    )


def _network(rows: Iterable[tuple[int, str]]) -> GraphBuilder:
    builder, families = GraphBuilder(), []
    for number, line in rows:
        printed = _PRINTED.fullmatch(line)
        line, position = printed[2] if printed else line, 0
        while position < len(line) or not position:
            family = _FAMILY.match(line, position)
            if not family:
                raise expected("[child] or [child|parent:parent]", line[position:], number)
            if (child := family[1].strip()) in builder.nodes:
                raise expected("each vertex to have one pair of brackets", family[0], number)
            builder.add(child)
            families.append((child, family[2], number))
            position = family.end()
    for child, parents, number in families:
        for parent in map(str.strip, parents.split(":") if parents else ()):
            if parent not in builder.nodes:
                what = f"the parent {parent} to have brackets of its own"
                listed = all(name.strip() in builder.nodes for name in parent.split(","))
                advice = _COMMAS if listed else "is the string cut short?"
                raise expected(what, f"[{child}|{parents}]", number, advice)
            builder.join(parent, DIRECTED, child)
    return builder


_SPELLING = Spelling("modelstring", rf"[\[\]|:{CONTROL}]|^\s|\s\Z|^\Z")


def write(nodes: Nodes, arcs: Arcs, edges: Arcs = ()) -> str:
    name = _SPELLING.of(nodes)
    # Nothing, or [1, 2], would not show its format.
    if edges or (len(name) < 2 and not re.fullmatch(WORD, "".join(name.values()))):
        raise MecSizeError("the format modelstring cannot hold this graph: write the format edges")
    parents: dict[Hashable, list[str]] = {node: [] for node in nodes}
    for u, v in arcs:
        parents[v].append(name[u])
    families = (
        f"{name[v]}|{':'.join(found)}" if found else name[v] for v, found in parents.items()
    )
    return f"[{']['.join(families)}]\n"
