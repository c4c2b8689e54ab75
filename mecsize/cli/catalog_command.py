"""``mecsize catalog``: list the catalog's cores and formulas, or show one core in full."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from mecsize.api.catalog import Catalog
from mecsize.catalogs.entry import Entry
from mecsize.catalogs.rows import core_fields
from mecsize.cli.output import dumps, formula_fields
from mecsize.errors import MecSizeError
from mecsize.graphs import graph6

_FIRST_SIZES = range(6)
_FILTERS = {
    "missing": "list only the cores with N missing edges",
    "vertices": "list only the cores with N vertices",
    "degree": "list only the cores whose polynomial f/m! has degree N",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("id", nargs="?", metavar="ID", help="show this core, such as k5-3, in full")
    for name, description in _FILTERS.items():
        parser.add_argument(f"--{name}", type=int, metavar="N", help=description)


def run(args: argparse.Namespace, catalog: Catalog) -> None:
    filters = {name: value for name in _FILTERS if (value := getattr(args, name)) is not None}
    if args.id is None:
        records = _select(catalog, filters)
        lines = map(dumps, records) if args.json else _table(records, catalog.max_missing)
        for line in lines:
            print(line)
    elif filters:
        raise MecSizeError(f"--{next(iter(filters))} narrows the list: give it without an ID")
    else:
        record = _record(_entry(catalog, args.id))
        print(dumps(record) if args.json else _description(record))


def _entry(catalog: Catalog, id: str) -> Entry:
    try:
        return catalog[id]
    except KeyError:
        raise MecSizeError(
            f"the catalog has no core {id!r}. An id such as k5-3 names the third core with 5 "
            f"missing edges, and this catalog goes to {catalog.max_missing}: "
            "`mecsize catalog` lists them all",
            id=id,
        ) from None


def _select(catalog: Catalog, filters: dict[str, int]) -> Iterator[dict[str, Any]]:
    last = filters.get("missing", catalog.max_missing)
    if last > catalog.max_missing:
        raise MecSizeError(
            f"this catalog stops at {catalog.max_missing} missing edges: "
            f"`formulagen --max-missing {last}` builds a deeper one"
        )
    records = map(_record, takewhile(lambda entry: entry.missing <= last, catalog))
    return (record for record in records if filters.items() <= record.items())


def _record(entry: Entry) -> dict[str, Any]:
    """The fields of an entry for ``--json``, from which the other layouts choose."""
    sizes = [entry.formula(m) for m in _FIRST_SIZES]
    return core_fields(entry) | formula_fields(entry.formula) | {"sizes": sizes}


def _table(records: Iterator[dict[str, Any]], max_missing: int) -> Iterator[str]:
    """Yield each line as its record arrives, since a deep catalog takes a while to read."""
    # A core with k missing edges has at most k + 1 vertices.
    width = max(len("graph6"), len(graph6.encode(max_missing + 1, [])))
    row = "{id:<10} {missing:>7}  {vertices:>8}  {degree:>6}  {graph6:<{width}}  {factorials}"
    headings = {name: name for name in ("id", "graph6", *_FILTERS)}
    yield row.format(width=width, factorials="f(K, m)", **headings)
    for record in records:
        yield row.format(width=width, **record)


def _description(record: dict[str, Any]) -> str:
    pairs = " ".join(f"{u}-{v}" for u, v in record["missing_edges"])
    fields = {
        "id": record["id"],
        "vertices": record["vertices"],
        "missing edges": pairs or "none",
        "graph6": record["graph6"],
        "degree": record["degree"],
        "polynomial": record["polynomial"],
        "factorials": record["factorials"],
        "LaTeX": record["latex"],
        f"m = 0 to {_FIRST_SIZES[-1]}": ", ".join(map(str, record["sizes"])),
    }
    return "\n".join(f"{name:<15}{value}" for name, value in fields.items())
