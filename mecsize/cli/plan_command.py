"""``mecsize plan``."""

from __future__ import annotations

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Hashable
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

import mecsize
from mecsize.api.catalog import Catalog
from mecsize.api.plans import NOTHING_TO_LEARN, Plan, format_cost, make_plan, outlook
from mecsize.api.support.reports import rounded, table_lines
from mecsize.cli.flags import add_input, add_partial, natural
from mecsize.cli.output import dumps, exact, size_fields, tell
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Place, Subcommand, Warn
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.graphs.split import split_class
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading
from mecsize.io.measurements.sources import as_costs
from mecsize.wording import listing, printable

if TYPE_CHECKING:
    from mecsize.causal.experiments.costs import Costs


_MOST_IN_OWN_ORDER = 100  # experiments; in a longer plan, the bits so far would be slow to find


class _Step(NamedTuple):
    """One experiment, under its field names in JSON. The `bits` are those gained so far."""

    set: list[Hashable]
    measure: list[Hashable]
    cost: float
    bits: float
    exact: bool


class _Round(NamedTuple):
    """`unreachable` holds the edges of which neither end can be intervened on."""

    size: int
    plan: Plan
    steps: list[_Step]
    unreachable: list[tuple[Hashable, Hashable]]


class PlanRound(Subcommand[_Round]):
    name = "plan"
    summary = "plan experiments that identify the DAG, or that learn the most within a budget"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument("--budget", type=natural, metavar="N", help="at most N experiments")
        parser.add_argument(
            "--together",
            type=_together,
            default=1,
            metavar="N|all",
            help="how many vertices one experiment can intervene on (default: 1)",
        )
        parser.add_argument(
            "--costs", metavar="FILE", help="a table of vertices and their costs; others cost 1"
        )
        parser.add_argument(
            "--never",
            nargs="+",
            action="extend",
            default=[],
            metavar="VERTEX",
            help="vertices that cannot be intervened on",
        )
        add_partial(parser)

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        from mecsize.io.files.table_file import TableFile

        super().__init__(args, catalog)
        self._warnings: list[str] = []
        self._table = None
        if args.costs is not None:
            self._table = TableFile(args.costs, self._warnings.append, cache(tell))

    def resolve(self, reading: Reading, warn: Warn) -> _Round:
        try:
            return super().resolve(reading, warn)
        finally:
            for message in dict.fromkeys(self._warnings):
                warn(message)
            self._warnings.clear()

    def answer(self, graph: Graph) -> _Round:
        vertices, args = Vertices(graph), self.args
        costs = as_costs(self._table or {}, vertices)
        costs.never.update(map(vertices.require, args.never))
        plan = make_plan(graph, args.budget, args.together, costs, self._warnings.append, report)
        never = {vertices.labels[v] for v in costs.never}
        unreachable = [edge for edge in plan.uncut if never.issuperset(edge)]
        size = mecsize.size(graph, catalog=self.catalog)
        return _Round(size, plan, _steps(plan, vertices, costs), unreachable)

    def show(self, answer: _Round, place: Place) -> None:

        size, plan, steps, unreachable = answer
        if self.args.json:
            fields: dict[str, Any] = plan._asdict() | {"left": exact(plan.left)}
            fields["experiments"] = [step._asdict() for step in steps]
            print(dumps(place | size_fields(size) | fields))
            return
        if size == 1:
            print(NOTHING_TO_LEARN)
            return
        print(f"{rounded(size, 1)} DAGs, or {math.log2(size):,.2f} bits to learn\n")
        if steps:
            _print_steps(steps, self._table is not None)
        print(outlook(plan, self._table is not None))
        print(self._verdict(plan, len(unreachable) == len(plan.uncut)))
        if unreachable:
            edges = printable(listing([f"{a} -- {b}" for a, b in unreachable]))
            print(f"These edges may stay undirected, as neither end can be intervened on: {edges}")

    def _verdict(self, plan: Plan, complete: bool) -> str:
        """Say how good the plan is. It is `complete` if it learns all that any plan can."""
        args, caveat = self.args, "" if plan.optimal else "It is the best that was found. "
        if not complete:
            best = caveat or "No plan within the budget gains more. "
            return f"{best}To learn all that can be learned takes {plan.bound:,} or more."
        if args.costs and args.together == 1 and args.budget is None:
            return "No cheaper plan can do this."
        if len(plan.experiments) == plan.bound:
            return "No fewer experiments can do this."
        return f"{caveat}No plan can do this in fewer than {plan.bound:,}."


def _together(text: str) -> int | None:
    if text == "all":
        return None
    if not (text.isascii() and text.isdigit() and int(text)):
        raise ArgumentTypeError(f"expected 1, 2, 3, ... or all, not {text!r}")
    return int(text)


def _steps(plan: Plan, vertices: Vertices, costs: Costs) -> list[_Step]:
    """Describe each experiment. It must measure the far end of each edge that it cuts first."""
    from mecsize.causal.experiments.halving import in_halving_order
    from mecsize.causal.experiments.scores import running_bits

    split = split_class(vertices.graph)
    assert split is not None
    label = vertices.labels.__getitem__
    experiments = [sorted(map(vertices.require, members)) for members in plan.experiments]
    if len(experiments) > _MOST_IN_OWN_ORDER:
        experiments = in_halving_order(split.skeleton, experiments)
    uncut = [set(near) for near in undirected_part(split.graph).lists()]
    steps = []
    gains = running_bits(split, experiments)
    for number, members in enumerate(experiments, 1):
        report(f"scoring experiment {number} of {len(experiments)}")
        inside, measured = set(members), set()
        for v in members:
            for u in uncut[v] - inside:
                uncut[u].remove(v)
                measured.add(u)
            uncut[v] &= inside
        bits, is_exact = (plan.bits, plan.exact) if number == len(experiments) else next(gains)
        names = [*map(label, members)], [*map(label, sorted(measured))]
        steps.append(_Step(*names, costs.total([members]), min(bits, plan.bits), is_exact))
    return steps


def _print_steps(steps: list[_Step], priced: bool) -> None:
    """Print the experiments with every name, however many there are: a lab needs them all."""

    rows = [["experiment", "bits so far", *["cost"] * priced, "intervene on", "measure"]]
    for number, step in enumerate(steps, 1):
        bits = f"{step.bits:,.2f}" if step.exact else f"about {step.bits:,.1f}"
        names = [", ".join(map(printable, names)) for names in (step.set, step.measure)]
        rows.append([str(number), bits, *[format_cost(step.cost)] * priced, *names])
    print(*table_lines(rows, ">>" + ">" * priced + "<<"), "", sep="\n")
