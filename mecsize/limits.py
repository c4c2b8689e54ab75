"""The limits on input. Larger input raises `LimitError` before memory is allocated for it."""

from __future__ import annotations

from mecsize.errors import LimitError

MAX_VERTICES = 5_000_000
MAX_ARCS = 50_000_000  # an undirected edge is two arcs
MAX_FILE_BYTES = 256 * 2**20  # after decompression
MAX_NESTING = 100  # of brackets in a file
MAX_DOMINATING = 5_000_000  # the m of f(K, m)
MAX_PATTERN_VERTICES = 200  # in the pattern of a family, whose formula grows with their cube
MAX_SIZE_DIGITS = 100_000_000  # in the size of one member of a family
MAX_ORDER_STEPS = 2_000_000  # to count the orders of one clique that obey its directed edges
MAX_OUTCOME_KINDS = 100_000_000  # examined to rank interventions by "worst" or "entropy"
MAX_TIED_SETS = 200_000  # choices of parents among vertices of a clique that directed edges link
MAX_EFFECTS = 1_000_000  # parent sets, each with a regression


def check_limit(what: str, count: int, maximum: int) -> None:
    """Raise `LimitError` if `count` exceeds `maximum`. `what` is a plural, such as "vertices"."""
    if count > maximum:
        raise LimitError(
            f"too many {what}: mecsize takes at most {maximum:,}", limit=what, maximum=maximum
        )
