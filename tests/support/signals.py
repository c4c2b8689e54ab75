"""Ctrl-C, as a long calculation meets it."""

import gc
import signal
from contextlib import contextmanager


@contextmanager
def ctrl_c_after(seconds):
    """Counts the processor's time, so a busy machine cannot bring it on before the work begins."""
    # hypothesis leaves a callback on the collector, in which Python would ignore the interrupt.
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
        gc.callbacks[:] = callbacks
