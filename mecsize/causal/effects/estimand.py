"""The kind of effect that is asked for: total or direct, and by which method."""

from __future__ import annotations

from mecsize.errors import MecSizeError

METHODS = ("global", "local", "fitted")


class Estimand:
    def __init__(self, method: str, direct: bool, standardize: bool = False) -> None:
        if not isinstance(method, str) or method not in METHODS:
            raise MecSizeError(f"method must be one of {', '.join(METHODS)}; not {method!r}")
        for name, flag in ("direct", direct), ("standardize", standardize):
            if flag not in (True, False):
                raise MecSizeError(f"{name} must be True or False, not {flag!r}")
        self.method, self.direct = method, direct
        # A direct effect is the same by every method, since fitting keeps each such regression.
        self.needs_path = method != "local" and not direct
        self.needs_fit = method == "fitted" and not direct
        self.standardize = standardize  # each variable is measured in its standard deviations

    def ends(self, causes: list[int], effects: list[int]) -> tuple[list[int], list[int]]:
        """Return the vertices whose parent sets decide the effects, and then the other ends."""
        return (effects, causes) if self.direct else (causes, effects)
