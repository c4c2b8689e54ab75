"""Messages and progress reports, on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

_T = TypeVar("_T")

# Seconds between reports. A step that is done sooner shows nothing.
_ON_A_TERMINAL = 0.5
_IN_A_LOG = 10.0


def print_message(message: str) -> None:
    print(f"formulagen: {message}", file=sys.stderr, flush=True)


def with_progress(steps: Iterable[_T], total: int, activity: str) -> Iterator[_T]:
    """Yield the `steps`, of which there are `total`, and report the progress now and then."""
    terminal = sys.stderr.isatty()
    began = reported = time.monotonic()
    try:
        for done, step in enumerate(steps, 1):
            yield step
            now = time.monotonic()
            if now - reported >= (_ON_A_TERMINAL if terminal else _IN_A_LOG):
                reported = now
                left = (now - began) * (total - done) / done
                line = f"{activity}: {done / total:.0%}, about {left:,.0f} s left"
                print(f"\r{line}\x1b[K" if terminal else f"{line}\n", end="", file=sys.stderr)
                sys.stderr.flush()
    finally:
        if terminal and reported > began:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
