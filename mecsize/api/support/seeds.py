"""The source of random bits that a `seed` argument stands for."""

from __future__ import annotations

import reprlib
import sys
from random import Random
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.integers import natural

_BATCH_BYTES = 256  # a call into NumPy costs as much as drawing dozens of small numbers


def as_random(seed: Any) -> Random:
    """A generator whose `getrandbits` draws from `seed`."""
    if isinstance(seed, Random):
        return seed
    # Whoever holds one of NumPy's generators has imported this module already.
    module = sys.modules.get("numpy.random")
    if module is not None and isinstance(seed, module.Generator | module.RandomState):
        return _NumPyBits(seed)
    if seed is not None and not hasattr(seed, "__index__"):
        raise MecSizeError(
            "seed must be a whole number, a random.Random, a numpy.random.Generator or "
            f"RandomState, or None, not {reprlib.repr(seed)}"
        )
    return Random(None if seed is None else natural(seed, "seed"))


class _NumPyBits(Random):
    """Hands out each random bit of a NumPy generator once, so draws stay exactly uniform."""

    def __init__(self, generator: Any) -> None:
        self._generator, self._bits, self._count = generator, 0, 0

    def getrandbits(self, k: int, /) -> int:
        if k > self._count:
            size = _BATCH_BYTES + k // 8
            self._bits |= int.from_bytes(self._generator.bytes(size), "little") << self._count
            self._count += 8 * size
        drawn = self._bits & ((1 << k) - 1)
        self._bits >>= k
        self._count -= k
        return drawn
