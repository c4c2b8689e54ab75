"""How much memory is available to a calculation.

GMP ends the process when it cannot allocate, so a calculation on many long numbers checks first.
"""

from __future__ import annotations

import os
import sys
from contextlib import suppress

from mecsize.errors import LimitError

_SURELY_THERE = 16 * 2**20  # bytes: asking the system costs more than a small count does


def require_memory(size: int, work: str) -> None:
    """Raise `LimitError` unless `size` bytes are free for `work`, such as "counting this graph"."""
    if size > _SURELY_THERE and size > (free := free_memory()):
        raise LimitError(
            f"{work} needs about {_in_units(size)} of memory, and only {_in_units(free)} is free",
            limit="memory",
            maximum=free,
        )


def total_memory() -> int:
    """The machine's memory, or its container's if that is less. Huge if the system won't say."""
    limits = [sys.maxsize]
    with suppress(AttributeError, ValueError, OSError):  # Windows has no sysconf
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError), open(f"/sys/fs/cgroup/{name}") as file:
            limits.append(int(file.read()))
    return min(limits)


def free_memory() -> int:
    """The bytes that this process may still allocate, under the machine's limits and its own."""
    mapped = resident = data = 0
    with suppress(OSError), open("/proc/self/statm") as file:
        pages = [int(count) * os.sysconf("SC_PAGE_SIZE") for count in file.read().split()]
        mapped, resident, data = pages[0], pages[1], pages[5]
    free = total_memory() - resident
    with suppress(ImportError):
        import resource

        for kind, used in (resource.RLIMIT_AS, mapped), (resource.RLIMIT_DATA, data):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                free = min(free, limit - used)
    return max(free, 0)


def _in_units(size: int) -> str:
    if size >= 2**60:
        return "a billion GiB or more"
    return f"{size / 2**30:,.1f} GiB" if size >= 2**30 else f"{size / 2**20:,.0f} MiB"
