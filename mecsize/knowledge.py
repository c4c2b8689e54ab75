"""The module names that stored pickles of a `Repair` use. Nothing else imports this module."""

import sys

from mecsize.causal.knowledge import statements
from mecsize.causal.repair import problem, unshielded_triples

sys.modules[f"{__name__}.claims"] = unshielded_triples
sys.modules[f"{__name__}.repairing"] = problem
sys.modules[f"{__name__}.statements"] = statements
