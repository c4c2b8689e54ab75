"""The names by which stored pickles of a `Repair` find their classes. Nothing else imports this."""

import sys
from types import ModuleType

from mecsize.causal.knowledge.statements import Statement, Tier, Wildcard
from mecsize.causal.repair.problem import RepairProblem
from mecsize.causal.repair.unshielded_triples import UnshieldedTriples


def _provide(name: str, **classes: type) -> None:
    module = sys.modules[f"{__name__}.{name}"] = ModuleType(f"{__name__}.{name}")
    vars(module).update(classes)


_provide("claims", Claims=UnshieldedTriples)
_provide("repairing", Repairing=RepairProblem)
_provide("statements", Statement=Statement, Tier=Tier, Wildcard=Wildcard)
