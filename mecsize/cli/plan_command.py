"""``mecsize plan``."""

from __future__ import annotations

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Hashable
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

import mecsize
from mecsize.api.catalog import Catalog
from mecsize.api.plans import Plan, make_plan
from mecsize.cli.flags import add_input, add_partial, natural
from mecsize.cli.output import dumps, size_fields, tell
from mecsize.cli.progress import report
from mecsize.cli.subcommand import Note, Place, Subcommand
from mecsize.cli.tables import exact, print_table, rounded
from mecsize.graphs.graph import Graph, undirected_part
from mecsize.graphs.split import split_class
from mecsize.graphs.vertices import Vertices
from mecsize.io.ambiguity import Reading
from mecsize.wording import listing, printable

if TYPE_CHECKING:
    from mecsize.causal.experiments.costs import Costs


class _Step(NamedTuple):
    """One experiment. The `bits` are those gained so far."""

    set: list[Hashable]
    measure: list[Hashable]
    cost: float
    bits: float
    exact: bool


class _Round(NamedTuple):
    """`beyond` are the edges of which neither end can be set."""

    size: int
    plan: Plan
    steps: list[_Step]
    beyond: list[tuple[Hashable, Hashable]]


class PlanRound(Subcommand[_Round]):
    name = "plan"
    summary = "plan a round of experiments that identifies the DAG, or gains the most in a budget"

    @classmethod
    def add_arguments(cls, parser: ArgumentParser) -> None:
        add_input(parser)
        parser.add_argument("--budget", type=natural, metavar="N", help="at most N experiments")
        parser.add_argument(
            "--together",
            type=_together,
            default=1,
            metavar="N|all",
            help="how many vertices one experiment can set (default: 1)",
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
            help="vertices that cannot be set",
        )
        add_partial(parser)

    def __init__(self, args: Namespace, catalog: Catalog) -> None:
        from mecsize.io.formats.table_file import TableFile

        super().__init__(args, catalog)
        self._notes: list[str] = []
        self._table = None
        if args.costs is not None:
            self._table = TableFile(args.costs, self._notes.append, cache(tell))

    def resolve(self, reading: Reading, note: Note) -> _Round:
        try:
            return super().resolve(reading, note)
        finally:
            for message in dict.fromkeys(self._notes):
                note(message)
            self._notes.clear()

    def answer(self, graph: Graph) -> _Round:
        vertices, args = Vertices(graph), self.args
        costs = self._costs(vertices)
        plan = make_plan(graph, args.budget, args.together, costs, self._notes.append, report)
        barred = {vertices.labels[v] for v in costs.never}
        beyond = [edge for edge in plan.uncut if barred.issuperset(edge)]
        size = mecsize.size(graph, catalog=self.catalog)
        return _Round(size, plan, _steps(plan, vertices, costs), beyond)

    def _costs(self, vertices: Vertices) -> Costs:
        from mecsize.causal.experiments.costs import Costs
        from mecsize.io.formats.cost_table import read_costs

        costs = Costs(vertices.labels)
        if self._table is not None:
            read_costs(self._table, vertices, costs)
        costs.never.update(map(vertices.require, self.args.never))
        return costs

    def show(self, answer: _Round, place: Place) -> None:
        size, plan, steps, beyond = answer
        if self.args.json:
            fields: dict[str, Any] = plan._asdict() | {"left": exact(plan.left)}
            fields["experiments"] = [step._asdict() for step in steps]
            print(dumps(place | size_fields(size) | fields))
            return
        if size == 1:
            print("1 DAG: every edge is directed, so no experiment is needed")
            return
        print(f"{rounded(size, 1)} DAGs, or {math.log2(size):,.2f} bits to learn\n")
        if steps:
            _print_steps(steps, self._table is not None)
        print(_outlook(plan, self._table is not None))
        print(self._verdict(plan, len(beyond) == len(plan.uncut)))
        if beyond:
            edges = printable(listing([f"{a} -- {b}" for a, b in beyond]))
            print(f"These edges may stay undirected, since neither end can be set: {edges}")

    def _verdict(self, plan: Plan, complete: bool) -> str:
        """A plan is `complete` if it learns all that any can."""
        args, doubt = self.args, "" if plan.optimal else "It is the best that was found. "
        if not complete:
            best = doubt or "No plan within the budget gains more. "
            return f"{best}To learn all that can be learned takes {plan.bound:,} or more."
        if args.costs and args.together == 1 and args.budget is None:
            return "No cheaper plan can do this."
        if len(plan.experiments) == plan.bound:
            return "No fewer experiments can do this."
        return f"{doubt}No plan can do this in fewer than {plan.bound:,}."


def _together(text: str) -> int | None:
    if text == "all":
        return None
    if not (text.isascii() and text.isdigit() and int(text)):
        raise ArgumentTypeError(f"expected 1, 2, 3, ... or all, not {text!r}")
    return int(text)


def _steps(plan: Plan, vertices: Vertices, costs: Costs) -> list[_Step]:
    """An experiment must measure the far end of each edge that it is the first to cut."""
    from mecsize.causal.experiments.scores import running_bits

    split = split_class(vertices.graph)
    assert split is not None
    label = vertices.labels.__getitem__
    experiments = [sorted(map(vertices.require, members)) for members in plan.experiments]
    uncut = [set(near) for near in undirected_part(split.graph).lists()]
    steps = []
    gains = running_bits(split, experiments)
    for number, members in enumerate(experiments, 1):
        report(f"scoring experiment {number} of {len(experiments)}")
        inside, watched = set(members), set()
        for v in members:
            for u in uncut[v] - inside:
                uncut[u].remove(v)
                watched.add(u)
            uncut[v] &= inside
        bits, is_exact = (plan.bits, plan.exact) if number == len(experiments) else next(gains)
        names = [*map(label, members)], [*map(label, sorted(watched))]
        steps.append(_Step(*names, costs.total([members]), min(bits, plan.bits), is_exact))
    return steps


def _print_steps(steps: list[_Step], priced: bool) -> None:
    """Every name is shown, however many there are: a lab needs them all."""
    rows = [["experiment", "bits so far", *["cost"] * priced, "set", "measure"]]
    for number, step in enumerate(steps, 1):
        bits = f"{step.bits:,.2f}" if step.exact else f"about {step.bits:,.1f}"
        names = [", ".join(map(printable, names)) for names in (step.set, step.measure)]
        rows.append([str(number), bits, *[_price(step.cost)] * priced, *names])
    print_table(rows, ">>" + ">" * priced + "<")
    print()


def _price(cost: float) -> str:
    """A cost of more than 30 digits is rounded. The JSON has all of them."""
    return f"{cost:,}" if cost < 10**30 else rounded(*cost.as_integer_ratio())


def _outlook(plan: Plan, priced: bool) -> str:
    count = len(plan.experiments)
    subject = "1 experiment" if count == 1 else f"{count:,} experiments"
    subject += f", at a cost of {_price(plan.cost)}," * priced
    if not plan.uncut:
        return f"{subject} will identify the DAG, whichever it is."
    left = rounded(*plan.left.as_integer_ratio(), 2 if plan.exact else 1)
    if plan.exact:
        return f"{subject} will leave {left} DAGs on average."
    return (
        f"{subject} will gain {plan.bits:,.2f} ± {plan.error:.2f} bits and leave roughly {left} "
        "DAGs on average, as estimated from samples."
    )
