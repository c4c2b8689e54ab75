"""Background knowledge in Python: plain collections, bnlearn's tables, causal-learn and pgmpy."""

from __future__ import annotations

import inspect
import re
import reprlib
from collections.abc import Callable, Iterable, Mapping, Set, Sized
from operator import itemgetter
from typing import Any

from mecsize.causal.knowledge.statements import Knowledge, Statement, Tier, Wildcard, whitelisted
from mecsize.errors import MecSizeError
from mecsize.io.column_roles import end_columns

IsVertex = Callable[[object], bool]


def from_keywords(
    required: Any, forbidden: Any, tiers: Any, targets: Any, is_vertex: IsVertex
) -> Knowledge:
    """`is_vertex` tells a tuple that is one vertex from a tier or a target of several."""
    if isinstance(tiers, Set):
        raise MecSizeError("tiers must be in order, earliest first, and a set has no order")
    statements = [*_stated("required", required), *_stated("forbidden", forbidden)]
    statements += _tiers("tiers", _groups("tiers", tiers, is_vertex))
    experiments = _listed("targets", targets)
    statements += [Statement("target", t, []) for t in _groups("targets", experiments, is_vertex)]
    notes = []
    if len(experiments) > 1 and all(_is_one(target, is_vertex) for target in experiments):
        a, b = experiments[:2]
        notes.append(
            f"each of the targets is taken as an experiment of its own: write [[{a!r}], [{b!r}]] "
            f"to say so, or [[{a!r}, {b!r}]] for one experiment on both"
        )
    return Knowledge([statement for statement in statements if statement.names], notes)


def from_library(knowledge: Any) -> Knowledge:
    """No library is imported to recognise its objects, and pgmpy has moved this class before."""
    classes = {(kind.__module__.split(".")[0], kind.__name__) for kind in type(knowledge).__mro__}
    if ("causallearn", "BackgroundKnowledge") in classes:
        return Knowledge(_causal_learn(knowledge))
    if ("pgmpy", "ExpertKnowledge") in classes:
        return _pgmpy(knowledge)
    raise MecSizeError(
        "knowledge must be the path of a Tetrad knowledge file, causal-learn's BackgroundKnowledge "
        f"or pgmpy's ExpertKnowledge, not an object of type {type(knowledge).__name__}: give "
        "arrows as required= or forbidden=, and tiers as tiers="
    )


def _causal_learn(knowledge: Any) -> list[Statement]:
    """The rules themselves, which mean what `is_required` and `is_forbidden` make of them."""
    statements = []
    for kind in "required", "forbidden":
        nodes = getattr(knowledge, f"{kind}_rules_specs")
        statements.append(_arrows(kind, {(a.get_name(), b.get_name()) for a, b in nodes}))
        for tails, heads in sorted(getattr(knowledge, f"{kind}_pattern_rules_specs")):
            statements.append(Statement(f"{kind} group", [_pattern(tails)], [_pattern(heads)]))
    members: dict[int, list[str]] = {}
    for node, number in knowledge.tier_value_map.items():
        members.setdefault(number, []).append(node.get_name())
    apart = getattr(knowledge, "forbidden_within_tiers", ())
    for number, names in sorted(members.items()):
        statements.append(Statement("tier", names, [], Tier("knowledge", number, number in apart)))
    return statements


def _pattern(text: str) -> Wildcard:
    try:
        return Wildcard(text, re.compile(text))
    except re.error as error:
        raise MecSizeError(f"the pattern {text!r} is no regular expression: {error}") from None


def _pgmpy(knowledge: Any) -> Knowledge:
    """Its settings come and go between releases, so one that is set and not read is noted."""
    unread = dict(vars(knowledge))
    unread.pop("temporal_ordering", None)  # it only repeats the tiers
    tiers = _listed("temporal_order", unread.pop("temporal_order", None))
    statements = [
        _arrows("required", unread.pop("required_edges", None)),
        _arrows("forbidden", unread.pop("forbidden_edges", None)),
        *_tiers("knowledge", [_listed("a tier", tier) for tier in tiers]),
    ]
    if roots := _listed("root_nodes", unread.pop("root_nodes", None)):
        statements.append(Statement("forbidden group", [Wildcard("*", re.compile(""))], roots))
    if _is_collection(unread.get("search_space")) and (space := unread.pop("search_space")):
        statements.append(_arrows("search space", space))
    defaults = inspect.signature(type(knowledge)).parameters
    notes = [
        f"the setting {name} of the ExpertKnowledge is not one that mecsize knows, and is left out"
        for name, value in unread.items()
        if "_" not in (name[0], name[-1])  # private, or what fitting derived from the settings
        and value is not None
        and value is not getattr(defaults.get(name), "default", None)
        and (not isinstance(value, Sized) or len(value))
    ]
    return Knowledge(statements, notes)


def _stated(kind: str, arrows: Any) -> list[Statement]:
    """Arrows that are required or forbidden. A set of two vertices is their edge, either way."""
    if _is_frame(arrows):
        listed = Statement(kind, *_columns(kind, arrows))
        return whitelisted(listed) if kind == "required" else [listed]
    pairs = _listed(kind, arrows)
    if set(map(type, pairs)).isdisjoint((set, frozenset)):
        return [_arrows(kind, pairs)]
    edges = [_listed(kind, pair) for pair in pairs if isinstance(pair, set | frozenset)]
    pairs = [pair for pair in pairs if not isinstance(pair, set | frozenset)]
    if kind == "required":
        return [_arrows(kind, pairs), _arrows(kind, edges)._replace(kind="adjacent")]
    return [_arrows(kind, [*pairs, *edges, *(edge[::-1] for edge in edges)])]


def _arrows(kind: str, arrows: Any) -> Statement:
    pairs = _listed(kind, arrows)
    if not set(map(type, pairs)) <= {tuple, list} or not set(map(len, pairs)) <= {2}:
        pairs = [_pair(kind, pair) for pair in pairs]
    return Statement(kind, list(map(itemgetter(0), pairs)), list(map(itemgetter(1), pairs)))


def _pair(kind: str, pair: Any) -> list[Any]:
    if _is_collection(pair) and not isinstance(pair, Set) and len(ends := list(pair)) == 2:
        return ends
    raise MecSizeError(
        f"{kind} must list arrows as pairs, such as [('a', 'b')], but it has {reprlib.repr(pair)}"
    )


def _is_frame(obj: object) -> bool:
    return hasattr(obj, "columns")


def _columns(kind: str, frame: Any) -> tuple[list[Any], list[Any]]:
    headings = list(frame.columns)
    if not headings:
        return [], []
    ends = end_columns(headings)
    if ends is None:
        raise MecSizeError(
            f"a table of {kind} arrows needs the columns from and to, but this one has "
            f"{reprlib.repr(headings)}"
        )
    return frame[headings[ends.tail]].to_list(), frame[headings[ends.head]].to_list()


def _tiers(ordering: str, tiers: list[list[Any]]) -> list[Statement]:
    return [Statement("tier", names, [], Tier(ordering, i)) for i, names in enumerate(tiers, 1)]


def _groups(what: str, groups: Any, is_vertex: IsVertex) -> list[list[Any]]:
    """A vertex by itself is a group of one."""
    return [
        [group] if _is_one(group, is_vertex) else _listed(f"each of the {what}", group)
        for group in _listed(what, groups)
    ]


def _is_one(group: object, is_vertex: IsVertex) -> bool:
    if isinstance(group, tuple | frozenset):
        return is_vertex(group)
    return isinstance(group, str | bytes) or not isinstance(group, Iterable)


def _is_collection(obj: object) -> bool:
    if isinstance(obj, Mapping):
        return isinstance(obj, Set)  # a view of networkx is both
    return isinstance(obj, Iterable) and not isinstance(obj, str | bytes) and not _is_frame(obj)


def _listed(what: str, items: Any) -> list[Any]:
    if items is None:
        return []
    if not _is_collection(items):
        raise MecSizeError(f"{what} must be a list, not {reprlib.repr(items)}")
    if isinstance(items, set | frozenset):  # whose order would change from run to run
        return sorted(items, key=str)
    return list(items.tolist() if hasattr(items, "tolist") else items)
