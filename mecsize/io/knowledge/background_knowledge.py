"""Background knowledge in Python: plain collections, bnlearn's tables, causal-learn and pgmpy."""

from __future__ import annotations

import inspect
import re
import reprlib
from collections.abc import Callable, Iterable, Mapping, Set, Sized
from operator import itemgetter
from typing import Any

from mecsize.causal.knowledge.statements import Knowledge, Statement, Tier, Wildcard
from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph

IsVertex = Callable[[object], bool]


def from_keywords(
    required: Any, forbidden: Any, tiers: Any, targets: Any, is_vertex: IsVertex
) -> Knowledge:
    """Collect the knowledge in the keyword arguments.

    `is_vertex` distinguishes a tuple that is one vertex from a tier or a target of several.
    """
    if isinstance(tiers, Set):
        raise MecSizeError("tiers must be in order, earliest first, and a set has no order")
    statements = _edge_statements("required", required) + _edge_statements("forbidden", forbidden)
    statements += _tiers("tiers", _groups("tiers", tiers, is_vertex))
    experiments = _as_list("targets", targets)
    statements += [Statement("target", t, []) for t in _groups("targets", experiments, is_vertex)]
    warnings = []
    if len(experiments) > 1 and all(_is_single_vertex(target, is_vertex) for target in experiments):
        a, b = experiments[:2]
        warnings.append(
            f"each of the targets is taken as an experiment of its own: write [[{a!r}], [{b!r}]] "
            f"to say so, or [[{a!r}, {b!r}]] for one experiment on both"
        )
    stated = Knowledge([statement for statement in statements if statement.names], warnings)
    return _bnlearn(required, forbidden) + stated


def _bnlearn(required: Any, forbidden: Any) -> Knowledge:
    """Read those of the two that are frames, as bnlearn's whitelist and blacklist."""
    if not (_is_frame(required) or _is_frame(forbidden)):
        return Knowledge()
    from mecsize.io.knowledge.bnlearn_lists import combined, from_frame

    lists = ("required", required), ("forbidden", forbidden)
    return combined(*([from_frame(kind, x)] if _is_frame(x) else [] for kind, x in lists))


def from_library(knowledge: Any) -> Knowledge:
    """Read causal-learn's or pgmpy's knowledge object.

    Classes are matched by name, so that no library is imported, and because pgmpy has moved its
    own.
    """
    classes = {(kind.__module__.split(".")[0], kind.__name__) for kind in type(knowledge).__mro__}
    if ("causallearn", "BackgroundKnowledge") in classes:
        return Knowledge(_causal_learn(knowledge))
    if ("pgmpy", "ExpertKnowledge") in classes:
        return _pgmpy(knowledge)
    raise MecSizeError(
        "knowledge must be the path of a Tetrad knowledge file, causal-learn's BackgroundKnowledge "
        f"or pgmpy's ExpertKnowledge, not an object of type {type(knowledge).__name__}: give "
        "directed edges as required= or forbidden=, and tiers as tiers="
    )


def _causal_learn(knowledge: Any) -> list[Statement]:
    """Translate the stored rules, with the semantics of `is_required` and `is_forbidden`."""
    statements = []
    for kind in "required", "forbidden":
        nodes = getattr(knowledge, f"{kind}_rules_specs")
        statements.append(_edge_statement(kind, {(a.get_name(), b.get_name()) for a, b in nodes}))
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
        raise MecSizeError(f"the pattern {text!r} is not a regular expression: {error}") from None


def _pgmpy(knowledge: Any) -> Knowledge:
    """Read an `ExpertKnowledge`. Its settings vary by release, so warn of any that is not read."""
    unread = dict(vars(knowledge))
    unread.pop("temporal_ordering", None)  # it only repeats the tiers
    tiers = _as_list("temporal_order", unread.pop("temporal_order", None))
    statements = [
        _edge_statement("required", unread.pop("required_edges", None)),
        _edge_statement("forbidden", unread.pop("forbidden_edges", None)),
        *_tiers("knowledge", [_as_list("a tier", tier) for tier in tiers]),
    ]
    if roots := _as_list("root_nodes", unread.pop("root_nodes", None)):
        statements.append(Statement("forbidden group", [Wildcard("*", re.compile(""))], roots))
    if _is_collection(unread.get("search_space")) and (space := unread.pop("search_space")):
        statements.append(_edge_statement("search space", space))
    defaults = inspect.signature(type(knowledge)).parameters
    warnings = [
        f"the setting {name} of the ExpertKnowledge is not one that mecsize knows, and is left out"
        for name, value in unread.items()
        if "_" not in (name[0], name[-1])  # private, or what fitting derived from the settings
        and value is not None
        and value is not getattr(defaults.get(name), "default", None)
        and (not isinstance(value, Sized) or len(value))
    ]
    return Knowledge(statements, warnings)


def _edge_statements(kind: str, given: Any) -> list[Statement]:
    """Read directed edges, unless they are a frame. A set of two means either direction."""
    if _is_frame(given):
        return []
    pairs = _as_list(kind, given)
    if set(map(type, pairs)).isdisjoint((set, frozenset)):
        return [_edge_statement(kind, pairs)]
    edges = [_as_list(kind, pair) for pair in pairs if isinstance(pair, set | frozenset)]
    pairs = [pair for pair in pairs if not isinstance(pair, set | frozenset)]
    if kind == "required":
        return [
            _edge_statement(kind, pairs),
            _edge_statement(kind, edges)._replace(kind="adjacent"),
        ]
    return [_edge_statement(kind, [*pairs, *edges, *(edge[::-1] for edge in edges)])]


def _edge_statement(kind: str, given: Any) -> Statement:
    pairs = _as_list(kind, given)
    if not set(map(type, pairs)) <= {tuple, list} or not set(map(len, pairs)) <= {2}:
        pairs = [_pair(kind, pair) for pair in pairs]
    return Statement(kind, list(map(itemgetter(0), pairs)), list(map(itemgetter(1), pairs)))


def _pair(kind: str, pair: Any) -> list[Any]:
    if _is_collection(pair) and not isinstance(pair, Set) and len(ends := list(pair)) == 2:
        return ends
    raise MecSizeError(
        f"{kind} must list directed edges as pairs, such as [('a', 'b')], but it has "
        f"{reprlib.repr(pair)}"
    )


def _is_frame(obj: object) -> bool:
    return hasattr(obj, "columns")


def _tiers(ordering: str, tiers: list[list[Any]]) -> list[Statement]:
    return [Statement("tier", names, [], Tier(ordering, i)) for i, names in enumerate(tiers, 1)]


def _groups(what: str, groups: Any, is_vertex: IsVertex) -> list[list[Any]]:
    """List the tiers or targets. A single vertex counts as a group of one."""
    return [
        [group] if _is_single_vertex(group, is_vertex) else _as_list(f"each of the {what}", group)
        for group in _as_list(what, groups)
    ]


def _is_single_vertex(group: object, is_vertex: IsVertex) -> bool:
    if isinstance(group, tuple | frozenset):
        return is_vertex(group)
    return isinstance(group, str | bytes) or not isinstance(group, Iterable)


def _is_collection(obj: object) -> bool:
    if isinstance(obj, Mapping):
        return isinstance(obj, Set)  # a view of networkx is both
    is_whole = isinstance(obj, str | bytes | Graph) or _is_frame(obj)
    return isinstance(obj, Iterable) and not is_whole


def _as_list(what: str, items: Any) -> list[Any]:
    if items is None:
        return []
    if not _is_collection(items):
        raise MecSizeError(f"{what} must be a list, not {reprlib.repr(items)}")
    if isinstance(items, set | frozenset):  # whose order would change from run to run
        return sorted(items, key=str)
    return list(items.tolist() if hasattr(items, "tolist") else items)
